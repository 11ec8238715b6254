"""Bishop's method and its search against closed forms and plain slices, and the section of each wall type."""

from itertools import product
from math import acos, hypot, inf, radians, sin, tan

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from earthwall import InputError, design
from earthwall.soil.bishop import Section, Side, Stratum, Strip
from earthwall.soil.slip_circle import critical_circle, given_circle
from tests.core.concrete_walls import check, varied


def soil(bottom, cohesion=0.0, phi=0.0, weight=18.0):
    return Stratum(bottom, weight, weight + 2, cohesion, tan(radians(phi)))


def section(strata, height=4.0, toe=-3.0, water=(None, None), **others):
    sides = {"front": Side(strata, water[0]), "behind": Side(strata, water[1])}
    return Section(**{"surface": [(0, 0), (0, height)], **sides, **others}, water_unit_weight=10, enclosed=[(0, toe)])


LAYERED = [soil(1, phi=32), soil(-5, 5, 25, 17), soil(-7, 18, weight=15), soil(-20, phi=38, weight=20)]
BUSY = section(
    LAYERED,
    water=(1.0, 3.0),
    surface=[(-6, -1), (0, 0), (0, 4), (3, 4), (7, 6)],
    strips=[Strip(-inf, 0, 5), Strip(1, 5, 40)],
    pushes=[(4.0, 20.0)],
    tipping_moment=30.0,
    kh=0.1,
)


def by_plain_slices(ground, slip):
    """Bishop's factor on 4000 slices, each summed in 300 cells, by the textbook iteration."""
    (xc, yc), radius, strata = slip.centre, slip.radius, ground.behind.strata
    edges = np.linspace(slip.ends[0][0], slip.ends[1][0], 4001)
    x, width = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    top, base = np.interp(x, *zip(*ground.surface, strict=True)), yc - np.sqrt(radius**2 - (x - xc) ** 2)
    water = np.where(x > 0, ground.behind.water, ground.front.water)

    def stratum_at(level):
        return np.array(strata)[sum(level < each.bottom for each in strata)].T

    cells = base + (top - base) * ((np.arange(300) + 0.5) / 300)[:, None]
    weights = (stratum_at(cells)[1].T + 2 * (cells < water)) * (top - base) / 300 * width
    loads = 10 * np.maximum(water - top, 0) + sum(load * (x > start) * (x < end) for start, end, load in ground.strips)
    weight = weights.sum(axis=0) + loads * width
    driving = (weight * (x - xc)).sum() + ground.kh * (weights * (yc - cells)).sum() - ground.tipping_moment
    driving += sum(force * (yc - level) for level, force in ground.pushes)
    depth = water[0] - slip.ends[0][1]
    driving -= 5 * depth**2 * (yc - slip.ends[0][1] - depth / 3)
    *_, cohesion, friction = stratum_at(base)
    strength = cohesion * width + np.maximum(weight - 10 * np.maximum(water - base, 0) * width, 0) * friction
    factor, sine = 1.0, (x - xc) / radius
    for _ in range(100):
        m = np.sqrt(1 - sine**2) + sine * friction / factor
        factor = radius * (strength / np.where(sine < 0, np.maximum(m, 0.2), m)).sum() / driving
    return factor


@pytest.mark.parametrize(("centre", "radius"), [((-1, 9), 13), ((1, 8), 15), ((-3, 12), 25)])
def test_a_given_circle_agrees_with_plain_slices(centre, radius):
    slip = given_circle(BUSY, centre, radius)
    assert slip.factor == approx(by_plain_slices(BUSY, slip), rel=2e-3)
    assert [hypot(x - centre[0], y - centre[1]) for x, y in slip.ends] == approx([radius, radius])


def test_a_load_on_level_clay_has_its_closed_form():
    ground = section([soil(-30, 20)], height=0, toe=-0.1, strips=[Strip(0, inf, 50)])
    half_angle = acos(3 / 8)
    slip = given_circle(ground, (0, 3), 8)
    assert slip.factor == approx(20 * 2 * half_angle * 8**2 / (50 * (8 * sin(half_angle)) ** 2 / 2))
    assert critical_circle(ground).factor == approx(5.52 * 20 / 50, rel=2e-3)  # Fellenius's 5.52·c


def test_still_water_over_everything_only_buoys_the_soil():
    drowned = section([soil(-20, 8, 28)], water=(9.0, 9.0))
    assert critical_circle(drowned).factor == approx(critical_circle(section([soil(-20, 8, 28, 10)])).factor, rel=1e-4)


