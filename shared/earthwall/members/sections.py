"""The section of a wall, wale or strut in kN and m, whether it was named or given inline."""

from functools import cache

from msgspec.structs import replace

from earthwall.members import catalogue
from earthwall.members.catalogue import CHANNELS, H_SHAPES, SHEET_PILES
from earthwall.schema.braced import HSection
from earthwall.schema.embedded import SheetSection
from earthwall.schema.request import default
from earthwall.schema.sheet_pile import WaleSection
from earthwall.schema.units import CM, KGF_PER_CM2, MM, TONNE_FORCE

STEEL_MODULUS = 2.1e6 * KGF_PER_CM2
STEEL_UNIT_WEIGHT = 7.85 * TONNE_FORCE
CONCRETE_UNIT_WEIGHT = 24.5


def sheet_section(section: object) -> SheetSection | None:
    if isinstance(section, str):
        return _sheet_pile(SHEET_PILES.find(section, "/wall/section"))
    assert section is None or isinstance(section, SheetSection), "sizing has chosen among any candidates"
    return section


def h_section(section: object) -> HSection:
    if isinstance(section, str):
        return _h_shape(H_SHAPES.find(section, "/props"))
    assert isinstance(section, HSection), "sizing has chosen among any candidates"
    web = (section.depth - 2 * section.flange_thickness) * section.web_thickness
    return replace(
        section,
        flange_area=default(section.flange_area, section.flange_width * section.flange_thickness),
        shear_area=default(section.shear_area, web),
        elastic_modulus=default(section.elastic_modulus, STEEL_MODULUS),
    )


def wale_section(section: object) -> WaleSection:
    """The wale of an anchored wall: a pair of channels, or one H shape."""
    if isinstance(section, str):
        shape = wale_shape(section, "/wale/section")
        count, name = (2, f"2{shape.name}") if isinstance(shape, catalogue.Channel) else (1, shape.name)
        modulus, area = count * shape.section_modulus_x * CM**3, count * shape.area * CM**2
        return WaleSection(name=name, section_modulus=modulus, area=area)
    assert isinstance(section, WaleSection), "sizing has chosen among any candidates"
    return section


def wale_shape(name: str, pointer: str) -> catalogue.RolledShape:
    return H_SHAPES.get(name) or CHANNELS.find(name, pointer)


@cache
def _sheet_pile(pile: catalogue.SheetPile) -> SheetSection:
    return SheetSection(
        name=pile.name,
        elastic_modulus=STEEL_MODULUS,
        inertia=pile.inertia * CM**4,
        section_modulus=pile.section_modulus * CM**3,
        shear_area=pile.shear_area and pile.shear_area * CM**2,
        area=pile.area * CM**2,
        width=pile.width * MM,
        depth=pile.depth * MM,
    )


@cache
def _h_shape(shape: catalogue.HShape) -> HSection:
    return HSection(
        name=shape.name,
        area=shape.area * CM**2,
        section_modulus=shape.section_modulus_x * CM**3,
        radius_strong=shape.radius_x * CM,
        radius_weak=shape.radius_y * CM,
        depth=shape.depth * MM,
        flange_width=shape.width * MM,
        web_thickness=shape.web_thickness * MM,
        flange_thickness=shape.flange_thickness * MM,
        flange_area=shape.flange_area * CM**2,
        shear_area=shape.web_area * CM**2,
        elastic_modulus=STEEL_MODULUS,
    )
