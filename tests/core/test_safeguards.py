"""The safeguards of the embedded walls, rule by rule, and the words of their reasons."""

from math import pi

import pytest
from pytest import approx

from earthwall import design
from earthwall.beams.springs import iteration
from earthwall.safeguards import reasons
from earthwall.safeguards.embedded import length
from earthwall.safeguards.verdict import STRENGTH
from earthwall.walls.staged import model
from tests.acceptance import CASES, request_of
from tests.core.staged_walls import SAND, staged
from tests.core.walls import changed

WATER = 9.80665
CLAY = {"name": "clay", "bottom": -40, "unit_weight": 17, "cohesion": 40, "spt_n": 6}
STIFF_SAND = {**SAND, "spt_n": 15}
CANTILEVER = {
    "type": "cantilever_sheet_pile",
    "units": "SI",
    "method": "limit_equilibrium",
    "ground": {"level": 0, "layers": [STIFF_SAND]},
    "excavation_level": -3,
    "wall": {"section": "FSP-4", "length": 10, "allowable_bending_stress": 180},
    "cases": [{"name": "normal"}],
}
ANCHORED = request_of("safeguards/derived-sound-anchored")


def safeguards(request):
    return {check.id: check for check in design(request | {"safeguards": True}).checks if check.safeguard}


def review(request):
    return {notice.code: notice.message for notice in design(request).review}


def test_boiling_and_piping_take_the_head_over_the_water_in_front():
    found = safeguards(changed(CANTILEVER, {"cases.0.water_behind": 0, "cases.0.water_front": -2}))
    assert found["boiling"].limit == approx((20 - WATER) * 7 / (0.589 * WATER * 2), rel=1e-3)
    assert found["piping"].limit == approx((2 + 2 * 7) / 2)


def test_a_metre_of_clay_stops_the_flow():
    def with_clay(thickness):
        layers = [STIFF_SAND | {"bottom": -5}, CLAY | {"bottom": -5 - thickness}, STIFF_SAND]
        return safeguards(changed(CANTILEVER, {"ground.layers": layers, "cases.0.water_behind": -1}))

    assert {"boiling", "piping"} <= with_clay(0.9).keys()
    assert not {"boiling", "piping"} & with_clay(1.0).keys()


@pytest.mark.parametrize(("wall_length", "head"), [(9, 7), (12, 5)])
def test_uplift_takes_the_water_behind_until_the_wall_cuts_it_off(wall_length, head):
    layers = [CLAY | {"bottom": -7}, STIFF_SAND | {"bottom": -10}, CLAY]
    changes = {"ground.layers": layers, "wall.length": wall_length, "cases.0.water_behind": 0}
    uplift = safeguards(changed(CANTILEVER, changes | {"cases.0.water_front": -2}))["uplift"]
    assert uplift.limit == approx((17 * 4 + WATER) / (WATER * head))


@pytest.mark.parametrize(("loads", "net"), [({}, 0), ({"surcharge": 20, "surcharge_front": 5}, 15)])
def test_heave_turns_about_the_lowest_support(loads, net):
    strut = {"name": "strut", "level": 0, "kind": "strut", "stiffness": 1e5}
    request = staged([{"excavation_level": -5, "supports": ["strut"], **loads}], 10, [CLAY], supports=[strut])
    resisting = 40 * 10**2 * (pi / 2 + pi / 3)
    driving = net * 10**2 / 2 + 17 * (10**2 * 5 - 5**3 / 3) / 2
    assert safeguards(request)["heave"].limit == approx(resisting / driving)


def test_an_earthquake_has_its_own_factors_and_no_bound_on_movement():
    found = safeguards(changed(CANTILEVER, {"cases": [{"name": "normal"}, {"name": "seismic", "kh": 0.2}]}))
    assert (found["equilibrium"].case, found["equilibrium"].demand) == ("seismic", 1.0)
    assert (found["spring_wall_moment"].case, found["spring_deflection"].case) == ("seismic", "normal")
    assert found["spring_wall_moment"].limit == approx(1.5 * 180e3 * 2270e-6)


