"""Every line that the report writes out with its numbers is worked again here, as a checker would with a calculator."""

import math
import re

import pytest

import earthwall
from earthwall.schema.units import DIMENSIONS
from earthwall_export.report.blocks import NEW_LINE, Styled, Table
from earthwall_export.report.notation import Quantity, put_in, symbols
from earthwall_export.report.walls import account_of
from earthwall_export.report.working import COLUMNS
from tests import acceptance

DESIGNED = [name for name in acceptance.CASES if "refused" not in acceptance.load(name)]
SIZES = {dimension.label[units]: size for dimension in DIMENSIONS.values() for units, size in dimension.factor.items()}
SIZES |= {"°": math.pi / 180, "m⁻¹": SIZES["1/m"], "ft⁻¹": SIZES["1/ft"]}
KEYS = {"−": "-", "×": "*", "²": "**2", "³": "**3", "⁴": "**4", "¼": "0.25", "√": "sqrt", "π": "pi", "\xa0": ""}
FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "atan", "exp", "pi")}


def keyed_in(runs):
    """A printed line as an expression in kN and m."""
    line = ""
    for run in runs:
        if isinstance(run, str):
            line += run
        elif run.style == "super":
            line += f"**{run.text}"
        else:
            line += f"[{run.text}]"
    for sign, key in KEYS.items():
        line = re.sub(rf"{sign}(?![^\[]*\])", key, line)
    line = re.sub(r"([\d.]+)(?:\[(.*?)\]|(°))", lambda found: f"({found[1]}*{SIZES[found[2] or found[3]]!r})", line)
    return re.sub(r"\|(.*?)\|", r"abs(\1)", line)


def worked_lines(result):
    for block in account_of(result).calculation:
        if isinstance(block, Table) and block.columns == COLUMNS:
            for label, formula, (value,), unit in block.rows:
                if NEW_LINE in formula:
                    printed = float(value.text.replace("−", "-").replace("\xa0", ""))
                    yield label, keyed_in(formula[formula.index(NEW_LINE) + 2 :]), printed, unit


@pytest.mark.parametrize("name", DESIGNED)
def test_each_worked_line_gives_the_value_printed_beside_it(name):
    result = earthwall.design(acceptance.request_of(name) | {"safeguards": False})
    lines = list(worked_lines(result))
    assert lines
    for label, expression, printed, unit in lines:
        again = eval(expression, FUNCTIONS) / SIZES[unit]
        assert again == pytest.approx(printed, rel=0.003, abs=0.002), f"{label}: {expression}"


def test_a_symbol_is_replaced_only_where_it_stands_whole():
    values = {"M": Quantity(2.0), "M_r": Quantity(3.0), "B": Quantity(5.0)}
    assert "".join(put_in("M_r/M + B′", values)) == "3 / 2 + B′"


def test_a_negative_or_raised_number_is_bracketed_with_its_unit():
    runs = put_in("z − L²", {"z": Quantity(-1.5, "m"), "L": Quantity(2.0, "m")})
    assert "".join(run if isinstance(run, str) else f" {run.text}" for run in runs) == "(−1.5 m) − (2 m)²"


def test_subscripts_and_powers_are_set_apart():
    assert symbols("h_0²·x^¼") == ["h", Styled("sub", "0"), "²·x", Styled("super", "¼")]
