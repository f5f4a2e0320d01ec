"""The factorial functions s, P, Q, h and q."""
