"""Factorial Schur functions, shifted tableaux and six-vertex models for SageMath."""

# Sage's modules have import cycles that only its top-level modules resolve.
try:
    import passagemath_combinat as _sage
except ImportError:
    import sage.all as _sage  # noqa: F401

from .display import WeightDiagram
from .functions.one_row import factorial_h, factorial_q
from .functions.schur import factorial_schur
from .functions.schur_pq import factorial_schur_p, factorial_schur_q
from .identity import Identity
from .limits import SizeLimitError, size_limits
from .paper.clusters import Cluster, lemma4_clusters
from .paper.proof import tokuyama_proof
from .paper.row_difference import row_difference_identity
from .rings import factorial_ring
from .strict_partitions import StrictPartition, StrictPartitions
from .verification import Verification

__version__ = "0.1.0"

__all__ = [
    "Cluster",
    "Identity",
    "SizeLimitError",
    "StrictPartition",
    "StrictPartitions",
    "Verification",
    "WeightDiagram",
    "factorial_h",
    "factorial_q",
    "factorial_ring",
    "factorial_schur",
    "factorial_schur_p",
    "factorial_schur_q",
    "lemma4_clusters",
    "row_difference_identity",
    "size_limits",
    "tokuyama_proof",
]
