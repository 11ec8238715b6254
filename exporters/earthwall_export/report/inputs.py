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
BELOW = "see below"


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
        yield from _items(caption, _labelled(value), units)


def _labelled(items: list[Any]) -> list[tuple[str, Any]]:
    """Each item with its name, or else its number. Among candidate sections, some may be bare names."""
    numbered = enumerate(items, 1)
    return [(item if isinstance(item, str) else getattr(item, "name", "") or str(n), item) for n, item in numbered]


def _items(caption: str, items: list[tuple[str, Any]], units: Units) -> Iterator[Table]:
    """Structs of one kind as a table, then a table for each kind of thing that they hold."""
    labels = [label for label, _ in items]
    fields = fields_of(next(type(item) for _, item in items if isinstance(item, Struct))).values()
    entries = [Entry(field, [getattr(item, field.name, None) for _, item in items]) for field in fields]
    plain = [Entry(field, [BELOW if _is_nested(value) else value for value in values]) for field, values in entries]
    plain = [entry for entry in plain if not _says_nothing(entry, labels)]
    if len(plain) > MOST_COLUMNS and len(items) <= MOST_SIDE_BY_SIDE:
        yield _side_by_side(caption, labels, plain, units)
    else:
        yield from tabulate(caption, names("", labels, 1.8), *(_column(entry, units) for entry in plain))
    for field, values in entries:
        if held := [item for owner, value in zip(labels, values, strict=True) for item in _held(owner, value)]:
            yield from _items(_within(caption, field.label), held, units)


def _held(owner: str, value: Any) -> list[tuple[str, Any]]:
    if isinstance(value, Struct):
        return [(owner, value)]
    return [(f"{owner}: {label}", item) for label, item in _labelled(value)] if _is_nested(value) else []


def _says_nothing(entry: Entry, labels: list[str]) -> bool:
    if entry.field.name == "name":
        return all(not name or label.endswith(name) for name, label in zip(entry.values, labels, strict=True))
    return all(value is BELOW or is_blank(value) for value in entry.values)


def _column(entry: Entry, units: Units) -> Series:
    field, values = entry
    wide = any(isinstance(value, str | list | tuple | dict) for value in values)
    longest_word = max(map(len, field.label.split()))
    column = Column(field.label, field.unit(units), 1.6 if wide else max(1.0, longest_word / 8.5), "right")
    return Series(column, [written(value, typed=True) for value in values])


def _side_by_side(caption: str, labels: list[str], entries: list[Entry], units: Units) -> Table:
    columns = [Column(share=1.6), Column("Unit", share=0.6), *(Column(label, align="right") for label in labels)]
    rows: list[list[Text]] = [
        [field.label, field.unit(units), *(written(value, typed=True) for value in values)] for field, values in entries
    ]
    return Table(columns, rows, caption, stretched=False)


def _within(caption: str, label: str) -> str:
    return f"{caption} › {label}" if caption else label
