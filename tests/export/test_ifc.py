"""What a model says: its tree, types, properties, place on the map and identities."""

import re
from math import cos, radians, sin

import pytest
from ifcopenshell.util import element as util
from ifcopenshell.util.geolocation import auto_xyz2enh

import earthwall
from earthwall.members.catalogue import H_SHAPES
from earthwall_export import export
from tests.export.models import box, file_of, model_for, model_of, opened, parts, role_of, triangles
from tests.export.samples import ONE_OF_EACH_TYPE, PIT, SAMPLES, SHORT, edited, result_of

AWKWARD = [
    "กำแพงกันดิน ที่ตั้ง",
    "擁壁 𠮷田",
    "O'Neil C:\\X2\\0E01\\X0\\ {x} m^2 %%d",
    "a');#1=IFCWALL('b /* c",
    "two\nlines",
    "é" * 200,
]


def test_the_default_is_ifc4_in_ascii():
    assert b"FILE_SCHEMA(('IFC4'));" in export(result_of("pit"), ["ifc"])["model.ifc"]
    assert b"FILE_SCHEMA(('IFC4X3_ADD2'));" in file_of("pit", "IFC4X3")
    assert file_of("pit").isascii()


def test_an_unknown_format_or_schema_is_named():
    with pytest.raises(ValueError, match="dwg"):
        export(result_of("pit"), ["dwg"])
    with pytest.raises(ValueError, match="IFC2X3"):
        export(result_of("pit"), ["ifc"], "IFC2X3")


def test_a_design_always_gives_the_same_bytes():
    assert export(earthwall.design(SAMPLES["tied corner"]), ["ifc"])["model.ifc"] == file_of("tied corner")


@pytest.mark.parametrize("sample", SAMPLES)
def test_each_element_has_one_parent_a_type_and_a_material(sample):
    model = model_of(sample)
    for element in model.by_type("IfcElement"):
        assert len([*element.ContainedInStructure, *element.Decomposes, *getattr(element, "VoidsElements", ())]) == 1
        assert bool(element.Representation) != bool(element.IsDecomposedBy)
    for part in parts(model):
        assert util.get_container(part).is_a("IfcBuildingStorey")
        assert util.get_material(part)
        (item,) = part.Representation.Representations[0].Items
        assert (item.MappingSource,) == util.get_type(part).RepresentationMaps
    ids = [entity.GlobalId for entity in model.by_type("IfcRoot")]
    assert len(ids) == len(set(ids))


@pytest.mark.parametrize(
    ("schema", "wall", "tie"), [("IFC4", "USERDEFINED", "USERDEFINED"), ("IFC4X3", "RETAININGWALL", "TIEBAR")]
)
def test_predefined_types_are_the_schemas_own(schema, wall, tie):
    model = model_of("tied corner", schema)
    assert [whole.PredefinedType for whole in model.by_type("IfcWall")] == [wall]
    assert {util.get_type(rod).PredefinedType for rod in parts(model, "tie")} == {tie}
    assert {util.get_predefined_type(rod) for rod in parts(model, "tie")} == {"TIEBAR"}


def test_a_longer_wall_adds_piles_but_no_solids():
    short, long = (model_for(edited("revetment/seed-wf37", layout={"length": length})) for length in (5, 50))
    assert [len(model.by_type("IfcPile")) for model in (short, long)] == [10, 100]
    assert len(long.by_type("IfcExtrudedAreaSolid")) == 1
    assert len(list(long)) - len(list(short)) == 90 * 7


def test_a_strut_carries_its_weight_its_force_and_its_check():
    result, strut = result_of("pit"), parts(model_of("pit"), "strut")[0]
    sets = util.get_psets(strut)
    check = next(check for check in result.checks if check.id == "strut_combined")
    assert sets["Qto_MemberBaseQuantities"]["Length"] == 4960
    assert sets["Qto_MemberBaseQuantities"]["NetWeight"] == pytest.approx(4.96 * H_SHAPES.get("YH350*350").mass)
    assert sets["Earthwall_Member"]["AxialForce"] == pytest.approx(result.props[0].strut.axial_force)
    assert sets["Earthwall_Member"]["Utilisation"] == pytest.approx(check.utilisation)
    assert sets["Pset_MemberCommon"]["Status"] == ["TEMPORARY"]


