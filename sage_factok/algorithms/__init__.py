"""Algorithms on plain tuples and ring elements. Nothing here is public."""
