"""The report as its reader gets it: read back, and rendered, by PDFium."""

import hashlib
import json
import os
import re
import subprocess
import sys
from functools import cache

import msgspec
import numpy
import pypdfium2
import pytest
from msgspec.structs import replace

import earthwall
from earthwall_export import identity
from earthwall_export.report import pdf
from earthwall_export.report.typeset import FONTS
from tests import acceptance

VARIED = [
    "braced/derived-stiff-clay-us",
    "braced/derived-never-balances-length-given",
    "safeguards/derived-seed-braced",
    "safeguards/derived-seed-wf37",
    "safeguards/derived-seed-wf117",
    "safeguards/derived-no-anchorage",
    "equilibrium/derived-cantilever-strip-and-line-loads-us",
    "equilibrium/derived-anchored-quay-seismic-slip",
    "safeguards/derived-seed-l-wall",
    "concrete/derived-guard-rail-impact-us",
    "concrete/derived-overturns",
    "staged/derived-two-struts-removed",
    "staged/derived-collapse",
]
CHAPTERS = [
    "Summary",
    "Input",
    "Section",
    "Method",
    "Calculation",
    "Checks",
    "Safeguards",
    "Quantities",
    "What was not checked",
]
THAI, JAPANESE = "กำแพงกันดิน ที่ตั้ง", "千葉県 擁壁工事"
POINT = 25.4 / 72  # mm


class Report:
    def __init__(self, result):
        self.result = result
        self.bytes = pdf(result)
        self.document = pypdfium2.PdfDocument(self.bytes)
        self.pages = [" ".join(page.get_textpage().get_text_range().split()) for page in self.document]
        self.text = " ".join(self.pages)

    def chapter(self, title):
        """Its text, without the list of contents."""
        number = CHAPTERS.index(title) + 1
        start = self.text.rindex(f"{number} {title} ")
        end = self.text.rindex(f"{number + 1} {CHAPTERS[number]} ") if number < len(CHAPTERS) else None
        return self.text[start:end]

    def letters(self, page):
        """The box of ink of each letter and digit on a page."""
        text = self.document[page].get_textpage()
        shown = (index for index in range(text.count_chars()) if text.get_text_range(index, 1).isalnum())
        return numpy.array([text.get_charbox(index) for index in shown])


@cache
def report_of(name):
    return Report(earthwall.design(acceptance.request_of(name)))


def named(text):
    """An anchored wall with the text wherever a user can put one."""
    request = acceptance.request_of("revetment/seed-wf117") | {"name": text}
    del request["cases"][1:]
    request["project"] = dict.fromkeys(("name", "number", "revision", "date", "designer", "checker"), text)
    request["ground"]["layers"][0]["name"] = request["cases"][0]["name"] = request["wall"]["section"]["name"] = text
    return Report(earthwall.design(request))


@cache
def numbers_in(text):
    return [float(found.replace("−", "-").replace(" ", "")) for found in re.findall(r"−?\d+(?:\.\d+)?", text)] + [
        float(found.replace(" ", "")) for found in re.findall(r"(?=(\b\d{1,3}(?: \d{3})+(?:\.\d+)?\b))", text)
    ]


def has_number(text, value):
    return numpy.isclose(numbers_in(text), value, rtol=6e-4, atol=6e-4).any()


def leaves(value):
    if isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from leaves(item)
    else:
        yield value


def squeezed(text):
    return re.sub(r"[\s\-\u200b\ufffe\x02]", "", text)


def assert_nothing_overprints(report):
    for page in range(len(report.pages)):
        left, bottom, right, top = report.letters(page).T
        assert left.min() * POINT > 14 and right.max() * POINT < 196, f"text in the margin of page {page + 1}"
        across = numpy.minimum.outer(right, right) - numpy.maximum.outer(left, left)
        down = numpy.minimum.outer(top, top) - numpy.maximum.outer(bottom, bottom)
        clashes = numpy.argwhere(numpy.triu((across > 1.5) & (down > 1.5), 2))
        assert not len(clashes), f"letters collide on page {page + 1} at {left[clashes[0, 0]]}, {top[clashes[0, 0]]}"


