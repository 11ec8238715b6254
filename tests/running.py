"""The `service` fixture: one real `earthwall serve`, shared by every test that only needs to talk to it."""

import pytest

from earthwall_cli.serve import running_service


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    with running_service(tmp_path_factory.mktemp("service"), workers=2) as running:
        yield running
