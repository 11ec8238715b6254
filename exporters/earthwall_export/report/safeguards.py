"""The second opinion: the springs beside the hand method, the slip circle, and the safeguards' checks."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from earthwall.schema.embedded_result import CrossCheck, EmbeddedResult
from earthwall.schema.result import SlipCircle
from earthwall.schema.units import Units
from earthwall.schema.wall_types import Result
from earthwall_export.report import checks
from earthwall_export.report.blocks import Block, Heading, Paragraph
from earthwall_export.report.fields import Series, fields_of, listing, names, paired, series, tabulate

PURPOSE = (
    "A method looks at some ways of failing and assumes the rest. The safeguards check the same wall by other "
    "mechanics, with small margins, and change none of the method's numbers. Each is shown for its worst stage or "
    "case. One that fails, or cannot be run, is a reason for review."
)
SPRINGS = (
    "The wall at its actual length is a beam on elasto-plastic soil springs, with hydrostatic water. Its stability "
    "factor is the resisting over the driving work as it turns as a rigid body. The springs have no values in a stage "
    "that collapses, or after it. The diagrams of each stage or case show their curves dashed."
)
READINGS = {
    "centroid_": "The centroid checks work the static cases again with the thrust at the centroid of its pressure, "
    "against the short-term limits.",
    "dry_": "The dry checks work the wall again with no water, since buoyancy can hide a failure.",
    "spring_": "The spring checks put the springs' peak forces through the method's own formulas. Any factor on the "
    "allowable stresses is raised to at least 1.5, so that a member fails here only near yield.",
}
BISHOP = (
    "Bishop's simplified method of slices. The circle passes under the wall; the wall, ties and props have no weight "
    "and give no help. x runs from the wall toward the retained side."
)


def safeguards(result: Result) -> Iterator[Block]:
    found = [check for check in result.checks if check.safeguard]
    if not result.input.safeguards:
        yield Paragraph("The request turns the safeguards off: the verdict rests on the method alone.", False)
        return
    yield Paragraph(PURPOSE if found else f"{PURPOSE} None of them applies to this wall.", bool(found))
    if isinstance(result, EmbeddedResult) and result.cross_check:
        yield from _springs(result.cross_check, result.units)
    for prefix, reading in READINGS.items():
        if any(check.id.startswith(prefix) for check in found):
            yield Paragraph(reading)
    yield from checks.in_full(found)


def slip_circle(circle: SlipCircle | None, units: Units) -> Iterator[Block]:
    if circle:
        yield Heading("The critical slip circle")
        yield Paragraph(BISHOP)
        yield from listing("", circle, units)


def _springs(cross_check: CrossCheck, units: Units) -> Iterator[Block]:
    yield Heading("The springs beside the hand method")
    yield Paragraph(SPRINGS)
    stages = cross_check.stages
    yield from tabulate(
        "The wall",
        names("Stage or case", [stage.name for stage in stages]),
        *series(stages, units, "stability_factor"),
        *_both_ways(stages, "moment", units),
        *_both_ways(stages, "deflection", units),
    )
    if rows := [(stage.name, support) for stage in stages for support in stage.supports]:
        yield from tabulate(
            "The supports",
            names("Stage or case", [name for name, _ in rows]),
            names("Support", [support.name for _, support in rows]),
            *_both_ways([support for _, support in rows], "reaction", units),
        )


def _both_ways(items: Sequence[Struct], name: str, units: Units) -> list[Series]:
    field = fields_of(type(items[0]))[name]
    values = [getattr(item, each) for item in items for each in (f"hand_{name}", name)]
    return paired(field, values, units, f"{field.label} by hand", f"{field.label} on springs")
