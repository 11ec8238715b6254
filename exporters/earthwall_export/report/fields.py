"""Tables of a struct's fields, with the labels, units and meanings that the schema gives them."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple, cast

from msgspec import UNSET, Struct, inspect
from msgspec.structs import replace

from earthwall.schema.conversion import dimension_of
from earthwall.schema.units import LENGTH, LEVEL, RATIO, Dimension, Units
from earthwall_export.report.blocks import Column, Styled, Table, Text
from earthwall_export.report.notation import NO_BREAK, NONE, Quantity, as_typed, decimals_for, fixed, number, words

LABELS = {
    "spt_n": "SPT N",
    "ka": "Ka",
    "k0": "K0",
    "kp": "Kp",
    "kh": "kh",
    "kh_submerged": "kh submerged",
    "crs": "Map grid",
    "epsg": "EPSG code",
    "x": "x",
    "y": "y",
}
MOST_COLUMNS = 10
MOST_DECIMALS = 4
MILLIMETRES = 3  # the decimals of a level or a length in metres


class Field(NamedTuple):
    name: str
    label: str
    meaning: str
    dimension: Dimension

    def unit(self, units: Units) -> str:
        return self.dimension.label[units]

    @property
    def decimals(self) -> int:
        """Levels and lengths are subtracted from each other, so they keep their decimals whatever their size."""
        return MILLIMETRES if self.dimension in (LEVEL, LENGTH) else 0


@cache
def fields_of(cls: type[Struct]) -> dict[str, Field]:
    described = cast(inspect.StructType, inspect.type_info(cls)).fields
    return {
        f.name: Field(f.name, LABELS.get(f.name, words(f.name)), _meaning(f.type), dimension_of(f.type) or RATIO)
        for f in described
    }


def _meaning(kind: inspect.Type) -> str:
    """A field's description, without what only helps to write a request."""
    for option in (kind, *getattr(kind, "types", ())):
        if isinstance(option, inspect.Metadata) and option.extra_json_schema:
            description: str = option.extra_json_schema.get("description", "")
            return re.sub(r"\s*(Default|Left out)\b.*", "", description).replace("`", "")
    return ""


def quantity(part: Struct, name: str, units: Units) -> Quantity | None:
    field, value = fields_of(type(part))[name], getattr(part, name)
    return None if value is None else Quantity(value, field.unit(units), field.decimals)


def phrase(part: Struct, units: Units, **labels: str) -> str:
    """Some fields in a line of text: "length 12.5 m, toe at −11.95 m". Those without a value are left out."""
    found = ((label, quantity(part, name, units)) for name, label in labels.items())
    return ", ".join(f"{label} {q.digits}{NO_BREAK}{q.unit}" for label, q in found if q)


def is_blank(value: object) -> bool:
    return value is None or value is UNSET or value in ("", [], {})


def written(value: Any, *, typed: bool = False) -> str:
    """Any field's value. An input is `typed`: it keeps its digits."""
    match value:
        case _ if is_blank(value):
            return NONE
        case bool():
            return "yes" if value else "no"
        case int():
            return str(value)
        case float():
            return as_typed(value) if typed else number(value)
        case tuple():
            return "(" + f",{NO_BREAK}".join(written(item, typed=typed) for item in value) + ")"
        case list():
            return ", ".join(written(item, typed=typed) for item in value)
        case dict():
            return ", ".join(f"{key}: {written(item, typed=typed)}" for key, item in value.items())
    return str(value)


class Series(NamedTuple):
    """One column of a table, with its cells."""

    column: Column
    cells: Sequence[Text]


def names(title: str, cells: Sequence[Text], share: float = 2.0) -> Series:
    return Series(Column(title, share=share), cells)


def numbers(title: Text, field: Field, values: Sequence[float | None], units: Units) -> Series:
    """Numbers with the same decimals, so that their points line up."""
    decimals = field.decimals or min(MOST_DECIMALS, decimals_for(value for value in values if value is not None))
    cells = [NONE if value is None else fixed(value, decimals) for value in values]
    return Series(Column(title, field.unit(units), align="right"), cells)


def paired(field: Field, values: Sequence[float | None], units: Units, first: Text, second: Text) -> list[Series]:
    """Two columns with the same decimals, from values that alternate between them."""
    column, cells = numbers("", field, values, units)
    return [Series(replace(column, title=title), cells[start::2]) for start, title in enumerate((first, second))]


def series(items: Sequence[Struct], units: Units, *wanted: str, **titled: Text) -> list[Series]:
    """A column for each of the fields that any item has a value for. `titled` gives others their own titles."""
    found = []
    for name, title in (dict.fromkeys(wanted, "") | titled).items():
        values = [getattr(item, name) for item in items]
        if all(map(is_blank, values)):
            continue
        field = fields_of(type(items[0]))[name]
        if any(isinstance(value, str | bool) for value in values):
            found.append(Series(Column(title or field.label, align="right"), [written(value) for value in values]))
        else:
            found.append(numbers(title or field.label, field, values, units))
    return found


def tabulate(caption: Text, *columns: Series) -> Iterator[Table]:
    """Columns side by side. Those that do not fit go into further tables, each led by the first column."""
    if len(columns) < 2 or not columns[0].cells:
        return
    first, *rest = columns
    tables = -(-len(rest) // MOST_COLUMNS)
    each = -(-len(rest) // tables)
    for start in range(0, len(rest), each):
        shown = [first, *rest[start : start + each]]
        rows = list(zip(*(column.cells for column in shown), strict=True))
        yield Table([column.column for column in shown], rows, "" if start else caption, stretched=False)


def listing(caption: str, part: Struct | None, units: Units, *wanted: str, typed: bool = False) -> Iterator[Table]:
    """A row for each field that has a value: label, value, unit and meaning. By default, of all the fields."""
    if part is None:
        return
    fields = fields_of(type(part))
    rows: list[list[Text]] = [
        [field.label, written(value, typed=typed), field.unit(units), [Styled("muted", field.meaning)]]
        for field in map(fields.__getitem__, wanted or fields)
        if not is_blank(value := getattr(part, field.name))
    ]
    if rows:
        yield Table(
            [Column(share=4), Column(share=3.2, align="right"), Column(share=1.6), Column(share=9)], rows, caption
        )
