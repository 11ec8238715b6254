"""A cantilever under a piecewise-linear load, integrated exactly by Macaulay's brackets."""

from earthwall.members.concrete import Values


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

    def forces(self, at: Values) -> tuple[Values, Values]:
        """The shear and the moment."""
        shear = self._shear + at * (self._pressure + at * (self._gradient / 2))
        moment = self._moment + at * (self._shear + at * (self._pressure / 2 + at * (self._gradient / 6)))
        for start, pressure, gradient in self._ramps:
            past = (at - start) * (at > start)
            shear = shear + past * (pressure + past * (gradient / 2))
            moment = moment + past * past * (pressure / 2 + past * (gradient / 6))
        return shear, moment

    def pressure(self, at: Values) -> Values:
        total = self._pressure + at * self._gradient
        for start, pressure, gradient in self._ramps:
            total = total + (pressure + (at - start) * gradient) * (at > start)
        return total
