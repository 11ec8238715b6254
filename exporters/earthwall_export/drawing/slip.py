"""The critical slip circle."""

from earthwall.schema.result import SlipCircle
from earthwall_export.drawing.figure import CAPTION_HEIGHT, Figure, Room, fitted, scales_for
from earthwall_export.drawing.labels import Label, column
from earthwall_export.drawing.lettering import SMALL
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Box, Point
from earthwall_export.drawing.section import WALLS, draw_cuts
from earthwall_export.drawing.stages import hatched_ground
from earthwall_export.drawing.subject import Subject

COLUMN_WIDTH = 45.0


def slip_figure(subject: Subject, circle: SlipCircle, room: Room) -> Figure:
    box, room = Box.around(subject.geometry.section.slip_arc), Room(room.width, room.height - CAPTION_HEIGHT)
    figure = fitted(
        lambda scale: _draw(subject, circle, Figure(scale), room), scales_for((box.width, box.height), room), room
    )
    return figure.captioned("Slip circle", circle.case)


def _draw(subject: Subject, circle: SlipCircle, figure: Figure, room: Room) -> Figure:
    section, notation = subject.geometry.section, subject.notation
    for line in _ground(subject, shift=section.slip_arc[0][0] - circle.ends[0][0]):
        hatched_ground(figure, figure.plotted(line))
    draw_cuts(figure, subject, [cut for cut in section.cuts if cut.role in WALLS])
    arc = figure.plotted(section.slip_arc)
    figure.line(Layer.SLIP, *arc)
    words = (
        f"Safety factor {circle.factor:.3f}",
        f"Radius {notation.length(circle.radius)}",
        f"Centre x {notation.level(circle.centre[0])}",
        f"Centre level {notation.level(circle.centre[1])}",
    )
    column(figure, [Label(arc[len(arc) * 3 // 4], words)], "right", Room(COLUMN_WIDTH, room.height), SMALL)
    return figure


def _ground(subject: Subject, shift: float) -> list[list[Point]]:
    """The ground between the arc's ends: the request's own line for the circle, or else the section's."""
    section, search = subject.geometry.section, subject.core.input.slip_circle
    first, last = section.slip_arc[0], section.slip_arc[-1]
    if search and search.surface:
        return [[first, *((x + shift, level) for x, level in search.surface if first[0] < x + shift < last[0]), last]]
    behind = [point for point in section.ground_behind[:-1] if point[0] < last[0]]
    return [[first, (section.ground_front[0][0], first[1])], [*behind, last]]
