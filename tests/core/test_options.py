"""Options work under every method that takes them, and the beams agree with closed forms."""

import pytest

import earthwall
from earthwall.beams.load import combine, through
from earthwall.beams.polynomial import roots, times
from earthwall.beams.statics import Beam, ElasticLine, SimpleBeam
from earthwall.examples import examples
from tests.core.walls import changed

EXAMPLES = examples()
LOADED = {
    "braced": (EXAMPLES["braced-two-rows"], ""),
    "chang": (EXAMPLES["cantilever-in-sand"] | {"method": "chang"}, "cases.0."),
    "limit_equilibrium": (EXAMPLES["cantilever-in-sand"], "cases.0."),
    "virtual_beam": (EXAMPLES["anchored-quay"], "cases.0."),
    "free_earth": (EXAMPLES["anchored-quay"] | {"method": "free_earth"}, "cases.0."),
    "staged": (EXAMPLES["staged-anchored"], "stages.0."),
}
LOADS = {
    "strip_loads": {"offset": 0.5, "width": 3, "pressure": 15},
    "line_loads": {"offset": 1, "force": 30},
    "wall_pressures": {"top": 2, "bottom": -3, "pressure": 5},
}


def first_moment(result):
    return (result.cases if hasattr(result, "cases") else result.stages)[0].moment


@pytest.mark.parametrize("load", LOADS)
@pytest.mark.parametrize("method", LOADED)
def test_every_load_acts_under_every_method(method, load):
    request, holder = LOADED[method]
    plain, loaded = earthwall.design(request), earthwall.design(changed(request, {holder + load: [LOADS[load]]}))
    assert first_moment(loaded) > 1.01 * first_moment(plain)
    if plain.cross_check:
        assert loaded.cross_check.stages[0].moment > plain.cross_check.stages[0].moment


def test_free_earth_designs_the_wale_and_the_anchor_pile():
    result = earthwall.design(LOADED["free_earth"][0])
    case, pull = result.cases[0], result.cases[0].tie_reaction * 1.4
    assert case.wale.moment == pytest.approx(pull * 1.4 / 4)
    assert case.anchor_moment == pytest.approx(0.3224 * pull / result.anchor_pile.beta, rel=1e-4)
    assert {"wale_bending", "anchor_moment", "anchor_distance", "anchor_length"} <= {
        check.id for check in result.checks
    }


def test_a_row_without_members_is_not_checked_and_never_passes():
    result = earthwall.design(changed(EXAMPLES["braced-two-rows"], {"props.1.strut": ...}))
    assert (result.verdict, [reason.code for reason in result.review]) == ("review", ["strut_combined"])


def test_roots_are_found_in_order():
    quartic = times(times((-1, 1), (-2.5, 1)), times((-4, 1), (3, 1)))
    assert roots(quartic, 10) == pytest.approx([1, 2.5, 4], abs=1e-12)
    assert roots(quartic, 0.9) == []


def test_a_simple_beam_under_a_uniform_load():
    beam = SimpleBeam(combine(0, -6, (1, through((0, 10), (-6, 10))), cuts=(-1, -2.2)), 0)
    assert (beam.reaction, beam.shear, *beam.peak_moment()) == pytest.approx((30, 30, 45, -3))
    assert ElasticLine(beam, 2000).pinned(0).peak() == pytest.approx(5 * 10 * 6**4 / (384 * 2000))


def test_a_cantilever_under_a_triangular_load():
    beam = Beam(through((0, 0), (-3, 12)))
    assert (beam.shear, beam.moment) == pytest.approx((18, 18))
    assert ElasticLine(beam, 500).fixed().along([0]) == pytest.approx([12 * 3**4 / (30 * 500)])
