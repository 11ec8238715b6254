"""The Celery app and its one task. Importing this module reads the settings from the environment."""

import gc
import os
import socket
import warnings
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from celery import bootsteps, signals
from celery.exceptions import SecurityWarning, TimeLimitExceeded
from kombu.transport.redis import Channel

from earthwall_jobs import queue
from earthwall_jobs.ledger import Ledger
from earthwall_jobs.logs import start_logging
from earthwall_jobs.records import Chunk
from earthwall_jobs.settings import read_settings
from earthwall_jobs.store import FileStore
from earthwall_worker import chunks, designs

HEARTBEAT_SECONDS = 5
KILL_AFTER_SECONDS = 3  # past the time limit, for a design that is stuck where Python cannot interrupt it

settings = read_settings()
app = queue.celery_app(settings)
app.conf.update(
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    broker_channel_error_retry=True,
    task_acks_late=True,  # with this prefetch, a worker takes no message until it has a free process
    worker_prefetch_multiplier=1,
    worker_enable_prefetch_count_reduction=False,
    worker_enable_remote_control=True,  # without it, a worker can stop consuming after the queue server restarts
    worker_max_memory_per_child=1_000_000,  # kB
    worker_proc_alive_timeout=60,  # on macOS a pool process is not forked, and imports everything anew
    worker_redirect_stdouts=False,
    task_soft_time_limit=settings.time_limit_seconds + chunks.MOST_SECONDS,
    task_time_limit=settings.time_limit_seconds + KILL_AFTER_SECONDS,
)
ledger = Ledger(settings, queue.Publisher(app))


@cache
def _store() -> FileStore:
    """Opened in each pool process: the main process forks, so it must never use the store."""
    return FileStore(settings)


@app.task(name=queue.TASK)
def work(chunk: str, sent: int) -> None:
    chunks.work(Chunk.named(chunk), sent, ledger, _store())


@signals.task_failure.connect
def _on_failure(args: list[str], exception: BaseException, **_: object) -> None:
    chunks.abandon(Chunk.named(args[0]), ledger, timed_out=isinstance(exception, TimeLimitExceeded))


@signals.setup_logging.connect
def _on_logging(**_: object) -> None:
    start_logging(settings)


def _survive_lost_connections() -> None:
    """kombu 5.7 leaves a channel half closed if the server goes away during a poll, and the worker then exits."""
    close = Channel.close

    def close_fully(channel: Any) -> None:
        try:
            close(channel)
        except channel.connection_errors:
            with suppress(*channel.connection_errors):
                close(channel)

    Channel.close = close_fully  # type: ignore[method-assign, assignment]


def _beat(file: Path) -> None:
    """Touch a file for as long as the worker is connected and its event loop turns."""

    class Heartbeat(bootsteps.StartStopStep):
        requires = ("celery.worker.consumer.tasks:Tasks",)
        timer: Any = None

        def start(self, parent: Any) -> None:
            file.touch()
            self.timer = parent.timer.call_repeatedly(HEARTBEAT_SECONDS, file.touch)

        def stop(self, parent: Any) -> None:
            if self.timer:
                self.timer.cancel()

    app.steps["consumer"].add(Heartbeat)


def run(processes: int, heartbeat: Path | None) -> int:
    """Work until told to stop. Returns the exit status."""
    FileStore(settings)  # a bad address is reported now; opening a store without using it is safe before a fork
    warnings.simplefilter("ignore", SecurityWarning)  # of running as root with pickle, which this app never accepts
    _survive_lost_connections()
    if heartbeat:
        _beat(heartbeat)
    designs.preload()
    gc.freeze()  # the pool processes then share the libraries' memory, and their collections skip it
    worker = app.Worker(
        hostname=f"earthwall-{os.getpid()}@{socket.gethostname()}",
        concurrency=processes,
        queues=list(queue.QUEUES.values()),
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    return int(worker.exitcode or 0)
