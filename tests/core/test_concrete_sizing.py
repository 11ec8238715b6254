"""An "auto" base width and "auto" bars, against trying every candidate in turn."""

import pytest
from pytest import approx

from earthwall import design
from tests.core.concrete_walls import PLAIN, bars, in_units, varied

JIS = ["D10", "D13", "D16", "D19", "D22", "D25", "D29", "D32"]
WIDTHS = [steps / 20 for steps in range(15, 200)]


def sized(request, field):
    result = design(request)
    (choice,) = (choice for choice in result.sizing if choice.field == field)
    return result, choice


@pytest.mark.parametrize(
    ("changes", "ruling"),
    [
        ({}, "eccentricity"),
        ({"surcharge": 10, "foundation__friction_coefficient": 0.4}, "sliding"),
        ({"foundation__allowable_bearing": 110}, "bearing"),
        ({"water_behind": 1.5, "water_front": 1.5, "foundation__allowable_bearing": 80}, "dry_bearing"),
        ({"wall__toe_length": 1.2, "reinforcement__toe": bars("D13", 0.3)}, "steel_stress"),
        (
            {"foundation__friction_angle": 30, "foundation__embedment": 1, "safety_factors__slip_circle": 2.4},
            "slip_circle",
        ),
    ],
)
def test_the_width_is_the_narrowest_that_passes(changes, ruling):
    request = varied(safeguards=True, **changes)
    result, choice = sized(varied(request, wall__base_width="auto"), "wall.base_width")
    widths = [width for width in WIDTHS if width > request["wall"]["toe_length"] + 0.41]
    narrowest = next(width for width in widths if design(varied(request, wall__base_width=width)).verdict == "pass")
    assert (result.verdict, result.wall.base_width, result.input.wall.base_width) == ("pass", narrowest, "auto")
    assert (choice.chosen, choice.adequate) == (f"{narrowest:g} m", True)
    assert (choice.next_lighter.candidate, choice.next_lighter.id) == (f"{narrowest - 0.05:g} m", ruling)
    assert choice.next_lighter.utilisation > 1


def test_a_narrow_range_of_widths_that_pass_is_found():
    """Behind a long toe a longer heel only adds weight, so the ground's pressure falls and then rises again."""
    request = varied(wall__toe_length=2.0, foundation__friction_coefficient=0.9, reinforcement={})
    peaks = {}
    for width in (width for width in WIDTHS if width > 2.41):
        case = design(varied(request, wall__base_width=width)).cases[0]
        peaks[width] = max(case.toe_pressure, case.heel_pressure)
    best = min(peaks, key=peaks.get)
    result = design(varied(request, wall__base_width="auto", foundation__allowable_bearing=peaks[best] + 1e-3))
    assert (result.verdict, result.wall.base_width) == ("pass", best)


@pytest.mark.parametrize("member", ["stem", "heel", "toe"])
def test_a_bar_is_the_thinnest_that_passes(member):
    request = varied(safeguards=True, surcharge=15, wall__base_width=4, wall__toe_length=1.2, water_behind=1)
    field = f"reinforcement__{member}"
    result, choice = sized(varied(request, **{field: bars("auto", 0.25)}), f"reinforcement.{member}.bar")
    thinnest = next(bar for bar in JIS if design(varied(request, **{field: bars(bar, 0.25)})).verdict == "pass")
    assert (result.verdict, choice.chosen) == ("pass", thinnest)
    assert choice.next_lighter.candidate == JIS[JIS.index(thinnest) - 1]
    assert [each.name for each in result.wall.bars if each.member == member] == [thinnest]


def test_everything_at_once_in_us_units_gives_astm_bars_and_a_width_in_inches():
    auto = {f"reinforcement__{member}__bar": "auto" for member in ("stem", "heel", "toe")}
    typed = design(varied(wall__base_width="auto", **auto)).input
    result = design(in_units(typed, "US"))
    assert (result.verdict, len(result.sizing)) == ("pass", 4)
    assert {each.name[0] for each in result.wall.bars} == {"#"}
    assert result.wall.base_width * 4 == approx(round(result.wall.base_width * 4))


def test_auto_follows_the_family_of_the_named_bars():
    request = varied(reinforcement={"allowable_stress": 180, "stem": bars("auto"), "heel": bars("B20")})
    assert design(request).wall.bars[0].name.startswith("B")


@pytest.mark.parametrize(
    ("changes", "field", "finding"),
    [
        ({"wall__base_width": "auto", "foundation__allowable_bearing": 30}, "wall.base_width", "bearing"),
        (
            {"reinforcement__stem__bar": "auto", "concrete__allowable_compression": 0.5},
            "reinforcement.stem.bar",
            "concrete",
        ),
    ],
)
def test_if_nothing_passes_the_result_says_so(changes, field, finding):
    result, choice = sized(varied(**changes), field)
    assert (result.verdict, choice.adequate) == ("fail", False)
    assert finding in choice.message


def test_if_no_width_meets_the_safeguards_the_narrowest_for_review_is_taken():
    request = varied(wall__base_width="auto", water_behind=2, water_front=2, foundation__allowable_bearing=70)
    result, bare = design({**request, "safeguards": True}), design(request)
    assert (result.verdict, bare.verdict) == ("review", "pass")
    assert result.wall.base_width == bare.wall.base_width


def test_nothing_is_reported_as_sized_when_nothing_is_auto():
    assert design(PLAIN).sizing == []
