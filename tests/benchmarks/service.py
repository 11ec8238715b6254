"""What the service adds to the calculation: `python -m tests.benchmarks.service [--quick] [PART ...]`. Needs Linux.

Every figure comes from a real `earthwall serve` on loopback, with the client on the same machine.
"""

import argparse
import asyncio
import json
import re
import tempfile
import time
from collections import Counter
from contextlib import contextmanager
from itertools import cycle, islice
from pathlib import Path
from statistics import mean, median, quantiles
from urllib.parse import urlsplit

import msgspec

import earthwall
import earthwall_export
from earthwall.examples import examples
from earthwall_cli.serve import running_service
from tests.service.calls import WAIT, accepted, client_of, latest, until
from tests.service.cluster import descendants

CONNECTIONS = 200
PARTS = {"API": "earthwall_cli api", "worker": "earthwall_cli worker", "queue server": "valkey-server"}


def requests(count):
    """The examples in turn, without their safeguards: the quicker a design, the more the service's share shows."""
    bare = [request | {"safeguards": False} for request in examples().values()]
    return [msgspec.json.encode(each | {"name": f"design {n}"}) for n, each in enumerate(islice(cycle(bare), count))]


@contextmanager
def service_with(workers):
    with (
        tempfile.TemporaryDirectory() as data,
        running_service(Path(data), workers=workers) as service,
        client_of(service.url) as client,
    ):
        batch_seconds(client, requests(200))  # to warm it up
        yield service, client


def batch_seconds(client, rows):
    """From the first byte of the upload to the last byte of the results."""
    body = b"\n".join(rows)
    began = time.perf_counter()
    batch = accepted(client.post("/v1/batches", content=body, headers=WAIT))
    while not batch["ended"]:
        batch = latest(client, batch, headers=WAIT)
    with client.stream("GET", batch["links"]["results"]) as response:
        received = sum(piece.count(b"\n") for piece in response.iter_raw())
    seconds = time.perf_counter() - began
    assert (received, batch["refused"]) == (len(rows), 0), batch
    return seconds


def loop_seconds(rows):
    began = time.perf_counter()
    for row in rows:
        msgspec.json.encode(earthwall.design(row))
    return time.perf_counter() - began


def throughput(scale):
    rows = requests(round(20_000 * scale))
    loop_seconds(rows[:200])
    plain = len(rows) / loop_seconds(rows)
    rates = []
    for workers in 1, 2:
        with service_with(workers) as (_, client):
            rates.append(len(rows) / batch_seconds(client, rows))
    one, two = rates
    measured = f"{one:,.0f} a second against {plain:,.0f}: {one / plain:.0%}"
    yield f"{len(rows):,} designs, one worker, against a plain loop", measured, "70%", one / plain >= 0.7
    yield "the same with two workers", f"{two:,.0f} a second: {two / one:.2f} times", "1.6 times", two / one >= 1.6


def overhead(scale):
    def direct(row):
        earthwall_export.export(earthwall.design(row), ["dxf", "ifc"])

    def served(row):
        job = accepted(client.post("/v1/jobs", content=row, headers=WAIT))
        for path in job["links"]["files"].values():
            client.get(path).raise_for_status()

    def seconds(run, row):
        began = time.perf_counter()
        run(row)
        return time.perf_counter() - began

    rounds = max(3, round(20 * scale))
    with service_with(1) as (_, client):
        trials = [
            [(seconds(direct, row), seconds(served, row)) for _ in range(rounds)] for row in requests(len(examples()))
        ]
    alone, through = (sum(median(pair[side] for pair in pairs) for pairs in trials) / len(trials) for side in (0, 1))
    measured = f"{through * 1000:.0f} ms against {alone * 1000:.0f} ms: {through / alone - 1:+.0%}"
    yield "one job with DXF and IFC, from POST to files", measured, "+25%", through <= 1.25 * alone


def peak_megabytes(service):
    """The highest resident memory that any one process of each part has had."""
    family = descendants(service.pid)

    def peak(pid):
        return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) / 1024

    return {name: max(peak(pid) for pid, command in family.items() if word in command) for name, word in PARTS.items()}


