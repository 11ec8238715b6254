"""What follows from the forces on the nodes alone: stability as a rigid body, and the shear and the moment."""

from typing import NamedTuple

import numpy as np

from earthwall.beams.load import NOISE
from earthwall.beams.springs.mesh import Floats, Mesh
from earthwall.checks import CAP

OTHER_WAY = np.array((1, 0, 3, 2))


class Stability(NamedTuple):
    """The least safety factor, with the moments about the level of its pivot. These are None if nothing can turn."""

    factor: float
    resisting: float | None = None
    driving: float | None = None
    pivot: float | None = None


def rigid_body_stability(mesh: Mesh, forces: Floats, moment: float) -> Stability:
    """Turn the beam about each node, both ways, and set the work that resists against the work that drives.

    The rows of `forces` are what resists a node as it moves toward the front and as it moves back, which may be
    infinite, and then what drives it each way. `moment` tips the beam toward the front.
    """
    above = _moments_from_above(forces, mesh.heights)
    below = _moments_from_above(forces[:, ::-1], mesh.heights[::-1])[:, ::-1]
    resisted, driven = (above + below.take(OTHER_WAY, 0)).reshape(2, -1)  # below the pivot it moves the other way
    if moment:
        driven += np.repeat((moment, -moment), mesh.size)
    factors = np.where(driven > NOISE, resisted / np.maximum(driven, NOISE), CAP)
    worst = int(factors.argmin())
    if factors[worst] >= CAP:
        return Stability(CAP)
    pivot = mesh.levels[worst % mesh.size]
    return Stability(float(factors[worst]), float(resisted[worst]), float(driven[worst]), float(pivot))


def _moments_from_above(forces: Floats, heights: Floats) -> Floats:
    """About each node, the moment of the forces above it; one row of them at a time."""
    moments = np.zeros(forces.shape)
    np.add.accumulate(np.add.accumulate(forces[..., :-1], -1) * heights, -1, out=moments[..., 1:])
    return moments


def shear_and_moment(mesh: Mesh, pressure: Floats, forces: Floats, moments: Floats) -> tuple[Floats, Floats]:
    """At the ends, from the top down, under a pressure at the ends and forces and moments on the nodes."""
    lumped = mesh.lump(pressure) + forces
    half = pressure * mesh.end_lengths
    half[::2] *= -1
    shear = lumped[:-1].cumsum().repeat(2) + half
    return shear, _moments_from_above(lumped, mesh.heights)[mesh.end_nodes] + moments[:-1].cumsum().repeat(2)
