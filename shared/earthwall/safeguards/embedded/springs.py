"""A hand method's wall solved again on springs, and the two answers side by side."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from earthwall.beams.springs.iteration import Unsettled
from earthwall.safeguards.embedded.situations import TIE
from earthwall.safeguards.embedded.trial import Trial
from earthwall.schema.braced_result import BracedResult, BracedStage
from earthwall.schema.embedded_result import CrossCheck, CrossCheckStage, CrossCheckSupport, EmbeddedResult
from earthwall.schema.result import Notice
from earthwall.schema.sheet_pile_result import AnchoredCase, AnchoredResult, CantileverResult, CaseResult
from earthwall.schema.units import SUBGRADE_MODULUS
from earthwall.soil.profile import cut
from earthwall.walls.staged.analysis import Analysis, Equilibrium
from earthwall.walls.staged.soil_springs import assumed_modulus, has_springs


def solve(trial: Trial, stiffness: float | None) -> tuple[list[Equilibrium | None], list[str]]:
    """The wall in each situation, None from a collapse on; and the names of those that could not be solved."""
    found: list[Equilibrium | None] = []
    unsolved, model, analysis = [], None, None
    for index, situation in enumerate(trial.situations):
        loading, equilibrium = trial.loading(index), None
        if stiffness and loading.model is not model:
            model, analysis = loading.model, Analysis(loading.model, stiffness)
        # On the very brink a wall can meet a required factor of 1 and yet have no solution.
        if stiffness is None or loading.stability is None or (loading.stability.factor >= 1 and not loading.stands):
            unsolved.append(situation.step.name)
        elif analysis and loading.stands:
            try:
                equilibrium = analysis.advance(loading)
            except Unsettled:
                unsolved.append(situation.step.name)
        if equilibrium is None:
            analysis = None
        found.append(equilibrium)
    return found, unsolved


def moduli_assumed(trial: Trial) -> list[Notice]:
    profile, units = trial.profile, trial.request.units
    strata = [each for side in (profile.behind, profile.front) for each, _, _ in cut(side, inf, trial.toe + 1e-9)]
    moduli = [
        f"{each.name} {SUBGRADE_MODULUS.show(assumed_modulus(each), units)}" for each in strata if not has_springs(each)
    ]
    if not moduli:
        return []
    message = (
        f"The springs of the cross-check take a subgrade modulus from each layer's strength where it has none: "
        f"{', '.join(dict.fromkeys(moduli))}. Give spt_n or subgrade_modulus for a deflection that can be relied on."
    )
    return [Notice("moduli_assumed", message)]


def cross_check(trial: Trial, result: EmbeddedResult, found: Sequence[Equilibrium | None]) -> CrossCheck:
    assert isinstance(result, BracedResult | CantileverResult | AnchoredResult)
    by_hand: Sequence[BracedStage | CaseResult] = result.stages if isinstance(result, BracedResult) else result.cases
    stages = []
    for index, (hand, springs) in enumerate(zip(by_hand, found, strict=True)):
        stability = trial.loading(index).stability
        reactions = {each.name: each.reaction for each in springs.supports} if springs else {}
        stages.append(
            CrossCheckStage(
                name=hand.name,
                stability_factor=stability.factor if stability else None,
                moment=springs.moment if springs else None,
                hand_moment=hand.moment,
                deflection=springs.deflection if springs else None,
                hand_deflection=hand.deflection,
                supports=[CrossCheckSupport(name, reactions.get(name), load) for name, load in _hand_reactions(hand)],
                diagrams=springs.diagrams if springs else None,
            )
        )
    return CrossCheck(
        moment=_largest_known(stage.moment for stage in stages),
        hand_moment=_largest_known(stage.hand_moment for stage in stages),
        deflection=_largest_known(stage.deflection for stage in stages),
        hand_deflection=_largest_known(stage.hand_deflection for stage in stages),
        supports=list(_largest_reactions(stages)),
        stages=stages,
    )


def _hand_reactions(hand: BracedStage | CaseResult) -> list[tuple[str, float | None]]:
    if isinstance(hand, BracedStage):
        return [(row.name, row.reaction) for row in hand.supports]
    return [(TIE, hand.tie_reaction)] if isinstance(hand, AnchoredCase) else []


def _largest_reactions(stages: Sequence[CrossCheckStage]) -> Iterator[CrossCheckSupport]:
    by_name: dict[str, list[CrossCheckSupport]] = {}
    for stage in stages:
        for support in stage.supports:
            by_name.setdefault(support.name, []).append(support)
    for name, states in by_name.items():
        on_springs = _largest_known(state.reaction for state in states)
        yield CrossCheckSupport(name, on_springs, _largest_known(state.hand_reaction for state in states))


def _largest_known(values: Iterable[float | None]) -> float | None:
    return max([value for value in values if value is not None], default=None)
