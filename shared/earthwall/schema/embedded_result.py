"""The parts of a result that the embedded walls share. Forces and movements are positive toward the front."""

from typing import Annotated

from earthwall.schema.embedded import SheetSection
from earthwall.schema.result import BaseResult, Output
from earthwall.schema.units import (
    DEFLECTION,
    FORCE_PER_LENGTH,
    LENGTH,
    LEVEL,
    MOMENT_PER_LENGTH,
    PRESSURE,
    RATIO,
    RIGIDITY_PER_LENGTH,
    SECTION_MODULUS_PER_LENGTH,
    STRESS,
    text,
)

PeakMoment = Annotated[float, MOMENT_PER_LENGTH("The largest bending moment, as a magnitude.")]
PeakShear = Annotated[float, FORCE_PER_LENGTH("The largest shear, as a magnitude.")]
PeakDeflection = Annotated[float, DEFLECTION("The largest deflection, as a magnitude.")]
BendingStress = Annotated[float, STRESS("The largest bending stress.")]
MomentLevel = Annotated[float, LEVEL("Where the largest moment acts.")]
RequiredLength = Annotated[float, LENGTH("The length required from the wall's top; null if no depth balances.")]
Embedment = Annotated[float, LENGTH("The depth required below the dig.")]


class Diagrams(Output, frozen=True, kw_only=True, omit_defaults=True):
    """Equally long lists, top down. A level appears twice where a value jumps; a method leaves out what it lacks."""

    level: Annotated[list[float], LEVEL("The level of each point.")]
    pressure_behind: Annotated[list[float], PRESSURE("The springs' effective pressure behind.")] | None = None
    pressure_front: Annotated[list[float], PRESSURE("The springs' effective pressure in front.")] | None = None
    active: Annotated[list[float], PRESSURE("The active pressure behind.")] | None = None
    passive: Annotated[list[float], PRESSURE("The passive pressure in front, as a magnitude.")] | None = None
    water: Annotated[list[float], PRESSURE("The water behind, less that in front, plus any hydrodynamic.")] | None = (
        None
    )
    loads: Annotated[list[float], PRESSURE("From strip and line loads and wall pressures.")] | None = None
    net: Annotated[list[float], PRESSURE("The net pressure on the wall.")]
    shear: Annotated[list[float], FORCE_PER_LENGTH("The sum of the forces above.")]
    moment: Annotated[list[float], MOMENT_PER_LENGTH("Their moment: positive with the back face in tension.")]
    deflection: Annotated[list[float], DEFLECTION("The wall's movement.")] | None = None


class PressureRow(Output, frozen=True, gc=False):
    """The limit pressure on one face, over a slice of one stratum that is all dry or all under water."""

    layer: Annotated[str, text("The stratum's name.")]
    top: Annotated[float, LEVEL("The slice's top.")]
    bottom: Annotated[float, LEVEL("Its bottom.")]
    coefficient: Annotated[float, RATIO("Ka behind, Kp in front.")]
    cohesion: Annotated[float, PRESSURE("c.")]
    stress: Annotated[tuple[float, float], PRESSURE("The effective vertical stress with surcharge, top and bottom.")]
    pressure: Annotated[tuple[float, float], PRESSURE("The active or passive pressure, top and bottom.")]
    water: Annotated[tuple[float, float], PRESSURE("The hydrostatic pressure, top and bottom.")]


class PressureTables(Output, frozen=True):
    """How the limit pressures of a case or stage come about."""

    active: Annotated[list[PressureRow], text("Behind the wall, top down.")]
    passive: Annotated[list[PressureRow], text("In front of it, top down.")]


class WallResult(Output, frozen=True, kw_only=True):
    """The wall as designed, with its peak forces over all cases or stages."""

    section: Annotated[SheetSection, text("The section that the result is worked with.")] | None
    bending_stiffness: Annotated[float, RIGIDITY_PER_LENGTH("EI, after the joints and corrosion.")] | None
    effective_modulus: Annotated[float, SECTION_MODULUS_PER_LENGTH("Z, after the joints and corrosion.")] | None
    required_length: RequiredLength | None
    length: Annotated[float, LENGTH("The wall's length.")]
    top: Annotated[float, LEVEL("The level of its head.")]
    toe_level: Annotated[float, LEVEL("The level of its toe.")]
    moment: PeakMoment | None
    shear: PeakShear | None
    deflection: PeakDeflection | None
    bending_stress: BendingStress | None
    shear_stress: Annotated[float, STRESS("The largest shear stress.")] | None


class CrossCheckSupport(Output, frozen=True):
    """One row of supports, on springs and by the hand method."""

    name: Annotated[str, text("The row's name, or `tie`.")]
    reaction: Annotated[float, FORCE_PER_LENGTH("On springs.")] | None
    hand_reaction: Annotated[float, FORCE_PER_LENGTH("By the hand method.")] | None


class Comparison(Output, frozen=True, kw_only=True):
    moment: Annotated[float, MOMENT_PER_LENGTH("The peak moment on springs.")] | None
    hand_moment: Annotated[float, MOMENT_PER_LENGTH("The peak moment by the hand method.")] | None
    deflection: Annotated[float, DEFLECTION("The peak deflection on springs.")] | None
    hand_deflection: Annotated[float, DEFLECTION("The peak deflection by the hand method.")] | None
    supports: Annotated[list[CrossCheckSupport], text("The supports' reactions.")]


class CrossCheckStage(Comparison, frozen=True, kw_only=True):
    """One stage or case both ways. The springs have no values in a stage that collapses, or after it."""

    name: Annotated[str, text("The stage's or case's name.")]
    stability_factor: Annotated[float, RATIO("Resisting over driving work as the wall turns as a rigid body.")] | None
    diagrams: Annotated[Diagrams, text("On springs.")] | None


class CrossCheck(Comparison, frozen=True, kw_only=True):
    """The wall on elasto-plastic springs beside the hand method: the largest values, and each stage's."""

    stages: Annotated[list[CrossCheckStage], text("One for each stage or case of the method.")]


class EmbeddedResult(BaseResult, frozen=True, kw_only=True):
    load_model: Annotated[str, text("The pressure diagram that the forces come from, and its source.")]
    wall: Annotated[WallResult, text("The wall as designed.")]
    cross_check: Annotated[CrossCheck, text("The safeguards' spring analysis of a hand method.")] | None = None