FAR_BANK = [(0, 0), (0, 2.6), (14.6, 2.6), (22.4, 6.4)]


@pytest.mark.parametrize(
    "ground",
    [
        BUSY,
        section([soil(-11, phi=35), soil(-11.3, 4), soil(-40, phi=35)]),  # a thin soft seam, far under the toe
        section([soil(-3.05, 30)]),  # a log that ends just under the toe
        section([soil(-2.2, 30)], toe=-1.9, surface=FAR_BANK),
    ],
)
def test_no_circle_of_a_grid_is_worse_than_the_one_found(ground):
    found = critical_circle(ground)
    tried = []
    for x, y in product((-4, -2, -1, -0.4, 0, 0.4, 1, 2, 4), (4, 5, 6.5, 8, 11, 15, 22, 31)):
        radii = [hypot(x, y - ground.enclosed[0][1]), *(y - stratum.bottom for stratum in ground.behind.strata)]
        tried += [slip.factor for radius in radii if (slip := given_circle(ground, (x, y), radius))]
    assert found.factor <= min(tried) * 1.003
    assert given_circle(ground, found.centre, found.radius).factor == approx(found.factor)


def test_splitting_strata_changes_nothing():
    split = [piece for each in LAYERED for piece in (each._replace(bottom=each.bottom + 0.4), each)]
    assert critical_circle(section(split)) == critical_circle(section(LAYERED))


def test_a_soft_seam_is_found_among_hundreds_of_strata():
    strata = [soil(4 - 0.1 * index, phi=33 + index % 2) for index in range(1, 300)]
    strata[80:90] = [soil(stratum.bottom, 4) for stratum in strata[80:90]]
    slip = critical_circle(section(strata))
    assert slip.centre[1] - slip.radius == approx(strata[89].bottom)


@pytest.mark.parametrize(
    ("centre", "radius"),
    [((0, 6), 8.9), ((0, 6), 26.1), ((0, 3), 8), ((9, 20), 24.8)],
    ids=["through the wall", "under the floor", "centre under the ground", "driven backward"],
)
def test_circles_that_are_not_allowed(centre, radius):
    ground = section(LAYERED)
    ground = replace(ground, strips=[Strip(-inf, 0, 200)]) if centre[0] else ground
    assert given_circle(ground, centre, radius) is None


def test_nothing_slips_on_level_unloaded_ground():
    assert critical_circle(section(LAYERED, height=0)) is None


CLAY = [{"bottom": -2, "unit_weight": 18, "friction_angle": 30}, {"bottom": -20, "unit_weight": 17, "cohesion": 25}]
COMMON = {
    "units": "SI",
    "safeguards": False,
    "ground": {"level": 0, "layers": [{**layer, "spt_n": 5} for layer in CLAY]},
    "wall": {"section": "FSP-4", "length": 10},
    "safety_factors": {"slip_circle": 1.2},
}
LOADS = {"water_behind": -1, "surcharge": 10, "strip_loads": [{"offset": 1, "width": 3, "pressure": 20}]}
SHEET_PILE = {
    **COMMON,
    "type": "cantilever_sheet_pile",
    "method": "limit_equilibrium",
    "excavation_level": -4,
    "cases": [{**LOADS, "water_front": -4}],
}
BRACED = {
    **COMMON,
    **LOADS,
    "type": "braced_excavation",
    "excavation_level": -4,
    "apparent_pressure": {"coefficient": 0.5},
    "props": [{"level": -1, "dig_level": -1.5}],
}
STAGED = {
    **COMMON,
    "type": "staged_wall",
    "stages": [
        {"name": "unloaded", "excavation_level": -4},
        {"name": "loaded", "excavation_level": -4, "water_front": -4, **LOADS},
        {"name": "backfilled", "excavation_level": -1, **LOADS},
    ],
}


def factor(request, **changes):
    return design(varied(request, **changes)).slip_circle.factor


def test_the_same_dig_has_the_same_factor_as_any_type():
    circles = [design(request).slip_circle for request in (SHEET_PILE, BRACED, STAGED)]
    assert [circle.case for circle in circles] == ["normal", "final", "loaded"]
    assert [circle.factor for circle in circles] == approx([circles[0].factor] * 3)


