"""The models against the schema's rules, our IDS and a second reader."""

import json
import shutil
import subprocess
from importlib.resources import files
from pathlib import Path

import ifcopenshell.validate
import pytest
from ifctester import ids

import earthwall
from earthwall_export import export
from tests.export.models import box, file_of, meshes_of, model_of, opened, parts
from tests.export.samples import SAMPLES, SHORT, edited

HERE = Path(__file__).parent
IDS = files("earthwall_export.ifc") / "earthwall.ids"
SCHEMAS = ["IFC4", "IFC4X3"]
EVERY_CLASS = ["struts and a slab", "tied to an H wale", "bars at both faces"]


def faults(data, folder, express_rules):
    path, log = folder / "model.ifc", ifcopenshell.validate.json_logger()
    path.write_bytes(data)
    ifcopenshell.validate.validate(str(path), log, express_rules=express_rules)
    return [statement["message"] for statement in log.statements]


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("sample", EVERY_CLASS)
def test_the_express_rules_hold(sample, schema, tmp_path):
    crs = {"epsg": 32647, "easting": 660_000, "northing": 1_520_000}
    layout = {"alignment": [[0, 0], [2, 0], [3, -1]], "crs": crs}
    result = earthwall.design({**SAMPLES[sample], "layout": layout})
    assert faults(export(result, ["ifc"], schema)["model.ifc"], tmp_path, express_rules=True) == []


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_attribute_is_of_the_schemas_type(sample, tmp_path):
    assert faults(file_of(sample), tmp_path, express_rules=False) == []


def failed_specifications(model):
    specifications = ids.open(str(IDS))
    specifications.validate(model)
    return [specification.name for specification in specifications.specifications if not specification.status]


def test_the_ids_file_is_valid():
    ids.get_schema().validate(str(IDS))


@pytest.mark.parametrize(("sample", "schema"), [*((s, "IFC4") for s in SAMPLES), *((s, "IFC4X3") for s in EVERY_CLASS)])
def test_the_ids_is_met(sample, schema):
    assert failed_specifications(model_of(sample, schema)) == []


@pytest.mark.parametrize("lost", ["IfcRelAssociatesMaterial", "IfcRelAggregates", "IfcRelDefinesByProperties"])
def test_the_ids_notices_a_damaged_model(lost):
    model = opened(file_of("T wall"))
    for relation in model.by_type(lost):
        model.remove(relation)
    assert failed_specifications(model)


@pytest.fixture
def web_ifc(tmp_path):
    if not shutil.which("node") or not (HERE / "node_modules" / "web-ifc").is_dir():
        pytest.skip("the second reader needs node and `npm install --no-package-lock --prefix tests/export`")

    def read(models):
        paths = [tmp_path / f"{number}.ifc" for number in range(len(models))]
        for path, data in zip(paths, models, strict=True):
            path.write_bytes(data)
        done = subprocess.run(["node", HERE / "read_ifc.mjs", *paths], capture_output=True, check=True, timeout=600)
        return json.loads(done.stdout)

    return read


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_second_reader_finds_every_part_in_the_same_place(web_ifc, schema):
    for sample, found in zip(SAMPLES, web_ifc([file_of(sample, schema) for sample in SAMPLES]), strict=True):
        meshes = meshes_of(sample)
        assert found.keys() == {element.GlobalId for element in meshes}, sample
        for element, mesh in meshes.items():
            assert found[element.GlobalId]["box"] == pytest.approx(box(mesh), abs=0.002), (sample, element.Tag)


def test_a_second_reader_reads_users_text(web_ifc):
    name = "เข็มพืด 鋼矢板 O'Neil C:\\Piles {x} m^2 %%d"
    request = edited("revetment/seed-wf37", layout=SHORT, wall__section__name=name)
    data = export(earthwall.design(request), ["ifc"])["model.ifc"]
    (found,) = web_ifc([data])
    assert {part["name"] for part in found.values()} == {p.Name for p in parts(opened(data))} == {f"Sheet pile {name}"}
