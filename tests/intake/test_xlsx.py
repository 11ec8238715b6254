import datetime
import io
import zipfile

import pytest

from earthwall.errors import InputError
from earthwall_jobs.intake import TooLarge, limits
from tests.intake.tables import names_and_lengths, read, saved, workbook_of

HEADER = ["name", "wall.length"]


def rewritten(content, old, new):
    """The workbook with a piece of its XML replaced, as another program would have saved it."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(file, "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


def test_numbers_may_be_text_and_names_numbers():
    table = saved(workbook_of(["River works"], [], [" Name", "Wall.Length "], [101, 12.5], [], ["護岸", "８,５"]))
    assert names_and_lengths(table) == [("101", 12.5), ("護岸", 8.5)]


def test_booleans_and_dates_keep_their_meaning():
    (row,) = read(saved(workbook_of(["safeguards", "project.date"], [False, datetime.datetime(2026, 2, 1)])))
    assert (row["safeguards"], row["project"]) == (False, {"date": "2026-02-01"})


def test_table_is_found_behind_a_cover_sheet_and_hidden_sheets_are_passed_over():
    workbook = workbook_of(["Name", "River works"], ["Date", "today"])
    for title, length in ("Old", 5), ("Walls", 8):
        sheet = workbook.create_sheet(title)
        sheet.append(HEADER)
        sheet.append(["A", length])
    with pytest.raises(InputError, match='"Old" and "Walls" each hold a table'):
        read(saved(workbook))
    workbook["Old"].sheet_state = "hidden"
    assert names_and_lengths(saved(workbook)) == [("A", 8)]


def test_merged_cell_counts_in_each_of_its_rows():
    workbook = workbook_of(HEADER, ["A", 12.5], ["B"], ["C"])
    workbook.active.merge_cells("B2:B3")
    assert names_and_lengths(saved(workbook)) == [("A", 12.5), ("B", 12.5), ("C", 9)]


def test_formula_gives_its_saved_value_and_never_the_bases():
    table = saved(workbook_of(HEADER, ["A", "=5+7.5"]))
    (error,) = read(table)
    assert "row 2: the formula was saved without its value" in error.detail
    assert names_and_lengths(rewritten(table, b"</f><v />", b"</f><v>12.5</v>")) == [("A", 12.5)]


@pytest.mark.parametrize(("cell", "cause"), [("#REF!", "spreadsheet error"), (datetime.date(2026, 5, 12), "a date")])
def test_cell_that_the_spreadsheet_spoilt_is_reported(cell, cause):
    error, good = read(saved(workbook_of(HEADER, ["A", cell], ["B", 8])))
    assert (error.pointer, good["name"]) == ("/wall/length", "B")
    assert cause in error.detail


def test_wrong_stated_size_loses_no_row():
    table = rewritten(saved(workbook_of(HEADER, ["A", 8], ["B", 9])), b'ref="A1:B3"', b'ref="A1:A1"')
    assert names_and_lengths(table) == [("A", 8), ("B", 9)]


def test_damaged_workbook_is_refused():
    table = saved(workbook_of(HEADER, ["A", 8]))
    for damaged in table[:-100], rewritten(table, b"</sheetData>", b"<"):
        with pytest.raises(InputError, match="damaged"):
            read(damaged)


def test_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_SHEETS_SIZE", 10_000)
    with pytest.raises(TooLarge, match="unpack"):
        read(saved(workbook_of(HEADER, *[["A", 8]] * 500)))
