import io
import json
import subprocess
import sys
from pathlib import Path

import msgspec
import pytest

from earthwall import design
from tests.acceptance import request_of

COMMAND = [sys.executable, "-m", "earthwall_cli"]


def changed(file, **changes):
    return json.dumps(json.loads(Path(file).read_text()) | changes, ensure_ascii=False)


@pytest.mark.parametrize(("verdict", "status"), [("pass", 0), ("fail", 1), ("review", 3)])
def test_result_is_printed_and_its_verdict_is_the_exit_status(earthwall, verdict, status):
    run = earthwall("design", f"{verdict}.json")
    assert (run.status, run.err) == (status, "")
    assert json.loads(run.out) == json.loads(msgspec.json.encode(design(Path(f"{verdict}.json").read_bytes())))
    assert json.loads(run.out)["verdict"] == verdict


def test_out_gets_the_result_and_its_files(earthwall):
    run = earthwall("design", "pass.json", "--out", "new/folder")
    assert run.status == 0
    assert run.out.startswith("PASS  Wall to pass")
    files = {path.name: path.read_bytes() for path in Path("new/folder").iterdir()}
    assert sorted(files) == ["drawing.dxf", "model.ifc", "report.pdf", "result.json"]
    assert json.loads(files["result.json"])["verdict"] == "pass"
    assert files["report.pdf"].startswith(b"%PDF")


def test_formats_and_ifc_schema_choose_the_files(earthwall):
    earthwall("design", "pass.json", "--out=a", "--formats=none")
    earthwall("design", "pass.json", "--out=b", "--formats=IFC", "--ifc-schema=ifc4x3")
    assert sorted(map(str, Path().glob("[ab]/*"))) == ["a/result.json", "b/model.ifc", "b/result.json"]
    assert b"IFC4X3" in Path("b/model.ifc").read_bytes()


def test_summary_starts_with_the_verdict_and_the_reasons_for_review(earthwall):
    request = request_of("safeguards/derived-seed-braced")
    Path("braced.json").write_text(json.dumps(request))
    result = design(request)
    run = earthwall("design", "braced.json", "--summary")
    assert (run.status, run.words.split()[0]) == (3, "REVIEW")
    assert max(run.words.index(reason.message) for reason in result.review) < run.words.index("check worst case")
    assert all(check.id in run.out for check in result.checks)
    first = result.cross_check.stages[0]
    assert f"{first.name} moment {first.hand_moment:.2f} {first.moment:.2f}" in run.words


def test_summary_names_the_check_that_fails(earthwall):
    words = earthwall("design", "fail.json", "--summary").words
    assert "Failed checks - sliding (unloaded): a demand of 3.00 against a limit of 1.71." in words


def test_names_stay_text(earthwall):
    name = "[red]:smile:[/] \x1b[2J \x9b2J \u202e 護岸"
    Path("wall.json").write_text(changed("pass.json", name=name), "utf-8")
    assert r"[red]:smile:[/] \x1b[2J \x9b2J \u202e 護岸" in earthwall("design", "wall.json", "--summary").out
    printed = earthwall("design", "wall.json").out
    assert json.loads(printed)["name"] == name
    assert not {"\x1b", "\x9b"} & set(printed)
    Path("wall.json").write_text(changed("pass.json", **{"\x1b[2J": 1}))
    assert "\x1b" not in earthwall("design", "wall.json").err


def test_request_may_be_piped_in_any_encoding(earthwall, monkeypatch):
    for encoding, option in ("utf-16", ()), ("cp1251", ("--encoding=cp1251",)):
        piped = io.BytesIO(changed("pass.json", name="Стена").encode(encoding))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(piped))
        assert json.loads(earthwall("design", "-", *option).out)["name"] == "Стена"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["refused.json", "--out=out"], "refused.json: surcharge: "),
        (["missing.json"], "cannot read missing.json"),
        (["."], "cannot read ."),
        (["cut.json"], "JSON"),
        (["array.json"], "it holds a batch"),
        (["pass.json", "--formats=pdf"], "needs --out"),
        (["pass.json", "--out=out", "--formats=dwg"], "dxf, ifc, pdf, svg"),
        ([], "FILE"),
    ],
)
def test_bad_input_is_refused_with_its_cause(earthwall, words, cause):
    Path("cut.json").write_text('{"type": ')
    Path("array.json").write_text(f"[{changed('pass.json')}]")
    run = earthwall("design", *words)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err
    assert not Path("out").exists()


def test_folder_that_cannot_be_written_is_no_verdict(earthwall):
    run = earthwall("design", "pass.json", "--out=fail.json/out", "--formats=none")
    assert run == (4, "", "earthwall: fail.json/out: Not a directory\n")


@pytest.mark.parametrize(("error", "status"), [(ZeroDivisionError, 4), (KeyboardInterrupt, 130)])
def test_fault_or_interruption_is_no_verdict(earthwall, monkeypatch, error, status):
    def broken(_):
        raise error

    monkeypatch.setattr("earthwall.design", broken)
    run = earthwall("design", "pass.json")
    assert (run.status, run.out) == (status, "")
    assert "Traceback" not in run.err


@pytest.mark.parametrize("option", [[], ["--summary"]])
def test_closed_pipe_ends_the_command_quietly(earthwall, option):
    with subprocess.Popen(
        [*COMMAND, "design", "pass.json", *option], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as run:
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 141)


def test_console_without_unicode_still_gets_a_summary(earthwall, monkeypatch):
    Path("wall.json").write_text(changed("pass.json", name="護岸"), "utf-8")
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert subprocess.check_output([*COMMAND, "design", "wall.json", "--summary"]).startswith(rb"PASS  \u8b77\u5cb8")
