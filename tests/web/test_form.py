"""Editing a request: the form, its units, its refusals and the JSON view."""

import json
import subprocess

import msgspec
import pytest
from playwright.sync_api import expect

import earthwall
from earthwall.examples import STARTERS, examples, starter
from earthwall.reading import read_request
from earthwall.schema.conversion import to_core
from tests.web.driver import upload


def leaves(value, pointer=""):
    if isinstance(value, dict | list | tuple):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(part, f"{pointer}/{key}")
    else:
        yield pointer, value


def in_core_units(request):
    values = dict(leaves(msgspec.to_builtins(to_core(read_request(request), request["units"]))))
    return {pointer: value for pointer, value in values.items() if isinstance(value, float)}


def test_every_value_of_every_example_is_in_sight_and_reads_back_the_same(tab):
    for stem, request in examples().items():
        tab.page.get_by_label("Example").select_option(stem)
        controls = tab.page.locator("#fields :is(input, select)[data-key]")
        in_sight = controls.evaluate_all("all => all.filter(c => c.checkVisibility()).map(c => c.dataset.key + '/')")
        hidden = [pointer for pointer, _ in leaves(request) if not f"{pointer}/".startswith(tuple(in_sight))]
        assert hidden == ["/type"], stem
        controls.evaluate_all("all => all.filter(c => c.value).forEach(c => c.dispatchEvent(new Event('input')))")
        assert dict(leaves(tab.request())) == dict(leaves(request)), stem


def test_fields_carry_the_units_of_the_design(tab):
    tab.field("/units").select_option("US")
    expect(tab.field("/surcharge")).to_have_accessible_name("Surcharge")
    expect(tab.page.locator(".field", has=tab.page.get_by_label("Surcharge")).locator(".unit")).to_have_text("lb/ft²")
    expect(tab.page.get_by_role("columnheader", name="Unit weight lb/ft³", exact=True)).to_be_visible()


@pytest.mark.parametrize("wall_type", STARTERS)
def test_a_change_of_units_keeps_the_wall_and_a_round_trip_keeps_the_numbers(tab, wall_type):
    request = starter(wall_type)
    tab.load(request)
    for units in ("US", "SI", "tf"):
        tab.field("/units").select_option(units)
        expect(tab.notice).to_contain_text(f"to {units} units")
        converted = tab.request()
        assert converted["units"] == units
        expected = in_core_units(request)
        if "layout" not in request:
            expected["/layout/length"] = in_core_units(converted)["/layout/length"]  # 12 m or 40 ft
        assert in_core_units(converted) == pytest.approx(expected, rel=1e-5)
        assert units != "SI" or converted == request


def test_a_change_of_units_writes_down_a_default_that_has_a_unit(tab):
    request = starter("staged_wall")
    del request["supports"][0]["spacing"]
    tab.load({**request, "layout": {"crs": {"epsg": 32647, "easting": 661234.567, "northing": 1520345.678}}})
    tab.field("/units").select_option("US")
    converted = tab.request()
    assert converted["supports"][0]["spacing"] == 3.28084
    assert converted["layout"]["crs"]["northing"] * 0.3048 == pytest.approx(1520345.678, abs=1e-4)


def test_units_stay_while_a_value_cannot_be_converted(tab):
    tab.type_in("/surcharge", "1,250")
    tab.field("/units").select_option("US")
    expect(tab.notice).to_contain_text("not changed")
    expect(tab.field("/units")).to_have_value("SI")


def test_numbers_are_read_as_people_type_them(tab):
    typed = {"12,5": "12.5", "0,125": "0.125", "−3": "-3", "１２．５": "12.5", "๑๒": "12", "2.1e3": "2100"}
    typed |= {"1 250": "1250", "1,234.5": "1234.5", "1.234,5": "1234.5", "2,100,000": "2100000", "1.250": "1.25"}
    for text, understood in typed.items():
        tab.type_in("/surcharge", text)
        expect(tab.field("/surcharge")).to_have_value(understood)


@pytest.mark.parametrize(
    ("text", "cure"), [("1,250", "Write 1250 or 1.25"), ("10 kPa", "without its unit"), ("1e999", "not a number")]
)
def test_a_doubtful_number_is_never_guessed(tab, text, cure):
    tab.field("/surcharge").fill(text)
    tab.field("/surcharge").press("Control+Enter")
    tab.settle("error")
    expect(tab.page.locator("#fields .fault")).to_contain_text(cure)