@pytest.mark.parametrize("name", VARIED)
class TestEveryKindOfReport:
    def test_the_chapters_come_in_order(self, name):
        marks = [mark.get_title() for mark in report_of(name).document.get_toc() if mark.level == 0]
        assert marks == [f"{number} {title}" for number, title in enumerate(CHAPTERS, 1)]

    def test_the_verdict_and_its_reasons_come_first(self, name):
        report = report_of(name)
        result, first = report.result, squeezed(report.pages[0])
        assert f"Verdict:{result.verdict.upper()}" in first
        assert f"Governingcheck:{squeezed(result.governing.id.replace('_', ' ').capitalize())}" in first
        for notice in (*result.review, *result.warnings):
            assert squeezed(notice.message) in first

    def test_every_page_has_the_mark_the_design_and_its_number(self, name):
        report = report_of(name)
        for number, page in enumerate(report.pages, 1):
            assert identity.stamp(report.result) in page
            assert identity.design_id(report.result) in page
            assert f"Page {number} of {len(report.pages)}" in page

    def test_every_number_of_the_request_is_printed(self, name):
        report = report_of(name)
        printed = numbers_in(report.chapter("Input"))
        for value in leaves(msgspec.to_builtins(report.result.input)):
            if isinstance(value, float):
                assert numpy.isclose(printed, value, rtol=1e-6).any(), value

    def test_every_check_has_its_numbers_and_its_source(self, name):
        report = report_of(name)
        for check in report.result.checks:
            text = report.chapter("Safeguards" if check.safeguard else "Checks")
            assert squeezed(check.source) in squeezed(text)
            for value in (check.demand, check.limit, check.utilisation, *(term.value for term in check.terms)):
                assert value is None or has_number(text, value), (check.id, check.case, value)

    def test_what_was_not_checked_is_listed_last(self, name):
        report = report_of(name)
        last = report.chapter("What was not checked")
        assert "does not cover" in last
        for check in report.result.checks:
            if check.status == "not_checked":
                assert check.id.replace("_", " ") in re.sub(r"[()]", "", last.lower())

    def test_nothing_overprints_or_lacks_a_glyph(self, name):
        report = report_of(name)
        assert_nothing_overprints(report)
        assert "\ufffd" not in report.text


def test_the_springs_stand_beside_the_hand_method():
    report = report_of("safeguards/derived-seed-wf117")
    for stage in report.result.cross_check.stages:
        row = re.search(rf"{stage.name}((?: [\d.]+){{5}})", report.chapter("Safeguards"))[1]
        expected = [stage.stability_factor, stage.hand_moment, stage.moment, stage.hand_deflection, stage.deflection]
        assert [float(value) for value in row.split()] == pytest.approx(expected, abs=0.001)


def test_the_pressure_tables_have_the_thai_sheets_values():
    """In its soft clay 1.80 to 5.38 tf/m² act behind and 2.70 to 5.59 in front, where the water starts from nothing."""
    calculation = report_of("safeguards/derived-seed-braced").chapter("Calculation")
    assert re.search(r"−3\.000 −9\.500 1\.000 1\.350 4\.500 8\.075 1\.800 5\.375", calculation)
    assert re.search(r"−4\.250 −9\.500 1\.000 1\.350 0\.000 2\.88. 2\.700 5\.58. 0\.000 7\.924", calculation)


def test_an_anchorage_that_is_not_given_is_listed_as_not_checked():
    last = report_of("equilibrium/published-caltrans-8-1-anchored-apparent").chapter("What was not checked")
    assert "The wale: the request gives none" in last and "no anchor pile" in last


def test_sizing_says_what_it_chose():
    request = acceptance.request_of("braced/seed-tf")
    request["wall"]["section"] = "auto"
    report = Report(earthwall.design(request))
    (choice,) = report.result.sizing
    assert squeezed(choice.message) in squeezed(report.pages[0])


