"""`earthwall serve` on one machine."""

import os
import signal
from contextlib import suppress

import httpx
import pytest

from earthwall_cli.serve import running_service
from tests.service.calls import assert_each_row_once, client_of, ended, submit_batch, submit_job, until, wall
from tests.service.cluster import descendants, processes


def part(service, word):
    """The eldest process of the service with this word in its command."""
    return next(pid for pid, command in descendants(service.pid).items() if word in command and "keeper" not in command)


def ready(client):
    with suppress(httpx.TransportError):
        return client.get("/readyz").is_success


def test_a_part_that_dies_is_restarted_and_a_stop_leaves_nothing(tmp_path):
    with running_service(tmp_path, workers=1) as service, client_of(service.url) as client:
        for word in "valkey-server", "earthwall_cli api", "earthwall_cli worker":
            os.kill(victim := part(service, word), signal.SIGKILL)
            until(lambda victim=victim: victim not in processes() and ready(client))
            assert ended(client, submit_job(client))["status"] == "successful"
        family = descendants(service.pid)
    until(lambda: not family.keys() & processes().keys())


def test_a_kill_leaves_nothing_and_the_next_start_finishes_the_work(tmp_path):
    data = tmp_path / ("a folder too deep for a socket, 深い " * 3)
    names = [str(number) for number in range(800)]
    with running_service(data, workers=1) as service, client_of(service.url) as client:
        family = descendants(service.pid)
        batch = submit_batch(client, map(wall, names))
        os.kill(service.pid, signal.SIGKILL)
        until(lambda: not family.keys() & processes().keys())
    with running_service(data, workers=2) as service, client_of(service.url) as client:
        assert_each_row_once(client, batch, names)


def test_an_outside_queue_server_is_used_in_place_of_its_own(cluster, tmp_path):
    outside = {"EARTHWALL_REDIS_URL": cluster.env["EARTHWALL_REDIS_URL"]}
    with running_service(tmp_path / "data", workers=1, env=outside) as service, client_of(service.url) as client:
        job = ended(client, submit_job(client))
        assert not any("valkey" in command for command in descendants(service.pid).values())
    assert cluster.redis.hget(f"earthwall:record:{job['id']}", "status") == b"successful"


def test_a_data_folder_serves_one_service_at_a_time(service):
    with pytest.raises(RuntimeError, match="in use by another"), running_service(service.data):
        pass


def test_a_data_folder_of_a_later_format_is_left_alone(tmp_path):
    (tmp_path / "format").write_text("2\n")
    with pytest.raises(RuntimeError, match="has format 2"), running_service(tmp_path):
        pass
