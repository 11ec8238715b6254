"""The work of one task: claim a chunk, design its rows, store the files, and only then tell the ledger."""

import logging
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import msgspec

from earthwall_jobs.counters import timed
from earthwall_jobs.ledger import LEASE_SECONDS, Claim, Ledger, Report
from earthwall_jobs.problems import Unavailable
from earthwall_jobs.records import Chunk, Record
from earthwall_jobs.rows import read_rows
from earthwall_jobs.settings import MIB
from earthwall_jobs.store import FileStore
from earthwall_jobs.summary import summary_row
from earthwall_worker.designs import FATAL, TOO_SLOW, Designed, Failed, design_row

log = logging.getLogger(__name__)

MOST_ATTEMPTS = 5
TIMED_OUT = 1000  # added to the attempts of a chunk whose process was killed for its time
RETRY_SECONDS = 2.0

# A chunk is sized for AIM_SECONDS and cut off at MOST_SECONDS: long enough to dwarf the cost of a task,
# short enough that a single job soon finds a free process.
AIM_SECONDS = 0.3
MOST_SECONDS = 0.5
MOST_ROWS = 1000
AIM_BYTES = 8 * MIB
MOST_BYTES = 12 * MIB

TALLIES = {"pass": "passed", "review": "review", "fail": "failed"}

_encoder = msgspec.json.Encoder()


def work(chunk: Chunk, sent: int, ledger: Ledger, store: FileStore) -> None:
    try:
        if claim := ledger.claim(chunk, sent):
            with _lease_renewed(chunk, ledger):
                report = _attempt(chunk, claim, store)
            if (record := ledger.finish(chunk, report)) and record.ended:
                log.info(f"{record.kind} {record.status}", extra=_facts(record))
    except Unavailable as error:
        log.warning("put off", extra={"job": chunk.id, "chunk": str(chunk), "cause": str(error)})
        with suppress(Unavailable):
            ledger.hold(chunk, RETRY_SECONDS, attempts=-1)  # an outage is not the design's fault


def abandon(chunk: Chunk, ledger: Ledger, *, timed_out: bool) -> None:
    """Have a chunk whose task died tried again now, without waiting for its lease to end."""
    log.warning("task lost", extra={"job": chunk.id, "chunk": str(chunk), "timed_out": timed_out})
    with suppress(Unavailable):
        ledger.hold(chunk, 0, attempts=TIMED_OUT if timed_out else 0)
        ledger.recover()


def _attempt(chunk: Chunk, claim: Claim, store: FileStore) -> Report:
    if claim.attempt > 1 and chunk.rows > 1:  # one of the rows may be what killed the last attempt: close in on it
        return Report(left=_halves(chunk))
    given_up = TOO_SLOW if claim.attempt > TIMED_OUT else FATAL if claim.attempt > MOST_ATTEMPTS else None
    began = time.monotonic()
    run = _Run(claim.record, store, given_up)
    report = run.job() if claim.record.kind == "job" else run.batch(chunk, share=claim.last)
    run.counters.update(timed("wait", claim.record.kind, claim.waited))
    run.counters.update(timed("work", claim.record.kind, time.monotonic() - began))
    return report


class _Run:
    """Designs rows, stores what they yield and keeps count."""

    def __init__(self, record: Record, store: FileStore, given_up: Failed | None) -> None:
        self.record = record
        self.store = store
        self.given_up = given_up
        self.tally: Counter[str] = Counter()
        self.counters: Counter[str] = Counter()

    def job(self) -> Report:
        record = self.record
        outcome = self._keep(0, self.given_up or design_row(record, 0, self.store.get(record.request_key)))
        if isinstance(outcome, Designed):
            self.store.put(record.result_key, _encoder.encode(outcome.result))
            fields = {"verdict": str(outcome.result.verdict)}
        else:
            fields = {"error": _encoder.encode(outcome.problem).decode()}
        return Report(tally=self.tally, counters=self.counters, fields=fields)

    def batch(self, chunk: Chunk, *, share: bool) -> Report:
        """Rows that do not fit in the time go back to the queue: in two chunks, if other workers should `share`."""
        results, summary = bytearray(), bytearray()
        rows = read_rows(self.store, chunk)
        began = time.monotonic()
        for index, row in enumerate(rows, chunk.start):
            outcome = self._keep(index, self.given_up or design_row(self.record, index, row))
            if isinstance(outcome, Designed):
                _add_line(results, {"index": index, "result": outcome.result})
                _add_line(summary, summary_row(index, outcome.result))
            else:
                _add_line(results, {"index": index, "error": outcome.problem})
                _add_line(summary, summary_row(index, outcome.problem.as_input_error()))
            if time.monotonic() - began > MOST_SECONDS or len(results) > MOST_BYTES:
                break
        done = chunk._replace(stop=chunk.start + self.tally.total())
        fullness = max((time.monotonic() - began) / AIM_SECONDS, len(results) / AIM_BYTES)
        stride = max(1, min(int(done.rows / fullness), MOST_ROWS))
        self.store.put(done.key("results"), results)
        self.store.put(done.key("summary"), summary)
        rest = chunk._replace(start=done.stop)
        left = _halves(rest) if share and rest.rows > stride else [rest] if rest.rows else []
        return Report(tally=self.tally, counters=self.counters, fields={"stride": stride}, left=left)

    def _keep(self, index: int, outcome: Designed | Failed) -> Designed | Failed:
        if isinstance(outcome, Designed):
            for name, content in outcome.files.items():
                self.store.put(self.record.file_key(index, name), content)
            self.tally[TALLIES[outcome.result.verdict]] += 1
            self.counters[f"verdict:{outcome.result.verdict}"] += 1
        else:
            self.tally["refused"] += 1
            self.counters[f"failure:{outcome.reason}"] += 1
        return outcome


def _halves(chunk: Chunk) -> list[Chunk]:
    middle = chunk.start + chunk.rows // 2
    return [chunk._replace(stop=middle), chunk._replace(start=middle)]


def _add_line(lines: bytearray, value: object) -> None:
    _encoder.encode_into(value, lines, -1)
    lines += b"\n"


def _facts(record: Record) -> dict[str, object]:
    seconds = (record.ended - record.created) / 1000
    if record.kind == "job":
        return {"job": record.id, "seconds": seconds, "verdict": record.verdict}
    return {"job": record.id, "seconds": seconds, "rows": record.total, "refused": record.refused}


@contextmanager
def _lease_renewed(chunk: Chunk, ledger: Ledger) -> Iterator[None]:
    """Keep the lease for as long as this process lives, so that a long design is not taken for a dead one."""
    over = threading.Event()

    def renew() -> None:
        while not over.wait(LEASE_SECONDS / 5):
            with suppress(Unavailable):
                ledger.hold(chunk)

    threading.Thread(target=renew, daemon=True).start()
    try:
        yield
    finally:
        over.set()
