"""Ways in which the floor of a pit fails: heave, boiling, piping and uplift."""

from collections.abc import Iterator
from itertools import pairwise
from math import acos, inf, radians, sin, tan

from earthwall.checks import Rule, ratio
from earthwall.schema.braced_result import Boiling, Heave, Piping
from earthwall.schema.units import FORCE_PER_LENGTH, LENGTH, MOMENT_PER_LENGTH, PRESSURE
from earthwall.soil.pressure import Column
from earthwall.soil.profile import Strata, cut, effective_weight
from earthwall.soil.surface_loads import Loaded, weight_within

JRA = "Japan Road Association, guideline for temporary structures (1999)"
HEAVE = Rule(
    "heave",
    "F ≤ M_r / M_d",
    "Moments on a circle about the lowest support, as a Thai braced-excavation calculation sheet takes them",
    symbols={"M_r": MOMENT_PER_LENGTH, "M_d": MOMENT_PER_LENGTH},
)
BLOCK_HEAVE = Rule(
    "heave_terzaghi", "F ≤ Q_r / Q_d", "Terzaghi (1943)", symbols={"Q_r": FORCE_PER_LENGTH, "Q_d": FORCE_PER_LENGTH}
)
BOILING = Rule("boiling", "F ≤ w / u", f"Terzaghi (1943); {JRA}", symbols={"w": PRESSURE, "u": PRESSURE})
PIPING = Rule("piping", "F ≤ L / h", JRA, symbols={"L": LENGTH, "h": LENGTH})
UPLIFT = Rule("uplift", "F ≤ w / u", JRA, symbols={"w": PRESSURE, "u": PRESSURE})
SEAL = 1.0  # m of clay between the dig and the toe that stops the flow round a wall


def has_clayey(strata: Strata, top: float, bottom: float) -> bool:
    return any(stratum.clayey for stratum, _, _ in cut(strata, top, bottom))


def heave(behind: Column, front: Column, loads: Loaded, surcharge: float, pivot: float, toe: float) -> Heave:
    """Rotation about a support on the wall, on the circle through the toe. `surcharge` drives it with the soil."""
    dig, radius = front.face.surface, pivot - toe
    driving = surcharge * radius**2 / 2 + weight_within(loads, radius)[1]
    water = -inf if behind.face.water is None else behind.face.water
    for part in behind.slices:
        if part.top <= dig:
            break
        stratum, bottom = part.stratum, max(part.bottom, dig)
        wet = part.top <= water
        unit_weight = stratum.submerged_unit_weight + behind.face.water_unit_weight if wet else stratum.unit_weight
        near, far = max(0.0, pivot - part.top), max(0.0, pivot - bottom)
        driving += unit_weight * (radius**2 * (part.top - bottom) - (far**3 - near**3) / 3) / 2
    in_front, at_back = (_arc_moment(column, dig, pivot, radius) for column in (front, behind))
    return Heave(radius, driving, in_front, at_back, in_front + at_back, ratio(in_front + at_back, driving))


def _arc_moment(column: Column, dig: float, pivot: float, radius: float) -> float:
    """R²·∫τ dθ up one side from the toe. τ is c, plus σ·tan φ below the dig."""

    def angle(level: float) -> float:
        return acos(max(0.0, min(1.0, (pivot - level) / radius)))

    total = 0.0
    for part in column.slices:
        if part.top <= pivot - radius:
            break
        stratum, low = part.stratum, angle(part.bottom)
        total += stratum.cohesion * (angle(part.top) - low)
        if stratum.friction_angle and part.bottom < dig:
            high = angle(min(part.top, dig))
            gradient = (part.weight_bottom - part.weight_top) / (part.top - part.bottom)
            at_pivot = column.face.surcharge + part.weight(pivot)
            stress = at_pivot * (high - low) + gradient * radius * (sin(high) - sin(low))
            total += tan(radians(stratum.friction_angle)) * stress
    return radius**2 * total


def seeps(front: Strata, dig: float, toe: float) -> bool:
    """Whether water can flow up in front of the wall."""
    clay = sum([top - bottom for stratum, top, bottom in cut(front, dig, toe) if not stratum.friction_angle])
    return clay < SEAL - 1e-9


def boiling(
    front: Strata, dig: float, toe: float, head: float, water_unit_weight: float, width: float | None = None
) -> Boiling:
    """Terzaghi's prism in front of the toe, with the correction for a narrow pit."""
    narrowness = 1.5 if width is None else max(1.5, 1.3 + 0.7 * (width / (dig - toe)) ** -0.45)
    weight = effective_weight(front, dig, toe, inf)
    pressure = water_unit_weight * head * min(1.0, 1.57 * narrowness / 4)
    return Boiling(weight, pressure, ratio(weight, pressure))


def piping(embedment: float, head: float) -> Piping:
    creep = head + 2 * embedment
    return Piping(creep, head, ratio(creep, head))


def caps(strata: Strata) -> Iterator[float]:
    """The levels at which clayey soil lies on permeable soil."""
    return (upper.bottom for upper, lower in pairwise(strata) if upper.clayey and not lower.clayey)
