"""The checks: in brief for the summary, and in full with their formulas, numbers and sources."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

from earthwall.checks import severity
from earthwall.schema.result import Check
from earthwall_export.report.blocks import NEW_LINE, Block, Column, Heading, Paragraph, Run, Styled, Table, Text
from earthwall_export.report.notation import NONE, SYMBOL, Quantity, fixed, number, put_in, symbols, words

K = TypeVar("K", bound=Hashable)
LEAST_FAILURE = 1.001  # a failure never reads as 1.000
HOW_TO_READ = (
    "The utilisation is the demand over the limit, and above 1 fails. For a safety factor the demand is the factor "
    "required and the limit is the factor achieved. A utilisation or a factor of 100 stands for 100 or more."
)
SIDES = (Column("Demand", share=1.2, align="right"), Column("Limit", share=1.2, align="right"))
FACTORS = (Column("Required", share=1.2, align="right"), Column("Achieved", share=1.2, align="right"))
OUTCOME = (
    Column("Unit", share=1.1),
    Column("Utilisation", share=1.3, align="right"),
    Column("Result", share=1.9),
)


def grouped(checks: Iterable[Check], key: Callable[[Check], K]) -> dict[K, list[Check]]:
    groups: dict[K, list[Check]] = {}
    for check in checks:
        groups.setdefault(key(check), []).append(check)
    return groups


def title(check: Check) -> str:
    return words(check.id) + (" (safeguard)" if check.safeguard else "")


def utilisation(check: Check) -> str:
    if check.utilisation is None:
        return NONE
    return fixed(max(check.utilisation, LEAST_FAILURE) if check.status == "fail" else check.utilisation, 3)


def lack(check: Check) -> tuple[str, str]:
    """A check that could not be made, and what it lacks."""
    if check.demand is None and check.limit is None:
        return title(check), "Neither the demand nor the limit is known."
    if check.demand is None:
        return title(check), "The demand could not be worked out."
    return title(check), "The limit was not given, or could not be worked out."


def worst_of_each(checks: Sequence[Check]) -> Table:
    caption = "Each check at its worst (of a safety factor, the demand is that required and the limit that achieved)"
    worst = [max(group, key=severity) for group in grouped(checks, title).values()]
    columns = [Column("Check", share=5), Column("Case", share=3.8), *SIDES, *OUTCOME]
    return Table(columns, [[title(check), check.case, *_outcome(check)] for check in worst], caption)


def in_full(checks: Sequence[Check]) -> Iterator[Block]:
    """Each rule once, and under it a row for each case."""
    for name, group in grouped(checks, lambda check: check.id).items():
        yield Heading(words(name))
        for (formula, source), cases in grouped(group, lambda check: (check.formula, check.source)).items():
            yield Paragraph([*_lines(map(symbols, _steps(formula))), NEW_LINE, Styled("muted", f"Source: {source}")])
            sides = FACTORS if formula.startswith(("F ≤", "F =")) else SIDES
            columns = [Column("Case", share=1.8), Column("With the numbers put in", share=7), *sides, *OUTCOME]
            yield Table(columns, [[check.case, _worked(check), *_outcome(check)] for check in cases])


def _outcome(check: Check) -> list[Text]:
    demand, limit = (NONE if value is None else number(value) for value in (check.demand, check.limit))
    status = Styled(check.status, check.status.replace("_", " ").upper())
    return [demand, limit, check.unit, utilisation(check), [status]]


def _steps(formula: str) -> list[str]:
    return formula.split("; ")


def _worked(check: Check) -> list[Run]:
    """The steps of the formula that have numbers, then any term that stands in none of them."""
    values = {term.symbol: Quantity(term.value, term.unit) for term in check.terms}
    values = _sides(check) | values
    steps = [worked for step in _steps(check.formula) if (worked := _step(step, values))]
    loose = [
        [*symbols(symbol), " = ", *value.written()]
        for symbol, value in values.items()
        if put_in(check.formula, {symbol: value}) == put_in(check.formula, {})
    ]
    return _lines([*steps, *loose]) or [NONE]


def _sides(check: Check) -> dict[str, Quantity]:
    """A side of the inequality that is one symbol is the demand or the limit itself."""
    left, sign, right = _steps(check.formula)[-1].partition(" ≤ ")
    sides = ((left, check.demand), (right, check.limit)) if sign else ()
    return {
        side: Quantity(value, check.unit) for side, value in sides if value is not None and re.fullmatch(SYMBOL, side)
    }


def _step(step: str, values: dict[str, Quantity]) -> list[Run]:
    """A step that defines a symbol keeps it on the left, and ends with its value."""
    symbol, equals, formula = step.partition(" = ")
    if not equals or " " in symbol:
        return put_in(step, values) if put_in(step, values) != put_in(step, {}) else []
    worked = _step(formula, values)
    result = [" = ", *values[symbol].written()] if symbol in values else []
    return [*symbols(symbol), *([" = ", *worked] if worked else []), *result] if worked or result else []


def _lines(lines: Iterable[list[Run]]) -> list[Run]:
    return [run for line in lines for run in (NEW_LINE, *line)][1:]
