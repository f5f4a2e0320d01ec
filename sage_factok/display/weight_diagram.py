r"""
The factors of a weight, each in its place.

EXAMPLES::

    sage: from sage_factok.display import TableauFigure, WeightDiagram
    sage: x1, a1 = polygens(QQ, 'x1, a1')
    sage: rows = [[x1, x1 + a1]]
    sage: WeightDiagram(rows, TableauFigure(rows, True), 1).pp()
    +----+---------+
    | x1 | x1 + a1 |
    +----+---------+
"""

from collections.abc import Iterable, Iterator
from typing import Any

from sage.misc.misc_c import prod
from sage.structure.sage_object import SageObject

from .drawn import Drawn
from .figure import Figure


class WeightDiagram(Drawn, SageObject):
    r"""
    The weight of each cell, vertex or edge of an object, as an immutable sequence of rows.

    INPUT:

    - ``rows`` -- rows of ring elements
    - ``figure`` -- the figure that shows them
    - ``prefactor`` -- the factor of the weight that belongs to no cell

    EXAMPLES::

        sage: from sage_factok.display import MatrixFigure, WeightDiagram
        sage: rows = [[2, 3], [1, 5]]
        sage: D = WeightDiagram(rows, MatrixFigure(rows, "weights"), 7); D
        [[2, 3], [1, 5]]
        sage: D[1], D == rows
        ((1, 5), True)
    """

    def __init__(self, rows: Iterable[Iterable[Any]], figure: Figure, prefactor: Any) -> None:
        self._rows = tuple(map(tuple, rows))
        self._drawing = figure
        self._prefactor = prefactor

    def prefactor(self) -> Any:
        r"""
        Return the factor that belongs to no cell, and that pictures leave out.

        It is `x_1 \cdots x_n` for ASMs, compass point matrices and ice, and otherwise 1.

        EXAMPLES::

            sage: from sage_factok.display import MatrixFigure, WeightDiagram
            sage: WeightDiagram([[2, 3]], MatrixFigure([[2, 3]], "weights"), 7).prefactor()
            7
        """
        return self._prefactor

    def product(self) -> Any:
        r"""
        Return the whole weight: the prefactor times all the entries.

        EXAMPLES::

            sage: from sage_factok.display import MatrixFigure, WeightDiagram
            sage: WeightDiagram([[2, 3]], MatrixFigure([[2, 3]], "weights"), 7).product()
            42
        """
        return prod((entry for row in self._rows for entry in row), self._prefactor)

    def to_list(self) -> list[list[Any]]:
        r"""
        Return the entries as a new list of lists.

        EXAMPLES::

            sage: from sage_factok.display import MatrixFigure, WeightDiagram
            sage: WeightDiagram([[2, 3]], MatrixFigure([[2, 3]], "weights"), 7).to_list()
            [[2, 3]]
        """
        return [list(row) for row in self._rows]

    def _figure(self) -> Figure:
        return self._drawing

    def _repr_(self) -> str:
        return repr(self.to_list())

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: Any) -> Any:
        return self._rows[index]

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self._rows)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, WeightDiagram):
            return self._rows == other._rows and bool(self._prefactor == other._prefactor)
        if isinstance(other, list | tuple) and all(isinstance(r, list | tuple) for r in other):
            return self._rows == tuple(map(tuple, other))
        return NotImplemented

    def __hash__(self) -> int:
        return hash(self._rows)
