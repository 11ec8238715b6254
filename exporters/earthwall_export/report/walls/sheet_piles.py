"""The calculation of a cantilever or an anchored sheet pile, by any of their four methods."""

from collections.abc import Iterator

from earthwall.schema.sheet_pile import CantileverSheetPile, LoadCase
from earthwall.schema.sheet_pile_result import (
    AnchoredCase,
    AnchoredResult,
    CantileverResult,
    ChangCase,
    FreeEarthCase,
    LimitCase,
    VirtualBeamCase,
)
from earthwall_export.report.blocks import Block, Heading, Paragraph, Text, part
from earthwall_export.report.fields import names, phrase, series, tabulate
from earthwall_export.report.walls import embedded
from earthwall_export.report.walls.account import Account
from earthwall_export.report.working import Working

SheetPileResult = CantileverResult | AnchoredResult
Case = ChangCase | LimitCase | VirtualBeamCase | FreeEarthCase

NAMES = {
    "chang": "Chang's method",
    "virtual_beam": "virtual beam",
    "limit_equilibrium": "limit equilibrium",
    "free_earth": "free earth support",
}
RULES = {
    "chang": "Above the level where the net pressure first turns to resist, the wall is a cantilever. Below it, the "
    "wall is an endless beam on uniform elastic springs (Chang), which never yield. There the diagrams' net "
    "pressure is the springs' reaction.",
    "virtual_beam": "The embedment follows from moments about the tie. The forces are those of a simple beam from the "
    "tie to the level where the net pressure turns to resist. It is worked with and without the part above the tie, "
    "and the larger moment, shear and deflection count.",
    "full": "The wall turns about a point near its toe and kicks back below it, which adds a triangle to the net "
    "pressure. The depth that balances is the least at which the forces and their moments sum to nothing, with no "
    "more pressure in that triangle than the soil can give. The forces are those of a wall so deep.",
    "simplified": "The depth that balances is the least at which the moments about the toe sum to nothing. One force "
    "at the toe stands for the soil below, which the depth factor supplies. The forces are those of a wall so deep.",
    "free_earth": "The toe is free to move. The depth that balances is the least at which the moments about the tie "
    "sum to nothing, and the tie takes the force that is left. The forces are those of a wall so deep.",
}
MONONOBE_OKABE = (
    "With an earthquake or a slope i behind, K = cos²(φ − θ)·cos δ/(cos θ·cos(δ + θ)·(1 ± R)²) and "
    "R = √(sin(φ + δ)·sin(φ − i − θ)/(cos(δ + θ)·cos i)) (Mononobe and Okabe). The surcharge counts as q/cos i."
)
EARTHQUAKE = (
    "tan θ = k_h, for which the submerged coefficient stands under water: k_h·γ_sat/γ′ unless it is given. Cohesive "
    "soil with φ ≤ θ has p_a = σ·(1 + k_h/t) − c·(t + 1/t) with t = √(1 − k_h·(σ + q)/(2·c)), and p_p = σ + 2·c."
)
BERM = "The part of the bank inside the active wedge from the dig is spread over that wedge as a uniform surcharge."
TRAPEZOID = "Above the dig the soil's active pressure is replaced by a trapezoid with 1.3 times its resultant."
TENSION = "Below the dig the clay minimum is lifted, so that clay may pull on the wall."
WESTERGAARD = "Westergaard's pressure, 7/8·k_h·γ_w·√(H_w·y) at y below water H_w deep in front, adds to the net water."
ANCHOR = "The anchor pile is a long pile on elastic springs. Its passive wedge must clear the wall's active wedge."
NOT_COVERED = [
    "Liquefaction, scour, and settlement behind the wall.",
    "Vertical loads on the wall, and its vertical equilibrium.",
    "Seepage and heave. Boiling, piping and uplift are covered only where the safeguards list them.",
]
RIGID = "Movement, and Rowe's reduction of the moment: the method takes the wall as rigid."
NO_BALANCE = "No depth within the soil log balances this case. What needs that depth has no value."


def account(result: SheetPileResult) -> Account:
    outline = embedded.outline(result) + (list(_anchorage(result)) if isinstance(result, AnchoredResult) else [])
    return Account(
        NAMES[result.input.method], outline, list(_rules(result)), list(_calculation(result)), list(_left_out(result))
    )


def _left_out(result: SheetPileResult) -> Iterator[str]:
    if isinstance(result, AnchoredResult):
        if result.wale_section is None:
            yield "The wale: the request gives none."
        if result.anchor_pile is None:
            yield "What holds the tie's far end: the request gives no anchor pile."
    if result.input.method in ("limit_equilibrium", "free_earth"):
        yield RIGID
    yield from NOT_COVERED


