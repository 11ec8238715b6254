"""The second opinion on an embedded wall."""

from typing import Any

from msgspec.structs import replace

from earthwall.checks import Rule
from earthwall.safeguards.verdict import as_safeguards


def second_opinion(request: Any, result: Any, calculate: Any) -> Any:
    unknown = Rule("equilibrium", "", "").check("", None, None)
    return replace(result, checks=result.checks + as_safeguards([unknown]))
