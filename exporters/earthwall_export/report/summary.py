"""What a reader needs first: the verdict, what stands behind it, and the design in a few numbers."""

from collections.abc import Iterator, Sequence

from earthwall.schema.result import Notice
from earthwall.schema.wall_types import Result
from earthwall_export.report import checks
from earthwall_export.report.blocks import Banner, Block, Column, Contents, Run, Styled, Table, Text
from earthwall_export.report.notation import words

MEANINGS = {
    "pass": "No check of the method or of the safeguards fails. The last chapter lists what was not checked.",
    "review": "No check of the method fails, but an engineer must settle the reasons below before the wall is built.",
    "fail": "At least one check of the method fails. The wall must not be built as designed.",
}
BARE_PASS = "No check of the method fails. The safeguards are off. The last chapter lists what was not checked."


def summary(result: Result, outline: Sequence[tuple[str, Text]]) -> Iterator[Block]:
    """`outline` describes the wall as designed."""
    bare = result.verdict == "pass" and not result.input.safeguards
    meaning = BARE_PASS if bare else MEANINGS[result.verdict]
    yield Banner(f"Verdict: {result.verdict.upper()}", [meaning, *_governing(result), *_failures(result)])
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


def _failures(result: Result) -> Iterator[list[Run]]:
    """The governing check may be a safeguard, and only the method's own make the verdict a failure."""
    failed = [checks.title(check) for check in result.checks if check.status == "fail" and not check.safeguard]
    if failed:
        yield [Styled("bold", "Checks of the method that fail: "), ", ".join(dict.fromkeys(failed)) + "."]


def _notices(caption: str, notices: Sequence[Notice]) -> Iterator[Table]:
    return _pairs(caption, [(words(notice.code), notice.message) for notice in notices])


def _pairs(caption: str, rows: Sequence[tuple[str, Text]]) -> Iterator[Table]:
    if rows:
        yield Table([Column(), Column(share=4)], rows, caption)
