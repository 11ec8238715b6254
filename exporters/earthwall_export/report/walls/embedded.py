"""What the embedded walls' calculations share: the wall, the pressure tables and the diagrams."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import isclose

from earthwall.schema.braced_result import BracedResult
from earthwall.schema.embedded_result import Diagrams, PressureRow, PressureTables
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.staged import StagedResult
from earthwall_export import drawing
from earthwall_export.report.blocks import Block, Figure, Heading, Paragraph, Table, Text
from earthwall_export.report.fields import fields_of, names, numbers, paired, phrase, series, tabulate
from earthwall_export.report.notation import symbols
from earthwall_export.report.working import Working

Embedded = BracedResult | CantileverResult | AnchoredResult | StagedResult

STRESSES = (
    "The effective vertical stress σ is the weight of the soil above a level, submerged below the water, plus the "
    "surcharge on that side."
)
WATER = "The water pressure u is hydrostatic on each side, in clay too."
MODULUS = (
    "Unless it is given, a layer's subgrade modulus is 0.691·N^0.406 kgf/cm³, or 6776·N^0.406 kN/m³, from its SPT N."
)
LIMITS = (
    "The horizontal limit pressures are p_a = K_a·σ − 2·c·√K_a behind and p_p = K_p·σ + 2·c·√K_p in front. In "
    "cohesive soil p_a is at least the clay minimum, or K_a if that is less, times σ, so it may bend within a row of "
    "the tables."
)
COULOMB = (
    "Unless the layer gives its own, K = cos²φ/(1 ± R)² with R = √(sin(φ + δ)·sin φ/cos δ), where δ is the wall "
    "friction: + for K_a and − for K_p (Coulomb). On a smooth wall that is tan²(45° ∓ φ/2)."
)
LOADS = "Strip and line loads press on the wall as in an elastic half-space, and add to p_a with any wall pressures."
SIGNS = "Pressures, shears and movements are positive toward the front, and moments with the back face in tension."
CHANG_MOMENT = "P/(2·β)·√((1 + 2·β·h_0)² + 1)·exp(−atan(1/(1 + 2·β·h_0)))"
TINY = 1e-6


def outline(result: Embedded) -> list[tuple[str, Text]]:
    wall, units = result.wall, result.units
    section = (wall.section.name or "section as given") if wall.section else "no section given"
    sizes = phrase(wall, units, length="length", required_length="required", top="top at", toe_level="toe at")
    forces = phrase(wall, units, moment="moment", shear="shear", deflection="deflection")
    return [
        ("Wall", f"{section}; {sizes}"),
        ("Loaded by", result.load_model),
        *([("Peak values", forces)] if forces else []),
    ]


class Sheet:
    """Writes the parts of one wall's calculation, and remembers the symbols and tables that it has given."""

    def __init__(self, result: Embedded) -> None:
        self.result = result
        self.units = result.units
        self.work = Working(result.units)
        self._figures = drawing.diagram_svgs(result)
        self._tabulated: dict[tuple[str, tuple[PressureRow, ...]], str] = {}

    def wall(self) -> Iterator[Block]:
        wall, work = self.result.wall, self.work
        work.of(self.result.input.ground, level=("Ground behind", "z_g"))
        work.of(wall, top=("Top of the wall", "z_t"), length=("Length", "L"), toe_level=("Toe", "z_toe = z_t − L"))
        if wall.section:
            work.of(
                wall.section,
                elastic_modulus=("Elastic modulus", "E"),
                inertia=("Second moment of area", "I"),
                section_modulus=("Section modulus", "Z"),
                shear_area=("Shear area", "A_w"),
            )
            work.of(
                self.result.input.wall,
                efficiency=("Efficiency of the joints", "η"),
                corrosion_factor=("Share left after corrosion", "λ"),
            )
            work.of(
                wall,
                bending_stiffness=("Bending stiffness", "EI = E·I·η·λ"),
                effective_modulus=("Effective section modulus", "Z_e = Z·η·λ"),
            )
        yield Heading("The wall")
        yield from work.table()

    def pressures(self, name: str, tables: PressureTables | None) -> Iterator[Block]:
        """The limit pressures of a stage or case. A table that an earlier one had is not printed again."""
        if tables is None:
            return
        faces = (("Active pressure behind", "a", tables.active), ("Passive pressure in front", "p", tables.passive))
        for caption, index, rows in faces:
            first = self._tabulated.setdefault((caption, tuple(rows)), name)
            if first == name:
                yield from self._pressure_table(caption, index, rows)
            elif rows:
                yield Paragraph(f"{caption}: as in {first}.", introduces=False)

    def diagrams(
        self, name: str, diagrams: Diagrams | None, tables: PressureTables | None, *levels: float | None
    ) -> Iterator[Block]:
        """The figure, and its values where the strata, the water or the supports change them."""
        if diagrams:
            slices = [*tables.active, *tables.passive] if tables else []
            edges = [level for row in slices for level in (row.top, row.bottom)]
            marked = [*edges, self.result.input.ground.level, *levels]
            yield from self._along_the_wall(diagrams, [level for level in marked if level is not None])
        if name in self._figures:
            yield Figure(self._figures[name], f"Diagrams of {name}.")

    def _pressure_table(self, caption: str, index: str, rows: Sequence[PressureRow]) -> Iterator[Table]:
        fields = fields_of(PressureRow)
        columns = series(rows, self.units, "top", "bottom", coefficient=symbols(f"K_{index}"), cohesion="c")
        for name, symbol in (("stress", "σ"), ("pressure", f"p_{index}"), ("water", "u")):
            values = [value for row in rows for value in getattr(row, name)]
            columns += paired(fields[name], values, self.units, symbols(f"{symbol} top"), symbols(f"{symbol} bottom"))
        return tabulate(caption, names("Stratum", [row.layer for row in rows], 1.7), *columns)

    def _along_the_wall(self, diagrams: Diagrams, levels: list[float]) -> Iterator[Table]:
        points = _telling_points(diagrams, levels)
        columns = [
            numbers(field.label, field, [values[point] for point in points], self.units)
            for field in fields_of(Diagrams).values()
            if (values := getattr(diagrams, field.name)) and (any(values) or field.name == "level")
        ]
        return tabulate("Along the wall (a level stands twice where a value jumps)", *columns)


