"""A base request, and ways to save a table of changes to it."""

import io
import json

import openpyxl

from earthwall.errors import InputError
from earthwall_jobs.intake import read_table

BASE = {
    "type": "cantilever_sheet_pile",
    "units": "SI",
    "name": "base",
    "ground": {
        "level": 0,
        "layers": [
            {"bottom": -3, "unit_weight": 18, "friction_angle": 30, "spt_n": 10},
            {"bottom": -30, "unit_weight": 17, "cohesion": 50, "spt_n": 8},
        ],
    },
    "excavation_level": -2,
    "wall": {"section": "FSP-4", "length": 9},
    "cases": [{"surcharge": 10}],
}


def read(table, encoding=None, base=BASE):
    """Each row's request as a dict, or its error."""
    file = io.BytesIO(table.encode() if isinstance(table, str) else table)
    rows = read_table(json.dumps(base).encode(), file, encoding)
    return [row if isinstance(row, InputError) else json.loads(row) for row in rows]


def names_and_lengths(table, encoding=None):
    return [(row["name"], row["wall"]["length"]) for row in read(table, encoding)]


def workbook_of(*rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    return workbook


def saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()
