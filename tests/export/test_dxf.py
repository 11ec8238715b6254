"""What the sheets say, and that it is what the result says."""

import re

import pytest
import shapely

import earthwall
from earthwall_export import drawing, identity
from earthwall_export.drawing.labels import spread
from earthwall_export.drawing.lettering import width_of, wrap
from earthwall_export.drawing.notation import Notation
from earthwall_export.geometry import describe
from tests.acceptance import request_of
from tests.export.drawn_walls import LONG, ORDINARY, THAI, WALLS, designed, one_metre, thin_strata
from tests.export.dxf_reading import (
    labels,
    opened,
    read,
    seen,
    sheet_of,
    sheets,
    title_block,
    viewports,
    words,
)
from tests.export.lettering import collisions


def shown(doc, content, query, view=0):
    return seen(doc, viewports(sheet_of(doc, content))[view], query)


def measured(doc, content, view=0):
    return [round(dimension.get_measurement()) for dimension in shown(doc, content, "DIMENSION", view)]


def said(doc, content, view=0):
    return " ".join(" ".join(text.plain_text().split()) for text in shown(doc, content, "MTEXT", view))


@pytest.mark.parametrize(
    ("wall", "contents"),
    [
        ("braced", ["Section", "Plan", "Stages", "Diagrams", "Schedules"]),
        ("anchored", ["Section", "Plan", "Load cases", "Diagrams", "Schedules"]),
        ("concrete", ["Section", "Plan", "Reinforcement", "Load cases", "Diagrams", "Schedules"]),
    ],
)
def test_the_sheets_of_a_set(wall, contents):
    blocks = [title_block(sheet) for sheet in sheets(opened(wall))]
    assert list(dict.fromkeys(block["CONTENT"] for block in blocks)) == contents
    assert [block["SHEET"] for block in blocks] == [f"{at + 1} of {len(blocks)}" for at in range(len(blocks))]


def test_the_project_fills_every_title_block():
    project = {
        "name": "North quay",
        "number": "NQ-104",
        "revision": "B",
        "date": "2026-03-01",
        "designer": "Design office",
        "checker": "Checking office",
    }
    result = earthwall.design(request_of("revetment/seed-wf37") | {"project": project, "name": "Wall 2"})
    expected = {field.upper(): value for field, value in project.items() if field != "name"}
    expected |= {"PROJECT": "North quay", "TITLE": "Wall 2", "DESIGN_ID": identity.design_id(result)}
    for sheet in sheets(read(drawing.dxf(result))):
        assert expected.items() <= title_block(sheet).items()
        assert set(expected.values()) <= set(words(sheet))


def test_a_name_too_long_for_its_box_stays_whole_in_the_attribute():
    sheet = sheets(opened("ten rows"))[0]
    assert title_block(sheet)["TITLE"] == LONG.strip()
    assert any(text.startswith(LONG[:40]) and text.count("\n") == 1 for text in words(sheet))


@pytest.mark.parametrize(("wall", "verdict", "reason"), [("collapse", "FAIL", "stability"), ("review", "REVIEW", None)])
def test_every_sheet_and_model_space_carry_the_verdict_and_its_first_reason(wall, verdict, reason):
    reason = reason or designed(wall).review[0].message[:40]
    for layout in opened(wall).layouts:
        (stamp,) = layout.query('MTEXT[layer=="EW-VERDICT"]')
        assert stamp.plain_text() == f"{verdict} - NOT FOR CONSTRUCTION"
        assert any(reason in text.split("\n")[0] for text in words(layout))


def test_a_pass_by_the_bare_method_says_so():
    said_on_sheet = "\n".join(words(sheets(opened("braced"))[0]))
    assert "PASS" in said_on_sheet
    assert "safeguards are off" in said_on_sheet
    assert "NOT FOR CONSTRUCTION" not in said_on_sheet


def test_the_section_of_a_braced_wall():
    doc, result = opened("braced"), designed("braced")
    text, (prop,) = said(doc, "Section"), result.input.props
    for level in (result.wall.top, prop.level, result.input.excavation_level, result.wall.toe_level):
        assert f"{level:+.3f}" in text
    for name in (*(layer.name for layer in result.input.ground.layers[:3]), "Water", "Surcharge", "Wale", "Strut"):
        assert name in text
    embedment = result.input.excavation_level - result.wall.toe_level
    assert {round(1000 * result.wall.length), round(1000 * embedment)} <= set(measured(doc, "Section"))


