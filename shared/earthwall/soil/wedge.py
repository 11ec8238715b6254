"""Active thrust by the trial wedge: cohesionless fill under a broken slope, with water, surcharge and an earthquake.

Source: Coulomb (1776), with the inertia of Okabe (1926) and Mononobe and Matsuo (1929). Angles are in radians.
"""

from collections.abc import Callable
from itertools import pairwise
from math import asin, atan, atan2, cos, degrees, inf, pi, sin, sqrt, tan

from msgspec import Struct

from earthwall.schema.concrete_result import Wedge

SCAN_STEPS = 12
ANGLE_TOLERANCE = 1e-6
GOLDEN = (sqrt(5) - 1) / 2


class Fill(Struct, frozen=True, kw_only=True):
    """Soil whose surface rises from a point to a crest and is level beyond. x grows into the fill and y upward."""

    friction_angle: float
    unit_weight: float
    saturated_unit_weight: float
    water_unit_weight: float
    water: float  # its height, never above `start`
    start: tuple[float, float]
    gradient: float
    crest: float  # x: that of `start` for level ground, and infinite for an endless slope
    surcharge_start: float  # x

    def height(self, x: float) -> float:
        return self.start[1] + self.gradient * (min(x, self.crest) - self.start[0])


def worst_wedge(
    fill: Fill, foot: tuple[float, float], top_x: float, surcharge: float, kh: float, wall_friction: float | None
) -> Wedge:
    """The wedge that pushes hardest on the plane from `foot` up to the ground at `top_x`.

    A `wall_friction` of None makes the plane one within the soil, whose friction follows from the slope.
    """
    plane = _Plane(fill, foot, top_x, surcharge, kh, wall_friction)
    omega = plane.critical_angle()
    thrust, delta, weight, total = plane.trial(omega)
    return Wedge(plane.height, thrust, degrees(omega), degrees(delta), degrees(plane.alpha), weight, total)


def virtual_back_friction(phi: float, slope: float, kh: float) -> float:
    """The inclination of the thrust on a vertical plane within sloping soil. With kh = 0 it is the slope's.

    Source: Rankine's stress field with an earthquake, as Japan Road Association practice has it.
    """
    theta = atan(kh)
    if slope + theta >= phi:
        return phi
    if not kh:
        return slope
    turn = theta + asin(min(1.0, sin(slope + theta) / sin(phi))) - slope
    return atan2(sin(phi) * sin(turn), 1 - sin(phi) * cos(turn))


def coulomb_slip_angle(phi: float, delta: float, alpha: float, slope: float, theta: float) -> float:
    """The slip angle of the largest thrust under straight ground, for a seismic angle θ with θ + slope < φ.

    With u = cot(ω − slope) the thrust is a quadratic over a linear function of u, so its peak is a quadratic's root.
    """
    friction, reaction, lean = max(phi - theta - slope, 1e-12), phi + delta + alpha - slope, tan(alpha - slope)
    k = ((cos(friction) - lean * sin(friction)) * sin(reaction) - lean * cos(friction) * cos(reaction)) / sin(friction)
    root = sqrt(max(0.0, sin(reaction) ** 2 + k * cos(reaction)))
    return min(slope + atan2(sin(reaction) + root, k), pi / 2)


class _Plane:
    """The wedges behind one plane. `reach` is the run of slope that lies behind its top."""

    def __init__(
        self, fill: Fill, foot: tuple[float, float], top_x: float, surcharge: float, kh: float, delta: float | None
    ) -> None:
        self.fill, self.surcharge, self.kh, self.delta = fill, surcharge, kh, delta
        self.height = fill.height(top_x) - foot[1]
        self.lean = foot[0] - top_x
        self.alpha = atan2(self.lean, self.height)
        self.reach = max(0.0, fill.crest - top_x)
        self.gradient = fill.gradient if self.reach else 0.0
        self.slope = atan(self.gradient)
        self.unloaded = max(0.0, fill.surcharge_start - top_x)
        self.water = max(0.0, fill.water - foot[1])

    def critical_angle(self) -> float:
        """In closed form where the weights all grow alike; else by a search between each two kinks of the thrust."""
        if not self.reach or (self.reach == inf and not self.water):
            _, delta, weight, total = self.trial(pi / 3)
            theta = atan(self.kh * total / weight)
            return coulomb_slip_angle(self.fill.friction_angle, delta, self.alpha, self.slope, theta)
        if self.reach == inf:
            return _peak(self.thrust, self.slope, pi / 2)
        return max((_peak(self.thrust, low, high) for low, high in pairwise(self._kinks())), key=self.thrust)

    def _kinks(self) -> list[float]:
        """The range of slip angles, cut at the crest and where the friction on a plane within the soil reaches φ.

        In an earthquake the thrust has a spike at the latter, too narrow for a scan to find.
        """
        rise, runs = self.gradient * self.reach, [self.reach]
        steepest = self.fill.friction_angle - atan(self.kh)
        if self.delta is None and 0 < steepest < self.slope:
            runs.insert(0, 2 * rise / tan(steepest) - self.reach)
        return [0.0, *(min(atan2(self.height + rise, run - self.lean), pi / 2) for run in runs), pi / 2]

    def thrust(self, omega: float) -> float:
        return self.trial(omega)[0]

    def trial(self, omega: float) -> tuple[float, float, float, float]:
        """P, δ, W and Wt for a slip line at ω above the horizontal."""
        fill, cotangent = self.fill, 1 / tan(omega)
        run, area, slope = self._wedge(cotangent)
        wet = self.water**2 * (cotangent + self.lean / self.height) / 2
        total = fill.unit_weight * (area - wet) + fill.saturated_unit_weight * wet
        total += self.surcharge * max(0.0, run - self.unloaded)
        weight = total - fill.water_unit_weight * wet
        phi = fill.friction_angle
        delta = virtual_back_friction(phi, slope, self.kh) if self.delta is None else self.delta
        divisor = cos(omega - phi - self.alpha - delta)
        push = weight * sin(omega - phi) + self.kh * total * cos(omega - phi)
        return push / divisor if divisor > 0 else -inf, delta, weight, total

    def _wedge(self, cotangent: float) -> tuple[float, float, float]:
        """The run from the plane's top to the slip line's exit, the wedge's area and the slope that stands for it."""
        depth = self.height + self.gradient * self.lean
        closing = 1 - self.gradient * cotangent
        run = (self.height * cotangent + self.lean) / max(closing, 1e-15)
        if run <= self.reach:
            return run, run * depth / 2, self.slope
        rise = self.gradient * self.reach
        run = (self.height + rise) * cotangent + self.lean
        area = (self.reach * depth + (run - self.reach) * (self.height + rise)) / 2
        return run, area, atan2(rise, (self.reach + run) / 2)


def _peak(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function is largest between two angles: a scan, and then golden sections around its best point."""
    step = (high - low) / SCAN_STEPS
    best = max((low + step * index for index in range(1, SCAN_STEPS)), key=function)
    low, high = best - step, best + step
    left, right = high - GOLDEN * (high - low), low + GOLDEN * (high - low)
    at_left, at_right = function(left), function(right)
    while high - low > ANGLE_TOLERANCE:
        if at_left > at_right:
            high, right, at_right = right, left, at_left
            left = high - GOLDEN * (high - low)
            at_left = function(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + GOLDEN * (high - low)
            at_right = function(right)
    return (low + high) / 2
