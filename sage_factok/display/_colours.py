r"""
Coloured grids with a key: heat maps, and figures too large for their labels to be read.

EXAMPLES::

    sage: from sage_factok.display._colours import _shade
    sage: _shade(0), _shade(1)
    ('#fff8d9', '#14205c')
"""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ._labels import _Label, _words
from ._scene import _THIN, _Line, _Raster, _rectangle, _Scene, _Text

# Beyond these, labels and arrows are too small or too many to read.
_MAX_SIDE = 60
_MAX_AREA = 1000

# Okabe and Ito's colours, which colour-blind readers can tell apart. The two states that
# never freeze are black and white, so the disordered region looks speckled.
_STATE_COLOURS = {
    "WE": "#000000",
    "NS": "#ffffff",
    "NE": "#009e73",
    "SE": "#56b4e9",
    "NW": "#d55e00",
    "SW": "#f0e442",
}
_FORM_COLOURS = ("#56b4e9", "#d55e00", "#f0e442", "#009e73", "#000000", "#cc79a7")
_OTHER_COLOUR = "#999999"
# Ever darker, so that it survives printing in grey.
_RAMP = ((255, 248, 217), (150, 214, 170), (50, 165, 190), (40, 95, 170), (20, 32, 92))
_SHADES = 64

_Grid = Sequence[Sequence[Any]]


def _is_large(height: int, width: int) -> bool:
    return max(height, width) > _MAX_SIDE or height * width > _MAX_AREA


def _shade(value: float) -> str:
    """Return the colour of a number between 0 and 1."""
    level = round(min(max(float(value), 0.0), 1.0) * _SHADES)
    position = level / _SHADES * (len(_RAMP) - 1)
    k = min(int(position), len(_RAMP) - 2)
    mixed = (round(p + (position - k) * (q - p)) for p, q in zip(_RAMP[k], _RAMP[k + 1]))
    return "#" + bytes(mixed).hex()


def _key_size(rows: _Grid, dx: float = 1.0) -> float:
    """Return the size of type that stays legible when the grid shrinks to fit a page."""
    return max(0.8, len(rows) / 18, dx * max(map(len, rows)) / 18)


def _beside(x: float, y: float, label: _Label, size: float) -> _Text:
    return _Text(x + size * (0.25 + label._width / 2), y, label, size)


def _frame(left: float, top: float, right: float, bottom: float, size: float) -> _Line:
    return _Line(_rectangle(left, top, right, bottom), _THIN * size)


def _with_colour_bar(rows: _Grid, low: float, high: float, dx: float = 1.0) -> _Scene:
    """Shade numbers from ``low`` to ``high``; ``None`` is no cell."""
    span = (high - low) or 1.0
    colours = [[None if v is None else _shade((v - low) / span) for v in row] for row in rows]
    size = _key_size(rows, dx)
    left = dx * max(map(len, rows)) + 0.6 * size
    right, height = left + 0.5 * size, max(len(rows), 3 * size)
    bar = [[_shade(1 - k / _SHADES)] for k in range(_SHADES + 1)]
    scene: _Scene = [
        _Raster(0, 0, colours, dx),
        _Raster(left, 0, bar, right - left, height / len(bar)),
        _frame(left, 0, right, height, size),
    ]
    for t in (0, 0.5, 1):
        scene.append(_beside(right, height * (1 - t), _words(f"{low + t * span:.4g}"), size))
    return scene


def _with_legend(colours: _Grid, legend: Mapping[str, str], dx: float = 1.0) -> _Scene:
    size = _key_size(colours, dx)
    left = dx * max(map(len, colours)) + 0.6 * size
    side = 0.6 * size
    scene: _Scene = [_Raster(0, 0, colours, dx)]
    for k, (name, colour) in enumerate(legend.items()):
        top = k * size
        scene += [
            _Raster(left, top, [[colour]], side, side),
            _frame(left, top, left + side, top + side, size),
            _beside(left + side, top + side / 2, _words(name), size),
        ]
    return scene


def _state_map(rows: _Grid, names: Mapping[str, str] | None = None) -> _Scene:
    """Colour a compass point matrix; ``names`` renames states in the legend."""
    legend = {(names or {}).get(state, state): c for state, c in _STATE_COLOURS.items()}
    scene = _with_legend([[_STATE_COLOURS[state] for state in row] for row in rows], legend)
    return [*scene, _frame(0, 0, len(rows[0]), len(rows), _key_size(rows))]


def _state_tints(rows: _Grid) -> list[list[str]]:
    """Return the colours of the states, pale enough to lie behind black lines."""
    tints = {
        state: "#" + bytes(170 + part // 3 for part in bytes.fromhex(colour[1:])).hex()
        for state, colour in _STATE_COLOURS.items()
    }
    return [[tints[state] for state in row] for row in rows]


def _entry_map(rows: _Grid, dx: float = 1.0) -> _Scene:
    """Colour numbers by size, and formulas by their form; ``None`` is no cell."""
    texts = [[None if entry is None else str(entry) for entry in row] for row in rows]
    distinct = dict.fromkeys(text for row in texts for text in row if text is not None)
    try:
        values = {text: _magnitude(text) for text in distinct}
    except (ValueError, OverflowError):
        forms = {text: re.sub(r"(?<=[A-Za-z])_?\d+", "", text) for text in distinct}
        legend = dict(zip(sorted(set(forms.values()), key=lambda f: (len(f), f)), _FORM_COLOURS))
        colours = {text: legend.get(form, _OTHER_COLOUR) for text, form in forms.items()}
        if _OTHER_COLOUR in colours.values():
            legend["other"] = _OTHER_COLOUR
        return _with_legend([[t and colours[t] for t in row] for row in texts], legend, dx)
    numbers = [[None if text is None else values[text] for text in row] for row in texts]
    return _with_colour_bar(numbers, min(values.values()), max(values.values()), dx)


def _magnitude(text: str) -> float:
    """Read a number; a primed entry lies half a step below its unprimed one."""
    return float(Fraction(text.removesuffix("'"))) - 0.5 * text.endswith("'")
