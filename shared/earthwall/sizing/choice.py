"""What automatic sizing says about one field."""

from collections.abc import Iterable

from earthwall.checks import severity
from earthwall.schema.result import Check, Choice, Rejection


def worst_failure(checks: Iterable[Check]) -> Check | None:
    return max((check for check in checks if check.status == "fail"), key=severity, default=None)


def rejection(candidate: str, check: Check | None) -> Rejection | None:
    return Rejection(candidate, check.id, check.case, check.utilisation) if check else None


def choice(field: str, what: str, chosen: str, remaining: Check | None, lighter: Rejection | None) -> Choice:
    """`remaining` is a check that the chosen candidate does not meet, and `lighter` is why the next lighter is out."""
    if remaining:
        message = f"No {what} meets every check: with {chosen}, {_finding(remaining)}."
    elif lighter:
        message = (
            f"{chosen} is the lightest {what} that meets its checks: with {lighter.candidate}, {_finding(lighter)}."
        )
    else:
        message = f"{chosen} meets its checks, and no {what} is lighter."
    return Choice(field, chosen, remaining is None, lighter, message)


def _finding(check: Check | Rejection) -> str:
    found = "cannot be checked" if check.utilisation is None else f"has a utilisation of {check.utilisation:.3f}"
    return f"{check.id} ({check.case}) {found}"
