"""The geometry description: true to the result, and buildable along any layout."""

from itertools import pairwise
from math import cos, pi, sin

import pytest
import shapely
import shapely.affinity
from hypothesis import given, settings
from hypothesis import strategies as st

import earthwall
from earthwall.members.catalogue import SHEET_PILES
from earthwall.schema.conversion import to_core
from earthwall_export.geometry import describe
from tests.acceptance import request_of
from tests.export.samples import BENT, DESIGNED, PIT, SAMPLES, SHORT, edited, geometry_of, result_of

SLIVER = 1e-6  # m²


def described(case, **changes):
    return describe(earthwall.design(edited(case, **changes)))


def members(geometry, role):
    return [member for member in geometry.members.values() if member.role == role]


def footprints(geometry, *roles):
    parts = [part for part in geometry.plan.parts if geometry.members[part.mark].role in roles]
    return [shapely.Polygon(geometry.footprint(part)) for part in parts]


def overlap(shapes):
    """The largest area that two of the shapes share."""
    first, second = shapely.STRtree(shapes).query(shapes, "intersects")
    return max(
        (shapes[i].intersection(shapes[j], grid_size=1e-7).area for i, j in zip(first, second, strict=True) if i < j),
        default=0,
    )


def unbroken(shapes):
    return shapely.union_all(shapely.buffer(shapes, 1e-5))


@pytest.mark.parametrize("case", DESIGNED)
def test_every_design_has_a_sound_section(case):
    result = earthwall.design({**request_of(case), "safeguards": False})
    geometry = describe(result)
    section = geometry.section
    frame = shapely.box(section.left, section.bottom, section.right, section.top).buffer(0.2, join_style="mitre")
    strata = [shapely.Polygon(stratum.outline) for stratum in section.strata]
    assert all(stratum.is_valid for stratum in strata)
    assert overlap(strata) < SLIVER
    assert all(frame.contains(shape) for shape in (*strata, *(shapely.MultiPoint(cut.outline) for cut in section.cuts)))
    assert {cut.mark for cut in section.cuts if cut.role != "packing"} <= geometry.members.keys()
    worked = result.stages if hasattr(result, "stages") else result.cases
    assert [stage.name for stage in section.stages][: len(worked)] == [stage.name for stage in worked]


@pytest.mark.parametrize("pile", SHEET_PILES.entries, ids=lambda pile: pile.name)
def test_each_catalogue_pile_has_its_size_and_interlocks_round_corners(pile):
    geometry = described("revetment/seed-wf37", wall__section=pile.name, layout=BENT)
    (member,) = members(geometry, "sheet_pile")
    _, low, _, high = member.stock.profile.bounds
    assert member.stock.profile.area == pytest.approx(pile.area * pile.width * 1e-7)
    assert member.stock.profile.area * 7850 == pytest.approx(member.stock.mass, rel=0.01)
    assert max(-low, high) == pytest.approx(pile.depth / 2000)
    piles = footprints(geometry, "sheet_pile", "corner_pile")
    assert all(shapely.is_valid(piles))
    assert overlap(piles) < SLIVER
    assert unbroken(piles).geom_type == "Polygon"
    pulled_apart = shapely.affinity.translate(piles[1], 0.004)
    assert pulled_apart.intersection(piles[0]).area > SLIVER


@st.composite
def pits(draw):
    """Clockwise and star-shaped, so that they never cross themselves."""
    radii = draw(st.lists(st.floats(7, 14), min_size=3, max_size=8))
    angles = [-2 * pi * (i + draw(st.floats(0, 0.3))) / len(radii) for i in range(len(radii))]
    return [[radius * cos(angle), radius * sin(angle)] for radius, angle in zip(radii, angles, strict=True)]


@settings(max_examples=40, deadline=None, derandomize=True)
@given(pits(), st.sampled_from(["FSP-4", "AZ 26", "SP-45H"]))
def test_any_pit_is_closed_and_its_frame_fits(corners, section):
    geometry = described("braced/seed-si", wall__section=section, layout={"alignment": corners, "closed": True})
    piles, frame = footprints(geometry, "sheet_pile", "corner_pile"), footprints(geometry, "wale", "strut", "packing")
    assert overlap(piles + frame) < 10 * SLIVER
    assert shapely.Polygon(unbroken(piles).exterior).contains(shapely.Point(0, 0))
    assert unbroken(piles + frame).geom_type == "Polygon"


