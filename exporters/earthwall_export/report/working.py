"""A calculation written out line by line: what it is, the formula, the numbers put in, and the result's value.

Nothing is calculated here. Each line's value is read from the result, and the formula beside it says how to repeat it.
"""

import re
from collections.abc import Iterator

from msgspec import Struct

from earthwall.checks import CAP
from earthwall.schema.units import Units
from earthwall_export.report.blocks import NEW_LINE, Column, Run, Styled, Table, Text
from earthwall_export.report.fields import quantity
from earthwall_export.report.notation import SYMBOL, Quantity, put_in, symbols

FUNCTIONS = frozenset({"min", "max", "sin", "cos", "tan", "atan", "exp", "π"})
COLUMNS = (Column(share=5.6), Column(share=9.2), Column(share=1.7, align="right"), Column(share=1.5))


class Working:
    """The lines of one table, and the symbols that they and the tables before them have given a value."""

    def __init__(self, units: Units, known: dict[str, Quantity] | None = None) -> None:
        self.units = units
        self.known = dict(known or {})
        self._rows: list[list[Text]] = []

    def branch(self) -> "Working":
        """A working for one stage or case, which may use the symbols known so far."""
        return Working(self.units, self.known)

    def of(self, part: Struct | None, **lines: tuple[str, str]) -> None:
        """Add lines for a struct's fields, each as `field=(label, "symbol")` or `field=(label, "symbol = formula")`.

        A field without a value has no line.
        """
        for name, (label, equation) in lines.items():
            if part is not None and (value := quantity(part, name, self.units)) is not None:
                symbol, _, formula = equation.partition(" = ")
                result: Text = [Styled("bold", value.digits)]
                bounded = not value.unit and value.value in (0, CAP)  # a factor, which its formula need not give
                worked = [] if bounded else self._numbers(formula)
                self._rows.append([label, symbols(equation) + worked, result, value.unit])
                self.known[symbol] = value

    def table(self, caption: str = "") -> Iterator[Table]:
        """The lines added since the last table."""
        rows, self._rows = self._rows, []
        if rows:
            yield Table(COLUMNS, rows, caption)

    def _numbers(self, formula: str) -> list[Run]:
        """The formula again with its numbers, unless it has a symbol that no single number stands for."""
        used = set(re.findall(SYMBOL, formula)) - FUNCTIONS
        if not used or formula in used or not used <= self.known.keys():
            return []
        return [NEW_LINE, "= ", *put_in(formula, self.known)]
