r"""
Every way of showing an object, from the one figure that it supplies.

EXAMPLES::

    sage: from sage_factok.display import Drawn, IceFigure
    sage: class Vertex(Drawn, SageObject):
    ....:     _figure_options = ("spins",)
    ....:     def _figure(self, spins=False):
    ....:         return IceFigure([["WE"]], spins)
    sage: Vertex().pp(spins=True)
       o
    -*-+-o-
       *
"""

import inspect
from typing import Any

from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from .figure import Figure


class Drawn:
    r"""
    A mixin for text art, LaTeX, plots and pictures in notebooks.

    It stands first among the bases. The class supplies ``_figure()``, and names in
    ``_figure_options`` the keywords that this takes.

    EXAMPLES::

        sage: from sage_factok.display import Drawn, PatternFigure
        sage: class Triangle(Drawn, SageObject):
        ....:     def _figure(self):
        ....:         return PatternFigure([[3, 1], [2]])
        sage: ascii_art(Triangle())
        3   1
          2
    """

    _figure_options: tuple[str, ...] = ()

    def _figure(self) -> Figure:
        raise NotImplementedError

    def pp(self, **options: Any) -> None:
        r"""
        Print the object as ASCII art.

        Square ice takes ``spins=True``, and vertex probabilities take ``state``.

        EXAMPLES::

            sage: from sage_factok.display import PatternFigure, WeightDiagram
            sage: rows = [[3, 1], [2]]
            sage: WeightDiagram(rows, PatternFigure(rows), 1).pp()
            3   1
              2
        """
        for key in options:
            if key not in self._figure_options:
                raise TypeError(f"pp() got an unexpected keyword argument {key!r}")
        print(self._figure(**options).text(unicode=False))

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the object, as Sage graphics.

        The options are those of :meth:`pp`, and those of Sage's ``show``, such as ``figsize``.
        Beyond 1000 cells, or 60 in a line, colours take the place of labels and arrows.

        EXAMPLES::

            sage: from sage_factok.display import PatternFigure, WeightDiagram
            sage: rows = [[3, 1], [2]]
            sage: WeightDiagram(rows, PatternFigure(rows), 1).plot(figsize=2)
            Graphics object consisting of 1 graphics primitive
        """
        own = {key: options.pop(key) for key in self._figure_options if key in options}
        return self._figure(**own).plot(**options)

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(self._figure().text(unicode=False).splitlines())

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(self._figure().text(unicode=True).splitlines())

    def _latex_(self) -> str:
        figure = self._figure()
        return figure._mathjax() if _called_for_mathjax() else figure.latex()

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        """Give Sage's kernel a picture. A terminal takes no SVG, and so keeps the text."""
        output = display_manager.types.OutputImageSvg
        if output not in display_manager.supported_output() or _wants_text(display_manager):
            return None
        own = {key: options[key] for key in self._figure_options if key in options}
        return output(self._figure(**own).svg().encode())

    def _repr_svg_(self) -> str | None:
        """Give a plain Python kernel a picture."""
        from sage.repl.rich_output import get_display_manager

        return None if _wants_text(get_display_manager()) else self._figure().svg()


def _wants_text(display_manager: Any) -> bool:
    preferences = display_manager.preferences
    return preferences.text not in (None, "latex") or preferences.graphics == "disable"


def _called_for_mathjax() -> bool:
    """
    Tell whether the LaTeX being made is bound for MathJax.

    A list under ``%display latex`` is set as one formula, from the ``_latex_`` of its items,
    and only the call stack shows that TikZ will not do there.
    """
    frame = inspect.currentframe()
    while frame is not None and frame.f_code.co_qualname != "MathJax.eval":
        frame = frame.f_back
    return frame is not None
