"""The container files, checked without a container runtime: by linters, and against the command that they run."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import httpx
import pytest
import yaml

from earthwall_cli.command import grammar
from earthwall_jobs.settings import Settings, read_settings, variable

ROOT = Path(__file__).parents[2]
KUBERNETES = ROOT / "deploy/kubernetes"
COMPOSE = yaml.safe_load((ROOT / "compose.yaml").read_text())
KUSTOMIZATION = yaml.safe_load((KUBERNETES / "kustomization.yaml").read_text())
MANIFESTS = [KUBERNETES / name for name in KUSTOMIZATION["resources"]]
OBJECTS = {
    (each["kind"], each["metadata"]["name"]): each
    for path in MANIFESTS
    for each in yaml.safe_load_all(path.read_text())
}
PODS = {name: each["spec"]["template"] for (_, name), each in OBJECTS.items() if "template" in each.get("spec", ())}


def container(part):
    (only,) = PODS[f"earthwall-{part}"]["spec"]["containers"]
    return only


@pytest.mark.parametrize(
    "command",
    [
        ["hadolint", "deploy/Dockerfile"],
        ["check-jsonschema", "--builtin-schema", "vendor.compose-spec", "compose.yaml"],
        ["kubernetes-validate", "--strict", *map(str, MANIFESTS)],
    ],
    ids=lambda command: command[0],
)
def test_linter_finds_nothing(command):
    tool = Path(sys.executable).with_name(command[0])
    run = subprocess.run([tool, *command[1:]], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    assert "WARN" not in run.stdout


def test_image_gets_every_source_of_the_wheel_and_runs_without_root():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    sources = {path.split("/")[0] for path in [*wheel["packages"], *wheel.get("force-include", ())]}
    admitted = set(re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE))
    assert admitted >= {*sources, "pyproject.toml", "constraints.txt", project["project"]["readme"]}
    assert int(re.findall(r"^USER (\d+)$", (ROOT / "deploy/Dockerfile").read_text(), re.MULTILINE)[-1]) > 0
    assert KUSTOMIZATION["images"][0]["newTag"] == project["project"]["version"]


def test_compose_refers_only_to_what_it_defines():
    for service in COMPOSE["services"].values():
        assert set(service.get("depends_on", ())) <= set(COMPOSE["services"])
        assert {mount.split(":")[0] for mount in service["volumes"] if ":" in mount} <= set(COMPOSE["volumes"])
        assert service["healthcheck"]["test"]


def test_kubernetes_objects_refer_only_to_each_other():
    assert set(MANIFESTS) == set(KUBERNETES.glob("*.yaml")) - {KUBERNETES / "kustomization.yaml"}
    for name, pod in PODS.items():
        (each,) = pod["spec"]["containers"]
        assert pod["spec"]["securityContext"]["runAsNonRoot"]
        assert each["livenessProbe"]
        if service := OBJECTS.get(("Service", name)):
            assert service["spec"]["selector"] == pod["metadata"]["labels"]
            assert service["spec"]["ports"][0]["targetPort"] == each["ports"][0]["name"]


@pytest.mark.parametrize("part", ["api", "worker"])
def test_arguments_and_settings_are_those_of_the_command(part):
    in_kubernetes = OBJECTS["ConfigMap", "earthwall"]["data"] | {
        each["name"]: each.get("value", "") for each in container(part)["env"]
    }
    in_compose = COMPOSE["services"][part]
    for words, environment in (
        (in_compose["command"], in_compose["environment"]),
        (container(part)["args"], in_kubernetes),
    ):
        assert words[0] == part
        grammar().parse_args(words)
        assert {name for name in environment if "EARTHWALL" in name} <= set(map(variable, Settings.__struct_fields__))
        settings = read_settings(environment)
        assert settings.redis_url
        assert settings.store_url


def test_a_stopped_worker_has_time_to_finish_its_design():
    limit = Settings().time_limit_seconds
    assert int(COMPOSE["services"]["worker"]["stop_grace_period"].removesuffix("s")) > limit
    assert PODS["earthwall-worker"]["spec"]["terminationGracePeriodSeconds"] > limit


def test_the_api_passes_its_probes(service):
    for probe in "startupProbe", "livenessProbe", "readinessProbe":
        assert httpx.get(service.url + container("api")[probe]["httpGet"]["path"], trust_env=False).status_code == 200
    script = COMPOSE["services"]["api"]["healthcheck"]["test"][-1]
    assert "http://127.0.0.1:8000" in script
    subprocess.run([sys.executable, "-c", script.replace("http://127.0.0.1:8000", service.url)], check=True)


def test_the_workers_probe_wants_a_fresh_heartbeat(tmp_path):
    script = COMPOSE["services"]["worker"]["healthcheck"]["test"][-1]
    assert container("worker")["livenessProbe"]["exec"]["command"][-1] == script
    heartbeat = tmp_path / "heartbeat"

    def healthy():
        return subprocess.run(script.replace("/tmp/heartbeat", str(heartbeat)), shell=True).returncode == 0

    assert not healthy()
    heartbeat.touch()
    assert healthy()
    os.utime(heartbeat, (0, 0))
    assert not healthy()
