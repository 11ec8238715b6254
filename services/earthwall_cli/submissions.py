"""What the files named on the command line stand for: jobs, batches, and bases with their tables."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from earthwall_cli.client import Client, Route, State
from earthwall_cli.statuses import Refusal, open_input
from earthwall_jobs.intake import holds_many

TABLES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls"}
LINES = {".ndjson", ".jsonl"}


class Submission(NamedTuple):
    name: str  # of its folder, and in the table of verdicts
    file: Path
    base: Path | None = None

    def route(self, encoding: str | None) -> Route:
        with open_input(self.file) as file:
            many = self.base or self.file.suffix.lower() in LINES or holds_many(file, encoding)
        return "batches" if many else "jobs"

    def send(self, client: Client, route: Route, options: Mapping[str, str]) -> State:
        if self.base:
            return client.post(route, options, {"base": self.base, "table": self.file})
        lines = self.file.suffix.lower() in LINES
        return client.post(route, options, self.file, "application/x-ndjson" if lines else "application/json")


def submissions_of(files: Sequence[Path]) -> list[Submission]:
    """A table takes the last request before it as its base, and that request is then not submitted by itself."""
    found: dict[int, tuple[Path, Path | None]] = {}
    base = None
    for position, file in enumerate(files):
        open_input(file).close()  # a mistyped name stops everything before anything is sent
        if file.suffix.lower() not in TABLES:
            base = position
            found[position] = file, None
        elif base is None:
            raise Refusal(f"{file} is a table: name its base request first, as in `earthwall submit base.json {file}`")
        else:
            found.pop(base, None)
            found[position] = file, files[base]
    taken: set[str] = set()
    return [Submission(_unique(file.stem, taken), file, base) for file, base in found.values()]


def _unique(stem: str, taken: set[str]) -> str:
    """A folder's name that no other has, even where the file system ignores case."""
    stem = re.sub(r"^\.*$", "_", stem)
    name, number = stem, 1
    while name.casefold() in taken:
        number += 1
        name = f"{stem}-{number}"
    taken.add(name.casefold())
    return name
