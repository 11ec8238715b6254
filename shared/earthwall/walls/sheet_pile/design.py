"""A sheet pile over all its load cases: its length, each case's forces, and the checks."""

from typing import Any

from earthwall.members.sections import wale_shape
from earthwall.members.wall import WallMember, largest
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.schema.sheet_pile import AnchoredSheetPile, CantileverSheetPile
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.soil.profile import Profile
from earthwall.walls.embedded import chosen_length, embedment_check, shared_warnings
from earthwall.walls.sheet_pile.anchorage import Anchorage
from earthwall.walls.sheet_pile.chang import Chang
from earthwall.walls.sheet_pile.limit_equilibrium import FreeEarth, LimitEquilibrium
from earthwall.walls.sheet_pile.method import Method
from earthwall.walls.sheet_pile.pressures import Pressures
from earthwall.walls.sheet_pile.virtual_beam import VirtualBeam
from earthwall.walls.sheet_pile.warnings import warnings_of
from earthwall.walls.slip import asked_slip

METHODS: dict[str, type[Method[Any]]] = {
    "chang": Chang,
    "limit_equilibrium": LimitEquilibrium,
    "virtual_beam": VirtualBeam,
    "free_earth": FreeEarth,
}


def calculate_cantilever(request: CantileverSheetPile) -> CantileverResult:
    return CantileverResult(**_Design(request).fields(), input=request)


def calculate_anchored(request: AnchoredSheetPile) -> AnchoredResult:
    design = _Design(request)
    anchorage = Anchorage(request, design.wall, [method.pressures for method in design.methods])
    fields = design.fields(anchorage)
    return AnchoredResult(**fields, wale_section=anchorage.wale, anchor_pile=anchorage.pile, input=request)


class _Design:
    """The cases by their method, and the length that they lead to."""

    def __init__(self, request: CantileverSheetPile | AnchoredSheetPile) -> None:
        self.request, self.profile, self.wall = request, Profile(request.ground), WallMember(request.wall)
        top, method = filled(request.wall.top), METHODS[request.method]
        self.methods = [method(Pressures(request, self.profile, i), self.wall) for i in range(len(request.cases))]
        for each in self.methods:
            if each.required_toe is None and request.wall.length is None and (fault := each.pressures.fault()):
                raise fault
        self.required = largest(
            [None if each.required_toe is None else top - each.required_toe for each in self.methods]
        )
        gross = isinstance(request, AnchoredSheetPile) and request.water_moment == "gross"
        other_way = 'count the water by its difference with water_moment "net", ' if gross else ""
        self.length = chosen_length(request, self.required, request.excavation_level, other_way)
        self.toe = top - self.length

    def fields(self, anchorage: Anchorage | None = None) -> dict[str, Any]:
        """What both kinds of result hold."""
        request, wall = self.request, self.wall
        cases, checks = [], list[Check]()
        for index, method in enumerate(self.methods):
            result, case = method.result(self.toe), method.case
            checks += [
                embedment_check(method.EMBEDMENT, case.name, result.required_length, result.embedment, self.length),
                *method.own_checks(result),
                *wall.checks(case.name, result, case.max_deflection, filled(case.stress_factor)),
            ]
            if anchorage:
                result, more = anchorage.design(index, result)
                checks += more
            cases.append(result)
        slip_checks, circle = asked_slip(request, self.toe)
        wale = anchorage and anchorage.request.wale and anchorage.request.wale.section
        entry = wale_shape(wale, "/wale/section") if isinstance(wale, str) else None
        return {
            "name": request.name,
            "units": request.units,
            "load_model": self.methods[0].pressures.described(),
            "checks": checks + slip_checks,
            "warnings": shared_warnings(request, self.profile, request.excavation_level, entry)
            + warnings_of(request, self.methods, cases, self.toe),
            "quantities": wall.quantities(self.length, anchorage.steel_volume() if anchorage else 0.0),
            "slip_circle": circle,
            "wall": wall.result(self.length, self.required, cases),
            "cases": cases,
        }
