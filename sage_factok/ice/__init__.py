"""Alternating sign matrices, compass matrices and six-vertex models."""
