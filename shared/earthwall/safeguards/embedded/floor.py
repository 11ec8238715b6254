"""The ground in front of a wall whose method does not look at it: boiling, piping, uplift and heave."""

from collections.abc import Iterator
from dataclasses import replace as replace_rule
from math import inf

from msgspec.structs import replace

from earthwall.beams.load import NOISE
from earthwall.checks import ratio
from earthwall.members.wall import WallMember
from earthwall.safeguards.embedded.situations import Situation
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.request import default, filled
from earthwall.schema.result import Check
from earthwall.schema.staged import StagedFactors
from earthwall.soil import base
from earthwall.soil.pressure import Column, Face
from earthwall.soil.profile import Profile, cut
from earthwall.soil.water import hydrostatic
from earthwall.walls.braced.floor import Floor
from earthwall.walls.braced.pit import Dig, Pit
from earthwall.walls.staged.model import Step

THINNEST_CAP = 1.0  # m; less soil than this over a permeable layer is taken to crack and drain it
FRONT_HEAVE = replace_rule(base.BLOCK_HEAVE, id="front_heave")


def floor_checks(situation: Situation, profile: Profile, toe: float) -> Iterator[Check]:
    """Those that apply. Heave is a staged wall's alone."""
    step, required = situation.step, situation.required
    yield from _seepage(step, profile, toe, filled(required.boiling), filled(required.piping))
    if caps := list(_caps(step, profile, toe)):
        weight, pressure = min(caps, key=lambda cap: cap[0] / cap[1])
        yield base.UPLIFT.check(step.name, required.uplift, ratio(weight, pressure), weight, pressure)
    if isinstance(required, StagedFactors):
        yield from _heave(step, profile, toe, required.heave)


def _seepage(
    step: Step, profile: Profile, toe: float, against_boiling: float, against_piping: float
) -> Iterator[Check]:
    dig = step.front.surface
    head = default(step.behind.water, -inf) - max(default(step.front.water, -inf), dig)
    if head > 0 and base.seeps(profile.front, dig, toe):
        boiling = base.boiling(profile.front, dig, toe, head, profile.water_unit_weight)
        piping = base.piping(dig - toe, head)
        yield base.BOILING.check(step.name, against_boiling, boiling.factor, boiling.weight, boiling.water_pressure)
        yield base.PIPING.check(step.name, against_piping, piping.factor, piping.creep_length, piping.head)


def _caps(step: Step, profile: Profile, toe: float) -> Iterator[tuple[float, float]]:
    """The total weight on each permeable layer under clay, and the pore pressure in it if there is any.

    That is the higher of the two sides', unless the wall reaches clay below the layer and so cuts it off.
    """
    front, caps = step.front, set(base.caps(profile.front))
    if not caps:
        return
    seal = min([top for each, top, _ in cut(profile.front, front.surface, toe + NOISE) if each.clayey], default=inf)
    weight = _free_water(front)
    for stratum, top, level in cut(profile.front, front.surface, min(caps)):
        weight += profile.total_weight([stratum], top, level, front.water)
        if level in caps and level <= front.surface - THINNEST_CAP + NOISE:
            feeding = [front] if seal < level else [front, step.behind]
            if (pressure := max([_pore_pressure(face, level) for face in feeding])) > 0:
                yield weight, pressure


def _free_water(face: Face) -> float:
    """The weight of any water that stands on the surface."""
    return hydrostatic(face.water, face.water_unit_weight, face.surface).above(face.surface)


def _pore_pressure(face: Face, level: float) -> float:
    """Just below a level."""
    excess = face.excess.below(level) if face.excess and level <= face.surface else 0.0
    return hydrostatic(face.water, face.water_unit_weight, level).above(level) + excess


def _heave(step: Step, profile: Profile, toe: float, required: float) -> Iterator[Check]:
    """About the lowest support above the dig. A load on the floor holds it down, but adds no strength."""
    behind, front = step.behind, step.front
    pivot = min([min(each.level, behind.surface) for each in step.supports if each.level > front.surface], default=-inf)
    if pivot > front.surface and base.has_clayey(profile.front, front.surface, toe + NOISE):
        load = behind.surcharge + _free_water(behind) - front.surcharge - _free_water(front)
        columns = Column(profile.behind, behind, toe), Column(profile.front, replace(front, surcharge=0.0), toe)
        found = base.heave(*columns, step.loads, load, pivot, toe)
        yield base.HEAVE.check(step.name, required, found.factor, found.resisting_moment, found.driving_moment)


def front_heave(request: BracedExcavation, profile: Profile, toe: float) -> list[Check]:
    """The braced method bears Terzaghi's block on the soil behind. Where that in front differs, it can give way too."""
    if profile.front is profile.behind:
        return []
    final = Dig(Pit(request, profile, WallMember(request.wall), toe), request.excavation_level)
    block = Floor(final, profile.front).block_heave(toe)
    return [FRONT_HEAVE.check("final", 1.0, block.factor, block.resisting_force, block.driving_force)] if block else []