@pytest.mark.parametrize(("given", "limit"), [(None, 150), (100, 150), (30, 60)])
def test_the_bound_on_movement(given, limit):
    assert safeguards(changed(CANTILEVER, {"cases.0.max_deflection": given}))["spring_deflection"].limit == approx(
        limit
    )


def test_a_case_that_collapses_leaves_the_next_alone():
    result = design(changed(CANTILEVER, {"cases": [{"name": "flood", "surcharge": 400}, {"name": "normal"}]}))
    flood, normal = result.cross_check.stages
    assert flood.stability_factor < 1
    assert (flood.moment, flood.diagrams) == (None, None)
    assert result.cross_check.moment == normal.moment == approx(normal.hand_moment, rel=0.01)


def test_after_a_stage_collapses_only_the_equilibrium_is_worked():
    stages = design(request_of("safeguards/derived-seed-braced")).cross_check.stages
    assert [stage.moment is None for stage in stages] == [False, True, True]
    assert stages[2].stability_factor > 1


def test_without_a_stiffness_there_are_no_springs():
    request = changed(CANTILEVER, {"wall.section": {"section_modulus": 2270}})
    assert design(request).cross_check.stages[0].stability_factor > 1
    assert review(request).keys() == {"spring_wall_moment"}
    assert "inertia" in review(request)["spring_wall_moment"]


def test_springs_that_do_not_settle_are_a_reason_and_no_refusal(monkeypatch):
    monkeypatch.setattr(iteration, "MOST_ITERATIONS", 1)
    assert "no solution" in review(CANTILEVER)["spring_wall_moment"]


def test_a_wall_on_the_brink_does_not_pass_unsolved(monkeypatch):
    monkeypatch.setattr(model, "COLLAPSE", 50)
    assert review(CANTILEVER).keys() == {"spring_wall_moment"}


def test_a_pressure_without_a_solution_above_the_toe_is_not_checked():
    layers = [STIFF_SAND | {"bottom": -9}, STIFF_SAND | {"friction_angle": 8}]
    cases = [{"name": "normal"}, {"name": "seismic", "kh": 0.15}]
    request = changed(CANTILEVER, {"method": "chang", "ground.layers": layers, "cases": cases, "wall.length": 11})
    found = safeguards(request)
    assert (found["equilibrium"].status, found["spring_wall_moment"].status) == ("not_checked", "not_checked")
    assert design(request).verdict == "review"


def test_an_inclined_tie_needs_no_anchor_pile():
    request = changed(ANCHORED, {"anchor_pile": ...})
    assert "anchor_moment" in review(request)
    assert "anchor_moment" not in review(changed(request, {"tie.angle": 20}))


def test_a_length_that_no_log_can_cure_stays_the_methods(monkeypatch):
    """Nor is the method run again for each of the lengths."""
    monkeypatch.setattr(length._Search, "_by_method", None)
    changes = {"wall.length": ..., "ground.layers.0.bottom": -200, "safety_factors.equilibrium": 50}
    request = changed(CANTILEVER, changes)
    result = design(request)
    assert result.wall.length == design(request | {"safeguards": False}).wall.length
    assert (result.verdict, result.review[0].code) == ("review", "equilibrium")


@pytest.mark.parametrize("asked", [{}, {"safety_factors.slip_circle": 1.15}])
def test_a_length_left_out_grows_past_the_slip_circle(asked):
    layers = [STIFF_SAND | {"bottom": -11}, CLAY | {"bottom": -18, "cohesion": 8}, STIFF_SAND]
    changes = {"wall.length": None, "ground.layers": layers, "cases.0.embedment_factor": 1.4, **asked}
    request = changed(request_of("safeguards/derived-unsafe-anchored-over-soft-clay"), changes)
    result = design(request)
    unlengthened = design(changed(request, {"wall.length": design(request | {"safeguards": False}).wall.length}))
    assert "slip_circle" in next(notice.message for notice in result.warnings if notice.code == "length_raised")
    assert unlengthened.slip_circle.factor < asked.get("safety_factors.slip_circle", 1.1) <= result.slip_circle.factor


