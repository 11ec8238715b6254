"""The request, field by field. It follows the schema, so no input can be left out of the report."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from msgspec import Struct

from earthwall.schema.units import Units
from earthwall.schema.wall_types import Request
from earthwall_export.report.blocks import Block, Column, Heading, Paragraph, Table, Text, part
from earthwall_export.report.fields import (
    MOST_COLUMNS,
    Field,
    Series,
    fields_of,
    is_blank,
    listing,
    names,
    tabulate,
    written,
)

IN_THE_TITLE_BLOCK = ("name", "units", "project")
LAST = ("slip_circle", "layout")
MOST_SIDE_BY_SIDE = 4


class Entry(NamedTuple):
    """One field of every item of a list."""

    field: Field
    values: list[Any]


def inputs(request: Request) -> Iterator[Block]:
    yield Paragraph(
        "The request with every default filled in. A field that is left out has no value: no water, no limit."
    )
    fields = [field for field in fields_of(type(request)).values() if field.name not in IN_THE_TITLE_BLOCK]
    yield Heading("General")
    yield from listing("", request, request.units, *_plain(request, fields), typed=True)
    for field in sorted(fields, key=lambda field: field.name in LAST):
        yield from part(field.label, _nested("", getattr(request, field.name), request.units))


def _is_nested(value: object) -> bool:
    return isinstance(value, Struct) or (isinstance(value, list) and any(isinstance(item, Struct) for item in value))


def _plain(owner: Struct, fields: Sequence[Field]) -> list[str]:
    return [field.name for field in fields if not _is_nested(getattr(owner, field.name))]


def _nested(caption: str, value: Any, units: Units) -> Iterator[Table]:
    if isinstance(value, Struct):
        fields = list(fields_of(type(value)).values())
        if plain := _plain(value, fields):
            yield from listing(caption, value, units, *plain, typed=True)
        for field in fields:
            yield from _nested(_within(caption, field.label), getattr(value, field.name), units)
    elif _is_nested(value):
        yield from _items(caption, value, units)


def _items(caption: str, items: list[Any], units: Units) -> Iterator[Table]:
    """A list of structs as a table, then whatever they hold. Among candidate sections, some may be bare names."""
    labels = [item if isinstance(item, str) else getattr(item, "name", "") or str(n) for n, item in enumerate(items, 1)]
    kind = next(type(item) for item in items if isinstance(item, Struct))
    fields = [field for field in fields_of(kind).values() if field.name != "name"]
    entries = [Entry(field, [getattr(item, field.name, None) for item in items]) for field in fields]
    plain = [Entry(field, [None if _is_nested(value) else value for value in values]) for field, values in entries]
    plain = [entry for entry in plain if not all(map(is_blank, entry.values))]
    if len(plain) > MOST_COLUMNS and len(items) <= MOST_SIDE_BY_SIDE:
        yield _side_by_side(caption, labels, plain, units)
    else:
        first = names("Name" if "name" in fields_of(kind) else "No.", labels, 1.8)
        yield from tabulate(caption, first, *(_column(entry, units) for entry in plain))
    for index, label in enumerate(labels):
        for field, values in entries:
            yield from _nested(_within(caption, f"{label}: {field.label.lower()}"), values[index], units)


def _column(entry: Entry, units: Units) -> Series:
    field, values = entry
    wide = any(isinstance(value, list | tuple | dict) for value in values)
    column = Column(field.label, field.unit(units), 1.6 if wide else 1.0, "right")
    return Series(column, [written(value, typed=True) for value in values])


def _side_by_side(caption: str, labels: list[str], entries: list[Entry], units: Units) -> Table:
    columns = [Column("Name", share=1.6), Column(share=0.6), *(Column(label, align="right") for label in labels)]
    rows: list[list[Text]] = [
        [field.label, field.unit(units), *(written(value, typed=True) for value in values)] for field, values in entries
    ]
    return Table(columns, rows, caption)


def _within(caption: str, label: str) -> str:
    return f"{caption} › {label}" if caption else label
