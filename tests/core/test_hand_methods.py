"""The hand methods at their edges, and the warnings that no acceptance case raises. Values are from closed forms."""

import pytest
from scipy.optimize import brentq

import earthwall
from earthwall.examples import examples
from tests.core.walls import changed

SAND = {"name": "sand", "bottom": -40, "unit_weight": 18, "friction_angle": 30, "spt_n": 15}  # Ka = 1/3, Kp = 3
MUD = {"name": "mud", "bottom": -40, "unit_weight": 16, "cohesion": 5, "spt_n": 1}
CHANG = {
    "type": "cantilever_sheet_pile",
    "units": "SI",
    "safeguards": False,
    "ground": {"level": 0, "layers": [SAND]},
    "excavation_level": -4,
    "wall": {"section": "FSP-4"},
    "cases": [{"name": "normal"}],
}
TEXTBOOK = CHANG | {"method": "limit_equilibrium"}
FREE_EARTH = CHANG | {"type": "anchored_sheet_pile", "method": "free_earth", "tie": {"level": -1, "spacing": 2}}
BRACED = {key: value for key, value in CHANG.items() if key != "cases"} | {
    "type": "braced_excavation",
    "apparent_pressure": {"method": "peck_sand"},
    "props": [{"level": -1, "dig_level": -1.5}],
}


def warnings_of(request, changes):
    return {warning.code: warning.message for warning in earthwall.design(changed(request, changes)).warnings}


@pytest.mark.parametrize("height", [3, 3.5, 4, 4.4, 5, 6, 7, 7.3, 9])
def test_a_load_that_balances_about_the_tie_at_the_dig_still_needs_embedment(height):
    """The trapezoid is symmetric about a tie at half height, so its moment there is 0 but for rounding."""
    changes = {
        "excavation_level": -height,
        "tie.level": -height / 2,
        "apparent_pressure": {"method": "trapezoid"},
        "wall.length": height + 0.1,
    }
    result = earthwall.design(changed(FREE_EARTH, changes))

    def moment_over_depth(depth):  # of the net pressure 6·H − 48·x below the dig
        return 3 * height**2 - 9 * height * depth - 16 * depth**2

    assert result.cases[0].balance_depth == pytest.approx(brentq(moment_over_depth, 0, height))
    assert result.verdict == "fail"


@pytest.mark.parametrize("solution", ["full", "simplified"])
def test_a_pull_toward_the_retained_side_at_the_dig_itself_is_refused(solution):
    changes = {"excavation_level": 0, "solution": solution, "cases.0.head_force": -50}
    with pytest.raises(earthwall.InputError, match="toward the retained side"):
        earthwall.design(changed(TEXTBOOK, changes))


def test_an_unloaded_wall_has_its_moment_level_on_the_wall():
    (case,) = earthwall.design(changed(TEXTBOOK, {"ground.level": 25, "excavation_level": 25})).cases
    assert (case.balance_depth, case.moment, case.moment_level) == (0, 0, 25)


@pytest.mark.parametrize(("dig", "raised"), [(-10, False), (-10.1, True)])
def test_a_pit_over_ten_metres_deep_is_warned_of(dig, raised):
    assert ("deep_excavation" in warnings_of(BRACED, {"excavation_level": dig})) is raised


def test_changs_wall_is_warned_of_when_the_soil_held_to_its_passive_pressure_overloads_it():
    """The shear is spent 2 m below the dig, where the moment is 6·6³/6 − 54·2³/6 = 144. Z is 2270 cm³."""
    assert "144" in warnings_of(CHANG, {"wall.allowable_bending_stress": 63})["passive_exceeded"]
    assert "passive_exceeded" not in warnings_of(CHANG, {"wall.allowable_bending_stress": 64})


def test_changs_wall_is_warned_of_when_the_shear_is_not_spent_above_its_toe():
    assert "cannot take the load" in warnings_of(CHANG, {"wall.length": 5.9})["passive_exceeded"]
    assert "passive_exceeded" not in warnings_of(CHANG, {"wall.length": 6.1})


@pytest.mark.parametrize(
    ("solution", "factors", "raised"),
    [
        ("full", {}, False),
        ("full", {"embedment_factor": 1}, True),
        ("full", {"passive_factor": 1}, True),
        ("full", {"passive_factor": 1.5}, False),
        ("full", {"depth_factor": 1.2}, False),
        ("simplified", {"depth_factor": 1.2}, True),
        ("simplified", {"depth_factor": 1.3}, False),
    ],
)
def test_factors_that_leave_no_margin_are_warned_of(solution, factors, raised):
    assert ("no_safety_margin" in warnings_of(TEXTBOOK, {"solution": solution, "cases": [factors]})) is raised


@pytest.mark.parametrize(("wall", "sand_bottom"), [(TEXTBOOK, -10), (FREE_EARTH, -7)])
def test_a_toe_driven_on_into_mud_is_warned_of(wall, sand_bottom):
    layers = {"ground.layers": [SAND | {"bottom": sand_bottom}, MUD]}
    assert "balance_lost" not in warnings_of(wall, layers | {"wall.length": -sand_bottom})
    assert "balance_lost" in warnings_of(wall, layers | {"wall.length": 20})


def test_a_surface_that_the_wall_pressures_do_not_follow_is_warned_of():
    asked = {"safety_factors": {"slip_circle": 1.3}}
    surface = {"slip_circle": {"surface": [[0, -4], [0, 0], [6, 2]]}}
    assert "surface_slip_only" in warnings_of(TEXTBOOK, asked | surface)
    assert "surface_slip_only" not in warnings_of(TEXTBOOK, asked)


def test_mud_under_the_toe_in_front_alone_is_a_reason_for_review():
    pit = changed(examples()["braced-two-rows"], {"wall.length": 12})
    upper, mud = pit["ground"]["layers"][:2], {"bottom": -25, "unit_weight": 15, "cohesion": 10, "spt_n": 1}
    front = [*upper, pit["ground"]["layers"][2] | {"bottom": -12}, mud]
    result = earthwall.design(changed(pit, {"ground.front_layers": front}))
    assert "front_heave" in [reason.code for reason in result.review]
    (check,) = (check for check in result.checks if check.id == "front_heave")
    assert check.limit == pytest.approx(5.7 * 10 / (10 + 3 * 18 + 3.5 * 20))