def test_results_are_in_the_models_units_whatever_the_requests():
    si, us = (
        util.get_pset(model_for(edited(f"braced/seed-{units}", layout=SHORT)).by_type("IfcWall")[0], "Earthwall_Wall")
        for units in ("si", "us")
    )
    assert si["BendingStress"] == pytest.approx(result_of("pit").wall.bending_stress)
    assert si["Deflection"] == pytest.approx(result_of("pit").wall.deflection)
    for name in ("TopLevel", "ExcavationLevel", "MomentPerLength", "BendingStress", "Deflection"):
        assert us[name] == pytest.approx(si[name], rel=0.002)


@pytest.mark.parametrize(("sample", "roles"), [("bare props", {"wale", "strut"}), ("no section", {"sheet_pile"})])
def test_a_member_that_was_left_out_is_schematic_unchecked_and_has_no_weight(sample, roles):
    schematic = [part for part in parts(model_of(sample)) if util.get_pset(part, "Earthwall_Member", "Schematic")]
    assert set(map(role_of, schematic)) == roles
    for part in schematic:
        assert part.Name.endswith("(schematic)")
        assert util.get_pset(part, "Earthwall_Member", "CheckStatus") == "not_checked"
        assert all("NetWeight" not in quantities for quantities in util.get_psets(part, qtos_only=True).values())


def test_a_member_that_fails_is_red():
    model = model_for(edited("braced/seed-si", layout=SHORT, props__0__strut__section="H200*200"))
    for role, status in (("strut", "fail"), ("wale", "pass")):
        part = parts(model, role)[0]
        (solid,) = util.get_type(part).RepresentationMaps[0].MappedRepresentation.Items
        colour = solid.StyledByItem[0].Styles[0].Styles[0].SurfaceColour
        assert util.get_pset(part, "Earthwall_Member", "CheckStatus") == status
        assert (colour.Red > 4 * colour.Green) == (status == "fail")


def test_a_member_that_fails_only_a_safeguard_says_so():
    model = model_for(edited("safeguards/derived-unsafe-lowest-wale-overloaded", layout=SHORT))
    wales = [util.get_pset(wale, "Earthwall_Member") for wale in parts(model, "wale")]
    assert wales[-1]["CheckStatus"] == "fail"
    assert wales[-1]["GoverningCheck"].startswith("spring_wale")


@pytest.mark.parametrize(("case", "metres"), [("concrete/seed-sections", 1.0), ("concrete/seed-in-us-units", 0.3048)])
def test_both_ends_of_a_rotated_wall_land_on_the_grid(case, metres):
    crs = {"epsg": 6677, "easting": -7_500, "northing": -35_200, "height": 12, "rotation": 30}
    model = model_for(edited(case, layout={"length": 10, "crs": crs}))
    first, *_, last = (box(triangles(unit)) * 1000 for unit in parts(model, "concrete"))
    assert model.by_type("IfcProjectedCRS")[0].Name == "EPSG:6677"
    assert last[3] == pytest.approx(10_000 * metres)
    assert auto_xyz2enh(model, *first[:3]) == pytest.approx((-7_500, -35_200, 12), abs=1e-4)
    far_end = (-7_500 + 10 * cos(radians(30)), -35_200 + 10 * sin(radians(30)), 12)
    assert auto_xyz2enh(model, last[3], last[1], last[2]) == pytest.approx(far_end, abs=1e-4)


def test_no_grid_is_invented():
    assert not model_of("pit").by_type("IfcCoordinateReferenceSystem")


def identities(request):
    return {entity.GlobalId: entity.is_a() for entity in model_for(request).by_type("IfcRoot")}


