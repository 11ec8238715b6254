"""The stock of each member: the catalogue's shape, the request's, or a schematic one that stands for it."""

from math import hypot, isclose, pi

from earthwall.members.catalogue import CHANNELS, H_SHAPES, SHEET_PILES, RolledShape, SheetPile
from earthwall.members.sections import CONCRETE_UNIT_WEIGHT, STEEL_UNIT_WEIGHT
from earthwall.schema.braced import HSection
from earthwall.schema.embedded import SheetSection
from earthwall.schema.request import default
from earthwall.schema.sheet_pile import AnchorPile, WaleSection
from earthwall.schema.units import CM, MM, STRESS, TONNE_FORCE, Units
from earthwall_export.geometry import profiles
from earthwall_export.geometry.profiles import PileShape
from earthwall_export.geometry.shapes import Flanged, Material, Stock

GRAVITY = TONNE_FORCE / 1000  # kN on each kg
DENSITY = {"steel": STEEL_UNIT_WEIGHT / GRAVITY, "concrete": CONCRETE_UNIT_WEIGHT / GRAVITY}
STIFFEST_CONCRETE = 1e8  # kPa

# The sizes that stand for members which the request leaves out.
SOME_PILE_WIDTH, SOME_WALL_DEPTH, SOME_PLATE, SOME_ROD = 0.5, 0.3, 0.012, 0.04
SOME_H = Flanged(0.3, 0.3, 0.01, 0.015)
SOME_CHANNEL = Flanged(0.2, 0.08, 0.0075, 0.011)


def grade(name: str, stress: float | None, units: Units) -> str:
    return "" if stress is None else f"{name} {STRESS.show(stress, units)}"


def sheet_pile(section: SheetSection | None, steel_grade: str) -> tuple[PileShape, Stock]:
    if section is None:
        shape = profiles.plank(SOME_PILE_WIDTH, SOME_WALL_DEPTH)
        return shape, Stock(section="", material="unspecified", profile=shape.profile, schematic=True)
    mass: float | None
    if entry := _listed(section):
        sizes = (entry.width * MM, entry.depth * MM, entry.outline.flat * MM, entry.flange_thickness * MM)
        shape = profiles.corrugated(entry.shape, *sizes, entry.area * CM**2 * entry.width * MM, True)
        mass, schematic = entry.pile_mass, False
    else:
        shape = _inline_pile(section)
        sized = shape.kind == "plank" and section.material == "concrete" and section.depth is not None
        area = default(section.area, shape.depth) if sized else section.area
        mass = area and area * shape.width * DENSITY[section.material]
        schematic = not (sized and section.width and isclose(area or 0, shape.depth, rel_tol=0.01))
    return shape, Stock(
        section=section.name,
        material=section.material,
        grade=steel_grade,
        profile=shape.profile,
        mass=mass,
        schematic=schematic,
    )


def _listed(section: SheetSection) -> SheetPile | None:
    """The catalogue's entry of that name, unless the section says otherwise of its sizes."""
    entry = SHEET_PILES.get(section.name)
    if entry is None or section.material != "steel":
        return None
    sizes = ((section.width, entry.width * MM), (section.depth, entry.depth * MM), (section.area, entry.area * CM**2))
    return entry if all(given is None or isclose(given, listed, rel_tol=0.01) for given, listed in sizes) else None


def _inline_pile(section: SheetSection) -> PileShape:
    """A U pile, or a plank if the section is solid, as near to the section's properties as they allow."""
    width, inertia, modulus = default(section.width, SOME_PILE_WIDTH), section.inertia, section.section_modulus
    solid = section.material == "concrete"
    if section.depth:
        depth = section.depth
    elif inertia and (modulus or solid):
        depth = min(max(2 * inertia / modulus if modulus else (12 * inertia) ** (1 / 3), 0.05), 2.0)
    else:
        depth = SOME_WALL_DEPTH
    flat = 0.6 * width
    developed = flat + hypot(width - flat, depth)
    area = depth * width if solid and section.area is None else default(section.area, 2 * SOME_PLATE) * width
    if (plate := area / developed) > min(width, depth) / 4:
        return profiles.plank(width, depth)
    return profiles.corrugated("U", width, depth, flat, plate, area, False)


def _flanged(shape: RolledShape) -> Flanged:
    sizes = (shape.depth, shape.width, shape.web_thickness, shape.flange_thickness, shape.root_radius)
    return Flanged(*(size * MM for size in sizes))


def h_member(section: HSection | None, steel_grade: str = "") -> Stock:
    if section is None:
        return Stock(section="", material="steel", profile=profiles.h_shape(SOME_H), schematic=True)
    entry = H_SHAPES.get(section.name)
    if entry and isclose(entry.area * CM**2, section.area) and isclose(entry.depth * MM, section.depth):
        shape, mass = _flanged(entry), entry.mass
    else:
        depth, width = section.depth, section.flange_width
        shape = Flanged(depth, width, min(section.web_thickness, width / 2), min(section.flange_thickness, depth / 3))
        mass = section.area * DENSITY["steel"]
    return Stock(section=section.name, material="steel", grade=steel_grade, profile=profiles.h_shape(shape), mass=mass)


def tie_wale(section: WaleSection | None, rod: float, slope: float, steel_grade: str = "") -> Stock:
    """An H shape, or two channels just far enough apart for a rod of that diameter and slope."""
    name = section.name if section else ""
    if entry := H_SHAPES.get(name):
        profile = profiles.h_shape(_flanged(entry))
        return Stock(section=name, material="steel", grade=steel_grade, profile=profile, mass=entry.mass)
    channel = CHANNELS.get(name)
    shape = _flanged(channel) if channel else SOME_CHANNEL
    profile = profiles.channel_pair(shape, rod * hypot(1, slope) + shape.depth * (abs(slope) + 0.1))
    area = section.area if section else None
    mass = 2 * channel.mass if channel else area and area * DENSITY["steel"]
    return Stock(section=name, material="steel", grade=steel_grade, profile=profile, mass=mass, schematic=not channel)


def round_bar(name: str, diameter: float | None, steel_grade: str = "", area: float | None = None) -> Stock:
    mass = diameter and default(area, pi * diameter**2 / 4) * DENSITY["steel"]
    profile = profiles.rod(default(diameter, SOME_ROD))
    return Stock(section=name, material="steel", grade=steel_grade, profile=profile, mass=mass, schematic=not diameter)


def anchor_pile(pile: AnchorPile, elastic_modulus: float, steel_grade: str) -> Stock:
    """An H shape from the catalogue; else a schematic pile of the right width, solid if it is of concrete."""
    material: Material = "concrete" if elastic_modulus < STIFFEST_CONCRETE else "steel"
    entry = H_SHAPES.get(pile.name) if material == "steel" else None
    if entry:
        profile = profiles.h_shape(_flanged(entry))
    elif material == "steel":
        profile = profiles.h_shape(Flanged(pile.width, pile.width, pile.width / 30, pile.width / 20))
    else:
        profile = profiles.block(pile.width, round((12 * pile.inertia / pile.width) ** (1 / 3), 2) or 0.01)
    mass = entry.mass if entry else None
    return Stock(
        section=pile.name, material=material, grade=steel_grade, profile=profile, mass=mass, schematic=not entry
    )
