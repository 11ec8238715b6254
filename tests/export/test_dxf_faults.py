"""The faults that people report in DXF files made by programs, each as the property that rules it out."""

import math
import re
from fractions import Fraction

import pytest
import shapely

import earthwall
from earthwall_export import drawing
from tests.export.drawn_walls import CODES, JAPANESE, THAI, WALLS, designed, one_metre
from tests.export.dxf_reading import (
    labels,
    opened,
    read,
    scale_of,
    seen,
    sheets,
    texts,
    title_block,
    viewports,
    words,
    written,
)
from tests.export.lettering import collisions

every_wall = pytest.mark.parametrize("wall", WALLS)
STANDARD_SCALES = {1, 2, 5, 10, 20, 25, 30, 40, 50, 75, 100, 150, 200, 250, 300, 400, 500, 1000, 2000}


@every_wall
def test_cad_has_no_cause_to_discard_the_drawing(wall):
    doc = read(written(wall))
    audit = doc.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert not re.search(rb"(?mi)^-?(nan|inf)$", written(wall))
    tables = (doc.layers, doc.styles, doc.dimstyles, doc.linetypes, doc.block_records)
    names = [entry.dxf.name for table in tables for entry in table] + doc.layouts.names()
    assert [name for name in names if not re.fullmatch(r"[*\w -]{1,31}", name, re.ASCII)] == []
    used = {entity.dxf.layer for layout in doc.layouts for entity in layout}
    assert used <= {layer.dxf.name for layer in doc.layers} - {"0"}


@every_wall
def test_the_wall_is_drawn_full_size_in_millimetres_at_its_level(wall):
    doc, result = opened(wall), designed(wall)
    assert (doc.dxfversion, doc.header["$INSUNITS"], doc.header["$MEASUREMENT"]) == ("AC1027", 4, 1)
    if hasattr(result, "outline"):
        layer, ends = "EW-CONCRETE", (result.wall.base_level, result.wall.base_level + result.wall.height)
    else:
        layer, ends = "EW-PILE", (result.wall.toe_level, result.wall.top)
    (cut,) = seen(doc, viewports(sheets(doc)[0])[0], f'LWPOLYLINE[layer=="{layer}"]')
    levels = [y for _, y in cut.get_points("xy")]
    unit = 304.8 if result.units == "US" else 1000
    assert (min(levels), max(levels)) == pytest.approx([end * unit for end in ends], abs=0.001)


def inches(shown):
    feet, whole, part = re.fullmatch(r"""(?:(\d+)'-)?(\d+)?? ?(\d+/\d+)?\"""", shown).groups("0")
    return 12 * int(feet) + int(whole) + float(Fraction(part))


@every_wall
def test_dimensions_show_what_they_measure_and_would_after_an_edit(wall):
    doc = opened(wall)
    dimensions = doc.modelspace().query("DIMENSION")
    assert len(dimensions) >= 4
    for dimension in dimensions:
        style, length = doc.dimstyles.get(dimension.dxf.dimstyle).dxf, dimension.get_measurement()
        (text,) = dimension.get_geometry_block().query("MTEXT")
        *feet, millimetres = text.plain_text(split=True)
        assert dimension.dxf.text == "<>"
        assert text.dxf.char_height == pytest.approx(style.dimtxt * style.dimscale)
        assert float(millimetres.strip("[]")) == pytest.approx(length, abs=0.501)
        if designed(wall).units == "US":
            assert inches(feet[0]) == pytest.approx(length * style.dimlfac, abs=1 / 32 + 1e-4)
            assert (style.dimlunit, style.dimalt, style.dimlfac * style.dimaltf) == (4, 1, pytest.approx(1))
        else:
            assert (feet, style.dimlfac, style.dimdec, chr(style.dimdsep)) == ([], 1, 0, ".")


def test_the_section_s_dimension_style_is_current_for_programs_that_redraw_from_the_header():
    doc = opened("braced")
    scale = scale_of(viewports(sheets(doc)[0])[0])
    current = [doc.header[name] for name in ("$DIMSTYLE", "$DIMSCALE", "$DIMTXT", "$DIMLFAC")]
    assert current == [f"EW-MM-{scale:g}", scale, 2.5, 1]


def test_thai_and_japanese_are_set_in_outline_fonts_that_have_them():
    doc = opened("ten rows")
    found = [text for layout in doc.layouts for text in texts(layout)]
    fonts = {script: set() for script in ("thai", "japanese", "both")}
    for text in found:
        thai, japanese = re.search("[ก-๛]", text.plain_text()), re.search("[ぁ-龥]", text.plain_text())
        if thai or japanese:
            fonts["both" if thai and japanese else "thai" if thai else "japanese"].add(
                (doc.styles.get(text.dxf.style).dxf.font, text.dxftype() == "MTEXT" and r"\fTahoma" in text.text)
            )
    assert fonts == {
        "thai": {("tahoma.ttf", False)},
        "japanese": {("msgothic.ttc", False)},
        "both": {("msgothic.ttc", True)},
    }


