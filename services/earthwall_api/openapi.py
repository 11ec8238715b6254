"""The OpenAPI 3.1 document, built from the routes and from the structs that validate them.

Litestar's own generator drops the unions' discriminators, the units and many constraints, so it is not used.
"""

import inspect
import re
from collections.abc import Iterable, Mapping, Sequence
from http import HTTPStatus
from typing import Any, NamedTuple

from litestar import MediaType
from litestar.handlers import HTTPRouteHandler
from msgspec import Struct

from earthwall.examples import examples
from earthwall.schema.documents import json_schema
from earthwall.schema.result import ENGINE
from earthwall.schema.wall_types import Request, Result
from earthwall_api.errors import PROBLEM_JSON
from earthwall_api.parameters import LONGEST_IDEMPOTENCY_KEY, LONGEST_WAIT_SECONDS
from earthwall_jobs.problems import Problem
from earthwall_jobs.records import FILES, ID

Json = dict[str, Any]
Content = Mapping[str, Any]  # by media type: a type, or a JSON Schema as it is

FILE: Json = {"type": "string", "format": "binary"}

_REFERENCE = "#/components/schemas/{name}"
_UNIONS = {"Request": Request, "Result": Result}
_ABOUT = (
    "Designs retaining walls. Submit a request as a job, or many as a batch, then fetch the results and files. "
    "Every value is in the request's `units`. A qualified engineer must check a design before it is built."
)
_KEYS = {
    "bearer": {"type": "http", "scheme": "bearer", "description": "An API key, if the service has any."},
    "header": {"type": "apiKey", "in": "header", "name": "X-API-Key", "description": "The same key, sent another way."},
}
_MEANINGS = {
    202: "Accepted, and kept until it is done.",
    204: "Removed.",
    400: "The body cannot be read: it is not JSON, or was cut short.",
    401: "The API key is missing or wrong.",
    403: "The service has no keys, and was called by a name other than localhost.",
    404: "There is none such among the caller's.",
    409: "It has not ended yet, or has ended without a result.",
    413: "The body is past a limit.",
    415: "The body is compressed.",
    422: "The request or a parameter is refused; `errors` points at the field.",
    429: "The queue is full. Try again after `Retry-After` seconds.",
    503: "The queue server or the file store is down or full.",
}
_RETRY = {"Retry-After": {"description": "Seconds to wait.", "schema": {"type": "integer"}}}
_LOCATION = {"Location": {"description": "The path at which to follow it.", "schema": {"type": "string"}}}
_HEADERS = {202: _LOCATION, 429: _RETRY, 503: _RETRY}
_PARAMETERS = {
    "id": ("path", "The id that came with the 202.", {"pattern": f"^{ID.pattern}$"}),
    "name": ("path", "The file's name.", {"enum": [name for names in FILES.values() for name in names]}),
    "Prefer": ("header", f"`wait=N` holds the answer until it ends, for up to N ≤ {LONGEST_WAIT_SECONDS} seconds.", {}),
    "Idempotency-Key": (
        "header",
        "Any text of the caller's. The same submission under the same key gives the same id.",
        {"maxLength": LONGEST_IDEMPOTENCY_KEY},
    ),
}


class _Route(NamedTuple):
    answer: Content
    status: int
    query: type[Struct] | None
    body: Content
    waits: bool
    also: Sequence[int]

    def __deepcopy__(self, _: object) -> "_Route":
        return self  # Litestar copies every handler, and msgspec's annotations cannot be copied


def described(
    answer: Any,
    status: int = 200,
    *,
    query: type[Struct] | None = None,
    body: Content | None = None,
    waits: bool = False,
    also: Sequence[int] = (),
) -> dict[str, _Route]:
    """A route's `opt`. `answer` is the type of a JSON answer, or `Content`; `also` lists its unusual statuses."""
    content = answer if isinstance(answer, dict) else {MediaType.JSON: answer}
    return {"openapi": _Route(content, status, query, body or {}, waits, also)}


