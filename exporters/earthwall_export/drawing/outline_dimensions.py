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
    toe = wall.toe_length * figure.mm_per_metre
    root = box.bottom + wall.base_thickness * figure.mm_per_metre
    slab = [point for point in outline if point[1] < root + 1e-6]
    foot = min(point for point in slab if point[1] > root - 1e-6 and point[0] > toe - 1e-6)
    heights = [point for point in outline if point[0] < head[0][0] + 1e-6 or point[1] > root - 1e-6]

    def chain(points: list[Point], through: Point, angle: float) -> None:
        """Through the corners that lie nearest to the dimension line."""
        axis = int(angle == UPRIGHT)
        nearest = {round(point[axis], 6): point for point in sorted(points, key=lambda point: -point[1 - axis])}
        if len(nearest) > 2:
            dimension(figure, notation, list(nearest.values()), through, angle, optional=not every_corner)

    chain(heights, (picture.left - STANDOFF, 0), UPRIGHT)
    dimension(figure, notation, [(box.left, box.bottom), head[0]], (figure.box.left - STANDOFF, 0), UPRIGHT)
    chain(slab, (0, picture.bottom - STANDOFF), ACROSS)
    dimension(figure, notation, box.corners[:2], (0, figure.box.bottom - STANDOFF), ACROSS)
    if every_corner:
        tip = [point for point in outline if point[0] > box.right - 1e-6]
        dimension(figure, notation, tip, (picture.right + STANDOFF, 0), UPRIGHT)
        dimension(figure, notation, [foot, *head], (0, picture.top + STANDOFF), ACROSS)
