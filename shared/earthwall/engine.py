"""From a request to a result: read, size, calculate, take a second opinion, judge."""

from earthwall.errors import InputError
from earthwall.reading import AnyRequest, read_request
from earthwall.registry import WALL_TYPES
from earthwall.safeguards.verdict import judge
from earthwall.schema.conversion import from_core, to_core
from earthwall.schema.wall_types import Request, Result


def design(request: AnyRequest) -> Result:
    """Design a wall. The request is a mapping, JSON text or a typed request, and the result is in its units.

    A wall that is too weak is a result with the verdict `fail`. Raises `InputError`, which names the field,
    if the request is malformed or cannot be calculated.
    """
    completed = read_request(request)
    wall_type = WALL_TYPES[type(completed)]

    def run(chosen: Request) -> Result:
        result = wall_type.calculate(chosen)
        if chosen.safeguards:
            result = wall_type.second_opinion(chosen, result)
        return judge(result, chosen.safeguards)

    try:
        result = wall_type.size(to_core(completed, completed.units), run)
    except ArithmeticError as error:
        raise InputError("/units", "the values are too far apart in size to calculate: check their units") from error
    return from_core(result, completed.units, input=completed)
