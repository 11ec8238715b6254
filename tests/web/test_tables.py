"""Layers, props and stages as tables, and what a spreadsheet pastes into them."""

import pytest
from playwright.sync_api import expect

from earthwall.examples import starter

FIRST = "/ground/layers/0/name"
LOG = [
    {"name": "Sand", "bottom": -3.5, "unit_weight": 18.5, "friction_angle": 30},
    {"name": "Clay", "bottom": -30, "unit_weight": 17, "cohesion": 42.5},
]
WHOLE_TABLES = {
    "labels": "Name\tBottom\tUnit weight\tFriction angle\tCohesion\nSand\t-3.5\t18.5\t30\t\nClay\t-30\t17\t\t42.5\n",
    "symbols, units and decimal commas": (
        'c (kN/m2)\tφ [deg]\tLayer\t"γ\n(kN/m³)"\tbottom\t# remark\r\n'
        "-\t30\tSand\t18,500\t−3,5\tloose\r\n\t\t\t\t\t\r\n42,5\t-\tClay\t17\t-30\t\r\n"
    ),
    "semicolons and a line of units": (
        "name;bottom;unit_weight;friction_angle;cohesion\n;m;kN/m3;°;kPa\nSand;-3,5;18,5;30;\nClay;-30;17;;42,5"
    ),
}


def layers(tab):
    return tab.request()["ground"]["layers"]


@pytest.mark.parametrize("form", WHOLE_TABLES)
def test_a_table_with_headings_replaces_the_old_one(tab, form):
    before = layers(tab)
    tab.paste("/ground/layers/1/bottom", WHOLE_TABLES[form])
    expect(tab.notice).to_contain_text("Replaced the table with 2 rows")
    expect(tab.notice).to_contain_text("Now empty: Saturated unit weight, SPT N.")
    assert layers(tab) == LOG
    tab.button("Undo").click()
    assert layers(tab) == before


def test_bare_cells_overwrite_what_they_land_on_and_add_rows(tab):
    *kept, last = layers(tab)
    tab.field(f"/ground/layers/{len(kept)}/bottom").fill("-1")
    tab.paste(f"/ground/layers/{len(kept)}/bottom", "-12,5\t19\n-40\t20\n")
    expect(tab.notice).to_contain_text(f"Pasted 2 rows: Bottom, Unit weight. Kept {len(kept)} other rows.")
    assert layers(tab) == [*kept, last | {"bottom": -12.5, "unit_weight": 19}, {"bottom": -40, "unit_weight": 20}]


def test_one_headed_column_finds_its_place_and_keeps_its_gaps(tab):
    tab.paste(FIRST, "Wall friction\n10\n\n15\n")
    expect(tab.field("/ground/layers/2/wall_friction")).to_have_value("15")
    assert [layer.get("wall_friction") for layer in layers(tab)] == [10, None, 15]


def test_headings_in_another_language_are_left_out(tab):
    tab.paste(FIRST, "土質\t下端\t単位重量\n砂\t-2.5\t17\n")
    expect(tab.notice).to_contain_text("taken for headings")
    assert list(layers(tab)[0].values())[:3] == ["砂", -2.5, 17]


def test_a_heading_in_other_units_is_converted(tab):
    tab.paste(FIRST, "Bottom (ft)\tγ (pcf)\tφ\n-100\t120\t30\n")
    expect(tab.notice).to_contain_text("Converted to SI units: Bottom, Unit weight.")
    assert layers(tab) == [{"bottom": -30.48, "unit_weight": 18.8505, "friction_angle": 30}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Name\tDepth\tUnit weight\nSand\t3\t18", "no column is called “Depth”"),
        ("Bottom\tγ\tc (MPa)\n-30\t18\t0.04", "is in MPa, and Cohesion takes kPa"),
        ("Bottom\tγ\tUnit weight\n-30\t18\t19", "two headings stand for Unit weight"),
        ("Sand" + "\t1" * 20, "there is room for"),
        ("Name\tBottom\n", "no rows of values"),
    ],
)
def test_a_paste_that_would_lose_or_misread_a_column_changes_nothing(tab, text, cause):
    before = layers(tab)
    tab.paste(FIRST, text)
    expect(tab.notice).to_contain_text(cause)
    assert layers(tab) == before


@pytest.mark.parametrize(("locale", "text"), [("en-GB", "-2,5\t1.250"), ("de-DE", "-2\t1.250"), ("en-GB", "-2\t1,250")])
def test_a_mark_that_may_separate_thousands_is_left_to_the_user(visit, service, locale, text):
    tab = visit(service.url, locale=locale)
    tab.paste("/ground/layers/0/bottom", text)
    expect(tab.page.locator("#fields .fault")).to_contain_text("Unit weight, row 1: 1")
    expect(tab.page.locator("#fields .fault")).to_contain_text("Write 1250 or 1.25")
    tab.run("error")


def test_props_take_their_wales_and_struts_from_the_same_row(tab):
    tab.paste("/props/0/name", "Level\tDig level\tWale section\twale.span\tStrut section\n-1\t-2\tH300*300\t3\tauto\n")
    expect(tab.notice).to_contain_text("Replaced the table with 1 row")
    wale, strut = {"section": "H300*300", "span": 3}, {"section": "auto"}
    assert tab.request()["props"] == [{"level": -1, "dig_level": -2, "wale": wale, "strut": strut}]


def test_stages_take_lists_of_supports_and_their_prestress(tab):
    tab.load(starter("staged_wall"))
    headings = "Stage\tExcavation level\tSupports\tPrestress\tWater behind\n"
    tab.paste("/stages/0/name", f"{headings}1\t-2\t\t\t-5\n2\t-5\tupper, lower\tupper: 220,5; lower = 100\tdry\n")
    expect(tab.notice).to_contain_text("Replaced the table with 2 rows")
    assert tab.request()["stages"][1] == {
        "name": "2",
        "excavation_level": -5,
        "supports": ["upper", "lower"],
        "prestress": {"upper": 220.5, "lower": 100},
        "water_behind": None,
    }


def test_an_alignment_is_a_table_of_points(tab):
    tab.field("/layout/alignment").click()
    tab.button("Add row to Alignment").click()
    tab.paste("/layout/alignment/0/0", "x\ty\n0\t0\n12,5\t0\n12,5\t8\n")
    expect(tab.field("/layout/alignment/2/1")).to_have_value("8")
    assert tab.request()["layout"]["alignment"] == [[0, 0], [12.5, 0], [12.5, 8]]


def test_rows_are_moved_repeated_and_removed(tab):
    first, second, third = layers(tab)
    table = tab.page.get_by_role("table", name="Layers")
    for action in ("Move row 3 up", "Repeat row 1", "Remove row 4"):
        table.get_by_role("button", name=action).click()
    assert layers(tab) == [first, first, third]
    for _ in range(3):
        tab.button("Undo").click()
    assert layers(tab) == [first, second, third]


def test_a_column_and_a_rows_own_loads_are_added_on_demand(tab):
    tab.load(starter("anchored_sheet_pile"))
    tab.page.get_by_label("Add column to Cases").select_option(label="Head force")
    tab.page.keyboard.type("15")
    tab.page.get_by_role("table", name="Cases").get_by_role("button", name="More of row 1").click()
    tab.field("/cases/0/line_loads").click()
    tab.button("Add row to Line loads").click()
    for key in ("2", "Tab", "3", "0"):
        tab.page.keyboard.press(key)
    case = tab.request()["cases"][0]
    assert (case["head_force"], case["line_loads"]) == (15, [{"offset": 2, "force": 30}])