def test_hatches_plot_alike_for_the_smallest_and_the_largest_wall():
    def plotted(wall):
        doc = opened(wall)
        window = viewports(sheets(doc)[0])[0]
        right = window.get_modelspace_limits()[2]
        hatches = [hatch for hatch in doc.modelspace().query("HATCH") if hatch.paths[0].vertices[0][0] < right]
        assert all(hatch.paths[0].is_closed for hatch in hatches)
        spacings = {hatch.dxf.pattern_name: hatch.pattern.lines[0].offset.magnitude for hatch in hatches}
        return scale_of(window), {name: spacing / scale_of(window) for name, spacing in spacings.items()}

    (small_scale, small), (large_scale, large) = plotted("one metre"), plotted("ten rows")
    assert large_scale >= 10 * small_scale
    assert small == pytest.approx(large)
    assert len(small) == 3
    assert all(1 < spacing < 6 for spacing in small.values())


@every_wall
def test_every_sheet_shows_its_views_at_the_standard_scales_that_it_states(wall):
    doc = opened(wall)
    for sheet in sheets(doc):
        windows = viewports(sheet)
        assert (sheet.dxf.paper_width, sheet.dxf.paper_height) == (420, 297)
        assert {f"1:{scale_of(window):g}" for window in windows} == set(title_block(sheet)["SCALE"].split(", "))
        assert len({window.dxf.id for window in windows}) == len(windows) > 0
        frames = []
        for window in windows:
            assert scale_of(window) in STANDARD_SCALES
            assert window.dxf.status > 1
            assert window.dxf.flags & 0x4000, "locked"
            assert not doc.layers.get(window.dxf.layer).dxf.plot
            frames.append((window.dxf.id, shapely.box(*window.clipping_rect()[0], *window.clipping_rect()[1])))
            assert shapely.box(20, 50, 410, 287).contains(frames[-1][1])
        assert collisions(frames) == []


@every_wall
def test_all_text_is_on_a_sheet_whole_and_legible(wall):
    doc = opened(wall)
    windows = [window for sheet in sheets(doc) for window in viewports(sheet)]
    limits = shapely.STRtree([shapely.box(*window.get_modelspace_limits()) for window in windows])
    stamp = {line for text in words(sheets(doc)[0]) for line in text.split("\n")}
    for line, outline, height in labels(doc.modelspace()):
        if len(showing := limits.query(outline)) == 0:
            assert line in stamp
        else:
            (index,) = showing
            assert limits.geometries[index].contains(outline), line
            assert height / scale_of(windows[index]) >= 1.8, line
    for sheet in sheets(doc):
        for line, outline, height in labels(sheet):
            assert shapely.box(20, 10, 410, 50).contains(outline), line
            assert height >= 1.8


@every_wall
def test_no_text_overlaps(wall):
    for layout in opened(wall).layouts:
        assert collisions([label[:2] for label in labels(layout)]) == []


@pytest.mark.parametrize("name", [THAI[:24], JAPANESE, "A/B: 'c' \\ {d} m^2 %%d", r"\P\fArial;%<x>% \U+0041", "100%"])
def test_names_read_back_as_typed(name):
    request = one_metre() | {"project": {"name": name}}
    request["ground"]["layers"][0]["name"] = name
    doc = read(drawing.dxf(earthwall.design(request)))
    assert name in words(sheets(doc)[0])
    assert name in words(doc.modelspace())


def test_codes_in_a_name_never_reach_cad_as_codes():
    doc = opened("ten rows")
    raw = [
        text.text if text.dxftype() == "MTEXT" else text.dxf.text for layout in doc.layouts for text in texts(layout)
    ]
    assert any(CODES[:11] in text for text in words(doc.modelspace()))
    assert [text for text in raw if re.search(r"%%|%<|\\U\+|\^[^ ]", text)] == []


def test_control_characters_cannot_break_the_file():
    name = "a\n0\nEOF\r\x1b\x7f\u2028\u202eb"
    doc = read(drawing.dxf(earthwall.design(one_metre() | {"name": name, "project": {"designer": name}})))
    assert title_block(sheets(doc)[0])["DESIGNER"].split() == ["a", "0", "EOF", "b"]
    assert doc.audit().fixes == []


def test_the_same_result_gives_the_same_entities():
    def entities(content):
        return content[content.index(b"\nBLOCKS\n") : content.index(b"\nOBJECTS\n")]

    assert entities(drawing.dxf(designed("anchored"))) == entities(written("anchored"))


def test_the_drawing_opens_on_the_section():
    doc = opened("many stages")
    left, bottom, right, top = viewports(sheets(doc)[0])[0].get_modelspace_limits()
    (view,) = doc.viewports.get("*Active")
    assert math.dist(view.dxf.center.vec2, ((left + right) / 2, (bottom + top) / 2)) < 0.2 * view.dxf.height
    assert 1 < view.dxf.height / (top - bottom) < 2
