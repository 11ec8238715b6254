"""The README and the manual are true: what they show runs against the real service, and their links lead somewhere.

A fenced block is treated by its language:

- `sh` is run by bash, in order, in a scratch folder for its page that starts with a copy of `examples/`;
- `python` is run afterwards in the same folder, a page's blocks as one script;
- `json` must parse, and is designed if it is a whole request;
- any other is not run. Use `bash`, `py` and `jsonc` for what cannot be.

A block whose fence says `title="NAME"` is also saved as that file.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

import earthwall

ROOT = Path(__file__).parents[1]
PAGES = ["README.md", *sorted(str(page.relative_to(ROOT)) for page in ROOT.glob("docs/**/*.md"))]
SHOWN_SERVICE = re.compile(r"(http://)?(127\.0\.0\.1|localhost):8000")
# The verdicts `fail` and `review` are no fault of the manual.
PRELUDE = """
set -e -o pipefail
earthwall() { command earthwall "$@" || { local status=$?; [ $status = 1 ] || [ $status = 3 ] || return $status; }; }
"""


def tokens(page):
    return MarkdownIt("commonmark").enable("table").parse((ROOT / page).read_text("utf-8"))


def blocks(page, language):
    return [token.content for token in tokens(page) if token.type == "fence" and token.info.split()[:1] == [language]]


def shell_script(page):
    steps = [PRELUDE]
    for token in tokens(page):
        if token.type == "fence" and (title := re.search(r'title="(.+?)"', token.info)):
            steps.append(f"printf %s {shlex.quote(token.content)} > {shlex.quote(title[1])}")
        elif token.type == "fence" and token.info.strip() == "sh":
            steps.append(token.content)
    return "\n".join(steps)


def links(page):
    parts = [part for token in tokens(page) for part in (token, *(token.children or ()))]
    in_html = (re.findall(r'(?:href|src)="(.+?)"', part.content) for part in parts if part.type.startswith("html"))
    in_markdown = [part.attrs[name] for part in parts for name in ("href", "src") if name in part.attrs]
    return sum(in_html, in_markdown)


def anchors(page):
    """As GitHub derives them from the headings."""
    headings = (text for opening, text in pairwise(tokens(page)) if opening.type == "heading_open")
    words = ("".join(part.content for part in heading.children) for heading in headings)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in words}


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh") or blocks(page, "python")])
def test_commands_run(page, service, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("EARTHWALL_")} | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "EARTHWALL_URL": service.url,
        "no_proxy": "*",
    }
    for program, script in ("bash", shell_script(page)), (sys.executable, "\n".join(blocks(page, "python"))):
        elsewhere = re.findall(r"https?://\S+|earthwall (?:serve|api|worker)\b", SHOWN_SERVICE.sub("", script))
        assert not elsewhere, "a block that is run may talk only to http://127.0.0.1:8000, and start no service"
        run = subprocess.run(
            [program, "-c", SHOWN_SERVICE.sub(service.url, script)],
            cwd=tmp_path,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
            timeout=600,
        )
        assert run.returncode == 0, f"{run.stdout[-2000:]}\n{run.stderr[-2000:]}"
        assert "Traceback" not in run.stderr


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "json")])
def test_json_parses_and_requests_are_designed(page):
    for document in map(json.loads, blocks(page, "json")):
        if isinstance(document, dict) and {"type", "units"} <= document.keys() and "verdict" not in document:
            assert earthwall.design(document).checks


@pytest.mark.parametrize("page", PAGES)
def test_relative_links_resolve(page):
    def resolves(link):
        target = (ROOT / page).parent / unquote(link.path) if link.path else ROOT / page
        is_heading = link.fragment and target.suffix == ".md"
        return target.exists() and (not is_heading or unquote(link.fragment) in anchors(target))

    relative = [link for link in map(urlsplit, links(page)) if not link.scheme]
    assert [link.geturl() for link in relative if not resolves(link)] == []


def test_every_page_is_linked_from_another():
    linked = {(ROOT / page).parent.joinpath(urlsplit(link).path).resolve() for page in PAGES for link in links(page)}
    assert [page for page in PAGES if not page.endswith("README.md") and (ROOT / page).resolve() not in linked] == []
