"""One result, four files: the JSON, the DXF, the IFC and the PDF must tell the same story."""

from collections import Counter
from dataclasses import dataclass

import msgspec
import pypdfium2
import pytest
from ifcopenshell.util.element import get_pset, get_psets

import earthwall
from earthwall_export import export, identity
from earthwall_export.drawing.notation import Notation
from tests.export import dxf_reading
from tests.export.models import box, kept, opened, parts, triangles, volume
from tests.export.samples import PIT, edited

METRES = {"SI": 1.0, "tf": 1.0, "US": 0.3048}
DESIGNS = {
    "braced": (edited("braced/seed-si", layout=PIT), "pass"),
    "cantilever": (edited("revetment/seed-wf37", layout={"length": 6}), "pass"),
    "cantilever, too short": (edited("revetment/seed-wf37-si", layout={"length": 6}, wall__length=4), "fail"),
    "anchored": (edited("revetment/seed-wf117", layout={"length": 6}), "pass"),
    "staged, in feet": (edited("staged/derived-inclined-anchors-us", layout={"length": 16}), "pass"),
    "concrete, bearing unknown": (edited("concrete/seed-sections", layout={"length": 6}, safeguards=True), "review"),
}


@dataclass
class Files:
    result: object
    json: dict
    dxf: object
    ifc: object
    pdf: str
    svg: str

    @property
    def metres(self):
        return METRES[self.json["units"]]

    def solids(self, role):
        return [triangles(part) for part in parts(self.ifc, role)]

    def drawn(self):
        return dxf_reading.words(self.dxf.modelspace())


@kept
def files_of(name):
    result = earthwall.design(DESIGNS[name][0])
    files = export(result, ["dxf", "ifc", "pdf", "svg"])
    assert files.keys() == {"drawing.dxf", "model.ifc", "report.pdf", "section.svg", "diagrams.svg"}
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(files["report.pdf"]))
    return Files(
        result,
        msgspec.to_builtins(result),
        dxf_reading.read(files["drawing.dxf"]),
        opened(files["model.ifc"]),
        " ".join(" ".join(pages).split()),
        files["section.svg"].decode(),
    )


@pytest.mark.parametrize("name", DESIGNS)
def test_every_file_gives_the_verdict_and_the_design_id(name):
    files, verdict = files_of(name), DESIGNS[name][1]
    stamp, design_id = identity.stamp(files.result), identity.design_id(files.result)
    assert files.json["verdict"] == verdict
    assert stamp.startswith(verdict.upper())
    assert ("NOT FOR CONSTRUCTION" in stamp) == (verdict != "pass")
    sheets = [" ".join(dxf_reading.words(sheet)) for sheet in dxf_reading.sheets(files.dxf)]
    for text in (*sheets, files.pdf, " ".join(files.ifc.header.file_description.description)):
        assert stamp in text
        assert design_id in text
    assert stamp in files.svg
    assert {get_pset(part, "Earthwall_Design", "Verdict") for part in parts(files.ifc)} == {verdict}


def test_the_design_id_follows_the_request():
    ids = [identity.design_id(earthwall.design(edited("braced/seed-si", surcharge=load))) for load in (10, 10.0, 11)]
    assert ids[0] == ids[1] != ids[2]


def levels_of(files):
    """By the JSON, in metres: the wall's top and bottom, and the axis of each wale."""
    wall, given = files.json["wall"], files.json["input"]
    if "base_level" in wall:
        return [(wall["base_level"] + wall["height"]) * files.metres, wall["base_level"] * files.metres]
    rows = given.get("props") or given.get("supports") or ([given["tie"]] if "tie" in given else [])
    return [level * files.metres for level in (wall["top"], wall["toe_level"], *(row["level"] for row in rows))]


