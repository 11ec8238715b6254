"""A singly reinforced slab by working stress, on each length of wall. A depth may be one number or an array."""

from bisect import bisect
from math import pi
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from earthwall.members.catalogue import BARS
from earthwall.schema.units import CM, MM, SIZE, Units

Array = NDArray[np.float64]
Values = TypeVar("Values", float, Array)
Table = tuple[tuple[float, ...], tuple[float, ...]]

# The corrections to the allowable shear stress. Source: the Japan Road Association's retaining wall guideline.
BY_DEPTH: Table = (0.3, 1.0, 3.0, 5.0, 10.0), (1.4, 1.0, 0.7, 0.6, 0.5)
BY_STEEL_RATIO: Table = (0.001, 0.002, 0.003, 0.005, 0.01), (0.7, 0.9, 1.0, 1.2, 1.5)
BY_SPAN_RATIO: Table = (0.5, 1.0, 1.5, 2.0, 2.5), (6.4, 4.0, 2.5, 1.6, 1.0)


class BarSize(NamedTuple):
    name: str
    diameter: float
    area: float


def bar_size(bar: str | float, units: Units, pointer: str = "/reinforcement") -> BarSize:
    """A bar of the catalogue, or a round one of a diameter in metres, which is named in the given units."""
    if isinstance(bar, str):
        entry = BARS.find(bar, pointer)
        return BarSize(entry.name, entry.diameter * MM, entry.area * CM**2)
    return BarSize(f"Ø{SIZE.express(bar, units):g}", bar, pi * bar**2 / 4)


def neutral_axis(depth: Values, steel_area: float, modular_ratio: float) -> Values:
    """x of a cracked elastic section, from the face in compression: n·As·(√(1 + 2d/(n·As)) − 1)."""
    root: Values = (1 + 2 * depth / (modular_ratio * steel_area)) ** 0.5
    return 2 * depth / (1 + root)


def lever_arm(depth: Values, axis: Values) -> Values:
    return depth - axis / 3


def bending_stresses(moment: float, depth: float, axis: float, steel_area: float) -> tuple[float, float]:
    """σc and σs."""
    force = moment / lever_arm(depth, axis)
    return 2 * force / axis, force / steel_area


def depth_factor(depth: Values) -> Values:
    """ce: a shallow section carries a higher shear stress."""
    return _interpolate(depth, BY_DEPTH)


def steel_factor(depth: Values, steel_area: float) -> Values:
    """cpt: so does one with more tension steel."""
    return _interpolate(steel_area / depth, BY_STEEL_RATIO)


def span_factor(shear_span: float, depth: float) -> float:
    """cdc: and so does a stubby slab, which works as an arch."""
    return _interpolate(shear_span / depth, BY_SPAN_RATIO)


def _interpolate(x: Values, table: Table) -> Values:
    """Linear between a table's points and constant beyond them. On one number numpy takes several times as long."""
    xs, ys = table
    if isinstance(x, np.ndarray):
        return np.interp(x, xs, ys)
    after = bisect(xs, x)
    if after in (0, len(xs)):
        return ys[-1] if after else ys[0]
    return ys[after - 1] + (ys[after] - ys[after - 1]) * (x - xs[after - 1]) / (xs[after] - xs[after - 1])
