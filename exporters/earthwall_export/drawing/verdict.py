"""The verdict's stamp, with the reasons for it."""

from earthwall.schema.result import Check
from earthwall.schema.wall_types import Result
from earthwall_export import identity
from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.lettering import PITCH, SMALL, TITLE, wrap
from earthwall_export.drawing.notation import plain
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Box, Text

PADDING = 2.0


def reasons(result: Result) -> list[str]:
    """What stands between a design and a pass: the method's failed checks, worst first, then the reasons for review."""
    failed: dict[str, list[Check]] = {}
    for check in sorted(result.checks, key=lambda check: -(check.utilisation or 0)):
        if check.status == "fail" and not check.safeguard:
            failed.setdefault(check.id, []).append(check)
    failures = [
        f"Fails {_outcome(worst)}" + f" Other cases that fail: {len(others)}." * bool(others)
        for worst, *others in failed.values()
    ]
    return failures + [notice.message for notice in result.review]


def _outcome(check: Check) -> str:
    words = f"{check.id} ({check.case})"
    if check.demand is not None and check.limit is not None:
        words += f": demand {plain(check.demand)}, limit {plain(check.limit)} {check.unit}".rstrip()
    return words + ("" if check.utilisation is None else f", utilisation {check.utilisation:.3f}") + "."


def _remarks(result: Result) -> list[str]:
    governing = [
        c for c in result.checks if result.governing and (c.id, c.case) == (result.governing.id, result.governing.case)
    ]
    remarks = reasons(result) or [f"Governing check: {_outcome(check)}" for check in governing[:1]]
    if not result.input.safeguards:
        remarks.append("The safeguards are off: this is the verdict of the chosen method alone.")
    return remarks


def stamp(result: Result, width: float, most_lines: int, height: float = 0.0) -> Figure:
    """A box with its top left corner at the origin, at least `height` high."""
    remarks = _remarks(result)
    lines: list[str] = []
    for shown, remark in enumerate(remarks):
        room = most_lines - len(lines) - (shown < len(remarks) - 1)
        if room < 1:
            lines.append(f"And {len(remarks) - shown} more: see the drawing's notes or the result.")
            break
        lines += wrap(remark, width - 2 * PADDING, SMALL, room)
    layer = Layer.TITLE if result.verdict == "pass" else Layer.STAMP
    headline = Text((identity.stamp(result),), (PADDING, -1 - PITCH * TITLE / 2), height=TITLE, layer=layer)
    figure = Figure()
    figure.add(headline)
    if lines:
        figure.add(Text(tuple(lines), (PADDING, headline.box.bottom - len(lines) * PITCH * SMALL / 2), height=SMALL))
    corners = Box(0, min(figure.box.bottom - 1, -height), width, 0).corners
    figure.line(layer, *corners, corners[0])
    return figure
