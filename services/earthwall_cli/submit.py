"""`earthwall submit`: sends jobs and batches, waits for them, saves their files and shows their verdicts."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import httpx
import msgspec
from rich.console import Console, Group, RenderableType
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

from earthwall_cli import display
from earthwall_cli.client import Client, NotFound, Route, State
from earthwall_cli.command import LOCAL_URL, USUAL_FORMATS
from earthwall_cli.display import Line
from earthwall_cli.statuses import STATUSES, Failure, Refusal, complain, printable, worst
from earthwall_cli.submissions import Submission, submissions_of
from earthwall_cli.terminal import plain, print_out
from earthwall_jobs.records import FILES, ID
from earthwall_jobs.summary import SummaryRow

MOST_ROWS_SHOWN = 20


class Options(NamedTuple):
    out: Path | None
    formats: Sequence[str] | None = None
    ifc_schema: str = "IFC4"
    encoding: str | None = None

    def query(self, route: Route) -> dict[str, str]:
        usual = USUAL_FORMATS if route == "jobs" and self.out else []
        formats = ",".join(usual if self.formats is None else self.formats) or "none"
        encoding = {"encoding": self.encoding} if self.encoding else {}
        return {"formats": formats, "ifc_schema": self.ifc_schema, **encoding}


class Accepted(NamedTuple):
    name: str
    route: Route
    state: State


class Outcome(NamedTuple):
    line: Line  # in a table of several
    detail: RenderableType | None = None  # shown instead where it is the only one


def submit(args: Namespace) -> int:
    if bool(args.files) == bool(args.resume):
        raise Refusal("give either the files to submit, or --resume ID")
    options = Options(args.out, args.formats, args.ifc_schema, args.encoding)
    submissions = submissions_of(args.files)
    if args.out:
        args.out.mkdir(parents=True, exist_ok=True)
    url = args.url or os.environ.get("EARTHWALL_URL") or LOCAL_URL
    with Client(url, args.api_key or os.environ.get("EARTHWALL_API_KEY")) as client:
        if args.resume:
            outcomes = [_collect(client, _found(client, args.resume), args.out)]
        else:
            outcomes = run(client, submissions, options)
    show(outcomes, args.out)
    return STATUSES[worst(outcome.line.outcome for outcome in outcomes)]


def run(client: Client, submissions: Sequence[Submission], options: Options) -> list[Outcome]:
    """Send them all before waiting for any, so that the workers share them."""
    sent = [_send(client, submission, options) for submission in submissions]
    return [_collect(client, each, options.out) if isinstance(each, Accepted) else each for each in sent]


def show(outcomes: Sequence[Outcome], out: Path | None) -> None:
    (line, detail), *others = outcomes
    if others:
        print_out(display.verdicts([outcome.line for outcome in outcomes]))
    elif detail:
        print_out(detail)
    else:
        complain(f"{line.label}: {' '.join(line.reasons)}")
    if out and any(outcome.detail for outcome in outcomes):
        print("\n" + printable(f"The files are in {out if others else out / line.label}"))


def _send(client: Client, submission: Submission, options: Options) -> Accepted | Outcome:
    route = submission.route(options.encoding)
    try:
        state = submission.send(client, route, options.query(route))
    except Refusal as refusal:
        return _without_result(submission.name, refusal)
    kind = "job" if route == "jobs" else "batch"
    print(printable(f"{submission.name}: {kind} {state.id}"), file=sys.stderr, flush=True)
    return Accepted(submission.name, route, state)


def _found(client: Client, id: str) -> Accepted:
    if not ID.fullmatch(id):
        raise Refusal(f"{id!r} is not an id, which is 32 hexadecimal digits")
    for route in ("batches", "jobs"):
        with suppress(NotFound):
            return Accepted(id, route, client.state(route, id))
    raise Failure(f"{client.url} has no job or batch {id}: it has expired, was removed or belongs to another API key")


def _collect(client: Client, accepted: Accepted, out: Path | None) -> Outcome:
    folder = out / accepted.name if out else None
    try:
        return (_job if accepted.route == "jobs" else _batch)(client, accepted, folder)
    except NotFound as removed:
        return _without_result(accepted.name, removed)
    except (KeyboardInterrupt, Failure):
        complain(f"the service keeps the work. Pick it up with `earthwall submit --resume {accepted.state.id}`.")
        raise


def _job(client: Client, accepted: Accepted, folder: Path | None) -> Outcome:
    *_, job = client.watch("jobs", accepted.state)
    if job.status != "successful":
        return _without_result(accepted.name, job.error.as_failure() if job.error else Failure("it was cancelled"))
    document = client.get(f"jobs/{job.id}/result", httpx.Response.read)
    if folder:
        folder.mkdir(exist_ok=True)
        (folder / "result.json").write_bytes(msgspec.json.format(document) + b"\n")
        for name in (name for each in job.formats for name in FILES.get(each, ())):
            client.download(f"jobs/{job.id}/files/{name}", folder / name)
    result = display.digest_of(document)
    return Outcome(display.line_of(accepted.name, result), display.summary(result))


def _batch(client: Client, accepted: Accepted, folder: Path | None) -> Outcome:
    batch = _watched(client, accepted)
    if folder:
        routes = {"results": "results.ndjson", "summary.csv": "summary.csv", "summary.xlsx": "summary.xlsx"}
        for route, name in (routes | ({"archive.zip": "archive.zip"} if batch.formats else {})).items():
            client.download(f"batches/{batch.id}/{route}", folder / name)
    counts = {"pass": batch.passed, "review": batch.review, "fail": batch.failed, "refused": batch.refused}
    outcome = worst(name for name in counts if counts[name]) if batch.status == "successful" else "error"
    tally = f"{batch.total:,} designs: {', '.join(f'{count:,} {name}' for name, count in counts.items())}."
    if batch.status != "successful":
        tally += f" The batch was cancelled after {batch.done:,}."
    detail: list[RenderableType] = [plain(tally, "bold")]
    if rows := _rows_to_show(client, batch):
        detail += ["", display.verdicts(rows)]
    if batch.done - batch.passed > MOST_ROWS_SHOWN:
        detail += ["", f"These are the first {MOST_ROWS_SHOWN} that do not pass. The batch's summary has every row."]
    return Outcome(Line(accepted.name, outcome, [f"That is the worst of a batch of {tally}"]), Group(*detail))


def _watched(client: Client, accepted: Accepted) -> State:
    """The batch once it has ended, with a progress bar until then where there is a terminal."""
    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    hidden = not sys.stderr.isatty()
    with Progress(*columns, console=Console(stderr=True), transient=True, disable=hidden) as bar:
        task = bar.add_task("designing", total=accepted.state.total)
        for state in client.watch("batches", accepted.state):
            bar.update(task, completed=state.done)
    return state


def _rows_to_show(client: Client, batch: State) -> list[Line]:
    """All of a short batch; of a long one, the first that do not pass."""
    short = batch.total <= MOST_ROWS_SHOWN

    def read(response: httpx.Response) -> list[Line]:
        rows = (msgspec.json.decode(line, type=SummaryRow) for line in _lines(response))
        return [_line(row) for row in islice((row for row in rows if short or row.verdict != "pass"), MOST_ROWS_SHOWN)]

    return client.get(f"batches/{batch.id}/summary.ndjson", read) if short or batch.passed < batch.done else []


def _lines(response: httpx.Response) -> Iterator[bytes]:
    """httpx would also end a line at U+2028 and its kin, which a name may hold."""
    rest = b""
    for chunk in response.iter_bytes():
        *lines, rest = (rest + chunk).split(b"\n")
        yield from lines


def _line(row: SummaryRow) -> Line:
    failed = f"Failed checks: {row.failed_checks}." if row.verdict == "fail" else ""
    reasons = [reason for reason in (failed, row.review, row.error) if reason]
    governing = f"{row.governing} ({row.case})" if row.governing else ""
    return Line(f"[{row.index}] {row.name}".rstrip(), row.verdict, reasons, governing, row.utilisation)


def _without_result(name: str, failure: Failure) -> Outcome:
    return Outcome(Line(name, failure.outcome, [str(failure)]))
