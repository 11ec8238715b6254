"""`make demo`: starts a service, has it design some files in every format, shows their verdicts and stops it."""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path

from earthwall_cli.client import Client
from earthwall_cli.command import FORMATS
from earthwall_cli.serve import running_service
from earthwall_cli.statuses import STATUSES, status_of, worst
from earthwall_cli.submissions import submissions_of
from earthwall_cli.submit import Options, run, show


def demo(files: list[Path], out: Path) -> int:
    """Any verdict is a success: only a file that gets none is not."""
    submissions = submissions_of(files)
    out.mkdir(parents=True, exist_ok=True)
    print("Starting the queue server, the workers and the API…", file=sys.stderr)
    with (
        tempfile.TemporaryDirectory(prefix="earthwall-") as data,
        running_service(Path(data)) as service,
        Client(service.url) as client,
    ):
        outcomes = run(client, submissions, Options(out, FORMATS))
    print()
    show(outcomes, out)
    outcome = worst(outcome.line.outcome for outcome in outcomes)
    return STATUSES[outcome] if outcome in ("refused", "error") else 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m earthwall_cli.demo", description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--out", type=Path, default=Path("out"), metavar="DIR")
    args = parser.parse_args()
    sys.exit(status_of(partial(demo, args.files, args.out)))
