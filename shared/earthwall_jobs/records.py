"""The stored format, version 1: what is known of a job or a batch, and where its files are."""

import re
import secrets
import time
from typing import Literal, NamedTuple, Self

import msgspec

from earthwall.schema.result import Verdict
from earthwall_jobs import FORMAT

Kind = Literal["job", "batch"]
Status = Literal["accepted", "running", "successful", "failed", "dismissed"]
Content = Literal["results", "summary"]
IfcSchema = Literal["IFC4", "IFC4X3"]

KINDS: tuple[Kind, ...] = ("job", "batch")
FILES = {"dxf": ["drawing.dxf"], "ifc": ["model.ifc"], "pdf": ["report.pdf"], "svg": ["section.svg", "diagrams.svg"]}
ID = re.compile(r"[0-9a-f]{32}")


def new_id() -> str:
    """An id that sorts by time and cannot be guessed."""
    return f"{time.time_ns() // 1000:014x}{secrets.token_hex(9)}"


class Record(msgspec.Struct, frozen=True, kw_only=True):
    """A job or a batch, kept as a hash on the queue server. A job counts as a batch of one row."""

    format: int = FORMAT
    id: str
    kind: Kind
    owner: str
    formats: str  # comma-separated keys of FILES
    ifc_schema: IfcSchema
    fingerprint: str = ""  # of everything that was submitted
    idempotency: str = ""  # a digest of the Idempotency-Key
    status: Status = "accepted"
    created: int = 0  # times are milliseconds since 1970, by the queue server's clock
    started: int = 0
    ended: int = 0
    total: int = 1
    done: int = 0
    passed: int = 0
    review: int = 0
    failed: int = 0
    refused: int = 0
    name: str = ""  # these four are a job's alone
    type: str = ""
    verdict: Verdict | None = None
    error: str = ""  # a problem document

    @property
    def format_list(self) -> list[str]:
        return self.formats.split(",") if self.formats else []

    @property
    def file_names(self) -> list[str]:
        return [name for each in self.format_list for name in FILES[each]]

    @property
    def request_key(self) -> str:
        return f"{self.id}/request.json"

    @property
    def result_key(self) -> str:
        return f"{self.id}/result.json"

    def file_key(self, row: int, name: str) -> str:
        return f"{self.id}/files/{row}.{name}"


class Chunk(NamedTuple):
    """The rows from `start` up to `stop` of a job or batch: the work of one task."""

    id: str
    start: int
    stop: int

    def __str__(self) -> str:
        return f"{self.id}/{self.start}/{self.stop}"

    @classmethod
    def named(cls, name: str) -> Self:
        id, start, stop = name.split("/")
        return cls(id, int(start), int(stop))

    @property
    def rows(self) -> int:
        return self.stop - self.start

    def key(self, content: Content) -> str:
        """Where the chunk's results or summary rows are kept, one line for each row."""
        return f"{self.id}/{content}/{self.start}-{self.stop}.ndjson"
