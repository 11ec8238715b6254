"""Once the answer is 202, every design ends with exactly one outcome, whatever dies."""

import os
import signal

import httpx
import pytest

from tests.service.calls import (
    WALL,
    assert_each_row_once,
    ended,
    latest,
    lines,
    problem,
    submit_batch,
    submit_job,
    until,
    wall,
)
from tests.service.cluster import kill

SLOW = [f"slow {number}" for number in range(300)]


def held_job(cluster, client, gate):
    """A job that is running until the gate opens, and the process that has it."""
    job = submit_job(client, wall(f"held {gate}"))
    return job, until(lambda: cluster.starts(f"held {gate}"))[0][1]


def test_a_killed_pool_process_and_a_killed_worker_lose_nothing(cluster):
    worker = cluster.start_worker()
    client = cluster.start_api()
    job, process = held_job(cluster, client, "one")
    os.kill(process, signal.SIGKILL)
    cluster.open_gate("one")
    assert ended(client, job)["status"] == "successful"

    job, _ = held_job(cluster, client, "two")
    kill(worker)
    cluster.open_gate("two")
    cluster.start_worker()
    assert ended(client, job)["status"] == "successful"
    assert len(cluster.starts("held one")) == len(cluster.starts("held two")) == 2


def test_a_job_that_was_stored_but_never_published_gets_done(cluster):
    cluster.start_worker()
    key = {"Idempotency-Key": "once"}
    with pytest.raises(httpx.TransportError):
        submit_job(cluster.start_api(DIE_BEFORE_PUBLISHING="1"), headers=key)
    client = cluster.start_api()
    (job,) = client.get("/v1/jobs").json()["jobs"]
    assert ended(client, job)["status"] == "successful"
    assert submit_job(client, headers=key)["id"] == job["id"]
    assert len(cluster.starts()) == 1


@pytest.mark.parametrize("processes", [1, 2], ids=["every process busy", "one process free"])
def test_the_worker_outlives_a_killed_queue_server(cluster, processes):
    worker = cluster.start_worker(processes)
    client = cluster.start_api()
    job, _ = held_job(cluster, client, "go")
    kill(cluster.queue)
    cluster.open_gate("go")
    until(lambda: "put off" in cluster.log.read_text())
    assert problem(client.post("/v1/jobs", json=WALL), 503)
    assert (client.get("/readyz").status_code, client.get("/healthz").status_code) == (503, 200)
    assert "earthwall_queue_up 0.0" in client.get("/metrics").text

    cluster.start_queue()
    assert ended(client, submit_job(client))["status"] == ended(client, job)["status"] == "successful"
    assert len(client.get("/v1/jobs").json()["jobs"]) == 2
    assert worker.poll() is None


def test_everything_killed_at_once_in_mid_batch(cluster):
    cluster.start_worker()
    client = cluster.start_api()
    names = [*SLOW, "held go", *SLOW[:50]]
    batch = submit_batch(client, map(wall, names))
    until(lambda: latest(client, batch)["done"] > 50)
    for part in cluster.queue, cluster.worker, cluster.api:
        kill(part)
    cluster.open_gate("go")
    cluster.start_queue()
    cluster.start_worker()
    assert_each_row_once(cluster.start_api(), batch, names)


def test_a_stopped_worker_finishes_what_it_holds(cluster):
    worker = cluster.start_worker()
    client = cluster.start_api()
    job, _ = held_job(cluster, client, "go")
    worker.terminate()
    cluster.open_gate("go")
    assert worker.wait(60) == 0
    assert latest(client, job)["status"] == "successful"


def test_a_cancelled_job_stays_cancelled(cluster):
    cluster.start_worker(1)
    client = cluster.start_api()
    running, _ = held_job(cluster, client, "go")
    waiting = submit_job(client, wall("waiting"))
    assert latest(client, running, headers={"Prefer": "wait=1"})["status"] == "running"
    problem(client.get(running["links"]["result"]), 409)
    for job in running, waiting:
        assert client.delete(job["links"]["self"]).json()["status"] == "dismissed"
    cluster.open_gate("go")
    ended(client, submit_job(client))
    assert latest(client, running)["status"] == latest(client, waiting)["status"] == "dismissed"
    assert not cluster.starts("waiting")


def test_a_design_that_kills_its_worker_or_raises_fails_alone(cluster):
    cluster.start_worker()
    client = cluster.start_api()
    job = submit_job(client, wall("fatal"))
    batch = submit_batch(client, map(wall, ["a", "fatal", "broken", "b"]))
    assert "stopped its worker" in ended(client, job)["error"]["detail"]
    results = lines(client, ended(client, batch)["links"]["results"])
    assert [line.get("error", {}).get("status") for line in results] == [None, 500, 500, None]
    assert "planted" in cluster.log.read_text() and "planted" not in str(results)
    assert 'earthwall_failures_total{reason="worker_lost"} 2.0' in client.get("/metrics").text


def test_a_design_past_its_time_limit_fails_with_the_reason(cluster):
    cluster.start_worker(EARTHWALL_TIME_LIMIT_SECONDS="2")
    client = cluster.start_api()
    for job in [submit_job(client, wall(name)) for name in ("held forever", "stuck")]:
        job = ended(client, job)
        assert (job["status"], job["error"]["status"]) == ("failed", 504)
        assert "time limit" in job["error"]["detail"]
    assert ended(client, submit_job(client))["status"] == "successful"


def test_nothing_is_accepted_that_cannot_be_kept(cluster):
    cluster.start_worker()
    client = cluster.start_api()
    kept, _ = held_job(cluster, client, "go")

    def assert_refuses():
        for path in "/v1/jobs", "/v1/batches":
            response = client.post(path, json=WALL)
            problem(response, 503)
            assert response.headers["retry-after"]
        problem(client.get("/readyz"), 503)

    cluster.redis.config_set("maxmemory", 1)
    assert_refuses()
    cluster.redis.config_set("maxmemory", 0)

    kill(cluster.queue, signal.SIGSTOP)
    assert_refuses()
    kill(cluster.queue, signal.SIGCONT)

    away = cluster.files.rename(cluster.folder / "away")
    cluster.files.touch()  # a file where the folder should be
    assert_refuses()
    cluster.open_gate("go")
    until(lambda: "put off" in cluster.log.read_text())
    cluster.files.unlink()
    away.rename(cluster.files)

    assert [job["id"] for job in client.get("/v1/jobs").json()["jobs"]] == [kept["id"]]
    assert client.get("/v1/batches").json()["batches"] == []
    assert ended(client, kept)["status"] == "successful"
