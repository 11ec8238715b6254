"""A concrete wall through `design`: hand calculations, refusals, warnings and safeguards."""

import json
from pathlib import Path

import pytest
from pytest import approx

from earthwall import InputError, design
from tests.core.concrete_walls import PLAIN, bars, check, named, varied

EXAMPLES = Path(__file__).parents[2] / "examples"


def codes(notices):
    return [notice.code for notice in notices]


def test_a_plain_wall_by_hand():
    result = design(varied(wall__stem_top_thickness=0.4, backfill__wall_friction=0))
    base, stem, soil, thrust = 24.5 * 3 * 0.5, 24.5 * 0.4 * 3.5, 18 * 2.3 * 3.5, 18 * 4**2 / 6
    case = named(result.cases, "loaded")
    assert [load.name for load in case.loads] == ["wall", "backfill", "earth_pressure"]
    assert case.sliding_factor == approx(0.6 * (base + stem + soil) / thrust)
    assert case.overturning_factor == approx((base * 1.5 + stem * 0.5 + soil * 1.85) / (thrust * 4 / 3))
    assert named(result.sections, "stem_root").moment == approx(18 * 3.5**3 / 18)
    assert result.outline == [(0, 0), (3, 0), (3, 0.5), (0.7, 0.5), (0.7, 4), (0.3, 4), (0.3, 0.5), (0, 0.5)]
    assert result.quantities.concrete_volume == approx(2.9)


def test_a_shrinking_base_presses_on_a_triangle_never_pulls_and_ends_in_a_finite_fail():
    shapes = []
    for width in range(300, 75, -5):
        result = design(varied(wall__base_width=width / 100, surcharge=10))
        case = named(result.cases, "unloaded")
        if case.contact_width is None:
            shapes.append("falls")
            assert check(result, "bearing", "unloaded").status == "fail"
            assert "resultant_outside_base" in codes(result.warnings)
            continue
        assert min(case.toe_pressure, case.heel_pressure) >= 0
        assert (case.toe_pressure + case.heel_pressure) / 2 * case.contact_width == approx(case.vertical_force)
        shapes.append("trapezoid" if case.heel_pressure else "triangle")
        assert case.heel_pressure or case.contact_width == approx(3 * case.resultant_from_toe)
    assert shapes == sorted(shapes, key=["trapezoid", "triangle", "falls"].index)
    assert len(set(shapes)) == 3
    assert result.verdict == "fail"


def test_a_wall_that_floats_fails_without_an_eccentricity():
    light = {"unit_weight": 1, "saturated_unit_weight": 10, "friction_angle": 35}
    result = design(varied(backfill=light, wall__toe_length=2.4, concrete__unit_weight=5, water_behind=4))
    case = result.cases[0]
    assert case.vertical_force < 0
    assert (case.eccentricity, case.sliding_factor, case.diagrams.heel) == (None, 0, None)
    assert {each.status for each in result.checks if each.case == "loaded"} == {"fail"}
    assert [section.name for section in result.sections] == ["stem_mid", "stem_root"]


def test_a_member_without_bars_has_forces_and_no_stresses():
    result = design(varied(reinforcement__heel=None, safeguards=True))
    heel = named(result.sections, "heel_root")
    assert heel.moment == named(design(PLAIN).sections, "heel_root").moment
    assert heel.steel_stress is None
    assert (result.verdict, codes(result.review)) == ("review", ["concrete_stress", "steel_stress"])


@pytest.mark.parametrize(("bar", "name", "area"), [("d 13", "D13", 126.7), ("#5", "#5", 200.0), (16, "Ø16", 201.06)])
def test_bars_by_name_or_diameter(bar, name, area):
    stem = design(varied(reinforcement__stem=bars(bar, 0.1))).wall.bars[0]
    assert (stem.name, stem.steel_area) == (name, approx(area / 10, abs=0.001))


def test_a_reversed_moment_asks_for_bars_at_both_faces():
    result = design(varied(wall__toe_length=2.4, wall__base_width=4, wall__height=2, backfill__unit_weight=3))
    assert "moment_reversed" in codes(result.warnings)
    assert [each.member for each in result.wall.bars if each.both_faces] == ["heel"]


def test_the_warning_about_the_thrust_gives_the_stricter_numbers():
    request = json.loads((EXAMPLES / "l-wall.json").read_text())
    (message,) = (notice.message for notice in design(request).warnings if notice.code == "thrust_at_third")
    assert all(part in message for part in ("0.229 m", "5.69 kN·m/m", "eccentricity (unloaded)"))


@pytest.mark.parametrize(("height", "kh", "warned"), [(8, 0, False), (8.1, 0, True), (8.1, 0.1, False)])
def test_a_tall_wall_is_told_to_check_an_earthquake(height, kh, warned):
    assert ("seismic_not_checked" in codes(design(varied(wall__height=height, kh=kh)).warnings)) is warned


