"""Every test of the page also fails on a script error, a breach of the security policy or a call to another host."""

import pytest

from tests.web.driver import NO_CHROMIUM, Visit, chromium, find_chromium


@pytest.fixture(scope="module")  # Playwright keeps an event loop running, which would be in other tests' way
def browser():
    if not find_chromium():
        pytest.skip(NO_CHROMIUM)
    with chromium() as launched:
        yield launched


@pytest.fixture
def visit(browser):
    visits = []

    def open_tab(address, **options):
        visits.append(Visit(browser, address, **options))
        return visits[-1]

    yield open_tab
    for each in visits:
        each.context.close()
    assert [trouble for each in visits for trouble in each.troubles] == []


@pytest.fixture
def tab(visit, service):
    return visit(service.url)
