"""The calculation of a braced excavation: its stages, its base, and its wales and struts."""

from collections.abc import Iterator

from earthwall.schema.braced import BracedExcavation
from earthwall.schema.braced_result import Balance, Base, BracedResult, BracedStage
from earthwall.schema.units import Units
from earthwall_export.report.blocks import Block, Heading, Paragraph, Text, part
from earthwall_export.report.fields import fields_of, listing, names, phrase, series, tabulate
from earthwall_export.report.walls import embedded, props
from earthwall_export.report.walls.account import Account
from earthwall_export.report.working import Working

RULES = [
    "The pit is dug, propped and backfilled stage by stage. Before the first row is fixed, the wall is a cantilever on "
    "elastic springs (Chang), loaded by the net pressure where that pushes.",
    "In a propped stage, the length follows from the moments of the limit pressures about the lowest row. The forces "
    "follow from an apparent pressure on simple beams: from row to row, and from the lowest row to a virtual support.",
    "The net pressure in the diagrams is the load on those beams, or the springs' reaction below the first stage's "
    "virtual support.",
    embedded.STRESSES,
    embedded.LIMITS + " The clay minimum leaves out the surcharge.",
    embedded.COULOMB,
    embedded.MODULUS,
]
WATER = {
    "linear": "The water pressure u is hydrostatic behind. In front it rises in a straight line, from nothing at the "
    "dig to the pressure behind at the depth that balances, or at the first stage's virtual support.",
    "hydrostatic": "The water pressure u is hydrostatic behind, and in front from the dig down.",
}
REACTIONS = {
    "halves": "A row carries the load from the surface, or midway to the row above, to midway to the next row or dig.",
    "downward": "A row carries the load from its own level, or from the surface, down to the next row or the dig.",
    "beam": "A row carries the reactions of the simple beams, with the part above the top row as an overhang.",
    "hinge": "In the final stage a row carries the reactions of simple beams hinged at the rows, loaded down to the "
    "dig. In earlier stages it carries the load from midway to its neighbours.",
}
ENVELOPES = {  # the shape, the soil's part and the surcharge's
    "uniform": ("uniform", "0.65·K·S", "K·q"),
    "peck_sand": ("uniform", "0.65·K·S", "K·q"),
    "peck_soft_clay": ("rising to its peak at a quarter of the dig's depth", "max(S − 4·c_m, K·S)", "K_am·q"),
    "peck_stiff_clay": ("at its peak over the middle half of the dig's depth", "K·S", "K_am·q"),
}
NOT_COVERED = [
    "King posts, knee braces and any preload in the struts.",
    "Settlement behind the wall, and its effect on what stands there.",
    "Earthquakes, sloping ground, and vertical loads on the wall.",
]
FORCES = {"moment": ("Largest moment", "M"), "shear": ("Largest shear", "V"), "deflection": ("Largest deflection", "δ")}


def account(result: BracedResult) -> Account:
    request = result.input
    rules = [*RULES, WATER[request.water_model], REACTIONS[request.reaction_method], props.RULE]
    if request.strip_loads or request.line_loads or request.wall_pressures:
        rules.append(embedded.LOADS)
    outline = [*embedded.outline(result), *_rows(result)]
    return Account("conventional method", outline, [*rules, embedded.SIGNS], list(_calculation(result)), NOT_COVERED)


def _rows(result: BracedResult) -> Iterator[tuple[str, Text]]:
    for row, given in zip(result.props, result.input.props, strict=True):
        members = (("wale", row.wale), ("strut", row.strut))
        sections = [f"{kind} {member.section.name or 'as given'}" for kind, member in members if member]
        place, load = phrase(given, result.units, level="at"), phrase(row, result.units, reaction="load")
        yield "Props", ", ".join([f"{row.name} {place}", *sections, load])


