"""Rules, and the checks that come of applying them."""

from dataclasses import dataclass, field
from functools import cached_property

from earthwall.schema.result import Check, Status, Term
from earthwall.schema.units import RATIO, Dimension

CAP = 100.0  # the largest safety factor or utilisation reported; it also stands for "no resistance at all"
ROUNDING = 1e-9  # a demand that equals its limit but for floating-point rounding passes


def ratio(numerator: float, denominator: float) -> float:
    """A safety factor or a utilisation: between 0 and the cap, and the cap if there is nothing to divide by."""
    quotient = numerator / denominator if denominator > 0 else CAP
    return CAP if quotient > CAP else quotient if quotient > 0 else 0.0


@dataclass(frozen=True)
class Rule:
    """What a check compares, and on whose authority. `symbols` gives the dimension of each term of the formula."""

    id: str
    formula: str
    source: str
    dimension: Dimension = RATIO
    symbols: dict[str, Dimension] = field(default_factory=dict)

    @cached_property
    def _dimensions(self) -> list[str]:
        return [dimension.name for dimension in self.symbols.values()]

    def check(self, case: str, demand: float | None, limit: float | None, *terms: float | None) -> Check:
        """Set a demand against its limit, or a required safety factor against the one achieved.

        `terms` are the symbols' values, in order. With either side unknown the status is `not_checked`.
        """
        if demand is None or limit is None:
            return self._record(case, demand, limit, None, "not_checked", terms)
        status: Status = "pass" if demand <= limit * (1 + ROUNDING) else "fail"  # this way round, NaN cannot pass
        return self._record(case, demand, limit, ratio(demand, limit) if demand else 0.0, status, terms)

    def failed(self, case: str, demand: float | None, limit: float | None, *terms: float | None) -> Check:
        """A check that fails outright, though one of its sides has no value."""
        return self._record(case, demand, limit, CAP, "fail", terms)

    def _record(
        self,
        case: str,
        demand: float | None,
        limit: float | None,
        utilisation: float | None,
        status: Status,
        values: tuple[float | None, ...],
    ) -> Check:
        terms = list(map(Term, self.symbols, values, self._dimensions))  # type: ignore[arg-type]
        if None in values:
            terms = [term for term in terms if term.value is not None]
        unit = self.dimension.name
        return Check(self.id, case, demand, limit, unit, utilisation, status, False, self.source, self.formula, terms)


def severity(check: Check) -> tuple[int, float]:
    """Orders checks: a failure outranks an unknown, which outranks any pass."""
    return ("pass", "not_checked", "fail").index(check.status), check.utilisation or 0.0