def batch_cost(count):
    """Milliseconds for each design, and each part's peak memory, on a new service."""
    with service_with(2) as (service, client):
        return batch_seconds(client, requests(count)) / count * 1000, peak_megabytes(service)


def growth(scale):
    """The small batch runs before and after the large one, so that a drift in the machine's speed cancels."""
    few, many = round(10_000 * scale), round(100_000 * scale)
    (before, small), (during, large), (after, _) = map(batch_cost, (few, many, few))
    title, ratio = f"{many:,} designs against {few:,}", during / mean([before, after])
    measured = f"{during:.2f} ms against {before:.2f} ms before and {after:.2f} ms after: {ratio - 1:+.0%}"
    yield f"{title}: time for each", measured, "+20%", ratio <= 1.2
    for name in PARTS:
        measured = f"{large[name]:.0f} MB against {small[name]:.0f} MB: {large[name] / small[name]:.2f} times"
        yield f"{title}: peak memory of the {name}", measured, "1.5 times", large[name] <= 1.5 * small[name]


async def post_until(deadline, url, rows):
    """One connection's answers, as status, seconds and body. It speaks bare HTTP, to spare the cores."""
    address = urlsplit(url)
    reader, writer = await asyncio.open_connection(address.hostname, address.port)
    answers = []
    for row in cycle(rows):
        if (began := time.perf_counter()) > deadline:
            break
        writer.write(b"POST /v1/jobs?formats=none HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n" % len(row))
        writer.write(row)
        head = await reader.readuntil(b"\r\n\r\n")
        body = await reader.readexactly(int(re.search(rb"content-length: (\d+)", head)[1]))
        answers.append((int(head.split()[1]), time.perf_counter() - began, body))
    writer.close()
    return answers


def successful_jobs(client):
    path = "/v1/jobs?limit=1000"
    while path:
        page = client.get(path).json()
        yield from (job["id"] for job in page["jobs"] if job["status"] == "successful")
        path = page["next"]


def load(scale):
    duration = max(3, round(60 * scale))

    async def crowd(url):
        rows, deadline = requests(50), time.perf_counter() + duration
        return await asyncio.gather(*(post_until(deadline, url, rows) for _ in range(CONNECTIONS)))

    with service_with(2) as (service, client):
        began = time.perf_counter()
        answers = [answer for connection in asyncio.run(crowd(service.url)) for answer in connection]
        seconds = time.perf_counter() - began
        until(lambda: time.sleep(1) or 'earthwall_queue_depth{kind="job"} 0.0' in client.get("/metrics").text, 900)
        lost = {json.loads(body)["id"] for status, _, body in answers if status == 202} - set(successful_jobs(client))
    statuses = Counter(status for status, *_ in answers)
    errors = len(answers) - statuses[202] - statuses[429]
    slowest = quantiles([latency for _, latency, _ in answers], n=100)[98]
    measured = (
        f"{statuses[202] / seconds:,.0f} jobs accepted a second, 99% answered in {slowest * 1000:,.0f} ms; "
        f"{statuses[429]:,} answers of 429, {errors} other errors, {len(lost)} jobs lost"
    )
    yield f"{CONNECTIONS} connections for {duration} s", measured, "no error but 429, none lost", not (errors or lost)


BENCHMARKS = {each.__name__: each for each in (throughput, overhead, growth, load)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(BENCHMARKS)} (default: all)")
    parser.add_argument("--quick", action="store_true", help="a twentieth of the size, to see that it runs")
    args = parser.parse_args()
    if unknown := set(args.parts) - BENCHMARKS.keys():
        parser.error(f"there is no part {min(unknown)}")
    print("| work | measured | target | met |\n|---|---|---|---|")
    for name in args.parts or BENCHMARKS:
        for work, measured, target, met in BENCHMARKS[name](0.05 if args.quick else 1):
            print(f"| {work} | {measured} | {target} | {'yes' if met else 'no'} |", flush=True)


if __name__ == "__main__":
    main()