def _telling_points(diagrams: Diagrams, levels: list[float]) -> list[int]:
    """The ends, the peaks, the given levels, and the net pressure's corners, and each jump in it or in the shear."""
    level, points = diagrams.level, range(len(diagrams.level))
    chosen = {*points[:1], *points[-1:], *_corners(diagrams)}
    for values in (diagrams.shear, diagrams.moment, diagrams.deflection):
        if values:
            chosen.add(values.index(max(values, key=abs)))
    wanted = {round(value, 5) for value in levels}
    chosen.update(point for point in points if round(level[point], 5) in wanted)
    for above, below in pairwise(points):
        if level[above] - level[below] < TINY:
            if _jumps(diagrams, above, below):
                chosen.update((above, below))
            elif above in chosen:
                chosen.discard(below)
    return sorted(chosen)


def _corners(diagrams: Diagrams) -> Iterator[int]:
    """The points at which a straight run of the net pressure ends. A curve, which bends everywhere, has none."""
    level, net = diagrams.level, diagrams.net
    steps = [point for point in range(1, len(level)) if level[point - 1] - level[point] > TINY]
    slopes = [(net[point] - net[point - 1]) / (level[point - 1] - level[point]) for point in steps]
    straight = [isclose(upper, lower, rel_tol=1e-4, abs_tol=TINY) for upper, lower in pairwise(slopes)]
    for index, point in enumerate(steps[:-1]):
        if not straight[index] and any(straight[max(0, index - 1) : index + 2]):
            yield point


def _jumps(diagrams: Diagrams, above: int, below: int) -> bool:
    return any(abs(values[above] - values[below]) > TINY for values in (diagrams.net, diagrams.shear))
