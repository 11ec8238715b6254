"""The words of a reason for review: what was found, and what would cure it."""

from earthwall.schema.result import Check
from earthwall.schema.units import DIMENSIONS, Units


def reason(check: Check, units: Units) -> str:
    if check.demand is None or check.limit is None:
        return f"{check.id} could not be checked in {check.case}."
    demand, limit = (DIMENSIONS[check.unit].show(value, units) for value in (check.demand, check.limit))
    return f"{check.id} in {check.case}: {demand} against {limit}."
