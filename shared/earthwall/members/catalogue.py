"""The catalogue of steel sections and bars, in the units of the mills' tables."""

import re
import unicodedata
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from typing import Annotated, Generic, Literal, TypeVar

import msgspec
from msgspec import Struct

from earthwall.errors import InputError
from earthwall.schema.result import Notice
from earthwall.schema.units import text

Depth = Annotated[float, text("The overall depth, mm.")]
Thickness = Annotated[float, text("A plate's thickness, mm.")]


class Entry(Struct, frozen=True, kw_only=True):
    name: Annotated[str, text("The name that results use.")]
    aliases: Annotated[tuple[str, ...], text("Other names for it.")] = ()
    source: Annotated[str, text("The standard or mill table that defines it.")]
    verified: Annotated[bool, text("Whether its properties were read in a published table.")]
    provenance: Annotated[str, text("Where its properties come from.")]


class Wave(Struct, frozen=True):
    """The centre line of a row of piles, a trapezoidal wave without joints: for drawing, never for properties."""

    period: Annotated[float, text("From crest to crest, mm.")]
    flat: Annotated[float, text("The length of each crest and trough, mm.")]
    schematic: Annotated[bool, text("True where `flat` is an estimate.")] = False


class SheetPile(Entry, frozen=True, kw_only=True):
    """A steel sheet pile, uncorroded and with joints that do not slip."""

    shape: Annotated[Literal["U", "Z", "hat"], text("Joints lie mid-web (U), mid-flat (Z) or on every other flat.")]
    width: Annotated[float, text("The length of wall that one pile covers, mm.")]
    depth: Depth
    flange_thickness: Thickness
    web_thickness: Thickness | None
    area: Annotated[float, text("cm² for each metre of wall.")]
    mass: Annotated[float, text("kg for each m² of wall.")]
    inertia: Annotated[float, text("cm⁴ for each metre of wall.")]
    section_modulus: Annotated[float, text("cm³ for each metre of wall.")]
    shear_area: Annotated[float, text("cm² for each metre of wall, computed from the webs.")] | None
    pile_mass: Annotated[float, text("kg for each metre of one pile.")]
    outline: Annotated[Wave, text("Its shape in plan.")]


class RolledShape(Entry, frozen=True, kw_only=True):
    depth: Depth
    width: Annotated[float, text("The flange's width, mm.")]
    web_thickness: Thickness
    flange_thickness: Thickness
    root_radius: Annotated[float, text("Between web and flange, mm.")]
    area: Annotated[float, text("cm², net of any bolt holes.")]
    mass: Annotated[float, text("kg/m.")]
    inertia_x: Annotated[float, text("About the strong axis, cm⁴.")]
    inertia_y: Annotated[float, text("About the weak axis, cm⁴.")]
    section_modulus_x: Annotated[float, text("About the strong axis, cm³.")]
    section_modulus_y: Annotated[float, text("About the weak axis, cm³.")]
    radius_x: Annotated[float, text("The radius of gyration about the strong axis, cm.")]
    radius_y: Annotated[float, text("The same about the weak axis, cm.")]


class HShape(RolledShape, frozen=True, kw_only=True):
    """An H shape for a wale or strut."""

    flange_area: Annotated[float, text("Of one flange, cm², net of any bolt holes.")]
    web_area: Annotated[float, text("Between the flanges, cm².")]
    leased: Annotated[bool, text("True for rental shoring, which has bolt holes.")] = False


class Channel(RolledShape, frozen=True, kw_only=True):
    """One channel. The wale of an anchored wall is a pair."""

    centroid: Annotated[float, text("From the back of the web, cm.")]


class Bar(Entry, frozen=True, kw_only=True):
    """A reinforcing bar."""

    family: Annotated[str, text("JIS, ASTM or metric.")]
    diameter: Annotated[float, text("The nominal diameter, mm.")]
    area: Annotated[float, text("cm².")]
    mass: Annotated[float, text("kg/m.")]


class Catalogue(Struct, frozen=True):
    """Confirm an entry against the supplier's current table before building with it."""

    sheet_piles: Annotated[list[SheetPile], text("For a wall's section.")]
    h_shapes: Annotated[list[HShape], text("For wales and struts.")]
    channels: Annotated[list[Channel], text("For the wale of an anchored wall.")]
    bars: Annotated[list[Bar], text("For concrete walls.")]


@cache
def listing() -> Catalogue:
    return msgspec.json.decode(files(__package__).joinpath("sections.json").read_bytes(), type=Catalogue)


@lru_cache(maxsize=1024)
def _key(name: str) -> str:
    """A name without what people type differently: case, width, spaces, dashes and the sign for "by".

    A dash between digits is kept, for PU 18-1 is not PU 181.
    """
    plain = re.sub("[‐-―−ー_]", "-", unicodedata.normalize("NFKC", name).casefold())
    plain = re.sub(r"(?<=\d)[\s-]+(?=\d)", "~", plain)
    return re.sub(r"[\s-]", "", re.sub("[×*]", "x", plain))


E = TypeVar("E", bound=Entry)


class Shelf(Generic[E]):
    """The entries of one kind, by any of their names."""

    def __init__(self, kind: str, entries: Sequence[E], prefixes: Sequence[str] = ("",)) -> None:
        self.kind = kind
        self.entries = entries
        names = ((name, entry) for entry in entries for name in (entry.name, *entry.aliases))
        self._index = {_key(prefix + name): entry for name, entry in names for prefix in prefixes}

    def get(self, name: str) -> E | None:
        return self._index.get(_key(name))

    def find(self, name: str, pointer: str) -> E:
        """The entry of that name, or a refusal that offers the nearest."""
        if entry := self.get(name):
            return entry
        nearest = dict.fromkeys(self._index[key].name for key in get_close_matches(_key(name), self._index, 3, 0.5))
        hint = f"did you mean {' or '.join(nearest)}? " if nearest else ""
        raise InputError(pointer, f"no {self.kind} is called {name!r}; {hint}`earthwall sections` lists the catalogue")


SHEET_PILES = Shelf("sheet pile section", listing().sheet_piles)
H_SHAPES = Shelf("H section", listing().h_shapes)
CHANNELS = Shelf("channel section", listing().channels, ("", "2", "2x"))
BARS = Shelf("bar", listing().bars)


def is_auto(name: object) -> bool:
    return isinstance(name, str) and _key(name) == "auto"


def unverified(*entries: Entry | None) -> list[Notice]:
    """The warning that goes with using entries whose properties were not read in a published table."""
    names = dict.fromkeys(entry.name for entry in entries if entry and not entry.verified)
    if not names:
        return []
    message = (
        f"The catalogue's properties of {', '.join(names)} are unverified: confirm them with the supplier's table."
    )
    return [Notice("section_unverified", message)]
