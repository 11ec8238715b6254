"""The calculation of a concrete wall: its stability in each load case, and its sections."""

from collections.abc import Iterator

from earthwall.members.concrete import BY_DEPTH, BY_SPAN_RATIO, BY_STEEL_RATIO
from earthwall.schema.concrete_result import ConcreteCase, ConcreteResult, ConcreteSection
from earthwall.schema.units import RATIO, SIZE, Units
from earthwall_export import drawing
from earthwall_export.report.blocks import Block, Column, Figure, Heading, Paragraph, Styled, Table, Text, part
from earthwall_export.report.fields import fields_of, names, numbers, phrase, series, tabulate
from earthwall_export.report.notation import number, symbols, words
from earthwall_export.report.walls.account import Account
from earthwall_export.report.working import Working

RULES = [
    "x runs from the toe's tip toward the fill, and y up from the underside of the base. Loads are positive downward "
    "and toward the front.",
    "The earth thrust on a plane at α to the vertical is the largest P = (W·sin(ω − φ) + k_h·W_t·cos(ω − φ))/"
    "cos(ω − φ − α − δ) over all slip lines ω. Its parts are P·cos(α + δ) outward and P·sin(α + δ) downward.",
    "For stability the plane is the vertical through the heel's tip, and the soil on the heel counts as part of the "
    "wall. Each section of the stem has its own wedge, on the back face.",
    "The heel carries its weight, the soil and surcharge on it and the thrust's vertical part, less the base pressure "
    "and uplift. The toe carries the base pressure and uplift, less its weight and the water on it.",
    "The wall is a rigid body on a base pressure that is linear and takes no tension.",
    "The stem, heel and toe are cantilevers. Their stresses are those of a cracked elastic section. An earthquake or "
    "an impact is short-term: its allowable stresses are 1.5 times as high.",
]
THRUST_POSITIONS = {
    "third": "The thrust acts at a third of the plane's height, the surcharge's part included.",
    "centroid": "The thrust acts at the centroid of the effective vertical stress down the plane.",
}
CAP = "The heel's design moment is at most the moment at the stem's root in the same case."
BEARING = (
    "In the ultimate bearing, ψ = atan(H_s/V), k = min(D/B′, 1) for the embedment D, and p is the effective overburden "
    "beside the base. N_q = exp(π·tan φ)·tan²(45° + φ/2), N_c = (N_q − 1)/tan φ or π + 2, and N_γ = 2·(N_q + 1)·tan φ."
)
CASES = {
    "loaded": "The surcharge acts in the wedge and on the heel.",
    "unloaded": "The surcharge acts in the wedge, but not on the heel.",
    "seismic": "The earthquake acts on the wall, the soil on its heel and the wedge, with no surcharge and no fence.",
    "impact": "The impact acts on the fence, with no surcharge and no earthquake.",
}
CORRECTIONS = (
    "Each is linear between these points and constant beyond them. c_dc is for the roots of the heel and the toe, and "
    "the heel's worst section. The shear span a is M/S at the stem's face, before the cap; on the heel, add the lesser "
    "of d_S and half the stem's thickness."
)
NOT_COVERED = [
    "Passive resistance, soil on the toe and shear keys: none is counted on.",
    "Cohesive fill, hydrodynamic pressure, settlement and the wall's movement.",
    "Minimum steel, distribution bars, and the anchorage of bars.",
]


def account(result: ConcreteResult) -> Account:
    request = result.input
    rules = [*RULES, THRUST_POSITIONS[request.thrust_position], *([CAP] if request.cap_heel_moment else [])]
    if any(case.ultimate_bearing is not None for case in result.cases):
        rules.append(BEARING)
    fallen = ", ".join(case.name for case in result.cases if case.contact_width is None)
    not_covered = [f"The heel and the toe where the wall does not stand: {fallen}."] if fallen else []
    method = "trial wedge and working stresses"
    return Account(method, list(_outline(result)), rules, list(_calculation(result)), not_covered + NOT_COVERED)