def test_a_refusal_shows_at_its_field_until_that_is_edited(tab):
    tab.type_in("/ground/layers/1/bottom", "9")
    with pytest.raises(earthwall.InputError) as refusal:
        earthwall.design(tab.request())
    tab.run("error")
    cell = tab.field("/ground/layers/1/bottom")
    expect(cell).to_be_focused()
    expect(cell).to_have_accessible_error_message(f"Bottom, row 2: {refusal.value.detail}")
    cell.fill("-9")
    expect(tab.page.locator("#fields .fault")).to_have_count(0)


@pytest.mark.parametrize(
    ("change", "place"),
    [
        ({"slip_circle": {"centre": [0, 5], "radius": 20}}, "/safety_factors/slip_circle"),
        ({"cases": [{"strip_loads": [{"offset": 1, "pressure": 5}]}]}, "/cases/0/strip_loads/0/width"),
        ({"cases": [{"surcharg": 5}]}, "/cases/0"),
        ({"ground": {"level": 0, "layers": "sand"}}, "/ground/layers"),
        ({"colour": "red"}, ""),
        ({"layout": {"alignment": [[0, 0], [10, 0], [0, 0]]}}, "/layout/alignment"),  # only the worker can tell
    ],
)
def test_a_refusal_finds_the_nearest_part_of_the_form(tab, change, place):
    tab.load(starter("cantilever_sheet_pile") | change)
    tab.run("error")
    focused = tab.page.locator(":focus")
    assert focused.get_attribute("data-key").startswith(place)
    expect(focused).to_have_attribute("aria-invalid", "true")
    expect(tab.page.locator("#fields .fault")).to_be_in_viewport()


def test_a_section_is_a_name_candidates_or_its_properties(tab):
    tab.type_in("/wall/section", "FSP-3, FSP-4")
    assert tab.request()["wall"]["section"] == ["FSP-3", "FSP-4"]
    tab.field("/wall/section properties").click()
    tab.type_in("/wall/section/inertia", "38600")
    expect(tab.field("/wall/section")).to_have_value("")
    assert tab.request()["wall"]["section"] == {"inertia": 38600}
    tab.type_in("/wall/section", "auto")
    expect(tab.field("/wall/section/inertia")).to_have_value("")
    tab.run()
    expect(tab.card("Automatic sizing")).to_contain_text(earthwall.design(tab.request()).sizing[0].message)


def test_a_group_whose_fields_are_emptied_leaves_the_request(tab):
    tab.load(starter("concrete_wall"))
    tab.field("/fence").click()
    tab.type_in("/fence/force", "0.4")
    assert tab.request()["fence"] == {"force": 0.4}
    tab.type_in("/fence/force", "")
    assert tab.request() == starter("concrete_wall")


def test_the_json_view_edits_the_same_request_and_broken_json_cannot_run(tab):
    tab.run()
    request = tab.request()
    tab.page.click("#as-json")
    for broken in ("{", "[]", json.dumps(request)[:-1] + ', "water_behind": 1e999}'):
        tab.page.fill("#json", broken)
        expect(tab.page.locator("#json-fault")).to_contain_text("not a request yet")
        tab.run("stale")
    tab.page.fill("#json", json.dumps(request | {"surcharge": 7}))
    tab.page.click("#as-form")
    expect(tab.field("/surcharge")).to_have_value("7")


def test_the_copied_curl_command_runs_as_it_is(tab, tmp_path):
    name = "O'Neill's \"$HOME\" `wall` \\ กำแพง"
    tab.type_in("/name", name)
    tab.page.click("#as-json")
    tab.button("Copy as curl").click()
    done = subprocess.run(["bash", "-c", tab.clipboard()], capture_output=True, check=True, cwd=tmp_path)
    assert json.loads(done.stdout)["name"] == name


def test_a_saved_request_and_a_result_both_open_again(tab):
    request = tab.request()
    saved = tab.download("Save")[1]
    result = earthwall.design(starter("concrete_wall"))
    tab.load(msgspec.to_builtins(result))
    assert earthwall.design(tab.request()) == result
    tab.page.set_input_files("#request-file", upload("saved.json", saved.decode().encode("utf-16")))
    expect(tab.notice).to_contain_text("Opened saved.json")
    assert tab.request() == request
    tab.page.set_input_files("#request-file", upload("other.json", "{}"))
    expect(tab.notice).to_contain_text("other.json was not opened")
