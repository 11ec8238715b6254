"""The summary of a batch: a row for each design, as CSV and as XLSX. Memory does not grow with the number of rows."""

import codecs
import csv
import re
import unicodedata
from collections.abc import Iterable
from typing import IO, Any, Literal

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
    """One sheet with a frozen header, a filter and coloured verdicts. The rows pass through a temporary file."""
    from openpyxl import Workbook  # slow to import, and the workers need only the rows
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.formatting.rule import Rule
    from openpyxl.styles import Font, PatternFill
    from openpyxl.styles.differential import DifferentialStyle
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Summary")
    letters = {column: get_column_letter(number) for number, column in enumerate(COLUMNS, start=1)}

    def text(value: str, *, bold: bool = False) -> Any:
        cell = WriteOnlyCell(sheet, value)
        cell.data_type = "s"  # openpyxl takes "=…" for a formula and "#N/A" for an error
        if bold:
            cell.font = Font(bold=True)
        return cell

    sheet.freeze_panes = "C2"
    for column, letter in letters.items():
        sheet.column_dimensions[letter].width = _WIDTHS.get(column, max(len(column) + 4, 12))
    sheet.append([text(column, bold=True) for column in COLUMNS])
    last = 1
    for row in rows:
        sheet.append([text(cell) if isinstance(cell, str) and cell[0] in "=#" else cell for cell in _cells(row)])
        last += 1
    sheet.auto_filter.ref = f"A1:{letters[COLUMNS[-1]]}{last}"
    for verdict, colour in _VERDICT_FILLS.items():
        style = DifferentialStyle(fill=PatternFill(bgColor=colour))
        rule = Rule(type="cellIs", operator="equal", formula=[f'"{verdict}"'], dxf=style)
        sheet.conditional_formatting.add(f"{letters['verdict']}1:{letters['verdict']}{last}", rule)
    workbook.save(file)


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
