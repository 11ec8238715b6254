"""The result for a concrete wall. x runs from the toe's tip toward the fill, y up from the base's underside."""

from typing import Annotated

from earthwall.schema.concrete import ConcreteWall, Member
from earthwall.schema.result import BaseResult, Output
from earthwall.schema.units import (
    ANGLE,
    AREA_PER_LENGTH,
    FORCE_PER_LENGTH,
    LENGTH,
    LEVEL,
    MOMENT_PER_LENGTH,
    PRESSURE,
    RATIO,
    SIZE,
    STRESS,
    text,
)

CaseName = Annotated[str, text("`loaded`, `unloaded`, `seismic` or `impact`.")]


class DesignedBars(Output, frozen=True, kw_only=True):
    """One member's main bars: at the stem's back, the heel's top or the toe's bottom."""

    member: Annotated[Member, text("The member that they reinforce.")]
    name: Annotated[str, text("The bar's name, such as D13 or #5; for a diameter, Ø16.")]
    diameter: Annotated[float, SIZE("Its nominal diameter.")]
    spacing: Annotated[float, LENGTH("Between bars.")]
    cover_to_centre: Annotated[float, SIZE("From the face to the bars' centre.")]
    steel_area: Annotated[float, AREA_PER_LENGTH("As, at one face.")]
    length: Annotated[float, LENGTH("The length of one bar, as the quantities count it.")]
    both_faces: Annotated[bool, text("True if the moment reverses, so that the other face needs the same bars.")]


class DesignedWall(Output, frozen=True, kw_only=True):
    """The wall as designed, with what automatic sizing chose."""

    height: Annotated[float, LENGTH("H, from the underside of the base.")]
    base_width: Annotated[float, LENGTH("B.")]
    base_level: Annotated[float, LEVEL("The underside of the base, where y is 0.")]
    base_thickness: Annotated[float, LENGTH("Under the stem.")]
    stem_top_thickness: Annotated[float, LENGTH("At the wall's top.")]
    stem_root_thickness: Annotated[float, LENGTH("On the base.")]
    neck_height: Annotated[float, LENGTH("The stem's top part, where both faces are vertical.")]
    front_batter: Annotated[float, LENGTH("How far the front face steps back.")]
    heel_length: Annotated[float, LENGTH("From the stem's back face to the heel's tip.")]
    heel_tip_thickness: Annotated[float, LENGTH("At the heel's tip.")]
    heel_flat_length: Annotated[float, LENGTH("The end of the heel that keeps the tip's thickness.")]
    toe_length: Annotated[float, LENGTH("In front of the stem.")]
    toe_tip_thickness: Annotated[float, LENGTH("At the toe's tip.")]
    bars: Annotated[list[DesignedBars], text("For each member that has them.")]


class Wedge(Output, frozen=True, gc=False):
    """The trial wedge that pushes hardest on a plane."""

    height: Annotated[float, LENGTH("Of the plane, from its foot to the ground.")]
    thrust: Annotated[float, FORCE_PER_LENGTH("P, inclined at back_angle + wall_friction below the horizontal.")]
    slip_angle: Annotated[float, ANGLE("ω, of the slip line above the horizontal.")]
    wall_friction: Annotated[float, ANGLE("δ on the plane.")]
    back_angle: Annotated[float, ANGLE("α, of the plane from the vertical.")]
    weight: Annotated[float, FORCE_PER_LENGTH("W, of the soil and the surcharge on it, less buoyancy.")]
    total_weight: Annotated[float, FORCE_PER_LENGTH("Wt, the same without buoyancy; kh acts on it.")]


class Load(Output, frozen=True, gc=False):
    """One load on the wall and the soil that stands on its heel."""

    name: Annotated[str, text("What it comes from.")]
    vertical: Annotated[float, FORCE_PER_LENGTH("Positive downward.")]
    horizontal: Annotated[float, FORCE_PER_LENGTH("Positive toward the front.")]
    x: Annotated[float, LENGTH("Where the vertical part acts.")]
    y: Annotated[float, LENGTH("Where the horizontal part acts.")]


class StemDiagram(Output, frozen=True):
    """Equally long lists, from the top down to the root."""

    level: Annotated[list[float], LEVEL("The level of each point.")]
    pressure: Annotated[list[float], PRESSURE("The net horizontal load, toward the front.")]
    shear: Annotated[list[float], FORCE_PER_LENGTH("The sum of the forces above.")]
    moment: Annotated[list[float], MOMENT_PER_LENGTH("Positive with the back face in tension.")]


class SlabDiagram(Output, frozen=True):
    """Equally long lists, from the stem's face to the tip. Positive is downward on the heel and upward on the toe."""

    x: Annotated[list[float], LENGTH("From the toe's tip.")]
    pressure: Annotated[list[float], PRESSURE("The net load.")]
    shear: Annotated[list[float], FORCE_PER_LENGTH("The sum of the loads toward the tip.")]
    moment: Annotated[list[float], MOMENT_PER_LENGTH("Their moment, before any cap.")]


