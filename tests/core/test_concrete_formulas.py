"""The trial wedge, bearing and the cracked section against closed forms, tables and plain searches."""

from math import atan, cos, inf, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from earthwall.members.concrete import bending_stresses, depth_factor, neutral_axis, span_factor, steel_factor
from earthwall.soil.bearing import base_pressure, bearing_factors, ultimate_bearing
from earthwall.soil.wedge import Fill, virtual_back_friction, worst_wedge

HEIGHT = 5.0


def fill(phi, slope=0.0, crest=inf, water=0.0, surcharge_start=0.0):
    return Fill(
        friction_angle=radians(phi),
        unit_weight=18.0,
        saturated_unit_weight=20.0,
        water_unit_weight=10.0,
        water=water,
        start=(0.0, HEIGHT),
        gradient=tan(radians(slope)),
        crest=crest if slope else 0.0,
        surcharge_start=surcharge_start,
    )


def test_level_ground_and_a_smooth_plane_give_rankine():
    wedge = worst_wedge(fill(30), (0.0, 0.0), 0.0, 10.0, 0.0, 0.0)
    assert (wedge.thrust, wedge.slip_angle) == approx(((18 * 25 / 2 + 10 * 5) / 3, 60))


def test_a_plane_within_an_endless_slope_gives_rankine():
    wedge = worst_wedge(fill(30, 20), (0.0, 0.0), 0.0, 0.0, 0.0, None)
    beta, root = cos(radians(20)), sqrt(cos(radians(20)) ** 2 - cos(radians(30)) ** 2)
    assert (wedge.thrust, wedge.wall_friction) == approx((18 * 25 / 2 * beta * (beta - root) / (beta + root), 20))


@pytest.mark.parametrize(
    ("phi", "delta", "alpha", "beta", "kh"),
    [(30, 20, 0, 0, 0), (35, 17.5, 10, 15, 0.2), (45, 45, 0, 0, 0), (45, 45, 20, 0, 0), (40, 0, 20, 39, 0)],
)
def test_straight_ground_gives_mononobe_and_okabe(phi, delta, alpha, beta, kh):
    wedge = worst_wedge(fill(phi, beta), (HEIGHT * tan(radians(alpha)), 0.0), 0.0, 0.0, kh, radians(delta))
    phi, delta, alpha, beta, theta = *map(radians, (phi, delta, alpha, beta)), atan(kh)
    root = sqrt(sin(phi + delta) * sin(phi - beta - theta) / (cos(alpha + delta + theta) * cos(alpha - beta)))
    k = cos(phi - alpha - theta) ** 2 / (cos(theta) * cos(alpha) ** 2 * cos(alpha + delta + theta) * (1 + root) ** 2)
    assert wedge.thrust == approx(18 * 25 / 2 * k)


def by_columns(soil, surcharge, kh, delta):
    """The largest thrust on a vertical plane, from narrow columns of soil and many slip lines."""
    x = np.arange(0.0025, 30, 0.005)
    omega = np.radians(np.arange(20, 85, 0.1))[:, None]
    ground, line = HEIGHT + soil.gradient * np.minimum(x, soil.crest), x * np.tan(omega)
    inside = np.logical_and.accumulate(line < ground, axis=1)
    wet = np.maximum(soil.water - line, 0).sum(axis=1) * 0.005
    total = (inside * (18 * (ground - line) + surcharge * (x > soil.surcharge_start))).sum(axis=1) * 0.005 + 2 * wet
    angle = omega[:, 0] - soil.friction_angle
    return (((total - 10 * wet) * np.sin(angle) + kh * total * np.cos(angle)) / np.cos(angle - delta)).max()


@pytest.mark.parametrize(
    ("soil", "surcharge", "kh"),
    [
        (fill(30, water=3.0), 10, 0.15),
        (fill(35, 15, water=4.0), 10, 0.1),
        (fill(30, 45, crest=2.0, water=2.0, surcharge_start=2.0), 10, 0.1),
        (fill(35, 10, crest=5.0, surcharge_start=5.0), 20, 0),  # two humps: the wedge under the slope is the worse
        (fill(35, 10, crest=5.0, surcharge_start=5.0), 150, 0),  # and here the one that reaches the load
    ],
)
def test_water_and_broken_slopes_agree_with_a_plain_search(soil, surcharge, kh):
    wedge = worst_wedge(soil, (0.0, 0.0), 0.0, surcharge, kh, radians(15))
    assert wedge.thrust == approx(by_columns(soil, surcharge, kh, radians(15)), rel=1e-3)


@pytest.mark.parametrize(("phi", "slope", "crest", "kh"), [(40, 25, 16, 0.3), (40, 30, 8, 0.25), (30, 25, 4, 0.25)])
def test_an_earthquake_finds_the_spike_where_the_friction_on_the_virtual_back_reaches_phi(phi, slope, crest, kh):
    wedge = worst_wedge(fill(phi, slope, crest), (0.0, 0.0), 0.0, 0.0, kh, None)
    phi, rise = radians(phi), crest * tan(radians(slope))
    run = 2 * rise / tan(phi - atan(kh)) - crest
    omega, weight = atan((HEIGHT + rise) / run), 18 * (run * (HEIGHT + rise) - crest * rise) / 2
    thrust = weight * (sin(omega - phi) + kh * cos(omega - phi)) / cos(omega - 2 * phi)
    assert wedge.thrust == approx(thrust, rel=1e-4)


def test_friction_on_the_virtual_back_runs_from_the_slope_to_phi():
    phi = radians(30)
    assert virtual_back_friction(phi, radians(12), 1e-9) == approx(radians(12))
    assert virtual_back_friction(phi, radians(25), 0.2) == phi


@pytest.mark.parametrize(
    ("phi", "factors"), [(0, (5.14, 1.0, 0.0)), (20, (14.83, 6.40, 5.39)), (30, (30.14, 18.40, 22.40))]
)
def test_bearing_factors_are_vesics(phi, factors):
    assert bearing_factors(radians(phi)) == approx(factors, abs=0.005)


def test_a_surface_strip_on_clay_carries_prandtls_load():
    assert ultimate_bearing(0.0, 40.0, 0.0, 18.0, 2.0, 0.0, 0.0).ultimate == approx((pi + 2) * 40)


@pytest.mark.parametrize(
    ("eccentricity", "expected"),
    [(0, (40, 40, 3)), (0.25, (60, 20, 3)), (0.5, (80, 0, 3)), (1, (160, 0, 1.5)), (-1, (0, 160, 1.5))],
)
def test_base_pressure(eccentricity, expected):
    assert base_pressure(120, eccentricity, 3) == approx(expected)


def test_a_cracked_section_balances_and_stays_plane():
    depth, area = 0.4, 0.002
    axis = neutral_axis(depth, area, 15)
    concrete, steel = bending_stresses(100, depth, axis, area)
    assert concrete * axis / 2 == approx(steel * area)
    assert steel / concrete == approx(15 * (depth - axis) / axis)
    assert steel * area * (depth - axis / 3) == approx(100)


def test_shear_corrections_interpolate_and_hold_their_ends():
    depths = [0.1, 0.3, 0.65, 2.0, 10.0, 12.0]
    expected = approx([1.4, 1.4, 1.2, 0.85, 0.5, 0.5])
    assert [depth_factor(depth) for depth in depths] == expected
    assert depth_factor(np.array(depths)).tolist() == expected
    assert (steel_factor(0.5, 0.002), span_factor(0.6, 0.8)) == approx((1.1, 5.2))
