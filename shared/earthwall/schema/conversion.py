"""The core's edge: structs change from a request's units to kN and m, and back, by their annotations."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any, TypeVar, cast

from msgspec import Struct, inspect
from msgspec.structs import replace

from earthwall.schema.result import Check, Term
from earthwall.schema.units import DIMENSIONS, SYSTEMS, Dimension, Units

S = TypeVar("S", bound=Struct)
Converter = Callable[[Any], Any]
_NUMBER, _SEQUENCE = (float, int), (list, tuple)
_UNITS = {  # each system's factors and labels, by the name of the dimension
    units: ({n: d.factor[units] for n, d in DIMENSIONS.items()}, {n: d.label[units] for n, d in DIMENSIONS.items()})
    for units in SYSTEMS
}


def to_core(part: S, units: Units) -> S:
    """A request, a result or any part of one in kN and m. Checks stay as they are: they carry their unit."""
    return _convert(part, units, True)


def from_core(part: S, units: Units, /, **finished: object) -> S:
    """A struct of the core in the given units. `finished` gives fields that are in those units already."""
    return _convert(part, units, False, finished)


def _convert(part: S, units: Units, inward: bool, finished: dict[str, object] | None = None) -> S:
    changes = finished or {}
    for name, convert in _plan(type(part), units, inward):
        if (value := getattr(part, name)) and name not in changes:
            changes[name] = convert(value)
    return replace(part, **changes) if changes else part


def nested(kind: inspect.Type) -> Iterator[inspect.Type]:
    """A type and all that its lists, unions and annotations hold, short of other structs' fields."""
    yield kind
    inner = [getattr(kind, name, None) for name in ("type", "item_type", "value_type")]
    for part in (*inner, *getattr(kind, "types", ()), *getattr(kind, "item_types", ())):
        if isinstance(part, inspect.Type):
            yield from nested(part)


def dimension_of(kind: inspect.Type) -> Dimension | None:
    """The dimension that a field's annotation gives its numbers."""
    marked = (part.extra for part in nested(kind) if isinstance(part, inspect.Metadata) and part.extra)
    return next((extra["dimension"] for extra in marked), None)


@cache
def _plan(cls: type[Struct], units: Units, inward: bool) -> list[tuple[str, Converter]]:
    """The fields of a struct that change, each with its converter."""

    def convert_nested(value: Any) -> Any:
        if isinstance(value, Struct):
            return _convert(value, units, inward)
        return [convert_nested(item) for item in value] if isinstance(value, list) else value

    plan: list[tuple[str, Converter]] = []
    for field in cast(inspect.StructType, inspect.type_info(cls)).fields:
        structs = [part.cls for part in nested(field.type) if isinstance(part, inspect.StructType)]
        if Check in structs:
            plan += [] if inward else [(field.name, partial(_labelled, units=units))]
        elif any(_plan(struct, units, inward) for struct in structs):
            plan.append((field.name, convert_nested))
        elif (dimension := dimension_of(field.type)) and dimension.factor[units] != 1:
            plan.append((field.name, _scaler(dimension.factor[units], inward)))
    return plan


def _scaler(factor: float, inward: bool) -> Converter:
    def scale(value: Any) -> Any:
        if isinstance(value, _NUMBER):
            return value * factor if inward else value / factor
        if isinstance(value, _SEQUENCE):
            if not inward and isinstance(value[0], float):  # a diagram
                return type(value)([item / factor for item in value])
            return type(value)([scale(item) for item in value])
        return {key: scale(item) for key, item in value.items()} if isinstance(value, dict) else value

    return scale


def _labelled(checks: list[Check], units: Units) -> list[Check]:
    """Inside the core a check's unit is a dimension's name; outside it is that dimension's label."""
    factors, labels = _UNITS[units]
    labelled = []
    for check in checks:
        terms = [Term(term.symbol, term.value / factors[term.unit], labels[term.unit]) for term in check.terms]
        factor = factors[check.unit]
        demand, limit = check.demand and check.demand / factor, check.limit and check.limit / factor
        labelled.append(replace(check, demand=demand, limit=limit, unit=labels[check.unit], terms=terms))
    return labelled