@pytest.mark.parametrize(
    ("loads", "moment"),
    [
        ({"head_force": 10}, 10 * 5),
        ({"head_moment": 30}, -30),
        ({"wall_pressures": [{"top": -8, "bottom": -15, "pressure": 6}]}, 6 * 2 * 14),
        ({"line_loads": [{"offset": 3, "force": 40}]}, 40 * 4),
        ({"line_loads": [{"offset": 30, "force": 40}]}, 0),
    ],
)
def test_each_load_adds_its_moment_about_the_centre(loads, moment):
    request = varied(SHEET_PILE, slip_circle={"centre": [-1, 5], "radius": 16})
    loaded = varied(request, cases=[{**request["cases"][0], **loads}])
    added = design(loaded).slip_circle.driving_moment - design(request).slip_circle.driving_moment
    assert added == approx(moment, abs=0.05)


def test_excess_pore_pressure_acts_like_a_higher_water_level():
    sand = [{"bottom": -20, "unit_weight": 19, "friction_angle": 30, "spt_n": 10}]
    stage = {"name": "dig", "excavation_level": -4, "water_behind": -30, "water_front": -30}
    excess = [{"level": -5, "pressure": 0}, {"level": -20, "pressure": 15 * 9.80665}]
    seeping = {**stage, "excess_pore_behind": excess, "excess_pore_front": excess}
    wet = {**stage, "water_behind": -5, "water_front": -5}
    found = [factor(STAGED, ground__layers=sand, stages=[each]) for each in (seeping, wet, stage)]
    assert found[0] == approx(found[1], rel=1e-3)
    assert found[0] < 0.9 * found[2]


def test_a_critical_circle_can_be_sent_back_as_the_given_one():
    circle = design(SHEET_PILE).slip_circle
    assert factor(SHEET_PILE, slip_circle={"centre": circle.centre, "radius": circle.radius}) == approx(circle.factor)


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"ground__berm": {"width": 2, "height": 1}}, "/slip_circle/surface"),
        ({"slip_circle": {"centre": [0, 2], "radius": 40}}, "/slip_circle"),
        ({"slip_circle": {"surface": [[0, 0], [0, 0]]}, "cases": [{}]}, "/slip_circle"),
    ],
)
def test_refusals_name_the_field(changes, pointer):
    with pytest.raises(InputError) as refusal:
        design(varied(SHEET_PILE, **changes))
    assert refusal.value.pointer == pointer


def safeguard(request, **changes):
    result = design(varied(request, safeguards=True, safety_factors={}, **changes))
    return result.slip_circle and check(result, "slip_circle")


@pytest.mark.parametrize("request_", [SHEET_PILE, BRACED, STAGED], ids=lambda request: request["type"])
def test_the_safeguard_runs_on_clay_weaker_than_a_third_of_the_load(request_):
    found = safeguard(request_)
    assert (found.safeguard, found.demand, found.limit) == (True, 1.1, approx(factor(request_)))
    for cohesion, runs in ((33, True), (34, False)):  # the load beside the dig is 70 + 10 + 20
        layers = [COMMON["ground"]["layers"][0], {**COMMON["ground"]["layers"][1], "cohesion": cohesion}]
        assert bool(safeguard(request_, ground__layers=layers)) is runs


def test_the_safeguard_leaves_a_pit_of_known_width_alone():
    assert safeguard(BRACED, excavation_width=10) is None


def test_the_safeguard_draws_a_berm_and_loads_it_from_the_crest():
    berm, case = {"width": 2, "height": 1.5, "side_slope": 2}, SHEET_PILE["cases"][0]
    found = safeguard(SHEET_PILE, ground__berm=berm, cases=[{**case, "berm_surcharge": 15}])
    strips = [*case["strip_loads"], {"offset": 5, "width": 500, "pressure": 15}]
    surface = [[0, -4], [0, 0], [2, 0], [5, 1.5]]
    drawn = factor(SHEET_PILE, slip_circle={"surface": surface}, cases=[{**case, "strip_loads": strips}])
    assert found.limit == approx(drawn, rel=2e-3)


def test_a_concrete_walls_circle_passes_under_both_corners_of_its_base():
    circle = design(varied(foundation__friction_angle=30, safety_factors__slip_circle=1.2)).slip_circle
    distances = [hypot(x - circle.centre[0], circle.centre[1]) for x in (-0.3, 2.7)]
    assert max(distances) <= circle.radius + 1e-6
    assert circle.factor == approx(circle.resisting_moment / circle.driving_moment)
