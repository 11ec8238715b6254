"""What every result has, whatever its wall type."""

from typing import Annotated, Literal

from msgspec import Struct

from earthwall.schema.units import (
    FORCE_PER_LENGTH,
    LENGTH,
    LEVEL,
    MOMENT_PER_LENGTH,
    RATIO,
    VOLUME_PER_LENGTH,
    Units,
    text,
)

ENGINE = "0.1.0"
Verdict = Literal["pass", "review", "fail"]
Status = Literal["pass", "fail", "not_checked"]


class Output(Struct, frozen=True):
    """A part of a result. A value that is unknown, or does not apply, is None."""


class Term(Output, frozen=True, gc=False):
    """A number that goes into a check's formula."""

    symbol: Annotated[str, text("Its symbol in the formula.")]
    value: Annotated[float, text("Its value, in `unit`.")]
    unit: Annotated[str, text("Its unit; empty for a pure number.")]


class Check(Output, frozen=True):
    """A demand set against its limit. For a safety factor the demand is the factor required."""

    id: Annotated[str, text("What is checked.")]
    case: Annotated[str, text("The load case, stage, row of props or section.")]
    demand: Annotated[float, text("The action, or the safety factor required, in `unit`.")] | None
    limit: Annotated[float, text("The resistance, or the safety factor achieved, in `unit`.")] | None
    unit: Annotated[str, text("The unit of both; empty for a pure number.")]
    utilisation: Annotated[float, RATIO("Demand over limit, at most 100. Above 1 fails.")] | None
    status: Annotated[Status, text("`not_checked` where the demand or the limit is unknown.")]
    safeguard: Annotated[bool, text("True if the check is no part of the chosen method.")]
    source: Annotated[str, text("The standard or paper behind the rule.")]
    formula: Annotated[str, text("The rule in symbols.")]
    terms: Annotated[list[Term], text("The known values of those symbols.")]


class Notice(Output, frozen=True):
    """A warning, or a reason for review."""

    code: Annotated[str, text("A stable name; in a reason for review, the id of the check.")]
    message: Annotated[str, text("What was found, in the request's units.")]


class Governing(Output, frozen=True):
    """Names one check."""

    id: Annotated[str, text("The check's id.")]
    case: Annotated[str, text("Its case.")]


class Rejection(Output, frozen=True):
    """Why a candidate would not do."""

    candidate: Annotated[str, text("The section, bar or width.")]
    id: Annotated[str, text("The check that ruled it out.")]
    case: Annotated[str, text("That check's case.")]
    utilisation: Annotated[float, RATIO("That check's utilisation.")] | None


class Choice(Output, frozen=True):
    """What automatic sizing chose for one field."""

    field: Annotated[str, text("The request's field, as a dotted path.")]
    chosen: Annotated[str, text("The section, bar or width that the result is worked with.")]
    adequate: Annotated[bool, text("False if no candidate meets the checks that it bears on.")]
    next_lighter: Annotated[Rejection, text("The next lighter candidate, if there is one.")] | None
    message: Annotated[str, text("The same in words.")]


class Quantities(Output, frozen=True, kw_only=True):
    """Material on each length of wall."""

    steel_weight: Annotated[float, FORCE_PER_LENGTH("Piles, props and ties of known section, or main bars.")] | None
    concrete_volume: Annotated[float, VOLUME_PER_LENGTH("Concrete in the wall.")] | None
    concrete_weight: Annotated[float, FORCE_PER_LENGTH("That concrete's weight.")] | None
    backfill_volume: Annotated[float, VOLUME_PER_LENGTH("Soil that stands on a concrete wall's heel.")] | None = None


class SlipCircle(Output, frozen=True, kw_only=True):
    """The critical slip circle."""

    factor: Annotated[float, RATIO("Bishop's safety factor.")]
    centre: Annotated[tuple[float, float], LEVEL("[x, level], with x positive behind the wall.")]
    radius: Annotated[float, LENGTH("The circle's radius.")]
    case: Annotated[str, text("The case or stage with the highest utilisation.")]
    ends: Annotated[list[tuple[float, float]], LEVEL("[x, level] where the arc meets the ground, front first.")]
    resisting_moment: Annotated[float, MOMENT_PER_LENGTH("Of the shear strength, about the centre.")]
    driving_moment: Annotated[float, MOMENT_PER_LENGTH("Of the weights and loads, about the centre.")]


class BaseResult(Output, frozen=True, kw_only=True, tag_field="type"):
    """What every result has."""

    name: Annotated[str, text("The design's name.")]
    units: Annotated[Units, text("The unit system of every value.")]
    engine: Annotated[str, text("The version of earthwall that made the result.")] = ENGINE
    verdict: Annotated[Verdict, text("Only `pass` means that nothing is known against the design.")] = "review"
    governing: Annotated[Governing, text("The check with the highest utilisation.")] | None = None
    review: Annotated[list[Notice], text("What stands between this design and `pass`.")] = []
    warnings: Annotated[list[Notice], text("What an engineer should know; they do not change the verdict.")]
    sizing: Annotated[list[Choice], text("What automatic sizing chose.")] = []
    checks: Annotated[list[Check], text("The method's checks, then the safeguards.")]
    quantities: Annotated[Quantities, text("Material on each length of wall.")]
    slip_circle: Annotated[SlipCircle, text("Present if a slip circle was worked.")] | None = None
