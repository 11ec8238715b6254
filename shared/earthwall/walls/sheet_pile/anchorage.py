"""What holds an anchored wall's tie: the rod, the wale, and the anchor pile with its distance from the wall."""

from collections.abc import Sequence
from math import pi
from typing import TypeVar

from msgspec.structs import replace

from earthwall.beams.chang import beta_of
from earthwall.checks import Rule
from earthwall.members.anchorage import (
    PRACTICE,
    anchor_moment_check,
    design_rod,
    design_tie_wale,
    loaded_pile,
    pull_of,
    rod_area,
)
from earthwall.members.sections import wale_section
from earthwall.members.wall import WallMember
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.schema.sheet_pile import AnchoredSheetPile, AnchorPile
from earthwall.schema.sheet_pile_result import AnchoredCase, AnchorPileResult
from earthwall.schema.units import DEFLECTION, FORCE, INERTIA, INVERSE_LENGTH, LENGTH, STRESS
from earthwall.soil.pressure import Column
from earthwall.soil.profile import subgrade_modulus
from earthwall.soil.slip_planes import plane_width
from earthwall.soil.subgrade import mean_modulus
from earthwall.walls.embedded import round_up
from earthwall.walls.sheet_pile.pressures import Pressures

A = TypeVar("A", bound=AnchoredCase)
MOVEMENT = Rule(
    "anchor_deflection",
    "T / (2·E·I·β³) ≤ δ_a",
    "Chang (1937)",
    DEFLECTION,
    {"T": FORCE, "E": STRESS, "I": INERTIA, "β": INVERSE_LENGTH, "δ_a": DEFLECTION},
)
DISTANCE = Rule("anchor_distance", "b_a + b_p ≤ d", PRACTICE, LENGTH, dict.fromkeys(("b_a", "b_p", "d"), LENGTH))
PILE_LENGTH = Rule("anchor_length", "h + π/β ≤ L", PRACTICE, LENGTH, {"h": LENGTH, "β": INVERSE_LENGTH, "L": LENGTH})


class Anchorage:
    def __init__(self, request: AnchoredSheetPile, wall: WallMember, cases: Sequence[Pressures]) -> None:
        self.request = request
        self.wale = wale_section(request.wale.section) if request.wale else None
        self.pile: AnchorPileResult | None = None
        if (pile := request.anchor_pile) is None:
            return
        tie, units = request.tie.level, request.units
        elastic_modulus = pile.elastic_modulus or filled(filled(wall.section).elastic_modulus)
        stiffness = elastic_modulus * pile.inertia / pile.width
        modulus = subgrade_modulus(pile.subgrade_modulus, pile.spt_n) or mean_modulus(
            cases[0].profile.behind, tie, stiffness
        )
        beta = beta_of(modulus, stiffness)
        self._widths = [_wedges(pressures, pile, tie, beta) for pressures in cases]
        length, distance = filled(pile.top) - tie + pi / beta, max(map(sum, self._widths))
        self.pile = AnchorPileResult(
            subgrade_modulus=modulus,
            elastic_modulus=elastic_modulus,
            beta=beta,
            embedment=pi / beta,
            required_length=length,
            length=pile.length or round_up(length, units),
            required_distance=distance,
            distance=pile.distance or round_up(distance, units),
        )

    def design(self, index: int, result: A) -> tuple[A, list[Check]]:
        """One case's result with the forces in its anchorage, and their checks."""
        request, case = self.request, self.request.cases[index]
        tie, factor = request.tie, filled(case.stress_factor)
        pull = pull_of(tie, result.tie_reaction)
        force, rod = design_rod(case.name, tie, pull, factor)
        result, checks = replace(result, tie_force=force, tie_stress=rod.demand), [rod]
        if request.wale:
            forces, check = design_tie_wale(case.name, request.wale, tie, pull, factor)
            result, checks = replace(result, wale=forces), [rod, check]
        if (given := request.anchor_pile) is None or (pile := self.pile) is None:
            return result, checks
        loaded = None if pull is None else loaded_pile(given, pile, pull)
        moment, shift = (loaded.peak_moment()[0], loaded.shift) if loaded else (None, None)
        active, passive = self._widths[index]
        terms = pull, pile.elastic_modulus, given.inertia, pile.beta, case.max_deflection
        above = pile.required_length - pile.embedment
        checks += [
            anchor_moment_check(case.name, given, moment, factor),
            MOVEMENT.check(case.name, shift, case.max_deflection, *terms),
            DISTANCE.check(case.name, active + passive, pile.distance, active, passive, pile.distance),
            PILE_LENGTH.check(case.name, pile.required_length, pile.length, above, pile.beta, pile.length),
        ]
        widths = {"active_width": active, "passive_width": passive, "anchor_distance": active + passive}
        return replace(result, anchor_moment=moment, anchor_deflection=shift, **widths), checks

    def steel_volume(self) -> float:
        """Of the wale and the rods on each length of wall, as far as their sizes are known."""
        tie = self.request.tie
        rods = rod_area(tie.diameter) * self.pile.distance / tie.spacing if tie.diameter and self.pile else 0.0
        return rods + ((self.wale and self.wale.area) or 0.0)


def _wedges(pressures: Pressures, pile: AnchorPile, tie: float, beta: float) -> tuple[float, float]:
    """The widths at the tie of the wall's active wedge from the bed, and of the pile's passive one from π/3β down."""
    strata, foot = pressures.profile.behind, tie - pi / (3 * beta)
    if pile.friction_angle:
        strata = [replace(each, friction_angle=pile.friction_angle, wall_friction=0.0) for each in strata]
    column = Column(strata, pressures.behind.face, min(foot, pressures.dig))
    active = plane_width(column, tie, pressures.dig, pressures.pointer)
    return active, plane_width(column, tie, foot, pressures.pointer, passive=True)
