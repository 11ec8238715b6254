"""The soil on both faces as springs between its active and its passive pressure, and their history.

The rules are those that reproduce the output of Deltares D-Sheet Piling's Ka, K0, Kp method.
"""

import numpy as np

from earthwall.beams.springs.iteration import Springs
from earthwall.beams.springs.mesh import Floats
from earthwall.soil.profile import Stratum, modulus_from_spt
from earthwall.walls.staged.model import Loading, Model

BENDS = (0.5, 0.8)  # the shares of the passive pressure at which a curved spring changes its slope


def has_springs(stratum: Stratum) -> bool:
    return bool(stratum.secant_moduli or stratum.modulus)


def assumed_modulus(stratum: Stratum) -> float:
    """From the blow count that its strength suggests: c = 6.25·N kPa in clay, and φ = 15° + √(15·N) in sand."""
    return modulus_from_spt(max(1.0, stratum.cohesion / 6.25, max(0.0, stratum.friction_angle - 15) ** 2 / 15))


def slopes_of(stratum: Stratum) -> tuple[float, float, float]:
    """The spring's slope below, between and above the bends."""
    if stratum.secant_moduli is None:
        modulus = stratum.modulus or assumed_modulus(stratum)
        return modulus, modulus, modulus
    (first, second, third), (low, high) = stratum.secant_moduli, BENDS
    return first, (high - low) / (high / second - low / first), (1 - high) / (1 / third - high / second)


class SoilSprings:
    """One spring on each face at each end of an element. A curved spring is three straight ones side by side.

    The arrays' axes are the straight part, the face (behind first) and the end.
    """

    def __init__(self, model: Model) -> None:
        mesh, faces = model.mesh, (model.profile.behind, model.profile.front)
        self._mesh = mesh
        self._parts = 3 if any(stratum.secant_moduli for strata in faces for stratum in strata) else 1
        self._slopes: Floats = np.empty((self._parts, 2, len(mesh.end_nodes)))
        for face, strata in enumerate(faces):
            if face and strata is faces[0]:
                self._slopes[:, 1] = self._slopes[:, 0]
            else:
                slopes = np.array([slopes_of(stratum)[: self._parts] for stratum in strata]).T
                self._slopes[:, face] = slopes.take(mesh.layer_at_ends([each.bottom for each in strata[:-1]]), 1)
        self._areas: Floats = np.array((mesh.end_lengths, -mesh.end_lengths))  # the soil in front pushes back
        self._nodes = np.concatenate([mesh.end_nodes] * (2 * self._parts))
        self._at_rest: Floats = np.zeros(self._areas.shape)
        self.pressure: Floats = np.zeros(self._areas.shape)

    def begin(self, loading: Loading) -> Springs:
        """A spring keeps its distance from the pressure at rest, as far as the new step's limits allow."""
        at_rest = np.array((loading.behind.at_rest, loading.front.at_rest))
        active, passive = loading.active, loading.passive
        start = np.minimum(np.maximum(self.pressure - self._at_rest + at_rest, active), passive)
        self._at_rest = at_rest
        if self._parts > 1:
            start, active, passive = self._straightened(start, active, passive)
        slopes = self._slopes * self._mesh.end_lengths * (passive > active)
        one, other = (active * self._areas).ravel(), (passive * self._areas).ravel()
        least, most = np.minimum(one, other), np.maximum(one, other)
        return Springs(self._nodes, (start * self._areas).ravel(), slopes.ravel(), least, most)

    def _straightened(self, start: Floats, active: Floats, passive: Floats) -> tuple[Floats, Floats, Floats]:
        """The start and the limits of each straight part. One takes up the load where the one before it yields."""
        edges = np.array((active, *[np.maximum(active, bend * passive) for bend in BENDS], passive))
        lower, upper = edges[:-1], edges[1:]
        travel = (upper - lower) / self._slopes
        travelled = ((np.clip(start, lower, upper) - lower) / self._slopes).sum(0)
        least = np.zeros(lower.shape)
        least[0] = active
        return least + self._slopes * (travelled - travel.cumsum(0) + travel), least, least + upper - lower

    def end(self, forces: Floats) -> None:
        """Take in the forces at which the springs of `begin` have settled. Any others follow them."""
        parts = forces[: len(self._nodes)].reshape(self._slopes.shape)
        self.pressure = np.add.reduce(parts) / self._areas + 0.0  # which turns −0.0 into 0.0
