"""The rows of a batch in the file store, laid out so that a worker can fetch any few without reading the rest.

`rows.msgpack` holds the rows end to end, each a JSON request or the problem that kept it from being read.
`rows.index` holds the offset at which each begins, and the last one's end, as 64-bit little-endian integers.
"""

import hashlib
import struct
import tempfile
from itertools import pairwise
from typing import Self

import msgspec

from earthwall_jobs.problems import Problem
from earthwall_jobs.records import Chunk
from earthwall_jobs.settings import MIB
from earthwall_jobs.store import FileStore

Row = bytes | Problem

OFFSET = struct.Struct("<Q")
MOST_READ = 8 * MIB

_decode = msgspec.msgpack.Decoder(Row).decode


class RowWriter:
    """Gathers rows in nameless temporary files, so that memory does not grow with the batch."""

    def __init__(self) -> None:
        self.count = 0
        self.size = 0
        self.digest = hashlib.sha256()

    def __enter__(self) -> Self:
        self._rows = tempfile.TemporaryFile(buffering=MIB)
        self._index = tempfile.TemporaryFile()
        self._index.write(OFFSET.pack(0))
        return self

    def __exit__(self, *_: object) -> None:
        with self._rows, self._index:
            pass

    def add(self, row: Row) -> None:
        packed = msgspec.msgpack.encode(row)
        self.count += 1
        self.size += self._rows.write(packed)
        self._index.write(OFFSET.pack(self.size))
        self.digest.update(packed)

    def save(self, store: FileStore, id: str) -> None:
        store.put_file(f"{id}/rows.msgpack", self._rows)
        store.put_file(f"{id}/rows.index", self._index)


def read_rows(store: FileStore, chunk: Chunk) -> list[Row]:
    """The rows of a chunk, or as many of the first as fit in a few megabytes."""
    index = store.get_range(f"{chunk.id}/rows.index", chunk.start * OFFSET.size, (chunk.stop + 1) * OFFSET.size)
    first, second, *rest = (offset for (offset,) in OFFSET.iter_unpack(index))
    offsets = [first, second, *(offset for offset in rest if offset - first <= MOST_READ)]
    packed = store.get_range(f"{chunk.id}/rows.msgpack", first, offsets[-1])
    return [_decode(packed[begin - first : end - first]) for begin, end in pairwise(offsets)]
