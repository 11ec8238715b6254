"""The stages of a braced excavation: self-standing, propped, and with the rows coming out."""

from collections.abc import Sequence
from typing import Any

from earthwall.beams.chang import LongPile, beta_of
from earthwall.beams.load import NOISE, Load, combine, through
from earthwall.beams.statics import Beam, ElasticLine
from earthwall.schema.braced import Prop, ReactionMethod
from earthwall.schema.braced_result import BracedStage, RowReaction
from earthwall.schema.request import filled
from earthwall.walls.braced.envelope import Envelope
from earthwall.walls.braced.pit import Dig, Pit
from earthwall.walls.braced.spans import Spans, diagrams_of
from earthwall.walls.embedded import DIAGRAM_STEPS

SHALLOWEST_SUPPORT = 0.75  # m below the dig


def self_standing(dig: Dig, modulus: float) -> BracedStage:
    """Chang's method, with the net load above a support 1/β below the dig taken as one force."""
    pit, stiffness = dig.pit, filled(dig.pit.wall.stiffness)
    beta = beta_of(modulus, stiffness)
    support, toe = dig.level - 1 / beta, dig.level - 2.5 / beta
    water_front = dig.water_front(support, pit.request.water_model == "linear")
    load = combine(pit.top, support, (1, dig.active), (1, pit.water), (-1, dig.passive), (-1, water_front)).positive()
    upper = Beam(load)
    force, lower = upper.shear, LongPile(beta, stiffness, upper.shear, upper.moment)
    height = upper.moment / force if force > NOISE else 0.0

    def deflection(level: float) -> float:
        near, far = (level - support, height) if level - support < height else (height, level - support)
        return lower.shift + lower.rotation * (level - support) + force * near**2 * (3 * far - near) / (6 * stiffness)

    step = (pit.top - toe) / DIAGRAM_STEPS
    trace = upper.trace(step)
    deflections = [deflection(level) for level in trace.level]
    return BracedStage(
        name="self_standing",
        excavation_level=dig.level,
        moment=lower.peak_moment()[0],
        shear=force,
        deflection=deflection(pit.profile.level),
        embedment=dig.level - toe,
        support_depth=1 / beta,
        required_length=pit.top - toe,
        subgrade_modulus=modulus,
        beta=beta,
        load_height=height,
        pressure_tables=dig.tables(support),
        diagrams=diagrams_of(trace, deflections + lower.trace(trace, support, toe, step)),
    )


class Propped:
    """A dig below one or more rows. Making it finds the length; `result` follows once the toe is chosen."""

    def __init__(self, name: str, dig: Dig, rows: Sequence[Prop]) -> None:
        self.name, self.dig, self.rows = name, dig, rows
        self.linear = dig.pit.request.water_model == "linear"
        self.balance_depth = dig.balance_depth(rows[-1].level, self.linear)

    def embedment(self, balance_depth: float | None) -> float | None:
        request = self.dig.pit.request
        least = filled(request.minimum_embedment) if self.name == "final" else 0.0
        return None if balance_depth is None else max(request.depth_factor * balance_depth, least)

    def required_length(self, balance_depth: float | None) -> float | None:
        embedment = self.embedment(balance_depth)
        return None if embedment is None else self.dig.pit.top - self.dig.level + embedment

    def spans(self, envelope: Envelope, toe: float) -> Spans:
        """Down to a virtual support at the centroid of the passive pressure."""
        dig, pit = self.dig, self.dig.pit
        trial = toe if self.balance_depth is None else dig.level - self.balance_depth
        passive = dig.passive.between(dig.level, trial)
        centroid = -passive.moment(dig.level) / force if (force := passive.force()) else 0.0
        support = dig.level - max(SHALLOWEST_SUPPORT, centroid)
        terms = (1, envelope.pressure), (-1, dig.passive), (-1, dig.water_front(trial, self.linear))
        above, below = envelope.pressure.between(pit.top, dig.level), combine(dig.level, support, *terms).positive()
        return Spans(Load([*above.pieces, *below.pieces]), [row.level for row in self.rows], filled(pit.wall.stiffness))

    def result(self, envelope: Envelope, toe: float) -> BracedStage:
        dig, depth, request = self.dig, self.balance_depth, self.dig.pit.request
        spans, method = self.spans(envelope, toe), request.reaction_method
        peck = request.apparent_pressure.method != "uniform"
        return BracedStage(
            name=self.name,
            excavation_level=dig.level,
            **_forces(spans, self.rows, "halves" if method == "hinge" and self.name != "final" else method, dig.level),
            embedment=self.embedment(depth),
            support_depth=dig.level - spans.foot,
            required_length=self.required_length(depth),
            balance_depth=depth,
            balance=None if depth is None else dig.balance(self.rows[-1].level, dig.level - depth, self.linear),
            overburden=envelope.overburden,
            coefficient=envelope.coefficient,
            mean_ka=envelope.mean_ka if peck else None,
            mean_cohesion=envelope.mean_cohesion if peck else None,
            soil_pressure=envelope.soil_pressure,
            surcharge_pressure=envelope.surcharge_pressure,
            apparent_pressure=envelope.soil_pressure + envelope.surcharge_pressure,
            pressure_tables=dig.tables(toe if depth is None else dig.level - depth),
        )


def _forces(spans: Spans, rows: Sequence[Prop], method: ReactionMethod, dig: float) -> dict[str, Any]:
    reactions = zip(rows, spans.reactions(method, dig), spans.reactions("beam", dig), strict=True)
    return {
        "moment": spans.moment,
        "shear": spans.shear(),
        "deflection": spans.deflection,
        "supports": [RowReaction(row.name, chosen, by_beam) for row, chosen, by_beam in reactions],
        "spans": spans.spans,
        "diagrams": spans.diagrams(),
    }


def removal_spans(pit: Pit, final: Envelope, rows: Sequence[Prop], backfill: float) -> Spans:
    """The final envelope on the rows that remain and a pin at the backfill."""
    return Spans(final.pressure.between(pit.top, backfill), [row.level for row in rows], filled(pit.wall.stiffness))


def removal(name: str, pit: Pit, final: Envelope, rows: Sequence[Prop], backfill: float) -> BracedStage:
    forces = _forces(removal_spans(pit, final, rows, backfill), rows, "beam", backfill)
    return BracedStage(name=name, excavation_level=backfill, **forces)


def last_removal(name: str, final: Dig, backfill: float) -> tuple[BracedStage, float]:
    """With the top row out, a cantilever under the active thrust spread as a triangle; and its true moment."""
    pit, surface = final.pit, final.pit.profile.level
    active, water = final.active.between(pit.top, backfill), pit.water.between(pit.top, backfill)
    base = 2 * active.force() / (surface - backfill)
    beam = Beam(through((pit.top, 0.0), (surface, 0.0), (backfill, base)))
    line = ElasticLine(beam, filled(pit.wall.stiffness)).fixed()
    trace = beam.trace((pit.top - backfill) / DIAGRAM_STEPS)
    stage = BracedStage(
        name=name,
        excavation_level=backfill,
        moment=abs(beam.moment),
        shear=abs(beam.shear),
        deflection=abs(line.along([surface])[0]),
        base_pressure=base,
        diagrams=diagrams_of(trace, line.along(trace.level)),
    )
    return stage, abs(active.moment(backfill) + water.moment(backfill))
