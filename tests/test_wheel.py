"""One wheel holds every package with its data, and works where the checkout cannot be seen."""

import json
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from pathlib import Path

import httpx
import pytest

from earthwall.schema.result import ENGINE
from earthwall_cli.serve import running_service

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
FILES = ["diagrams.svg", "drawing.dxf", "model.ifc", "report.pdf", "result.json", "section.svg"]


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    (built,) = folder.glob("*.whl")
    with zipfile.ZipFile(built) as archive:
        yield archive


@pytest.fixture(scope="module")
def python(wheel, tmp_path_factory):
    """A new environment with the wheel in it. It borrows this one's libraries, but not its editable install."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=True)
    (packages,) = folder.glob("lib/*/site-packages")
    wheel.extractall(packages)
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    return folder / "bin/python"


@pytest.fixture
def run(python, tmp_path, monkeypatch):
    """Runs the installed command in an empty folder, and returns what it prints."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)

    def run(*words):
        done = subprocess.run([python, "-m", "earthwall_cli", *words], capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    Path("wall.json").write_text(run("example", "concrete_wall"), "utf-8")
    return run


def test_wheel_holds_every_file_of_every_package(wheel):
    """A file that .gitignore happens to match would be left out without a word."""
    packages = [marker.parent for marker in ROOT.glob("*/earthwall*/py.typed")]
    assert {package.name for package in packages} == set(PROJECT["tool"]["importlinter"]["root_packages"])
    files = {path.relative_to(package.parent) for package in packages for path in package.rglob("*") if path.is_file()}
    assert {str(file) for file in files if "__pycache__" not in file.parts} <= set(wheel.namelist())
    assert all(name.startswith("earthwall") for name in wheel.namelist())


def test_wheel_installs_the_command_and_results_carry_its_version(wheel, run):
    assert b"earthwall = earthwall_cli:main" in wheel.read(f"earthwall-{ENGINE}.dist-info/entry_points.txt")
    assert run("--version") == f"earthwall {ENGINE}\n"


def test_design_works_from_the_wheel(run):
    assert json.loads(run("sections", "--json"))["sheet_piles"]
    run("design", "wall.json", "--out=out", "--formats=dxf,ifc,pdf,svg")
    assert sorted(path.name for path in Path("out").iterdir()) == FILES


def test_service_works_from_the_wheel(run, python, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(python))
    with running_service(tmp_path / "data", workers=1) as service:
        run("submit", "wall.json", f"--url={service.url}", "--out=out", "--formats=dxf,ifc,pdf,svg")
        with httpx.Client(base_url=service.url, trust_env=False, timeout=60) as client:
            assert [client.get(path).status_code for path in ("/", "/docs", "/openapi.json")] == [200] * 3
            assert set(client.get("/v1/examples").json()) == {path.stem for path in ROOT.glob("examples/*.json")}
    assert sorted(path.name for path in Path("out/wall").iterdir()) == FILES