def test_the_section_of_an_anchored_wall_dimensions_its_anchor_pile():
    pile = designed("anchored").anchor_pile
    assert {round(1000 * pile.length), round(1000 * pile.distance)} <= set(measured(opened("anchored"), "Section"))


def test_a_tie_without_an_anchorage_gets_no_length_to_order_by():
    doc, rod = opened("slip circle"), describe(designed("slip circle")).members["T1"]
    assert "Length not designed" in said(doc, "Section")
    assert f"{1000 * rod.length:.0f}" not in " ".join(words(doc.modelspace()))


def test_the_slip_circle_is_drawn_with_its_factor():
    model, circle = opened("slip circle").modelspace(), designed("slip circle").slip_circle
    (arc,) = model.query('LWPOLYLINE[layer=="EW-SLIP-CIRCLE"]')
    assert min(y for _, y in arc.get_points("xy")) == pytest.approx(1000 * (circle.centre[1] - circle.radius), abs=20)
    assert any(f"Safety factor {circle.factor:.3f}" in text for text in words(model))


def test_the_plan_has_every_pile_in_its_true_outline_and_the_struts_spacing():
    doc, geometry = opened("braced"), describe(designed("braced"))
    piles = shown(doc, "Plan", 'INSERT[layer=="EW-PILE"]')
    assert len(piles) == geometry.members["P1"].count
    outlines = [shapely.Polygon(next(pile.virtual_entities()).get_points("xy")) for pile in piles[:2]]
    assert outlines[0].area == pytest.approx(9699, rel=0.02)  # mm², the catalogue's for one FSP-4 pile
    assert outlines[0].distance(outlines[1]) < 5
    assert {20_000, round(1000 * geometry.members["S1"].spacing)} <= set(measured(doc, "Plan"))


@pytest.mark.parametrize("wall", ["anchored", "ten rows", "many stages"])
def test_blocks_in_plan_cover_the_parts_footprints(wall):
    doc, geometry = opened(wall), describe(designed(wall))
    drawn = [block for block in shown(doc, "Plan", "INSERT") if block.dxf.name not in ("EW-DOT", "EW-LEVEL")]
    upright = [part for part in geometry.plan.parts if abs(part.axis[2]) == 1]
    shift = drawn[0].dxf.insert.x - 1000 * upright[0].origin[0]
    for block, part in list(zip(drawn, upright, strict=False))[:40]:
        corners = [value for x, y in next(block.virtual_entities()).get_points("xy") for value in (x - shift, y)]
        assert corners == pytest.approx(
            [1000 * value for point in geometry.footprint(part) for value in point], abs=0.01
        )


def test_a_concrete_wall_s_stem_runs_on_round_a_corner_in_plan():
    doc = opened("round a corner")
    window = shapely.box(*viewports(sheet_of(doc, "Plan"))[0].get_modelspace_limits())
    edges = [
        shapely.LineString([line.dxf.start.vec2.round(1), line.dxf.end.vec2.round(1)])
        for line in doc.modelspace().query('LINE[layer=="EW-CONCRETE"]')
    ]
    faces = shapely.line_merge(shapely.multilinestrings([edge for edge in edges if window.contains(edge)]))
    assert len(faces.geoms) == 2


def test_rows_that_are_spaced_differently_get_a_plan_each():
    captions = [text for text in words(opened("ten rows").modelspace()) if text.startswith("Plan at")]
    assert [caption.split()[2] for caption in captions] == ["0", "1"]


def test_every_stage_has_a_section_and_diagrams_with_the_result_s_peak_moment():
    doc, result = opened("staged"), designed("staged")
    stages, diagrams = (
        [
            " ".join(text.plain_text() for text in seen(doc, view, "MTEXT"))
            for s in sheets(doc)
            for view in viewports(s)
            if title_block(s)["CONTENT"] == content
        ]
        for content in ("Stages", "Diagrams")
    )
    for stage, section, plots in zip(result.stages, stages, diagrams, strict=True):
        assert stage.name in section
        assert all(support.name in section for support in stage.supports)
        assert pytest.approx(stage.moment, abs=0.005) in [abs(float(n)) for n in re.findall(r"-?\d+\.?\d*", plots)]


