"""The springs' forces put through the method's own member checks, and the wall's movement."""

from collections.abc import Iterator, Sequence
from dataclasses import replace as replace_rule
from typing import TypeVar

from msgspec.structs import replace

from earthwall.checks import Rule
from earthwall.members import anchorage
from earthwall.members.props import design_strut, design_wale
from earthwall.members.wall import WallMember
from earthwall.safeguards.embedded.situations import NEAR_YIELD, Situation
from earthwall.safeguards.embedded.trial import Trial
from earthwall.schema.braced import BracedExcavation, Member
from earthwall.schema.embedded_result import CrossCheck, EmbeddedResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check, Term
from earthwall.schema.sheet_pile import AnchoredSheetPile, AnchorPile, SheetPile
from earthwall.schema.sheet_pile_result import AnchoredResult, AnchorPileResult
from earthwall.schema.units import DEFLECTION, FORCE, LENGTH, PRESSURE
from earthwall.soil.profile import Strata, cut
from earthwall.walls.staged.analysis import Equilibrium

M = TypeVar("M", bound=Member)

GROSS_MOVEMENT = 0.05  # of the height from the wall's top to the deepest dig
MOVEMENT = Rule(
    "deflection",
    f"δ ≤ {GROSS_MOVEMENT}·H",
    "A bound on gross movement",
    DEFLECTION,
    {"δ": DEFLECTION, "H": LENGTH, "δ_a": DEFLECTION},
)
MOVEMENT_GIVEN = replace_rule(MOVEMENT, formula="δ ≤ 2·δ_a", source="Twice the max_deflection given")


def spring_checks(
    trial: Trial, result: EmbeddedResult, wall: WallMember, found: Sequence[Equilibrium | None], peaks: CrossCheck
) -> list[Check]:
    """In each situation that stands, those checks whose limit is known."""
    request, checks = trial.request, list[Check]()
    height = trial.top - min(situation.step.front.surface for situation in trial.situations)
    for situation, springs in zip(trial.situations, found, strict=True):
        if springs is None:
            continue
        name, factor = situation.step.name, situation.stress_factor
        checks += wall.moment_check(name, springs.moment, factor), wall.shear_check(name, springs.shear, factor)
        if not situation.step.behind.kh:
            checks += _movement(situation, springs.deflection, height)
        if isinstance(request, AnchoredSheetPile) and isinstance(result, AnchoredResult):
            reaction = springs.supports[0].reaction
            checks += _anchorage(request, result.anchor_pile, trial.profile.behind, situation, reaction)
    if isinstance(request, BracedExcavation):
        checks += _props(request, peaks)
    known = [check for check in checks if check.status != "not_checked"]
    return [replace(check, id=f"spring_{check.id}", source=f"On springs. {check.source}") for check in known]


def _movement(situation: Situation, deflection: float, height: float) -> list[Check]:
    """Both limits that there are; the worse check is the one kept."""
    name, given = situation.step.name, situation.max_deflection
    checks = [MOVEMENT.check(name, deflection, GROSS_MOVEMENT * height, deflection, height)] if height > 0 else []
    return [*checks, MOVEMENT_GIVEN.check(name, deflection, given and 2 * given, deflection, None, given)]


def _props(request: BracedExcavation, peaks: CrossCheck) -> Iterator[Check]:
    reactions = {support.name: support.reaction for support in peaks.supports}
    for prop in request.props:
        if (reaction := reactions[prop.name]) is not None:
            yield from design_wale(prop.name, near_yield(prop.wale), reaction)[1]
            yield from design_strut(prop.name, near_yield(prop.strut), reaction)[1]


def near_yield(member: M | None) -> M | None:
    return member and replace(member, stress_factor=max(NEAR_YIELD, member.stress_factor))


def _anchorage(
    request: AnchoredSheetPile, designed: AnchorPileResult | None, strata: Strata, situation: Situation, reaction: float
) -> Iterator[Check]:
    name, factor, tie = situation.step.name, situation.stress_factor, request.tie
    pull = filled(anchorage.pull_of(tie, reaction))
    yield anchorage.design_rod(name, tie, pull, factor)[1]
    if request.wale:
        yield anchorage.design_tie_wale(name, request.wale, tie, pull, factor)[1]
    if (pile := request.anchor_pile) and designed:
        yield anchorage.anchor_moment_check(
            name, pile, anchorage.loaded_pile(pile, designed, pull).peak_moment()[0], factor
        )
        if cohesion := _clay_around(strata, tie.level, 1 / designed.beta):
            yield _pile_in_clay(name, pile, pull, cohesion, factor)


def _clay_around(strata: Strata, level: float, depth: float) -> float | None:
    """The mean cohesion of the clayey soil within a depth below a level, if that is most of the soil there."""
    clays = [(each.cohesion, top - bottom) for each, top, bottom in cut(strata, level, level - depth) if each.clayey]
    thickness = sum([each for _, each in clays])
    return sum([cohesion * each for cohesion, each in clays]) / thickness if thickness > depth / 2 else None


def _pile_in_clay(case: str, pile: AnchorPile, pull: float, cohesion: float, stress_factor: float) -> Check:
    """Clay gives way round a pile long before a linear spring would. Source: Broms (1964)."""
    moment = pull * (1.5 * pile.width + pull / (18 * cohesion * pile.width))
    check = anchorage.anchor_moment_check(case, pile, moment, stress_factor)
    terms = [Term("T", pull, FORCE.name), Term("B", pile.width, LENGTH.name), Term("c", cohesion, PRESSURE.name)]
    formula = f"M = T·(1.5·B + T/(18·c·B)); {check.formula}"
    return replace(check, formula=formula, source="Broms (1964), a free-headed pile in clay", terms=terms + check.terms)


def missing_anchorage(request: SheetPile | BracedExcavation) -> Iterator[Check]:
    """An anchored wall's method is silent on a member that is not given. An inclined tie needs no anchor pile."""
    if isinstance(request, AnchoredSheetPile):
        case = request.cases[0].name
        if request.wale is None:
            yield anchorage.WALE_BENDING.check(case, None, None)
        if request.anchor_pile is None and not request.tie.angle:
            yield anchorage.ANCHOR_GIVEN.check(case, None, None)
