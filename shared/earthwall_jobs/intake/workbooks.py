"""The rows of an XLSX workbook."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.escape import unescape

from earthwall.errors import InputError
from earthwall_jobs.intake import limits
from earthwall_jobs.intake.cells import Cell, Row, Uncalculated
from earthwall_jobs.intake.limits import MIB, TooLarge

Place = tuple[int, int]  # row and column, from 1

# openpyxl's streaming reader gives None for both, as for an empty cell, which would keep the base's value unnoticed.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')
_UNCALCULATED = re.compile(rb'<c r="([A-Z]+[0-9]+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')

# It warns of every feature that it drops, and only values are wanted here.
warnings.filterwarnings("ignore", module=r"openpyxl\.")


def sheets_of(file: IO[bytes]) -> dict[str, Iterator[Row]]:
    """The rows of each visible sheet, by name."""
    with _damage_refused():
        _check_unpacked_size(file)
        workbook = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    return {sheet.title: _rows(sheet) for sheet in workbook.worksheets if sheet.sheet_state == "visible"}


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # zipfile, expat and openpyxl raise a dozen kinds
        raise InputError("", "the file is not an XLSX workbook, or is damaged: save it as XLSX or CSV") from error


def _check_unpacked_size(file: IO[bytes]) -> None:
    with zipfile.ZipFile(file) as archive:
        parts = [part for part in archive.infolist() if not part.filename.startswith("xl/media/")]
    sheets = sum(part.file_size for part in parts if part.filename.startswith("xl/worksheets/"))
    for name, size, limit in (
        ("sheets", sheets, limits.MAX_SHEETS_SIZE),
        ("texts and styles", sum(part.file_size for part in parts) - sheets, limits.MAX_OTHER_PARTS_SIZE),
    ):
        if size > limit:
            excess = f"unpack to {size // MIB} MiB, over the limit of {limit // MIB} MiB"
            raise TooLarge("", f"the workbook's {name} {excess}: split it, or save it as CSV")


def _rows(sheet: Any) -> Iterator[Row]:
    with _damage_refused():
        special = _special_cells(sheet)
        sheet.reset_dimensions()  # some programs state them wrongly
        merged_values: dict[Place, Cell] = {}
        for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            if number > limits.MAX_SHEET_ROWS:
                raise TooLarge("", f"the sheet has more than {limits.MAX_SHEET_ROWS} rows")
            cells: list[Cell] = [_text(value) if isinstance(value, str) else value for value in values]
            for column, source in special.get(number, ()):
                cells += [None] * (column - len(cells))
                cells[column - 1] = merged_values.setdefault(source, cells[column - 1]) if source else Uncalculated()
            yield number, cells


def _text(value: str) -> str:
    """Undo the `_x000D_` escapes of a cell's text."""
    if "_x" not in value:
        return value
    return unescape(value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _special_cells(sheet: Any) -> dict[int, list[tuple[int, Place | None]]]:
    """By row: the column of each merged cell with its range's first cell, and of each uncalculated one with None."""
    special: dict[int, list[tuple[int, Place | None]]] = {}
    for count, ((row, column), source) in enumerate(_scan(sheet)):
        if count > limits.MAX_SPECIAL_CELLS:
            raise TooLarge("", f"the sheet has over {limits.MAX_SPECIAL_CELLS} merged or uncalculated cells")
        special.setdefault(row, []).append((column, source))
    return special


def _scan(sheet: Any) -> Iterator[tuple[Place, Place | None]]:
    rest = b""
    with sheet._get_source() as source:
        while chunk := source.read(limits.CHUNK):
            rows, _, rest = (rest + chunk).rpartition(b"row>")
            if len(rest) > 4 * limits.MAX_LINE:
                raise TooLarge("", f"a row of the sheet unpacks to over {4 * limits.MAX_LINE // MIB} MiB")
            if b"<f" in rows:
                yield from ((coordinate_to_tuple(cell.decode()), None) for cell in _UNCALCULATED.findall(rows))
    for cells in _MERGED.findall(rest):
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(cells.decode()))
        yield from (((row, column), (top, left)) for row in range(top, bottom + 1) for column in range(left, right + 1))