def _anchorage(result: AnchoredResult) -> Iterator[tuple[str, Text]]:
    yield "Tie rods", phrase(result.input.tie, result.units, level="at", spacing="spacing", diameter="diameter")
    if result.wale_section:
        yield "Wale", result.wale_section.name or "section as given"
    if result.anchor_pile:
        yield "Anchor piles", phrase(result.anchor_pile, result.units, length="length", distance="behind the wall by")


def _rules(result: SheetPileResult) -> Iterator[str]:
    request = result.input
    yield RULES[(request.solution if isinstance(request, CantileverSheetPile) else None) or request.method]
    yield from (embedded.STRESSES, embedded.WATER, embedded.LIMITS, embedded.COULOMB)
    applying = {
        MONONOBE_OKABE: request.ground.slope_angle or any(case.kh for case in request.cases),
        EARTHQUAKE: any(case.kh for case in request.cases),
        WESTERGAARD: any(case.kh and case.hydrodynamic for case in request.cases),
        embedded.MODULUS: any(layer.spt_n for layer in (*request.ground.layers, *(request.ground.front_layers or ()))),
        TENSION: request.embedded_tension,
        BERM: request.ground.berm,
        TRAPEZOID: isinstance(result, AnchoredResult) and result.input.apparent_pressure,
        embedded.LOADS: any(case.strip_loads or case.line_loads or case.wall_pressures for case in request.cases),
        ANCHOR: isinstance(result, AnchoredResult) and result.anchor_pile,
    }
    yield from (rule for rule, applies in applying.items() if applies)
    yield embedded.SIGNS


def _calculation(result: SheetPileResult) -> Iterator[Block]:
    sheet = embedded.Sheet(result)
    cases: list[Case] = list(result.cases)
    sheet.work.of(result.input, excavation_level=("Dig or bed", "z_d"))
    yield from sheet.wall()
    if isinstance(result, AnchoredResult):
        yield from part("The anchorage", _anchorage_givens(result, sheet.work))
    peaks = series(cases, result.units, "required_length", "embedment", "moment", "shear", "deflection")
    yield from part("All cases", tabulate("", names("Case", [case.name for case in cases]), *peaks))
    for case, loads in zip(cases, result.input.cases, strict=True):
        yield from _case(sheet, case, loads)


def _case(sheet: embedded.Sheet, case: Case, loads: LoadCase) -> Iterator[Block]:
    yield Heading(f"Case: {case.name}")
    if case.required_length is None:
        yield Paragraph(NO_BALANCE)
    yield from sheet.pressures(case.name, case.pressure_tables)
    asked = series(case.pressures, sheet.units, "level", "active", "passive", "water", "loads", "net")
    yield from tabulate("Just above the report levels", *asked)
    yield from sheet.diagrams(case.name, case.diagrams, case.pressure_tables, case.zero_pressure_level)
    work = sheet.work.branch()
    if case.berm_load:
        work.of(case, berm_load=("The bank as a surcharge, within σ", "q_b"))
    work.of(case, zero_pressure_level=("Level where the net pressure turns", "z_0"))
    match case:
        case ChangCase():
            yield from _chang(work, case, loads)
        case VirtualBeamCase():
            yield from _virtual_beam(work, case, loads)
        case LimitCase() | FreeEarthCase():
            yield from _equilibrium(work, case, loads)
    if isinstance(case, AnchoredCase):
        yield from _anchor_forces(work, case)


def _chang(work: Working, case: ChangCase, loads: LoadCase) -> Iterator[Block]:
    work.of(
        case,
        load=("Net load above that level, with any head force", "P"),
        load_moment=("Its moment about that level", "M_0"),
        load_height=("Its height", "h_0 = M_0/P"),
        subgrade_modulus=("Mean subgrade modulus over 1/β below", "k"),
        beta=("Characteristic value", "β = (k/(4·EI))^¼"),
    )
    yield from work.table("Load and springs")
    peaks_below = (case.load or 0) > 0 and (case.load_moment or 0) > 0
    peaks_below = peaks_below and (case.moment_level or 0) < (case.zero_pressure_level or 0)
    _peaks(work, case, f"M = {embedded.CHANG_MOMENT}" if peaks_below else "M")
    work.of(
        case,
        deflection_shift=("Movement at the zero-pressure level", "δ_1 = (P + β·M_0)/(2·EI·β³)"),
        deflection_rotation=("From the rotation there", "δ_2 = (z_t − z_0)·(P + 2·β·M_0)/(2·EI·β²)"),
        deflection_bending=("From bending above it; y is the depth below the top", "δ_3 = ∫M(y)·y dy/EI"),
        deflection=("Deflection of the head", "δ = |δ_1 + δ_2 + δ_3|"),
        limit_moment=("For comparison: the moment with the soil at its passive limit", "M_lim"),
    )
    yield from work.table("Forces and deflection")
    work.of(loads, depth_factor=("Depth factor", "f_D"))
    work.of(
        case,
        beta_embedment=("Characteristic value of the full section", "β′ = (k/(4·E·I))^¼"),
        fixity_depth=("Depth below the zero-pressure level", "D_0 = f_D·π/β′"),
        required_length=("Required length", "L_req = z_t − z_0 + D_0"),
    )
    yield from work.table("Length")


