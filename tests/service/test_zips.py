import io
import zipfile

import pytest

from earthwall_api import zips

NOON = 1_798_804_800  # 1 January 2027


def opened(files):
    return zipfile.ZipFile(io.BytesIO(b"".join(zips.zipped(files, NOON))))


@pytest.mark.parametrize("zip64_from", [zips.ZIP64_FROM, 10])
def test_files_come_back_whole(monkeypatch, zip64_from):
    monkeypatch.setattr(zips, "ZIP64_FROM", zip64_from)
    archive = opened([("a/one.txt", [b"in ", b"pieces"]), ("empty", []), ("long", [bytes(range(256)) * 9999])])
    assert [archive.read(name) for name in archive.namelist()] == [b"in pieces", b"", bytes(range(256)) * 9999]
    assert archive.getinfo("empty").date_time == (2027, 1, 1, 12, 0, 0)


def test_more_entries_than_a_plain_zip_can_count():
    archive = opened((f"{number}.txt", [b"%d" % number]) for number in range(66_000))
    assert (len(archive.namelist()), archive.read("65999.txt")) == (66_000, b"65999")
