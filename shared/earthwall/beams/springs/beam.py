"""An Euler–Bernoulli beam of cubic elements, free at both ends.

A vector of freedoms holds each node's deflection and then its rotation, or the force and then the moment on it.
"""

from collections.abc import Callable
from functools import cache

import numpy as np

from earthwall.beams.springs.mesh import Floats, Mesh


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
        self._heights = mesh.heights
        self._flexure = 2 * stiffness / mesh.heights
        self._bands = self._assemble()

    def _assemble(self) -> Floats:
        """The diagonal of the stiffness matrix and the three bands below it, as LAPACK stores them."""
        coupling = 3 * self._flexure / self._heights
        sway = 2 * coupling / self._heights
        bands = np.zeros((4, self.size), order="F")
        deflections, rotations = bands[:, ::2], bands[:, 1::2]
        deflections[:, :-1] = sway, -coupling, -sway, -coupling
        rotations[:3, :-1] = 2 * self._flexure, coupling, self._flexure
        deflections[0, 1:] += sway
        deflections[1, 1:] += coupling
        rotations[0, 1:] += 2 * self._flexure
        return bands

    def forces(self, shape: Floats) -> Floats:
        """What it takes to bend the beam into a shape.

        They come from each element's end rotations against its chord: the product with the matrix would lose digits.
        """
        chord = (shape[:-2:2] - shape[2::2]) / self._heights
        upper, lower = (shape[1:-2:2] - chord) * self._flexure, (shape[3::2] - chord) * self._flexure
        both = upper + lower
        shear = 3 * both / self._heights
        forces = np.zeros(self.size)
        forces[2::2] = shear
        forces[:-2:2] -= shear
        forces[3::2] = both + lower
        forces[1:-2:2] += both + upper
        return forces

    def solve(self, springs: Floats, loads: Floats) -> Floats | None:
        """The movement under loads, with a linear spring on each freedom. None if the springs do not hold the beam."""
        bands = self._bands.copy("F")
        bands[0] += springs
        _, movement, failure = _banded_cholesky()(bands, loads, lower=1, overwrite_ab=1)
        return None if failure else movement
