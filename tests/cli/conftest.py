import json
from pathlib import Path
from typing import NamedTuple

import pytest

from earthwall_cli import main
from tests.acceptance import request_of


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def words(self):
        """What was printed, however it was wrapped."""
        return " ".join(self.out.split())


@pytest.fixture
def earthwall(capsys, tmp_path, monkeypatch):
    """Runs the command in a folder that holds a request for each outcome, such as `review.json`."""
    monkeypatch.chdir(tmp_path)
    for name in "EARTHWALL_URL", "EARTHWALL_API_KEY", "FORCE_COLOR":
        monkeypatch.delenv(name, raising=False)
    wall = request_of("concrete/seed-stability")
    for name, changes in {
        "pass": {},
        "review": {"safeguards": True},
        "fail": {"safety_factors": {"sliding": 3}},
        "refused": {"surcharge": -1},
    }.items():
        Path(f"{name}.json").write_text(json.dumps(wall | changes | {"name": f"Wall to {name}"}))

    def run(*words):
        try:
            status = main(list(map(str, words)))
        except SystemExit as ended:
            status = ended.code
        return Run(status, *capsys.readouterr())

    return run
