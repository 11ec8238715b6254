import json
import subprocess
import sys

import pytest

from earthwall_cli.serve.listener import listen
from earthwall_jobs.settings import BadSetting, Settings, misspelt
from tests.service.calls import WALL, ended, problem, submit_batch, submit_job
from tests.service.cluster import environment

NORTH, SOUTH = "north-4f1c9a", "south-77d2e0"


def test_a_key_sees_only_its_own_work_and_is_never_written_down(cluster):
    cluster.env |= {"EARTHWALL_API_KEYS": f"{NORTH}, {SOUTH}", "EARTHWALL_LOG_LEVEL": "debug"}
    cluster.start_worker()
    client = cluster.start_api()
    for headers in {}, {"X-API-Key": NORTH[:-1]}, {"Authorization": f"Basic {NORTH}"}:
        response = client.post("/v1/jobs", json=WALL, headers=headers)
        problem(response, 401)
        assert response.headers["www-authenticate"] == "Bearer"
    for path in "/healthz", "/readyz", "/metrics", "/openapi.json", "/docs", "/v1/sections", "/v1/examples":
        assert client.get(path).status_code == 200

    client.headers = {"Authorization": f"Bearer {NORTH}", "Idempotency-Key": "shared"}
    job = ended(client, submit_job(client))
    batch = ended(client, submit_batch(client, [WALL], headers={"Idempotency-Key": "other"}))

    client.headers = {"X-API-Key": SOUTH, "Idempotency-Key": "shared"}
    for path in job["links"]["self"], job["links"]["request"], job["links"]["result"], *batch["links"].values():
        problem(client.get(path), 404)
    problem(client.delete(job["links"]["self"]), 404)
    problem(client.post(f"{batch['links']['self']}/cancel"), 404)
    assert client.get("/v1/jobs").json()["jobs"] == client.get("/v1/batches").json()["batches"] == []
    assert submit_job(client)["id"] != job["id"]

    entries = [json.loads(line) for line in cluster.log.read_text().splitlines()]
    assert "job accepted" in [entry["message"] for entry in entries if entry.get("job") == job["id"]]
    written = b"".join(path.read_bytes() for path in cluster.folder.rglob("*") if path.is_file())
    assert NORTH[:-1].encode() not in written and SOUTH.encode() not in written


def test_without_keys_only_this_machines_names_are_answered(client):
    assert "--open" in problem(client.get("/v1/jobs", headers={"Host": "walls.example"}), 403)["detail"]
    for host in "localhost:8000", "[::1]:8000", "127.0.0.1":
        assert client.get("/v1/jobs", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize("host", ["0.0.0.0", "::", ""])
def test_without_keys_no_other_address_is_bound(host):
    with pytest.raises(BadSetting, match="EARTHWALL_API_KEYS"):
        listen(Settings(), host, 0)


@pytest.mark.parametrize("settings", [Settings(open=True), Settings(api_keys=NORTH)])
def test_keys_or_leave_to_be_open_allow_any_address(monkeypatch, settings):
    monkeypatch.setattr("socket.create_server", lambda address, **_: address)
    assert listen(settings, "0.0.0.0", 8000) == ("0.0.0.0", 8000)


@pytest.mark.parametrize(
    ("command", "settings", "named"),
    [
        ("api", {}, "EARTHWALL_REDIS_URL"),
        ("worker", {"EARTHWALL_REDIS_URL": "unix:///nowhere"}, "EARTHWALL_STORE_URL"),
        ("serve", {"EARTHWALL_RETENTION_SECONDS": "a week"}, "EARTHWALL_RETENTION_SECONDS"),
    ],
)
def test_a_bad_setting_is_named(tmp_path, command, settings, named):
    run = [sys.executable, "-m", "earthwall_cli", command]
    done = subprocess.run(run, env=environment(**settings), cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert (done.returncode, named in done.stderr, "Traceback" in done.stderr) == (2, True, False)


def test_a_misspelt_setting_is_noticed():
    given = {"EARTHWALL_APIKEYS": "k", "EARTHWALL_API_KEY": "the client's", "EARTHWALL_OPEN": "1"}
    assert misspelt(given) == {"EARTHWALL_APIKEYS": "EARTHWALL_API_KEYS"}