@pytest.mark.parametrize(("example", "verdict"), [("l-wall", "review"), ("concrete-wall", "pass")])
def test_the_examples(example, verdict):
    assert design((EXAMPLES / f"{example}.json").read_bytes()).verdict == verdict


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"wall__base_width": 0.7}, "/wall/base_width"),
        ({"wall__base_thickness": 4}, "/wall/base_thickness"),
        ({"wall__stem_root_thickness": 0.29}, "/wall/stem_root_thickness"),
        ({"wall__stem_root_thickness": 1.6}, "/wall/stem_root_thickness"),
        ({"wall__front_batter": 0.11}, "/wall/front_batter"),
        ({"wall__neck_height": 3.5}, "/wall/neck_height"),
        ({"wall__heel_flat_length": 2.3}, "/wall/heel_flat_length"),
        ({"wall__heel_tip_thickness": 0.6}, "/wall/heel_tip_thickness"),
        ({"wall__toe_tip_thickness": 0.6}, "/wall/toe_tip_thickness"),
        ({"wall__toe_length": -1}, "/wall/toe_length"),
        ({"reinforcement__stem": bars(cover=300)}, "/reinforcement/stem/cover_to_centre"),
        ({"reinforcement__stem": bars(cover=0.08)}, "/reinforcement/stem/cover_to_centre"),
        ({"reinforcement__heel": bars(spacing=0.0125)}, "/reinforcement/heel/spacing"),
        ({"reinforcement__toe": bars("D23")}, "/reinforcement/toe/bar"),
        ({"reinforcement": {"stem": bars("auto")}}, "/reinforcement/allowable_stress"),
        ({"backfill__friction_angle": 0}, "/backfill/friction_angle"),
        ({"backfill__friction_angle": 46}, "/backfill/friction_angle"),
        ({"backfill__wall_friction": 31}, "/backfill/wall_friction"),
        ({"backfill__slope_angle": 30}, "/backfill/slope_angle"),
        ({"backfill__slope_angle": 61, "backfill__slope_height": 1}, "/backfill/slope_angle"),
        ({"backfill__unit_weight": 120}, "/backfill/unit_weight"),
        ({"backfill__saturated_unit_weight": 9, "water_behind": 1}, "/backfill/saturated_unit_weight"),
        (
            {"backfill__saturated_unit_weight": 20, "backfill__submerged_unit_weight": 10},
            "/backfill/submerged_unit_weight",
        ),
        ({"foundation__friction_angle": 51}, "/foundation/friction_angle"),
        ({"foundation__embedment": 500}, "/foundation/embedment"),
        ({"water_behind": 4.01}, "/water_behind"),
        ({"water_front": 1}, "/water_front"),
        ({"kh": 0.58}, "/kh"),
        ({"kh": 0.3, "water_behind": 1}, "/kh"),
        ({"safety_factors__sliding": 0.9}, "/safety_factors/sliding"),
        ({"safety_factors__slip_circle": 1.2}, "/foundation/friction_angle"),
        (
            {"safety_factors__slip_circle": 1.2, "foundation__cohesion": 50, "backfill__slope_angle": 10},
            "/slip_circle/surface",
        ),
    ],
)
def test_refusals_name_the_field(changes, pointer):
    with pytest.raises(InputError) as refusal:
        design(varied(**changes))
    assert refusal.value.pointer == pointer


@pytest.mark.parametrize(
    "changes",
    [
        {"wall__stem_top_thickness": 0.1, "wall__stem_root_thickness": 0.3, "wall__front_batter": 0.2},
        {"wall__base_level": 0.1, "wall__height": 4.1, "water_behind": 4.2},
        {"backfill__slope_angle": 0, "backfill__slope_height": 2},
    ],
)
def test_values_typed_on_a_limit_are_accepted(changes):
    assert design(varied(**changes)).cases[0].vertical_force > 0


@pytest.mark.parametrize(
    "field", ["wall__toe_length", "wall__neck_height", "wall__heel_flat_length", "backfill__slope_angle"]
)
def test_a_rounding_residue_counts_as_nothing(field):
    assert design(varied(**{field: 5e-17})) == design(varied(**{field: 0}))


def safeguards(**changes):
    return {each.id: each for each in design(varied(safeguards=True, **changes)).checks if each.safeguard}


def test_the_centroid_safeguards_are_the_stricter_reading_against_the_short_term_limits():
    found, stricter = safeguards(surcharge=20), design(varied(surcharge=20, thrust_position="centroid"))
    assert list(found) == ["centroid_overturning", "centroid_eccentricity", "centroid_bearing"]
    assert found["centroid_eccentricity"].demand == approx(named(stricter.cases, "unloaded").eccentricity)
    assert [found["centroid_eccentricity"].limit, found["centroid_bearing"].limit] == approx([1, 450])
    assert not safeguards(surcharge=20, thrust_position="centroid")


def test_the_dry_safeguards_repeat_only_what_has_a_limit():
    found = safeguards(water_behind=2, thrust_position="centroid", concrete={})
    assert set(found) == {f"dry_{name}" for name in "overturning eccentricity sliding bearing steel_stress".split()}  # noqa: SIM905
    assert found["dry_sliding"].limit == approx(design(PLAIN).cases[0].sliding_factor)


@pytest.mark.parametrize(
    ("angle", "height", "kh", "status"),
    [(35, 2, 0, "pass"), (36, 2, 0, "fail"), (35, 2, 0.1, "fail"), (50, 1, 0, None), (20, None, 0, None)],
)
def test_a_bank_over_a_metre_high_must_stand_by_itself(angle, height, kh, status):
    found = safeguards(backfill__slope_angle=angle, backfill__slope_height=height, kh=kh).get("fill_slope")
    assert (found and found.status) == status


@pytest.mark.parametrize(
    ("changes", "runs"),
    [
        ({"foundation__cohesion": 40}, True),
        ({"foundation__friction_angle": 30}, False),
        ({"foundation__friction_angle": 30, "backfill__slope_angle": 15}, True),
        ({"backfill__slope_angle": 15}, False),
        ({"foundation__cohesion": 40, "safety_factors__slip_circle": 1.2}, False),
    ],
)
def test_the_slip_safeguard_runs_over_clay_or_under_a_slope(changes, runs):
    assert ("slip_circle" in safeguards(**changes)) is runs
