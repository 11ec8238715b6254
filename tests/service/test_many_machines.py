import io
import os
import sys
import zipfile

import httpx

from tests.service.calls import (
    WALL,
    assert_each_row_once,
    client_of,
    ended,
    problem,
    submit_batch,
    submit_job,
    until,
    wall,
)
from tests.service.cluster import free_port, kill


def start_s3(cluster):
    """A mock on loopback, with dummy credentials so that the client looks nowhere else for any."""
    port = free_port()
    server = cluster.start([sys.executable, "-m", "moto.server", "-H", "127.0.0.1", "-p", str(port)])
    s3 = cluster.enter_context(client_of(f"http://127.0.0.1:{port}"))
    cluster.env |= {
        "EARTHWALL_STORE_URL": "s3://walls/site",
        "EARTHWALL_S3_ENDPOINT": f"http://127.0.0.1:{port}",
        "AWS_ACCESS_KEY_ID": "dummy",
        "AWS_SECRET_ACCESS_KEY": "dummy",
        "AWS_REGION": "us-east-1",
    }

    def make_bucket():
        try:
            return s3.put("/walls").is_success
        except httpx.TransportError:
            return False

    until(make_bucket)
    return server, s3


def test_two_apis_and_two_workers_share_a_queue_and_a_bucket(cluster):
    server, s3 = start_s3(cluster)
    workers = {cluster.start_worker(1).pid for _ in range(2)}
    one, other = cluster.start_api(), cluster.start_api()

    held = [submit_job(api, wall("held go")) for api in (one, other)]
    until(lambda: {os.getpgid(pid) for _, pid in cluster.starts()} == workers)
    cluster.open_gate("go")
    assert [ended(one, job)["status"] for job in held] == ["successful"] * 2

    key = {"Idempotency-Key": "either"}
    job = submit_job(one, formats="dxf", headers=key)
    assert submit_job(other, formats="dxf", headers=key)["id"] == job["id"]
    assert b"SECTION" in other.get(ended(other, job)["links"]["files"]["drawing.dxf"]).content

    names = [f"{number:0190}" for number in range(5000)]  # large enough to be uploaded in parts
    batch = submit_batch(one, [wall(name) for name in names[:100]] + [{"name": name * 10} for name in names])
    assert ended(other, batch)["refused"] == 5000
    assert len(zipfile.ZipFile(io.BytesIO(other.get(batch["links"]["archive"]).content)).namelist()) == 5101
    assert_each_row_once(one, submit_batch(other, map(wall, names[:100])), names[:100])

    assert f"site/{batch['id']}/" in s3.get("/walls").text
    assert other.delete(batch["links"]["self"]).status_code == 204
    until(lambda: batch["id"] not in s3.get("/walls").text)
    assert not cluster.files.exists()

    kill(server)
    problem(one.post("/v1/jobs", json=WALL), 503)
    problem(one.get(job["links"]["result"]), 503)
