"""Arranges figures on A3 sheets, and fills in each sheet's title block."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from earthwall.schema.wall_types import Result
from earthwall_export import identity
from earthwall_export.drawing.figure import Figure, Room
from earthwall_export.drawing.lettering import LABEL, PITCH, SMALL, TITLE, wrap
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Box, Point, Text

PAPER = (420, 297)
FRAME = Box(20, 10, 410, 287)  # ISO 5457: a filing margin on the left
TITLE_BLOCK = Box(220, 10, 410, 50)
STAMP_BOX = Box(20, 10, 220, 50)
STAMP_LINES = 8
FIELD = Box(24, 54, 406, 283)  # where the views go
ROOM = Room(FIELD.width, FIELD.height)
GUTTER = 6.0
SMALLEST = 1.8


class Cell(NamedTuple):
    """A box of the title block, about the block's bottom left corner."""

    tag: str
    caption: str
    box: Box
    height: float = LABEL

    @property
    def heading(self) -> Text:
        return Text((self.caption,), (self.box.left + 1, self.box.top - 1.8), height=SMALLEST, layer=Layer.TITLE)

    def entry(self, value: str) -> Text:
        """A value in the largest lettering that fits; at the least, two small lines."""
        width, at = self.box.width - 2, (self.box.left + 1, self.box.bottom + PITCH * SMALLEST + 0.05)
        height = next((h for h in (self.height, LABEL, SMALL) if len(wrap(value, width, h)) <= 1), SMALLEST)
        return Text(wrap(value, width, height, 2), at, height=height, layer=Layer.TITLE)


CELLS = (
    Cell("PROJECT", "Project", Box(0, 30, 190, 40), TITLE),
    Cell("TITLE", "Title", Box(0, 20, 135, 30), TITLE),
    Cell("CONTENT", "Content", Box(135, 20, 190, 30)),
    Cell("DESIGNER", "Designer", Box(0, 10, 68, 20)),
    Cell("CHECKER", "Checker", Box(68, 10, 135, 20)),
    Cell("DATE", "Date", Box(135, 10, 190, 20)),
    Cell("NUMBER", "Number", Box(0, 0, 68, 10)),
    Cell("REVISION", "Revision", Box(68, 0, 98, 10)),
    Cell("DESIGN_ID", "Design id", Box(98, 0, 135, 10)),
    Cell("SCALE", "Scale at A3", Box(135, 0, 170, 10)),
    Cell("SHEET", "Sheet", Box(170, 0, 190, 10)),
)


class Window(NamedTuple):
    """A figure and the part of the sheet that shows it."""

    figure: Figure
    box: Box


@dataclass(frozen=True)
class Sheet:
    content: str
    windows: list[Window]

    @property
    def scales(self) -> list[int]:
        """Of its views. Tables take the first."""
        return list(dict.fromkeys(window.figure.scale for window in self.windows if window.figure.scale)) or [1]


def arrange(content: str, figures: Sequence[Figure]) -> list[Sheet]:
    """As many sheets as the figures need. Each takes the highest free place, and then the leftmost."""
    pages: list[list[Window]] = []
    for figure in figures:
        box = _free_place(pages[-1], figure) if pages else None
        if box is None:
            pages.append([])
            box = _at((FIELD.left, FIELD.top), figure)
        pages[-1].append(Window(figure, box))
    return [Sheet(content, _centred(page)) for page in pages]


def cell(across: int, down: int) -> Room:
    """The room of one figure in a grid that fills a sheet."""
    return Room((ROOM.width + GUTTER) / across - GUTTER - 0.01, (ROOM.height + GUTTER) / down - GUTTER - 0.01)


def _at(corner: Point, figure: Figure) -> Box:
    left, top = corner
    return Box(left, top - figure.box.height, left + figure.box.width, top)


def _free_place(page: list[Window], figure: Figure) -> Box | None:
    lefts = sorted({FIELD.left, *(box.right + GUTTER for _, box in page)})
    tops = sorted({FIELD.top, *(box.bottom - GUTTER for _, box in page)}, reverse=True)
    for box in (_at((left, top), figure) for top in tops for left in lefts):
        inside = box.right <= FIELD.right and box.bottom >= FIELD.bottom
        if inside and not any(box.grown(GUTTER).overlaps(taken) for _, taken in page):
            return box
    return None


def _centred(page: list[Window]) -> list[Window]:
    """Views stand in the middle of a sheet. Tables alone keep to its top left corner."""
    if not any(figure.scale for figure, _ in page):
        return page
    x, y = Box.around(corner for _, box in page for corner in box.corners).centre
    right, up = FIELD.centre[0] - x, FIELD.centre[1] - y
    return [Window(figure, _at((box.left + right, box.top + up), figure)) for figure, box in page]


def title_entries(result: Result, sheets: Sequence[Sheet]) -> list[dict[str, str]]:
    """The title block's values on each sheet, by tag."""
    project = result.input.project
    shared = {
        "PROJECT": project.name,
        "TITLE": identity.title(result),
        "DESIGNER": project.designer,
        "CHECKER": project.checker,
        "DATE": project.date,
        "NUMBER": project.number,
        "REVISION": project.revision,
        "DESIGN_ID": identity.design_id(result),
    }
    return [
        shared
        | {
            "CONTENT": sheet.content,
            "SCALE": ", ".join(f"1:{scale}" for scale in sheet.scales),
            "SHEET": f"{number} of {len(sheets)}",
        }
        for number, sheet in enumerate(sheets, 1)
    ]
