"""Where the stem, the heel and the toe are cut, the forces there, and their diagrams."""

from functools import reduce
from math import inf
from typing import NamedTuple

import numpy as np

from earthwall.members.concrete import Values, depth_factor, lever_arm, neutral_axis, span_factor, steel_factor
from earthwall.schema.concrete import Member, ThrustPosition
from earthwall.schema.concrete_result import (
    ConcreteCase,
    DesignedBars,
    MemberDiagrams,
    SectionCase,
    SlabDiagram,
    StemDiagram,
    Wedge,
)
from earthwall.walls.concrete.cantilever import Cantilever, powers
from earthwall.walls.concrete.member_loads import Slab, heel_load, heel_of, stem_load, toe_load, toe_of
from earthwall.walls.concrete.model import LoadCase, Model
from earthwall.walls.concrete.sections import Cut, Place

SCAN = np.linspace(1.0, 0.0, 201)  # shares of the heel's length, from its root to its tip
DRAWN = [step / 20 for step in range(21)]  # shares of a member's length
FROM_TIP, FROM_ROOT = powers(np.array(DRAWN)), powers(np.array(DRAWN[::-1]))


class _Loaded(NamedTuple):
    """The heel or the toe in one case."""

    case: LoadCase
    beam: Cantilever
    cap: float  # on its design moment


