"""What a reader needs first: the verdict, what stands behind it, and the design in a few numbers."""

from collections.abc import Iterator, Sequence

from earthwall.schema.result import Notice
from earthwall.schema.wall_types import Result
from earthwall_export.report import checks
from earthwall_export.report.blocks import Banner, Block, Column, Contents, Run, Styled, Table, Text
from earthwall_export.report.notation import words

MEANINGS = {
    "pass": "No check fails, and nothing is known against the design. The last chapter lists what was not checked.",
    "review": "No check of the method fails, but an engineer must settle the reasons below before the wall is built.",
    "fail": "At least one check of the method fails. The wall must not be built as designed.",
}


def summary(result: Result, outline: Sequence[tuple[str, Text]]) -> Iterator[Block]:
    """`outline` describes the wall as designed."""
    yield Banner(f"Verdict: {result.verdict.upper()}", [MEANINGS[result.verdict], *_governing(result)])
    yield from _notices("Reasons for review", result.review)
    yield from _notices("Warnings", result.warnings)
    yield from _pairs("Automatic sizing", [(choice.field, choice.message) for choice in result.sizing])
    yield from _pairs("The design", outline)
    yield checks.worst_of_each(result.checks)
    yield Contents()


def _governing(result: Result) -> Iterator[list[Run]]:
    for check in result.checks:
        if result.governing and (check.id, check.case) == (result.governing.id, result.governing.case):
            where = f"{checks.title(check)} in {check.case}, utilisation {checks.utilisation(check)}."
            yield [Styled("bold", "Governing check: "), where]
            return


def _notices(caption: str, notices: Sequence[Notice]) -> Iterator[Table]:
    return _pairs(caption, [(words(notice.code), notice.message) for notice in notices])


def _pairs(caption: str, rows: Sequence[tuple[str, Text]]) -> Iterator[Table]:
    if rows:
        yield Table([Column(), Column(share=4)], rows, caption)
