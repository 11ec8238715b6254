"""The tie rod, wale and anchor pile of an anchored wall. `pull` is the horizontal force in one rod."""

from math import cos, pi, radians

from earthwall.beams.chang import LongPile
from earthwall.checks import Rule
from earthwall.members.sections import wale_section
from earthwall.members.wall import product, quotient
from earthwall.schema.result import Check
from earthwall.schema.sheet_pile import AnchorPile, Tie, TieWale
from earthwall.schema.sheet_pile_result import AnchorPileResult, WaleForces
from earthwall.schema.units import FORCE, LENGTH, MOMENT, RATIO, SECTION_MODULUS, SIZE, STRESS

PRACTICE = "Japanese river and port practice, as a revetment calculation sheet applies it"
TIE_ROD = Rule(
    "tie_rod",
    "T / (π/4·(d − 2·t)²) ≤ k·σ_a",
    PRACTICE,
    STRESS,
    {"T": FORCE, "d": SIZE, "t": SIZE, "k": RATIO, "σ_a": STRESS},
)
WALE_BENDING = Rule(
    "wale_bending",
    "T·s / (n·Z) ≤ k·σ_a",
    PRACTICE,
    STRESS,
    {"T": FORCE, "s": LENGTH, "n": RATIO, "Z": SECTION_MODULUS, "k": RATIO, "σ_a": STRESS},
)
ANCHOR_BY_STRESS = Rule(
    "anchor_moment",
    "M ≤ k·σ_a·Z",
    "Chang (1937)",
    MOMENT,
    {"M": MOMENT, "k": RATIO, "σ_a": STRESS, "Z": SECTION_MODULUS},
)
ANCHOR_GIVEN = Rule("anchor_moment", "M ≤ M_a", "Chang (1937)", MOMENT, {"M": MOMENT, "M_a": MOMENT})


def pull_of(tie: Tie, reaction: float | None) -> float | None:
    """A rod cannot push."""
    return None if reaction is None else max(0.0, reaction) * tie.spacing


def rod_area(diameter: float) -> float:
    return pi / 4 * diameter**2


def design_rod(case: str, tie: Tie, pull: float | None, stress_factor: float) -> tuple[float | None, Check]:
    """The tension in a rod, and the check of its stress after corrosion."""
    force = quotient(pull, cos(radians(tie.angle)))
    stress = quotient(force, tie.diameter and rod_area(tie.diameter - 2 * tie.corrosion))
    terms = force, tie.diameter, tie.corrosion, stress_factor, tie.allowable_stress
    return force, TIE_ROD.check(case, stress, product(stress_factor, tie.allowable_stress), *terms)


def design_tie_wale(
    case: str, wale: TieWale, tie: Tie, pull: float | None, stress_factor: float
) -> tuple[WaleForces | None, Check]:
    modulus, allowable = wale_section(wale.section).section_modulus, wale.allowable_bending_stress
    moment = product(pull, tie.spacing / wale.moment_divisor)
    forces = None if moment is None else WaleForces(moment, moment / modulus)
    terms = pull, tie.spacing, wale.moment_divisor, modulus, stress_factor, allowable
    return forces, WALE_BENDING.check(case, quotient(moment, modulus), product(stress_factor, allowable), *terms)


def loaded_pile(pile: AnchorPile, designed: AnchorPileResult, pull: float) -> LongPile:
    """The anchor pile as a long pile whose head, and the ground, are at the tie."""
    return LongPile(designed.beta, designed.elastic_modulus * pile.inertia, pull)


def anchor_moment_check(case: str, pile: AnchorPile, moment: float | None, stress_factor: float) -> Check:
    stress = pile.allowable_bending_stress
    if stress is None:
        return ANCHOR_GIVEN.check(case, moment, pile.allowable_moment, moment, pile.allowable_moment)
    limit = product(stress_factor, stress, pile.section_modulus)
    return ANCHOR_BY_STRESS.check(case, moment, limit, moment, stress_factor, stress, pile.section_modulus)