def test_no_wale_spans_further_than_it_was_designed_to():
    ell = [[0, 0], [0, 16], [9, 16], [9, 7], [22, 7], [22, 0]]
    geometry = described("braced/seed-si", layout={"alignment": ell, "closed": True})
    supports = shapely.union_all(footprints(geometry, "strut", "packing")).buffer(0.4, join_style="mitre")
    for wale in footprints(geometry, "wale"):
        assert max(span.area / 0.35 for span in shapely.get_parts(wale - supports)) <= 4.5 - 0.35 - 0.8 + 1e-6


def test_a_straight_run_takes_whole_piles_and_ties_at_their_spacing():
    geometry = described("revetment/seed-wf117", layout={"length": 20.2})
    assert [members(geometry, role)[0].count for role in ("sheet_pile", "tie", "anchor_pile")] == [41, 11, 11]
    centres = [pile.centroid for pile in footprints(geometry, "anchor_pile")]
    assert [b.x - a.x for a, b in pairwise(centres)] == pytest.approx([2.0] * 10)
    assert centres[0].y == pytest.approx(result_of("tied corner").anchor_pile.distance)


def test_ties_that_cross_at_a_corner_are_kept_and_noted():
    geometry = geometry_of("tied corner")
    assert sum(tie.count for tie in members(geometry, "tie")) == 5 + 4 + 4
    assert any("cross near a corner" in note for note in geometry.notes)


def test_a_trench_has_both_walls_only_if_its_width_is_known():
    assert len(described("braced/seed-si").plan.alignments) == 1
    trench = described("braced/seed-si", excavation_width=6)
    assert trench.plan.alignments == [((0, 0), (12, 0)), ((12, -6), (0, -6))]
    assert members(trench, "strut")[0].length == pytest.approx(6 - 0.34 - 2 * 0.35)
    assert trench.section.centre_line == -3


def test_a_strut_with_no_far_wall_is_as_long_as_designed():
    geometry = described("braced/seed-si")
    (cut,) = (cut for cut in geometry.section.cuts if cut.role == "strut")
    assert members(geometry, "strut")[0].length == pytest.approx(5.06)
    assert shapely.Polygon(cut.outline).bounds == pytest.approx((-5.58, -0.925, -0.52, -0.575))


def test_the_section_of_a_closed_pit_follows_its_layout():
    geometry = described("braced/seed-si", layout=PIT, excavation_width=8)
    assert geometry.section.centre_line == pytest.approx(-3)
    assert any("excavation_width" in note for note in geometry.notes)


def test_struts_longer_than_designed_are_noted():
    assert any("longer than they are designed" in note for note in geometry_of("pit").notes)
    assert not any("longer" in note for note in described("braced/seed-si", excavation_width=6).notes)


@pytest.mark.parametrize(
    "layout",
    [
        {"alignment": PIT["alignment"][::-1], "closed": True},
        {"alignment": [*PIT["alignment"], [0, 0]], "closed": True},
        {"alignment": [*PIT["alignment"], [0, 0]]},
        {"alignment": [[5, 0], [0, 0], [0, 3], [0, 6], [10, 6], [10, 0]], "closed": True},
    ],
    ids=["anticlockwise", "first corner repeated", "closed by its corners", "points along its sides"],
)
def test_one_pit_however_it_is_typed(layout):
    def schedule(geometry):
        return sorted((m.role, m.length, m.count) for m in geometry.members.values() if m.role != "corner_pile")

    assert schedule(described("braced/seed-si", layout=layout)) == schedule(geometry_of("pit"))


@pytest.mark.parametrize("case", ["braced/seed-si", "revetment/seed-wf117", "concrete/seed-sections"])
def test_a_curve_of_many_points_is_followed(case):
    circle = [[8 * cos(-i * pi / 100), 8 * sin(-i * pi / 100)] for i in range(200)]
    geometry = described(case, layout={"alignment": circle, "closed": True})
    assert shapely.LinearRing(geometry.plan.alignments[0]).hausdorff_distance(shapely.LinearRing(circle)) <= 0.02
    assert unbroken(footprints(geometry, "sheet_pile", "corner_pile", "concrete", "corner_concrete")).interiors


@pytest.mark.parametrize(
    ("layout", "cause"),
    [
        ({"alignment": [[0, 0], [10, 0], [10, 5], [5, -5]]}, "crosses"),
        ({"alignment": [[0, 0], [10, 0], [0, 0.5]]}, "turns by 177°"),
        ({"alignment": [[0, 0], [10, 0], [10, 0.2], [20, 0.2]]}, "leg 2 is too short"),
    ],
)
def test_a_layout_that_cannot_be_built_is_refused(layout, cause):
    with pytest.raises(earthwall.InputError, match=cause) as refusal:
        described("revetment/seed-wf37", layout=layout)
    assert refusal.value.pointer.startswith("/layout")


