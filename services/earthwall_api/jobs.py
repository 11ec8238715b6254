"""The routes of single jobs. Each docstring is the route's text in the OpenAPI document."""

from typing import Any

from anyio.to_thread import run_sync
from litestar import MediaType, Response, delete, get, post
from litestar.di import NamedDependency
from litestar.params import FromPath

from earthwall.schema.wall_types import Request, Result
from earthwall_api.desk import Desk, accepted
from earthwall_api.documents import Job, JobPage, job_of
from earthwall_api.errors import Refused
from earthwall_api.files import headers_for, media_type
from earthwall_api.openapi import FILE, described
from earthwall_api.parameters import Options, Paging
from earthwall_jobs.records import FILES, Record


@post("/v1/jobs", opt=described(Job, 202, query=Options, body={MediaType.JSON: Request}, waits=True))
async def create_job(desk: NamedDependency[Desk]) -> Response[Job]:
    """Design a wall.

    The request is validated at once. Once the answer is 202, the job gets done whatever restarts.
    """
    record = await desk.submit_job()
    return accepted(record, job_of(record))


@get("/v1/jobs", opt=described(JobPage, query=Paging))
async def list_jobs(desk: NamedDependency[Desk]) -> JobPage:
    """List your jobs."""
    records, following = await desk.page("job")
    return JobPage(jobs=[job_of(record) for record in records], next=following)


@get("/v1/jobs/{id:str}", opt=described(Job, waits=True))
async def get_job(desk: NamedDependency[Desk], id: FromPath[str]) -> Job:
    """Get a job's status."""
    return job_of(await desk.awaited(await desk.find("job", id)))


@delete("/v1/jobs/{id:str}", status_code=200, opt=described(Job, also=[204]))
async def delete_job(desk: NamedDependency[Desk], id: FromPath[str]) -> Response[Any]:
    """Cancel or remove a job.

    One that is under way is cancelled. One that has ended is removed with its files.
    """
    return await desk.delete("job", id, job_of)


@get("/v1/jobs/{id:str}/request", opt=described(Request))
async def get_request(desk: NamedDependency[Desk], id: FromPath[str]) -> Response[bytes]:
    """Get a job's request, as it was sent."""
    record = await desk.find("job", id)
    return Response(await run_sync(desk.service.store.get, record.request_key), media_type=MediaType.JSON)


@get("/v1/jobs/{id:str}/result", opt=described(Result, also=[409]))
async def get_result(desk: NamedDependency[Desk], id: FromPath[str]) -> Response[bytes]:
    """Get a job's result."""
    record = _successful(await desk.find("job", id))
    return Response(await run_sync(desk.service.store.get, record.result_key), media_type=MediaType.JSON)


@get(
    "/v1/jobs/{id:str}/files/{name:str}",
    opt=described({media_type(name): FILE for names in FILES.values() for name in names}, also=[409]),
)
async def get_file(desk: NamedDependency[Desk], id: FromPath[str], name: FromPath[str]) -> Response[bytes]:
    """Download a job's drawing, model, report or pictures."""
    record = await desk.find("job", id)
    if name not in record.file_names:
        made = ", ".join(record.file_names) or "no files"
        raise Refused(404, f"This job makes {made}. Submit it again with other `formats` for other files.")
    content = await run_sync(desk.service.store.get, _successful(record).file_key(0, name))
    return Response(content, media_type=media_type(name), headers=headers_for(name))


def _successful(record: Record) -> Record:
    if record.status == "successful":
        return record
    if error := job_of(record).error:
        raise Refused(409, f"The job failed, so it has no result. {error.detail}", *error.errors)
    raise Refused(409, "The job was cancelled." if record.ended else "The job has not ended yet.")


routes = [create_job, list_jobs, get_job, delete_job, get_request, get_result, get_file]
