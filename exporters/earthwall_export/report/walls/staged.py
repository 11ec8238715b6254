"""The calculation of a wall on springs."""

from collections.abc import Iterator

from earthwall.schema.staged import StagedResult, StageResult
from earthwall_export.report.blocks import Block, Heading, Paragraph, Styled, part
from earthwall_export.report.fields import listing, names, phrase, series, tabulate
from earthwall_export.report.walls import embedded
from earthwall_export.report.walls.account import Account

RULES = [
    "The wall is an elastic beam, free at both ends, with soil springs on both faces. The stages are solved in order, "
    "and each starts from the movement and the spring pressures that the one before has left.",
    embedded.STRESSES,
    embedded.WATER + " An excess pore pressure adds to u and comes off σ.",
    embedded.LIMITS,
    embedded.COULOMB,
    "A spring starts at rest, p_0 = K_0·σ, with K_0 = 1 − sin φ unless it is given. Its pressure changes by the "
    "subgrade modulus times the wall's movement, and stays between p_a and p_p.",
    embedded.MODULUS,
    "A support's force is its stiffness times its stretch since it was placed, up to its capacity. Anchors and struts "
    "only hold the wall back. In the stage that stresses it, a support is a constant force.",
    "The stability factor is the least ratio of resisting to driving work as the wall turns about any level as a rigid "
    "body. A stage with a factor of 1.001 or less collapses, and ends the analysis.",
    embedded.LOADS,
    embedded.SIGNS,
]
NOT_COVERED = [
    "Earthquakes, sloping ground, arching, consolidation and settlement behind the wall.",
    "Axial force in the wall, its vertical equilibrium, and any yielding of the wall itself.",
    "The design of the supports: each is checked against the capacity given, with no wale, buckling or bond length.",
]
RESULTS = (
    "excavation_level",
    "stability_factor",
    "moment",
    "moment_level",
    "shear",
    "shear_level",
    "deflection",
    "deflection_level",
    "top_deflection",
    "toe_deflection",
    "mobilised_passive",
)


def account(result: StagedResult) -> Account:
    outline = embedded.outline(result)
    outline += [("Support", f"{s.name}: {phrase(s, result.units, force='largest force')}") for s in result.supports]
    if result.collapsed_stage is not None:
        outline.append(("Collapse", f"In {result.collapsed_stage}. The peak values are those of the stages before it."))
    return Account("elasto-plastic springs", outline, RULES, list(_calculation(result)), _not_covered(result))


def _not_covered(result: StagedResult) -> list[str]:
    skipped = [stage.name for stage in result.input.stages[len(result.stages) :]]
    after = [f"The stages after the collapse: {', '.join(skipped)}."] if skipped else []
    return [*after, *NOT_COVERED]


def _calculation(result: StagedResult) -> Iterator[Block]:
    sheet, stages = embedded.Sheet(result), result.stages
    yield from sheet.wall()
    peaks = series(
        stages, result.units, "status", "excavation_level", "stability_factor", "moment", "shear", "deflection"
    )
    yield from part("All stages", tabulate("", names("Stage", [stage.name for stage in stages]), *peaks))
    for stage in stages:
        yield from _stage(result, sheet, stage)


def _stage(result: StagedResult, sheet: embedded.Sheet, stage: StageResult) -> Iterator[Block]:
    yield Heading(f"Stage: {stage.name}")
    if stage.status == "collapsed":
        yield Paragraph([Styled("fail", "The wall collapses."), " No equilibrium exists, so there are no forces."])
    yield from listing("", stage, result.units, *RESULTS)
    supports = stage.supports or []
    forces = series(supports, result.units, "yielded", force="Force in one member", reaction="Horizontal reaction")
    yield from tabulate("Supports in place", names("Support", [support.name for support in supports]), *forces)
    yield from sheet.pressures(stage.name, stage.pressure_tables)
    yield from sheet.diagrams(stage.name, stage.diagrams, stage.pressure_tables)
