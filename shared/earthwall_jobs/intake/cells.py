"""A cell's value as its field takes it."""

import math
import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from typing import Any

import msgspec

from earthwall_jobs.intake.columns import Field
from earthwall_jobs.intake.text import TO_ASCII, composed, quoted


class Uncalculated:
    """A formula that was saved without its value."""


Cell = str | float | bool | date | time | timedelta | Uncalculated | None
Row = tuple[int, list[Cell]]  # with its number in the sheet


class BadCell(ValueError):
    """A cell that its field cannot take. The text goes after the cell's address."""


_SPREADSHEET_ERROR = re.compile(r"#(N/A|(DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC)!|NAME\?)")
_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_NUMBER_WITH = {
    mark: re.compile(
        rf"[+-]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{groups} '’][0-9]{{3}})+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+)"
        r"(?:[eE][+-]?[0-9]+)?"
    )
    for mark, groups in (".,", ",.")
}
_FOR_FLOAT = {".": str.maketrans("", "", ", '’"), ",": str.maketrans(",", ".", ". '’")}


def decimal_mark(cells: Iterable[Cell], usual: str) -> str | None:
    """The decimal mark that the plain cases among these numbers show: `usual` if there are none, None if both."""
    shown = set()
    for cell in cells:
        if isinstance(cell, str):
            text = cell.translate(TO_ASCII).strip()
            marks = [mark for mark, number in _NUMBER_WITH.items() if number.fullmatch(text)]
            if len(marks) == 1:
                shown.add(marks[0])
    return None if len(shown) > 1 else next(iter(shown), usual)


def value_of(cell: Cell, field: Field, mark: str | None) -> Any:
    """The JSON value of a cell that is not empty. None clears the field."""
    if isinstance(cell, Uncalculated):
        raise BadCell("the formula was saved without its value: open the workbook in a spreadsheet and save it again")
    text = _shown(cell)
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise BadCell(f"the cell holds the spreadsheet error {text}")
    word = text.translate(TO_ASCII).strip().lower()
    if word == "null" and (field.path[-1] != "name" or "null" in field.types):
        return None
    if word in field.choices:
        return field.choices[word]
    if word.startswith(("[", "{")) and field.types & {"array", "object"}:
        return _json(text)
    if "string" in field.types:
        return composed(text)
    if "boolean" in field.types and word in _FLAGS:
        return _FLAGS[word]
    if field.types & {"number", "integer"}:
        return _number(cell, word, field, mark)
    raise BadCell(f"{quoted(text)} is not {_expected(field)}")


def _shown(cell: Cell) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return str(cell)


def _json(text: str) -> Any:
    try:
        return msgspec.json.decode(text)
    except (msgspec.DecodeError, RecursionError):
        raise BadCell(f"{quoted(text)} is not JSON") from None


def _number(cell: Cell, text: str, field: Field, mark: str | None) -> float:
    if isinstance(cell, date | time | timedelta):
        raise BadCell(f"the spreadsheet has made this number a date or time, {text}")
    if isinstance(cell, str) and (unclear := _EITHER_WAY.fullmatch(text)):
        if unclear[1] != mark:
            whole = text.replace(unclear[1], "")
            raise BadCell(f'"{text}" may have a decimal mark or a thousands separator: write {text}0 or {whole}')
        return float(text.replace(",", "."))
    for point, number in _NUMBER_WITH.items():
        if number.fullmatch(text) and math.isfinite(value := float(text.translate(_FOR_FLOAT[point]))):
            return int(value) if value.is_integer() and "number" not in field.types else value
    raise BadCell(f"{quoted(_shown(cell))} is not {_expected(field)}")


def _expected(field: Field) -> str:
    kinds = {"number": "a number", "integer": "a whole number", "boolean": "true or false"}
    expected = [kinds[name] for name in kinds if name in field.types] + [str(word) for word in field.choices.values()]
    return " or ".join(expected) or "a JSON list or object: give each of this field's parts a column"
