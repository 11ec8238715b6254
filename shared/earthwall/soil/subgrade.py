"""The one subgrade modulus that stands for layered ground in Chang's method."""

from math import inf

from earthwall.beams.chang import beta_of
from earthwall.beams.polynomial import roots, times
from earthwall.errors import InputError
from earthwall.soil.profile import Strata, Stratum, cut


def modulus_of(stratum: Stratum) -> float:
    if stratum.modulus is None:
        raise InputError(
            f"{stratum.pointer}/spt_n",
            f"the method needs the stiffness of {stratum.name!r}: give its subgrade_modulus, or an spt_n above 0",
        )
    return stratum.modulus


def mean_modulus(strata: Strata, level: float, stiffness: float) -> float:
    """The mean by thickness over the depth D = 1/β below a level, which is the root of D³·∫k = 4EI."""
    summed = 0.0
    for stratum, top, bottom in cut(strata, level, -inf):
        modulus, start = modulus_of(stratum), level - top
        thickness = min(top - bottom, 1 / beta_of(modulus, stiffness))  # D ends within this much of the stratum
        below = summed + modulus * thickness
        if thickness < top - bottom or (start + thickness) ** 3 * below >= 4 * stiffness:
            break
        summed = below
    if not start:
        return modulus
    excess = times((start**3, 3 * start**2, 3 * start, 1.0), (summed, modulus))
    excess[0] -= 4 * stiffness
    inside = next(iter(roots(excess, thickness)), thickness if excess[0] < 0 else 0.0)
    return (summed + modulus * inside) / (start + inside)


def lowest_modulus(strata: Strata, level: float, stiffness: float) -> float:
    """The lowest within 1/β below a level."""
    lowest = inf
    for stratum, top, _ in cut(strata, level, -inf):
        if lowest < inf and level - top >= 1 / beta_of(lowest, stiffness):
            break
        lowest = min(lowest, modulus_of(stratum))
    return lowest
