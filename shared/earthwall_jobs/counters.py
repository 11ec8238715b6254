"""The names of the workers' metrics, which are added up in the ledger so that any API can report them."""

from bisect import bisect_left
from typing import Literal

from earthwall_jobs.records import Kind

Timing = Literal["wait", "work"]
Failure = Literal["input", "time_limit", "worker_lost", "error"]

BUCKETS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, float("inf"))


def timed(timing: Timing, kind: Kind, seconds: float) -> dict[str, int]:
    """What one observation adds to a histogram."""
    return {
        f"{timing}:{kind}:{BUCKETS[bisect_left(BUCKETS, seconds)]}": 1,
        f"{timing}:{kind}:ms": round(seconds * 1000),
    }


def histogram(counters: dict[str, int], timing: Timing, kind: Kind) -> tuple[list[tuple[float, int]], float]:
    """Each bucket's upper bound with its cumulative count, and the sum in seconds."""
    buckets, total = [], 0
    for bound in BUCKETS:
        total += counters.get(f"{timing}:{kind}:{bound}", 0)
        buckets.append((bound, total))
    return buckets, counters.get(f"{timing}:{kind}:ms", 0) / 1000
