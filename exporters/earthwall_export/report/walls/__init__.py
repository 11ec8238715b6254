"""What the report says of each wall type: its method, its calculation and what it leaves out."""

from earthwall.schema.braced_result import BracedResult
from earthwall.schema.concrete_result import ConcreteResult
from earthwall.schema.sheet_pile_result import AnchoredResult, CantileverResult
from earthwall.schema.staged import StagedResult
from earthwall.schema.wall_types import Result
from earthwall_export.report.walls import braced, concrete, sheet_piles, staged
from earthwall_export.report.walls.account import Account


def account_of(result: Result) -> Account:
    match result:
        case BracedResult():
            return braced.account(result)
        case CantileverResult() | AnchoredResult():
            return sheet_piles.account(result)
        case StagedResult():
            return staged.account(result)
        case ConcreteResult():
            return concrete.account(result)
