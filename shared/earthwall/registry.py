"""The wall types, each as the four steps that the engine takes with it."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from earthwall.safeguards import concrete as concrete_safeguards
from earthwall.safeguards import embedded as embedded_safeguards
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.concrete import ConcreteWall
from earthwall.schema.sheet_pile import AnchoredSheetPile, CantileverSheetPile
from earthwall.schema.staged import StagedWall
from earthwall.schema.wall_types import Request, Result
from earthwall.sizing import concrete as concrete_sizing
from earthwall.sizing import embedded as embedded_sizing
from earthwall.walls import braced, concrete, sheet_pile, staged


class WallType(NamedTuple):
    """`complete` refuses what is invalid and fills the defaults, in the request's units. The rest work in kN and m.

    `size` chooses whatever is "auto", with a function that calculates, safeguards and judges one candidate.
    """

    complete: Callable[[Any], Request]
    calculate: Callable[[Any], Result]
    second_opinion: Callable[[Any, Any], Result]
    size: Callable[[Any, Any], Result]


def _embedded(complete: Callable[[Any], Request], calculate: Callable[[Any], Any]) -> WallType:
    second_opinion = partial(embedded_safeguards.second_opinion, calculate=calculate)
    return WallType(complete, calculate, second_opinion, embedded_sizing.size)


WALL_TYPES: dict[type, WallType] = {
    BracedExcavation: _embedded(braced.complete, braced.calculate),
    CantileverSheetPile: _embedded(sheet_pile.complete_cantilever, sheet_pile.calculate_cantilever),
    AnchoredSheetPile: _embedded(sheet_pile.complete_anchored, sheet_pile.calculate_anchored),
    StagedWall: _embedded(staged.complete, staged.calculate),
    ConcreteWall: WallType(
        concrete.complete, concrete.calculate, concrete_safeguards.second_opinion, concrete_sizing.size
    ),
}
