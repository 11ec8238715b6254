import json

from tests.service.calls import WALL, ended, lines, ndjson, problem, submit_batch, submit_job, until, wall


def test_sizes_past_their_limits_are_refused(cluster):
    cluster.start_worker()
    client = cluster.start_api(
        EARTHWALL_MAX_REQUEST_BYTES="10000", EARTHWALL_MAX_BATCH_BYTES="100000", EARTHWALL_MAX_BATCH_ROWS="200"
    )
    large = wall("x" * 10_000)
    table = {"base": json.dumps(WALL).encode(), "table": b"name\n" + b"a\n" * 200}
    assert "10,000 bytes" in problem(client.post("/v1/jobs", json=large), 413)["detail"]
    assert "200 rows" in problem(client.post("/v1/batches", content="{}\n" * 201), 413)["detail"]
    assert "100,000 bytes" in problem(client.post("/v1/batches", content=ndjson([large] * 10)), 413)["detail"]
    assert "written out" in problem(client.post("/v1/batches", files=table), 413)["detail"]

    results = lines(client, ended(client, submit_batch(client, [large, WALL]))["links"]["results"])
    assert (results[0]["error"]["status"], results[1]["result"]["name"]) == (413, WALL["name"])


def test_a_full_queue_says_when_to_come_back(cluster):
    client = cluster.start_api(EARTHWALL_MAX_QUEUED_JOBS="2", EARTHWALL_MAX_QUEUED_ROWS="5")
    key = {"Idempotency-Key": "first"}
    waiting = [submit_job(client, headers=key), submit_job(client), submit_batch(client, [WALL] * 3)]
    for response in client.post("/v1/jobs", json=WALL), client.post("/v1/batches", json=[WALL] * 3):
        problem(response, 429)
        assert int(response.headers["retry-after"]) > 0
    assert submit_job(client, headers=key)["id"] == waiting[0]["id"]

    cluster.start_worker()
    assert [ended(client, each)["status"] for each in waiting] == ["successful"] * 3
    assert submit_job(client) and submit_batch(client, [WALL] * 3)


def test_what_has_ended_expires_with_its_files_and_what_waits_does_not(cluster):
    cluster.start_worker()
    client = cluster.start_api(EARTHWALL_RETENTION_SECONDS="1")
    held = submit_job(client, wall("held go"))
    for each in submit_job(client, headers={"Idempotency-Key": "k"}), submit_batch(client, [WALL] * 20):
        until(lambda each=each: client.get(each["links"]["self"]).status_code == 404)
    until(lambda: [path.name for path in cluster.files.iterdir() if path.is_dir()] == [held["id"]])
    assert [job["id"] for job in client.get("/v1/jobs").json()["jobs"]] == [held["id"]]
    assert [key for key in cluster.redis.keys("earthwall:*:*") if b":list:" not in key] == [
        f"earthwall:record:{held['id']}".encode()
    ]
