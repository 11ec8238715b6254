import re
import subprocess
import sys

from jsonschema import Draft202012Validator
from openapi_spec_validator import OpenAPIV31SpecValidator
from prometheus_client.parser import text_string_to_metric_families

from earthwall.examples import examples
from tests.service.calls import ended, lines, submit_batch, submit_job
from tests.service.cluster import environment

CONFORMING = ("status_code", "content_type", "response_headers", "response_schema")
CHECKS = ",".join(["not_a_server_error", *(f"{part}_conformance" for part in CONFORMING)])


def test_the_document_is_valid_and_explains_every_field(client):
    document = client.get("/openapi.json").json()
    OpenAPIV31SpecValidator(document).validate()
    schemas = document["components"]["schemas"]
    fields = {
        f"{name}.{key}": field
        for name, schema in schemas.items()
        for key, field in schema.get("properties", {}).items()
    }
    assert [name for name, field in fields.items() if not field.get("description")] == []
    assert "kN/m³" in fields["Layer.unit_weight"]["description"]
    assert schemas["Request"]["discriminator"]["propertyName"] == "type"


def test_every_answer_to_generated_requests_fits_the_document(cluster):
    cluster.start_worker(1)
    client = cluster.start_api()
    run = [sys.executable, "-m", "schemathesis.cli", "run", str(client.base_url.join("/openapi.json"))]
    options = [f"--checks={CHECKS}", "--max-examples=10", "--generation-deterministic", "--request-timeout=90"]
    options += ["--phases=examples,fuzzing,stateful", "--suppress-health-check=all"]
    done = subprocess.run(run + options, cwd=cluster.folder, env=environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-8000:] + done.stderr


def test_real_results_fit_the_document(client):
    document = client.get("/openapi.json").json()
    batch = ended(client, submit_batch(client, [*examples().values(), {}]))
    assert batch["refused"] == 1
    validator = Draft202012Validator({"$ref": "#/components/schemas/ResultLine", "components": document["components"]})
    assert [line["index"] for line in lines(client, batch["links"]["results"]) if not validator.is_valid(line)] == []


def test_the_docs_page_loads_nothing_from_elsewhere(client):
    page = client.get("/docs").text
    assets = re.findall(r'(?:src|href)="(/[^"]+)"', page)
    assert "//" not in page
    assert [client.get(asset).status_code for asset in assets] == [200, 200]


def test_the_catalogue_and_the_examples_are_served(client):
    assert "FSP-4" in client.get("/v1/sections").text
    assert client.get("/v1/examples").json() == examples()


def test_metrics_count_work_and_name_routes_not_jobs(client):
    def samples():
        families = text_string_to_metric_families(client.get("/metrics").text)
        return {(each.name, *each.labels.values()): each.value for family in families for each in family.samples}

    before = samples()
    job = ended(client, submit_job(client))
    after = samples()
    for series in ("earthwall_ended_total", "job", "successful"), ("earthwall_task_work_duration_seconds_count", "job"):
        assert after[series] > before[series]
    assert ("earthwall_queue_depth", "job") in after
    assert after["earthwall_http_request_duration_seconds_count", "GET", "/v1/jobs/{id}", "200"] >= 1
    assert job["id"] not in str(after)
