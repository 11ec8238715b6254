"""What the API says about jobs and batches."""

from datetime import UTC, datetime
from typing import Annotated, Any

import msgspec
from msgspec import Struct

from earthwall.schema.result import Verdict
from earthwall.schema.units import text
from earthwall.schema.wall_types import Result
from earthwall_jobs.problems import Problem
from earthwall_jobs.records import Kind, Record, Status

COLLECTIONS: dict[Kind, str] = {"job": "/v1/jobs", "batch": "/v1/batches"}


class Submission(Struct, kw_only=True):
    id: Annotated[str, text("Names it in every route.")]
    status: Annotated[Status, text("`successful`, `failed` and `dismissed` (cancelled) are final.")]
    formats: Annotated[list[str], text("The formats of the files that were asked for.")]
    created: Annotated[datetime, text("When it was accepted.")]
    started: Annotated[datetime, text("When a worker first took it up.")] | None
    ended: Annotated[datetime, text("When it came to its final status. It expires some time after this.")] | None


class JobLinks(Struct):
    """Paths from the service's root. The result and the files are there once the job is successful."""

    self: Annotated[str, text("The job.")]
    request: Annotated[str, text("The request as it was sent.")]
    result: Annotated[str, text("The result.")]
    files: Annotated[dict[str, str], text("Each file that was asked for, by its name.")]


class Job(Submission, kw_only=True):
    """One design. A wall that fails its checks is a `successful` job with the verdict `fail`."""

    name: Annotated[str, text("The design's name.")]
    type: Annotated[str, text("The wall type.")]
    verdict: Annotated[Verdict, text("The result's verdict, once the job is successful.")] | None
    error: Annotated[Problem, text("Why the job failed; status 422 if the request cannot be calculated.")] | None
    links: Annotated[JobLinks, text("Where to find its parts.")]


class BatchLinks(Struct):
    """Paths from the service's root."""

    self: Annotated[str, text("The batch.")]
    results: Annotated[str, text("The results so far, as NDJSON.")]
    summary_ndjson: Annotated[str, text("The summary so far, as NDJSON.")]
    summary_csv: Annotated[str, text("The summary as CSV, once the batch has ended.")]
    summary_xlsx: Annotated[str, text("The summary as a workbook, once the batch has ended.")]
    archive: Annotated[str, text("Every result and file as a zip, once the batch has ended.")]


class Batch(Submission, kw_only=True):
    """Many designs. It is `successful` once every row has a result or an error."""

    total: Annotated[int, text("The number of rows.")]
    done: Annotated[int, text("Rows that are finished: the sum of the next four.")]
    passed: Annotated[int, text("Rows with the verdict `pass`.")]
    review: Annotated[int, text("Rows with the verdict `review`.")]
    failed: Annotated[int, text("Rows with the verdict `fail`.")]
    refused: Annotated[int, text("Rows with an error in place of a result.")]
    links: Annotated[BatchLinks, text("Where to find its parts.")]


class Page(Struct, kw_only=True):
    next: Annotated[str, text("The path of the next page, if there is one.")] | None


class JobPage(Page, kw_only=True):
    jobs: Annotated[list[Job], text("The caller's jobs, newest first.")]


class BatchPage(Page, kw_only=True):
    batches: Annotated[list[Batch], text("The caller's batches, newest first.")]


class ResultLine(Struct, omit_defaults=True):
    """One line of a batch's results. It has either `result` or `error`."""

    index: Annotated[int, text("The design's place in the batch, from 0.")]
    result: Annotated[Result, text("The design's result.")] | None = None
    error: Annotated[Problem, text("Why it has none.")] | None = None


class Health(Struct):
    status: Annotated[str, text("Always `ok`.")]


def path_of(record: Record) -> str:
    return f"{COLLECTIONS[record.kind]}/{record.id}"


def job_of(record: Record) -> Job:
    path = path_of(record)
    files = {name: f"{path}/files/{name}" for name in record.file_names}
    return Job(
        **_shared(record),
        name=record.name,
        type=record.type,
        verdict=record.verdict,
        error=msgspec.json.decode(record.error, type=Problem) if record.error else None,
        links=JobLinks(path, f"{path}/request", f"{path}/result", files),
    )


def batch_of(record: Record) -> Batch:
    path = path_of(record)
    parts = ("results", "summary.ndjson", "summary.csv", "summary.xlsx", "archive.zip")
    return Batch(
        **_shared(record),
        total=record.total,
        done=record.done,
        passed=record.passed,
        review=record.review,
        failed=record.failed,
        refused=record.refused,
        links=BatchLinks(path, *(f"{path}/{part}" for part in parts)),
    )


def _shared(record: Record) -> dict[str, Any]:
    times = {"created": record.created, "started": record.started, "ended": record.ended}
    moments = {name: datetime.fromtimestamp(ms / 1000, UTC) if ms else None for name, ms in times.items()}
    return {"id": record.id, "status": record.status, "formats": record.format_list, **moments}
