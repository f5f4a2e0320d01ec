r"""
Values in Sage's symbolic ring.

A result is then a symbolic expression, open variables included: a polynomial over
that ring would have two variables of each name. Values that are polynomials over
`\QQ` are computed with as such, which is faster and keeps within the size limits.

A pip installation may lack the symbolic ring, so the examples are in the tests.
"""

from __future__ import annotations

from typing import Any

from sage.misc.misc_c import balanced_sum
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from .limits import check_limit
from .rings import adjoin_variables

Values = dict[str, list[Any]]


def _as_polynomials(given: Values, symbolic: Any) -> Values | None:
    """Return the values in one polynomial ring over QQ, or ``None`` if one does not fit."""
    expressions = {name: list(map(symbolic, values)) for name, values in given.items()}
    everything = [e for values in expressions.values() for e in values]
    ring = adjoin_variables(QQ, sorted({str(v) for e in everything for v in e.variables()}))[0]
    try:
        # Sage would turn a float into a nearby fraction; for a Python float it fails here.
        if not all(e.is_exact() for e in everything):
            return None
        converted = {e: ring(e.polynomial(QQ) if e.variables() else QQ(e)) for e in set(everything)}
    except (TypeError, ValueError, NotImplementedError, AttributeError):
        return None
    return {name: [converted[e] for e in values] for name, values in expressions.items()}


def _check_expression(terms: Any) -> None:
    """A term of an expression costs as much as many of a polynomial."""
    advice = "give values in a polynomial ring, a number field or RR"
    check_limit("terms", 50 * terms, "the symbolic expression is too large", advice)


def _as_expression(value: Any, symbolic: Any) -> Any:
    """Sage's own conversion takes quadratic time."""
    if not isinstance(parent(value), MPolynomialRing_base):
        return symbolic(value)
    _check_expression(value.number_of_terms())
    variables = list(map(symbolic, value.parent().gens()))
    terms = [
        symbolic.prod([symbolic(c), *(variables[k] ** e for k, e in power.sparse_iter())])
        for power, c in value.dict().items()
    ]
    return balanced_sum(terms, symbolic.zero())