class Members:
    """The three cantilevers in every case. The base is left out of a case in which the wall does not stand."""

    def __init__(self, model: Model, balances: list[ConcreteCase], position: ThrustPosition) -> None:
        self.model, self.position = model, position
        self.bars: dict[Member, DesignedBars] = {bars.member: bars for bars in model.wall.bars}
        self.height = model.wall.height - model.wall.base_thickness
        self.stem = self._stem_loads(self.height)
        self.heel: dict[str, _Loaded] = {}
        self.toe: dict[str, _Loaded] = {}
        for case, balance, (stem, _) in zip(model.cases, balances, self.stem, strict=True):
            if balance.contact_width:
                cap = stem.forces(self.height)[1] if model.request.cap_heel_moment else inf
                self.heel[case.name] = _Loaded(case, heel_load(model, case, balance), cap)
                if model.wall.toe_length:
                    self.toe[case.name] = _Loaded(case, toe_load(model, balance), inf)

    def _stem_loads(self, depth: float) -> list[tuple[Cantilever, Wedge]]:
        """The two static cases differ only on the heel."""
        static, *short_term = (stem_load(self.model, case, depth, self.position) for case in self.model.cases[1:])
        return [static, static, *short_term]

    def cuts(self) -> list[Cut]:
        wall = self.model.wall
        if wall.neck_height:
            middle = Place(wall.neck_height, wall.stem_top_thickness)
        else:
            middle = Place(self.height / 2, (wall.stem_top_thickness + wall.stem_root_thickness) / 2)
        cuts = [
            self._stem_cut("stem_mid", middle, self._stem_loads(middle.position)),
            self._stem_cut("stem_root", Place(self.height, wall.stem_root_thickness), self.stem),
        ]
        if self.heel:
            cuts += self._heel_cuts(heel_of(self.model), list(self.heel.values()))
        if self.toe:
            cuts.append(self._root_cut("toe", toe_of(self.model), list(self.toe.values()), 0.0))
        return cuts

    def _stem_cut(self, name: str, place: Place, loads: list[tuple[Cantilever, Wedge]]) -> Cut:
        cases, forces = self.model.cases, []
        for case, (beam, wedge) in zip(cases, loads, strict=True):
            shear, moment = beam.forces(place.position)
            forces.append(SectionCase(case.name, moment, moment, shear, wedge))
        return Cut(name, "stem", place, place, forces, [case.allowance for case in cases], [1.0] * len(cases))

    def _root_cut(self, member: Member, slab: Slab, loads: list[_Loaded], set_back: float) -> Cut:
        """The moment at the stem's face and the shear half a thickness out. The shear span may reach under the stem."""
        sheared = max(0.0, slab.length - slab.root / 2)
        factors = [1.0] * len(loads)
        if bars := self.bars.get(member):
            depth = _thickness(slab, sheared) - bars.cover_to_centre
            for index, load in enumerate(loads):
                shear, moment = load.beam.forces(slab.length)
                if shear > 0 and moment > 0:
                    factors[index] = span_factor(moment / shear + min(set_back, depth), depth)
        return _slab_cut(f"{member}_root", member, slab, loads, slab.length, sheared, factors)

    def _heel_cuts(self, slab: Slab, loads: list[_Loaded]) -> list[Cut]:
        root = self._root_cut("heel", slab, loads, self.model.wall.stem_root_thickness / 2)
        middle = slab.flat or slab.length / 2
        cuts = [root, _slab_cut("heel_mid", "heel", slab, loads, middle, middle, [1.0] * len(loads))]
        if "heel" in self.bars:
            bent, sheared = self._worst_points(slab, loads, middle, root.span_factors)
            cuts.append(_slab_cut("heel_worst", "heel", slab, loads, bent, sheared, root.span_factors))
        return cuts

    def _worst_points(
        self, slab: Slab, loads: list[_Loaded], middle: float, span_factors: list[float]
    ) -> tuple[float, float]:
        """Where along the heel the steel, and the shear clear of the stem, use most of their limits."""
        clear = max(0.0, slab.length - slab.root / 2)
        points = np.concatenate((SCAN * slab.length, (clear, middle)))
        at = powers(points)
        uses = []
        for (case, beam, cap), cdc in zip(loads, span_factors, strict=True):
            _, shear, moment = beam.curves(at)
            uses.append((abs(shear) / (case.allowance * cdc), abs(np.minimum(moment, cap)) / case.allowance))
        shearing, bending = (reduce(np.maximum, use) for use in zip(*uses, strict=True))
        if slab.taper:
            area = self.bars["heel"].steel_area
            depth = _thickness(slab, points) - self.bars["heel"].cover_to_centre
            bending /= lever_arm(depth, neutral_axis(depth, area, self.model.request.concrete.modular_ratio))
            shearing /= depth * depth_factor(depth) * steel_factor(depth, area)
        shearing[points > clear] = -1.0
        return points.item(bending.argmax()), points.item(shearing.argmax())

    def diagrams(self) -> list[MemberDiagrams]:
        """For each case. The stem's spreads the thrust of the root's wedge."""
        wall = self.model.wall
        levels = [wall.base_level + wall.height - share * self.height for share in DRAWN]
        heel_x = [self.model.root_x + share * wall.heel_length for share in DRAWN]
        toe_x = [share * wall.toe_length for share in reversed(DRAWN)]
        static, *short_term = (
            StemDiagram(levels, *beam.curves(FROM_TIP, self.height).tolist()) for beam, _ in self.stem[1:]
        )
        diagrams = []
        for case, stem in zip(self.model.cases, [static, static, *short_term], strict=True):
            heel, toe = self.heel.get(case.name), self.toe.get(case.name)
            diagrams.append(
                MemberDiagrams(
                    stem,
                    SlabDiagram(heel_x, *heel.beam.curves(FROM_ROOT, wall.heel_length).tolist()) if heel else None,
                    SlabDiagram(toe_x, *toe.beam.curves(FROM_ROOT, wall.toe_length).tolist()) if toe else None,
                )
            )
        return diagrams


def _thickness(slab: Slab, from_tip: Values) -> Values:
    return slab.tip + slab.taper * (from_tip - slab.flat) * (from_tip > slab.flat)


def _slab_cut(
    name: str, member: Member, slab: Slab, loads: list[_Loaded], bent: float, sheared: float, factors: list[float]
) -> Cut:
    """`bent` and `sheared` are the distances from the tip at which the moment and the shear are taken."""
    forces = []
    for case, beam, cap in loads:
        moment = beam.forces(bent)[1]
        forces.append(SectionCase(case.name, moment, min(moment, cap), beam.forces(sheared)[0]))
    bending = Place(slab.length - bent, _thickness(slab, bent))
    shear = Place(slab.length - sheared, _thickness(slab, sheared))
    return Cut(name, member, bending, shear, forces, [load.case.allowance for load in loads], factors)
