"""Who can use the page, and how: with an API key, by keyboard, on a narrow screen and with any text."""

import json

import pytest
from playwright.sync_api import expect

from earthwall.examples import STARTERS, starter
from earthwall_cli.serve import running_service
from tests.web.driver import NARROW, upload

KEY = "a-key-for-the-page-tests"
MARKUP = '<img src=x><b id="planted">&lt'


@pytest.fixture
def guarded(browser, tmp_path):
    with running_service(tmp_path, workers=1, env={"EARTHWALL_API_KEYS": KEY}) as running:
        yield running


def give_key(tab, key):
    box = tab.page.get_by_role("dialog").get_by_label("API key")
    box.fill(key)
    box.press("Enter")


def test_the_key_is_asked_for_until_it_is_right_and_then_goes_with_every_call(visit, guarded):
    tab = visit(guarded.url)
    tab.page.click("#run")
    tab.button("Cancel").click()
    tab.settle("error")
    tab.page.click("#run")
    give_key(tab, "wrong")
    expect(tab.page.get_by_role("dialog")).to_contain_text("did not accept")
    give_key(tab, KEY)
    tab.settle()
    tab.page.reload()
    expect(tab.card("Section").get_by_role("img")).to_be_visible()
    assert tab.download("Download DXF")[1].rstrip().endswith(b"EOF")

    tab.page.click("#as-json")
    tab.button("Copy as curl").click()
    assert "$EARTHWALL_API_KEY" in tab.clipboard()
    assert KEY not in tab.clipboard() + tab.page.url

    other = visit(tab.page.url)
    give_key(other, KEY)
    other.settle()
    other.button("API key").click()
    other.button("Forget the key").click()
    other.page.reload()
    expect(other.page.get_by_role("dialog")).to_be_visible()


def tab_to(tab, control):
    for _ in range(300):
        if control.evaluate("control => control === document.activeElement"):
            return
        tab.page.keyboard.press("Tab")
    pytest.fail(f"Tab never reaches {control}")


def test_a_design_is_edited_run_and_downloaded_by_keyboard_alone(tab):
    keyboard = tab.page.keyboard
    tab_to(tab, tab.field("/ground/layers/0/friction_angle"))
    keyboard.press("ArrowDown")
    keyboard.type("33")
    keyboard.press("Enter")
    tab.settle()
    tab_to(tab, tab.button("Go to result"))
    keyboard.press("Enter")
    tab_to(tab, tab.card("Verdict").get_by_role("button", name="Download JSON"))
    with tab.page.expect_download() as started:
        keyboard.press("Enter")
    assert json.loads(started.value.path().read_bytes())["input"]["ground"]["layers"][1]["friction_angle"] == 33


def test_every_control_has_a_name(tab):
    nameless = "all => all.filter(c => !c.ariaLabel && !c.labels.length).map(c => c.outerHTML)"
    for wall_type in STARTERS:
        tab.page.get_by_label("Wall type").select_option(wall_type)
        assert tab.page.locator(":is(input, select, textarea):not([hidden])").evaluate_all(nameless) == []


@pytest.mark.parametrize("wall_type", STARTERS)
def test_a_narrow_screen_needs_no_scrolling_sideways_and_is_taken_to_the_verdict(visit, service, wall_type):
    tab = visit(service.url, viewport=NARROW)
    tab.page.get_by_label("Wall type").select_option(wall_type)
    expect(tab.button("Run")).to_be_in_viewport()
    tab.run()
    expect(tab.verdict).to_be_in_viewport()
    assert not tab.overflows()


def test_users_text_stays_text_and_fits(visit, service):
    tab = visit(service.url, viewport=NARROW)
    request = starter("anchored_sheet_pile") | {"name": MARKUP + "x" * 150}
    request["cases"][0]["name"] = request["ground"]["layers"][0]["name"] = MARKUP + "y" * 150
    refused = request | {"wall": {"section": MARKUP}}
    planted = tab.page.locator("#planted, img[src=x]")

    tab.load(request)
    tab.run()
    expect(tab.card("Verdict").get_by_role("heading")).to_have_text(request["name"])
    expect(tab.card("Checks")).to_contain_text(MARKUP)
    tab.type_in("/wall/section", MARKUP)
    tab.run("error")
    expect(tab.page.locator("#fields .fault")).to_contain_text(MARKUP)
    assert not tab.overflows()

    tab.page.get_by_role("link", name="Batch").click()
    tab.page.set_input_files("#batch-files", upload("walls.json", json.dumps([request, refused])))
    expect(tab.card("Summary").locator("tbody tr")).to_contain_text([MARKUP, MARKUP])
    assert not tab.overflows()
    expect(planted).to_have_count(0)
