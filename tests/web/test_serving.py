"""The page's own files."""

import httpx


def test_the_page_may_load_nothing_from_elsewhere_and_run_no_inline_script(service):
    answer = httpx.get(service.url)
    assert answer.headers["content-type"] == "text/html; charset=utf-8"
    policy = dict(rule.split(" ", 1) for rule in answer.headers["content-security-policy"].split("; "))
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert policy["script-src"] == policy["style-src"] == policy["connect-src"] == "'self'"


def test_only_the_files_of_the_page_are_served(service):
    assert httpx.get(f"{service.url}/page/common/api.js").headers["content-type"].startswith("text/javascript")
    for name in ("missing.js", "common", "%2e%2e/page.py"):
        assert httpx.get(f"{service.url}/page/{name}").status_code == 404


def test_the_page_is_no_part_of_the_api(service):
    paths = httpx.get(f"{service.url}/openapi.json").json()["paths"]
    assert [path for path in paths if path == "/" or path.startswith("/page")] == []
