"""The dimensions that fix a concrete wall's outline."""

from earthwall.schema.concrete_result import DesignedWall
from earthwall_export.drawing.dimensions import ACROSS, STANDOFF, UPRIGHT, dimension
from earthwall_export.drawing.figure import Figure
from earthwall_export.drawing.primitives import Box, Point
from earthwall_export.drawing.subject import Subject


def concrete(figure: Figure, subject: Subject, wall: DesignedWall, every_corner: bool = False) -> None:
    """The height and the width, each with the corners between; with `every_corner`, all that a mould needs."""
    notation, picture = subject.notation, figure.box
    outline = figure.plotted(next(cut.outline for cut in subject.geometry.section.cuts if cut.role == "concrete"))
    box = Box.around(outline)
    head = sorted(point for point in outline if box.top - point[1] < 1e-6)
    front = [point for point in outline if point[0] <= head[0][0] + 1e-6]
    back = [point for point in outline if point[0] >= head[-1][0] - 1e-6]
    root = box.bottom + wall.base_thickness * figure.mm_per_metre
    slab = [point for point in outline if point[1] < root + 1e-6]

    def chain(points: list[Point], through: Point, angle: float) -> None:
        if len({round(point[angle == UPRIGHT], 6) for point in points}) > 2:
            dimension(figure, notation, points, through, angle, optional=not every_corner)

    chain(front if every_corner else front + back, (picture.left - STANDOFF, 0), UPRIGHT)
    dimension(figure, notation, [(box.left, box.bottom), head[0]], (figure.box.left - STANDOFF, 0), UPRIGHT)
    chain(slab, (0, picture.bottom - STANDOFF), ACROSS)
    dimension(figure, notation, box.corners[:2], (0, figure.box.bottom - STANDOFF), ACROSS)
    if every_corner:
        chain(back, (picture.right + STANDOFF, 0), UPRIGHT)
        face = min(point for point in slab if point[1] > root - 1e-6)
        dimension(figure, notation, [face, *head], (0, picture.top + STANDOFF), ACROSS)
