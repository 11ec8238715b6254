"""What an engineer should know about a concrete wall beyond its checks."""

from collections.abc import Iterator

from earthwall.members.catalogue import BARS, unverified
from earthwall.schema.concrete import Member
from earthwall.schema.concrete_result import ConcreteSection
from earthwall.schema.result import Notice
from earthwall.schema.units import LENGTH, MOMENT_PER_LENGTH, PRESSURE
from earthwall.walls.concrete.analysis import Analysis, analyse
from earthwall.walls.concrete.model import Model

TALL = 8.0  # m: above this height the guideline asks for an earthquake
_WATCHED = ("heel_root", "heel_mid", "toe_root")


def reversed_members(sections: list[ConcreteSection]) -> list[Member]:
    """Those whose bars lie at the face in compression, in some case."""
    bent = (each.member for each in sections if each.name in _WATCHED for case in each.cases if case.moment < -1e-9)
    return list(dict.fromkeys(bent))


def notices(model: Model, analysis: Analysis) -> Iterator[Notice]:
    request, units = model.request, model.request.units
    if request.thrust_position == "third" and (request.surcharge or model.water_behind):
        yield _thrust_at_third(model, analysis)
    capped = [
        case
        for section in analysis.sections
        if section.name == "heel_root"
        for case in section.cases
        if case.design_moment < case.moment - 1e-9
    ]
    if capped:
        worst = max(capped, key=lambda case: case.moment)
        yield Notice(
            "heel_moment_capped",
            f"The heel's moment is capped at the stem's {MOMENT_PER_LENGTH.show(worst.design_moment, units)}; its own "
            f"loads give {MOMENT_PER_LENGTH.show(worst.moment, units)} at the root in case {worst.name}. "
            "Set cap_heel_moment to false to design for that.",
        )
    if members := reversed_members(analysis.sections):
        message = f"The moment reverses in the {' and the '.join(members)}: the other face needs the same bars."
        yield Notice("moment_reversed", message)
    yield from _about_the_ground(model, analysis)
    if model.wall.height > TALL + 1e-9 and not request.kh:
        yield Notice(
            "seismic_not_checked",
            f"The Japan Road Association asks for a seismic check of a wall over {LENGTH.show(TALL, units)} high: "
            "give kh.",
        )
    yield from unverified(*(BARS.get(bars.name) for bars in model.wall.bars))


def _thrust_at_third(model: Model, analysis: Analysis) -> Notice:
    units, stricter = model.request.units, analyse(model, "centroid")

    def eccentricity(of: Analysis) -> str:
        found = [abs(case.eccentricity) for case in of.cases if not case.short_term and case.eccentricity is not None]
        return LENGTH.show(max(found), units) if found else "unbounded"

    def stem_moment(of: Analysis) -> str:
        return MOMENT_PER_LENGTH.show(of.sections[1].cases[0].moment, units)

    failing = ", ".join(f"{check.id} ({check.case})" for check in stricter.checks if check.status == "fail")
    return Notice(
        "thrust_at_third",
        "The thrust acts at a third of the height, though surcharge and water put it higher. With thrust_position "
        f'"centroid" the static eccentricity is {eccentricity(stricter)}, not {eccentricity(analysis)}, and the '
        f"stem's root moment {stem_moment(stricter)}, not {stem_moment(analysis)}; "
        + (f"these checks then fail: {failing}." if failing else "no check then fails."),
    )


def _about_the_ground(model: Model, analysis: Analysis) -> Iterator[Notice]:
    if fallen := [case.name for case in analysis.cases if not case.contact_width]:
        yield Notice(
            "resultant_outside_base",
            f"The wall does not stand in these cases, since no resultant presses on its base: {', '.join(fallen)}. "
            "Widen the base.",
        )
    unknown = [check for check in analysis.checks if check.id == "bearing" and check.status == "not_checked"]
    if unknown:
        worst = max(unknown, key=lambda check: check.demand or 0.0)
        yield Notice(
            "bearing_not_checked",
            f"The ground must carry {PRESSURE.show(worst.demand or 0.0, model.request.units)} in case {worst.case}. "
            "Give foundation.allowable_bearing, or its friction_angle or cohesion, to check that.",
        )
