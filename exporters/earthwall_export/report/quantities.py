"""The material: on a unit length of wall, and as the members that the drawing and the model have."""

from collections.abc import Iterator, Sequence

from msgspec.structs import asdict

from earthwall.schema.units import LENGTH, VOLUME, Dimension, Units
from earthwall.schema.wall_types import Result
from earthwall_export.geometry import Geometry
from earthwall_export.report.blocks import Block, Column
from earthwall_export.report.fields import Field, Series, listing, names, numbers, tabulate
from earthwall_export.report.notation import words


def quantities(result: Result, geometry: Geometry) -> Iterator[Block]:
    units, members = result.units, list(geometry.members.values())
    if present := [name for name, amount in asdict(result.quantities).items() if amount]:
        yield from listing("On a unit length of wall", result.quantities, units, *present)
    volumes = [None if member.stock.schematic else member.volume * member.count for member in members]
    yield from tabulate(
        "Members along the layout, as marked on the drawing",
        names("Mark", [member.mark for member in members], 0.6),
        names("Member", [words(member.role) for member in members], 1.2),
        names("Row", [member.row for member in members], 1.2),
        names("Section", [member.stock.section for member in members], 1.6),
        _amounts("Length", LENGTH, [member.length for member in members], units),
        Series(Column("Number", align="right"), [str(member.count) for member in members]),
        _amounts("Volume of all", VOLUME, volumes, units),
    )


def _amounts(title: str, dimension: Dimension, metric: Sequence[float | None], units: Units) -> Series:
    values = [value and dimension.express(value, units) for value in metric]
    return numbers(title, Field(title, title, "", dimension), values, units)
