"""The staged analysis against closed forms, rule by rule."""

from math import cos, exp, pi, radians, sin

import pytest
from pytest import approx

from earthwall import InputError, design
from earthwall.beams.springs import iteration
from tests.core.staged_walls import SAND, SECTION, STIFFNESS, staged
from tests.core.walls import changed

ROCK = {"bottom": -40, "unit_weight": 18, "cohesion": 5000, "subgrade_modulus": 10_000}
ELASTIC = {"excavation_level": 0, "surcharge": 500, "surcharge_front": 500}  # no spring reaches a limit in that rock
BETA = (20_000 / (4 * STIFFNESS)) ** 0.25
RIGID = {**SECTION, "inertia": 1e7}
STRUT = {"name": "strut", "level": -1, "kind": "strut", "stiffness": 50_000}


def in_rock(*stages, **fields):
    return design(staged([ELASTIC | stage for stage in stages], 40, [ROCK], clay_minimum=0, **fields))


def pushed(force, level=0, **fields):
    return {"wall_loads": [{"level": level, "force": force}], **fields}


def check(result, id, case):
    return next(each for each in result.checks if (each.id, each.case) == (id, case))


def test_force_at_the_head_of_a_long_beam():
    stage = in_rock(pushed(50)).stages[0]
    assert stage.top_deflection == approx(1000 * 2 * 50 * BETA / 20_000, rel=2e-3)
    assert stage.moment == approx(exp(-pi / 4) * sin(pi / 4) * 50 / BETA, rel=2e-3)
    assert stage.moment_level == approx(-pi / (4 * BETA), abs=0.05)


def test_force_far_from_the_ends():
    stage = in_rock(pushed(50, -20)).stages[0]
    assert stage.deflection == approx(1000 * 50 * BETA / (2 * 20_000), rel=1e-3)
    assert (stage.moment, stage.shear) == approx((50 / (4 * BETA), 25), rel=1e-3)


def test_moment_at_the_head_tips_the_wall_forward():
    stage = in_rock({"wall_loads": [{"level": 0, "moment": 40}]}).stages[0]
    assert stage.top_deflection == approx(1000 * 2 * 40 * BETA**2 / 20_000, rel=2e-3)
    assert stage.diagrams.moment[0] == approx(40)


def test_an_inclined_support_shares_the_load_by_its_horizontal_stiffness():
    anchor = {"name": "tie", "level": 0, "kind": "anchor", "stiffness": 60_000, "spacing": 2, "angle": 30}
    tie = in_rock(pushed(50, supports=["tie"]), supports=[anchor]).stages[0].supports[0]
    horizontal, soil = 60_000 * cos(radians(30)) ** 2 / 2, 20_000 / (2 * BETA)
    assert tie.reaction == approx(50 * horizontal / (horizontal + soil), rel=1e-3)
    assert tie.force == approx(tie.reaction * 2 / cos(radians(30)))


@pytest.mark.parametrize(("kind", "pulls"), [("anchor", False), ("strut", False), ("spring", True)])
def test_only_a_spring_acts_both_ways(kind, pulls):
    result = in_rock(pushed(-50, supports=["strut"]), supports=[STRUT | {"kind": kind}])
    force = result.stages[0].supports[0].force
    assert force < -1 if pulls else force == 0
    assert check(result, "support_force", "strut").demand == result.supports[0].force == abs(force)


def test_a_support_placed_late_or_again_starts_idle():
    placed, removed = {"supports": ["strut"]}, {}
    stages = [pushed(50), pushed(50, **placed), pushed(90, **placed), pushed(90, **removed), pushed(90, **placed)]
    forces = [stage.supports[0].force for stage in in_rock(*stages, supports=[STRUT]).stages if stage.supports]
    assert forces[0] == approx(0, abs=1e-6)
    assert forces[1] > 10
    assert forces[2] == approx(0, abs=1e-6)


def test_prestress_is_locked_off():
    stressed = {"supports": ["strut"], "prestress": {"strut": 80}}
    result = in_rock(stressed, {"supports": ["strut"]}, pushed(50, supports=["strut"]), supports=[STRUT])
    alone = in_rock(pushed(50, supports=["strut"]), supports=[STRUT]).stages[0].supports[0].force
    assert [stage.supports[0].force for stage in result.stages] == approx([80, 80, 80 + alone])


@pytest.mark.parametrize("stiffness", [50_000, 1e12])
def test_a_support_that_yields_fails_and_keeps_its_stretch(stiffness):
    weak = STRUT | {"stiffness": stiffness, "capacity": 20}
    result = in_rock(pushed(200, supports=["strut"]), pushed(100, supports=["strut"]), supports=[weak])
    yielded, unloaded = (stage.supports[0] for stage in result.stages)
    assert (yielded.force, yielded.yielded) == (20, True)
    assert (unloaded.force, unloaded.yielded) == (0, False)
    assert (result.verdict, check(result, "support_force", "strut").status) == ("fail", "fail")


@pytest.mark.parametrize(
    ("pressures", "deflection"), [([25], 1.25), ([50], 2.5), ([80], 8), ([99], 19.4), ([30, 60, 90], 14)]
)
def test_a_curved_spring_passes_through_its_secants(pressures, deflection):
    """A rigid wall is pushed evenly into weightless soil that yields at 100 kPa: after 20 mm, by the last secant."""
    soil = {"bottom": -3, "unit_weight": 1e-5, "submerged_unit_weight": 1e-5, "cohesion": 50, "k0": 0}
    stages = [{"excavation_level": 0, "wall_pressures": [{"top": 0, "bottom": -2, "pressure": p}]} for p in pressures]
    request = staged(stages, 2, [soil | {"secant_moduli": [20_000, 10_000, 5000]}])
    last = design(changed(request, {"wall.section": RIGID})).stages[-1]
    assert (last.deflection, last.mobilised_passive) == approx((deflection, pressures[-1] / 100), rel=1e-4)


