"""The solids, as a reader meshes them: whole, in contact, and clear of one another."""

from collections import Counter, defaultdict
from math import pi

import ifcopenshell.geom
import pytest
from ifcopenshell.util.element import get_aggregate, get_psets

from tests.export.models import box, kept, meshes_of, model_of, role_of, surface, volume
from tests.export.samples import SAMPLES, geometry_of

CONTACT = 0.001  # m
PILES = {"sheet_pile", "corner_pile"}


@kept
def tree_of(sample):
    tree, iterator = (
        ifcopenshell.geom.tree(),
        ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), model_of(sample)),
    )
    assert iterator.initialize()
    while True:
        tree.add_element(iterator.get())
        if not iterator.next():
            return tree


def pairs(sample, clashes):
    model = model_of(sample)
    return [(model.by_id(clash.a.id()), model.by_id(clash.b.id())) for clash in clashes]


@kept
def neighbours_of(sample):
    elements, found = list(meshes_of(sample)), defaultdict(set)
    for a, b in pairs(sample, tree_of(sample).clash_clearance_many(elements, elements, CONTACT)):
        found[a].add(b)
        found[b].add(a)
    return found


@pytest.mark.parametrize("sample", SAMPLES)
def test_each_part_is_a_solid_of_its_stated_volume(sample):
    meshes, members = meshes_of(sample), geometry_of(sample).members
    assert Counter(element.Tag.split("-")[0] for element in meshes) == {mark: m.count for mark, m in members.items()}
    for element, mesh in meshes.items():
        member = members[element.Tag.split("-")[0]]
        if len(member.path) > 2:  # this reader turns one end of a swept disc inside out, so its volume is off
            assert surface(mesh) == pytest.approx(pi * member.stock.profile.diameter * member.length, rel=0.02)
        else:
            assert volume(mesh) == pytest.approx(member.volume, rel=0.015), element.Tag
        for quantities in get_psets(element, qtos_only=True).values():
            assert quantities.get("NetVolume", member.volume) == pytest.approx(member.volume, abs=1e-8)


@pytest.mark.parametrize("sample", SAMPLES)
def test_nothing_clashes_but_bars_with_the_concrete_that_holds_them(sample):
    elements = list(meshes_of(sample))
    clashes = pairs(sample, tree_of(sample).clash_intersection_many(elements, elements, CONTACT, True))
    held = [
        (a, b)
        for a, b in clashes
        if {role_of(a), role_of(b)} == {"bar", "concrete"} and get_aggregate(a) == get_aggregate(b)
    ]
    assert [(a.Tag, b.Tag) for a, b in clashes if (a, b) not in held] == []


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_part_bears_on_the_next(sample):
    bears_on = {
        "sheet_pile": PILES,
        "corner_pile": PILES,
        "wale": PILES,
        "slab": PILES,
        "strut": {"wale", "strut", "packing"},
        "tie": {"packing"},
        "anchor": {"packing"},
        "packing": {"wale", "strut"},
        "corner_concrete": {"concrete"},
    }
    for element in meshes_of(sample):
        if expected := bears_on.get(role_of(element)):
            assert expected & {role_of(other) for other in neighbours_of(sample)[element]}, element.Tag


@pytest.mark.parametrize("sample", ["pit", "skew pit of Z piles", "struts and a slab"])
def test_a_closed_pit_has_no_gap(sample):
    for element, others in neighbours_of(sample).items():
        roles = Counter(map(role_of, others))
        if role_of(element) in PILES:
            assert roles["sheet_pile"] + roles["corner_pile"] == 2, element.Tag
        elif role_of(element) == "strut":
            assert roles["wale"] + roles["strut"] + roles["packing"] >= 2, element.Tag


def test_a_tie_rod_runs_from_its_plate_through_the_wall_to_its_anchor_pile():
    meshes = meshes_of("tied to an H wale")
    plate, rod, pile = (next(e for e in meshes if role_of(e) == role) for role in ("packing", "tie", "anchor_pile"))
    assert box(meshes[rod])[[1, 4]] == pytest.approx([box(meshes[plate])[4], box(meshes[pile])[1]])
    hosts = {role_of(element) for element in meshes if element.HasOpenings}
    assert hosts == {"sheet_pile", "wale"}


def test_the_struts_of_a_pit_run_from_wale_to_wale():
    across = [
        box(mesh) for e, mesh in meshes_of("pit").items() if role_of(e) == "strut" and box(mesh)[4] - box(mesh)[1] > 1
    ]
    wale_face = 0.340 / 2 + 0.350
    assert across == [pytest.approx([5 - 0.175, wale_face, -0.925, 5 + 0.175, 6 - wale_face, -0.575], abs=1e-6)]
