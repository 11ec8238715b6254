"""Bad input gets an error that points at the field and says what would do."""

import json
from types import MappingProxyType

import numpy
import pytest

import earthwall
from earthwall.errors import NotJson
from earthwall.examples import examples
from earthwall.reading import read_request
from tests.core.walls import changed

PIT, CUT, QUAY, CHANG = (
    examples()[name] for name in ("braced-two-rows", "cantilever-in-sand", "anchored-quay", "revetment-wf37")
)
LAYER = "ground.layers.1"

# The request, what is changed in it, and words that the refusal must hold. It points at the last field changed.
AT_THE_FIELD = [
    (PIT, {"units": ...}, "one of SI, US, tf"),
    (PIT, {"units": "si"}, "did you mean SI?"),
    (PIT, {"type": ...}, "braced_excavation"),
    (PIT, {"type": "braced"}, "did you mean braced_excavation?"),
    (PIT, {"excavation_level": ...}, "required. The final dig level"),
    (PIT, {f"{LAYER}.cohesoin": 5}, "did you mean cohesion?"),
    (PIT, {f"{LAYER}.thickness": 5}, "give an elevation, positive upward, as bottom"),
    (PIT, {f"{LAYER}.unit_weight": "18 kN/m3"}, "without quotes or a unit"),
    (PIT, {f"{LAYER}.unit_weight": 0}, "must be above 0, not 0"),
    (PIT, {f"{LAYER}.unit_weight": True}, "must be a number, not true"),
    (PIT, {f"{LAYER}.unit_weight": 120}, "check `units`"),
    (PIT, {f"{LAYER}.saturated_unit_weight": 2.0}, "no heavier than water"),
    (PIT, {f"{LAYER}.submerged_unit_weight": 10}, "not both"),
    (PIT, {f"{LAYER}.friction_angle": 60}, "must be below 60"),
    (PIT, {f"{LAYER}.friction_angle": 0}, "no strength"),
    (PIT, {f"{LAYER}.wall_friction": 33}, "more than the friction_angle"),
    (PIT, {f"{LAYER}.friction_angle": 44, f"{LAYER}.wall_friction": 44}, "give kp"),
    (PIT, {f"{LAYER}.spt_n": 0}, "give its subgrade_modulus"),
    (PIT, {f"{LAYER}.bottom": -1}, "below the bottom of the layer above"),
    (PIT, {f"{LAYER}.secant_moduli": [1, 2, 3]}, "above the one before"),
    (PIT, {"ground.layers.0.bottom": 2}, "a depth of 2 is the level -2"),
    (PIT, {"ground.layers": []}, "must not be empty"),
    (PIT, {"wall.length": 12, "ground.layers.2.bottom": -10}, "must reach below the toe"),
    (PIT, {"excavation_level": 6.5}, "not depths"),
    (PIT, {"surcharge": -1}, "must be at least 0"),
    (PIT, {"surcharge": float("nan")}, "finite"),
    (PIT, {"surcharge": float("inf")}, "finite"),
    (PIT, {"water_behind": 3}, "If it is a depth"),
    (PIT, {"name": "a\0b"}, "NUL"),
    (PIT, {"name": "x" * 201}, "at most 200 characters"),
    (PIT, {"wall.section": "FSP-44"}, "did you mean FSP-4"),
    (PIT, {"wall.section": ...}, "needs the wall's stiffness"),
    (PIT, {"wall.top": -1}, "below ground.level"),
    (PIT, {"wall.length": 5}, "not below the excavation_level"),
    (PIT, {"wall.length": 12500}, "at most"),
    (PIT, {"wall.length": 500}, "200.00 m"),
    (PIT, {"wall.section": "auto", "wall.allowable_bending_stress": ...}, "to choose a section"),
    (PIT, {"props.1.level": -1}, "the row above"),
    (PIT, {"props.0.level": 1}, "not depths"),
    (PIT, {"props.1.dig_level": -7}, "below the excavation_level"),
    (PIT, {"props.1.backfill_level": ...}, "from the bottom up"),
    (PIT, {"props.1.name": "row_1"}, "repeated"),
    (PIT, {"props.0.wale.section": "H-351x350"}, "did you mean H350*350"),
    (PIT, {"excavation_width": ..., "props.0.strut.length": None}, "unless excavation_width"),
    (PIT, {"props.0.wale": ..., "props.0.strut.spacing": None}, "unless the row has a wale"),
    (PIT, {"apparent_pressure.method": "uniform", "apparent_pressure.coefficient": None}, "required"),
    (PIT, {"safety_factors.heave": 0.9}, "at least 1"),
    (PIT, {"layout.length": 5000}, "at most 2000 m"),
    (PIT, {"layout.length": ..., "layout.alignment": [[0, 0], [0, 0], [5, 0]]}, "at least 0.1 m"),
    (CHANG, {"solution": "full"}, "choose limit_equilibrium"),
    (CHANG, {"embedded_tension": True}, "chang has no use for it"),
    (CHANG, {"cases.0.passive_factor": 1.5}, "chang has no use for it"),
    (CHANG, {"cases.1.kh_submerged": 0.05}, "never below"),
    (CHANG, {"cases.0.kh_submerged": 0.05}, "goes with a kh"),
    (CHANG, {"cases.1.kh_submerged": ..., "cases.1.kh": 0.6}, "cannot hold itself up"),
    (CHANG, {"cases.0.berm_surcharge": 1}, "ground.berm"),
    (CHANG, {"ground.slope_angle": 35}, "cannot stand"),
    (CHANG, {"wall.section.inertia": ...}, "stiffness"),
    (CUT, {"cases": [{"kh": 0.1}]}, "add a static case"),
    (CUT, {"cases.0.water_front": 0}, "toward the retained side"),
    (CUT, {"slip_circle": {}, "safety_factors.slip_circle": None}, "asks for the slip circle"),
    (CUT, {"safety_factors.slip_circle": 1.3, "slip_circle.centre": [0, 5], "slip_circle.radius": None}, "both"),
    (QUAY, {"apparent_pressure": {"method": "trapezoid"}}, "choose free_earth"),
    (QUAY, {"method": "free_earth", "water_moment": "net"}, "choose virtual_beam"),
    (QUAY, {"cases.0.depth_factor": 1.2}, "virtual_beam has no use for it"),
    (QUAY, {"tie.level": -4}, "above the excavation_level"),
    (QUAY, {"tie.angle": 15}, "level rod"),
    (QUAY, {"tie.corrosion": 21}, "leaves no rod"),
    (QUAY, {"anchor_pile.top": 1}, "below the tie"),
    (QUAY, {"wale.section": "auto", "wale.allowable_bending_stress": ...}, "to choose a section"),
]


