"""What a geometry description holds. Everything is in m and kN, masses in kg, angles in degrees.

In the section a point is (x, level), with x positive behind the wall. x is 0 on an embedded wall's axis, and at the
tip of a concrete wall's toe. In plan and in space, x and y are the layout's and z is the level.
"""

from typing import Literal

from msgspec import Struct

from earthwall_export.geometry.plane import Point, Polygon, centroid_x

Vector = tuple[float, float, float]
Side = Literal["behind", "front"]
Role = Literal[
    "sheet_pile",
    "corner_pile",
    "wale",
    "strut",
    "tie",
    "anchor",
    "anchor_pile",
    "slab",
    "packing",
    "concrete",
    "corner_concrete",
    "bar",
]
Material = Literal["steel", "concrete", "unspecified"]
UP: Vector = (0.0, 0.0, 1.0)


class Flanged(Struct, frozen=True):
    """An H shape, with its web along the profile's y axis."""

    depth: float
    width: float
    web: float
    flange: float
    root_radius: float = 0.0


class Profile(Struct, frozen=True):
    """A cross-section about a member's axis. Of a round or an H shape, `outlines` is only a close picture."""

    outlines: tuple[Polygon, ...]
    area: float
    diameter: float | None = None
    flanged: Flanged | None = None

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least x and y, then the greatest."""
        xs, ys = zip(*(point for outline in self.outlines for point in outline), strict=True)
        return min(xs), min(ys), max(xs), max(ys)


class Stock(Struct, frozen=True, kw_only=True):
    """What members are cut from."""

    section: str  # its name; empty if the request gives none
    material: Material
    grade: str = ""  # as far as the request tells it, in its units
    profile: Profile
    mass: float | None = None  # for each metre; None where the size is unknown
    schematic: bool = False  # the request does not fix this shape: it only stands for the member


class Bend(Struct, frozen=True):
    """A circular arc in a bar, by three points."""

    start: Point
    middle: Point
    end: Point


class Mitre(Struct, frozen=True):
    """A member's end cut askew: at the profile's x, `slope` times (x − `full`) is taken off its length."""

    at_start: bool
    slope: float
    full: float

    def loss(self, x: float) -> float:
        return self.slope * (x - self.full)


class Member(Struct, frozen=True, kw_only=True):
    """Parts that are all alike: a line of the schedule."""

    mark: str  # P1, W2, B1
    role: Role
    row: str  # the row of props or the support; of a bar: stem, heel or toe; else empty
    stock: Stock
    length: float  # of one; a bar's is measured along its bends
    count: int
    spacing: float | None = None
    path: tuple[Point | Bend, ...] = ()  # a bar's centre line; every other member is straight
    mitre: Mitre | None = None

    @property
    def mean_length(self) -> float:
        return self.length - (self.mitre.loss(centroid_x(self.stock.profile.outlines[0])) if self.mitre else 0.0)

    @property
    def volume(self) -> float:
        """Of one."""
        return self.stock.profile.area * self.mean_length

    @property
    def mass(self) -> float | None:
        """Of one."""
        return None if self.stock.mass is None else self.stock.mass * self.mean_length


class Part(Struct, frozen=True, gc=False):
    """One solid. Its member's profile, or a bar's path, lies across `axis` at `origin`, with its x along `across`."""

    key: str  # says where in the wall it is, so that it stays the same through a redesign
    mark: str
    origin: Vector
    axis: Vector
    across: Vector
    whole: str = ""  # the key of the run of piles or the precast unit that it belongs to


class Hole(Struct, frozen=True):
    """Where a rod passes through another part: the first `depth` of the rod, from its origin."""

    host: Part
    rod: Part
    diameter: float
    depth: float


class Plan(Struct, frozen=True, kw_only=True):
    """The wall along its layout."""

    alignments: list[Polygon]  # one, or both walls of a trench; the retained side is on the left
    closed: bool
    parts: list[Part]
    holes: list[Hole] = []


class Stratum(Struct, frozen=True, kw_only=True):
    """A body of soil on one side of the wall."""

    name: str
    side: Side
    kind: Literal["sand", "clay", "mixed", "fill"]
    top: float
    bottom: float  # the layer's own, which may lie below the section
    outline: Polygon  # within the section's extent


class Water(Struct, frozen=True):
    side: Side
    level: float


class Load(Struct, frozen=True):
    """A load from `start` to `end`, which are the same for one along a line. Horizontal loads push to the front."""

    kind: Literal["surcharge", "strip", "line", "wall_pressure", "wall_force", "wall_moment"]
    value: float  # kPa, kN/m or kN·m/m
    start: Point
    end: Point


class Stage(Struct, frozen=True, kw_only=True):
    """A stage of construction or a load case, named as in the result."""

    name: str
    ground_level: float
    excavation_level: float
    rows: list[str] = []  # the supports in place
    water: list[Water] = []
    loads: list[Load] = []


class Cut(Struct, frozen=True, kw_only=True):
    """A member as the section shows it."""

    role: Role
    mark: str
    row: str = ""
    outline: Polygon  # closed, except that a bar's is its centre line
    schematic: bool = False


class Level(Struct, frozen=True):
    """A level that a drawing marks. `name` is the row's, for a support."""

    kind: Literal["top", "ground", "support", "excavation", "toe", "base"]
    level: float
    name: str = ""


class Section(Struct, frozen=True, kw_only=True):
    """The cross-section at its deepest dig, with every support that any stage has."""

    left: float
    right: float
    bottom: float
    top: float
    ground_behind: Polygon  # from the wall outward
    ground_front: Polygon  # from the wall outward
    strata: list[Stratum]
    cuts: list[Cut]
    levels: list[Level]  # top down
    stages: list[Stage]
    shown: Stage  # the one whose water and loads go with this ground
    centre_line: float | None = None  # the pit's, if the section reaches it
    slip_arc: Polygon = ()


class Geometry(Struct, frozen=True, kw_only=True):
    """All the shapes of one design."""

    section: Section
    plan: Plan
    members: dict[str, Member]  # by mark, in the schedule's order
    notes: list[str]  # what is schematic or left out, for every file to repeat

    def footprint(self, part: Part) -> Polygon:
        """A part seen from above: the true outline of an upright one, else the ground that it covers."""
        member = self.members[part.mark]
        (x, y, _), (ax, ay, az), (cx, cy, cz) = part.origin, part.axis, part.across
        ux, uy = ay * cz - az * cy, az * cx - ax * cz
        if abs(az) == 1:
            outline = member.stock.profile.outlines[0]
            return tuple((x + u * cx + v * ux, y + u * cy + v * uy) for u, v in outline)
        low_u, low_v, high_u, high_v = member.stock.profile.bounds
        near, far = 0.0, member.length
        if member.path:
            near, far = low_v, high_v
            spread = [step.middle[0] if isinstance(step, Bend) else step[0] for step in member.path]
            low_u, high_u = min(spread), max(spread)
        (sx, sy), low, high = ((ux, uy), low_v, high_v) if abs(cz) > 0.5 else ((cx, cy), low_u, high_u)
        corners: Polygon = ((near, low), (far, low), (far, high), (near, high))
        if mitre := member.mitre:
            cut, inward = (near, 1) if mitre.at_start else (far, -1)
            corners = tuple((along + inward * mitre.loss(side) * (along == cut), side) for along, side in corners)
        return tuple((x + along * ax + side * sx, y + along * ay + side * sy) for along, side in corners)
