"""An Euler–Bernoulli beam of cubic elements, free at both ends.

A vector of freedoms holds each node's deflection and then its rotation, or the force and then the moment on it.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from earthwall.beams.springs.mesh import Floats, Mesh, add_up

# An element's four freedoms, and their forces for a unit rotation of each end: shears in EI/h², moments in EI/h.
FREEDOMS = np.arange(4)[:, None]
END_FORCES = np.array(((-6.0, -6.0), (4.0, 2.0), (6.0, 6.0), (2.0, 4.0)))
# The bands of the matrix under a node's two freedoms, from the elements below and above it: in EI/h³, EI/h² and EI/h.
BELOW = np.array(((12, 0, -12, 0, 0, 0, 0, 0), (0, -6, 0, -6, 0, 6, 0, 0), (0, 0, 0, 0, 4, 0, 2, 0)), float)
ABOVE = np.array(((12, 0, 0, 0, 0, 0, 0, 0), (0, 6, 0, 0, 0, 0, 0, 0), (0, 0, 0, 0, 4, 0, 0, 0)), float)


@cache
def _banded_cholesky() -> Callable[..., tuple[Floats, Floats, int]]:
    """LAPACK's solver, on first use: importing it would be most of the start-up time of a program that never solves."""
    from scipy.linalg.lapack import dpbsv

    return dpbsv


class Beam:
    """`stiffness` is EI. The beam remembers its `shape`, and the `bending` forces that it takes to hold it so."""

    def __init__(self, mesh: Mesh, stiffness: float) -> None:
        self.size = 2 * mesh.size
        self.shape: Floats = np.zeros(self.size)
        self.bending: Floats = np.zeros(self.size)
        self._heights = heights = mesh.heights
        self._freedoms = FREEDOMS + np.arange(0, self.size - 2, 2)
        flexure = stiffness / heights
        coupling = flexure / heights
        self._scales = np.array((coupling, flexure, coupling, flexure))
        terms = np.array((coupling / heights, coupling, flexure)).T
        bands = np.zeros((mesh.size, 8))
        bands[:-1] = terms.dot(BELOW)
        bands[1:] += terms.dot(ABOVE)
        self._bands = bands.reshape(self.size, 4).T  # the diagonal and the three bands below it, as LAPACK stores them

    def forces(self, shape: Floats) -> Floats:
        """What it takes to bend the beam into a shape.

        They come from each element's end rotations against its chord: the product with the matrix would lose digits.
        """
        ends = shape[self._freedoms]
        rotations = ends[1::2] - (ends[0] - ends[2]) / self._heights
        return add_up(self._freedoms.ravel(), (END_FORCES.dot(rotations) * self._scales).ravel(), self.size)

    def solve(self, springs: Floats, loads: Floats) -> Floats | None:
        """The movement under loads, with a linear spring on each freedom. None if the springs do not hold the beam."""
        bands = self._bands.copy("F")
        bands[0] += springs
        _, movement, failure = _banded_cholesky()(bands, loads, lower=1, overwrite_ab=1)
        return None if failure else movement
