"""One design, from its stored request to its result and files."""

import logging
from typing import NamedTuple

from celery.exceptions import SoftTimeLimitExceeded

import earthwall
import earthwall_export
from earthwall.examples import starter
from earthwall_jobs.counters import Failure
from earthwall_jobs.problems import Problem, problem, refusal
from earthwall_jobs.records import Record
from earthwall_jobs.rows import Row

log = logging.getLogger(__name__)


class Designed(NamedTuple):
    result: earthwall.Result
    files: dict[str, bytes]


class Failed(NamedTuple):
    reason: Failure
    problem: Problem


TOO_SLOW = Failed(
    "time_limit",
    problem(504, "The design ran past the service's time limit. Try a shorter layout or fewer formats."),
)
FATAL = Failed(
    "worker_lost",
    problem(500, "The design stopped its worker every time it was tried, most likely by running out of memory."),
)
BROKEN = Failed(
    "error",
    problem(500, "The design met a fault in earthwall itself. The worker's log has the cause, under this id."),
)


def preload() -> None:
    """Load now what the first job would wait for: the exporters, and the solver that the springs import on demand."""
    earthwall_export.preload()
    earthwall.design(starter("staged_wall"))


def design_row(record: Record, index: int, row: Row) -> Designed | Failed:
    if isinstance(row, Problem):
        return Failed("input", row)
    try:
        result = earthwall.design(row)
        if not record.formats:
            return Designed(result, {})
        return Designed(result, earthwall_export.export(result, record.format_list, ifc_schema=record.ifc_schema))
    except earthwall.InputError as error:
        return Failed("input", refusal(error))
    except SoftTimeLimitExceeded:
        return TOO_SLOW
    except Exception:
        log.exception("the design raised an error", extra={"job": record.id, "index": index})
        return BROKEN
