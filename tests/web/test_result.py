"""Running a design: what the result shows, its files and its address."""

import io
import json

import httpx
import pypdfium2
import pytest
from playwright.sync_api import expect

import earthwall
from earthwall.examples import STARTERS, examples, starter


def changed(request, part, **values):
    return {**request, part: {**request[part], **values}}


@pytest.mark.parametrize("wall_type", STARTERS)
def test_each_wall_type_shows_its_verdict_pictures_and_checks(tab, wall_type):
    tab.page.get_by_label("Wall type").select_option(wall_type)
    assert tab.request() == starter(wall_type)
    tab.run()
    result = earthwall.design(starter(wall_type))
    expect(tab.verdict).to_have_text("Pass")
    for name in ("Section", "Diagrams"):
        assert tab.card(name).get_by_role("img").evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
    if wall_type != "concrete_wall":
        expect(tab.card("Diagrams")).to_contain_text(result.load_model)
    first = tab.page.locator(".check").first
    expect(first).to_contain_text(f"{result.governing.case} · governing")
    expect(first.locator(".ratio")).to_have_text(f"{max(check.utilisation or 0 for check in result.checks):.3f}")
    if tab.page.locator(".check").count() < len(result.checks):
        tab.button(f"Every case ({len(result.checks)})").click()
    expect(tab.page.locator(".check")).to_have_count(len(result.checks))


def test_a_review_gives_its_reasons_and_what_was_not_checked_has_no_bar(tab):
    tab.page.get_by_label("Example").select_option("l-wall")
    tab.run()
    result = earthwall.design(examples()["l-wall"])
    expect(tab.verdict).to_have_text("Review")
    for heading, notices in (("Reasons for review", result.review), ("Warnings", result.warnings)):
        expect(tab.card(heading).get_by_role("listitem")).to_have_text([notice.message for notice in notices])
    expect(tab.card("Verdict")).to_contain_text("Not checked: Bearing")
    unchecked = tab.page.locator(".check", has=tab.page.get_by_text("Bearing", exact=True))
    expect(unchecked.locator(".status")).to_have_text("Not checked")
    expect(unchecked.locator(".bar")).to_have_count(0)


def test_the_springs_stand_beside_the_hand_method(tab):
    tab.run()
    largest = earthwall.design(tab.request()).cross_check
    moment = tab.card("Springs beside the hand method").get_by_role("row", name="Moment kN·m/m").get_by_role("cell")
    for label, each in (("Largest of all", largest), (largest.stages[1].name, largest.stages[1])):
        tab.page.get_by_label("Stage or case").select_option(label=label)
        values = (each.hand_moment, each.moment, each.moment / each.hand_moment)
        expect(moment).to_have_text([f"{value:.2f}" for value in values])


def test_a_failure_by_a_hair_does_not_read_as_one(tab):
    request = starter("cantilever_sheet_pile")
    tab.load(changed(request, "wall", length=earthwall.design(request).wall.required_length - 0.001))
    tab.run()
    expect(tab.verdict).to_have_text("Fail")
    expect(tab.card("Verdict")).to_contain_text("Not for construction. Fails: Embedment.")
    expect(tab.page.locator(".check.fail .ratio").first).to_have_text("1.001")


def test_a_wall_that_collapses_still_has_a_result(tab):
    request = starter("staged_wall")
    stages = [{**stage, "supports": [], "prestress": {}} for stage in request["stages"]]
    tab.load(changed({**request, "stages": stages}, "wall", length=8.5))
    tab.run()
    expect(tab.verdict).to_have_text("Fail")
    assert not {"NaN", "null", "undefined"} & set(tab.page.inner_text("#result").split())


def test_a_result_is_out_of_date_for_as_long_as_the_inputs_differ(tab):
    tab.run()
    before = tab.field("/surcharge").input_value()
    tab.field("/surcharge").fill("55")
    expect(tab.state).to_contain_text("Out of date")
    expect(tab.page.locator("#result")).to_have_attribute("inert", "")
    tab.field("/surcharge").fill(before)
    tab.expect_state("current")
    tab.field("/surcharge").fill("55")
    tab.button("Restore its inputs").click()
    expect(tab.field("/surcharge")).to_have_value(before)
    tab.expect_state("current")
    tab.page.get_by_label("Wall type").select_option("concrete_wall")
    expect(tab.verdict).to_have_count(0)


def test_an_edit_during_a_run_leaves_its_result_out_of_date(tab):
    held = []
    tab.page.route("**/result", lambda route: held.append(route))
    with tab.page.expect_request("**/result"):
        tab.page.click("#run")
    tab.field("/surcharge").fill("55")
    held[0].continue_()
    tab.settle("stale")


def test_each_file_is_one_click_away(tab):
    tab.load({**starter("concrete_wall"), "name": "擁壁 A/1"})
    tab.run()
    name, drawing = tab.download("Download DXF")
    assert name == "擁壁-A-1-drawing.dxf"
    assert drawing.rstrip().endswith(b"EOF")
    assert b"FILE_SCHEMA(('IFC4'))" in tab.download("Download IFC")[1]
    assert b"FILE_SCHEMA(('IFC4X3" in tab.download("Download IFC 4.3")[1]
    assert (
        "擁壁" in pypdfium2.PdfDocument(io.BytesIO(tab.download("Download PDF")[1]))[0].get_textpage().get_text_range()
    )
    assert json.loads(tab.download("Download JSON")[1])["name"] == "擁壁 A/1"


def test_a_shared_address_reopens_with_its_inputs(tab, visit):
    tab.type_in("/surcharge", "12.5")
    tab.run()
    tab.button("Copy link").click()
    assert tab.clipboard() == tab.page.url
    other = visit(tab.page.url)
    other.settle()
    assert other.request() == tab.request()
    assert other.card("Checks").inner_text() == tab.card("Checks").inner_text()


def test_back_returns_to_the_run_before_and_a_reload_keeps_edits(tab):
    for surcharge in ("1", "2"):
        tab.type_in("/surcharge", surcharge)
        tab.run()
    tab.page.go_back()
    expect(tab.field("/surcharge")).to_have_value("1")
    tab.settle()
    tab.type_in("/surcharge", "3")
    tab.page.reload()
    tab.expect_state("stale")
    expect(tab.field("/surcharge")).to_have_value("3")


def test_the_job_of_another_client_gets_its_pictures(visit, service):
    job = httpx.post(f"{service.url}/v1/jobs?formats=none", json=starter("anchored_sheet_pile")).json()
    tab = visit(f"{service.url}/#/jobs/{job['id']}")
    tab.settle()
    expect(tab.card("Section").get_by_role("img")).to_be_visible()


def test_a_job_that_is_gone_says_so(visit, service):
    tab = visit(f"{service.url}/#/jobs/{'0' * 32}")
    tab.settle("error")
    expect(tab.state).to_contain_text(httpx.get(f"{service.url}/v1/jobs/{'0' * 32}").json()["detail"])


def test_a_service_out_of_reach_says_so(tab):
    tab.context.set_offline(True)
    tab.run("error")
    expect(tab.state).to_contain_text("cannot be reached")
    tab.context.set_offline(False)
    tab.run()
