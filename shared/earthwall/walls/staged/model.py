"""A wall in the ground as the springs see it: its mesh, and what acts on it in each step of its construction."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import cos, inf, radians

import numpy as np
from msgspec import Struct

from earthwall.beams.load import Load
from earthwall.beams.springs.mesh import Floats, Mesh
from earthwall.beams.springs.statics import Stability, rigid_body_stability
from earthwall.schema.embedded_result import PressureRow, PressureTables
from earthwall.schema.staged import Support, WallLoad
from earthwall.soil.pressure import Column, Face
from earthwall.soil.profile import Profile, Strata
from earthwall.soil.surface_loads import Loaded, wall_loads
from earthwall.soil.water import hydrostatic

COLLAPSE = 1.001  # an equilibrium exists above a factor of 1, but so near it the movement has no bound


class Step(Struct, frozen=True, kw_only=True):
    """A stage or a load case. `suction` is the hydrodynamic pressure, and `prestress` is axial, by support."""

    name: str
    behind: Face
    front: Face
    loads: Loaded
    supports: Sequence[Support] = ()
    prestress: Mapping[str, float] = {}
    wall_loads: Sequence[WallLoad] = ()
    suction: Load = Load()


def reaction_share(support: Support) -> float:
    """The horizontal force on each length of wall for a unit of axial force in one member."""
    return cos(radians(support.angle)) / support.spacing


def force_limits(support: Support) -> tuple[float, float]:
    """The least and the greatest axial force in one member."""
    capacity = support.capacity or inf
    return -capacity if support.kind == "spring" else 0.0, capacity


class Side:
    """The soil and the water on one face, at the ends of the elements."""

    def __init__(self, mesh: Mesh, strata: Strata, face: Face, toe: float, clay_minimum: float) -> None:
        self.column, self._mesh = Column(strata, face, toe), mesh
        self.active_limit, self.passive_limit = self.column.active(clay_minimum), self.column.passive()
        self.solved = not (self.active_limit.unsolved or self.passive_limit.unsolved)
        self.active, self.passive = mesh.sample(self.active_limit), mesh.sample(self.passive_limit)
        self.water = mesh.sample(hydrostatic(face.water, face.water_unit_weight, toe))
        if face.excess:
            self.water += mesh.sample(face.excess.between(face.surface, toe))

    @cached_property
    def at_rest(self) -> Floats:
        return self._mesh.sample(self.column.at_rest())

    @cached_property
    def active_table(self) -> list[PressureRow]:
        return self.column.table(self.active_limit, self.column.bottom)


class Loading:
    """All that acts on the wall in one step, but for the springs' own forces.

    `active` and `passive` have a row for each face, behind first, and like `water` and `loads` lie at the ends of the
    elements. `forces` and `moments` act on the nodes.
    """

    def __init__(self, model: "Model", step: Step, behind: Side, front: Side) -> None:
        mesh = model.mesh
        self.model, self.step, self.behind, self.front = model, step, behind, front
        # An earthquake or a given coefficient can put the limits in the wrong order: the less favourable one holds.
        self.active = np.array((behind.active, np.minimum(front.active, front.passive)))
        self.passive = np.array((np.maximum(behind.passive, behind.active), front.passive))
        self.water = behind.water - front.water
        if step.suction.pieces:
            self.water += mesh.sample(step.suction)
        self.loads = mesh.sample(wall_loads(step.loads, step.behind.surface, step.front.surface, model.top, model.toe))
        self.forces, self.moments = np.zeros(mesh.size), np.zeros(mesh.size)
        for load in step.wall_loads:
            node = mesh.node_at(load.level)
            self.forces[node] += load.force
            self.moments[node] += load.moment
        self.elastic_supports = [support for support in step.supports if support.name not in step.prestress]
        for support in step.supports:
            if prestress := step.prestress.get(support.name):
                self.forces[model.nodes[support.name]] -= prestress * reaction_share(support)
        self.fixed_forces: Floats = mesh.lump(self.water + self.loads) + self.forces
        self.stability = self._stability() if behind.solved and front.solved else None

    def _stability(self) -> Stability:
        """The face that the wall moves into resists with its passive pressure; the other drives with its active."""
        mesh, active, passive = self.model.mesh, self.active, self.passive
        forces = np.array([mesh.lump(pressure) for pressure in (passive[1], passive[0], active[0], active[1])])
        forces[2] += self.fixed_forces
        forces[3] -= self.fixed_forces
        for support in self.elastic_supports:
            (least, most), node = force_limits(support), self.model.nodes[support.name]
            forces[0, node] += most * reaction_share(support)
            forces[1, node] -= least * reaction_share(support)
        return rigid_body_stability(mesh, forces, sum([load.moment for load in self.step.wall_loads]))

    @property
    def stands(self) -> bool:
        return self.stability is not None and self.stability.factor > COLLAPSE

    def pressure_tables(self) -> PressureTables:
        passive = self.front.column.table(self.front.passive_limit, self.model.toe, passive=True)
        return PressureTables(self.behind.active_table, passive)


class Model:
    """Steps that follow one another on one mesh. `nodes` has each support's node, by name."""

    def __init__(self, profile: Profile, top: float, toe: float, clay_minimum: float, steps: Sequence[Step]) -> None:
        self.profile, self.top, self.toe, self.clay_minimum, self.steps = profile, top, toe, clay_minimum, steps
        supports = {support.name: support.level for step in steps for support in step.supports}
        self.mesh = Mesh(top, toe, [*supports.values(), *_levels(profile, steps)])
        self.nodes = {name: self.mesh.node_at(level) for name, level in supports.items()}
        self._behind: Side | None = None

    def loading(self, step: Step) -> Loading:
        """Its `stability` is None if a limit pressure has no solution above the toe."""
        if self._behind is None or self._behind.column.face != step.behind:  # digging seldom changes it
            self._behind = Side(self.mesh, self.profile.behind, step.behind, self.toe, self.clay_minimum)
        front = Side(self.mesh, self.profile.front, step.front, self.toe, self.clay_minimum)
        return Loading(self, step, self._behind, front)


def _levels(profile: Profile, steps: Sequence[Step]) -> Iterator[float]:
    """Where a load acts or a pressure jumps or bends, the most important first."""
    faces = [face for step in steps for face in (step.behind, step.front)]
    yield from (load.level for step in steps for load in step.wall_loads)
    yield from (face.surface for face in faces)
    yield from (stratum.bottom for stratum in (*profile.behind, *profile.front))
    yield from (face.water for face in faces if face.water is not None)
    yield from (piece[1] for face in faces if face.excess for piece in face.excess.pieces[:-1])
    yield from (level for step in steps for each in step.loads.wall_pressures for level in (each.top, each.bottom))
