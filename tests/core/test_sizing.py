"""Automatic sizing of the embedded walls, against trying every candidate."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import earthwall
from earthwall.examples import examples
from earthwall.members.catalogue import H_SHAPES, SHEET_PILES
from tests.core.walls import EMBEDDED_WALLS, changed, designed, designed_or_rejected

PIT, CUT, QUAY = (examples()[name] for name in ("braced-two-rows", "cantilever-in-sand", "anchored-quay"))


def lightest_by_trying(request, field, entries):
    """The first with `pass`, or else the first with `review`."""
    verdicts = {}
    for entry in sorted(entries, key=lambda entry: entry.mass):
        with contextlib.suppress(earthwall.InputError):
            verdicts.setdefault(earthwall.design(changed(request, {field: entry.name})).verdict, entry.name)
        if "pass" in verdicts:
            break
    return verdicts.get("pass") or verdicts.get("review")


@pytest.mark.parametrize("kind", EMBEDDED_WALLS)
@settings(max_examples=8)
@given(data=st.data(), safeguards=st.booleans(), length_given=st.booleans(), stress=st.sampled_from([60, 120, 200]))
def test_auto_is_the_lightest_section_that_passes(kind, data, safeguards, length_given, stress):
    request = changed(
        data.draw(EMBEDDED_WALLS[kind]), {"safeguards": safeguards, "wall.allowable_bending_stress": stress}
    )
    if not length_given and kind != "staged":
        request = changed(request, {"wall.length": ...})
    result = designed_or_rejected(changed(request, {"wall.section": "auto"}))
    (choice,) = result["sizing"]
    expected = lightest_by_trying(request, "wall.section", SHEET_PILES.entries)
    assert (choice["chosen"] if result["verdict"] != "fail" else None) == expected
    assert choice["adequate"] == (result["verdict"] == "pass")
    named = designed(changed(request, {"wall.section": choice["chosen"]}))
    assert (named["checks"], named["wall"]) == (result["checks"], result["wall"])


@pytest.mark.parametrize("field", ["props.0.wale.section", "props.1.wale.section", "props.1.strut.section"])
@pytest.mark.parametrize("safeguards", [True, False])
def test_a_member_is_the_lightest_that_passes(field, safeguards):
    request = PIT | {"safeguards": safeguards}
    (choice,) = earthwall.design(changed(request, {field: "auto"})).sizing
    assert (choice.field, choice.chosen) == (field, lightest_by_trying(request, field, H_SHAPES.entries))
    lighter = earthwall.design(changed(request, {field: choice.next_lighter.candidate}))
    assert any(check.id == choice.next_lighter.id and check.status == "fail" for check in lighter.checks)


def test_an_anchored_walls_wale_is_a_pair_of_channels():
    result = earthwall.design(changed(QUAY, {"wale.section": "auto"}))
    assert (result.verdict, result.wale_section.name) == ("pass", "2C150*75*6.5*10")
    assert result.sizing[0].next_lighter.id == "wale_bending"


def test_candidates_are_tried_by_weight_and_the_input_keeps_them():
    offered = ["FSP-4", "FSP-1A", "FSP-3", "FSP-2"]
    result = designed(changed(CUT, {"wall.section": offered}))
    (choice,) = result["sizing"]
    assert (choice["chosen"], choice["next_lighter"]["candidate"]) == ("FSP-2", "FSP-1A")
    assert choice["next_lighter"]["id"] == "wall_moment"
    assert result["input"]["wall"]["section"] == offered
    assert designed(result["input"]) == result


def test_when_nothing_passes_it_says_so():
    result = earthwall.design(changed(CUT, {"wall.section": "auto", "wall.allowable_bending_stress": 5}))
    (choice,) = result.sizing
    assert (result.verdict, choice.adequate) == ("fail", False)
    assert choice.chosen == max(SHEET_PILES.entries, key=lambda pile: pile.section_modulus).name
    assert choice.message.startswith("No section meets every check")


def test_quantities_count_the_piles_the_wales_and_half_of_each_strut():
    result = earthwall.design(PIT)
    areas = [0.0191 * 11.5, 0.01048 + 0.01549, (0.01048 + 0.01549) * 9 / 2 / 3]
    assert result.quantities.steel_weight == pytest.approx(sum(areas) * 7.85 * 9.80665, rel=1e-3)
    concrete = earthwall.design(examples()["revetment-wf37"]).quantities
    assert (concrete.concrete_volume, concrete.steel_weight) == (pytest.approx(0.22 * 9), 0)


@pytest.mark.parametrize("typed", ["FSP-IV", "fsp 4", "SP-IV", "ＦＳＰ－Ⅳ", "fsp_4"])
def test_a_pile_is_found_as_people_type_it(typed):
    assert earthwall.design(changed(CUT, {"wall.section": typed})).wall.section.name == "FSP-4"


@pytest.mark.parametrize("typed", ["H-350x350", "h 350×350", "H350*350", "H-350x350x12x19"])
def test_an_h_shape_is_found_as_people_type_it(typed):
    assert H_SHAPES.get(typed).name == "H350*350"


@pytest.mark.parametrize(("section", "warned"), [("PZ 27", True), ("FSP-3", False)])
def test_an_unverified_entry_is_warned_of(section, warned):
    warnings = earthwall.design(changed(CUT, {"wall.section": section})).warnings
    assert any(each.code == "section_unverified" and section in each.message for each in warnings) == warned
