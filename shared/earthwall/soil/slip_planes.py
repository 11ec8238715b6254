"""The width of an active or passive wedge through layered ground, and the load of a bank that stands on one."""

from math import atan, radians, sqrt

from earthwall.schema.request import filled
from earthwall.schema.sheet_pile import Berm
from earthwall.soil.coefficients import clay_plane_squared, plane_run, wedge_stands
from earthwall.soil.pressure import Column, no_solution


def plane_width(column: Column, top: float, bottom: float, case_pointer: str, passive: bool = False) -> float:
    """∫cot ζ dz between two levels of a column. The plane bends at each stratum and at the water."""
    face = column.face
    slope = 0.0 if passive else radians(face.slope_angle)
    width = 0.0
    for part in column.slices:
        upper, lower = min(top, part.top), max(bottom, part.bottom)
        if upper <= lower:
            continue
        stratum = part.stratum
        phi, theta = radians(stratum.friction_angle), atan(part.k)
        run: float | None = None
        if wedge_stands(phi, theta, slope):
            run = plane_run(phi, radians(stratum.wall_friction), theta, slope, passive)
        elif stratum.cohesion and passive:
            run = 1.0
        elif stratum.cohesion and not slope:
            high, low = (
                clay_plane_squared(part.weight(level), face.surcharge, stratum.cohesion, part.k)
                for level in (upper, lower)
            )
            run = 2 / (sqrt(high) + sqrt(low)) if low > 0 else None  # the mean of 1/tan ζ, as tan²ζ is linear
        if run is None:
            raise no_solution(part, face.slope_angle, case_pointer)
        width += run * (upper - lower)
    return width


def berm_load(berm: Berm, surcharge: float, width: float, run: float) -> float:
    """The bank inside an active wedge, and the surcharge on that part of it, spread over the wedge's width.

    The wedge is `width` wide at the bank's foot, and its plane goes on at `run` for each unit of rise.
    """
    inside = width - berm.width
    if inside <= 0:
        return 0.0
    gain = run - berm.side_slope
    on_top = inside + gain * berm.height
    area = (inside + on_top) / 2 * berm.height if on_top >= 0 else inside * inside / (-2 * gain)
    return (filled(berm.unit_weight) * area + surcharge * max(0.0, on_top)) / width