class MemberDiagrams(Output, frozen=True):
    """The heel and the toe have none where the wall does not stand."""

    stem: Annotated[StemDiagram, text("The stem.")]
    heel: Annotated[SlabDiagram, text("The heel.")] | None
    toe: Annotated[SlabDiagram, text("The toe, if there is one.")] | None


class ConcreteCase(Output, frozen=True, kw_only=True):
    """The stability of the wall in one load case. What needs a base pressure is null if the wall does not stand."""

    name: CaseName
    short_term: Annotated[bool, text("True for an earthquake or an impact, which have laxer limits.")]
    wedge: Annotated[Wedge, text("On the vertical plane through the heel's tip.")]
    loads: Annotated[list[Load], text("Those that are not nil.")]
    vertical_force: Annotated[float, FORCE_PER_LENGTH("V, the sum of the vertical loads.")]
    horizontal_force: Annotated[float, FORCE_PER_LENGTH("The sum of the horizontal loads.")]
    resisting_moment: Annotated[float, MOMENT_PER_LENGTH("Of the vertical loads, about the toe's tip.")]
    overturning_moment: Annotated[float, MOMENT_PER_LENGTH("Of the horizontal loads, about the toe's tip.")]
    resultant_from_toe: Annotated[float, LENGTH("d, where the resultant meets the base.")] | None
    eccentricity: Annotated[float, LENGTH("e = B/2 − d, positive toward the toe.")] | None
    effective_width: Annotated[float, LENGTH("B′ = B − 2|e|.")]
    contact_width: Annotated[float, LENGTH("The part of the base that presses on the ground.")] | None
    overturning_factor: Annotated[float, RATIO("Resisting over overturning moment.")]
    sliding_factor: Annotated[float, RATIO("Friction and adhesion over the horizontal force.")]
    toe_pressure: Annotated[float, PRESSURE("On the ground under the toe's tip.")] | None
    heel_pressure: Annotated[float, PRESSURE("On the ground under the heel's tip.")] | None
    ultimate_bearing: Annotated[float, PRESSURE("qu; null unless the foundation has a φ or a c.")] | None
    diagrams: Annotated[MemberDiagrams, text("Load, shear and moment along each member.")]


class SectionCase(Output, frozen=True, gc=False):
    """The forces on a section in one load case."""

    name: CaseName
    moment: Annotated[float, MOMENT_PER_LENGTH("Before the cap; positive with the main bars in tension.")]
    design_moment: Annotated[float, MOMENT_PER_LENGTH("After the cap.")]
    shear: Annotated[float, FORCE_PER_LENGTH("At shear_position.")]
    wedge: Annotated[Wedge, text("On the stem above the section.")] | None = None


class ConcreteSection(Output, frozen=True, kw_only=True):
    """One section of a member, in the cases that govern its bending and its shear. What needs bars is null without."""

    name: Annotated[str, text("`stem_mid`, `stem_root`, `heel_root`, `heel_mid`, `heel_worst` or `toe_root`.")]
    member: Annotated[Member, text("The member that it cuts.")]
    position: Annotated[float, LENGTH("Where the moment is taken: down from the stem's top, or out from its face.")]
    shear_position: Annotated[float, LENGTH("The same for the shear.")]
    thickness: Annotated[float, LENGTH("At position.")]
    moment: Annotated[float, MOMENT_PER_LENGTH("The design moment, as a magnitude.")]
    moment_case: CaseName
    shear: Annotated[float, FORCE_PER_LENGTH("As a magnitude.")]
    shear_case: CaseName
    effective_depth: Annotated[float, SIZE("d at position.")] | None = None
    shear_depth: Annotated[float, SIZE("d at shear_position.")] | None = None
    neutral_axis: Annotated[float, SIZE("Its depth from the face in compression.")] | None = None
    steel_area: Annotated[float, AREA_PER_LENGTH("As.")] | None = None
    concrete_stress: Annotated[float, STRESS("In compression.")] | None = None
    steel_stress: Annotated[float, STRESS("In tension.")] | None = None
    shear_stress: Annotated[float, STRESS("The shear over d.")] | None = None
    allowable_shear_stress: Annotated[float, STRESS("With its corrections, in shear_case.")] | None = None
    cases: Annotated[list[SectionCase], text("The forces in each case; on the base, in those where it stands.")]


class ConcreteResult(BaseResult, frozen=True, kw_only=True, tag="concrete_wall"):
    """An L or inverted-T wall: its stability in each load case and the stresses in its sections."""

    wall: Annotated[DesignedWall, text("The wall and its bars as designed.")]
    outline: Annotated[list[tuple[float, float]], LENGTH("The section's corners as [x, y], anticlockwise from [0, 0].")]
    cases: Annotated[list[ConcreteCase], text("The load cases.")]
    sections: Annotated[list[ConcreteSection], text("Of the stem, the heel and the toe.")]
    input: Annotated[ConcreteWall, text("The request with every default filled in.")]
