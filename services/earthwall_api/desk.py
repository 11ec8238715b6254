"""What the routes can do: the service's parts, and one caller's view of them."""

import asyncio
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from anyio import CapacityLimiter
from anyio.to_thread import run_sync
from litestar import Response

from earthwall_api import submissions, uploads
from earthwall_api.access import Gate
from earthwall_api.documents import COLLECTIONS, path_of
from earthwall_api.endings import Endings
from earthwall_api.errors import Call, Refused
from earthwall_api.parameters import BatchOptions, Options, Paging, idempotency_key, read_query, wait_seconds
from earthwall_jobs import queue
from earthwall_jobs.ledger import Ledger
from earthwall_jobs.problems import Unavailable
from earthwall_jobs.records import ID, Kind, Record
from earthwall_jobs.settings import Settings
from earthwall_jobs.store import FileStore

log = logging.getLogger(__name__)

LOOK_SECONDS = 1.0
HEAVY_THREADS = 2  # reading a batch or writing a workbook holds the interpreter, and more would slow every other call


class Service:
    """The connections of one API process."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.gate = Gate(settings)
        self.ledger = Ledger(settings, queue.Publisher(queue.celery_app(settings)))
        self.store = FileStore(settings)
        self.endings = Endings(settings)
        self.heavy = CapacityLimiter(HEAVY_THREADS)


class Desk:
    """Serves one call, and shows it nothing but its caller's own jobs and batches."""

    def __init__(self, service: Service, request: Call) -> None:
        self.service = service
        self.request = request
        self._owner = service.gate.owner(request)

    async def submit_job(self) -> Record:
        service, options = self.service, read_query(self.request, Options)
        record = submissions.draft("job", self._owner, options, idempotency_key(self.request))
        body = await uploads.read_job(self.request, service.settings)
        record = await run_sync(submissions.submit_job, record, body, options.encoding, service.ledger, service.store)
        return await self._accepted(record)

    async def submit_batch(self) -> Record:
        service, options = self.service, read_query(self.request, BatchOptions)
        record = submissions.draft("batch", self._owner, options, idempotency_key(self.request))
        if not await run_sync(service.ledger.reserve, record):  # a refusal should not wait for a long upload
            await run_sync(service.store.check)
        with uploads.scratch_space() as stack:
            designs = await uploads.read_batch(self.request, service.settings, options.encoding, stack)
            parts = service.settings, service.ledger, service.store
            record = await run_sync(submissions.submit_batch, record, designs, *parts, limiter=service.heavy)
        return await self._accepted(record)

    async def find(self, kind: Kind, id: str) -> Record:
        record = await run_sync(self.service.ledger.get, id) if ID.fullmatch(id) else None
        if not (record and record.kind == kind and record.owner == self._owner):
            raise Refused(404, f"There is no such {kind}. It may have expired or been removed.")
        return record

    async def awaited(self, record: Record) -> Record:
        """The record once it has ended, or as it stands when the time in `Prefer: wait` is up."""
        if record.ended or not (seconds := wait_seconds(self.request)):
            return record
        deadline = time.monotonic() + seconds
        with self.service.endings.watch(record.id) as ended:
            while True:
                ended.clear()
                with suppress(Unavailable):  # the work is accepted, and an error now would deny that
                    latest = await run_sync(self.service.ledger.get, record.id)
                    record = latest or record
                if record.ended or (left := deadline - time.monotonic()) <= 0:
                    return record
                with suppress(TimeoutError):
                    await asyncio.wait_for(ended.wait(), min(left, LOOK_SECONDS))

    async def page(self, kind: Kind) -> tuple[list[Record], str | None]:
        """The caller's newest records, and the path that gives those before them."""
        paging = read_query(self.request, Paging)
        records = await run_sync(self.service.ledger.newest, kind, self._owner, paging.before, paging.limit + 1)
        if len(records) <= paging.limit:
            return records, None
        return records[:-1], f"{COLLECTIONS[kind]}?limit={paging.limit}&before={records[-2].id}"

    async def cancel(self, record: Record) -> Record:
        cancelled = await run_sync(self.service.ledger.cancel, record.id)
        record = cancelled or record
        log.info(f"{record.kind} {record.status}", extra={"job": record.id})
        return record

    async def delete(self, kind: Kind, id: str, document: Callable[[Record], object]) -> Response[Any]:
        record = await self.find(kind, id)
        if not record.ended:
            return Response(document(await self.cancel(record)), status_code=200)
        await run_sync(self.service.ledger.remove, id)
        log.info(f"{kind} removed", extra={"job": id})
        return Response(b"", status_code=204)

    async def _accepted(self, record: Record) -> Record:
        log.info(f"{record.kind} accepted", extra={"job": record.id, "rows": record.total})
        return await self.awaited(record)


def accepted(record: Record, document: object) -> Response[Any]:
    return Response(document, status_code=202, headers={"Location": path_of(record)})
