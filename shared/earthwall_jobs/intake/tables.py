"""A base request and a table of changes to it: a row for each design, a column for each field."""

from collections.abc import Iterator
from functools import reduce
from itertools import chain, islice, pairwise
from typing import IO, Any

import msgspec

from earthwall.errors import InputError, NotJson
from earthwall.reading import read_request
from earthwall_jobs.intake.cells import BadCell, Cell, Row, decimal_mark, value_of
from earthwall_jobs.intake.columns import Field, Step, field_named, nearest_name
from earthwall_jobs.intake.json_files import decode_json
from earthwall_jobs.intake.sheets import find_table
from earthwall_jobs.intake.text import quoted

_ROWS_THAT_SET_THE_STYLE = 1_000
_TOTALS = {"total", "totals", "sum", "summe", "合計", "รวม"}


def read_table(base: bytes, file: IO[bytes], encoding: str | None = None) -> Iterator[bytes | InputError]:
    """Each row of a CSV or XLSX table as a request in UTF-8: the base, with the cells that are not empty put in."""
    request = _read_base(base, encoding)
    table = find_table(file, encoding, _is_field)
    columns = _columns(table.header[1], request.get("type"))
    top = list(islice(table.rows, _ROWS_THAT_SET_THE_STYLE))
    if not top:
        raise InputError("", f"the table has no rows below its header, row {table.header[0]}")
    numeric = {position for position, field in columns.items() if field and "number" in field.types}
    numbers = (cell for _, cells in top for position, cell in enumerate(cells) if position in numeric)
    # A decimal comma outside quotes makes a row longer and moves its values, even if the last cell is then empty.
    width = max(len(table.header[1]), min(len(cells) for _, cells in top)) if table.separator == "," else None
    reader = _RowReader(
        base=msgspec.json.encode(request),
        columns=columns,
        # Spreadsheets separate with semicolons where the comma is the decimal mark.
        mark=decimal_mark(numbers, usual="," if table.separator == ";" else "."),
        width=width,
        separator=table.separator if len(table.header[1]) > 1 else None,
    )
    for row in chain(top, table.rows):
        try:
            yield reader.design(row)
        except InputError as error:
            yield InputError(error.pointer, f"row {row[0]}: {error.detail}")


class _RowReader(msgspec.Struct, frozen=True):
    base: bytes
    columns: dict[int, Field | None]  # by position, in the order to apply them; None for a column of notes
    mark: str | None
    width: int | None
    separator: str | None  # that every row must hold

    def design(self, row: Row) -> bytes:
        cells = row[1]
        self._check_shape(cells)
        request = msgspec.json.decode(self.base)
        cleared = []
        for position, field in self.columns.items():
            if field and position < len(cells) and cells[position] is not None:
                try:
                    if (value := value_of(cells[position], field, self.mark)) is None:
                        cleared.append(field)
                    else:
                        _put(request, field, value)
                except BadCell as error:
                    raise InputError(field.pointer, str(error)) from None
        for field in reversed(cleared):  # last, and from the end, so that every column counts items as the base does
            _clear(request, field)
        design = msgspec.json.encode(request)
        read_request(design)  # later, the row's number is no longer known
        return design

    def _check_shape(self, cells: list[Cell]) -> None:
        if self.width and len(cells) > self.width:
            raise InputError("", "it has more cells than the header: put any value that holds a comma in quotes")
        if self.separator and len(cells) == 1:  # a footnote, or values parted otherwise, would pass for a name
            raise InputError(
                "", f"it has a single cell, {quoted(str(cells[0]))}: expected {self.separator!r} between cells"
            )
        filled = [(position, cell) for position, cell in enumerate(cells) if cell is not None]
        for position, cell in filled:
            if position not in self.columns:
                raise InputError("", f"{quoted(str(cell))} is in column {position + 1}, which has no heading")
        if str(filled[0][1]).lower().rstrip(":") in _TOTALS:
            raise InputError("", "a row of totals is not a design: remove it")


def _read_base(base: bytes, encoding: str | None) -> dict[str, Any]:
    try:
        base.decode()
        encoding = None  # it is the table's: a base from an editor is UTF-8 even where Excel saves in a code page
    except UnicodeDecodeError:
        pass
    try:
        request = msgspec.json.decode(decode_json(base, encoding))
    except (msgspec.DecodeError, RecursionError) as error:
        raise NotJson("", f"the base request is not JSON: {error}") from None
    except InputError as error:
        raise type(error)("", f"in the base request, {error.detail}") from None
    if not isinstance(request, dict):
        raise InputError("", "the base must be one request, a JSON object")
    return request


def _is_field(heading: str) -> bool:
    try:
        field = field_named(heading, None)
    except InputError:
        return False
    return len(field.path) > 1 or not field.is_group  # "Project" alone is more likely a title


def _columns(header: list[Cell], base_type: object) -> dict[int, Field | None]:
    headings = {position: str(cell) for position, cell in enumerate(header) if cell is not None}
    rows_set_type = any(heading.lower() == "type" for heading in headings.values())
    wall_type = base_type if isinstance(base_type, str) and not rows_set_type else None
    notes = [position for position, heading in headings.items() if heading.startswith("#")]
    fields = {position: _field(heading, wall_type) for position, heading in headings.items() if position not in notes}
    if not fields:
        raise InputError("", "the table has no header: name each column after a field, such as wall.length")
    seen = set()
    for field in fields.values():
        if field.path in seen:
            raise InputError(field.pointer, f"two columns set {field.name}")
        seen.add(field.path)
    # A whole goes in before its parts, and a list's items in their order.
    in_order = sorted(fields.items(), key=lambda column: [str(step).zfill(4) for step in column[1].path])
    return dict(in_order) | dict.fromkeys(notes)


def _field(heading: str, wall_type: str | None) -> Field:
    try:
        return field_named(heading, wall_type)
    except InputError as error:
        nearest = nearest_name(heading, wall_type)
        advice = f"Did you mean {nearest}?" if nearest else "Headings are paths such as ground.layers.0.cohesion."
        raise InputError(error.pointer, f"{error.detail}. {advice} Start a heading with # to skip its column") from None


def _put(request: dict[str, Any], field: Field, value: Any) -> None:
    """Set a field, making the objects and list items on the way to it."""
    holder: Any = request
    for step, following in pairwise(field.path):
        kind = list if isinstance(following, int) else dict
        if not isinstance(_part(holder, step), kind):
            _set(holder, step, kind())
        holder = holder[step]
    _set(holder, field.path[-1], value)


def _clear(request: dict[str, Any], field: Field) -> None:
    """Take a field, or an item of a list, out of the request if it is there."""
    holder: Any = reduce(_part, field.path[:-1], request)
    if _part(holder, field.path[-1]) is not None:
        del holder[field.path[-1]]


def _part(holder: Any, step: Step) -> Any:
    if isinstance(step, int):
        return holder[step] if isinstance(holder, list) and step < len(holder) else None
    return holder.get(step) if isinstance(holder, dict) else None


def _set(holder: Any, step: Step, value: Any) -> None:
    if isinstance(step, str) or step < len(holder):
        holder[step] = value
    elif step == len(holder):
        holder.append(value)
    else:
        raise BadCell(f"there is no item {len(holder)} before item {step}: items are numbered from 0")
