"""What holds for every wall on springs."""

from math import isfinite
from random import Random

import numpy as np
import pytest
from pytest import approx

from earthwall import design
from earthwall.beams.springs import mesh
from tests.core.staged_walls import random_staged
from tests.core.walls import designed, leaves

seeds = pytest.mark.parametrize("seed", range(40))


@seeds
def test_equilibrium_closes_in_every_stage(seed):
    request = random_staged(seed)
    for given, stage in zip(request["stages"], design(request).stages, strict=False):
        if stage.status == "ok":
            level, net = np.array(stage.diagrams.level), np.array(stage.diagrams.net)
            pushing = sum(load["force"] for load in given.get("wall_loads", [])) - np.trapezoid(net, level)
            assert pushing == approx(sum(support.reaction for support in stage.supports), abs=1e-3)
            assert (stage.diagrams.shear[-1], stage.diagrams.moment[-1]) == approx((0, 0), abs=1e-3)
            assert 0 <= stage.mobilised_passive <= 1


@seeds
def test_the_springs_stay_within_their_limits(seed):
    for stage in design(random_staged(seed)).stages:
        if diagrams := stage.diagrams:
            assert min(np.subtract(diagrams.pressure_behind, diagrams.active)) > -1e-9
            assert min(np.subtract(diagrams.passive, diagrams.pressure_front)) > -1e-9
            assert min(diagrams.pressure_front) >= 0


@seeds
def test_a_stage_that_changes_nothing_moves_nothing(seed):
    request = random_staged(seed)
    twice = [
        each for stage in request["stages"] for each in (stage, stage | {"name": f"{stage['name']}+", "prestress": {}})
    ]
    once, repeated = design(request), design(request | {"stages": twice})
    for stage, again in zip(once.stages, repeated.stages[1::2], strict=False):
        assert again.diagrams.deflection == approx(stage.diagrams.deflection, rel=1e-5, abs=1e-4)
        assert [each.force for each in again.supports] == approx([each.force for each in stage.supports], abs=1e-2)
    assert repeated.collapsed_stage == once.collapsed_stage


def test_halving_the_elements_changes_the_peaks_by_under_one_percent(monkeypatch):
    """On the brink of collapse a wall's movement grows without bound, and so does its sensitivity."""
    coarse = [design(random_staged(seed)) for seed in range(60)]
    clear = [result for result in coarse if min(stage.stability_factor for stage in result.stages) > 1.05]
    assert len(clear) > 40
    monkeypatch.setattr(mesh, "LONGEST_ELEMENT", mesh.LONGEST_ELEMENT / 2)
    monkeypatch.setattr(mesh, "FEWEST_ELEMENTS", mesh.FEWEST_ELEMENTS * 2)
    for result in clear:
        wall, fine = result.wall, design(result.input).wall
        assert (wall.moment, wall.shear, wall.deflection) == approx(
            (fine.moment, fine.shear, fine.deflection), rel=0.01
        )


def test_random_walls_converge_or_collapse():
    results = [design(random_staged(seed)) for seed in range(300)]
    for result in results:
        assert [stage.status == "ok" for stage in result.stages] == [s.stability_factor > 1.001 for s in result.stages]
        assert result.collapsed_stage is None or result.verdict == "fail"
    assert 20 < sum(result.collapsed_stage is not None for result in results) < 150


@seeds
def test_stiffnesses_that_lie_far_apart_converge(seed):
    request, dice = random_staged(seed), Random(seed)
    request["wall"]["section"]["inertia"] = 10 ** dice.uniform(1, 8)
    for layer in request["ground"]["layers"]:
        layer["subgrade_modulus"] = 10 ** dice.uniform(1, 8)
    for support in request["supports"]:
        support["stiffness"] = 10 ** dice.uniform(0, 12)
    assert all(isfinite(value) for _, value in leaves(designed(request)) if isinstance(value, float))


@pytest.mark.parametrize("seed", range(8))
def test_a_wall_on_the_brink_of_collapse_is_still_solved(seed):
    """The head force is raised, by bisection, to the most that stands."""
    request = random_staged(seed)
    low, high, last = 0.0, 1e5, None
    for _ in range(24):
        force = (low + high) / 2
        stages = [{"name": "push", "excavation_level": -0.5, "wall_loads": [{"level": 0, "force": force}]}]
        stage = design(request | {"stages": stages}).stages[0]
        low, high, last = (force, high, stage) if stage.status == "ok" else (low, force, last)
    assert last.stability_factor == approx(1.001, abs=1e-3)
    assert last.diagrams.moment[-1] == approx(0, abs=1e-5 * last.moment)