@pytest.mark.parametrize("name", DESIGNS)
def test_levels_agree(name):
    files = files_of(name)
    top, bottom, *rows = levels = levels_of(files)
    for solid in files.solids("sheet_pile") + files.solids("corner_pile") + files.solids("concrete"):
        assert box(solid)[[5, 2]] == pytest.approx([top, bottom], abs=1e-6)
    assert {round(box(wale)[[2, 5]].mean(), 5) for wale in files.solids("wale")} == {round(row, 5) for row in rows}
    for written in map(Notation(files.json["units"]).level, levels):
        assert any(written in words for words in files.drawn())
        assert written in files.pdf


@pytest.mark.parametrize("name", DESIGNS)
def test_the_wall_is_drawn_at_its_length(name):
    files = files_of(name)
    top, bottom, *_ = levels_of(files)
    outlines = [line.get_points("xy") for line in files.dxf.modelspace().query("LWPOLYLINE") if line.closed]
    spans = [(max(y for _, y in points), min(y for _, y in points)) for points in outlines]
    assert pytest.approx((1000 * top, 1000 * bottom), abs=0.01) in spans
    measured = [dimension.get_measurement() for dimension in files.dxf.modelspace().query("DIMENSION")]
    assert pytest.approx(1000 * (top - bottom), abs=0.01) in measured


def scheduled(files, mark):
    """The cells of a mark's line in the drawing's schedule."""
    texts = files.dxf.modelspace().query("MTEXT")
    lines = [
        [t.plain_text() for t in texts if abs(t.dxf.insert.y - cell.dxf.insert.y) < 1e-3]
        for cell in texts
        if cell.plain_text() == mark
    ]
    return max(lines, key=len)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_schedule_counts_and_measures_what_the_model_holds(name):
    files = files_of(name)
    by_mark = {get_pset(part, "Earthwall_Member", "Mark"): part for part in parts(files.ifc)}
    counts = Counter(get_pset(part, "Earthwall_Member", "Mark") for part in parts(files.ifc))
    for mark, part in by_mark.items():
        cells = scheduled(files, mark)
        assert str(counts[mark]) in cells, mark
        if get_pset(part, "Earthwall_Member", "Schematic") and "not designed" in cells:
            continue
        for quantities in get_psets(part, qtos_only=True).values():
            assert Notation(files.json["units"]).length(quantities["Length"] / 1000) in cells, mark


@pytest.mark.parametrize("name", ["cantilever", "concrete, bearing unknown"])
def test_volumes_of_concrete_agree(name):
    files = files_of(name)
    per_metre = files.json["quantities"]["concrete_volume"]
    solids = files.solids("sheet_pile") + files.solids("concrete")
    assert sum(map(volume, solids)) == pytest.approx(6 * per_metre)
    assert pytest.approx(6 * per_metre, rel=0.001) in numbers(
        scheduled(files, "U1" if name.startswith("concrete") else "P1")
    )
    assert pytest.approx(per_metre, rel=0.005) in numbers(files.pdf.partition("Quantities")[2].split())


def numbers(words):
    return [float(word) for word in words if word.replace(".", "", 1).isdecimal()]


def test_the_weight_of_steel_agrees():
    request = edited("revetment/seed-wf37-si", layout={"length": 6}, wall__section="FSP-3")
    result = earthwall.design(request)
    piles = parts(opened(export(result, ["ifc"])["model.ifc"]))
    kilograms = sum(get_pset(pile, "Qto_PileBaseQuantities", "NetWeight") for pile in piles)
    assert kilograms * 9.80665 / 1000 == pytest.approx(6 * result.quantities.steel_weight, rel=0.005)


def test_the_anchor_piles_stand_where_the_result_puts_them():
    files = files_of("anchored")
    pile = files.json["anchor_pile"]
    for solid in map(box, files.solids("anchor_pile")):
        assert (solid[[1, 4]].mean(), solid[5] - solid[2]) == pytest.approx((pile["distance"], pile["length"]))
    measured = [dimension.get_measurement() for dimension in files.dxf.modelspace().query("DIMENSION")]
    assert pytest.approx(1000 * pile["distance"]) in measured