def document(guarded: Mapping[str, Iterable[HTTPRouteHandler]], public: Iterable[HTTPRouteHandler]) -> Json:
    """`guarded` are the routes that need a key, by their heading."""
    handlers = [(tag, each) for tag, group in {**guarded, "service": public}.items() for each in group]
    routes: list[_Route] = [handler.opt["openapi"] for _, handler in handlers]
    schemas = _Schemas(kind for route in routes for kind in (*route.answer.values(), *route.body.values(), route.query))
    paths: dict[str, Json] = {}
    for tag, handler in handlers:
        (template,), (method,) = handler.paths, handler.http_methods
        path = template.replace(":str}", "}")
        operation = _operation(handler, re.findall(r"{(\w+)}", path), schemas, guarded=tag in guarded)
        paths.setdefault(path, {})[method.lower()] = {"tags": [tag], **operation}
    samples = {name: {"value": request} for name, request in examples().items()}
    paths["/v1/jobs"]["post"]["requestBody"]["content"][MediaType.JSON]["examples"] = samples
    return {
        "openapi": "3.1.0",
        "info": {"title": "earthwall", "version": ENGINE, "description": _ABOUT},
        "paths": paths,
        "components": {"schemas": schemas.components, "securitySchemes": _KEYS},
    }


class _Schemas:
    def __init__(self, kinds: Iterable[Any]) -> None:
        types = [*_UNIONS.values(), Problem, *(kind for kind in kinds if kind and not isinstance(kind, dict))]
        schemas, self.components = json_schema(*types, ref_template=_REFERENCE)
        self._of = dict(zip(types, schemas, strict=True))
        for name, union in _UNIONS.items():
            schema, self._of[union] = self._of[union], {"$ref": _REFERENCE.format(name=name)}
            about = f"The {name.lower()} of any wall type, told apart by `type`."
            self.components[name] = {"description": about, **schema}

    def content(self, content: Content) -> Json:
        return {
            media: {"schema": kind if isinstance(kind, dict) else self._of[kind]} for media, kind in content.items()
        }

    def fields(self, struct: type[Struct]) -> Json:
        fields: Json = self.components[self._of[struct]["$ref"].rpartition("/")[2]]["properties"]
        return fields


def _operation(handler: HTTPRouteHandler, path_names: list[str], schemas: _Schemas, *, guarded: bool) -> Json:
    route: _Route = handler.opt["openapi"]
    summary, _, description = (inspect.getdoc(handler.fn) or "").partition("\n\n")
    statuses = {route.status, *route.also}
    statuses |= {401, 403, 503} if guarded else set()
    statuses |= {404} if path_names else set()
    statuses |= {422} if route.query else set()
    statuses |= {400, 413, 415, 429} if route.body else set()
    operation: Json = {
        "operationId": handler.handler_name,
        "summary": summary.removesuffix("."),
        "description": description,
        "parameters": _parameters(route, path_names, schemas),
        "requestBody": route.body and {"required": True, "content": schemas.content(route.body)},
        "responses": {str(status): _response(status, route, schemas) for status in sorted(statuses)},
        "security": guarded and [*({name: []} for name in _KEYS), {}],
    }
    return {key: value for key, value in operation.items() if value}


def _parameters(route: _Route, path_names: list[str], schemas: _Schemas) -> list[Json]:
    names = path_names + ["Prefer"] * route.waits + ["Idempotency-Key"] * bool(route.body)
    query = schemas.fields(route.query) if route.query else {}
    found = {name: ("query", field["description"], field) for name, field in query.items()}
    found |= {name: _PARAMETERS[name] for name in names}
    return [
        {
            "name": name,
            "in": place,
            "required": place == "path",
            "description": about,
            "schema": {"type": "string"} | of,
        }
        for name, (place, about, of) in found.items()
    ]


def _response(status: int, route: _Route, schemas: _Schemas) -> Json:
    response: Json = {"description": _MEANINGS.get(status, HTTPStatus(status).phrase)}
    if status != 204:
        response["content"] = schemas.content(route.answer if status == route.status else {PROBLEM_JSON: Problem})
    if status in _HEADERS:
        response["headers"] = _HEADERS[status]
    return response
