"""Where the conventional method for a braced excavation may be unsafe for the pit at hand, with the stricter number."""

from collections.abc import Iterator, Sequence

from earthwall.beams.load import NOISE
from earthwall.members.props import is_slender
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.braced_result import BracedWallResult, PropResult
from earthwall.schema.request import filled
from earthwall.schema.result import Notice
from earthwall.schema.units import FORCE_PER_LENGTH, LENGTH, MOMENT_PER_LENGTH
from earthwall.walls.braced.floor import Floor
from earthwall.walls.braced.pit import holds
from earthwall.walls.braced.stages import Propped

NOTABLE = 1.05  # a stricter number is worth a warning when it is this many times the method's
DEEP = 10.0  # m


def warnings_of(
    floor: Floor, stages: Sequence[Propped], wall: BracedWallResult, props: Sequence[PropResult]
) -> list[Notice]:
    return [*_rows(floor.request, props), *_moments(floor.request, wall), *_depths(floor, stages, wall)]


def _rows(request: BracedExcavation, props: Sequence[PropResult]) -> Iterator[Notice]:
    def show(reaction: float) -> str:
        return FORCE_PER_LENGTH.show(reaction, request.units)

    if low := [prop for prop in props if prop.beam_reaction > NOTABLE * prop.reaction + NOISE]:
        rows = "; ".join(f"{prop.name} {show(prop.beam_reaction)}, not {show(prop.reaction)}" for prop in low)
        yield Notice(
            "overhang_ignored",
            f'As a beam the wall loads the props more than they are designed for: {rows}. Set reaction_method "beam".',
        )
    if kept := [prop.name for prop in request.props if prop.backfill_level is None]:
        yield Notice("removal_not_checked", f"Taking out {', '.join(kept)} is not checked: give a backfill_level.")
    slender = [
        f"the {kind} of {prop.name}"
        for given, prop in zip(request.props, props, strict=True)
        for kind, member, found in (("wale", given.wale, prop.wale), ("strut", given.strut, prop.strut))
        if member and found and is_slender(member, found)
    ]
    if slender:
        yield Notice(
            "slender_member",
            f"The slenderness is over 200, or the flange too thin for these rules, in {', '.join(slender)}.",
        )


def _moments(request: BracedExcavation, wall: BracedWallResult) -> Iterator[Notice]:
    def against(stricter: float) -> str:
        shown, used = (MOMENT_PER_LENGTH.show(each, request.units) for each in (stricter, filled(wall.moment)))
        return f"{shown}, against the {used} that the wall is checked for"

    notable = NOTABLE * filled(wall.moment) + NOISE
    if wall.moment_with_water > notable:
        yield Notice(
            "water_ignored",
            f"With the water behind added to the envelope the moment is {against(wall.moment_with_water)}. "
            "Set apparent_pressure.add_water.",
        )
    if wall.removal_moment and wall.removal_moment > notable:
        yield Notice(
            "removal_underestimated",
            f"With the top row out, the soil and water give a moment of {against(wall.removal_moment)}. "
            "Backfill higher before it comes out.",
        )


def _depths(floor: Floor, stages: Sequence[Propped], wall: BracedWallResult) -> Iterator[Notice]:
    units, toe, needed = floor.request.units, wall.toe_level, wall.length_hydrostatic
    if stages[-1].linear and floor.final.head and (needed is None or needed > wall.length + NOISE):
        found = "no depth balances" if needed is None else f"the wall must be {LENGTH.show(needed, units)} long"
        yield Notice(
            "water_model_optimistic",
            f"The linear water in front counts on seepage round the toe. With hydrostatic water {found}.",
        )
    lost = [
        stage.name
        for stage in stages
        if stage.balance_depth is not None
        and toe <= stage.dig.level - stage.balance_depth + NOISE
        and not holds(stage.dig.balance(stage.rows[-1].level, toe, stage.linear))
    ]
    if lost:
        yield Notice(
            "balance_lost", f"The moments balance above the toe, but no longer at the toe itself, in {', '.join(lost)}."
        )
    if any(needs := floor.needs_width(toe)):
        effects = ("Terzaghi's heave is not checked", "boiling is checked as in a wide pit, which is the safer kind")
        found = " and ".join(effect for effect, applies in zip(effects, needs, strict=True) if applies)
        yield Notice("width_missing", f"Without excavation_width, {found}.")
    if floor.profile.level - floor.dig > DEEP + NOISE:
        yield Notice(
            "deep_excavation",
            f"The dig is over {LENGTH.show(DEEP, units)} deep, past this method's range: confirm it as a staged_wall.",
        )
