"""Gathers the parts of a plan, and sorts them into the members of a schedule."""

from collections import Counter
from typing import get_args

from msgspec.structs import replace

from earthwall.errors import InputError
from earthwall_export.geometry.plane import Point, Polygon, step
from earthwall_export.geometry.profiles import profile_of
from earthwall_export.geometry.shapes import UP, Bend, Hole, Material, Member, Mitre, Part, Role, Stock, Vector

MOST_PARTS = 100_000
LETTERS: dict[Role, str] = {
    "sheet_pile": "P",
    "corner_pile": "CP",
    "wale": "W",
    "strut": "S",
    "tie": "T",
    "anchor": "A",
    "anchor_pile": "AP",
    "slab": "SL",
    "packing": "K",
    "concrete": "U",
    "corner_concrete": "CU",
    "bar": "B",
}


def level_vector(direction: Point) -> Vector:
    return direction[0], direction[1], 0.0


def local_outline(outline: Polygon, origin: Point, direction: Point) -> Polygon:
    """An outline in the frame of a point and a direction, rounded so that like shapes compare equal."""
    back = (direction[0], -direction[1])
    moved = (step((0.0, 0.0), back, x - origin[0], y - origin[1]) for x, y in outline)
    return tuple((round(x, 7), round(y, 7)) for x, y in moved)


class Assembly:
    def __init__(self) -> None:
        self.parts: list[Part] = []
        self.holes: list[Hole] = []
        self.notes: list[str] = []
        self._marks: dict[Member, str] = {}
        self._numbers: Counter[Role] = Counter()

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def expect(self, count: float) -> None:
        """Refuse a layout that has too many parts, before the time is spent on them."""
        if len(self.parts) + count > MOST_PARTS:
            detail = f"it would take over {MOST_PARTS:,} piles, members and bars to draw; give a shorter stretch"
            raise InputError("/layout", detail)

    def mark(
        self,
        role: Role,
        stock: Stock,
        length: float,
        row: str = "",
        spacing: float | None = None,
        path: tuple[Point | Bend, ...] = (),
        mitre: Mitre | None = None,
    ) -> str:
        """The mark of such a member: a new one, unless its like has been met."""
        length = round(length, 6)
        member = Member(
            mark="", role=role, row=row, stock=stock, length=length, count=0, spacing=spacing, path=path, mitre=mitre
        )
        if (mark := self._marks.get(member)) is None:
            self._numbers[role] += 1
            mark = self._marks[member] = f"{LETTERS[role]}{self._numbers[role]}"
        return mark

    def add(self, part: Part) -> Part:
        self.expect(1)
        self.parts.append(part)
        return part

    def filler(
        self,
        key: str,
        role: Role,
        row: str,
        material: Material,
        outline: Polygon,
        direction: Point,
        levels: tuple[float, float],
    ) -> None:
        """An upright, schematic prism on an outline in plan."""
        profile = profile_of(local_outline(outline, outline[0], direction))
        stock = Stock(section="", material=material, profile=profile, schematic=True)
        mark = self.mark(role, stock, levels[1] - levels[0], row)
        self.add(Part(key, mark, (*outline[0], levels[0]), UP, level_vector(direction)))

    def members(self) -> dict[str, Member]:
        counts = Counter(part.mark for part in self.parts)
        used = [replace(member, mark=mark, count=counts[mark]) for member, mark in self._marks.items() if counts[mark]]
        return {member.mark: member for member in sorted(used, key=lambda member: get_args(Role).index(member.role))}

    def first_mark(self, role: Role, row: str = "") -> str:
        return next((mark for member, mark in self._marks.items() if (member.role, member.row) == (role, row)), "")