def _virtual_beam(work: Working, case: VirtualBeamCase, loads: LoadCase) -> Iterator[Block]:
    work.of(
        case,
        span=("Span", "l = z_tie − z_0"),
        load=("Net load above that level, with any head force", "P"),
        tie_reaction=("Reaction at the tie: that load's moment about the lower support, over the span", "R"),
        bottom_reaction=("Reaction at the lower support", "R_0 = P − R"),
    )
    _peaks(work, case, "M")
    work.of(case, deflection=("Largest deflection", "δ"))
    yield from work.table("The beam")
    work.of(loads, embedment_factor=("Ratio of moments required", "F"))
    work.of(
        case,
        embedment=("Depth below the dig that gives that ratio", "D"),
        required_length=("Required length", "L_req = z_t − z_d + D"),
        driving_moment=("Driving moment about the tie, to the actual toe", "M_a"),
        resisting_moment=("Resisting moment, likewise", "M_p"),
        embedment_ratio=("Ratio achieved", "F_toe = M_p/M_a"),
    )
    yield from work.table("Length")


def _equilibrium(work: Working, case: LimitCase | FreeEarthCase, loads: LoadCase) -> Iterator[Block]:
    work.of(loads, passive_factor=("Divisor of the passive pressure", "F_p"))
    work.of(
        case,
        thrust=("All that pushes above the dig", "P"),
        balance_depth=("Depth below the dig that balances", "D_b"),
    )
    if isinstance(case, LimitCase):
        work.of(case, reversal_height=("Height of the kick-back", "h_k"), toe_reaction=("Force at the toe", "R_toe"))
    else:
        work.of(case, tie_reaction=("Reaction at the tie: the net load down to that depth", "R"))
    _peaks(work, case, "M")
    yield from work.table("Balance and forces")
    work.of(loads, embedment_factor=("Further divisor, for the length", "F"), depth_factor=("Depth factor", "f_D"))
    work.of(
        case,
        theoretical_embedment=("Depth that balances with both divisors", "D_0"),
        embedment=("Embedment", "D = f_D·D_0"),
        required_length=("Required length", "L_req = z_t − z_d + D"),
    )
    yield from work.table("Length")


def _peaks(work: Working, case: Case, moment: str) -> None:
    work.of(
        case,
        moment=("Largest moment", moment),
        moment_level=("Its level", "z_M"),
        bending_stress=("Bending stress", "σ_b = M/Z_e"),
        shear=("Largest shear", "V"),
    )


def _anchorage_givens(result: AnchoredResult, work: Working) -> Iterator[Block]:
    request = result.input
    work.of(
        request.tie,
        level=("Level of the rods", "z_tie"),
        spacing=("Their spacing", "s"),
        angle=("Their inclination", "α"),
        diameter=("Their diameter", "d"),
        corrosion=("Corrosion of their radius", "t_c"),
    )
    work.of(result.wale_section, section_modulus=("Section modulus of the wale", "Z_w"))
    work.of(request.wale, moment_divisor=("Divisor of its moment", "n"))
    yield from work.table()
    work.of(request.anchor_pile, top=("Top", "z_a"), width=("Width", "B"), inertia=("Second moment of area", "I_a"))
    work.of(
        result.anchor_pile,
        elastic_modulus=("Elastic modulus", "E_a"),
        subgrade_modulus=("Subgrade modulus", "k_a"),
        beta=("Characteristic value", "β_a = (k_a·B/(4·E_a·I_a))^¼"),
        embedment=("Depth below the tie", "D_a = π/β_a"),
        required_length=("Required length", "L_a = z_a − z_tie + D_a"),
    )
    yield from work.table("One anchor pile")


def _anchor_forces(work: Working, case: AnchoredCase) -> Iterator[Block]:
    work.of(
        case,
        tie_force=("Tension in one rod", "T = max(0, R)·s/cos(α)"),
        tie_stress=("Stress in the corroded rod", "σ_t = 4·T/(π·(d − 2·t_c)²)"),
    )
    work.of(
        case.wale,
        moment=("Moment in the wale", "M_w = T·cos(α)·s/n"),
        bending_stress=("Stress in the wale", "σ_w = M_w/Z_w"),
    )
    work.of(
        case,
        anchor_moment=("Moment in the anchor pile", "M_A = 0.3224·T/β_a"),
        anchor_deflection=("Its movement at the tie", "δ_a = T/(2·E_a·I_a·β_a³)"),
        active_width=("Width of the active wedge, from the dig up to the tie", "b_a"),
        passive_width=("Width of the passive wedge, from a third of the pile's depth", "b_p"),
        anchor_distance=("Distance that the pile needs", "b = b_a + b_p"),
    )
    yield from work.table("Rod, wale and anchor pile")
