"""The ledger: the records on the queue server, and the account of which chunks are waiting, running or finished.

The ledger, not the queue, is what keeps accepted work. A message only tells a worker to claim a chunk, so one
that is lost is sent again, and one that arrives twice does nothing. ledger.lua holds the steps that must be atomic.
"""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.resources import files
from typing import Any, NamedTuple, cast

import msgspec
import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from earthwall_jobs import FORMAT, queue
from earthwall_jobs.problems import Unavailable
from earthwall_jobs.records import KINDS, Chunk, Kind, Record
from earthwall_jobs.settings import Settings

log = logging.getLogger(__name__)

ENDED_CHANNEL = "earthwall:ended"
LEASE_SECONDS = 15.0
FIRST_STRIDE = 8  # rows in a batch's first chunks, before any has been timed


class QueueFull(Exception):
    """So much work is waiting that no more is taken."""


class Claim(NamedTuple):
    record: Record
    attempt: int
    waited: float  # seconds in the queue
    last: bool  # whether its batch is running out of chunks for other workers to take


class Report(msgspec.Struct, kw_only=True):
    """What became of a chunk."""

    tally: Mapping[str, int] = {}  # its leading rows that are done: how many `passed`, `review`, `failed`, `refused`
    left: Sequence[Chunk] = ()  # the rest, as new chunks
    fields: Mapping[str, str | int] = {}  # to set on the record
    counters: Mapping[str, int] = {}  # to add to the metrics


class Load(NamedTuple):
    backlog: dict[Kind, int]
    running: int
    counters: dict[str, int]


class _Answer(msgspec.Struct):
    record: dict[str, str] | None = None
    full: bool = False
    attempt: int = 0
    waited: int = 0
    last: bool = False
    trash: list[str] = []
    to_send: list[queue.Message] = []