def test_the_search_for_a_slip_circle_that_holds_skips_no_length():
    """In clay that gains strength with depth, each step of length raises the factor a little."""
    clays = [CLAY | {"bottom": -9 - metre, "cohesion": 22 + 3 * metre} for metre in range(30)]
    changes = {"wall.length": None, "ground.layers": [STIFF_SAND | {"bottom": -8}, *clays], "excavation_level": -3}
    request = changed(CANTILEVER, changes | {"safety_factors.slip_circle": 7})
    result = design(request)
    shorter = design(changed(request, {"wall.length": result.wall.length - 0.5}))
    assert result.wall.length > design(request | {"safeguards": False}).wall.length + 2
    assert shorter.slip_circle.factor < 7 <= result.slip_circle.factor


def test_a_reason_gives_its_numbers_in_the_requests_units():
    message = review(request_of("safeguards/derived-seed-braced-lengthened") | {"max_deflection": 10})
    assert "20.00 cm" in message["spring_deflection"]
    assert "stiffer" in message["spring_deflection"]


def test_a_name_with_braces_stays_text():
    request = changed(CANTILEVER, {"cases.0.name": "{limit} {0}", "safety_factors.equilibrium": 50})
    assert "'{limit} {0}'" in review(request)["equilibrium"]


@pytest.mark.parametrize("name", [name for name in CASES if name.startswith("safeguards/")])
def test_every_safeguard_has_its_own_words(name):
    result = design(request_of(name))
    for check in result.checks:
        rule = check.id.removeprefix("dry_").removeprefix("centroid_")
        if check.safeguard and check.status != "not_checked":
            assert rule in reasons.FAILED
    assert not any("unknown" in notice.message for notice in result.review)
    assert reasons.UNCHECKED.keys() >= STRENGTH


def pit_over_soft_clay(*stages):
    """Sand over a soft clay that begins below the toe. Each stage is its name, its dig and its surcharge."""
    return staged(
        [
            {"name": name, "excavation_level": dig, "surcharge": load, "supports": ["strut"]}
            for name, dig, load in stages
        ],
        layers=[STIFF_SAND | {"bottom": -11}, CLAY | {"cohesion": 20}],
        wall={"section": "FSP-5L", "length": 10, "allowable_bending_stress": 270},
        supports=[{"name": "strut", "kind": "strut", "level": -0.5, "stiffness": 100_000, "capacity": 2000}],
        safeguards=True,
    )


@pytest.mark.parametrize("asked", [{}, {"safety_factors.slip_circle": 1.2}])
@pytest.mark.parametrize("dig", [-3.5, -4])
def test_a_loaded_stage_that_slips_is_not_hidden_by_the_last_dig(asked, dig):
    stockpile, cleared = ("stockpile", dig, 60), ("cleared", -4, 0)
    result = design(changed(pit_over_soft_clay(stockpile, cleared), asked))
    alone = design(pit_over_soft_clay(stockpile)).slip_circle.factor
    assert alone < 1.1
    assert (result.verdict, [reason.code for reason in result.review]) == ("review", ["slip_circle"])
    assert "stockpile" in result.review[0].message
    [doubt] = [check for check in result.checks if check.status == "fail"]
    assert (doubt.demand, doubt.limit) == approx((asked.get("safety_factors.slip_circle", 1.1), alone))
    assert result.slip_circle.case == ("cleared" if asked else "stockpile")


def test_other_stages_that_hold_against_slipping_are_not_listed():
    result = design(pit_over_soft_clay(("loaded", -4, 10), ("cleared", -4, 0)))
    assert result.verdict == "pass"
    assert [check.case for check in result.checks if check.id == "slip_circle"] == ["cleared"]
    assert result.slip_circle.case == "cleared"
