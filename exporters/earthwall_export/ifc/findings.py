"""The design's results as IFC values, for the wall and for each member. The result is in kN and m here."""

from collections.abc import Iterable

from earthwall.checks import severity
from earthwall.schema.braced_result import BracedResult
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.result import Check, Notice, Status
from earthwall.schema.sheet_pile_result import AnchoredResult
from earthwall.schema.staged import StagedResult
from earthwall.schema.units import MM, STRESS, figure
from earthwall.schema.wall_types import Result
from earthwall_export import identity
from earthwall_export.geometry.shapes import Geometry, Member
from earthwall_export.ifc.kinds import KINDS

# An IFC type and a value in kN and m. A value that is None or empty is left out.
Value = tuple[str, float | str | bool | None]
Values = dict[str, Value]
LABEL, TEXT, FLAG, RATIO = "IfcLabel", "IfcText", "IfcBoolean", "IfcRatioMeasure"
LENGTH, FORCE, MOMENT, PRESSURE = "IfcLengthMeasure", "IfcForceMeasure", "IfcTorqueMeasure", "IfcPressureMeasure"
LINE_FORCE, LINE_MOMENT = "IfcLinearForceMeasure", "IfcLinearMomentMeasure"
FILE_UNITS = {LENGTH: MM, PRESSURE: STRESS.factor["SI"]}


def design(result: Result) -> Values:
    """What every element says of the design that it is a part of. The result is in the request's units."""
    named = result.governing and (result.governing.id, result.governing.case)
    governing = max((check for check in result.checks if (check.id, check.case) == named), key=severity, default=None)
    return {
        "Verdict": (LABEL, result.verdict),
        "Stamp": (LABEL, identity.stamp(result)),
        "DesignId": (LABEL, identity.design_id(result)),
        "DesignName": (LABEL, result.name),
        "WallType": (LABEL, identity.wall_type(result)),
        "Engine": (LABEL, f"earthwall {result.engine}"),
        **_governing(governing),
    }


def project(result: Result) -> Values:
    given = result.input.project
    return {name.capitalize(): (LABEL, getattr(given, name)) for name in given.__struct_fields__}


def _governing(check: Check | None) -> Values:
    if check is None:
        return {}
    return {
        "GoverningCheck": (LABEL, check.id),
        "GoverningCase": (LABEL, check.case),
        "Utilisation": (RATIO, check.utilisation),
    }


def checks(result: Result) -> Values:
    """Each check in words, in the request's units."""

    def side(value: float | None) -> str:
        return "unknown" if value is None else figure(value)

    found: Values = {}
    for check in result.checks:
        name = f"{check.id} [{check.case}]" + (" (safeguard)" if check.safeguard else "")
        found[name] = (TEXT, f"{check.status}: {side(check.demand)} against {side(check.limit)} {check.unit}".rstrip())
    return found


def wall(result: Result, geometry: Geometry) -> Values:
    def joined(notices: list[Notice]) -> Value:
        return TEXT, " ".join(notice.message for notice in notices)

    if isinstance(result, ConcreteResult):
        own: Values = {
            "TopLevel": (LENGTH, result.wall.base_level + result.wall.height),
            "BaseLevel": (LENGTH, result.wall.base_level),
            "Height": (LENGTH, result.wall.height),
            "BaseWidth": (LENGTH, result.wall.base_width),
            "OverturningFactor": (RATIO, min(case.overturning_factor for case in result.cases)),
            "SlidingFactor": (RATIO, min(case.sliding_factor for case in result.cases)),
            "BasePressure": (
                PRESSURE,
                _peak(p for case in result.cases for p in (case.toe_pressure, case.heel_pressure)),
            ),
        }
    else:
        own = {
            "TopLevel": (LENGTH, result.wall.top),
            "ToeLevel": (LENGTH, result.wall.toe_level),
            "ExcavationLevel": (LENGTH, geometry.section.shown.excavation_level),
            "PileLength": (LENGTH, result.wall.length),
            "RequiredLength": (LENGTH, result.wall.required_length),
            **_pile_forces(result),
        }
    notes = (TEXT, " ".join(geometry.notes))
    return own | {"Review": joined(result.review), "Warnings": joined(result.warnings), "ModelNotes": notes}


def _checks_on(result: Result, member: Member) -> list[Check]:
    """The method's checks and the safeguards that bear on a member."""

    def in_row(check: Check) -> bool:
        if not member.row or isinstance(result, AnchoredResult):
            return True
        return check.case.startswith(member.row) if member.role == "bar" else check.case == member.row

    words = KINDS[member.role].checks
    return [check for check in result.checks if any(word in check.id for word in words) and in_row(check)]


def status(result: Result, member: Member) -> Status:
    worst = max(_checks_on(result, member), key=severity, default=None)
    return worst.status if worst else "not_checked"


def of_member(result: Result, member: Member) -> Values:
    worked = (check for check in _checks_on(result, member) if check.utilisation is not None)
    return {
        "Mark": (LABEL, member.mark),
        "Role": (LABEL, member.role),
        "Row": (LABEL, member.row),
        "Section": (LABEL, member.stock.section),
        "Spacing": (LENGTH, member.spacing),
        "Schematic": (FLAG, member.stock.schematic),
        "CheckStatus": (LABEL, status(result, member)),
        **_governing(max(worked, key=severity, default=None)),
        **_forces(result, member),
    }


def _peak(values: Iterable[float | None]) -> float | None:
    return max((value for value in values if value is not None), default=None)


def _pile_forces(result: Result) -> Values:
    assert not isinstance(result, ConcreteResult)
    return {
        "MomentPerLength": (LINE_MOMENT, result.wall.moment),
        "ShearPerLength": (LINE_FORCE, result.wall.shear),
        "Deflection": (LENGTH, result.wall.deflection),
        "BendingStress": (PRESSURE, result.wall.bending_stress),
    }


def _forces(result: Result, member: Member) -> Values:
    """The largest forces on one member over all stages or cases."""
    role = member.role
    if role == "sheet_pile":
        return _pile_forces(result)
    if isinstance(result, BracedResult) and role in ("wale", "strut"):
        row = next(row for row in result.props if row.name == member.row)
        found = row.wale if role == "wale" else row.strut
        forces: Values = {"AxialForce": (FORCE, found.axial_force), "Moment": (MOMENT, found.moment)} if found else {}
        return {"RowReaction": (LINE_FORCE, row.reaction), **forces}
    if isinstance(result, AnchoredResult):
        by_role: dict[str, Values] = {
            "tie": {"AxialForce": (FORCE, _peak(case.tie_force for case in result.cases))},
            "wale": {"Moment": (MOMENT, _peak(case.wale.moment for case in result.cases if case.wale))},
            "anchor_pile": {"Moment": (MOMENT, _peak(case.anchor_moment for case in result.cases))},
        }
        return by_role.get(role, {})
    if isinstance(result, StagedResult) and role in ("strut", "anchor"):
        return {"AxialForce": (FORCE, _peak(peak.force for peak in result.supports if peak.name == member.row))}
    if isinstance(result, ConcreteResult) and role == "bar":
        sections = [section for section in result.sections if section.member == member.row]
        return {
            "MomentPerLength": (LINE_MOMENT, _peak(section.moment for section in sections)),
            "SteelStress": (PRESSURE, _peak(section.steel_stress for section in sections)),
        }
    return {}
