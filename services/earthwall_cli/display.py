"""Results for a reader: one design in full, or a table of many. The verdict and its reasons come first."""

from collections.abc import Iterator, Sequence
from typing import Any

import msgspec
from msgspec import Struct
from rich.console import Group, RenderableType
from rich.table import Column, Table
from rich.text import Text

from earthwall.schema.embedded_result import CrossCheck
from earthwall.schema.result import Check, Choice, Governing, Notice, Verdict
from earthwall.schema.units import DEFLECTION, FORCE_PER_LENGTH, LENGTH, MOMENT_PER_LENGTH, Units, figure
from earthwall_cli.terminal import plain, table_of

_COLOURS = {"pass": "green", "review": "yellow", "fail": "red", "refused": "magenta", "error": "magenta"}
_WALL_FIGURES = {
    "length": LENGTH,
    "required_length": LENGTH,
    "height": LENGTH,
    "base_width": LENGTH,
    "moment": MOMENT_PER_LENGTH,
    "deflection": DEFLECTION,
}


class Digest(Struct, frozen=True):
    """What is shown of a result. It takes that of any wall type, and of a service newer than this command."""

    type: str
    name: str
    units: Units
    verdict: Verdict
    governing: Governing | None
    review: list[Notice]
    warnings: list[Notice]
    sizing: list[Choice]
    checks: list[Check]
    wall: dict[str, Any]
    cross_check: CrossCheck | None = None


class Line(Struct, frozen=True):
    """One design in a table of many."""

    label: str
    outcome: str
    reasons: Sequence[str] = ()
    governing: str = ""
    utilisation: float | None = None


def digest_of(result: bytes) -> Digest:
    return msgspec.json.decode(result, type=Digest)


def line_of(label: str, result: Digest) -> Line:
    reasons = [*map(_failure, _failures(result)), *(reason.message for reason in result.review)]
    governing = f"{result.governing.id} ({result.governing.case})" if result.governing else ""
    utilisation = max((check.utilisation or 0.0 for check in result.checks), default=None)
    return Line(label, result.verdict, reasons, governing, utilisation)


def summary(result: Digest) -> RenderableType:
    """The verdict, why it is not `pass`, the wall, its checks, the springs' second opinion and the warnings."""
    title = f"{result.name} ({result.type}, {result.units})" if result.name else f"{result.type} ({result.units})"
    return Group(
        Text.assemble(_badge(result.verdict), "  ", plain(title, "bold")),
        *_bullets("Failed checks", [_failure(check) for check in _failures(result)]),
        *_bullets("Reasons for review", [reason.message for reason in result.review]),
        "",
        plain(", ".join(_wall_facts(result))),
        *_bullets("Automatic sizing", [choice.message for choice in result.sizing]),
        "",
        _checks(result),
        *(("", _springs(result.cross_check, result.units)) if result.cross_check else ()),
        *_bullets("Warnings", [warning.message for warning in result.warnings]),
    )


def verdicts(lines: Sequence[Line]) -> RenderableType:
    """A row for each design, then why any does not pass."""
    table = table_of("verdict", "design", "governing check", "utilisation", numeric=["utilisation"])
    reasons: list[RenderableType] = []
    for line in lines:
        table.add_row(_badge(line.outcome), plain(line.label), plain(line.governing), _utilisation(line.utilisation))
        reasons += _bullets(f"{line.label}: {line.outcome}", line.reasons)
    return Group(table, *reasons)


def _badge(outcome: str) -> Text:
    return plain(outcome.upper(), f"bold {_COLOURS.get(outcome, '')}")


def _bullets(heading: str, items: Sequence[str]) -> list[RenderableType]:
    grid = Table.grid(Column(), Column(overflow="fold"), padding=(0, 1))
    for item in items:
        grid.add_row("-", plain(item))
    return ["", plain(heading, "bold"), grid] if items else []


def _worst_cases(result: Digest) -> list[Check]:
    """Each check in its worst case, the highest utilisation first. One that could not be made is kept beside it."""
    worst: dict[tuple[str, bool, bool], Check] = {}
    for check in sorted(result.checks, key=lambda check: (check.utilisation is None, -(check.utilisation or 0.0))):
        worst.setdefault((check.id, check.safeguard, check.status == "not_checked"), check)
    return list(worst.values())


def _failures(result: Digest) -> list[Check]:
    """The method's own. A failed safeguard has its reason for review."""
    return [check for check in _worst_cases(result) if check.status == "fail" and not check.safeguard]


def _failure(check: Check) -> str:
    demand = f"{_number(check.demand)} {check.unit}".rstrip()
    return f"{check.id} ({check.case}): a demand of {demand} against a limit of {_number(check.limit)}."


def _wall_facts(result: Digest) -> Iterator[str]:
    if name := (result.wall.get("section") or {}).get("name"):
        yield f"section {name}"
    for field, dimension in _WALL_FIGURES.items():
        if (value := result.wall.get(field)) is not None:
            yield f"{field.replace('_', ' ')} {figure(value)} {dimension.label[result.units]}"


def _checks(result: Digest) -> Table:
    numeric = ("demand", "limit", "utilisation")
    table = table_of("check", "worst case", "demand", "limit", "unit", "utilisation", "status", numeric=numeric)
    for check in _worst_cases(result):
        table.add_row(
            plain(f"{check.id} *" if check.safeguard else check.id),
            *map(plain, (check.case, _number(check.demand), _number(check.limit), check.unit)),
            _utilisation(check.utilisation),
            plain(check.status.replace("_", " "), _COLOURS.get(check.status, "yellow")),
        )
    if any(check.safeguard for check in result.checks):
        table.caption, table.caption_justify = "* a safeguard: no part of the chosen method", "left"
    return table


def _springs(cross_check: CrossCheck, units: Units) -> Table:
    """Stage by stage, since the springs have no values from one that collapses."""
    numeric = ("hand method", "springs")
    table = table_of("stage or case", "peak", *numeric, "unit", numeric=numeric)
    for stage in cross_check.stages:
        rows = [
            ("moment", stage.hand_moment, stage.moment, MOMENT_PER_LENGTH),
            ("deflection", stage.hand_deflection, stage.deflection, DEFLECTION),
            *((f"reaction, {row.name}", row.hand_reaction, row.reaction, FORCE_PER_LENGTH) for row in stage.supports),
        ]
        for position, (name, by_hand, on_springs, dimension) in enumerate(rows):
            cells = (
                "" if position else stage.name,
                name,
                _number(by_hand),
                _number(on_springs),
                dimension.label[units],
            )
            table.add_row(*map(plain, cells))
    return table


def _number(value: float | None) -> str:
    return "-" if value is None else figure(value)


def _utilisation(value: float | None) -> str:
    """One that fails never reads 1.00."""
    return "-" if value is None else f"{max(value, 1.01) if value > 1 else value:.2f}"