def refusal_of(request):
    with pytest.raises(earthwall.InputError) as caught:
        earthwall.design(request)
    return caught.value


@pytest.mark.parametrize(("request_", "changes", "words"), AT_THE_FIELD)
def test_a_refusal_points_at_the_field(request_, changes, words):
    refusal = refusal_of(changed(request_, changes))
    assert refusal.pointer == "/" + list(changes)[-1].replace(".", "/")
    assert words in refusal.detail


def test_text_is_refused_as_a_mapping_is():
    request = changed(PIT, {f"{LAYER}.cohesoin": 5})
    assert str(refusal_of(json.dumps(request))) == str(refusal_of(request))
    assert str(refusal_of(request)).startswith("ground.layers[1].cohesoin: ")


@pytest.mark.parametrize("text", [b"", b"{", b'{"type": NaN}', b"\xff\xfe{\0", b'{"type": "x", ', '{"name": "\ud800"}'])
def test_what_is_not_json(text):
    assert isinstance(refusal_of(text), NotJson)


@pytest.mark.parametrize("source", [b"[]", b"3", b"null", None, [PIT], b"[" * 100_000, PIT | {"name": object()}])
def test_what_is_no_request(source):
    assert refusal_of(source).pointer == ""


def test_a_slip_in_the_json_is_found_by_its_line():
    assert "line 3, column 1" in refusal_of('{\n "name": "กำแพง",\n}').detail


def test_a_number_too_large_for_a_float():
    assert refusal_of(json.dumps(PIT).replace('"surcharge": 10', '"surcharge": 1e999')).pointer == "/surcharge"


def test_an_odd_field_name_is_escaped_in_the_pointer():
    assert refusal_of(PIT | {"a/b~ - at `$.wall`": 1}).pointer.endswith("/a~1b~0 - at `$.wall`")


def test_no_balance_and_no_length_names_the_ways_out():
    soft = {"bottom": -25, "unit_weight": 16, "cohesion": 12, "spt_n": 2}
    refusal = refusal_of(changed(QUAY, {"ground.layers": [soft], "cases": [{}]}))
    assert refusal.pointer == "/ground/layers"
    assert all(way in refusal.detail for way in ("wall.length", "staged_wall", "water_moment"))


def test_a_typed_request_is_validated_too():
    typed = read_request(CUT)
    assert refusal_of(type(typed)(units="SI", ground=typed.ground, excavation_level=float("nan"))).pointer == (
        "/excavation_level"
    )


def test_every_form_of_a_request_gives_one_result():
    forms = [
        json.dumps(CUT),
        json.dumps(CUT).encode("utf-8-sig"),
        MappingProxyType(CUT),
        read_request(CUT),
        CUT | {"excavation_level": numpy.float64(-3.5)},
    ]
    assert all(earthwall.design(form) == earthwall.design(CUT) for form in forms)
