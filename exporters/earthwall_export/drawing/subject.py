"""What is drawn: one result with its shapes, and the words that several views use for them."""

from dataclasses import dataclass
from functools import cached_property

from earthwall.schema.conversion import to_core
from earthwall.schema.units import FORCE_PER_LENGTH, MOMENT_PER_LENGTH, PRESSURE
from earthwall.schema.wall_types import Result
from earthwall_export.drawing.labels import Flank
from earthwall_export.drawing.notation import Notation
from earthwall_export.drawing.pens import Layer
from earthwall_export.geometry import describe
from earthwall_export.geometry.shapes import Geometry, Load, Member, Role, Side

ROLES: dict[Role, tuple[str, Layer]] = {
    "sheet_pile": ("Sheet pile", Layer.PILE),
    "corner_pile": ("Corner pile", Layer.PILE),
    "wale": ("Wale", Layer.WALE),
    "strut": ("Strut", Layer.STRUT),
    "tie": ("Tie rod", Layer.TIE),
    "anchor": ("Anchor", Layer.TIE),
    "anchor_pile": ("Anchor pile", Layer.ANCHOR),
    "slab": ("Slab", Layer.CONCRETE),
    "packing": ("Packing", Layer.WALE),
    "concrete": ("Precast unit", Layer.CONCRETE),
    "corner_concrete": ("Corner unit", Layer.CONCRETE),
    "bar": ("Bar", Layer.REBAR),
}
FLANKS: dict[Side, Flank] = {"front": "left", "behind": "right"}
SPACED: tuple[Role, ...] = ("strut", "tie", "anchor", "anchor_pile", "bar")
_LOADS = {
    "surcharge": ("Surcharge", PRESSURE),
    "strip": ("Strip load", PRESSURE),
    "line": ("Line load", FORCE_PER_LENGTH),
    "wall_pressure": ("Pressure", PRESSURE),
    "wall_force": ("Force", FORCE_PER_LENGTH),
    "wall_moment": ("Moment", MOMENT_PER_LENGTH),
}


def layer_of(role: Role) -> Layer:
    return ROLES[role][1]


@dataclass(frozen=True)
class Subject:
    """`result` is in the request's units; `core` and `geometry` are in kN and m."""

    result: Result
    for_cad: bool = False

    @cached_property
    def core(self) -> Result:
        return to_core(self.result, self.result.units)

    @cached_property
    def geometry(self) -> Geometry:
        return describe(self.result)

    @cached_property
    def notation(self) -> Notation:
        return Notation(self.result.units, dual=self.for_cad)

    def member_words(self, member: Member) -> str:
        """Such as "S1 Strut H-300x300x10x15 @ 5000"."""
        spacing = f"@ {self.notation.length(member.spacing)}" if member.spacing and member.role in SPACED else ""
        kind = "" if member.role == "bar" else ROLES[member.role][0]
        section = member.stock.section or ("(schematic)" if member.stock.schematic else "")
        return " ".join(filter(None, (member.mark, kind * (kind.lower() not in section.lower()), section, spacing)))

    def has_length(self, member: Member) -> bool:
        """Whether a member's length comes from the design. Otherwise it is drawn at one that only stands for it."""
        if member.role == "tie":
            return any(other.role == "anchor_pile" for other in self.geometry.members.values())
        return not (member.role in ("anchor", "strut", "slab", "packing") and member.stock.schematic)

    def load_words(self, load: Load) -> str:
        name, dimension = _LOADS[load.kind]
        return f"{name} {self.notation.quantity(load.value, dimension)}"
