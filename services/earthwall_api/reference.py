"""What needs no key and never changes: the catalogue, the examples and the API's own documentation."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

from litestar import MediaType, Response, Router, get
from litestar.datastructures import State
from litestar.static_files import create_static_files_router

from earthwall.examples import examples
from earthwall.members import catalogue
from earthwall.schema.wall_types import Request
from earthwall_api.openapi import described

_DOCS = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>earthwall API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/docs/assets/swagger-ui.css">
<div id="docs"></div>
<script src="/docs/assets/swagger-ui-bundle.js"></script>
<script>
  SwaggerUIBundle({url: "/openapi.json", dom_id: "#docs", deepLinking: true, validatorUrl: null});
</script>
</html>
"""


@get("/v1/sections", opt=described(catalogue.Catalogue))
async def list_sections() -> catalogue.Catalogue:
    """Get the catalogue of sections and bars."""
    return catalogue.listing()


@get("/v1/examples", opt=described(dict[str, Request]))
async def list_examples() -> dict[str, Any]:
    """Get the example requests, by name."""
    return examples()


@get("/openapi.json")
async def get_openapi(state: State) -> Response[bytes]:
    return Response(state.openapi, media_type=MediaType.JSON)


@get("/docs", media_type=MediaType.HTML)
async def get_docs() -> str:
    return _DOCS


def documentation() -> Router:
    """Swagger UI from its installed package, so that the page needs no internet."""
    package = find_spec("swagger_ui")
    assert package and package.origin, "swagger-ui-py is a dependency"
    assets = create_static_files_router("/docs/assets", [Path(package.origin).with_name("static")])
    return Router("/", route_handlers=[get_openapi, get_docs, assets])


routes = [list_sections, list_examples]
