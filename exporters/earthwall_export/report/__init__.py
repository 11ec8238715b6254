"""The calculation report: one result, laid out so that a checking engineer can follow it and sign it."""

from earthwall.schema.wall_types import Result
from earthwall_export.report.contents import document
from earthwall_export.report.typeset import typeset

__all__ = ["pdf"]


def pdf(result: Result) -> bytes:
    """The report of a result as `earthwall.design` returns it. The same result gives the same bytes."""
    return typeset(document(result))
