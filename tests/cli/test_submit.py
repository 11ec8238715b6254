import csv
import json
import os
import pty
import re
import socket
import subprocess
import sys
import zipfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import httpx
import pytest

from earthwall_cli.serve import running_service
from tests.acceptance import request_of

OUTCOMES = ["pass", "review", "fail", "refused"]


@pytest.fixture
def submit(earthwall, service):
    return partial(earthwall, "submit", "--url", service.url)


def names_in(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def summary_in(folder):
    with Path(folder, "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def id_in(run):
    return re.search("[0-9a-f]{32}", run.err)[0]


def test_job_gives_what_design_does(submit, earthwall):
    run = submit("review.json", "--out=out")
    assert run.status == 3
    assert run.out.startswith(earthwall("design", "review.json", "--summary").out)
    assert names_in("out/review") == ["drawing.dxf", "model.ifc", "report.pdf", "result.json"]
    assert Path("out/review/result.json").read_text("utf-8") == earthwall("design", "review.json").out


@pytest.mark.parametrize(("count", "status"), [(1, 0), (2, 3), (3, 1), (4, 2)])
def test_exit_status_is_that_of_the_worst_file(submit, count, status):
    run = submit(*(f"{outcome}.json" for outcome in reversed(OUTCOMES[:count])))
    assert run.status == status
    assert all(outcome.upper() in run.out for outcome in OUTCOMES[:count])


def test_table_of_verdicts_says_why(submit):
    words = submit("review.json", "fail.json", "refused.json").words
    assert re.search("review: review - .*bearing.* fail: fail - sliding .* refused: refused - surcharge: ", words, re.I)


def test_request_that_cannot_be_calculated_is_refused(submit):
    Path("short.json").write_text(json.dumps(request_of("revetment/refused-no-balance")))
    run = submit("short.json", "--out=out")
    assert (run.status, run.out, names_in("out")) == (2, "", [])
    assert "earthwall: short: " in run.err


def test_files_of_one_name_get_a_folder_each(submit):
    Path("other").mkdir()
    Path("fail.json").rename("other/Pass.json")
    submit("pass.json", "other/Pass.json", "--out=out", "--formats=none")
    verdicts = {path.parent.name: json.loads(path.read_bytes())["verdict"] for path in Path("out").glob("*/*")}
    assert verdicts == {"pass": "pass", "Pass-2": "fail"}


@pytest.mark.parametrize(
    ("name", "form", "between"), [("walls.json", "[{}]", ","), ("walls.ndjson", "{}", "\n"), ("walls.json", "{}", "\n")]
)
def test_batch_is_told_by_its_content(submit, name, form, between):
    requests = (Path(f"{outcome}.json").read_text() for outcome in OUTCOMES)
    Path(name).write_text(form.format(between.join(requests)), "utf-16")
    run = submit(name, "--out=out")
    assert run.status == 2
    assert run.out.startswith("4 designs: 1 pass, 1 review, 1 fail, 1 refused.")
    assert "[3]: refused - surcharge: " in run.words
    assert names_in("out/walls") == ["results.ndjson", "summary.csv", "summary.xlsx"]
    assert [row["verdict"] for row in summary_in("out/walls")] == OUTCOMES


def test_table_takes_the_request_before_it_as_its_base(submit):
    Path("river.csv").write_text("name;surcharge\nСтена;7,5\n", "cp1251")
    run = submit("pass.json", "river.csv", "--encoding=cp1251", "--formats=dxf", "--out=out")
    assert (run.status, names_in("out")) == (0, ["river"])
    request = json.loads(Path("out/river/results.ndjson").read_bytes())["result"]["input"]
    assert (request["name"], request["surcharge"]) == ("Стена", 7.5)
    with zipfile.ZipFile("out/river/archive.zip") as archive:
        assert any(name.endswith("drawing.dxf") for name in archive.namelist())


def test_long_batch_shows_the_first_rows_that_do_not_pass(submit):
    Path("river.csv").write_text("name,surcharge\n" + "sound,5\n" * 30 + "over\u2028loaded,500\n" * 30, "utf-8")
    run = submit("pass.json", "river.csv")
    assert (run.status, run.out.count("FAIL")) == (1, 20)
    assert r"[30] over\u2028loaded" in run.out
    assert "sound" not in run.out


@pytest.mark.parametrize("files", [["fail.json"], ["fail.json", "river.csv"]], ids=["job", "batch"])
def test_work_is_picked_up_by_its_id(submit, files):
    Path("river.csv").write_text("name\nA\nB\n")
    first = submit(*files)
    again = submit("--resume", id_in(first), "--out=out")
    assert again.status == first.status == 1
    assert again.out.startswith(first.out)
    assert names_in(f"out/{id_in(first)}")


def test_cancelled_batch_is_no_pass(submit, service):
    form = {"base": Path("pass.json").read_bytes(), "table": b"name\n" + b"wall\n" * 2000}
    with httpx.Client(base_url=service.url, trust_env=False, timeout=120) as client:
        batch = client.post("/v1/batches?formats=pdf", files=form).json()
        client.post(f"/v1/batches/{batch['id']}/cancel").raise_for_status()
    run = submit("--resume", batch["id"])
    assert run.status == 4
    assert "cancelled" in run.out


def test_terminal_gets_a_progress_bar(earthwall, service):
    Path("river.csv").write_text("name\n" + "wall\n" * 30)
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "earthwall_cli", "submit", "pass.json", "river.csv", f"--url={service.url}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as run:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # how Linux says that the terminal has closed
            while piece := os.read(screen, 4096):
                shown += piece
        os.close(screen)
        assert run.stdout.read().startswith(b"30 designs: 30 pass")
    assert b"30/30" in shown


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ([], 2, "give either"),
        (["pass.json", "missing.json"], 2, "cannot read missing.json"),
        (["typo.csv", "pass.json"], 2, "name its base request first"),
        (["pass.json", "typo.csv"], 2, "Did you mean surcharge?"),
        (["--resume", "../sections"], 2, "is not an id"),
        (["--resume", "0" * 32], 4, "has no job or batch"),
        (["pass.json", "--url", "ftp://"], 2, "is not the URL of a service"),
    ],
)
def test_mistake_is_named_and_nothing_is_accepted(submit, words, status, cause):
    Path("typo.csv").write_text("name,surchage\nA,5\n")
    run = submit(*words)
    assert (run.status, run.out, len(run.err.splitlines())) == (status, "", 1)
    assert cause in run.err


