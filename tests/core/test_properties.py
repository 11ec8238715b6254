"""What holds for every embedded wall. The concrete wall's properties are beside its other tests."""

import math
from itertools import pairwise

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import earthwall
from earthwall.reading import read_request
from earthwall.schema.conversion import from_core, to_core
from tests.core.walls import EMBEDDED_WALLS, HAND_METHODS, changed, designed, designed_or_rejected, leaves

every_type = pytest.mark.parametrize("kind", EMBEDDED_WALLS)
quick = settings(max_examples=30)
EXTREMES = [
    0,
    1e-300,
    1e-6,
    -1e-6,
    1e-3,
    0.5,
    1,
    -1,
    7,
    59.9,
    100,
    -100,
    199,
    1e3,
    1e4,
    -3e4,
    3e4,
    1e7,
    -1e7,
    1e9,
    1e11,
]


def assert_same_design(result, other):
    assert (other["verdict"], [each["code"] for each in other["warnings"]]) == (
        result["verdict"],
        [each["code"] for each in result["warnings"]],
    )
    assert [check["id"] for check in other["checks"]] == [check["id"] for check in result["checks"]]
    for check, same in zip(result["checks"], other["checks"], strict=True):
        searched = check["id"] == "slip_circle"  # its search ends on a step, not on a root
        assert same["status"] == check["status"]
        expected = pytest.approx(check["utilisation"] or 0, rel=5e-3 if searched else 1e-4, abs=1e-6)
        assert (same["utilisation"] or 0) == expected, check["id"]


@every_type
@quick
@given(data=st.data(), share=st.sampled_from([0.013, 0.37, 0.5, 0.9]))
def test_splitting_a_layer_changes_nothing(kind, data, share):
    request = data.draw(EMBEDDED_WALLS[kind])
    layers = request["ground"]["layers"]
    index = data.draw(st.integers(0, len(layers) - 1))
    top = layers[index - 1]["bottom"] if index else 0.0
    upper = layers[index] | {"bottom": top + share * (layers[index]["bottom"] - top)}
    split = changed(request, {"ground.layers": [*layers[:index], upper, *layers[index:]]})
    assert_same_design(designed_or_rejected(request), designed(split))


@every_type
@quick
@given(data=st.data(), shift=st.sampled_from([-61.5, 7.25, 1234.5]))
def test_shifting_all_levels_changes_nothing(kind, data, shift):
    request = data.draw(EMBEDDED_WALLS[kind])
    levels = {
        path: round(value + shift, 6)
        for path, value in leaves(request)
        if str(path[-1]).endswith(("level", "top", "bottom", "water_behind", "water_front"))
    }
    assert_same_design(designed_or_rejected(request), designed(changed(request, levels)))


@every_type
@quick
@given(data=st.data(), units=st.sampled_from(["tf", "US"]))
def test_changing_units_changes_nothing(kind, data, units):
    request = data.draw(EMBEDDED_WALLS[kind])
    result = designed_or_rejected(request)
    if pile := result.get("anchor_pile"):  # left out, these are rounded to each system's own step
        request = changed(request, {f"anchor_pile.{name}": pile[name] for name in ("length", "distance")})
    in_core = to_core(read_request(request), "SI")
    assert_same_design(result, designed(from_core(in_core, units, units=units)))


@every_type
@quick
@given(data=st.data(), length_given=st.booleans())
def test_a_results_input_gives_the_same_result(kind, data, length_given):
    request = data.draw(EMBEDDED_WALLS[kind])
    if not length_given and kind != "staged":
        request = changed(request, {"wall.length": ...})
    result = designed_or_rejected(request)
    assert designed(result["input"]) == result


def resultant(diagrams, pivot):
    """The force of the net pressure, and its moment about a level, by the trapezoid rule."""
    force = moment = 0.0
    for (top, upper), (bottom, lower) in pairwise(zip(diagrams["level"], diagrams["net"], strict=True)):
        high, low = top - pivot, bottom - pivot
        force += (top - bottom) * (upper + lower) / 2
        moment += (top - bottom) * (upper * (2 * high + low) + lower * (high + 2 * low)) / 6
    return force, moment


def reactions(result, part):
    """Each force on the wall, by its level, that the net pressure of a case or stage does not hold."""
    request, foot = result["input"], part["diagrams"]["level"][-1]
    if result["type"] == "braced_excavation":
        levels = {prop["name"]: prop["level"] for prop in request["props"]}
        forces = [(levels[support["name"]], -support["beam_reaction"]) for support in part["supports"]]
        return [*forces, (foot, -part["spans"][-1]["bottom_reaction"])] if len(forces) > 1 else None
    (case,) = (case for case in request["cases"] if case["name"] == part["name"])
    forces = [(request["wall"]["top"], case["head_force"]), (foot, part.get("toe_reaction") or 0.0)]
    if part["method"] == "free_earth":
        forces.append((request["tie"]["level"], -part["tie_reaction"]))
    return forces if part["method"] in ("free_earth", "limit_equilibrium") else None


@pytest.mark.parametrize("kind", HAND_METHODS)
@quick
@given(data=st.data())
def test_forces_and_moments_balance(kind, data):
    result = designed_or_rejected(data.draw(HAND_METHODS[kind]) | {"safeguards": False})
    for part in result.get("cases") or result["stages"]:
        if not (diagrams := part["diagrams"]):
            continue
        assert len({len(column) for column in diagrams.values()}) == 1
        assert diagrams["level"] == sorted(diagrams["level"], reverse=True)
        assert max(map(abs, diagrams["moment"])) <= part["moment"] * (1 + 1e-6) + 1e-6 or kind == "braced"
        if part.get("method") == "virtual_beam":
            assert part["tie_reaction"] + part["bottom_reaction"] == pytest.approx(part["load"], abs=1e-6)
        if forces := reactions(result, part):
            foot = diagrams["level"][-1]
            force, moment = resultant(diagrams, foot)
            assert force + sum(each for _, each in forces) == pytest.approx(0, abs=1e-5)
            assert moment + sum(each * (level - foot) for level, each in forces) == pytest.approx(0, abs=1e-4)


@every_type
@settings(max_examples=150)
@given(data=st.data())
def test_any_numbers_end_in_a_finite_result_or_a_refusal(kind, data):
    request = msgspec.to_builtins(read_request(data.draw(EMBEDDED_WALLS[kind])))
    paths = [path for path, value in leaves(request) if value is None or isinstance(value, float)]
    changes = data.draw(
        st.dictionaries(st.sampled_from(paths), st.sampled_from([*EXTREMES, None]), min_size=1, max_size=2)
    )
    try:
        result = earthwall.design(changed(msgspec.json.decode(msgspec.json.encode(request)), changes))
    except earthwall.InputError as refusal:
        assert refusal.pointer.startswith("/")
        assert refusal.detail
    else:
        assert all(math.isfinite(value) for _, value in leaves(msgspec.to_builtins(result)) if isinstance(value, float))