class Ledger:
    """Safe to share between threads. Every method raises `Unavailable` if the queue server fails it."""

    def __init__(self, settings: Settings, publisher: queue.Publisher) -> None:
        self._publisher = publisher
        self._limits = {"job": settings.max_queued_jobs, "batch": settings.max_queued_rows}
        self._retention = settings.retention_seconds
        self._redis = redis.Redis.from_url(
            queue.server_url(settings),
            decode_responses=True,
            socket_timeout=queue.TIMEOUT_SECONDS,
            socket_connect_timeout=queue.TIMEOUT_SECONDS,
            retry=Retry(NoBackoff(), 0),
        )
        self._script = self._redis.register_script(files(__package__).joinpath("ledger.lua").read_text("utf-8"))

    def reserve(self, record: Record) -> Record | None:
        """Make sure that files stored under the record's id get deleted if it is never accepted.

        Returns the earlier record with the same Idempotency-Key, if there is one. Raises `QueueFull`.
        """
        return self._admit("reserve", record)

    def accept(self, record: Record) -> Record:
        """Take on the work, whose input is in the store. Returns its record, or an earlier one as `reserve` does."""
        return cast(Record, self._admit("accept", record))

    def claim(self, chunk: Chunk, sent: int) -> Claim | None:
        """Take a lease on a chunk, unless it is finished, cancelled or in other hands. `sent` is from its message."""
        answer = self._run("claim", chunk=str(chunk), sent=sent, lease=_ms(LEASE_SECONDS))
        if not answer.record:
            return None
        return Claim(_record(answer.record), answer.attempt, answer.waited / 1000, answer.last)

    def hold(self, chunk: Chunk, seconds: float = LEASE_SECONDS, *, attempts: int = 0) -> None:
        """Let the lease on a running chunk end `seconds` from now, and add to its count of attempts."""
        self._run("hold", chunk=str(chunk), lease=_ms(seconds), attempts=attempts)

    def finish(self, chunk: Chunk, report: Report) -> Record | None:
        """Enter a report, once its files are in the store. Returns the record, unless the report came too late."""
        given = msgspec.structs.asdict(report) | {"left": [str(each) for each in report.left]}
        answer = self._run("finish", chunk=str(chunk), **given)
        return _record(answer.record) if answer.record else None

    def cancel(self, id: str) -> Record | None:
        """Dismiss what is under way. What has ended stays as it is."""
        answer = self._run("cancel", id=id)
        return _record(answer.record) if answer.record else None

    def remove(self, id: str) -> None:
        """Forget what has ended, and have its files deleted."""
        self._run("remove", id=id)

    def recover(self) -> None:
        """Send the chunks again whose message was lost or whose lease ran out."""
        for _, name, _ in self._run("recover", queues=queue.QUEUES).to_send:
            log.warning("sent again", extra={"job": Chunk.named(name).id, "chunk": name})

    def expire(self) -> list[str]:
        """Forget what has been kept long enough. Returns ids whose files the caller deletes and then crosses off."""
        return self._run("expire", retention=_ms(self._retention), lease=_ms(60)).trash

    def cross_off(self, ids: Sequence[str]) -> None:
        if ids:
            with self._reached() as server:
                server.zrem("earthwall:trash", *ids)

    def get(self, id: str) -> Record | None:
        with self._reached() as server:
            fields = server.hgetall(f"earthwall:record:{id}")
        return _record(fields) if fields else None

    def newest(self, kind: Kind, owner: str, before: str, limit: int) -> list[Record]:
        with self._reached() as server:
            ids = server.zrevrangebylex(
                f"earthwall:list:{kind}:{owner}", f"({before}" if before else "+", "-", 0, limit
            )
            pipeline = server.pipeline(transaction=False)
            for id in ids:
                pipeline.hgetall(f"earthwall:record:{id}")
            return [_record(fields) for fields in pipeline.execute() if fields]

    def finished_chunks(self, id: str, start: int = 0) -> Iterator[Chunk]:
        """A batch's finished chunks in the order of their rows, from the last that begins at or before `start`."""
        key = f"earthwall:finished:{id}"
        with self._reached() as server:
            names = server.zrevrangebyscore(key, start, "-inf", 0, 1) + server.zrangebyscore(
                key, f"({start}", "+inf", 0, 1000
            )
        while names:
            yield from map(Chunk.named, names)
            with self._reached() as server:
                names = server.zrangebyscore(key, f"({Chunk.named(names[-1]).start}", "+inf", 0, 1000)

    def load(self) -> Load:
        with self._reached() as server:
            pipeline = server.pipeline(transaction=False)
            pipeline.hgetall("earthwall:backlog").zcard("earthwall:running").hgetall("earthwall:counters")
            backlog, running, counters = pipeline.execute()
        return Load(
            {kind: int(backlog.get(kind, 0)) for kind in KINDS},
            running,
            {name: int(value) for name, value in counters.items()},
        )

    def check(self) -> None:
        """Raise `Unavailable` unless the queue server takes a write."""
        with self._reached() as server:
            server.set("earthwall:format", FORMAT, nx=True)

    def _admit(self, operation: str, record: Record) -> Record | None:
        fields = {name: str(value) for name, value in msgspec.structs.asdict(record).items() if value is not None}
        stride = 1 if record.formats else FIRST_STRIDE
        answer = self._run(operation, record=fields, limit=self._limits[record.kind], stride=stride)
        if answer.full:
            raise QueueFull
        return _record(answer.record) if answer.record else None

    def _run(self, operation: str, **given: object) -> _Answer:
        with self._reached():
            reply = self._script(args=[operation, msgspec.json.encode(given)])
        answer = msgspec.json.decode(reply, type=_Answer)
        self._publisher.send(answer.to_send)
        return answer

    @contextmanager
    def _reached(self) -> Iterator[Any]:
        try:
            yield self._redis
        except redis.RedisError as error:
            log.warning("the queue server failed", extra={"cause": str(error)})
            raise Unavailable("The queue server is down or full.") from error


def _record(fields: Mapping[str, str]) -> Record:
    if int(fields["format"]) > FORMAT:
        raise Unavailable(f"This record has format {fields['format']}, from a later release of earthwall.")
    return msgspec.convert(fields, Record, strict=False)


def _ms(seconds: float) -> int:
    return round(seconds * 1000)