def test_absent_service_is_no_verdict(earthwall):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        run = earthwall("submit", "pass.json", f"--url=127.0.0.1:{deaf.getsockname()[1]}")
    assert run.status == 4
    assert "earthwall serve" in run.err


def test_key_and_url_come_from_the_environment_or_the_options(earthwall, tmp_path, monkeypatch):
    key = "0123456789abcdef0123456789abcdef-key"
    with running_service(tmp_path / "data", workers=1, env={"EARTHWALL_API_KEYS": key}) as service:
        monkeypatch.setenv("EARTHWALL_URL", service.url)
        without = earthwall("submit", "pass.json")
        assert without.status == 4
        assert "EARTHWALL_API_KEY" in without.err
        assert earthwall("submit", "pass.json", "--api-key", key).status == 0
        monkeypatch.setenv("EARTHWALL_API_KEY", key)
        assert earthwall("submit", "pass.json").status == 0


def test_demo_saves_every_format_and_says_why_a_wall_needs_review(earthwall):
    command = [sys.executable, "-m", "earthwall_cli.demo", "pass.json", "review.json", "--out", "out"]
    printed = " ".join(subprocess.check_output(command, encoding="utf-8").split())
    assert re.search("PASS pass .* REVIEW review .* review: review - .*bearing", printed, re.I)
    files = ["diagrams.svg", "drawing.dxf", "model.ifc", "report.pdf", "result.json", "section.svg"]
    assert names_in("out/pass") == names_in("out/review") == files
