"""The section of an embedded wall, reduced for its joints and corrosion, and its checks."""

from collections.abc import Sequence
from typing import Protocol

from earthwall.checks import Rule
from earthwall.members.sections import CONCRETE_UNIT_WEIGHT, STEEL_UNIT_WEIGHT, sheet_section
from earthwall.schema.embedded import Wall
from earthwall.schema.embedded_result import WallResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check, Quantities
from earthwall.schema.units import (
    AREA_PER_LENGTH,
    DEFLECTION,
    FORCE_PER_LENGTH,
    MOMENT_PER_LENGTH,
    RATIO,
    SECTION_MODULUS_PER_LENGTH,
    STRESS,
)

ALLOWABLE_STRESS = "Allowable stress design"
MOMENT_BY_STRESS = Rule(
    "wall_moment",
    "M ≤ k·σ_a·Z·η·λ",
    f"{ALLOWABLE_STRESS}, with joint efficiency η, corrosion factor λ and stress factor k",
    MOMENT_PER_LENGTH,
    {"M": MOMENT_PER_LENGTH, "k": RATIO, "σ_a": STRESS, "Z": SECTION_MODULUS_PER_LENGTH, "η": RATIO, "λ": RATIO},
)
MOMENT_GIVEN = Rule(
    "wall_moment",
    "M ≤ M_a·λ",
    "The section's allowable moment, with corrosion factor λ",
    MOMENT_PER_LENGTH,
    {"M": MOMENT_PER_LENGTH, "M_a": MOMENT_PER_LENGTH, "λ": RATIO},
)
SHEAR = Rule(
    "wall_shear",
    "V / (A_w·λ) ≤ k·τ_a",
    ALLOWABLE_STRESS,
    STRESS,
    {"V": FORCE_PER_LENGTH, "A_w": AREA_PER_LENGTH, "λ": RATIO, "k": RATIO, "τ_a": STRESS},
)
MOVEMENT = Rule(
    "wall_deflection", "δ ≤ δ_a", "The max_deflection given", DEFLECTION, {"δ": DEFLECTION, "δ_a": DEFLECTION}
)


class Peaks(Protocol):
    """A case or a stage."""

    @property
    def moment(self) -> float | None: ...
    @property
    def shear(self) -> float | None: ...
    @property
    def deflection(self) -> float | None: ...


def product(*factors: float | None) -> float | None:
    """Unknown if any factor is."""
    total = 1.0
    for factor in factors:
        if factor is None:
            return None
        total *= factor
    return total


def quotient(force: float | None, section: float | None) -> float | None:
    return None if force is None or section is None else force / section


def largest(values: Sequence[float | None]) -> float | None:
    """Unknown if any value is, or if there is none."""
    return None if None in values else max([value or 0.0 for value in values], default=None)


class WallMember:
    """A completed `wall` in kN and m, whose section has been chosen. What the section does not give is None."""

    def __init__(self, wall: Wall) -> None:
        self.wall = wall
        self.section = section = sheet_section(wall.section)
        share = wall.efficiency * wall.corrosion_factor
        self.full_stiffness = product(section.elastic_modulus, section.inertia) if section else None
        self.stiffness = product(self.full_stiffness, share)
        self.section_modulus = product(section.section_modulus, share) if section else None
        self.shear_area = product(section.shear_area, wall.corrosion_factor) if section else None

    def bending_stress(self, moment: float | None) -> float | None:
        return quotient(moment, self.section_modulus)

    def moment_check(self, case: str, moment: float | None, stress_factor: float = 1.0) -> Check:
        wall, section = self.wall, self.section
        if section and section.allowable_moment and not wall.allowable_bending_stress:
            limit = section.allowable_moment * wall.corrosion_factor
            return MOMENT_GIVEN.check(case, moment, limit, moment, section.allowable_moment, wall.corrosion_factor)
        stress, modulus = wall.allowable_bending_stress, section.section_modulus if section else None
        terms = moment, stress_factor, stress, modulus, wall.efficiency, wall.corrosion_factor
        return MOMENT_BY_STRESS.check(case, moment, product(stress_factor, stress, self.section_modulus), *terms)

    def shear_check(self, case: str, shear: float | None, stress_factor: float = 1.0) -> Check:
        stress, area = self.wall.allowable_shear_stress, self.section.shear_area if self.section else None
        terms = shear, area, self.wall.corrosion_factor, stress_factor, stress
        return SHEAR.check(case, quotient(shear, self.shear_area), product(stress_factor, stress), *terms)

    def checks(self, case: str, peaks: Peaks, max_deflection: float | None, stress_factor: float = 1.0) -> list[Check]:
        return [
            self.moment_check(case, peaks.moment, stress_factor),
            self.shear_check(case, peaks.shear, stress_factor),
            MOVEMENT.check(case, peaks.deflection, max_deflection, peaks.deflection, max_deflection),
        ]

    def result(self, length: float, required_length: float | None, cases: Sequence[Peaks]) -> WallResult:
        moment, shear = largest([case.moment for case in cases]), largest([case.shear for case in cases])
        top = filled(self.wall.top)
        return WallResult(
            section=self.section,
            bending_stiffness=self.stiffness,
            effective_modulus=self.section_modulus,
            required_length=required_length,
            length=length,
            top=top,
            toe_level=top - length,
            moment=moment,
            shear=shear,
            deflection=largest([case.deflection for case in cases]),
            bending_stress=self.bending_stress(moment),
            shear_stress=quotient(shear, self.shear_area),
        )

    def quantities(self, length: float, other_steel: float = 0.0) -> Quantities:
        """`other_steel` is the volume of props and ties on each length of wall. Concrete with no area is solid."""
        section = self.section
        concrete = steel = None
        if section and section.material == "concrete":
            concrete, steel = product(section.area or section.depth, length), other_steel
        elif section:
            concrete, steel = 0.0, section.area and section.area * length + other_steel
        return Quantities(
            steel_weight=product(steel, STEEL_UNIT_WEIGHT),
            concrete_volume=concrete,
            concrete_weight=product(concrete, CONCRETE_UNIT_WEIGHT),
        )
