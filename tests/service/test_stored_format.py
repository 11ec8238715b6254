"""`format-1` is a data folder as the first release left it, with work still waiting. It must never be made anew."""

import io
import shutil
import zipfile
from pathlib import Path

from earthwall_cli.serve import running_service
from tests.service.calls import client_of, ended, lines, submit_job

STORED = Path(__file__).with_name("format-1")
SETTINGS = {"EARTHWALL_API_KEYS": "format-1", "EARTHWALL_RETENTION_SECONDS": "0"}


def test_a_data_folder_of_format_1_opens_and_its_work_goes_on(tmp_path):
    with (
        running_service(shutil.copytree(STORED, tmp_path / "data"), workers=1, env=SETTINGS) as service,
        client_of(service.url, headers={"X-API-Key": "format-1"}) as client,
    ):
        jobs = {job["name"]: ended(client, job) for job in client.get("/v1/jobs").json()["jobs"]}
        statuses = {name: job["status"] for name, job in jobs.items()}
        assert statuses == {"finished": "successful", "refused": "failed", "waiting": "successful"}
        assert jobs["refused"]["error"]["errors"][0]["pointer"] == "/ground/layers"

        links, files = jobs["finished"]["links"], STORED / "files" / jobs["finished"]["id"]
        assert client.get(links["result"]).content == (files / "result.json").read_bytes()
        assert client.get(links["files"]["section.svg"]).content == (files / "files/0.section.svg").read_bytes()
        again = submit_job(client, client.get(links["request"]).json(), "svg", headers={"Idempotency-Key": "kept"})
        assert again == jobs["finished"]

        waiting, finished = (ended(client, batch)["links"] for batch in client.get("/v1/batches").json()["batches"])
        names = [line.get("result", {}).get("name") for line in lines(client, waiting["results"])]
        assert names == ["row 0", None, "row 2"]
        archive = zipfile.ZipFile(io.BytesIO(client.get(finished["archive"]).content))
        assert archive.namelist() == ["summary.csv", "000000/result.json", "000001/error.json"]
        assert b"row 0,concrete_wall" in archive.read("summary.csv")
