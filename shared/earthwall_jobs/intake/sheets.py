"""Finds the table in a CSV file or a workbook: its separator or sheet, its header and its rows."""

import csv
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from itertools import chain, islice
from typing import IO

from msgspec import Struct

from earthwall.errors import InputError
from earthwall_jobs.intake.cells import Row
from earthwall_jobs.intake.limits import MAX_COLUMNS, TooLarge
from earthwall_jobs.intake.text import ZIP, lines_of, text_chunks

_SEPARATORS = ";\t,|"  # in a table of one column, the first wins and "12,5" stays whole
_HEADER_WITHIN = 30  # rows that are not empty


class Table(Struct, frozen=True):
    header: Row
    rows: Iterator[Row]  # below the header, without the empty ones; an empty cell is None
    separator: str | None  # None in a workbook


class _Header(Struct, frozen=True):
    row: Row | None
    fields: int  # how many it names
    likeness: int  # tells apart rows that name equally many

    @property
    def score(self) -> tuple[int, int]:
        return self.fields, self.likeness


def find_table(file: IO[bytes], encoding: str | None, is_field: Callable[[str], bool]) -> Table:
    """The table whose header names the most fields."""
    file.seek(0)
    signature = file.read(4)
    if signature == b"\xd0\xcf\x11\xe0":
        raise InputError("", "the file is an XLS workbook, or has a password: save it as XLSX or CSV, without one")
    is_field = cache(is_field)
    if signature == ZIP:
        return _workbook_table(file, is_field)
    return _csv_table(file, encoding, is_field)


def _workbook_table(file: IO[bytes], is_field: Callable[[str], bool]) -> Table:
    from earthwall_jobs.intake.workbooks import sheets_of  # openpyxl is slow to import

    headers, rows = {}, {}
    for name, sheet in sheets_of(file).items():
        below = _tidied(sheet)
        top = list(islice(below, _HEADER_WITHIN))
        headers[name], rows[name] = _best_header(top, is_field), chain(top, below)
    if not headers:
        raise InputError("", "the workbook has no visible sheet")
    # A sheet of notes may well start a row with "Name" or "Type"; a second table names several fields.
    tables = [f'"{name}"' for name, header in headers.items() if header.fields > 1]
    if len(tables) > 1:
        raise InputError("", f"the sheets {' and '.join(tables)} each hold a table: hide or remove all but one")
    name = max(headers, key=lambda name: headers[name].score)
    return _table(headers[name].row, rows[name], None)


def _csv_table(file: IO[bytes], encoding: str | None, is_field: Callable[[str], bool]) -> Table:
    lines = lines_of(text_chunks(file, encoding))
    top = list(islice(lines, 4 * _HEADER_WITHIN))
    headers = {}
    for separator in _SEPARATORS:
        rows: list[Row] = []
        with suppress(InputError):  # quotes that make no sense with this separator
            rows.extend(islice(_tidied(_csv_rows(top, separator, strict=False)), _HEADER_WITHIN))
        headers[separator] = _best_header(rows, is_field)
    separator = max(headers, key=lambda separator: headers[separator].score)
    return _table(headers[separator].row, _tidied(_csv_rows(chain(top, lines), separator, strict=True)), separator)


def _csv_rows(lines: Iterable[str], separator: str, *, strict: bool) -> Iterator[Row]:
    ended = False

    def with_ends() -> Iterator[str]:
        nonlocal ended
        yield from (line.replace("\0", "") + "\n" for line in lines)
        ended = True

    number = 0
    unclosed = "opens a quote that is never closed"
    try:
        for number, cells in enumerate(csv.reader(with_ends(), delimiter=separator, skipinitialspace=True), start=1):
            if ended and strict:  # the reader had to look past the last line for this row's end
                raise InputError("", f"row {number} {unclosed}")
            yield number, list(cells)
    except csv.Error:
        raise TooLarge("", f"row {number + 1} {unclosed}, or has a cell of over 131,072 characters") from None


def _tidied(rows: Iterable[Row]) -> Iterator[Row]:
    for number, cells in rows:
        if len(cells) > MAX_COLUMNS:
            if any(cell not in (None, "") for cell in cells[MAX_COLUMNS:]):
                raise TooLarge("", f"row {number} has more than {MAX_COLUMNS} columns")
            del cells[MAX_COLUMNS:]
        tidy = [(cell.strip().strip("\ufeff") or None) if isinstance(cell, str) else cell for cell in cells]
        if tidy.count(None) < len(tidy):
            yield number, tidy


def _best_header(rows: list[Row], is_field: Callable[[str], bool]) -> _Header:
    """The first row that names the most fields and the least else. Where none does, the one with the most paths."""

    def as_header(row: Row) -> _Header:
        texts = {cell for cell in row[1] if isinstance(cell, str)}
        fields = sum(map(is_field, texts))
        paths = sum(text[0].isalpha() and text.replace(".", "_").isidentifier() for text in texts)
        return _Header(row, fields, fields - len(texts) if fields else paths)

    return max(map(as_header, rows), key=lambda header: header.score, default=_Header(None, 0, -1))


def _table(header: Row | None, rows: Iterator[Row], separator: str | None) -> Table:
    if header is None:
        raise InputError("", "the table is empty")
    return Table(header, (row for row in rows if row[0] > header[0] and row[1] != header[1]), separator)
