import pytest

from tests.service.calls import client_of
from tests.service.cluster import Cluster


@pytest.fixture
def client(service):
    with client_of(service.url) as client:
        yield client


@pytest.fixture
def cluster(tmp_path):
    with Cluster(tmp_path) as cluster:
        yield cluster
    if cluster.log.exists():
        print(cluster.log.read_text()[-6000:])  # shown if the test fails
