"""The core's edge: structs change from a request's units to kN and m, and back, by their annotations."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypeVar, cast

from msgspec import Struct, inspect
from msgspec.structs import replace

from earthwall.schema.result import Check, Term
from earthwall.schema.units import DIMENSIONS, Dimension, Units

S = TypeVar("S", bound=Struct)
Converter = Callable[[Any], Any]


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

    def label_checks(checks: list[Check]) -> list[Check]:
        return [_labelled(check, units) for check in checks]

    plan: list[tuple[str, Converter]] = []
    for field in cast(inspect.StructType, inspect.type_info(cls)).fields:
        structs = [part.cls for part in nested(field.type) if isinstance(part, inspect.StructType)]
        if Check in structs:
            plan += [] if inward else [(field.name, label_checks)]
        elif any(_plan(struct, units, inward) for struct in structs):
            plan.append((field.name, convert_nested))
        elif (dimension := dimension_of(field.type)) and dimension.factor[units] != 1:
            plan.append((field.name, _scaler(dimension.factor[units], inward)))
    return plan


def _scaler(factor: float, inward: bool) -> Converter:
    def scale(value: Any) -> Any:
        if isinstance(value, float | int):
            return value * factor if inward else value / factor
        if isinstance(value, list | tuple):
            if not inward and isinstance(value[0], float):  # a diagram
                return type(value)([item / factor for item in value])
            return type(value)([scale(item) for item in value])
        return {key: scale(item) for key, item in value.items()} if isinstance(value, dict) else value

    return scale


def _labelled(check: Check, units: Units) -> Check:
    """Inside the core a check's unit is a dimension's name; outside it is that dimension's label."""
    terms = []
    for term in check.terms:
        dimension = DIMENSIONS[term.unit]
        terms.append(Term(term.symbol, term.value / dimension.factor[units], dimension.label[units]))
    dimension = DIMENSIONS[check.unit]
    factor = dimension.factor[units]
    demand, limit = check.demand and check.demand / factor, check.limit and check.limit / factor
    return replace(check, demand=demand, limit=limit, unit=dimension.label[units], terms=terms)
