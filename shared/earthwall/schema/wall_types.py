"""The unions of all wall types."""

from earthwall.schema.braced import BracedExcavation
from earthwall.schema.braced_result import BracedResult
from earthwall.schema.concrete import ConcreteWall
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.sheet_pile import AnchoredSheetPile, CantileverSheetPile
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.staged import StagedResult, StagedWall

Request = BracedExcavation | CantileverSheetPile | AnchoredSheetPile | ConcreteWall | StagedWall
Result = BracedResult | CantileverResult | AnchoredResult | ConcreteResult | StagedResult