def test_stability_about_a_rigid_strut_is_the_free_earth_ratio():
    request = staged([{"excavation_level": -6, "supports": ["strut"]}], 10, supports=[STRUT | {"level": 0}])
    resisting, driving = 3 * 18 * 4**2 / 2 * (6 + 2 / 3 * 4), 18 / 3 * 10**3 / 3
    assert design(request).stages[0].stability_factor == approx(resisting / driving, rel=1e-3)


def test_a_cantilever_reaches_the_moment_of_limit_equilibrium():
    stage = design(staged([{"excavation_level": -4, "surcharge": 10}])).stages[0]
    assert stage.moment == approx(206.7, abs=0.2)
    assert stage.top_deflection == approx(70.6, abs=0.1)  # as OpenSeesPy and lythosspwa find


def test_free_water_above_the_ground_loads_the_wall():
    request = changed(staged([{"excavation_level": 0, "water_behind": 1.5}]), {"wall.top": 2})
    diagrams = design(request).stages[0].diagrams
    ground = diagrams.level.index(0)
    assert (diagrams.water[ground], diagrams.moment[ground]) == approx((14.71, 5.52), abs=0.03)


def test_excess_pore_pressure_adds_to_the_water_and_comes_off_the_soil():
    stage = {"excavation_level": -2, "water_behind": -2, "water_front": -2}
    seeping = stage | {"excess_pore_front": [{"level": -2, "pressure": 0}, {"level": -6, "pressure": 8}]}
    still, lifted = (design(staged([each])).stages[0].diagrams for each in (stage, seeping))
    assert lifted.water[-1] - still.water[-1] == approx(-8)
    assert lifted.passive[-1] - still.passive[-1] == approx(-3 * 8)


def test_a_boundary_too_close_for_a_node_moves_to_the_nearest():
    def moment(boundary):
        layers = [{**SAND, "bottom": boundary, "spt_n": 5}, {**SAND, "friction_angle": 40, "spt_n": 40}]
        return design(staged([{"excavation_level": -4}], 10, layers)).wall.moment

    assert [moment(-3.996), moment(-4.004)] == approx([moment(-4)] * 2, rel=1e-3)


def test_a_collapse_in_the_first_stage_has_no_forces():
    result = design(staged([{"excavation_level": -8}, {"excavation_level": -9}]))
    assert (result.verdict, result.collapsed_stage, len(result.stages)) == ("fail", "stage_1", 1)
    assert (result.wall.moment, result.supports) == (None, [])
    assert "'stage_1'" in next(warning.message for warning in result.warnings if warning.code == "collapse")


def test_a_support_stands_at_every_foot_in_us_units():
    layers = [{"bottom": -60, "unit_weight": 115, "friction_angle": 30, "spt_n": 10}]
    request = staged([{"excavation_level": -12, "supports": ["strut"]}], 24, layers, units="US", supports=[STRUT])
    strut = design(changed(request, {"wall.section": "FSP-4"})).stages[0].supports[0]
    assert strut.reaction == approx(strut.force)


TWO_STAGES = staged(
    [{"excavation_level": -2}, {"excavation_level": -4, "supports": ["strut"]}], supports=[STRUT | {"capacity": 300}]
)
UPWARD = [{"level": -5, "pressure": 1}, {"level": -4, "pressure": 1}]


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"stages.0.water_behind": 0}, "/stages/1/water_behind"),
        ({"stages.0.surcharge": 5}, "/stages/1/surcharge"),
        ({"stages.1.name": "stage_1"}, "/stages/1/name"),
        ({"stages.1.supports": ["strut", "strut"]}, "/stages/1/supports/1"),
        ({"stages.1.prestress": {"strut": 301}}, "/stages/1/prestress/strut"),
        ({"stages.1.prestress": {"a/b": 10}}, "/stages/1/prestress/a~1b"),
        ({"stages.1.wall_loads": [{"level": -10.1}]}, "/stages/1/wall_loads/0/level"),
        ({"stages.1.excess_pore_behind": UPWARD}, "/stages/1/excess_pore_behind/1/level"),
        ({"supports.0.level": 1}, "/supports/0/level"),
        ({"ground.layers.0.ka": 3.1}, "/ground/layers/0/ka"),
        ({"ground.layers.0.kp": 0.3}, "/ground/layers/0/kp"),
        ({"ground.front_layers": [SAND]}, "/ground/front_layers/0/subgrade_modulus"),
        ({"wall.section.inertia": ...}, "/wall/section/inertia"),
    ],
)
def test_refusals_name_the_field(changes, pointer):
    with pytest.raises(InputError) as refusal:
        design(changed(TWO_STAGES, changes))
    assert refusal.value.pointer == pointer


@pytest.mark.parametrize(
    "changes",
    [
        {"stages.0.water_behind": -1, "stages.1.water_behind": None},
        {"stages.0.surcharge": 5, "stages.1.surcharge": None},
        {"stages.0.surcharge": 0},
        {"ground.layers": [{**SAND, "bottom": -10, "spt_n": 9}, {**SAND, "friction_angle": 35}]},
    ],
)
def test_what_is_not_refused_can_be_sent_back(changes):
    result = design(changed(TWO_STAGES, changes))
    assert design(result.input) == result


def test_an_iteration_that_does_not_end_names_its_stage(monkeypatch):
    monkeypatch.setattr(iteration, "MOST_ITERATIONS", 1)
    with pytest.raises(InputError) as refusal:
        design(TWO_STAGES)
    assert refusal.value.pointer == "/stages/0"
