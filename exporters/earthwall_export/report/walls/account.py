"""The form in which a wall type gives its part of the report."""

from typing import NamedTuple

from earthwall_export.report.blocks import Block, Text


class Account(NamedTuple):
    method: str
    outline: list[tuple[str, Text]]  # the design in a few lines, for the first page
    rules: list[str]  # the method, with formulas as `notation.symbols` reads them
    calculation: list[Block]
    not_covered: list[str]
