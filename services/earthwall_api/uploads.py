"""Request bodies, read within their limits. A batch goes to nameless temporary files, never into memory."""

import tempfile
from collections.abc import AsyncIterator, Iterator
from contextlib import ExitStack, contextmanager
from typing import IO

from litestar.exceptions import InternalServerException
from multipart import (  # type: ignore[import-untyped]
    MultipartError,
    MultipartSegment,
    PushMultipartParser,
    parse_options_header,
)

from earthwall.errors import InputError
from earthwall_api.errors import Call, Refused
from earthwall_jobs.intake import TooLarge, read_designs, read_table
from earthwall_jobs.problems import Unavailable
from earthwall_jobs.settings import Settings

Designs = Iterator[bytes | InputError]

_PARTS = ("base", "table", "encoding")
_FORM = "Send the parts `base` (a request) and `table` (CSV or XLSX), or a JSON array or NDJSON as the whole body."


def too_large(what: str, limit: int) -> TooLarge:
    return TooLarge("", f"{what} is larger than the limit of {limit:,} bytes")


@contextmanager
def scratch_space() -> Iterator[ExitStack]:
    """A stack for temporary files. A full disk is the service's outage, not the caller's fault."""
    try:
        with ExitStack() as stack:
            yield stack
    except OSError as error:
        raise Unavailable(f"The API cannot write its temporary files: {error.strerror}.") from error


async def read_job(request: Call, settings: Settings) -> bytes:
    return b"".join([piece async for piece in _pieces(request, "the request", settings.max_request_bytes)])


async def read_batch(request: Call, settings: Settings, encoding: str, stack: ExitStack) -> Designs:
    """Take in the whole body. Its designs are read from `stack`'s files only as they are asked for."""
    pieces = _pieces(request, "the batch", settings.max_batch_bytes)
    media_type, options = parse_options_header(request.headers.get("content-type", ""))
    if media_type != "multipart/form-data":
        file = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        async for piece in pieces:
            file.write(piece)
        return read_designs(file, encoding or None)
    parts = await _read_form(pieces, options.get("boundary", ""), stack)
    for name in ("base", "table"):
        if name not in parts:
            raise InputError("", f"the form has no part `{name}`. {_FORM}")
    if "encoding" in parts:
        encoding = _content(parts["encoding"], "the part `encoding`", 40).decode("latin-1")
    base = _content(parts["base"], "the base request", settings.max_request_bytes)
    return read_table(base, parts["table"], encoding or None)


async def _pieces(request: Call, what: str, limit: int) -> AsyncIterator[bytes]:
    if request.headers.get("content-encoding", "identity").lower() != "identity":
        raise Refused(415, "The body must not be compressed: leave out Content-Encoding.")
    if (request.content_length or 0) > limit:
        raise too_large(what, limit)
    size = 0
    try:
        async for piece in request.stream():
            if (size := size + len(piece)) > limit:
                raise too_large(what, limit)
            if piece:
                yield piece
    except InternalServerException:  # Litestar's word for a caller who has hung up
        raise Refused(400, "The upload was cut short.") from None


async def _read_form(pieces: AsyncIterator[bytes], boundary: str, stack: ExitStack) -> dict[str, IO[bytes]]:
    parts: dict[str, IO[bytes]] = {}
    try:
        with PushMultipartParser(boundary, header_charset="latin-1") as parser:  # file names come in any code page
            async for piece in pieces:
                for event in parser.parse(piece):
                    if isinstance(event, MultipartSegment):
                        if (name := event.name or "") in parts or name not in _PARTS:
                            raise InputError("", f"the form has a part {name[:80]!r} too many. {_FORM}")
                        file = parts[name] = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
                    elif event:
                        file.write(event)
    except MultipartError as error:
        raise Refused(400, f"The body is not valid multipart/form-data: {error}.") from None
    return parts


def _content(file: IO[bytes], what: str, limit: int) -> bytes:
    if file.tell() > limit:
        raise too_large(what, limit)
    file.seek(0)
    return file.read()