def test_a_failure_never_reads_as_one():
    result = report_of("safeguards/derived-seed-wf37").result
    barely = replace(result.checks[0], utilisation=1.0002, status="fail")
    assert "1.001 FAIL" in Report(replace(result, checks=[barely])).pages[0]


@pytest.mark.parametrize(
    "text", ['#panic("x") *b* _i_ $x^2$ `r` @a <l>', r"C:\Projects {a} [b] // c /* d", "= 1 - 2 ~ %%d & M_r -- 'e'"]
)
def test_users_text_stays_text(text):
    report = named(text)
    assert report.document.get_metadata_value("Title") == text
    for where in (report.pages[0], report.chapter("Input"), report.chapter("Calculation"), report.chapter("Checks")):
        assert squeezed(text) in squeezed(where)


def test_thai_and_japanese_print_from_the_shipped_fonts_alone():
    report = named(f"{THAI} {JAPANESE}")
    assert report.document.get_metadata_value("Title") == f"{THAI} {JAPANESE}"
    assert JAPANESE in report.pages[0] and "\ufffd" not in report.text
    fonts = {name.decode() for name in re.findall(rb"/FontName\s*/[A-Z]{6}\+([\w-]+)", report.bytes)}
    assert fonts == {path.stem for path in FONTS.glob("*.ttf")}


def test_thai_marks_stack_clear_of_each_other():
    """Readers extract Thai unreliably, so look at the ink: a letter, its vowel and its tone mark are three bands."""
    page = named("ที่").document[0]
    text = page.get_textpage()
    boxes = [text.get_charbox(index) for index in range(200) if text.get_text_range(index, 1) == "ท"]
    left, bottom, right, top = max(boxes, key=lambda box: box[3] - box[1])
    width, height = page.get_size()
    above = top + 1.15 * (top - bottom)
    picture = page.render(scale=12, grayscale=True, crop=(left - 1, bottom - 1, width - right - 1, height - above))
    inked = (picture.to_numpy().squeeze() < 128).any(axis=1)
    assert numpy.count_nonzero(numpy.diff(inked.astype(int), prepend=0) == 1) == 3


def test_a_character_in_no_font_is_marked_and_named():
    report = named("벽 wall")
    assert "\ufffd wall" in report.pages[0]
    assert "U+BCBD" in report.pages[-1]


def test_control_and_direction_marks_are_not_printed():
    assert named("a\x07b\u202ec\nd").document.get_metadata_value("Title") == "a bc d"


@pytest.mark.parametrize("text", ["W" * 200, "long name " * 20, "擁壁" * 100])
def test_long_names_stay_in_their_cells(text):
    assert_nothing_overprints(named(text))


def test_a_long_table_repeats_its_heading():
    request = acceptance.request_of("revetment/seed-wf37")
    sand = {"unit_weight": 1.8, "friction_angle": 30, "spt_n": 15}
    request["ground"] = {"level": 0.65, "layers": [sand | {"name": f"s{n}x", "bottom": -n / 5} for n in range(120)]}
    report = Report(earthwall.design(request))
    pages = [page for page in report.pages if re.search(r"s\d+x [−\d.]+ 1\.8 ", page)]
    assert len(pages) > 1 and all("Friction angle" in page for page in pages)


def test_the_same_result_gives_the_same_bytes_in_another_process():
    name = "safeguards/derived-seed-wf117"
    script = (
        "import hashlib, sys, earthwall; from earthwall_export.report import pdf;"
        "print(hashlib.sha256(pdf(earthwall.design(sys.stdin.read()))).hexdigest())"
    )
    elsewhere = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Bangkok", "SOURCE_DATE_EPOCH": "1"}
    request = json.dumps(acceptance.request_of(name))
    run = subprocess.run([sys.executable, "-c", script], input=request, env=elsewhere, capture_output=True, text=True)
    assert run.stdout.strip() == hashlib.sha256(report_of(name).bytes).hexdigest(), run.stderr


def test_each_font_ships_with_its_licence():
    families = {path.stem.split("-")[0] for path in FONTS.glob("*.ttf")}
    assert families == {path.name.removesuffix("-LICENSE.txt") for path in FONTS.glob("*-LICENSE.txt")}