def _calculation(result: BracedResult) -> Iterator[Block]:
    sheet, stages = embedded.Sheet(result), result.stages
    sheet.work.of(result.input, surcharge=("Surcharge", "q"))
    yield from sheet.wall()
    peaks = series(stages, result.units, "excavation_level", "embedment", "required_length", *FORCES)
    yield from part("All stages", tabulate("", names("Stage", [stage.name for stage in stages]), *peaks))
    stricter = ("moment_with_water", "length_hydrostatic", "removal_moment")
    yield from listing("Stricter readings, which the warnings compare", result.wall, result.units, *stricter)
    for stage in stages:
        yield from _stage(result.input, sheet, stage)
    yield from part("The base of the pit", _base(result.base, sheet.work.branch()))
    for row, given in zip(result.props, result.input.props, strict=True):
        yield from part(f"Props: {row.name}", props.members(row, given, result.units))


def _stage(request: BracedExcavation, sheet: embedded.Sheet, stage: BracedStage) -> Iterator[Block]:
    work = sheet.work.branch()
    levels = {row.name: row.level for row in request.props}
    yield Heading(f"Stage: {stage.name}")
    yield from sheet.pressures(stage.name, stage.pressure_tables)
    if stage.beta is not None:
        yield from _self_standing(work, stage)
    elif stage.apparent_pressure is not None and stage.support_depth is not None:
        yield from _length(work, stage, request)
        yield from _envelope(work, stage, request)
    else:
        yield from _removal(work, stage)
    yield from _beams(stage, sheet.units)
    rows = [levels[support.name] for support in stage.supports]
    yield from sheet.diagrams(stage.name, stage.diagrams, stage.pressure_tables, stage.excavation_level, *rows)


def _self_standing(work: Working, stage: BracedStage) -> Iterator[Block]:
    movement = (
        "(1 + β·h_0)·P/(2·EI·β³) + (1 + 2·β·h_0)·P·(z_g − z_d + d_s)/(2·EI·β²)"
        " + P·h_0²·(3·(z_g − z_d + d_s) − h_0)/(6·EI)"
    )
    work.of(
        stage,
        excavation_level=("Dig", "z_d"),
        subgrade_modulus=("Lowest subgrade modulus within 1/β below it", "k"),
        beta=("Characteristic value", "β = (k/(4·EI))^¼"),
        embedment=("Embedment", "D = 2.5/β"),
        required_length=("Required length", "L_req = z_t − z_d + D"),
        support_depth=("Virtual support, below the dig", "d_s = 1/β"),
        shear=("Resultant of the load down to it", "P"),
        load_height=("Its height above the support", "h_0"),
        moment=("Largest moment", f"M = {embedded.CHANG_MOMENT}"),
        deflection=("Deflection at the ground", f"δ = {movement}"),
    )
    yield from work.table("The cantilever")


def _length(work: Working, stage: BracedStage, request: BracedExcavation) -> Iterator[Block]:
    work.of(stage, excavation_level=("Dig", "z_d"))
    work.of(next(row for row in request.props if row.name == stage.supports[-1].name), level=("Lowest row", "z_r"))
    work.of(request, depth_factor=("Depth factor", "f_D"))
    embedment = "f_D·D_b"
    if stage.name == "final":
        work.of(request, minimum_embedment=("Least embedment", "D_min"))
        embedment = f"max({embedment}, D_min)"
    work.of(
        stage,
        balance_depth=("Depth below the dig at which the moments balance", "D_b"),
        embedment=("Embedment", f"D = {embedment}"),
        required_length=("Required length", "L_req = z_t − z_d + D"),
        support_depth=("Virtual support below the dig: the passive centroid, 0.75 m or more", "d_s"),
    )
    if stage.balance:
        pressures = fields_of(Balance).values()
        thrusts = [getattr(stage.balance, field.name) for field in pressures]
        yield from tabulate(
            "From the lowest row to the depth that balances: the first two drive, the last two resist",
            names("Pressure", [field.label for field in pressures]),
            *series(thrusts, work.units, force="Resultant", moment="Moment about the row"),
        )
    else:
        yield Paragraph("No depth within the soil log balances this stage. Its forces are worked to the actual toe.")
    yield from work.table("Length")


