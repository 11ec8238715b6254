"""How numbers, names and formulas are written."""

import re
from collections.abc import Iterable, Mapping
from math import floor, log10
from typing import NamedTuple

from earthwall_export.report.blocks import Run, Styled

NONE = "–"
NO_BREAK = "\N{NO-BREAK SPACE}"
DIGITS = 4  # enough to repeat a calculation to about a part in a thousand
NOISE = 1e-9
SYMBOL = r"[^\W\d_⁰¹²³⁴¼½¾](?:[^\W⁰¹²³⁴¼½¾]|[′\u0304])*"
SCRIPT = re.compile(r"(?<=[^\W_]|[′\u0304])_([^\W_⁰¹²³⁴]+)|\^(−?[\d.]*\d|[¼½])")
POWER = tuple("²³⁴^")


class Quantity(NamedTuple):
    """A number of the result, with the label of its unit."""

    value: float
    unit: str = ""
    least_decimals: int = 0

    @property
    def digits(self) -> str:
        return number(self.value, self.least_decimals)

    def written(self) -> list[Run]:
        if self.unit in ("", "°"):
            return [self.digits + self.unit]
        return [self.digits, Styled("unit", re.sub("^1/(.+)", r"\1⁻¹", self.unit))]


def decimals_for(values: Iterable[float]) -> int:
    """The decimals that give the largest of the values its significant digits."""
    largest = max(map(abs, values), default=0.0)
    return 0 if largest < NOISE else max(0, DIGITS - 1 - floor(log10(largest)))


def fixed(value: float, decimals: int) -> str:
    """
    >>> fixed(-4.25, 3), fixed(-0.0001, 2), fixed(2100000, 0)
    ('−4.250', '0.00', '2\\xa0100\\xa0000')
    """
    digits = f"{value:z,.{decimals}f}" if abs(value) >= 1e4 else f"{value:z.{decimals}f}"
    return digits.replace("-", "−").replace(",", NO_BREAK)


def number(value: float, least_decimals: int = 0) -> str:
    """A number on its own, without trailing zeros.

    >>> number(17.7384), number(0.043312), number(2.0)
    ('17.74', '0.04331', '2')
    """
    digits = fixed(value, max(least_decimals, decimals_for([value])))
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def as_typed(value: float) -> str:
    """An input with all the digits that anyone types, and none of those that a change of units leaves.

    >>> as_typed(9.80665), as_typed(1543210.125), as_typed(62.42796057614462)
    ('9.80665', '1\\xa0543\\xa0210.125', '62.42796')
    """
    return number(value, max(3, decimals_for([value]) + 3))


def words(name: str) -> str:
    """A field's, check's or stage's name as a label: `wall_moment` is "Wall moment"."""
    spaced = name.replace("_", " ").replace("terzaghi", "(Terzaghi)")
    return spaced[:1].upper() + spaced[1:]


def symbols(formula: str) -> list[Run]:
    """A formula with `_` and `^` turned into subscripts and superscripts."""
    runs: list[Run] = []
    for index, piece in enumerate(SCRIPT.split(formula)):
        if piece:
            runs.append((piece, Styled("sub", piece), Styled("super", piece))[index % 3])
    return runs


def put_in(formula: str, values: Mapping[str, Quantity]) -> list[Run]:
    """A formula with each known symbol replaced by its number and unit."""
    runs: list[Run] = []
    done = 0
    for match in re.finditer(SYMBOL, formula):
        if (quantity := values.get(match[0])) is None:
            continue
        before, after = formula[done : match.start()], formula[match.end() :]
        raised = after.startswith(POWER) and bool(quantity.unit)
        enclosed = before.endswith(("(", "|")) and after.startswith((")", "|"))
        written = quantity.written()
        runs += _operators(before)
        runs += ["(", *written, ")"] if (raised or quantity.value < -NOISE) and not enclosed else written
        done = match.end()
    return runs + _operators(formula[done:])


def _operators(text: str) -> list[Run]:
    """Between numbers a dot reads as a decimal point, and a tight stroke as part of a unit."""
    spaced = re.sub(r"\s*/\s*", f" /{NO_BREAK}", re.sub(r"\s*·\s*", " × ", text))
    return symbols(spaced.replace("≤ ", f"≤{NO_BREAK}"))
