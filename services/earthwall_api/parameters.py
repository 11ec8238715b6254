"""Query parameters and headers. Each struct gives both the validation and the OpenAPI description."""

import re
from typing import Annotated, TypeVar

import msgspec
from msgspec import Struct

from earthwall.schema.units import text
from earthwall_api.errors import Call, Refused
from earthwall_jobs.records import FILES, ID, IfcSchema

LONGEST_WAIT_SECONDS = 60
LONGEST_IDEMPOTENCY_KEY = 255

_FORMAT = f"({'|'.join(FILES)})"
Formats = Annotated[
    str,
    text(
        f"The files to make: any of {', '.join(FILES)} with commas between them, or `none` for the result alone.",
        pattern=f"^(none|{_FORMAT}(,{_FORMAT})*)$",
    ),
]


class Options(Struct, frozen=True, kw_only=True):
    formats: Formats = "dxf,ifc"
    ifc_schema: Annotated[IfcSchema, text("The model's schema: IFC4 or IFC4X3.")] = "IFC4"
    encoding: Annotated[
        str, text("The text's code page, such as cp932 or cp874, where it cannot be told from the file.", max_length=40)
    ] = ""

    @property
    def format_list(self) -> list[str]:
        return [each for each in FILES if each in self.formats.split(",")]


class BatchOptions(Options, frozen=True, kw_only=True):
    formats: Formats = "none"


class Paging(Struct, frozen=True):
    limit: Annotated[int, text("The most to list, from 1 to 1000.", ge=1, le=1000)] = 50
    before: Annotated[str, text("List only those older than this id.", pattern=f"^({ID.pattern})?$")] = ""


class Span(Struct, frozen=True):
    start: Annotated[int, text("The index of the first row, from 0.", ge=0, le=10**9)] = 0
    limit: Annotated[int, text("The most rows to give, from 1.", ge=1, le=10**9)] = 10**9


Query = TypeVar("Query", bound=Struct)

_AS_MEANT = {"formats": lambda value: value.lower().replace(" ", ""), "ifc_schema": str.upper}


def read_query(request: Call, kind: type[Query]) -> Query:
    """A parameter that is misspelt is refused: left out quietly, it would change what the caller gets."""
    values = {}
    for name, given in request.query_params.dict().items():
        if name not in kind.__struct_fields__:
            known = ", ".join(kind.__struct_fields__)
            raise Refused(422, f"There is no query parameter {name[:80]!r}. This route takes {known}.")
        value = _AS_MEANT.get(name, str)(",".join(given))
        try:
            values[name] = getattr(msgspec.convert({name: value}, kind, strict=False), name)
        except msgspec.ValidationError:
            meaning = msgspec.json.schema(kind)["$defs"][kind.__name__]["properties"][name]["description"]
            raise Refused(422, f"The query parameter `{name}` cannot be {value[:80]!r}. {meaning}") from None
    return kind(**values)


def wait_seconds(request: Call) -> float:
    """What `Prefer: wait=N` asks for. RFC 7240 has a preference that is not understood ignored."""
    preferences = ",".join(request.headers.getall("prefer", []))
    found = re.search(r'(?:^|,)\s*wait\s*=\s*"?([0-9]+(?:\.[0-9]+)?)', preferences, re.IGNORECASE)
    return min(float(found[1]), LONGEST_WAIT_SECONDS) if found else 0


def idempotency_key(request: Call) -> str:
    key = request.headers.get("idempotency-key", "").strip()
    if len(key) > LONGEST_IDEMPOTENCY_KEY:
        raise Refused(422, f"The Idempotency-Key is longer than {LONGEST_IDEMPOTENCY_KEY} characters.")
    return key.strip('"')
