"""The wall's movement and forces, step after step, with the history of its springs and supports carried on."""

from math import cos, radians

import numpy as np
from msgspec import Struct

from earthwall.beams.springs.beam import Beam
from earthwall.beams.springs.iteration import settle
from earthwall.beams.springs.statics import shear_and_moment
from earthwall.checks import ROUNDING
from earthwall.schema.embedded_result import Diagrams
from earthwall.schema.request import filled
from earthwall.schema.staged import Support, SupportState
from earthwall.walls.staged.model import Loading, Model, force_limits, reaction_share
from earthwall.walls.staged.soil_springs import SoilSprings


class Equilibrium(Struct, frozen=True, kw_only=True):
    """The wall at the end of a step. `demands` has the force that each support would carry if it never yielded."""

    moment: float
    moment_level: float
    shear: float
    shear_level: float
    deflection: float
    deflection_level: float
    top_deflection: float
    toe_deflection: float
    mobilised_passive: float
    supports: list[SupportState]
    demands: dict[str, float]
    diagrams: Diagrams


def axial_stiffness(support: Support) -> float:
    """The axial force in one member for a unit of the wall's deflection."""
    return support.stiffness * cos(radians(support.angle))


class Analysis:
    """A wall of bending stiffness EI that is straight before the first step."""

    def __init__(self, model: Model, stiffness: float) -> None:
        self._model = model
        self._beam = Beam(model.mesh, stiffness)
        self._soil = SoilSprings(model)
        self._shown = model.mesh.diagram_ends()
        self._unloaded_at: dict[str, float] = {}  # for each support in place, the deflection at which it is idle

    def advance(self, loading: Loading) -> Equilibrium:
        """Go through the next step, which must stand. Raises `Unsettled` if no equilibrium is found."""
        step, before = loading.step, self._unloaded_at
        self._unloaded_at = {each.name: before.get(each.name, self._deflection(each)) for each in step.supports}
        springs = self._soil.begin(loading)
        if loading.elastic_supports:
            springs = springs.joined([self._spring_of(support) for support in loading.elastic_supports])
        loads = np.empty(self._beam.size)
        loads[::2], loads[1::2] = loading.fixed_forces, loading.moments
        self._soil.end(settle(self._beam, springs, loads))
        demands = {each.name: step.prestress.get(each.name) or self._trial_force(each) for each in step.supports}
        supports = [self._lock(each, demands[each.name], each.name in step.prestress) for each in step.supports]
        return self._equilibrium(loading, supports, demands)

    def _deflection(self, support: Support) -> float:
        return float(self._beam.shape[2 * self._model.nodes[support.name]])

    def _trial_force(self, support: Support) -> float:
        return axial_stiffness(support) * (self._deflection(support) - self._unloaded_at[support.name])

    def _spring_of(self, support: Support) -> tuple[int, float, float, float, float]:
        share, (least, most) = reaction_share(support), force_limits(support)
        node, start = self._model.nodes[support.name], -share * self._trial_force(support)
        return node, start, share * axial_stiffness(support), -share * most, -share * least

    def _lock(self, support: Support, trial: float, prestressed: bool) -> SupportState:
        """A support that has been stressed, or has yielded, goes on from the force that it has now."""
        least, most = force_limits(support)
        force = max(least, min(trial, most))
        yielded = not prestressed and abs(force) >= most * (1 - ROUNDING)
        if prestressed or yielded:
            self._unloaded_at[support.name] = self._deflection(support) - force / axial_stiffness(support)
        return SupportState(support.name, force, force * reaction_share(support), yielded)

    def _equilibrium(self, loading: Loading, supports: list[SupportState], demands: dict[str, float]) -> Equilibrium:
        mesh, (behind, front) = self._model.mesh, self._soil.pressure
        forces = loading.forces.copy()
        for state in supports:
            if state.name not in loading.step.prestress:
                forces[self._model.nodes[state.name]] -= state.reaction
        net = behind - front + loading.water + loading.loads
        shear, moment = shear_and_moment(mesh, net, forces, loading.moments)
        deflection = self._beam.shape[::2][mesh.end_nodes]
        curves = {
            "shear": shear,
            "moment": moment,
            "deflection": deflection,
            "level": mesh.end_levels,
            "pressure_behind": behind,
            "pressure_front": front,
            "active": loading.active[0],
            "passive": loading.passive[1],
            "water": loading.water,
            "loads": loading.loads,
            "net": net,
        }
        shown = np.array(list(curves.values())).take(self._shown, 1)
        diagrams = Diagrams(**dict(zip(curves, shown.tolist(), strict=True)))
        at_shear, at_moment, at_deflection = np.abs(shown[:3]).argmax(1).tolist()
        available = float(loading.passive[1].dot(mesh.end_lengths))
        return Equilibrium(
            moment=abs(diagrams.moment[at_moment]),
            moment_level=diagrams.level[at_moment],
            shear=abs(diagrams.shear[at_shear]),
            shear_level=diagrams.level[at_shear],
            deflection=abs(filled(diagrams.deflection)[at_deflection]),
            deflection_level=diagrams.level[at_deflection],
            top_deflection=float(deflection[0]),
            toe_deflection=float(deflection[-1]),
            mobilised_passive=min(1.0, float(front.dot(mesh.end_lengths)) / available) if available > 0 else 0.0,
            supports=supports,
            demands=demands,
            diagrams=diagrams,
        )
