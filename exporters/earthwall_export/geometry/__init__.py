"""The one description of a design's shapes, from which the drawing, the model and the report all take theirs."""

from math import atan2, pi

from msgspec.structs import replace

from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.conversion import to_core
from earthwall.schema.result import SlipCircle
from earthwall.schema.wall_types import Result
from earthwall_export.geometry.assembly import Assembly
from earthwall_export.geometry.concrete import concrete_wall
from earthwall_export.geometry.embedded import embedded_wall
from earthwall_export.geometry.plane import Polygon, arc
from earthwall_export.geometry.shapes import Geometry

__all__ = ["Geometry", "describe"]


def describe(result: Result) -> Geometry:
    """The section, the plan and the members of a result that is in its request's units.

    Raises `InputError` for a layout that cannot be built.
    """
    core, assembly = to_core(result, result.units), Assembly()
    section, plan = concrete_wall(core, assembly) if isinstance(core, ConcreteResult) else embedded_wall(core, assembly)
    if core.slip_circle:
        shift = core.wall.toe_length if isinstance(core, ConcreteResult) else 0.0
        section = replace(section, slip_arc=_slip_arc(core.slip_circle, shift))
    members = assembly.members()
    if marks := [mark for mark, member in members.items() if member.stock.schematic]:
        listed = ", ".join(marks[:12]) + (" and others" if len(marks) > 12 else "")
        assembly.notes.insert(0, f"Schematic, as the request does not fix the shape: {listed}.")
    return Geometry(section=section, plan=plan, members=members, notes=assembly.notes)


def _slip_arc(circle: SlipCircle, shift: float) -> Polygon:
    x, y = circle.centre
    start, end = (atan2(px - x, y - py) for px, py in circle.ends)  # from straight down
    return arc((x + shift, y), circle.radius, start - pi / 2, end - start, 48)
