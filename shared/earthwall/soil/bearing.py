"""The ground under a strip footing: the pressure on it, and what it can carry. Angles are in radians."""

from math import exp, pi, sin, tan
from typing import NamedTuple


class BasePressure(NamedTuple):
    toe: float
    heel: float
    contact_width: float


class Bearing(NamedTuple):
    ultimate: float
    nc: float
    nq: float
    n_gamma: float
    depth_ratio: float


def base_pressure(force: float, eccentricity: float, width: float) -> BasePressure:
    """Under a rigid base that cannot pull on the ground: a trapezoid within the middle third, and beyond it a triangle.

    The eccentricity is positive toward the toe and less than half the width.
    """
    if abs(eccentricity) <= width / 6:
        mean, tilt = force / width, 6 * eccentricity / width
        return BasePressure(mean * max(0.0, 1 + tilt), mean * max(0.0, 1 - tilt), width)
    contact = 1.5 * (width - 2 * abs(eccentricity))
    peak = 2 * force / contact
    return BasePressure(peak, 0.0, contact) if eccentricity > 0 else BasePressure(0.0, peak, contact)


def bearing_factors(phi: float) -> tuple[float, float, float]:
    """Nc, Nq and Nγ. Source: Prandtl (1921), Reissner (1924) and Vesić (1973)."""
    if phi < 1e-8:
        return pi + 2, 1.0, 0.0
    nq = exp(pi * tan(phi)) * tan(pi / 4 + phi / 2) ** 2
    return (nq - 1) / tan(phi), nq, 2 * (nq + 1) * tan(phi)


def ultimate_bearing(
    phi: float, cohesion: float, overburden: float, unit_weight: float, width: float, depth: float, inclination: float
) -> Bearing:
    """qu of a strip of the given effective width, under a load inclined from the vertical.

    Source: the general bearing equation in Das, Principles of Foundation Engineering, with Hansen's depth factors and
    Meyerhof's inclination factors. The depth ratio stops at 1.
    """
    nc, nq, n_gamma = bearing_factors(phi)
    k = min(depth / width, 1.0)
    from_cohesion = cohesion * nc * (1 + 0.4 * k)
    from_overburden = overburden * nq * (1 + 2 * k * tan(phi) * (1 - sin(phi)) ** 2)
    from_weight = unit_weight * width * n_gamma * (1 - inclination / phi) ** 2 / 2 if inclination < phi else 0.0
    ultimate = (1 - inclination / (pi / 2)) ** 2 * (from_cohesion + from_overburden) + from_weight
    return Bearing(ultimate, nc, nq, n_gamma, k)
