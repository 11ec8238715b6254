"""Ruled tables. One that is too long for a sheet continues in further figures."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.lettering import LABEL, PITCH, TITLE, clean, width_of, wrap
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Align, Line, Text

PADDING = 1.2
TALLEST = 220.0
Row = Sequence[str]


def table(title: str, headings: Row, rows: Sequence[Row], widest: float = 90.0, most_lines: int = 40) -> list[Figure]:
    """A heading that starts with ">" sets its column to the right. A column with no entry is left out."""
    used = [at for at in range(len(headings)) if any(row[at] for row in rows)]
    aligns: list[Align] = ["right" if headings[at].startswith(">") else "left" for at in used]
    grid = [[headings[at].removeprefix(">") for at in used], *([row[at] for at in used] for row in rows)]
    widths = [min(max(map(_width, cells)), widest) for cells in zip(*grid, strict=True)]
    head, *body = (
        [wrap(cell, width, LABEL, most_lines) for cell, width in zip(row, widths, strict=True)] for row in grid
    )
    edges = [0.0, *accumulate(width + 2 * PADDING for width in widths)]
    pages: list[list[list[tuple[str, ...]]]] = []
    for row in body:
        if not pages or sum(map(_height, (*pages[-1], row))) > TALLEST - 10:
            pages.append([head] if any(head) else [])
        pages[-1].append(row)
    return [_ruled(title + " (continued)" * bool(at), page, edges, aligns) for at, page in enumerate(pages)]


def stacked(tables: Sequence[Figure], gap: float) -> Figure:
    """Tables one under another, as one figure."""
    figure = Figure()
    for part in tables:
        drop = figure.box.bottom - gap - part.box.top if figure.items else 0.0
        for item in part.items:
            if isinstance(item, Text):
                figure.add(replace(item, at=(item.at[0], item.at[1] + drop)))
            elif isinstance(item, Line):
                figure.line(item.layer, *((x, y + drop) for x, y in item.points))
    return figure


def _width(cell: str) -> float:
    return max(width_of(line, LABEL) for line in clean(cell).split("\n"))


def _height(row: Sequence[tuple[str, ...]]) -> float:
    return max(map(len, row)) * PITCH * LABEL + PADDING


def _ruled(title: str, rows: list[list[tuple[str, ...]]], edges: list[float], aligns: list[Align]) -> Figure:
    figure = Figure()
    figure.add(Text((title,), (0, PITCH * TITLE / 2), height=TITLE))
    rules = [0.0, *accumulate(-_height(row) for row in rows)]
    for y in rules:
        figure.line(Layer.TABLE, (0, y), (edges[-1], y))
    for x in edges:
        figure.line(Layer.TABLE, (x, 0), (x, rules[-1]))
    for row, top in zip(rows, rules, strict=False):
        for at, (lines, align) in enumerate(zip(row, aligns, strict=True)):
            x = edges[at] + PADDING if align == "left" else edges[at + 1] - PADDING
            if lines:
                figure.add(Text(lines, (x, top - _height([lines]) / 2), align, LABEL))
    return figure
