"""The web page: the files in `web/`, served as they are. It talks to the public routes like any other client."""

from functools import cache
from pathlib import Path, PurePosixPath

import msgspec
from litestar import Response, get
from litestar.exceptions import NotFoundException
from litestar.params import FromPath

from earthwall.examples import STARTERS
from earthwall.schema.units import DIMENSIONS

_FOLDER = Path(__file__).with_name("web")
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' blob:",  # a job's pictures are fetched with the API key
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",  # no string can become markup
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}


@get("/", include_in_schema=False)
async def get_page() -> Response[bytes]:
    return _file("/index.html")


@get("/page/{name:path}", include_in_schema=False)
async def get_page_file(name: FromPath[str]) -> Response[bytes]:
    return _file(name)


def _file(name: str) -> Response[bytes]:
    if name not in _files():
        raise NotFoundException
    return Response(_files()[name], media_type=_MEDIA_TYPES[PurePosixPath(name).suffix], headers=_HEADERS)


@cache
def _files() -> dict[str, bytes]:
    paths = (path for path in _FOLDER.rglob("*") if path.suffix in _MEDIA_TYPES)
    files = {f"/{path.relative_to(_FOLDER).as_posix()}": path.read_bytes() for path in paths}
    return files | {"/constants.js": _constants()}


def _constants() -> bytes:
    """A module of the core's own values, so that the page holds no second copy of a unit's size."""
    dimensions = {name: {"label": each.label, "factor": each.factor} for name, each in DIMENSIONS.items()}
    values = {b"DIMENSIONS": dimensions, b"STARTERS": STARTERS}
    return b"".join(b"export const %b = %b;\n" % (name, msgspec.json.encode(value)) for name, value in values.items())


routes = [get_page, get_page_file]
