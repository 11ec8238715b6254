"""A braced excavation over all its stages: the length, the forces, the props and the checks."""

from collections.abc import Iterator, Sequence

from msgspec.structs import asdict

from earthwall.beams.chang import beta_of
from earthwall.members.catalogue import H_SHAPES
from earthwall.members.props import design_strut, design_wale
from earthwall.members.wall import WallMember, largest
from earthwall.schema.braced import BracedExcavation, Prop
from earthwall.schema.braced_result import BracedResult, BracedStage, BracedWallResult, PropResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.soil.profile import Profile
from earthwall.soil.subgrade import lowest_modulus
from earthwall.walls.braced.envelope import Envelope, described
from earthwall.walls.braced.floor import Floor, uplift_checks
from earthwall.walls.braced.pit import Dig, Pit
from earthwall.walls.braced.stages import (
    SHALLOWEST_SUPPORT,
    Propped,
    last_removal,
    removal,
    removal_spans,
    self_standing,
)
from earthwall.walls.braced.warnings import warnings_of
from earthwall.walls.embedded import chosen_length, embedment_check, embedment_rule, shared_warnings
from earthwall.walls.slip import asked_slip

SELF_STANDING = embedment_rule("Chang (1937): 2.5/β below the dig, as Japanese practice for temporary walls has it")
PROPPED = embedment_rule("Moments about the lowest row, as a Thai braced-excavation calculation sheet takes them")


def calculate(request: BracedExcavation) -> BracedResult:
    profile, wall, dig = Profile(request.ground), WallMember(request.wall), request.excavation_level
    pit, first, propped = _digs(request, profile, wall)
    floor = Floor(propped[-1].dig)
    required = largest([first.required_length, *[each.required_length(each.balance_depth) for each in propped]])
    required = required and floor.lengthened(required)
    length = chosen_length(request, required, dig)
    toe = pit.top - length

    envelopes = [Envelope(each.dig, filled(request.apparent_pressure.add_water)) for each in propped]
    stages = [first, *[each.result(envelope, toe) for each, envelope in zip(propped, envelopes, strict=True)]]
    removal_moment = None
    for name, rows, backfill in _removals(request.props):
        if rows:
            stages.append(removal(name, pit, envelopes[-1], rows, backfill))
        else:
            stage, removal_moment = last_removal(name, propped[-1].dig, backfill)
            stages.append(stage)
    designed = BracedWallResult(
        **asdict(wall.result(length, required, stages)),
        moment_with_water=_moment_with_water(pit, propped, stages, toe),
        length_hydrostatic=largest([_hydrostatic_length(each) for each in propped]),
        removal_moment=removal_moment,
    )

    base, base_checks = floor.result(toe)
    props, prop_checks = _props(request.props, stages)
    slip_checks, circle = asked_slip(request, toe)
    sections = (member.section for prop in request.props for member in (prop.wale, prop.strut) if member)
    entries = [H_SHAPES.get(section) for section in sections if isinstance(section, str)]
    return BracedResult(
        name=request.name,
        units=request.units,
        load_model=described(request.apparent_pressure),
        checks=[*_stage_checks(pit, stages, length), *base_checks, *prop_checks, *slip_checks],
        warnings=shared_warnings(request, profile, dig, *entries) + warnings_of(floor, propped, designed, props),
        quantities=wall.quantities(length, _steel_volume(request, props)),
        slip_circle=circle,
        wall=designed,
        stages=stages,
        props=props,
        base=base,
        input=request,
    )


def _digs(request: BracedExcavation, profile: Profile, wall: WallMember) -> tuple[Pit, BracedStage, list[Propped]]:
    """The self-standing stage, and each later dig with the rows then in place."""
    rows, final, stiffness = request.props, request.excavation_level, filled(wall.stiffness)
    modulus = lowest_modulus(profile.front, rows[0].dig_level, stiffness)
    pit = Pit(request, profile, wall, final - max(1 / beta_of(modulus, stiffness), SHALLOWEST_SUPPORT))
    propped = [Propped(f"excavation_{k + 1}", Dig(pit, rows[k].dig_level), rows[:k]) for k in range(1, len(rows))]
    propped.append(Propped("final", Dig(pit, final), rows))
    return pit, self_standing(Dig(pit, rows[0].dig_level), modulus), propped


def _removals(props: Sequence[Prop]) -> Iterator[tuple[str, Sequence[Prop], float]]:
    """From the lowest row up: the stage's name, the rows that remain, and the backfill."""
    for count, prop in enumerate(reversed(props), 1):
        if prop.backfill_level is not None:
            yield f"removal_{count}", props[:-count], prop.backfill_level


def _moment_with_water(pit: Pit, propped: Sequence[Propped], stages: Sequence[BracedStage], toe: float) -> float:
    request = pit.request
    if request.apparent_pressure.add_water or request.water_behind is None:
        return max(stage.moment for stage in stages)
    envelopes = [Envelope(each.dig, True) for each in propped]
    spans = [each.spans(envelope, toe) for each, envelope in zip(propped, envelopes, strict=True)]
    spans += [removal_spans(pit, envelopes[-1], rows, level) for _, rows, level in _removals(request.props) if rows]
    return max(*[each.moment for each in spans], *[stage.moment for stage in stages if stage.spans is None])


def _hydrostatic_length(stage: Propped) -> float | None:
    differs = stage.linear and stage.dig.head
    return stage.required_length(
        stage.dig.balance_depth(stage.rows[-1].level, False) if differs else stage.balance_depth
    )


def _stage_checks(pit: Pit, stages: Sequence[BracedStage], length: float) -> Iterator[Check]:
    for stage in stages:
        if stage.support_depth is not None:
            rule = PROPPED if stage.supports else SELF_STANDING
            yield embedment_check(rule, stage.name, stage.required_length, stage.embedment, length)
            yield from uplift_checks(pit, stage.name, stage.excavation_level)
        yield from pit.wall.checks(stage.name, stage, pit.request.max_deflection)


def _props(props: Sequence[Prop], stages: Sequence[BracedStage]) -> tuple[list[PropResult], list[Check]]:
    results, checks = [], []
    for index, prop in enumerate(props):
        loads = [stage.supports[index] for stage in stages if index < len(stage.supports)]
        reaction, by_beam = (
            max(0.0, *[each.reaction for each in loads]),
            max(0.0, *[each.beam_reaction for each in loads]),
        )
        wale, wale_checks = design_wale(prop.name, prop.wale, reaction)
        strut, strut_checks = design_strut(prop.name, prop.strut, reaction)
        results.append(PropResult(name=prop.name, reaction=reaction, beam_reaction=by_beam, wale=wale, strut=strut))
        checks += wale_checks + strut_checks
    return results, checks


def _steel_volume(request: BracedExcavation, props: Sequence[PropResult]) -> float:
    """On each length of wall: the wales, and half of each strut, which the opposite wall shares."""
    volume = sum([prop.wale.section.area for prop in props if prop.wale], 0.0)
    for given, prop in zip(request.props, props, strict=True):
        if given.strut and prop.strut:
            span = request.excavation_width or filled(given.strut.length)
            volume += prop.strut.section.area * span / 2 / filled(given.strut.spacing)
    return volume
