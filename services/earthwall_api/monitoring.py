"""Health checks and metrics. The workers' figures come from the ledger, so every API reports the same."""

import logging
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import get_args

from litestar import get
from litestar.datastructures import State
from litestar.di import NamedDependency
from litestar.types import ASGIApp, Message, Receive, Scope, Send
from prometheus_client import CollectorRegistry, Histogram, Metric, ProcessCollector, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily
from prometheus_client.registry import Collector
from prometheus_client.utils import floatToGoString

from earthwall.schema.result import Verdict
from earthwall_api.desk import Service
from earthwall_api.documents import Health
from earthwall_api.openapi import described
from earthwall_jobs.counters import BUCKETS, Failure, Timing, histogram
from earthwall_jobs.ledger import Ledger, Load
from earthwall_jobs.problems import Unavailable
from earthwall_jobs.records import KINDS

log = logging.getLogger(__name__)

_TIMINGS: dict[Timing, str] = {"wait": "Time that a task spent in the queue.", "work": "Time that a task took."}
_METHODS = ("GET", "POST", "DELETE")


@get("/healthz", opt=described(Health))
async def check_health() -> Health:
    """Check that the API is alive."""
    return Health("ok")


@get("/readyz", sync_to_thread=True, opt=described(Health, also=[503]))
def check_readiness(service: NamedDependency[Service]) -> Health:
    """Check that the queue server and the file store take writes."""
    service.ledger.check()
    service.store.check()
    return Health("ok")


@get("/metrics", sync_to_thread=True, media_type="text/plain; version=0.0.4", opt=described({"text/plain": str}))
def get_metrics(state: State) -> bytes:
    """Get the metrics, for Prometheus."""
    return generate_latest(state.metrics.registry)


routes = [check_health, check_readiness, get_metrics]


class Metrics(Collector):
    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self.registry = CollectorRegistry()
        self.registry.register(self)
        ProcessCollector(registry=self.registry)
        self._calls = Histogram(
            "earthwall_http_request_duration_seconds",
            "Time until this API began its answer.",
            ["method", "route", "status"],
            buckets=BUCKETS,
            registry=self.registry,
        )

    def collect(self) -> Iterator[Metric]:
        load = None
        with suppress(Unavailable):
            load = self._ledger.load()
        yield GaugeMetricFamily("earthwall_queue_up", "Whether the queue server answers.", int(load is not None))
        if load:
            yield from _gauges(load)
            yield from _counters(load.counters)

    def observing(self, app: ASGIApp) -> ASGIApp:
        """Wrap the whole app, so that refusals and unknown routes are counted too."""

        async def observed(scope: Scope, receive: Receive, send: Send) -> None:
            began, path = time.perf_counter(), scope.get("path")

            async def observe(message: Message) -> None:
                if message["type"] == "http.response.start":
                    seconds, status = time.perf_counter() - began, message["status"]
                    method = scope.get("method") if scope.get("method") in _METHODS else "other"
                    self._calls.labels(method, scope.get("path_template", "unknown"), status).observe(seconds)
                    log.debug("answered", extra={"method": method, "path": path, "status": status, "seconds": seconds})
                await send(message)

            await app(scope, receive, observe)

        return observed


def _gauges(load: Load) -> Iterator[Metric]:
    depth = GaugeMetricFamily("earthwall_queue_depth", "Designs that are accepted and not done.", labels=["kind"])
    for kind in KINDS:
        depth.add_metric([kind], load.backlog[kind])
    yield depth
    yield GaugeMetricFamily("earthwall_tasks_running", "Tasks that workers hold.", load.running)


def _counters(counters: dict[str, int]) -> Iterator[Metric]:
    def family(name: str, meaning: str, prefix: str, labels: list[str], series: list[tuple[str, ...]]) -> Metric:
        metric = CounterMetricFamily(f"earthwall_{name}", meaning, labels=labels)
        for values in series:
            metric.add_metric(values, counters.get(":".join([prefix, *values]), 0))
        return metric

    endings = [(kind, status) for kind in KINDS for status in ("successful", "failed", "dismissed")]
    yield family("ended", "Jobs and batches that have ended.", "ended", ["kind", "status"], [*endings])
    yield family("designs", "Designs with a result.", "verdict", ["verdict"], [(each,) for each in get_args(Verdict)])
    yield family("failures", "Designs with an error.", "failure", ["reason"], [(each,) for each in get_args(Failure)])
    yield family("tasks_resent", "Tasks sent again after a loss.", "resent", [], [()])
    for timing, meaning in _TIMINGS.items():
        durations = HistogramMetricFamily(f"earthwall_task_{timing}_duration_seconds", meaning, labels=["kind"])
        for kind in KINDS:
            buckets, total = histogram(counters, timing, kind)
            durations.add_metric([kind], [(floatToGoString(bound), count) for bound, count in buckets], total)  # type: ignore[no-untyped-call]
        yield durations
