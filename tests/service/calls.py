"""What the service's tests send, and how they wait for it."""

import json
import time

import httpx

from tests.acceptance import request_of

PATIENCE = 120
WALL = request_of("braced/seed-tf")
WAIT = {"Prefer": "wait=60"}


def wall(name):
    return WALL | {"name": name}


def ndjson(requests):
    return "".join(json.dumps(request) + "\n" for request in requests)


def client_of(url, **options):
    return httpx.Client(base_url=url, trust_env=False, timeout=PATIENCE, **options)


def until(condition, seconds=PATIENCE):
    """The first true value that `condition` gives."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return value


def accepted(response):
    assert response.status_code == 202, response.text
    return response.json()


def submit_job(client, request=WALL, formats="none", **options):
    return accepted(client.post(f"/v1/jobs?formats={formats}", json=request, **options))


def submit_batch(client, requests, formats="none", **options):
    return accepted(client.post(f"/v1/batches?formats={formats}", content=ndjson(requests), **options))


def latest(client, submission, **options):
    return client.get(submission["links"]["self"], **options).json()


def ended(client, submission):
    return until(lambda: (now := latest(client, submission, headers=WAIT)).get("ended") and now)


def lines(client, path):
    return [json.loads(line) for line in client.get(path).raise_for_status().content.splitlines()]


def problem(response, status):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    document = response.json()
    assert document["status"] == status
    assert document["title"] and document["detail"]
    return document


def assert_each_row_once(client, batch, names):
    batch = ended(client, batch)
    assert (batch["status"], batch["done"], batch["refused"]) == ("successful", len(names), 0)
    assert batch["passed"] + batch["review"] + batch["failed"] == len(names)
    results = lines(client, batch["links"]["results"])
    assert [(line["index"], line["result"]["name"]) for line in results] == list(enumerate(names))
