"""The file store: a folder on one machine, S3 across many. Every file is written whole or not at all."""

import logging
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import timedelta
from pathlib import Path
from typing import IO
from urllib.parse import unquote

from obstore.exceptions import BaseError
from obstore.store import LocalStore, S3Store

from earthwall_jobs.problems import Unavailable
from earthwall_jobs.settings import BadSetting, Settings

log = logging.getLogger(__name__)


class FileStore:
    """A process that has used a store must not fork: its children would hang on their first call."""

    def __init__(self, settings: Settings) -> None:
        url = settings.required("store_url")
        self._folder: Path | None = None
        self._store: LocalStore | S3Store
        try:
            if url.startswith("s3://"):
                self._store = _bucket(url, settings.s3_endpoint)
            else:
                self._folder = Path(unquote(url.removeprefix("file://")) if url.startswith("file://") else url)
                self._store = LocalStore(self._folder, mkdir=True)
        except (BaseError, OSError, ValueError) as error:
            raise BadSetting(f"EARTHWALL_STORE_URL cannot be opened: {_first_line(error)}") from None

    def put(self, key: str, content: bytes | bytearray) -> None:
        with _reached():
            self._store.put(key, content, use_multipart=False)

    def put_file(self, key: str, file: IO[bytes]) -> None:
        """Store a file of any size, from its beginning, a few megabytes at a time."""
        file.seek(0)
        with _reached():
            self._store.put(key, file, max_concurrency=2)

    def get(self, key: str) -> bytes:
        with _reached():
            return bytes(self._store.get(key).bytes())

    def get_range(self, key: str, start: int, stop: int) -> bytes:
        with _reached():
            return bytes(self._store.get_range(key, start=start, end=stop))

    def remove(self, id: str) -> None:
        """Delete every file of a job or batch."""
        with _reached():
            if self._folder:  # obstore would leave the empty folders, and the half-written files of a killed worker
                with suppress(FileNotFoundError):
                    shutil.rmtree(self._folder / id)
            else:
                for page in self._store.list(id, chunk_size=1000):
                    keys: Sequence[str] = [each["path"] for each in page]
                    self._store.delete(keys)

    def check(self) -> None:
        """Raise `Unavailable` unless the store takes a write."""
        self.put("probe", b"ready\n")


def _bucket(url: str, endpoint: str | None) -> S3Store:
    """Timeouts are short and retries few: the API must refuse at once, and a worker tries again later anyway."""
    return S3Store.from_url(
        url,
        config={"endpoint": endpoint} if endpoint else {},
        client_options={
            "allow_http": (endpoint or "").startswith("http://"),
            "connect_timeout": timedelta(seconds=2),
            "timeout": timedelta(seconds=15),
        },
        retry_config={"max_retries": 3, "retry_timeout": timedelta(seconds=2)},
    )


class Missing(Unavailable):
    """A file that the records promise is not in the store."""


@contextmanager
def _reached() -> Iterator[None]:
    try:
        yield
    except (BaseError, OSError) as error:
        log.warning("the file store failed", extra={"cause": _first_line(error)})
        if isinstance(error, FileNotFoundError):
            raise Missing("The file store does not hold a file or bucket that it should.") from error
        raise Unavailable("The file store is down or full.") from error


def _first_line(error: Exception) -> str:
    return str(error).partition("\n")[0]
