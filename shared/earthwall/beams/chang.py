"""An endless beam on uniform springs, loaded at its head. Source: Chang (1937), Hetényi (1946)."""

from collections.abc import Iterable
from math import atan2, ceil, cos, exp, pi, sin

from earthwall.beams.statics import Trace


def beta_of(modulus: float, stiffness: float) -> float:
    """β = (k/4EI)^¼, for springs of k on each length of beam."""
    return float((modulus / (4 * stiffness)) ** 0.25)


class LongPile:
    """The beam below a head that carries a force and a moment. x is the depth below that head."""

    def __init__(self, beta: float, stiffness: float, force: float, moment: float = 0.0) -> None:
        self.beta, self.stiffness, self.force, self.moment = beta, stiffness, force, moment
        self.shift = (force + beta * moment) / (2 * stiffness * beta**3)
        self.rotation = (force + 2 * beta * moment) / (2 * stiffness * beta**2)

    def at(self, x: float) -> tuple[float, float, float]:
        """The shear, the moment and the deflection."""
        beta, force, moment = self.beta, self.force, self.moment
        decay = exp(-beta * x)
        even, odd = decay * cos(beta * x), decay * sin(beta * x)
        return (
            force * even - (force + 2 * beta * moment) * odd,
            moment * even + (moment + force / beta) * odd,
            self.shift * even - moment * odd / (2 * self.stiffness * beta**2),
        )

    def peak_moment(self) -> tuple[float, float]:
        """The largest magnitude, at the head or where the shear first vanishes, and its depth."""
        depth = atan2(self.force, self.force + 2 * self.beta * self.moment) % pi / self.beta
        peak = abs(self.at(depth)[1])
        return (peak, depth) if peak > abs(self.moment) else (abs(self.moment), 0.0)

    def peak_shear(self) -> float:
        """The largest magnitude, at the head or where the deflection first vanishes."""
        depth = atan2(self.force + self.beta * self.moment, self.beta * self.moment) % pi / self.beta
        return max(abs(self.force), abs(self.at(depth)[0]))

    def trace(self, trace: Trace, head: float, foot: float, step: float, jumps: Iterable[float] = ()) -> list[float]:
        """Carry a trace on from the head down to `foot`, with the springs' reaction as its pressure.

        Returns the deflection at the new points. Each level of `jumps` comes twice.
        """
        count = ceil((head - foot) / step - 1e-9)
        if count <= 0:
            return []
        inner = {head - (head - foot) * index / count for index in range(1, count)} | {head - self.peak_moment()[1]}
        twice = {level for level in jumps if foot < level < head}
        levels = sorted([head, *twice, *[level for level in inner | twice if foot < level < head], foot], reverse=True)
        springs, deflections = 4 * self.stiffness * self.beta**4, []
        for level in levels:
            shear, moment, deflection = self.at(head - level)
            trace.add(level, -springs * deflection, shear, moment)
            deflections.append(deflection)
        return deflections
