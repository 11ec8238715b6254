"""The loads on the stem, the heel and the toe, each a cantilever measured from its free end."""

from math import cos, radians
from typing import NamedTuple

from earthwall.schema.concrete import ThrustPosition
from earthwall.schema.concrete_result import ConcreteCase, Wedge
from earthwall.schema.request import filled
from earthwall.walls.concrete.cantilever import Cantilever
from earthwall.walls.concrete.model import LoadCase, Model


class Slab(NamedTuple):
    """The heel or the toe: as thick as its tip over the flat, and from there growing evenly to the root."""

    length: float
    flat: float
    tip: float
    root: float

    @property
    def taper(self) -> float:
        return (self.root - self.tip) / (self.length - self.flat)


def heel_of(model: Model) -> Slab:
    wall = model.wall
    return Slab(wall.heel_length, wall.heel_flat_length, wall.heel_tip_thickness, wall.base_thickness)


def toe_of(model: Model) -> Slab:
    return Slab(model.wall.toe_length, 0.0, model.wall.toe_tip_thickness, model.wall.base_thickness)


def thrust_height(model: Model, case: LoadCase, height: float, foot: float, position: ThrustPosition) -> float:
    """Where the thrust on a plane acts above its foot."""
    if position == "third":
        return height / 3
    stress = Cantilever()
    _add_stress(stress, model, case, height, foot, 1.0)
    force, moment = stress.forces(height)
    return moment / force


def _add_stress(beam: Cantilever, model: Model, case: LoadCase, height: float, foot: float, share: float) -> None:
    """A share of the effective vertical stress down a plane."""
    fill = model.fill
    beam.add(0.0, share * case.surcharge, share * fill.unit_weight)
    if fill.water > foot:
        submerged = fill.saturated_unit_weight - fill.water_unit_weight
        beam.add(foot + height - fill.water, 0.0, share * (submerged - fill.unit_weight))


def stem_load(model: Model, case: LoadCase, depth: float, position: ThrustPosition) -> tuple[Cantilever, Wedge]:
    """The horizontal loads on the stem above a section at a depth below its top, and the wedge behind that part."""
    request, wall, fill = model.request, model.wall, model.fill
    tapered = wall.height - wall.base_thickness - wall.neck_height
    foot = wall.height - depth
    back = model.top_x + (model.root_x - model.top_x) * max(0.0, depth - wall.neck_height) / tapered
    friction = radians(filled(request.backfill.wall_friction))
    wedge = model.wedge(
        case, (back, foot), model.top_x, min(friction, fill.friction_angle / 2) if case.kh else friction
    )
    thrust = wedge.thrust * cos(radians(wedge.back_angle + wedge.wall_friction))

    beam = Cantilever(case.fence.force, case.fence.force * case.fence.height) if case.fence else Cantilever()
    if position == "third":
        beam.add(0.0, 0.0, 2 * thrust / depth**2)
    else:
        stress = Cantilever()
        _add_stress(stress, model, case, depth, foot, 1.0)
        _add_stress(beam, model, case, depth, foot, thrust / stress.forces(depth)[0])
    for water, weight in ((model.water_behind, fill.water_unit_weight), (model.water_front, -fill.water_unit_weight)):
        if water > foot:
            beam.add(wall.height - water, 0.0, weight)
    if inertia := case.kh * filled(request.concrete.unit_weight):
        beam.add(0.0, inertia * wall.stem_top_thickness, 0.0)
        beam.add(wall.neck_height, 0.0, inertia * (wall.stem_root_thickness - wall.stem_top_thickness) / tapered)
    return beam, wedge


def heel_load(model: Model, case: LoadCase, balance: ConcreteCase) -> Cantilever:
    """Downward: its own weight, the soil, the surcharge and the thrust's vertical part, less the ground and uplift."""
    fill, slab, width = model.fill, heel_of(model), model.wall.base_width
    beam, concrete = Cantilever(), filled(model.request.concrete.unit_weight)
    beam.add(0.0, concrete * slab.tip + fill.unit_weight * (fill.height(width) - slab.tip), 0.0)
    beam.add(slab.flat, 0.0, (concrete - fill.unit_weight) * slab.taper)
    beam.add(width - fill.crest, 0.0, -fill.unit_weight * fill.gradient)
    _add_flood(beam, slab, model.water_behind, fill.saturated_unit_weight - fill.unit_weight)
    if (run := width - fill.surcharge_start) > 0:
        beam.add(0.0, case.heel_surcharge, 0.0)
        if run < slab.length:
            beam.add(run, -case.heel_surcharge, 0.0)
    drag = next(load.vertical for load in balance.loads if load.name == "earth_pressure")
    beam.add(0.0, 2 * drag / slab.length, -2 * drag / slab.length**2)
    ground = (-filled(balance.heel_pressure), -filled(balance.toe_pressure))
    _add_underside(beam, width, *ground, filled(balance.contact_width))
    water = fill.water_unit_weight
    _add_underside(beam, width, -water * model.water_behind, -water * model.water_front, width)
    return beam


def toe_load(model: Model, balance: ConcreteCase) -> Cantilever:
    """Upward: the ground and uplift, less its own weight and the water on it."""
    slab, width, water = toe_of(model), model.wall.base_width, model.fill.water_unit_weight
    beam, concrete = Cantilever(), filled(model.request.concrete.unit_weight)
    beam.add(0.0, -concrete * slab.tip, -concrete * slab.taper)
    _add_flood(beam, slab, model.water_front, -water)
    ground = (filled(balance.toe_pressure), filled(balance.heel_pressure))
    _add_underside(beam, width, *ground, filled(balance.contact_width))
    _add_underside(beam, width, water * model.water_front, water * model.water_behind, width)
    return beam


def _add_flood(beam: Cantilever, slab: Slab, water: float, weight: float) -> None:
    """A unit weight times the depth of water over a slab's top."""
    if water > slab.tip:
        beam.add(0.0, weight * (water - slab.tip), 0.0)
        beam.add(slab.flat, 0.0, -weight * slab.taper)
        if water < slab.root:
            beam.add(slab.flat + (water - slab.tip) / slab.taper, 0.0, weight * slab.taper)


def _add_underside(beam: Cantilever, width: float, near: float, far: float, contact: float) -> None:
    """A pressure that is linear from the base's near edge to its far one, or a triangle over the part in contact."""
    gradient = (far - near) / contact
    if contact >= width:
        beam.add(0.0, near, gradient)
    elif far:
        beam.add(width - contact, 0.0, gradient)
    else:
        beam.add(0.0, near, gradient)
        beam.add(contact, 0.0, -gradient)