def _envelope(work: Working, stage: BracedStage, request: BracedExcavation) -> Iterator[Block]:
    envelope = request.apparent_pressure
    shape, soil, surcharge = ENVELOPES[envelope.method]
    work.of(
        stage,
        overburden=(f"{'Effective' if envelope.add_water else 'Total'} weight of the soil above the dig", "S"),
        coefficient=("Coefficient", "K"),
        mean_cohesion=("Mean cohesion above the dig", "c_m"),
        mean_ka=("Mean active coefficient above the dig", "K_am"),
        soil_pressure=("From the soil", f"p_s = {soil}"),
        surcharge_pressure=("From the surcharge", f"p_q = {surcharge}"),
        apparent_pressure=("Peak of the envelope", "p = p_s + p_q"),
    )
    yield from work.table(f"Apparent pressure: {shape}{', with the water added' if envelope.add_water else ''}")
    yield Paragraph(
        "Below the dig, the passive pressure and the water in front come off that load, down to nothing.", False
    )


def _removal(work: Working, stage: BracedStage) -> Iterator[Block]:
    work.of(stage, excavation_level=("Top of the backfill", "z_b"))
    if stage.base_pressure is None:
        yield from work.table("The final stage's envelope on the rows that remain, with a pin at the backfill")
        return
    work.of(
        stage,
        shear=("Active thrust above it, without water", "V"),
        base_pressure=("Base of a triangle with that thrust", "w = 2·V/(z_g − z_b)"),
        moment=("Moment", "M = w·(z_g − z_b)²/6"),
        deflection=("Deflection", "δ = w·(z_g − z_b)⁴/(30·EI)"),
    )
    yield from work.table("The cantilever with the top row out")


def _beams(stage: BracedStage, units: Units) -> Iterator[Block]:
    if spans := stage.spans:
        yield from tabulate(
            "Simple beams, top down; each deflects by 5·M·l²/(48·EI)",
            names("From", [support.name for support in stage.supports]),
            *series(
                spans, units, length="Span l", top_reaction="", bottom_reaction="", moment="Moment M", deflection=""
            ),
        )
    yield from tabulate(
        "Loads on the rows",
        names("Row", [support.name for support in stage.supports]),
        *series(stage.supports, units, reaction="By the method", beam_reaction="As a beam"),
    )


def _base(base: Base, work: Working) -> Iterator[Block]:
    work.of(
        base.heave,
        radius=("Radius, from the lowest row to the toe", "r"),
        driving_moment=("Driving moment; y is the depth below the row", "M_d = q·r²/2 + ∫γ·(r² − y²)/2 dz, to the dig"),
        resisting_front=("Resisting moment in front; τ = c + σ·tan φ", "M_f = r²·∫τ dθ, from the toe to the dig"),
        resisting_behind=("The same behind; τ = c above the dig", "M_b = r²·∫τ dθ, from the toe to the row"),
        factor=("Safety factor", "F = (M_f + M_b)/M_d"),
    )
    yield from work.table("Heave on a circle")
    work.of(
        base.heave_terzaghi,
        level=("Level at which the block bears", "z_h"),
        block_width=("Its width, at most 0.7 of the pit's", "B_1"),
        resisting_force=("Bearing capacity", "Q_r = N_c·∫c dz, over a depth B_1 below it"),
        driving_force=("Load; S is the total weight to the dig", "Q_d = (q + S)·B_1 − ∫c dz, from the surface to it"),
        factor=("Safety factor", "F = Q_r/Q_d"),
    )
    yield from work.table("Heave of a block (Terzaghi)")
    excess = "u = γ_w·h·min(1, 1.57·a/4), with a = max(1.5, 1.3 + 0.7·(B/D)^−0.45)"
    work.of(base.piping, head=("Head of water over the dig", "h"))
    work.of(
        base.boiling,
        weight=("Submerged weight from the dig to the toe", "w"),
        water_pressure=("Excess pressure at the toe, D below the dig of a pit B wide", excess),
        factor=("Safety factor against boiling", "F = w/u"),
    )
    work.of(
        base.piping,
        creep_length=("Path of the water round the toe", "l = h + 2·D"),
        factor=("Safety factor against piping", "F = l/h"),
    )
    yield from work.table("Boiling and piping")
    work.of(
        base.uplift,
        level=("Underside of the clay", "z_u"),
        weight=("Total weight from the dig down to it", "w"),
        water_pressure=("Pore pressure under it", "u"),
        factor=("Safety factor", "F = w/u"),
    )
    yield from work.table("Uplift")
