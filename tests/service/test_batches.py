import csv
import io
import json
import zipfile
from uuid import uuid4

import openpyxl
import pytest

from tests.acceptance import request_of
from tests.service.calls import (
    WALL,
    accepted,
    assert_each_row_once,
    ended,
    latest,
    lines,
    ndjson,
    problem,
    submit_batch,
    submit_job,
    until,
    wall,
)

NAMES = [f"section {number}" for number in range(300)]
BASE = ("base.json", json.dumps(WALL))


def test_an_array_comes_back_in_input_order(client):
    response = client.post("/v1/batches", json=[wall(name) for name in NAMES])
    batch = accepted(response)
    assert (response.headers["location"], batch["total"], batch["formats"]) == (batch["links"]["self"], 300, [])
    assert_each_row_once(client, batch, NAMES)
    assert client.get("/v1/batches?limit=1").json()["batches"][0]["id"] == batch["id"]
    problem(client.get(f"/v1/jobs/{batch['id']}"), 404)


def test_any_span_of_rows_can_be_fetched(client):
    links = ended(client, submit_batch(client, map(wall, NAMES)))["links"]
    for start, limit in (0, 1), (7, 2), (8, 8), (13, 200), (299, 5), (300, 1):
        for path in links["results"], links["summary_ndjson"]:
            found = lines(client, f"{path}?start={start}&limit={limit}")
            assert [line["index"] for line in found] == list(range(300))[start : start + limit]


def test_a_bad_row_is_reported_and_the_others_go_on(client):
    uncalculable = request_of("braced/refused-no-balance")
    body = ndjson([WALL]) + "{oops\n" + ndjson([WALL | {"units": 7}, uncalculable, WALL])
    batch = ended(client, accepted(client.post("/v1/batches", content=body)))
    assert (batch["status"], batch["done"], batch["refused"]) == ("successful", 5, 3)
    results = lines(client, batch["links"]["results"])
    assert [line.get("error", {}).get("status") for line in results] == [None, 400, 422, 422, None]
    assert "line 2" in results[1]["error"]["detail"]
    assert results[2]["error"]["errors"][0]["pointer"] == "/units"


def workbook_of(rows):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        workbook.active.append(row)
    workbook.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("table", "query"),
    [
        ("name,wall.length\n護岸,12.5\n右岸,13\n".encode(), ""),
        ("name;wall.length\r\n護岸;12,5\r\n右岸;13\r\n".encode("cp932"), "?encoding=shift_jis"),
        (workbook_of([["name", "wall.length"], ["護岸", 12.5], ["右岸", 13]]), ""),
    ],
    ids=["CSV", "CSV in a code page", "XLSX"],
)
def test_a_table_changes_a_base_request(client, table, query):
    batch = accepted(client.post(f"/v1/batches{query}", files={"base": BASE, "table": ("表", table)}))
    results = [line["result"] for line in lines(client, ended(client, batch)["links"]["results"])]
    assert [(result["name"], result["wall"]["length"]) for result in results] == [("護岸", 12.5), ("右岸", 13)]


@pytest.mark.parametrize(
    ("upload", "status", "word"),
    [
        ({"content": ""}, 422, "no designs"),
        ({"content": json.dumps([WALL])[:-1]}, 400, "cut short"),
        ({"content": "name,wall.length\na,12\n"}, 400, "JSON array"),
        ({"content": "[]", "headers": {"Content-Encoding": "gzip"}}, 415, "compressed"),
        ({"content": "--x\r\n", "headers": {"Content-Type": "multipart/form-data; boundary=x"}}, 400, "multipart"),
        ({"files": {"base": BASE}}, 422, "`table`"),
        ({"files": {"base": BASE, "sheet": b"name\na\n"}}, 422, "sheet"),
        ({"files": {"base": BASE, "table": b"name,wall.lenght\na,12\n"}}, 422, "wall.length"),
    ],
)
def test_a_fault_of_the_whole_upload_is_refused(client, upload, status, word):
    assert word in problem(client.post("/v1/batches", **upload), status)["detail"]


def test_summaries_keep_a_formula_as_text(client):
    links = ended(client, submit_batch(client, [wall("=1+1"), {}]))["links"]
    rows = list(csv.DictReader(io.StringIO(client.get(links["summary_csv"]).content.decode("utf-8-sig"))))
    assert [(row["index"], row["name"]) for row in rows] == [("0", "'=1+1"), ("1", "")]
    assert rows[1]["verdict"] == "refused"
    sheet = openpyxl.load_workbook(io.BytesIO(client.get(links["summary_xlsx"]).content)).active
    assert (sheet.max_row, sheet["B2"].value, sheet["B2"].data_type) == (3, "=1+1", "s")


def test_the_archive_holds_every_file(client):
    batch = ended(client, submit_batch(client, [wall("a"), {}, wall("b")], formats="dxf"))
    archive = zipfile.ZipFile(io.BytesIO(client.get(batch["links"]["archive"]).content))
    assert archive.testzip() is None
    assert archive.namelist() == [
        "summary.csv",
        "000000/result.json",
        "000000/drawing.dxf",
        "000001/error.json",
        "000002/result.json",
        "000002/drawing.dxf",
    ]
    assert json.loads(archive.read("000002/result.json"))["name"] == "b"


def test_an_idempotency_key_gives_one_batch(client):
    key = {"Idempotency-Key": str(uuid4())}
    assert submit_batch(client, [WALL], headers=key)["id"] == submit_batch(client, [WALL], headers=key)["id"]
    problem(client.post("/v1/batches", content=ndjson([WALL, WALL]), headers=key), 422)


def test_cancelling_a_batch_that_has_ended_keeps_it(client):
    batch = ended(client, submit_batch(client, [WALL]))
    assert client.post(f"{batch['links']['self']}/cancel").json() == batch
    assert client.delete(batch["links"]["self"]).status_code == 204
    problem(client.get(batch["links"]["results"]), 404)


def test_a_long_batch_lets_other_work_through_and_can_be_cancelled(cluster):
    cluster.start_worker(1)
    client = cluster.start_api()
    first, second = (submit_batch(client, [wall(f"slow {name}")] * 10_000) for name in "ab")
    until(lambda: latest(client, first)["done"] > 30 and latest(client, second)["done"] > 30)
    problem(client.get(first["links"]["archive"]), 409)

    job = submit_job(client)
    before = len(cluster.starts())
    assert ended(client, job)["status"] == "successful"
    place = [name for name, _ in cluster.starts()].index(WALL["name"])
    assert place - before <= 50, "at most two chunks of half a second may go before the job"

    cancelled = client.post(f"{first['links']['self']}/cancel").json()
    assert cancelled["status"] == client.delete(second["links"]["self"]).json()["status"] == "dismissed"
    ended(client, submit_job(client))
    assert len(lines(client, first["links"]["results"])) == cancelled["done"] == latest(client, first)["done"]
    assert client.get(first["links"]["summary_csv"]).text.count("\n") == cancelled["done"] + 1
    assert 'earthwall_queue_depth{kind="batch"} 0.0' in client.get("/metrics").text


def test_results_of_a_running_batch_stop_at_the_first_gap(cluster):
    cluster.start_worker(2)
    client = cluster.start_api()
    names = ["a"] * 8 + ["held go"] + ["b"] * 40
    batch = submit_batch(client, map(wall, names))
    until(lambda: latest(client, batch)["done"] == 41)
    assert [line["index"] for line in lines(client, batch["links"]["results"])] == list(range(8))
    cluster.open_gate("go")
    assert_each_row_once(client, batch, names)
