"""The report as plain data. The template lays these blocks out, and never reads any of their text as markup."""

from collections.abc import Iterable, Sequence
from typing import Literal

from msgspec import Struct

Style = Literal["sub", "super", "unit", "line", "bold", "muted", "pass", "review", "fail", "not_checked"]


class Styled(Struct, frozen=True):
    """A run of text that is set apart."""

    style: Style
    text: str


Run = str | Styled
Text = str | list[Run]
NEW_LINE = Styled("line", "")


class Heading(Struct, frozen=True, tag="heading"):
    text: str
    level: int = 2


class Paragraph(Struct, frozen=True, tag="paragraph"):
    text: Text
    introduces: bool = True  # it stays on the page of what follows


class Bullets(Struct, frozen=True, tag="bullets"):
    items: Sequence[Text]


class Column(Struct, frozen=True):
    """`share` is its part of the table's width."""

    title: Text = ""
    unit: str = ""
    share: float = 1.0
    align: Literal["left", "right"] = "left"


class Table(Struct, frozen=True, tag="table"):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Text]]
    caption: Text = ""
    stretched: bool = True  # to the width of the page, however few its columns


class Figure(Struct, frozen=True, tag="figure"):
    svg: str
    caption: str


class Banner(Struct, frozen=True, tag="banner"):
    """The verdict, in its colour."""

    title: str
    lines: Sequence[Text]


class Contents(Struct, frozen=True, tag="contents"):
    """The list of chapters."""


Block = Heading | Paragraph | Bullets | Table | Figure | Banner | Contents
Blocks = Iterable[Block]


class Document(Struct, frozen=True, kw_only=True):
    """The blocks, and what stands on every page."""

    title: str
    subject: str
    author: str
    verdict: str
    mark: str
    footer: str
    title_block: Sequence[Sequence[tuple[str, str]]]
    blocks: Sequence[Block]


def chapter(title: str, blocks: Blocks) -> list[Block]:
    """A chapter under its heading, or nothing if it is empty."""
    return _headed(Heading(title, 1), blocks)


def part(title: str, blocks: Blocks) -> list[Block]:
    """A part of a chapter under its heading, or nothing if it is empty."""
    return _headed(Heading(title), blocks)


def _headed(heading: Heading, blocks: Blocks) -> list[Block]:
    body = list(blocks)
    return [heading, *body] if body else []
