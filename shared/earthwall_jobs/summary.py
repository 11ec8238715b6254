"""The summary of a batch: a row for each design, as CSV and as XLSX. Memory does not grow with the number of rows."""

import codecs
import csv
import re
import unicodedata
from collections.abc import Iterable
from html import escape
from io import BytesIO
from string import ascii_uppercase
from typing import IO, Literal
from zipfile import ZIP_DEFLATED, ZipFile

from msgspec import Struct
from msgspec.structs import astuple, replace

from earthwall.errors import InputError
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.embedded_result import EmbeddedResult
from earthwall.schema.result import BaseResult, Verdict


class SummaryRow(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """One design, in its own units. Rows are stored, so a new field needs a default. The fields are the columns."""

    index: int
    name: str = ""
    type: str = ""
    units: str = ""
    verdict: Verdict | Literal["refused"]
    governing: str = ""
    case: str = ""
    utilisation: float | None = None
    section: str = ""
    length: float | None = None
    required_length: float | None = None
    moment: float | None = None
    deflection: float | None = None
    height: float | None = None
    base_width: float | None = None
    steel_weight: float | None = None
    concrete_volume: float | None = None
    sizing: str = ""
    failed_checks: str = ""
    review: str = ""
    warnings: str = ""
    error: str = ""


COLUMNS = SummaryRow.__struct_fields__

_LAST_ROW, _LONGEST_TEXT = 2**20, 2**15 - 1  # Excel's limits
_LETTERS = {column: ascii_uppercase[position] for position, column in enumerate(COLUMNS)}
_WIDTHS = {"name": 32, "type": 22, "governing": 20, "sizing": 32, "failed_checks": 32, "review": 48, "error": 48}
_VERDICT_FILLS = {"pass": "D5EBD3", "review": "FFE9B3", "fail": "F6CCC8", "refused": "DDDDDD"}
_CONTROL_CODES = re.compile("[\0-\x1f\x7f\ufffe\uffff]")  # XML cannot hold most, and a line end would split a row


def summary_row(index: int, outcome: BaseResult | InputError) -> SummaryRow:
    """The row of a design's result, or of its refusal."""
    if isinstance(outcome, InputError):
        return SummaryRow(index=index, verdict="refused", error=str(outcome))
    row = SummaryRow(
        index=index,
        name=outcome.name,
        type=str(outcome.__struct_config__.tag),
        units=outcome.units,
        verdict=outcome.verdict,
        steel_weight=outcome.quantities.steel_weight,
        concrete_volume=outcome.quantities.concrete_volume,
        sizing=_listed(f"{choice.field}: {choice.chosen}" for choice in outcome.sizing),
        failed_checks=_listed(check.id for check in outcome.checks if check.status == "fail"),
        review=" ".join(reason.message for reason in outcome.review),
        warnings=_listed(warning.code for warning in outcome.warnings),
    )
    if governing := outcome.governing:
        utilisation = max(check.utilisation or 0.0 for check in outcome.checks)
        row = replace(row, governing=governing.id, case=governing.case, utilisation=utilisation)
    if isinstance(outcome, EmbeddedResult):
        wall = outcome.wall
        row = replace(
            row,
            section=wall.section.name if wall.section else "",
            length=wall.length,
            required_length=wall.required_length,
            moment=wall.moment,
            deflection=wall.deflection,
        )
    elif isinstance(outcome, ConcreteResult):
        row = replace(row, height=outcome.wall.height, base_width=outcome.wall.base_width)
    return row


def write_csv(rows: Iterable[SummaryRow], file: IO[bytes]) -> None:
    """UTF-8 with a byte-order mark, without which Excel reads a code page."""
    writer = csv.writer(codecs.getwriter("utf-8-sig")(file))
    writer.writerow(COLUMNS)
    writer.writerows([_disarmed(cell) if isinstance(cell, str) else cell for cell in _cells(row)] for row in rows)


def write_xlsx(rows: Iterable[SummaryRow], file: IO[bytes]) -> None:
    """openpyxl makes the workbook, and the rows are streamed into its sheet: it would take seven times as long."""
    with ZipFile(_empty_workbook()) as empty, ZipFile(file, "w", ZIP_DEFLATED) as workbook:
        for name in empty.namelist():
            start, end_of_rows, rest = empty.read(name).partition(b"</sheetData>")
            with workbook.open(name, "w") as part:
                part.write(start)
                if end_of_rows:
                    part.writelines(_sheet_row(number, row) for number, row in enumerate(rows, start=2))
                part.write(end_of_rows + rest)


def _empty_workbook() -> BytesIO:
    """One sheet with a frozen header, a filter and colours for the verdicts."""
    from openpyxl import Workbook  # slow to import, and the workers need only the rows
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.formatting.rule import Rule
    from openpyxl.styles import Font, PatternFill
    from openpyxl.styles.differential import DifferentialStyle

    workbook = Workbook(write_only=True)  # which states no size for the sheet
    sheet = workbook.create_sheet("Summary")
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = f"A1:{_LETTERS[COLUMNS[-1]]}{_LAST_ROW}"
    header = [WriteOnlyCell(sheet, column) for column in COLUMNS]
    for column, cell in zip(COLUMNS, header, strict=True):
        cell.font = Font(bold=True)
        sheet.column_dimensions[_LETTERS[column]].width = _WIDTHS.get(column, max(len(column) + 4, 12))
    sheet.append(header)
    for verdict, colour in _VERDICT_FILLS.items():
        style = DifferentialStyle(fill=PatternFill(bgColor=colour))
        rule = Rule(type="cellIs", operator="equal", formula=[f'"{verdict}"'], dxf=style)
        sheet.conditional_formatting.add(f"{_LETTERS['verdict']}2:{_LETTERS['verdict']}{_LAST_ROW}", rule)
    workbook.save(file := BytesIO())
    return file


def _sheet_row(number: int, row: SummaryRow) -> bytes:
    """An inline string is never a formula, whatever it starts with."""
    cells = (
        f'<c r="{letter}{number}" t="inlineStr"><is><t xml:space="preserve">{escape(cell[:_LONGEST_TEXT])}</t></is></c>'
        if isinstance(cell, str)
        else f'<c r="{letter}{number}"><v>{cell}</v></c>'
        for letter, cell in zip(_LETTERS.values(), _cells(row), strict=True)
        if cell is not None
    )
    return f'<row r="{number}">{"".join(cells)}</row>'.encode()


def _listed(words: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(words))


def _cells(row: SummaryRow) -> list[str | float | None]:
    return [(_CONTROL_CODES.sub(" ", cell) or None) if isinstance(cell, str) else cell for cell in astuple(row)]


def _disarmed(text: str) -> str:
    """Text that a spreadsheet will not run: an apostrophe goes before the sign that would start a formula.

    Where the list separator is a semicolon, a spreadsheet also starts a new cell after each of those.
    """
    if ";" not in text and text[0].isalnum():
        return text
    parts = text.split(";")
    return ";".join(f"'{part}" if _starts_formula(part) else part for part in parts)


def _starts_formula(text: str) -> bool:
    return unicodedata.normalize("NFKC", text).lstrip(' "').startswith(("=", "+", "-", "@"))
