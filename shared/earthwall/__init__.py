"""Designs retaining walls. The names here are the public interface; the modules under them may change."""

from earthwall.engine import design
from earthwall.errors import InputError
from earthwall.schema.braced import BracedExcavation
from earthwall.schema.concrete import ConcreteWall
from earthwall.schema.result import ENGINE
from earthwall.schema.sheet_pile import AnchoredSheetPile, CantileverSheetPile
from earthwall.schema.staged import StagedWall
from earthwall.schema.wall_types import Request, Result

__version__ = ENGINE
__all__ = [
    "AnchoredSheetPile",
    "BracedExcavation",
    "CantileverSheetPile",
    "ConcreteWall",
    "InputError",
    "Request",
    "Result",
    "StagedWall",
    "design",
]
