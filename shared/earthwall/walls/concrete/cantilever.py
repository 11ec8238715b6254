"""A cantilever under a piecewise-linear load, integrated exactly by Macaulay's brackets."""

import numpy as np

from earthwall.members.concrete import Array


def powers(points: Array) -> Array:
    """The rows 1, t, t² and t³, in which the curves of any number of cantilevers are linear."""
    rows = np.empty((4, len(points)))
    rows[0], rows[1], rows[2] = 1.0, points, points * points
    rows[3] = rows[2] * points
    return rows


class Cantilever:
    """Distances run from the free end. The load is a sum of ramps, each of which goes on to the fixed end."""

    __slots__ = ("_gradient", "_moment", "_pressure", "_ramps", "_shear")

    def __init__(self, shear: float = 0.0, moment: float = 0.0) -> None:
        """The shear and the moment are those at the free end."""
        self._shear, self._moment = shear, moment
        self._pressure = self._gradient = 0.0
        self._ramps: list[tuple[float, float, float]] = []

    def add(self, start: float, pressure: float, gradient: float) -> None:
        """A load that jumps by `pressure` at `start`, and from there on grows by `gradient` on each length."""
        if start <= 0:
            self._pressure += pressure
            self._gradient += gradient
        elif pressure or gradient:
            self._ramps.append((start, pressure, gradient))

    def forces(self, at: float) -> tuple[float, float]:
        """The shear and the moment at one point."""
        shear, moment = self._shear, self._moment + self._shear * at
        for start, pressure, gradient in ((0.0, self._pressure, self._gradient), *self._ramps):
            if (past := at - start) > 0:
                shear += past * (pressure + past * gradient / 2)
                moment += past * past * (pressure + past * gradient / 3) / 2
        return shear, moment

    def curves(self, at: Array, length: float = 1.0) -> Array:
        """The pressure, the shear and the moment as rows. `at` holds the `powers` of the points' shares of a length."""
        curves: Array = _integrals(self._moment, self._shear, self._pressure, self._gradient, length).dot(at)
        for start, pressure, gradient in self._ramps:
            past = at[1] * length - start
            curves += _integrals(0.0, 0.0, pressure, gradient, 1.0).dot(powers(past)) * (past > 0)
        return curves


def _integrals(moment: float, shear: float, pressure: float, gradient: float, length: float) -> Array:
    force, rise = pressure * length, gradient * length
    return np.array(
        (
            (pressure, rise, 0.0, 0.0),
            (shear, force, rise * length / 2, 0.0),
            (moment, shear * length, force * length / 2, rise * length**2 / 6),
        )
    )
