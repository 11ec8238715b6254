"""The Celery queues. Tasks are sent by name, and a message holds only the name of a chunk and a time."""

import logging
import ssl
import threading
from collections.abc import Sequence
from urllib.parse import parse_qs, urlsplit

from celery import Celery

from earthwall_jobs.records import Kind
from earthwall_jobs.settings import Settings

log = logging.getLogger(__name__)

TASK = "earthwall.work"
# Workers take from the two in turn, so a job waits for one chunk at most, however many batches are queued.
QUEUES: dict[Kind, str] = {"job": "earthwall.jobs", "batch": "earthwall.batches"}
TIMEOUT_SECONDS = 3

Message = tuple[Kind, str, int]  # the queue, the chunk, and the ledger's time of sending


def server_url(settings: Settings) -> str:
    """The queue server's address as redis-py spells it."""
    url = settings.required("redis_url")
    return "redis" + url.removeprefix("valkey") if url.startswith("valkey") else url


def celery_app(settings: Settings) -> Celery:
    url = server_url(settings)
    if url.startswith("unix://"):
        database = parse_qs(urlsplit(url).query).get("db", ["0"])[0]
        url = f"redis+socket{url.removeprefix('unix').partition('?')[0]}?virtual_host={database}"
    app = Celery("earthwall")
    app.conf.update(
        broker_read_url=url,
        broker_write_url=url,
        broker_use_ssl={"ssl_cert_reqs": ssl.CERT_REQUIRED} if url.startswith("rediss://") else False,
        broker_transport_options={
            "socket_timeout": TIMEOUT_SECONDS,
            "socket_connect_timeout": TIMEOUT_SECONDS,
            "max_retries": 0,
            "ack_emulation": False,  # the ledger brings back lost work, and sooner than a visibility timeout could
        },
        control_exchange="earthwall",
        task_default_queue=QUEUES["job"],
        task_ignore_result=True,
        task_publish_retry=False,
    )
    return app


class Publisher:
    def __init__(self, app: Celery) -> None:
        self._app = app
        self._first_use = threading.Lock()

    def send(self, chunks: Sequence[Message]) -> None:
        """Publish chunks that the ledger has down as waiting. A failure only delays them, so it is not raised."""
        if not chunks:
            return
        with self._first_use:  # Celery builds its pool lazily, and not safely from several threads
            pool = self._app.producer_pool
        try:
            with pool.acquire(block=True, timeout=TIMEOUT_SECONDS) as producer:
                for kind, *arguments in chunks:
                    self._app.send_task(TASK, arguments, queue=QUEUES[kind], producer=producer, ignore_result=True)
        except Exception as error:
            log.warning("could not publish; it will be sent again", extra={"cause": repr(error)})