def test_a_stage_that_collapses_is_marked():
    assert any("COLLAPSES" in text for text in words(opened("collapse").modelspace()))


@pytest.mark.parametrize("wall", ORDINARY)
def test_the_schedules_list_every_member_with_its_count(wall):
    rows = {}
    for text in opened(wall).modelspace().query("MTEXT"):
        rows.setdefault(round(text.dxf.insert.y, 2), set()).add(text.plain_text())
    for member in describe(designed(wall)).members.values():
        assert any({member.mark, str(member.count)} <= row for row in rows.values()), member.mark


def test_a_concrete_wall_shows_its_bars_and_their_cover():
    doc, wall = opened("concrete"), designed("concrete").wall
    (outline,) = shown(doc, "Reinforcement", 'LWPOLYLINE[layer=="EW-CONCRETE"]')
    concrete = shapely.Polygon(outline.get_points("xy"))
    bars = [
        shapely.LineString(bar.get_points("xy")) for bar in shown(doc, "Reinforcement", 'LWPOLYLINE[layer=="EW-REBAR"]')
    ]
    assert len(bars) == len(wall.bars) == 2
    assert all(concrete.contains(bar) for bar in bars)
    sizes = (wall.height, wall.base_width, wall.stem_top_thickness, wall.base_thickness, wall.heel_tip_thickness)
    expected = {round(1000 * size) for size in sizes} | {layer.cover_to_centre for layer in wall.bars}
    assert expected <= set(measured(doc, "Reinforcement"))


def test_a_us_drawing_speaks_in_feet_and_inches():
    text = " ".join(words(opened("braced in feet").modelspace()))
    assert "-13'-11 5/16\"" in text  # the dig, at 4.25 m
    assert "lb/ft²" in text
    assert "kPa" not in text
    assert "kN" not in text


def test_a_log_of_hundreds_of_strata_is_thinned_on_the_section_and_whole_in_the_table():
    request = WALLS["one metre"]() | {"wall": {"section": "FSP-4", "length": 6}}
    layers = [layer | {"name": f"bed {at}"} for at, layer in enumerate(thin_strata(200, 0.03, -20))]
    doc = read(drawing.dxf(earthwall.design(request | {"ground": {"level": 0, "layers": layers}})))
    assert 20 < said(doc, "Section").count("bed") < 60
    assert {layer["name"] for layer in layers} <= set(words(doc.modelspace()))
    assert collisions([label[:2] for label in labels(doc.modelspace())]) == []


def test_a_wall_kilometres_long_still_fits_its_sheet():
    doc = read(drawing.dxf(earthwall.design(one_metre() | {"layout": {"length": 1500}})))
    assert viewports(sheet_of(doc, "Plan"))[0].dxf.width < 390
    assert 1_500_000 in measured(doc, "Plan")


@pytest.mark.parametrize(
    ("metres", "length", "level"),
    [
        (3.81, "12'-6\"", "+12'-6\""),
        (0.3048, "1'-0\"", "+1'-0\""),
        (0.30479, "1'-0\"", "+1'-0\""),
        (0.3175, "1'-0 1/2\"", "+1'-0 1/2\""),
        (0.0381, '1 1/2"', "+0'-1 1/2\""),
        (0.0127, '1/2"', "+0'-0 1/2\""),
        (0.0, '0"', "±0'-0\""),
    ],
)
def test_feet_and_inches(metres, length, level):
    assert (Notation("US").length(metres), Notation("US").level(metres)) == (length, level)


def test_levels_carry_their_sign():
    assert [Notation("tf").level(level) for level in (0.55, -0.0001, -4.25)] == ["+0.550", "±0.000", "-4.250"]


def test_wrapping_keeps_every_letter_and_keeps_thai_marks_with_theirs():
    for width in range(14, 60):
        lines = wrap(THAI, width, 2.5)
        assert "".join(lines) == THAI
        assert all(width_of(line, 2.5) <= width for line in lines)
        assert not any(line[0] in "ะาำัิีึืุู่้๊๋" or line[-1] in "เแโใไ" for line in lines)


def test_labels_that_want_one_place_share_the_shift_and_stay_in_bounds():
    assert spread([0, 0, 10], [2, 2, 2], -20, 20) == [-1, 1, 10]
    assert spread([0, 0, 0], [2, 4, 2], -1, 20) == [0, 3, 6]
