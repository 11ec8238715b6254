import json
from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import msgspec
import pytest

import earthwall
from tests import acceptance
from tests.service.calls import WAIT, WALL, accepted, ended, problem, submit_job, until, wall

SIGNATURES = {
    "drawing.dxf": b"SECTION",
    "model.ifc": b"ISO-10303-21",
    "report.pdf": b"%PDF",
    "section.svg": b"<svg",
    "diagrams.svg": b"<svg",
}


def test_a_job_gives_what_the_library_gives(client):
    response = client.post("/v1/jobs", json=WALL)
    job = ended(client, accepted(response))
    expected = json.loads(msgspec.json.encode(earthwall.design(WALL)))
    assert response.headers["location"] == job["links"]["self"] == f"/v1/jobs/{job['id']}"
    assert (job["status"], job["verdict"], job["error"]) == ("successful", expected["verdict"], None)
    assert client.get(job["links"]["result"]).json() == expected
    assert client.get(job["links"]["request"]).json() == WALL
    assert list(job["links"]["files"]) == ["drawing.dxf", "model.ifc"]


@pytest.mark.parametrize("name", [name for name in acceptance.CASES if "/seed-" in name or "/refused-" in name])
def test_acceptance_cases_pass_through_http(client, name):
    case = acceptance.load(name)
    response = client.post("/v1/jobs?formats=none", json=case["request"], headers=WAIT)
    if "refused" in case:
        error = response.json() if response.is_error else ended(client, response.json())["error"]
        assert error["status"] == 422
        assert case["refused"].lower() in json.dumps(error, ensure_ascii=False).lower()
    else:
        result = client.get(ended(client, accepted(response))["links"]["result"]).json()
        assert acceptance.differences(result, case["expect"]) == {}


def test_every_format_is_made(client):
    job = ended(client, submit_job(client, formats="SVG, pdf&formats=ifc,dxf&ifc_schema=ifc4x3"))
    assert job["formats"] == ["dxf", "ifc", "pdf", "svg"], job
    files = {name: client.get(path).raise_for_status() for name, path in job["links"]["files"].items()}
    assert {name for name, file in files.items() if SIGNATURES[name] in file.content[:200]} == set(SIGNATURES)
    assert b"FILE_SCHEMA(('IFC4X3" in files["model.ifc"].content
    assert files["report.pdf"].headers["content-type"] == "application/pdf"
    assert "sandbox" in files["section.svg"].headers["content-security-policy"]


def test_a_file_that_was_not_asked_for_is_not_found(client):
    job = ended(client, submit_job(client))
    assert "formats" in problem(client.get(f"/v1/jobs/{job['id']}/files/drawing.dxf"), 404)["detail"]


def test_prefer_wait_holds_the_answer_until_the_job_ends(client):
    assert submit_job(client, headers={"Prefer": "respond-async, wait=60"})["status"] == "successful"


@pytest.mark.parametrize(
    ("encoding", "parameter"), [("utf-8-sig", ""), ("utf-16", ""), ("cp932", ""), ("euc_jp", "&encoding=euc-jp")]
)
def test_a_request_reads_the_same_however_it_was_saved(client, encoding, parameter):
    body = json.dumps(wall("山留め壁の設計"), ensure_ascii=False).encode(encoding)
    assert accepted(client.post(f"/v1/jobs?formats=none{parameter}", content=body))["name"] == "山留め壁の設計"


@pytest.mark.parametrize(
    ("body", "status", "pointer"),
    [
        ("", 400, ""),
        ('{"type": ', 400, ""),
        ("[]", 422, ""),
        (json.dumps(WALL | {"excavation_level": "deep"}), 422, "/excavation_level"),
        (json.dumps(WALL | {"units": "metric"}), 422, "/units"),
        (json.dumps(wall("x" * 2**20)), 413, ""),
    ],
    ids=["empty", "cut short", "array", "text for a number", "unknown units", "too large"],
)
def test_a_bad_request_is_refused_with_its_field(client, body, status, pointer):
    assert problem(client.post("/v1/jobs", content=body), status)["errors"][0]["pointer"] == pointer


def test_deep_nesting_is_refused(client):
    body = json.dumps(WALL)[:-1] + ', "layout": ' + "[" * 40_000 + "]" * 40_000 + "}"
    assert client.post("/v1/jobs", content=body).status_code in (400, 422)


def test_a_body_of_unannounced_length_is_cut_off_at_the_limit(client):
    assert "1,048,576" in problem(client.post("/v1/jobs", content=iter([b" " * 2**16] * 32)), 413)["detail"]


@pytest.mark.parametrize(
    ("query", "word"), [("formats=dwg", "pdf"), ("format=pdf", "formats"), ("ifc_schema=IFC2X3", "IFC4X3")]
)
def test_a_bad_parameter_is_refused_with_what_would_do(client, query, word):
    assert word in problem(client.post(f"/v1/jobs?{query}", json=WALL), 422)["detail"]


def test_a_request_that_cannot_be_calculated_fails_with_a_problem(client):
    job = ended(client, submit_job(client, acceptance.request_of("braced/refused-no-balance")))
    assert (job["status"], job["verdict"], job["error"]["status"]) == ("failed", None, 422)
    assert problem(client.get(job["links"]["result"]), 409)["errors"] == job["error"]["errors"]


def test_an_idempotency_key_gives_one_job(client):
    key = {"Idempotency-Key": str(uuid4())}
    with ThreadPoolExecutor(8) as threads:
        ids = set(threads.map(lambda _: submit_job(client, headers=key)["id"], range(8)))
    assert ids == {submit_job(client, dict(reversed(WALL.items())), headers=key)["id"]}
    problem(client.post("/v1/jobs?formats=none", json=wall("another"), headers=key), 422)
    problem(client.post("/v1/jobs?formats=dxf", json=WALL, headers=key), 422)
    problem(client.post("/v1/batches", json=[WALL], headers=key), 422)


def test_jobs_are_listed_newest_first_in_pages(client):
    ids = [submit_job(client)["id"] for _ in range(4)]
    first = client.get("/v1/jobs?limit=2").json()
    second = client.get(first["next"]).json()
    assert [job["id"] for job in first["jobs"] + second["jobs"]] == ids[::-1]


def test_removing_a_job_deletes_its_files(client, service):
    job = ended(client, submit_job(client))
    folder = service.data / "files" / job["id"]
    assert folder.is_dir()
    assert client.delete(job["links"]["self"]).status_code == 204
    problem(client.get(job["links"]["self"]), 404)
    until(lambda: not folder.exists())


@pytest.mark.parametrize("path", ["/v1/jobs/nothing", f"/v1/jobs/{'0' * 32}/result", "/v1/batches/x/results", "/v2"])
def test_what_does_not_exist_is_a_problem_document(client, path):
    problem(client.get(path), 404)


def test_a_wrong_method_is_told_the_right_ones(client):
    response = client.put("/v1/jobs")
    problem(response, 405)
    assert "POST" in response.headers["allow"]