def _outline(result: ConcreteResult) -> Iterator[tuple[str, Text]]:
    sizes = phrase(
        result.wall,
        result.units,
        height="height",
        base_width="base width",
        stem_root_thickness="stem at its root",
        base_thickness="base under it",
    )
    yield "Wall", words(sizes)
    for bars in result.wall.bars:
        layout = phrase(bars, result.units, spacing="at", cover_to_centre="cover to centre")
        yield f"{words(bars.member)} bars", f"{bars.name} {layout}{', at both faces' if bars.both_faces else ''}"


def _calculation(result: ConcreteResult) -> Iterator[Block]:
    units, request, cases = result.units, result.input, result.cases
    work, figures = Working(units), drawing.diagram_svgs(result)
    work.of(result.wall, height=("Height", "H"), base_width=("Width of the base", "B"))
    work.of(request.backfill, friction_angle=("Friction angle of the fill", "φ"))
    work.of(request.foundation, friction_coefficient=("Friction on the base", "μ"), adhesion=("Adhesion", "c_B"))
    work.of(request.concrete, modular_ratio=("Modular ratio", "n"))
    if request.kh:
        work.of(request, kh=("Seismic coefficient", "k_h"))
    yield from part("The wall", [*work.table(), *_corners(result)])
    stability = ("eccentricity", "overturning_factor", "sliding_factor", "toe_pressure", "heel_pressure")
    columns = series(cases, units, "vertical_force", "horizontal_force", *stability)
    yield from part("All cases", tabulate("", names("Case", [case.name for case in cases]), *columns))
    for case in cases:
        yield from _case(work.branch(), case, result.wall.base_width)
        if case.name in figures:
            yield Figure(figures[case.name], f"Diagrams of {case.name}.")
    for section in result.sections:
        yield Heading(f"Section: {section.name}")
        yield from _forces(section, units)
        yield from _stresses(work.branch(), section)
    if result.wall.bars:
        yield from part("Corrections to the allowable shear stress", _shear_corrections(units))


def _shear_corrections(units: Units) -> Iterator[Block]:
    yield Paragraph(symbols(CORRECTIONS))
    tables = {
        f"c_e by d_S in {SIZE.label[units]}": (BY_DEPTH, SIZE),
        "c_pt by A_s/d_S": (BY_STEEL_RATIO, RATIO),
        "c_dc by a/d_S": (BY_SPAN_RATIO, RATIO),
    }
    rows: list[list[Text]] = [
        [symbols(title), *(f"{number(dimension.express(x, units))}: {number(y)}" for x, y in zip(*table, strict=True))]
        for title, (table, dimension) in tables.items()
    ]
    yield Table([Column(share=1.5), *(Column() for _ in rows[0][1:])], rows)


def _corners(result: ConcreteResult) -> Iterator[Block]:
    field, corners = fields_of(ConcreteResult)["outline"], result.outline
    axes = [numbers(axis, field, [corner[i] for corner in corners], result.units) for i, axis in enumerate("xy")]
    return tabulate("Corners of the section", names("No.", [str(n + 1) for n in range(len(corners))]), *axes)


def _case(work: Working, case: ConcreteCase, base_width: float) -> Iterator[Block]:
    yield Heading(f"Case: {case.name}")
    yield Paragraph(CASES[case.name])
    work.of(
        case.wedge,
        height=("Height of the plane", "h"),
        wall_friction=("Friction on it", "δ"),
        slip_angle=("Slip line of the largest thrust", "ω"),
        weight=("Weight of the wedge and its surcharge, less buoyancy", "W"),
    )
    push = "W·sin(ω − φ)"
    if case.name == "seismic":
        work.of(case.wedge, total_weight=("The same without buoyancy", "W_t"))
        push = f"({push} + k_h·W_t·cos(ω − φ))"
    work.of(case.wedge, thrust=("Thrust", f"P = {push}/cos(ω − φ − δ)"))
    yield from work.table("Trial wedge behind the heel")
    columns = series(case.loads, work.units, vertical="Vertical V", x="at x", horizontal="Horizontal H", y="at y")
    yield from tabulate("Loads", names("Load", [words(load.name) for load in case.loads]), *columns)
    yield from _stability(work, case, base_width)


