"""The client against a scripted server, for the faults that a healthy service does not show."""

import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from earthwall_cli.client import Client
from earthwall_cli.statuses import Failure

JOB = json.dumps({"id": "a", "status": "accepted", "formats": []}).encode()
FULL = json.dumps({"status": 429, "detail": "The queue is full."}).encode()


@pytest.fixture
def scripted():
    """A client, the answers that it will get as (status, headers, body), and the requests that it has made."""
    answers, requests = [], []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            sent = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            requests.append((self.headers["Idempotency-Key"], sent))
            status, headers, body = answers.pop(0)
            self.send_response(status)
            for name, value in ({"Content-Length": len(body)} | headers).items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body)

        do_POST = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as server, Client(f"127.0.0.1:{server.server_port}") as client:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield client, answers, requests
        server.shutdown()


def test_file_is_sent_again_whole_and_under_the_same_key(scripted, tmp_path):
    client, answers, requests = scripted
    answers += [(429, {"Retry-After": 0}, FULL), (502, {"Retry-After": 0}, b"<html>"), (202, {}, JOB)]
    (tmp_path / "wall.json").write_text("{}")
    assert client.post("jobs", {}, tmp_path / "wall.json").id == "a"
    ((key, body),) = set(requests)
    assert (len(requests), bool(key), body) == (3, True, b"{}")


def test_download_that_is_cut_starts_again(scripted, tmp_path):
    client, answers, _ = scripted
    answers += [(200, {"Content-Length": 5}, b"wh"), (200, {}, b"whole")]
    client.download("file", tmp_path / "file")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("file", b"whole")]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((429, {"Retry-After": 3600}, FULL), "The queue is full"),
        ((200, {}, b"<html>"), "not as an earthwall service"),
        ((404, {}, b"<html>"), "answered 404"),
    ],
)
def test_client_gives_up_with_the_cause(scripted, answer, cause):
    client, answers, _ = scripted
    answers.append(answer)
    with pytest.raises(Failure, match=cause):
        client.state("jobs", "a")
