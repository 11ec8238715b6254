"""section.svg, diagrams.svg, and the figures of the report."""

import re
from functools import cache
from xml.etree import ElementTree

import pytest
import shapely
import typst
from shapely import affinity

import earthwall
from earthwall_export import drawing, identity
from tests.export.drawn_walls import JAPANESE, THAI, WALLS, designed, one_metre
from tests.export.lettering import collisions, outline

SVG = "{http://www.w3.org/2000/svg}"
SHARE_LEFT = {"start": 0, "middle": 0.5, "end": 1}
every_wall = pytest.mark.parametrize("wall", WALLS)


@cache
def files(wall):
    return drawing.svgs(designed(wall))


@cache
def figures(wall):
    return [drawing.section_svg(designed(wall)), *drawing.diagram_svgs(designed(wall)).values()]


def words(svg):
    return [text.text for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def numbers(attribute):
    return [float(number) for number in re.findall(r"-?[\d.]+", attribute)]


def labels(root):
    """Each line of text with its outline, in the view box's units with y upward."""
    for group in root.iter(f"{SVG}g"):
        right, down = numbers(group.get("transform"))
        for text in group.iter(f"{SVG}text"):
            height, anchor = 0.72 * float(text.get("font-size")), (float(text.get("x")), -float(text.get("y")))
            angle, x, y = numbers(text.get("transform", "0 0 0"))
            box = outline(text.text, height, anchor, SHARE_LEFT[text.get("text-anchor")], rise=height / 2)
            yield text.text, affinity.translate(affinity.rotate(box, -angle, origin=(x, -y)), right, -down)


@every_wall
def test_labels_stay_apart_and_inside_the_picture(wall):
    for svg in (*files(wall).values(), *figures(wall)):
        root = ElementTree.fromstring(svg)
        _, _, width, height = numbers(root.get("viewBox"))
        found = list(labels(root))
        assert collisions(found) == []
        assert [line for line, box in found if not shapely.box(0, -height, width, 0).contains(box)] == []


@every_wall
def test_both_files_open_with_the_verdict(wall):
    assert list(files(wall)) == ["section.svg", "diagrams.svg"]
    assert {words(svg)[0] for svg in files(wall).values()} == {identity.stamp(designed(wall))}


def test_the_reasons_follow_the_verdict():
    for svg in files("review").values():
        assert designed("review").review[0].message.startswith(words(svg)[1])
    for svg in files("collapse").values():
        assert words(svg)[1].startswith(f"Fails stability ({designed('collapse').collapsed_stage})")


@every_wall
def test_the_report_s_figures_fit_its_page_with_legible_lettering(wall):
    for svg in figures(wall):
        root = ElementTree.fromstring(svg)
        (width,), (height,) = numbers(root.get("width")), numbers(root.get("height"))
        zoom = width / numbers(root.get("viewBox"))[2]
        assert width <= 180.01
        assert height <= 200.01
        assert min(0.72 * float(text.get("font-size")) * zoom for text in root.iter(f"{SVG}text")) >= 1.99


def test_diagrams_are_named_as_the_result_names_its_stages():
    result = designed("collapse")
    assert list(drawing.diagram_svgs(result)) == [stage.name for stage in result.stages if stage.status == "ok"]
    assert list(drawing.diagram_svgs(designed("concrete"))) == ["loaded", "unloaded"]


@pytest.mark.parametrize("wall", ["braced", "braced in feet", "cantilever", "anchored", "staged"])
def test_diagrams_give_the_result_s_peak_moment_in_its_unit(wall):
    result = designed(wall)
    diagrams = drawing.diagram_svgs(result)
    for state in getattr(result, "stages", None) or result.cases:
        said = words(diagrams[state.name])
        peaks = [abs(float(text)) for text in said if re.fullmatch(r"-?[\d.]+", text)]
        assert pytest.approx(state.moment, rel=0.005, abs=0.006) in peaks
        assert {"SI": "kN·m/m", "tf": "tf·m/m", "US": "kip·ft/ft"}[result.units] in said


def test_the_springs_are_drawn_beside_the_hand_method():
    assert "On springs" in words(files("review")["diagrams.svg"])
    assert "On springs" not in words(files("braced")["diagrams.svg"])


@pytest.mark.parametrize("name", ["<script>a()</script>", "]]> &amp; \"a\" 'b'", THAI[:12], JAPANESE[:9]])
def test_names_stay_text(name):
    request = one_metre() | {"name": name + "\x1b\ufffe", "cases": [{"name": name}]}
    request["ground"]["layers"][0]["name"] = name
    for svg in drawing.svgs(earthwall.design(request)).values():
        assert name in words(svg)
        elements = {element.tag.removeprefix(SVG) for element in ElementTree.fromstring(svg).iter()}
        assert elements <= {"svg", "title", "defs", "pattern", "g", "path", "text"}


def test_typst_renders_them():
    source = b'#set page(width: auto, height: auto)\n#image(bytes(sys.inputs.figure), format: "svg")'
    for svg in figures("anchored"):
        page = typst.compile(source, format="png", ppi=50, sys_inputs={"figure": svg}, ignore_system_fonts=True)
        assert page.startswith(b"\x89PNG")
        assert len(page) > 5000
