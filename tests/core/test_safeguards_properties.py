"""What the safeguards do to any embedded wall, and what they leave alone."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.walls import EMBEDDED_WALLS, HAND_METHODS, changed, designed, designed_or_rejected

OPINION = {"verdict", "governing", "review", "warnings", "checks", "cross_check", "slip_circle", "input"}
OF_THE_GROUND = {"equilibrium", "boiling", "piping", "uplift", "slip_circle"}
OF_THE_LENGTH = {"embedment", "embedment_ratio", "heave", "heave_terzaghi", "boiling", "piping", "slip_circle"}


def method_numbers(result):
    checks = [check for check in result["checks"] if not check["safeguard"]]
    return checks, {name: value for name, value in result.items() if name not in OPINION}


def long_enough(result):
    return not any(
        check["status"] != "pass" and check["id"] in OF_THE_GROUND
        if check["safeguard"]
        else check["status"] == "fail" and check["id"] in OF_THE_LENGTH
        for check in result["checks"]
    )


@pytest.mark.parametrize("kind", EMBEDDED_WALLS)
@settings(max_examples=30)
@given(data=st.data())
def test_the_safeguards_change_none_of_the_methods_numbers(kind, data):
    request = data.draw(EMBEDDED_WALLS[kind])
    bare, guarded = designed_or_rejected(request | {"safeguards": False}), designed(request)
    assert method_numbers(guarded) == method_numbers(bare)
    assert (guarded["verdict"] == "fail") == (bare["verdict"] == "fail")
    safeguards = [check for check in guarded["checks"] if check["safeguard"]]
    assert len({check["id"] for check in safeguards}) == len(safeguards)
    doubts = {check["id"] for check in safeguards if check["status"] != "pass"}
    assert doubts <= {notice["code"] for notice in guarded["review"]}
    assert not (doubts and guarded["verdict"] == "pass")


@pytest.mark.parametrize("kind", HAND_METHODS)
@settings(max_examples=15)
@given(data=st.data())
def test_a_length_left_out_is_the_first_that_will_do(kind, data):
    request = changed(data.draw(HAND_METHODS[kind]), {"wall.length": ...})
    request["safety_factors"] = {"equilibrium": data.draw(st.sampled_from([1.05, 1.5, 2]))}
    bare, guarded = designed_or_rejected(request | {"safeguards": False})["wall"], designed(request)
    start, chosen = bare["length"], guarded["wall"]["length"]
    assert guarded["wall"]["required_length"] == bare["required_length"]
    assert (chosen > start) == any(notice["code"] == "length_raised" for notice in guarded["warnings"])
    assert long_enough(guarded) or chosen == start
    turned_down = chosen if long_enough(guarded) else min(start + 5, 40)
    for halves in range(round(2 * start), round(2 * turned_down)):
        assert not long_enough(designed_or_rejected(changed(request, {"wall.length": halves / 2})))
