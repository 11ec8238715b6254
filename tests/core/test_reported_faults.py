"""Faults that users report in other wall programs. That of base pressure is among the concrete wall's tests."""

import pytest

import earthwall
from earthwall.examples import examples
from tests.benchmarks.problems import SAND, A, B, C, on_springs
from tests.core.walls import changed, designed

ONLY_REQUIRED = {
    "braced_excavation": {
        "wall": {"section": "FSP-3"},
        "apparent_pressure": {"coefficient": 0.5},
        "props": [{"level": -1, "dig_level": -2}],
    },
    "cantilever_sheet_pile": {"wall": {"section": "FSP-3"}},
    "anchored_sheet_pile": {"tie": {"level": -1, "spacing": 2}},
}


def test_the_search_for_a_depth_passes_a_sharp_change_of_strength():
    depths = []
    for centimetres in range(500, 701):
        layers = [{"bottom": -centimetres / 100, "cohesion": 15}, {"bottom": -30, "cohesion": 300}]
        request = changed(A, {"ground.layers": [layer | {"unit_weight": 16} for layer in layers], "solution": "full"})
        depths.append(earthwall.design(request).cases[0].balance_depth)
    assert depths == sorted(depths)
    assert 1 < depths[0] < depths[-1] < 5


def thin_layers(soils):
    return [soils[count % len(soils)] | {"bottom": -(count + 1) / 20} for count in range(400)]


def test_thin_layers_of_one_soil_change_nothing():
    logs = [SAND | {"bottom": -20}], thin_layers([SAND])
    whole, cut = (designed(changed(B, {"ground.layers": layers}))["cases"][0] for layers in logs)
    assert cut["diagrams"] == whole["diagrams"]


def test_the_moment_closes_in_thin_layers_of_sand_and_clay():
    layers = thin_layers([SAND, {"unit_weight": 17, "cohesion": 50}])
    diagrams = earthwall.design(changed(B, {"ground.layers": layers})).cases[0].diagrams
    assert (diagrams.moment[-1], diagrams.shear[-1]) == pytest.approx((0, 0), abs=1e-6)
    assert max(map(abs, diagrams.moment)) > 100


@pytest.mark.parametrize("method", [{}, {"method": "chang", "solution": None, "cases": [{"water_behind": 1.5}]}])
def test_water_above_the_ground_loads_the_wall(method):
    request = changed(A, {"wall.top": 2, "cases": [{"water_behind": 1.5}], "ground.layers.0.bottom": -60}) | method
    diagrams = earthwall.design(request).cases[0].diagrams
    at_ground = diagrams.level.index(0)
    assert (diagrams.net[at_ground], diagrams.moment[at_ground]) == pytest.approx((14.71, 5.516), abs=0.001)


def test_the_surcharge_acts_behind_alone():
    bare, loaded = (
        earthwall.design(changed(A, {"cases": [{"surcharge": q}], "report_levels": [-6]})).cases[0] for q in (0, 10)
    )
    assert loaded.pressures[0].active - bare.pressures[0].active == pytest.approx(10 / 3)
    assert loaded.pressures[0].passive == bare.pressures[0].passive
    assert (loaded.pressure_tables.active[0].stress[0], loaded.pressure_tables.passive[0].stress[0]) == (10, 0)


def test_lowering_the_tie_moves_the_peak_moment_to_it_and_ends_in_a_refusal():
    def case(level):
        return earthwall.design(changed(B, {"tie.level": level})).cases[0]

    assert case(0).moment_level < -4
    assert case(-4.5).moment_level == -4.5
    with pytest.raises(earthwall.InputError, match=r"tie\.level: .* too low"):
        case(-7)


def test_a_prestress_left_out_is_none_and_a_tiny_one_changes_little():
    plain = changed(on_springs(14, [2, 2, 6], [1.5]), {"stages.1.name": "anchored"})
    left_out, empty, tiny = (
        earthwall.design(changed(plain, changes)).wall.moment
        for changes in ({}, {"stages.1.prestress": {}}, {"stages.1.prestress": {"at 1.5": 0.1}})
    )
    assert empty == left_out
    assert tiny == pytest.approx(left_out, rel=1e-3)


@pytest.mark.parametrize("wall_type", [*ONLY_REQUIRED, "staged_wall"])
@pytest.mark.parametrize(("units", "weight"), [("SI", 18), ("tf", 1.8), ("US", 115)])
def test_the_defaults_used_are_those_sent_back(wall_type, units, weight):
    ground = {"level": 0, "layers": [{"bottom": -40, "unit_weight": weight, "friction_angle": 30, "spt_n": 10}]}
    staged = {"wall": {"section": "FSP-3", "length": 10}, "stages": [{"name": "dig", "excavation_level": -3}]}
    fields = {"excavation_level": -4, **ONLY_REQUIRED[wall_type]} if wall_type in ONLY_REQUIRED else staged
    result = designed({"type": wall_type, "units": units, "ground": ground, **fields})
    assert result["input"]["clay_minimum"] is not None
    assert result["verdict"] == "review"
    assert designed(result["input"]) == result


def test_each_result_names_its_pressure_diagram_and_source():
    braced, staged = earthwall.design(C), earthwall.design(on_springs(14, [2, 5, 8], [1.5, 4.5]))
    assert "Peck (1969)" in braced.load_model
    assert "springs" in staged.load_model
    assert all(check.source for result in (braced, staged) for check in result.checks)


@pytest.mark.parametrize("name", examples())
def test_only_two_examples_need_review(name):
    assert earthwall.design(examples()[name]).verdict == ("review" if name in ("braced-pit", "l-wall") else "pass")