@pytest.mark.parametrize(
    ("case", "layout", "redesign"),
    [
        (
            "braced/seed-si",
            PIT,
            {"wall__section": "FSP-3", "wall__length": 15, "props__0__level": -0.5, "surcharge": 9},
        ),
        ("revetment/seed-wf117", SHORT, {"wall__length": 9, "tie__diameter": 38, "tie__level": 7.0}),
        ("concrete/seed-sections", SHORT, {"wall__base_width": 1.5, "reinforcement__stem__bar": "D16"}),
    ],
)
def test_global_ids_survive_a_redesign(case, layout, redesign):
    before = model_for(edited(case, layout=layout, project={"number": "24-017", "name": "Depot", "revision": "A"}))
    project = {"number": "24-017", "name": "North depot", "revision": "B"}
    after = identities(edited(case, layout=layout, project=project, **redesign))
    assert {entity.GlobalId: entity.is_a() for entity in before.by_type("IfcObject")}.items() <= after.items()


def test_a_new_row_leaves_the_others_their_ids():
    request = edited("braced/seed-si", layout=SHORT, props__0__backfill_level=None)
    before = model_for(request)
    request["props"].insert(0, {"name": "upper", "level": 0.0, "dig_level": -0.5})
    after = model_for(request)
    for part in (*parts(before, "wale"), *parts(before, "strut")):
        kept = after.by_guid(part.GlobalId)
        assert util.get_pset(kept, "Earthwall_Member", "Row") == "row_1"
        assert util.get_type(kept).GlobalId == util.get_type(part).GlobalId


def test_global_ids_do_not_change_between_releases():
    model = model_for(edited("braced/seed-si", layout=SHORT, project={"number": "24-017"}))
    assert [parts(model, role)[0].GlobalId for role in ("sheet_pile", "wale", "strut")] == [
        "0VO956DC9Mv8YepM4TRYo1",
        "2a6VUyfrvM0uI5woPn$GAE",
        "0fLpNMoGnIoAoUySVG8Dt4",
    ]


@pytest.mark.parametrize("field", ["name", "number"])
def test_two_projects_share_no_global_id(field):
    one, other = (identities({**SAMPLES["bare props"], "project": {field: value}}) for value in ("A", "B"))
    assert not one.keys() & other.keys()


def test_two_walls_of_a_project_share_only_the_project_and_its_site():
    one, other = (identities({**SAMPLES["bare props"], "project": {"name": "Depot"}, "name": name}) for name in "AB")
    assert {one[shared] for shared in one.keys() & other.keys()} == {"IfcProject", "IfcSite"}


@pytest.mark.parametrize("text", AWKWARD)
def test_users_text_reads_back_as_typed(text):
    project = dict.fromkeys(("name", "number", "revision", "date", "designer", "checker"), text)
    request = edited("braced/seed-si", layout=SHORT, name=text, project=project, props__0__name=text)
    data = export(earthwall.design(request), ["ifc"])["model.ifc"]
    model = opened(data)
    assert [wall.Name for wall in model.by_type("IfcWall")] == [text]
    assert util.get_pset(parts(model, "strut")[0], "Earthwall_Member", "Row") == text
    assert util.get_pset(model.by_type("IfcProject")[0], "Earthwall_Project", "Checker") == text
    assert model.header.file_name.author == (text,)
    assert not re.search(rb"\\X4\\0000", data)
    assert all(len(entity.Name or "") <= 255 for entity in (*model.by_type("IfcRoot"), *model.by_type("IfcProperty")))


@pytest.mark.parametrize("sample", ONE_OF_EACH_TYPE)
def test_the_wall_lists_every_check(sample):
    checks = util.get_pset(model_of(sample).by_type("IfcBuilding")[0], "Earthwall_Checks")
    del checks["id"]
    assert sorted(text.split(":")[0] for text in checks.values()) == sorted(c.status for c in result_of(sample).checks)