def test_a_layout_of_too_many_parts_is_refused():
    with pytest.raises(earthwall.InputError, match="over 100,000"):
        described("revetment/seed-wf117", layout={"length": 2000}, wall__section__width=10)


def test_struts_wider_than_their_spacing_do_not_overlap():
    geometry = described("braced/seed-si", layout={"length": 3.85}, props__0__strut__spacing=0.001)
    assert overlap(footprints(geometry, "strut")) < SLIVER
    assert any("wider than their spacing" in note for note in geometry.notes)


def test_the_bank_of_a_berm_carries_its_own_load():
    section = geometry_of("tied corner").section
    assert section.ground_behind[:3] == (pytest.approx((0, 7.64)), (4.5, 7.64), pytest.approx((11.22, 11.0)))
    assert [stratum.name for stratum in section.strata if stratum.side == "behind"] == [
        "Bank",
        "stiff clay",
        "sand",
        "gravel",
    ]
    assert [(load.value, load.start) for load in section.shown.loads] == [(9.80665, section.ground_behind[2])]
    assert [(water.side, water.level) for water in section.shown.water] == [("behind", 6.83), ("front", 5.2)]


def test_us_requests_are_described_in_metres():
    section = described("braced/seed-us").section
    expected = {level.kind: level.level for level in geometry_of("pit").section.levels if level.kind != "toe"}
    assert {level.kind: level.level for level in section.levels if level.kind != "toe"} == pytest.approx(
        expected, abs=0.002
    )


@pytest.mark.parametrize("case", [case for case in DESIGNED if request_of(case).get("reinforcement", {}).get("stem")])
def test_bars_keep_their_cover_and_are_never_fewer_than_designed(case):
    result = earthwall.design(edited(case, layout=SHORT, safeguards=False))
    geometry, wall = describe(result), to_core(result.wall, result.units)
    concrete = shapely.Polygon(geometry.section.cuts[0].outline)
    run = sum(unit.length * unit.count for unit in members(geometry, "concrete"))
    for bars in wall.bars:
        cuts = [cut for cut in geometry.section.cuts if cut.row == bars.member]
        assert len(cuts) == 1 + bars.both_faces
        for cut in cuts:
            line, member = shapely.LineString(cut.outline), geometry.members[cut.mark]
            assert concrete.contains(line)
            assert concrete.exterior.distance(line) == pytest.approx(bars.cover_to_centre, abs=0.001)
            assert member.length == pytest.approx(line.length, rel=0.01)
            assert member.count >= 0.999 * run / bars.spacing


@pytest.mark.parametrize("corner", [[6, 5], [6, -5], [10, 3], [3, -4]])
def test_a_concrete_wall_keeps_its_section_round_a_corner(corner):
    geometry = described("concrete/derived-inverted-t-seismic", layout={"alignment": [[-2, 0], [6, 0], corner]})
    wall, line = result_of("T wall").wall, shapely.LineString(geometry.plan.alignments[0])
    outline, pieces = shapely.Polygon(result_of("T wall").outline), footprints(geometry, "concrete", "corner_concrete")

    def length_at(x):
        return line.offset_curve(x - wall.toe_length, join_style="mitre").length

    assert overlap(pieces) < 10 * SLIVER
    assert sum(shapely.area(pieces)) == pytest.approx(wall.base_width * length_at(wall.base_width / 2))
    volume = sum(member.volume * member.count for member in geometry.members.values() if member.role != "bar")
    assert volume == pytest.approx(outline.area * length_at(outline.centroid.x))


def test_the_seed_l_wall_has_eleven_bars_of_each_kind_in_a_unit():
    geometry = described("concrete/seed-sections", layout={"length": 2})
    assert [(m.mark, m.row, m.count) for m in geometry.members.values()] == [
        ("U1", "", 1),
        ("B1", "stem", 11),
        ("B2", "heel", 11),
    ]


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_schematic_member_is_owned_up_to(sample):
    geometry = geometry_of(sample)
    schematic = any(member.stock.schematic for member in geometry.members.values())
    assert schematic == any(note.startswith("Schematic") for note in geometry.notes)
    assert len({part.key for part in geometry.plan.parts}) == len(geometry.plan.parts)
