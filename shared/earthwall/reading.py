"""Reading a request: decode it strictly, refuse what is invalid, and fill in the defaults."""

import re
from codecs import BOM_UTF8
from collections.abc import Mapping
from itertools import pairwise
from math import dist
from typing import Any

import msgspec
from msgspec.structs import replace

from earthwall.errors import InputError, NotJson, require
from earthwall.registry import WALL_TYPES
from earthwall.schema.refusals import explain
from earthwall.schema.request import Layout
from earthwall.schema.units import LENGTH, Units
from earthwall.schema.wall_types import Request

AnyRequest = Request | Mapping[str, Any] | bytes | str
LONGEST_LAYOUT = 2000.0  # m
SHORTEST_LEG = 0.1  # m
_DECODER = msgspec.json.Decoder(Request)


def read_request(source: AnyRequest) -> Request:
    """The typed request in its own units, with every default that does not depend on the calculation filled in."""
    try:
        request = _decode(source) if isinstance(source, bytes | str) else _convert(source)
    except RecursionError:
        raise InputError("", "the request is nested too deeply") from None
    _check_slip_circle(request)
    layout = _complete_layout(request.layout, request.units)
    return WALL_TYPES[type(request)].complete(replace(request, layout=layout))


def _decode(text: bytes | str) -> Request:
    try:
        data = (text.encode() if isinstance(text, str) else text).removeprefix(BOM_UTF8)
        try:
            request: Request = _DECODER.decode(data)
        except msgspec.ValidationError as error:
            raise explain(str(error), msgspec.json.Decoder(float_hook=float).decode(data)) from None
    except UnicodeError:
        raise NotJson("", "the request is not JSON: its text is not UTF-8") from None
    except msgspec.DecodeError as error:
        raise NotJson("", f"the request is not JSON: {_by_line(str(error), data)}") from None
    return request


def _by_line(complaint: str, data: bytes) -> str:
    """The decoder counts bytes, and people count lines."""

    def place(found: re.Match[str]) -> str:
        lines = data[: int(found[1])].decode(errors="replace").split("\n")
        return f"at line {len(lines)}, column {len(lines[-1]) + 1}"

    return re.sub(r"\(byte (\d+)\)", place, complaint.removeprefix("JSON is malformed: "))


def _plain(value: Any) -> Any:
    """Other mappings, and numpy's numbers and arrays, as JSON has them."""
    if isinstance(value, Mapping):
        return dict(value)
    return value.tolist() if hasattr(value, "tolist") else _unknown(value)


def _unknown(value: object) -> None:
    raise TypeError(f"it holds a {type(value).__name__}")


def _convert(source: object) -> Request:
    """A typed request goes the same way as a mapping, since building a struct validates nothing."""
    try:
        data = msgspec.to_builtins(source, enc_hook=_plain)
        msgspec.json.encode(data)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError("", f"the request cannot be written as JSON: {error}") from None
    try:
        request: Request = msgspec.convert(data, Request)
    except msgspec.ValidationError as error:
        raise explain(str(error), data) from None
    return request


def _check_slip_circle(request: Request) -> None:
    asked, search = request.safety_factors.slip_circle, request.slip_circle
    short_term = request.short_term_safety_factors
    if not asked and (search or (short_term and short_term.slip_circle)):
        raise InputError("/safety_factors/slip_circle", "required: giving this factor is what asks for the slip circle")
    if search is None:
        return
    if (search.centre is None) != (search.radius is None):
        missing = "centre" if search.centre is None else "radius"
        raise InputError(f"/slip_circle/{missing}", "give both centre and radius for one circle, or neither to search")
    for index, (before, point) in enumerate(pairwise(search.surface or ()), 1):
        require(point[0] >= before[0], f"/slip_circle/surface/{index}", "x must never decrease along the surface")


def _complete_layout(layout: Layout, units: Units) -> Layout:
    metres = LENGTH.factor[units]
    if layout.alignment is None:
        require(not layout.closed, "/layout/closed", "only an alignment can be closed")
        if layout.length is None:
            return replace(layout, length=40.0 if units == "US" else 12.0)
        legs, pointer = [layout.length], "/layout/length"
    else:
        require(layout.length is None, "/layout/length", "give length or alignment, not both")
        corners, pointer = layout.alignment, "/layout/alignment"
        if layout.closed and corners[0] != corners[-1]:
            corners = [*corners, corners[0]]
        require(len(corners) > 3 or not layout.closed, pointer, "a closed alignment needs three corners or more")
        legs = [dist(start, end) for start, end in pairwise(corners)]
    shortest, longest = (LENGTH.show(limit, units) for limit in (SHORTEST_LEG, LONGEST_LAYOUT))
    require(min(legs) * metres >= SHORTEST_LEG, pointer, f"each straight run must be at least {shortest} long")
    require(sum(legs) * metres <= LONGEST_LAYOUT, pointer, f"a layout may be at most {longest} long: split the wall")
    return layout
