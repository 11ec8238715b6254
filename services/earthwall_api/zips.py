"""A zip file as a stream. `zipfile` would keep half a kilobyte in memory for each of up to 600,000 entries.

Source: PKWARE's APPNOTE.TXT 6.3, sections 4.3 and 4.5.3. An entry is below 4 GiB; the whole may be of any size.
"""

import struct
import tempfile
import time
import zlib
from collections.abc import Iterable, Iterator
from functools import partial

from earthwall_jobs.settings import MIB

ZIP64_FROM = 0xFFFF_FFFF  # the first offset that 32 bits cannot hold
_PLAIN, _ZIP64 = 20, 45  # the version needed to extract
_DEFLATE = 8


def zipped(files: Iterable[tuple[str, Iterable[bytes]]], modified: float) -> Iterator[bytes]:
    """`files` are ASCII names with their content in pieces."""
    year, month, day, hour, minute, second = time.gmtime(modified)[:6]
    stamp = (year - 1980) << 25 | month << 21 | day << 16 | hour << 11 | minute << 5 | second // 2
    pending = bytearray()
    offset = count = 0
    with tempfile.TemporaryFile() as directory:
        for name, pieces in files:
            entry, listing = _entry(name.encode("ascii"), pieces, stamp, offset)
            directory.write(listing)
            pending += entry
            offset += len(entry)
            count += 1
            if len(pending) >= MIB:
                yield bytes(pending)
                pending.clear()
        yield bytes(pending)
        size = directory.tell()
        directory.seek(0)
        yield from iter(partial(directory.read, MIB), b"")
    yield _end(count, size, offset)


def _entry(name: bytes, pieces: Iterable[bytes], stamp: int, offset: int) -> tuple[bytes, bytes]:
    """A file with its header, and its line in the central directory."""
    deflater = zlib.compressobj(1, wbits=-zlib.MAX_WBITS)
    packed = bytearray()
    checksum = size = 0
    for piece in pieces:
        packed += deflater.compress(piece)
        checksum = zlib.crc32(piece, checksum)
        size += len(piece)
    packed += deflater.flush()
    extra = struct.pack("<HHQ", 1, 8, offset) if offset >= ZIP64_FROM else b""
    version = _ZIP64 if extra else _PLAIN
    facts = struct.pack("<HHHIIIIH", version, 0, _DEFLATE, stamp, checksum, len(packed), size, len(name))
    place = struct.pack("<HHHHII", len(extra), 0, 0, 0, 0, 0xFFFF_FFFF if extra else offset)
    return (
        b"PK\3\4" + facts + b"\0\0" + name + packed,
        b"PK\1\2" + struct.pack("<H", _ZIP64) + facts + place + name + extra,
    )


def _end(count: int, size: int, offset: int) -> bytes:
    short_count = min(count, 0xFFFF)
    end = b"PK\5\6" + struct.pack("<HHHHIIH", 0, 0, short_count, short_count, size, min(offset, 0xFFFF_FFFF), 0)
    if count < 0xFFFF and offset < ZIP64_FROM:
        return end
    record = b"PK\6\6" + struct.pack("<QHHIIQQQQ", 44, _ZIP64, _ZIP64, 0, 0, count, count, size, offset)
    return record + b"PK\6\7" + struct.pack("<IQI", 0, offset + size, 1) + end
