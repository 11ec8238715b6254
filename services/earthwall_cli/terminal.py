"""Writing to the terminal. Whatever comes from a file or a service goes through `plain`, so that it stays text."""

import re
import sys
from collections.abc import Iterable

from rich import box
from rich.console import Console, Group, RenderableType
from rich.table import Column, Table
from rich.text import Text

from earthwall_cli.statuses import printable

_WIDTH_OF_A_FILE = 120
_HIGH_CONTROL_CODE = re.compile(rb"\x7f|\xc2[\x80-\x9f]")  # JSON escapes only those below the space


def print_out(*parts: RenderableType) -> None:
    """Print by hand what rich lays out: it would pad each line, and end a broken pipe with 1, which means `fail`."""
    console = Console(width=None if sys.stdout.isatty() else _WIDTH_OF_A_FILE, markup=False, highlight=False)
    with console.capture() as laid_out:
        console.print(Group(*parts))
    print(*(line.rstrip(" ") for line in laid_out.get().splitlines()), sep="\n")


def plain(text: object, style: str = "") -> Text:
    return Text(printable(str(text)), style)


def table_of(*headings: str, numeric: Iterable[str] = ()) -> Table:
    """A table that wraps where it must and never cuts a value short."""
    columns = (
        Column(heading, justify="right" if heading in numeric else "left", overflow="fold") for heading in headings
    )
    return Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)


def print_json(document: bytes) -> None:
    """UTF-8, whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(_HIGH_CONTROL_CODE.sub(lambda code: rb"\u%04x" % code[0][-1], document) + b"\n")
