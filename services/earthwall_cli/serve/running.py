"""A whole service for the length of a `with` block, for demonstrations and tests."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple


class RunningService(NamedTuple):
    url: str
    pid: int
    data: Path
    log: Path


@contextmanager
def running_service(
    data: Path, *, workers: int | None = None, env: Mapping[str, str] | None = None
) -> Iterator[RunningService]:
    """Run `earthwall serve` on a free port, with its log in `data`.

    Its settings are those in `env` alone: this process's own might point it at a real queue or store.
    """
    data.mkdir(parents=True, exist_ok=True)
    log = data / "serve.log"
    command = [sys.executable, "-P", "-m", "earthwall_cli", "serve", "--port=0", f"--data={data}"]
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("EARTHWALL_")}
    with (
        log.open("ab") as errors,
        subprocess.Popen(
            [*command, f"--workers={workers}"] if workers else command,
            stdout=subprocess.PIPE,
            stderr=errors,
            env={**inherited, **(env or {})},
            text=True,
        ) as process,
    ):
        try:
            ready = re.search(r"http://\S+", process.stdout.readline() if process.stdout else "")
            if not ready:
                raise RuntimeError(f"earthwall serve did not start:\n{log.read_text('utf-8', 'replace')[-4000:]}")
            yield RunningService(ready[0], process.pid, data, log)
        finally:
            process.terminate()
