"""What holds for every concrete wall."""

from math import isfinite

import msgspec
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from earthwall import InputError, design
from tests.core.concrete_walls import arbitrary_walls, in_units, named, plausible_walls, varied

quick = settings(max_examples=30)


def utilisations(result):
    return {(check.id, "" if check.safeguard else check.case): check.utilisation for check in result.checks}


def numbers(value):
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from numbers(item)
    elif isinstance(value, float):
        yield value


@quick
@given(plausible_walls(), st.sampled_from(["tf", "US"]))
def test_units_change_nothing(request, units):
    result = design({**request, "safeguards": True})
    other = design(in_units(result.input, units))
    assert utilisations(other) == approx(utilisations(result), rel=1e-4)
    assert [notice.code for notice in other.warnings] == [notice.code for notice in result.warnings]


@quick
@given(plausible_walls(), st.sampled_from([-37.5, 1250.0]))
def test_shifting_all_levels_changes_nothing(request, shift):
    request = {**request, "safeguards": True}
    water = {name: request[name] + shift for name in ("water_behind", "water_front") if request[name] is not None}
    shifted = design(varied(request, wall__base_level=shift, **water))
    assert utilisations(shifted) == approx(utilisations(design(request)), rel=1e-4)


@quick
@given(plausible_walls())
def test_the_ground_balances_the_loads(request):
    result = design(request)
    width = result.wall.base_width
    for case in result.cases:
        assert sum(load.horizontal for load in case.loads) == approx(case.horizontal_force)
        if case.contact_width:
            toe, heel, contact = case.toe_pressure, case.heel_pressure, case.contact_width
            start = 0 if toe else width - contact
            centre = start + contact * (toe + 2 * heel) / (3 * (toe + heel))
            assert (toe + heel) * contact / 2 == approx(sum(load.vertical for load in case.loads))
            assert case.vertical_force * centre == approx(
                sum(load.vertical * load.x - load.horizontal * load.y for load in case.loads)
            )


def slab_loads(result, case, x):
    """The net downward load on the base slab at each x, from the request alone."""
    request, wall, fill = result.input, result.wall, result.input.backfill
    width, root = wall.base_width, wall.base_width - wall.heel_length
    corners = [0, wall.toe_length, root, width - wall.heel_flat_length]
    top = np.interp(x, corners, [wall.toe_tip_thickness, *[wall.base_thickness] * 2, wall.heel_tip_thickness])
    behind, front = request.water_behind or 0, request.water_front or 0
    rise = (x - wall.toe_length - wall.front_batter - wall.stem_top_thickness) * np.tan(np.radians(fill.slope_angle))
    ground = wall.height + np.minimum(rise, fill.slope_height or np.inf)
    surcharged = rise > fill.slope_height if fill.slope_height and fill.slope_angle >= 10 else True
    on_heel = (
        18 * (ground - top) + 2 * np.maximum(behind - top, 0) + request.surcharge * surcharged * (case.name == "loaded")
    )
    on_heel += 2 * named(case.loads, "earth_pressure").vertical * (x - root) / wall.heel_length**2
    start = 0 if case.toe_pressure else width - case.contact_width
    under = np.interp(x, [start, start + case.contact_width], [case.toe_pressure, case.heel_pressure])
    under += 9.80665 * np.interp(x, [0, width], [front, behind])
    return 24.5 * top + np.where(x > root, on_heel, 9.80665 * np.maximum(front - top, 0)) - under


@quick
@given(plausible_walls())
def test_the_root_moments_agree_with_a_sum_over_narrow_strips(request):
    result = design(request)
    wall, shares = result.wall, (np.arange(20000) + 0.5) / 20000
    for section in (each for each in result.sections if each.name in ("heel_root", "toe_root")):
        heel = section.member == "heel"
        length = wall.heel_length if heel else wall.toe_length
        x = wall.base_width - length + shares * length if heel else length - shares * length
        for forces in section.cases:
            case = named(result.cases, forces.name)
            moment = (slab_loads(result, case, x) * shares).mean() * length**2 * (1 if heel else -1)
            assert forces.moment == approx(moment, rel=1e-3, abs=0.05)
            assert getattr(case.diagrams, section.member).moment[0] == approx(forces.moment)


@quick
@given(plausible_walls())
def test_no_section_of_the_heel_is_worse_than_the_worst(request):
    found = utilisations(design(request))
    if ("steel_stress", "heel_worst") in found:
        for name in ("heel_root", "heel_mid"):
            assert found["steel_stress", name] <= found["steel_stress", "heel_worst"] * (1 + 1e-9)
        assert found["shear_stress", "heel_root"] <= found["shear_stress", "heel_worst"] * (1 + 1e-9)


@quick
@given(plausible_walls(), st.booleans())
def test_sending_back_the_input_gives_the_same_result(request, auto):
    result = design(varied(request, wall__base_width="auto", reinforcement__stem__bar="auto") if auto else request)
    assert design(msgspec.json.encode(result.input)) == result


@quick
@given(plausible_walls())
def test_safeguards_change_none_of_the_methods_numbers(request):
    bare, guarded = design(request), design({**request, "safeguards": True})
    assert [check for check in guarded.checks if not check.safeguard] == bare.checks
    assert (guarded.cases, guarded.sections, guarded.quantities) == (bare.cases, bare.sections, bare.quantities)
    assert (guarded.verdict == "fail") == (bare.verdict == "fail")


@settings(max_examples=120)
@given(arbitrary_walls())
def test_any_request_ends_in_a_finite_result_or_a_refusal(request):
    try:
        result = design(request)
    except InputError as refusal:
        assert refusal.pointer not in ("", "/units")
    else:
        assert all(map(isfinite, numbers(msgspec.to_builtins(result))))
