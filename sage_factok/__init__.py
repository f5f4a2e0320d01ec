"""Factorial Schur functions, shifted tableaux and six-vertex models for SageMath."""

# Sage's modules have import cycles that only its top-level modules resolve.
try:
    import passagemath_combinat as _sage
except ImportError:
    import sage.all as _sage  # noqa: F401

__version__ = "0.1.0"

__all__: list[str] = []