def _stability(work: Working, case: ConcreteCase, base_width: float) -> Iterator[Block]:
    stands = case.contact_width is not None
    work.of(
        case,
        vertical_force=("Sum of the vertical loads", "V"),
        horizontal_force=("Sum of the horizontal loads", "H_s"),
        resisting_moment=("Resisting moment about the toe", "M_r = Σ(V_i·x_i)"),
        overturning_moment=("Overturning moment", "M_o = Σ(H_i·y_i)"),
        resultant_from_toe=("Resultant, from the toe", "d = (M_r − M_o)/V"),
        eccentricity=("Eccentricity", "e = B/2 − d"),
        effective_width=("Effective width", "B′ = B − 2·|e|" if stands else "B′"),
        overturning_factor=("Factor against overturning", "F_o = M_r/M_o"),
        sliding_factor=("Factor against sliding", "F_s = (V·μ + c_B·B′)/H_s"),
    )
    toe, heel = "q_1 = V/B·(1 + 6·e/B)", "q_2 = V/B·(1 − 6·e/B)"
    if case.contact_width is not None and case.contact_width < base_width:
        work.of(case, contact_width=("Width that stays in contact", "b = 1.5·B′"))
        toe, heel = ("q_1 = 2·V/b", "q_2") if case.toe_pressure else ("q_1", "q_2 = 2·V/b")
    work.of(
        case,
        toe_pressure=("Pressure under the toe", toe),
        heel_pressure=("Pressure under the heel", heel),
        ultimate_bearing=("Ultimate bearing, as its check works it", "q_u"),
    )
    yield from work.table("Stability")
    if not stands:
        yield Paragraph(
            [Styled("fail", "The wall does not stand."), " The resultant does not press on the base."], False
        )


def _forces(section: ConcreteSection, units: Units) -> Iterator[Block]:
    cases = section.cases
    wedges = [case.wedge for case in cases if case.wedge]
    capped = {"design_moment": "After the cap"} if section.member == "heel" else {}
    yield from tabulate(
        "Forces in each case",
        names("Case", [case.name for case in cases], 1.2),
        *series(wedges, units, height="Plane h", back_angle="α", wall_friction="δ", slip_angle="ω"),
        *series(wedges, units, weight="Wedge W", thrust="Thrust P"),
        *series(cases, units, "shear", "moment", **capped),
    )


def _stresses(work: Working, section: ConcreteSection) -> Iterator[Block]:
    origin = "below the top" if section.member == "stem" else "from the stem's face"
    work.of(
        section,
        position=(f"Place of the moment, {origin}", "l_M"),
        thickness=("Thickness there", "t"),
        moment=(f"Design moment, in {section.moment_case}", "M"),
        effective_depth=("Effective depth", "d"),
        steel_area=("Area of the bars", "A_s"),
        neutral_axis=("Depth of the neutral axis", "x = n·A_s·(√(1 + 2·d/(n·A_s)) − 1)"),
        concrete_stress=("Stress in the concrete", "σ_c = 2·M/(x·(d − x/3))"),
        steel_stress=("Stress in the bars", "σ_s = M/(A_s·(d − x/3))"),
        shear_position=(f"Place of the shear, {origin}", "l_S"),
        shear=(f"Design shear, in {section.shear_case}", "S"),
        shear_depth=("Effective depth there", "d_S"),
        shear_stress=("Shear stress", "τ = S/d_S"),
    )
    yield from work.table("Stresses")
