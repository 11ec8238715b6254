import json
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import get_args

import jsonschema
import pytest

import earthwall_export
from earthwall.examples import examples
from earthwall.members.catalogue import listing
from earthwall.schema.wall_types import Request
from earthwall_cli.command import FORMATS, grammar

TYPES = [request.__struct_config__.tag for request in get_args(Request)]


@pytest.mark.parametrize("wall_type", TYPES)
def test_example_passes_and_fits_the_schema(earthwall, wall_type):
    printed = earthwall("example", wall_type).out
    assert json.loads(printed)["type"] == wall_type
    jsonschema.validate(json.loads(printed), json.loads(earthwall("schema").out))
    Path("wall.json").write_text(printed, "utf-8")
    assert earthwall("design", "wall.json", "--summary").status == 0


def test_examples_are_listed_and_printed_by_name(earthwall):
    listed = earthwall("example").out
    for name, request in examples().items():
        assert name in listed
        assert json.loads(earthwall("example", name).out) == request


def test_unknown_type_is_refused_with_the_choices(earthwall):
    run = earthwall("example", "gabion")
    assert (run.status, run.out) == (2, "")
    assert all(wall_type in run.err for wall_type in TYPES)


def test_sections_lists_the_catalogue_and_marks_what_is_unverified(earthwall):
    words = earthwall("sections").words
    for shelf, entries in json.loads(earthwall("sections", "--json").out).items():
        assert len(entries) == len(getattr(listing(), shelf))
        assert all((entry["name"] if entry["verified"] else f"{entry['name']} ?") in words for entry in entries)


def test_sections_are_found_by_any_of_their_names(earthwall):
    found = json.loads(earthwall("sections", "yh350x350", "--json").out)
    assert [len(entries) for entries in found.values()] == [0, 1, 0, 0]
    assert earthwall("sections", "granite").status == 2


@pytest.mark.parametrize("command", ["", "design", "submit", "example", "sections", "schema"])
def test_examples_in_the_help_are_valid_commands(earthwall, command):
    run = earthwall(*command.split(), "--help")
    shown = re.findall(r"^  earthwall (.+?)(?:  .*| > .*)?$", run.out, re.MULTILINE)
    assert run.status == 0
    assert shown
    assert all(grammar().parse_args(shlex.split(words)).run for words in shown)


def test_formats_on_offer_are_the_exporters():
    assert set(FORMATS) == set(earthwall_export.FORMATS)


def test_help_loads_no_heavy_library():
    run = subprocess.run([sys.executable, "-X", "importtime", "-m", "earthwall_cli", "--help"], capture_output=True)
    loaded = set(re.findall(r"\| +(\w+)", run.stderr.decode()))
    assert "argparse" in loaded
    assert not loaded & {"numpy", "scipy", "msgspec", "rich", "httpx", "celery", "litestar"}
