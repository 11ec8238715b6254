"""Every line that the report writes out with its numbers is worked again here, as a checker would with a calculator."""

import math
import re
from itertools import groupby

import pytest

import earthwall
from earthwall.schema.units import DIMENSIONS
from earthwall_export.report.blocks import NEW_LINE, Styled, Table
from earthwall_export.report.checks import in_full
from earthwall_export.report.notation import Quantity, put_in, symbols
from earthwall_export.report.walls import account_of
from earthwall_export.report.working import COLUMNS
from tests import acceptance

DESIGNED = [name for name in acceptance.CASES if "refused" not in acceptance.load(name)]
SIZES = {dimension.label[units]: size for dimension in DIMENSIONS.values() for units, size in dimension.factor.items()}
SIZES |= {"°": math.pi / 180, "m⁻¹": SIZES["1/m"], "ft⁻¹": SIZES["1/ft"]}
KEYS = str.maketrans(
    {"−": "-", "×": "*", "²": "**2", "³": "**3", "⁴": "**4", "¼": "0.25", "√": "sqrt", "π": "pi", "[": "(", "]": ")"}
)
FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "atan", "exp", "pi")}


def keyed_in(runs):
    """A printed line as an expression in kN, m and radians."""
    line = "".join(map(key, runs)).translate(KEYS).replace("°", f"<{math.pi / 180}>").replace("\xa0", "")
    line = re.sub(r"([\d.]+)(?:<(.*?)>)?", lambda found: f"({found[1]}*{found[2] or 1})", line)
    return re.sub(r"\|(.*?)\|", r"abs(\1)", line)


def key(run):
    if isinstance(run, str):
        return run
    return f"<{SIZES[run.text]}>" if run.style == "unit" else {"super": "**", "sub": "_"}[run.style] + run.text


def calculator(expression, unit):
    return eval(expression, FUNCTIONS) / SIZES[unit]


def as_printed(digits):
    """A printed number, within what rounding each number of its formula to four digits can add up to."""
    return pytest.approx(float(digits.replace("−", "-").replace("\xa0", "")), rel=0.003, abs=0.002)


def lines_of(runs):
    return [keyed_in(line) for is_break, line in groupby(runs, lambda run: run == NEW_LINE) if not is_break]


def rework_the_calculation(result):
    tables = [block for block in account_of(result).calculation if getattr(block, "columns", None) == COLUMNS]
    lines = [row for table in tables for row in table.rows if NEW_LINE in row[1]]
    assert lines
    for label, formula, (value,), unit in lines:
        expression = lines_of(formula)[-1].removeprefix("= ")
        assert calculator(expression, unit) == as_printed(value.text), f"{label}: {expression}"


def rework_the_checks(result):
    """Both sides of each inequality. A factor at one of its bounds is no longer its formula's value."""
    made = [check for check in result.checks if None not in (check.demand, check.limit)]
    tables = [block for block in in_full(made) if isinstance(block, Table)]
    for case, worked, demand, limit, unit, *_ in (row for table in tables for row in table.rows):
        if unit or limit not in ("0", "100"):
            *steps, inequality = lines_of(worked)
            for step in steps:
                _, expression, value = step.split(" = ")
                assert calculator(expression, "") == pytest.approx(calculator(value, ""), rel=0.003), f"{case}: {step}"
            left, right = inequality.split(", about")[0].split("≤")
            assert calculator(left, unit) == as_printed(demand), f"{case}: {left}"
            assert calculator(right, unit) == as_printed(limit), f"{case}: {right}"


@pytest.mark.parametrize("name", DESIGNED)
def test_each_worked_line_gives_the_value_printed_beside_it(name):
    result = earthwall.design(acceptance.request_of(name))
    rework_the_calculation(result)
    rework_the_checks(result)


def test_a_symbol_is_replaced_only_where_it_stands_whole():
    values = {"M": Quantity(2.0), "M_r": Quantity(3.0), "B": Quantity(5.0)}
    assert "".join(put_in("M_r/M + B′", values)) == "3 /\xa02 + B′"


def test_a_negative_or_raised_number_is_bracketed_with_its_unit():
    runs = put_in("z − L²", {"z": Quantity(-1.5, "m"), "L": Quantity(2.0, "m")})
    assert "".join(run if isinstance(run, str) else f" {run.text}" for run in runs) == "(−1.5 m) − (2 m)²"


def test_subscripts_and_powers_are_set_apart():
    assert symbols("h_0²·x^¼") == ["h", Styled("sub", "0"), "²·x", Styled("super", "¼")]
