"""The chapters of the report, in order."""

from collections.abc import Iterator

from earthwall.schema.units import FORCE, LENGTH, STRESS
from earthwall.schema.wall_types import Result
from earthwall_export import drawing, identity
from earthwall_export.geometry import describe
from earthwall_export.report import checks
from earthwall_export.report.blocks import Block, Bullets, Column, Document, Figure, Paragraph, Table, chapter
from earthwall_export.report.inputs import inputs
from earthwall_export.report.notation import symbols
from earthwall_export.report.quantities import quantities
from earthwall_export.report.safeguards import safeguards, slip_circle
from earthwall_export.report.summary import summary
from earthwall_export.report.walls import account_of

CONVENTIONS = (
    "Levels are elevations, positive upward. Behind is the retained side and in front the open side. Forces on the "
    "wall are for a unit length of it; those on a wale, strut, rod or anchor pile are for one member. Peak forces "
    "are magnitudes. Numbers are rounded for print alone, so a line worked again may differ in its last digits."
)
CONVERSIONS = {
    "SI": "1 MPa = 1000 kPa = 1000 kN/m²",
    "tf": "1 kgf/cm² = 10 tf/m², 1 kgf/cm³ = 1000 tf/m³ and 1 tf = 9.80665 kN",
    "US": "1 kip = 1000 lb, 1 ksi = 144 kip/ft² and 1 lb/in³ = 1.728 kip/ft³",
}
RADIANS = "An angle with no degree sign is in radians."
NEVER_COVERED = (
    "Whether the soil, water and loads given are those of the site.",
    "Connections, durability, and effects of the wall's ends and corners: the calculation is of one plane section.",
)


def document(result: Result) -> Document:
    account = account_of(result)
    units, project = result.units, result.input.project
    method_checks = [check for check in result.checks if not check.safeguard]
    conversions = f"Each number is put into its formula in its own unit, with {CONVERSIONS[units]}. {RADIANS}"
    geometry = describe(result)
    section = Figure(drawing.section_svg(result), " ".join(["The wall as designed.", *geometry.notes]))
    blocks = [
        *chapter("Summary", summary(result, account.outline)),
        *chapter("Input", inputs(result.input)),
        *chapter("Section", [section]),
        *chapter("Method", [Bullets([symbols(rule) for rule in (*account.rules, CONVENTIONS, conversions)])]),
        *chapter("Calculation", [*account.calculation, *slip_circle(result.slip_circle, units)]),
        *chapter("Checks", [Paragraph(checks.HOW_TO_READ), *checks.in_full(method_checks)]),
        *chapter("Safeguards", safeguards(result)),
        *chapter("Quantities", quantities(result, geometry)),
        *chapter("What was not checked", _not_checked(result, account.not_covered)),
    ]
    design_id = identity.design_id(result)
    unit_system = f"{units} ({', '.join(dimension.label[units] for dimension in (LENGTH, FORCE, STRESS))})"
    return Document(
        title=identity.title(result),
        subject=f"{identity.kind_of_wall(result)} · {account.method}",
        author=project.designer,
        verdict=result.verdict,
        mark=identity.stamp(result),
        footer=f"earthwall {result.engine} · design {design_id}",
        title_block=[
            [("Project", project.name)],
            [
                ("Number", project.number),
                ("Revision", project.revision),
                ("Date", project.date),
                ("Units", unit_system),
            ],
            [("Designed by", project.designer), ("Signature", ""), ("Checked by", project.checker), ("Signature", "")],
        ],
        blocks=blocks,
    )


def _not_checked(result: Result, not_covered: list[str]) -> Iterator[Block]:
    unknown = checks.grouped((check for check in result.checks if check.status == "not_checked"), checks.lack)
    rows = [[name, ", ".join(check.case for check in group), why] for (name, why), group in unknown.items()]
    if rows:
        columns = [Column("Check"), Column("Cases", share=1.5), Column("What is missing", share=1.5)]
        yield Table(columns, rows, "Checks that could not be made")
    yield Paragraph("The calculation does not cover the following, whatever the verdict.")
    yield Bullets([*not_covered, *NEVER_COVERED])
