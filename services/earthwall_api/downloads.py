"""A batch's outcome, put together from its chunks as it is sent. Memory does not grow with the batch."""

import tempfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import IO

import msgspec

from earthwall_api.uploads import scratch_space
from earthwall_api.zips import zipped
from earthwall_jobs.ledger import Ledger
from earthwall_jobs.records import Content, Record
from earthwall_jobs.settings import MIB
from earthwall_jobs.store import FileStore
from earthwall_jobs.summary import SummaryRow, write_csv

Writer = Callable[[Iterable[SummaryRow], IO[bytes]], None]


class _Line(msgspec.Struct):
    """Results pass through as they were stored, whichever release made them."""

    index: int
    result: msgspec.Raw = msgspec.Raw()
    error: msgspec.Raw = msgspec.Raw()


class Outcome:
    def __init__(self, record: Record, ledger: Ledger, store: FileStore) -> None:
        self.record = record
        self._ledger = ledger
        self._store = store

    def lines(self, content: Content, start: int, stop: int) -> Iterator[bytes]:
        """NDJSON of the finished rows from `start` up to `stop`, in pieces of whole lines."""
        for chunk in self._ledger.finished_chunks(self.record.id, start):
            if chunk.start >= stop or (chunk.start > start and not self.record.ended):
                return  # rows that are still to come would be missed by a caller who goes on from the last index
            if chunk.stop > start:
                piece = self._store.get(chunk.key(content))
                if chunk.start < start or chunk.stop > stop:
                    piece = b"".join(piece.splitlines(keepends=True)[max(start - chunk.start, 0) : stop - chunk.start])
                yield piece
                start = chunk.stop

    def summary(self, write: Writer) -> Iterator[bytes]:
        decode = msgspec.json.Decoder(SummaryRow).decode_lines
        with scratch_space(), tempfile.TemporaryFile() as file:
            write((row for piece in self.lines("summary", 0, self.record.total) for row in decode(piece)), file)
            file.seek(0)
            yield from iter(partial(file.read, MIB), b"")

    def archive(self) -> Iterator[bytes]:
        with scratch_space():
            yield from zipped(self._files(), self.record.ended / 1000)

    def _files(self) -> Iterator[tuple[str, Iterable[bytes]]]:
        yield "summary.csv", self.summary(write_csv)
        decode = msgspec.json.Decoder(_Line).decode_lines
        for piece in self.lines("results", 0, self.record.total):
            for line in decode(piece):
                if line.error:
                    yield f"{line.index:06}/error.json", [bytes(line.error)]
                    continue
                yield f"{line.index:06}/result.json", [bytes(line.result)]
                for name in self.record.file_names:
                    yield f"{line.index:06}/{name}", [self._store.get(self.record.file_key(line.index, name))]
