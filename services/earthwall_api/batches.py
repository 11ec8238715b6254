"""The routes of batches. Each docstring is the route's text in the OpenAPI document."""

from collections.abc import Iterator
from itertools import chain
from typing import Annotated, Any

from anyio.to_thread import run_sync
from litestar import MediaType, Response, delete, get, post
from litestar.di import NamedDependency
from litestar.params import FromPath
from litestar.response import Stream
from msgspec import Meta

from earthwall.schema.wall_types import Request
from earthwall_api.desk import Desk, accepted
from earthwall_api.documents import Batch, BatchPage, ResultLine, batch_of
from earthwall_api.downloads import Outcome
from earthwall_api.errors import Refused
from earthwall_api.files import headers_for, media_type
from earthwall_api.openapi import FILE, described
from earthwall_api.parameters import BatchOptions, Paging, Span, read_query
from earthwall_jobs.records import Content
from earthwall_jobs.summary import COLUMNS, write_csv, write_xlsx

NDJSON = media_type("results.ndjson")
_TABLE = "CSV or XLSX: a row for each design, a column for each dotted path such as `ground.layers.0.cohesion`."
_BODIES = {
    MediaType.JSON: Annotated[list[Request], Meta(min_length=1)],
    NDJSON: {"type": "string", "description": "One request to a line."},
    "multipart/form-data": {
        "type": "object",
        "required": ["base", "table"],
        "additionalProperties": False,
        "properties": {
            "base": FILE | {"description": "The request that every row starts from."},
            "table": FILE | {"description": _TABLE},
        },
    },
}
_SUMMARY_LINE = {"type": "object", "description": f"One line. Of {', '.join(COLUMNS)}, it has those that apply."}


@post("/v1/batches", opt=described(Batch, 202, query=BatchOptions, body=_BODIES, waits=True))
async def create_batch(desk: NamedDependency[Desk]) -> Response[Batch]:
    """Design many walls.

    Send a JSON array, NDJSON, or a base request with a table of changes to it.
    A row that cannot be designed gets an error in its place, and the others go on.
    """
    record = await desk.submit_batch()
    return accepted(record, batch_of(record))


@get("/v1/batches", opt=described(BatchPage, query=Paging))
async def list_batches(desk: NamedDependency[Desk]) -> BatchPage:
    """List your batches."""
    records, following = await desk.page("batch")
    return BatchPage(batches=[batch_of(record) for record in records], next=following)


@get("/v1/batches/{id:str}", opt=described(Batch, waits=True))
async def get_batch(desk: NamedDependency[Desk], id: FromPath[str]) -> Batch:
    """Get a batch's progress."""
    return batch_of(await desk.awaited(await desk.find("batch", id)))


@post("/v1/batches/{id:str}/cancel", status_code=200, opt=described(Batch))
async def cancel_batch(desk: NamedDependency[Desk], id: FromPath[str]) -> Batch:
    """Cancel a batch.

    The rows that are done are kept. A batch that has already ended is left as it is.
    """
    return batch_of(await desk.cancel(await desk.find("batch", id)))


@delete("/v1/batches/{id:str}", status_code=200, opt=described(Batch, also=[204]))
async def delete_batch(desk: NamedDependency[Desk], id: FromPath[str]) -> Response[Any]:
    """Cancel or remove a batch.

    One that is under way is cancelled. One that has ended is removed with its files.
    """
    return await desk.delete("batch", id, batch_of)


@get("/v1/batches/{id:str}/results", opt=described({NDJSON: ResultLine}, query=Span))
async def get_results(desk: NamedDependency[Desk], id: FromPath[str]) -> Stream:
    """Get a batch's results.

    One line for each row, in input order. While the batch runs, they stop at the first row that is not done.
    """
    return await _lines(desk, id, "results")


@get("/v1/batches/{id:str}/summary.ndjson", opt=described({NDJSON: _SUMMARY_LINE}, query=Span))
async def get_summary(desk: NamedDependency[Desk], id: FromPath[str]) -> Stream:
    """Get a batch's summary as NDJSON.

    One line for each row, in input order. While the batch runs, they stop at the first row that is not done.
    """
    return await _lines(desk, id, "summary")


@get("/v1/batches/{id:str}/summary.csv", opt=described({media_type("summary.csv"): FILE}, also=[409]))
async def get_summary_csv(desk: NamedDependency[Desk], id: FromPath[str]) -> Stream:
    """Download a batch's summary as CSV."""
    return await _download(desk, "summary.csv", (await _ended(desk, id)).summary(write_csv))


@get("/v1/batches/{id:str}/summary.xlsx", opt=described({media_type("summary.xlsx"): FILE}, also=[409]))
async def get_summary_xlsx(desk: NamedDependency[Desk], id: FromPath[str]) -> Stream:
    """Download a batch's summary as a workbook."""
    return await _download(desk, "summary.xlsx", (await _ended(desk, id)).summary(write_xlsx))


@get("/v1/batches/{id:str}/archive.zip", opt=described({media_type("archive.zip"): FILE}, also=[409]))
async def get_archive(desk: NamedDependency[Desk], id: FromPath[str]) -> Stream:
    """Download everything of a batch.

    The zip holds `summary.csv` and a folder for each row, with `result.json` and its files, or `error.json`.
    """
    return await _download(desk, "archive.zip", (await _ended(desk, id)).archive())


async def _outcome(desk: Desk, id: str) -> Outcome:
    return Outcome(await desk.find("batch", id), desk.service.ledger, desk.service.store)


async def _ended(desk: Desk, id: str) -> Outcome:
    outcome = await _outcome(desk, id)
    if not outcome.record.ended:
        raise Refused(409, "The batch has not ended yet. `results` and `summary.ndjson` give the rows so far.")
    return outcome


# A stream's first piece is made before its headers go out, so that an outage gives 503 and not a broken download.


async def _lines(desk: Desk, id: str, content: Content) -> Stream:
    span = read_query(desk.request, Span)
    pieces = (await _outcome(desk, id)).lines(content, span.start, span.start + span.limit)
    return Stream(chain([await run_sync(next, pieces, b"")], pieces), media_type=NDJSON)


async def _download(desk: Desk, name: str, pieces: Iterator[bytes]) -> Stream:
    first = await run_sync(next, pieces, b"", limiter=desk.service.heavy)
    return Stream(chain([first], pieces), media_type=media_type(name), headers=headers_for(name))


routes = [
    create_batch,
    list_batches,
    get_batch,
    cancel_batch,
    delete_batch,
    get_results,
    get_summary,
    get_summary_csv,
    get_summary_xlsx,
    get_archive,
]
