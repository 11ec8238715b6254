import csv
import io
import tracemalloc

import msgspec
import openpyxl
import pytest

import earthwall
from earthwall_jobs.summary import COLUMNS, SummaryRow, summary_row, write_csv, write_xlsx
from tests.acceptance import request_of

FORMULAS = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", " =A1", "＝A1", "\t=A1"]


def written(write, rows):
    file = io.BytesIO()
    write(rows, file)
    file.seek(0)
    return file


def csv_rows(rows):
    return list(csv.DictReader(io.TextIOWrapper(written(write_csv, rows), "utf-8-sig", newline="")))


def named(*names):
    return [SummaryRow(index=index, name=name, verdict="pass", length=12.5) for index, name in enumerate(names)]


def test_row_of_an_embedded_wall():
    result = earthwall.design(request_of("braced/seed-tf"))
    row = summary_row(3, result)
    assert (row.index, row.type, row.units, row.verdict) == (3, "braced_excavation", "tf", "pass")
    assert (row.length, row.moment) == (12.5, pytest.approx(17.74, abs=0.02))
    (governing,) = (check for check in result.checks if (check.id, check.case) == (row.governing, row.case))
    assert row.utilisation == governing.utilisation
    assert msgspec.json.decode(msgspec.json.encode(row), type=SummaryRow) == row


def test_row_of_a_concrete_wall_says_why_it_does_not_pass():
    request = request_of("concrete/seed-stability")
    row = summary_row(0, earthwall.design(request | {"safety_factors": {"sliding": 3}}))
    assert (row.verdict, row.failed_checks, row.height, row.base_width) == ("fail", "sliding", 1.6, 1.25)
    result = earthwall.design(request | {"safeguards": True})
    assert result.review[0].message in summary_row(0, result).review


def test_row_of_a_refusal_names_the_field():
    row = summary_row(7, earthwall.InputError("/wall/length", "too short"))
    assert row == SummaryRow(index=7, verdict="refused", error="wall.length: too short")


def test_both_files_hold_the_same_rows():
    rows = named("護岸 กำแพง", 'a, "b" <c> &', "bell\a\nline")
    names = ["護岸 กำแพง", 'a, "b" <c> &', "bell  line"]
    assert [(row["name"], row["length"], row["moment"]) for row in csv_rows(rows)] == [(n, "12.5", "") for n in names]
    header, *cells = openpyxl.load_workbook(written(write_xlsx, rows), read_only=True).active.values
    assert header == COLUMNS
    assert [(row[0], row[1], row[COLUMNS.index("length")]) for row in cells] == [
        (*each, 12.5) for each in enumerate(names)
    ]


def test_name_like_a_formula_stays_text():
    assert all(row["name"].startswith("'") for row in csv_rows(named(*FORMULAS)))
    assert [row["name"] for row in csv_rows(named("a;=1+1", "km 1+200; left"))] == ["a;'=1+1", "km 1+200; left"]
    names = [*FORMULAS[:-1], "#N/A"]
    sheet = openpyxl.load_workbook(written(write_xlsx, named(*names))).active
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [(name, "s") for name in names]


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_memory_does_not_grow_with_the_rows(write, tmp_path):
    def peak(count):
        rows = (SummaryRow(index=index, name=f"{index:01000}", verdict="pass") for index in range(count))
        tracemalloc.start()
        with (tmp_path / "summary").open("wb") as file:
            write(rows, file)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    assert peak(100) + 500_000 > peak(2000)
