"""Earth pressure coefficients and slip planes behind a vertical wall. Angles are in radians.

φ is the friction angle, δ the wall friction, θ = atan k the seismic angle and i the slope of the ground.
Sources: Okabe (1926), Mononobe and Matsuo (1929); with θ = 0 they are Coulomb's.
"""

from math import atan2, cos, pi, sin, sqrt, tan

SAME_ANGLE = 1e-12


def wedge_stands(phi: float, theta: float, slope: float) -> bool:
    """Whether friction alone can hold the ground's surface."""
    return phi > slope + theta + SAME_ANGLE


def coulomb_root(phi: float, delta: float, theta: float = 0.0, slope: float = 0.0) -> float | None:
    """R of the coefficients, or None where there is no wedge."""
    if not wedge_stands(phi, theta, slope) or delta + theta >= pi / 2 - SAME_ANGLE:
        return None
    return sqrt(sin(phi + delta) * sin(phi - slope - theta) / (cos(delta + theta) * cos(slope)))


def horizontal_coefficients(phi: float, delta: float, theta: float, slope: float) -> tuple[float | None, float | None]:
    """Ka and Kp, each None where it has no solution."""
    root = coulomb_root(phi, delta, theta, slope)
    if root is None:
        return None, None
    common = cos(phi - theta) ** 2 * cos(delta) / (cos(theta) * cos(delta + theta))
    return common / (1 + root) ** 2, common / (1 - root) ** 2 if root < 0.999 else None


def plane_run(phi: float, delta: float, theta: float, slope: float, passive: bool) -> float | None:
    """cot ζ of the slip plane: its width for each unit of height. None where there is no such plane."""
    lean = phi + delta - slope
    if coulomb_root(phi, delta, theta, slope) is None or abs(cos(lean)) < 1e-9 or (passive and lean > pi / 2):
        return None
    root = sqrt(cos(delta + theta) * sin(phi + delta) / (cos(slope) * sin(phi - slope - theta)))
    run = (root + sin(lean) if passive else root - sin(lean)) / cos(lean)
    return max(0.0, 1 / tan(slope + atan2(1, run)))


def clay_plane_squared(weight: float, surcharge: float, cohesion: float, k: float) -> float:
    """tan²ζ of the active plane in clay. There is no plane where it is not above 0."""
    return 1 - k * (weight + 2 * surcharge) / (2 * cohesion)


def clay_active(weight: float, surcharge: float, cohesion: float, k: float) -> float:
    """The active pressure of clay in an earthquake, and σ − 2c without one. Source: Japanese port standard (OCDI)."""
    tangent = sqrt(clay_plane_squared(weight, surcharge, cohesion, k))
    return (weight + surcharge) * (1 + k / tangent) - cohesion * (tangent + 1 / tangent)
