"""The method's numbers and checks for one reading of the thrust's position."""

from typing import NamedTuple

from earthwall.schema.concrete import ThrustPosition
from earthwall.schema.concrete_result import ConcreteCase, ConcreteSection
from earthwall.schema.result import Check
from earthwall.walls.concrete.members import Members
from earthwall.walls.concrete.model import Model
from earthwall.walls.concrete.sections import check_section
from earthwall.walls.concrete.stability import balance


class Analysis(NamedTuple):
    cases: list[ConcreteCase]  # without their diagrams, which `members` can draw
    sections: list[ConcreteSection]
    checks: list[Check]
    members: Members


def analyse(model: Model, position: ThrustPosition) -> Analysis:
    cases, sections, checks = [], [], []
    for case in model.cases:
        result, found = balance(model, case, position)
        cases.append(result)
        checks += found
    members = Members(model, cases, position)
    for cut in members.cuts():
        section, found = check_section(model.request, cut, members.bars.get(cut.member))
        sections.append(section)
        checks += found
    return Analysis(cases, sections, checks, members)


def stability_checks(model: Model) -> list[Check]:
    return [check for case in model.cases for check in balance(model, case, model.request.thrust_position)[1]]


def all_checks(model: Model) -> list[Check]:
    """Those of the stability and of the sections."""
    return analyse(model, model.request.thrust_position).checks
