"""A batch: dropping it in, its progress, its summary, its rows and its files."""

import csv
import io
import json
import zipfile

import msgspec
import pytest
from playwright.sync_api import expect

import earthwall
from earthwall.examples import STARTERS, examples, starter
from tests.web.driver import upload

WIDTHS = "name,wall.base_width\nwide,4.5\nnarrow,2\nunreadable,abc\nwidest,10\n"


def send(tab, *files):
    tab.page.get_by_role("link", name="Batch").click()
    tab.page.set_input_files("#batch-files", list(files))


def finished(tab, count):
    expect(tab.card("Progress")).to_contain_text(f"Finished: {count} of {count} design")
    expect(tab.card("Summary")).to_contain_text(f"{count} design")


def names(tab):
    return tab.card("Summary").get_by_role("link")


@pytest.fixture
def widths(tab):
    """A table that is dropped on the page, with the current design as its base."""
    tab.load(starter("concrete_wall"))
    tab.page.get_by_role("link", name="Batch").click()
    carry = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'w.csv')); return data }"
    expect(tab.page.locator("#drop")).to_be_visible()
    tab.page.dispatch_event("#drop", "drop", {"dataTransfer": tab.page.evaluate_handle(carry, WIDTHS)})
    finished(tab, 4)
    return tab


def test_the_summary_is_sorted_and_filtered(widths):
    expect(widths.card("Progress").get_by_role("listitem")).to_have_text(["1 pass", "0 review", "2 fail", "1 refused"])
    expect(names(widths)).to_have_text(["wide", "narrow", "widest"])
    for order in (["narrow", "wide", "widest"], ["widest", "wide", "narrow"]):
        widths.button("Base width").click()
        expect(names(widths)).to_have_text(order)
    widths.page.get_by_role("searchbox").fill("WIDES")
    expect(names(widths)).to_have_text(["widest"])
    widths.page.get_by_role("searchbox").fill("")
    widths.page.get_by_role("combobox", name="Verdict").select_option("refused")
    expect(widths.card("Summary").locator("tbody tr")).to_contain_text(["wall.base_width"])


def test_a_row_opens_as_a_design_and_back_returns_to_the_summary_as_it_was(widths):
    widths.page.get_by_role("searchbox").fill("narrow")
    names(widths).click()
    expect(widths.verdict).to_have_text("Fail")
    expect(widths.field("/wall/base_width")).to_have_value("2")
    widths.settle()
    widths.page.go_back()
    expect(names(widths)).to_have_text(["narrow"])


def test_everything_downloads_and_the_address_can_be_shared(widths, visit):
    archive = zipfile.ZipFile(io.BytesIO(widths.download("Download Everything (zip)")[1]))
    assert {"summary.csv", "000000/result.json", "000002/error.json"} <= set(archive.namelist())
    assert widths.download("Download Summary (CSV)")[1] == archive.read("summary.csv")
    assert zipfile.is_zipfile(io.BytesIO(widths.download("Download Summary (XLSX)")[1]))
    expect(names(visit(widths.page.url))).to_have_text(["wide", "narrow", "widest"])


def test_the_row_of_every_example_opens_as_the_same_design(tab):
    requests = list(examples().values())
    send(tab, upload("all.json", json.dumps(requests)))
    finished(tab, len(requests))
    for index, request in enumerate(requests):
        names(tab).nth(index).click()
        expect(tab.notice).to_contain_text(f"Opened design {index} ")
        tab.settle()
        assert earthwall.design(tab.request()) == earthwall.design(request)
        tab.page.go_back()


@pytest.mark.parametrize("wall_type", STARTERS)
def test_the_template_gives_the_current_design_even_after_a_change_of_units(tab, wall_type):
    request = starter(wall_type) | {"name": 'กำแพง "A", east'}
    tab.load(request)
    tab.page.get_by_role("link", name="Batch").click()
    name, table = tab.download("Download a template table")
    tab.page.get_by_role("link", name="Design").click()
    tab.field("/units").select_option("US")
    send(tab, upload(name, table))
    finished(tab, 1)
    result = zipfile.ZipFile(io.BytesIO(tab.download("Download Everything (zip)")[1])).read("000000/result.json")
    assert json.loads(result) == json.loads(msgspec.json.encode(earthwall.design(request)))


def test_the_template_holds_no_formula(tab):
    tab.type_in("/name", "=1+1")
    tab.page.get_by_role("link", name="Batch").click()
    (row,) = csv.DictReader(io.StringIO(tab.download("Download a template table")[1].decode("utf-8-sig")))
    assert row["name"] == ""
    assert float(row["excavation_level"]) == starter(row["type"])["excavation_level"]


def test_a_long_summary_is_paged_and_sorts_by_size_across_units(tab):
    metres = starter("concrete_wall") | {"safeguards": False}
    feet = {
        "type": "concrete_wall",
        "units": "US",
        "name": "lowest",
        "wall": {"height": 8, "base_width": 6, "stem_top_thickness": 1, "base_thickness": 1},
        "backfill": {"unit_weight": 120, "friction_angle": 30},
        "foundation": {"friction_coefficient": 0.6},
    }
    send(tab, upload("walls.ndjson", "\n".join(map(json.dumps, [*[metres] * 100, feet]))))
    finished(tab, 101)
    expect(names(tab)).to_have_count(100)
    tab.button("Next").click()
    expect(names(tab)).to_have_text(["lowest"])
    tab.button("Height").click()
    expect(tab.card("Summary").locator("tbody tr").first).to_contain_text("8.00 ft")


def test_a_batch_shows_its_rows_as_they_come_and_can_be_cancelled(tab):
    tab.page.get_by_role("link", name="Batch").click()
    tab.page.get_by_label("PDF").check()
    table = "surcharge\n" + "".join(f"{load / 100}\n" for load in range(5000))
    send(tab, upload("base.json", json.dumps(starter("concrete_wall"))), upload("loads.csv", table))
    expect(names(tab).first).to_have_text(starter("concrete_wall")["name"])
    tab.context.set_offline(True)
    expect(tab.page.locator("#batch-state")).to_contain_text("Trying again")
    tab.context.set_offline(False)
    expect(tab.page.locator("#batch-state")).to_be_empty()
    tab.button("Cancel the batch").click()
    expect(tab.card("Progress")).to_contain_text("Cancelled")
    assert "000000/report.pdf" in zipfile.ZipFile(io.BytesIO(tab.download("Download Everything (zip)")[1])).namelist()


def test_a_table_that_is_refused_says_why(tab):
    send(tab, upload("typo.csv", "name,wall.lenght\na,12\n"))
    expect(tab.page.locator("#batch-state")).to_contain_text("No batch was made of typo.csv")
    expect(tab.page.locator("#batch-state")).to_contain_text("wall.length")
