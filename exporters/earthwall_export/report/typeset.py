"""From the report's blocks to PDF bytes, with the shipped fonts and no others."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import typst
from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

from earthwall_export.report.blocks import Document

FOLDER = Path(__file__).parent
FONTS = FOLDER / "fonts"
CACHE_AGE = 10
MISSING = "\N{REPLACEMENT CHARACTER}"


def typeset(document: Document) -> bytes:
    """The document reaches the template as JSON, so no text in it can be taken for markup."""
    missing: set[str] = set()
    content = _printable(msgspec.to_builtins(document), missing)
    content["missing"] = [f"U+{ord(character):04X}" for character in sorted(missing)]
    inputs = {"report": msgspec.json.encode(content).decode()}
    compiler = typst.Compiler(FOLDER / "report.typ", root=FOLDER, font_paths=_fonts(), sys_inputs=inputs)
    pdf = compiler.compile(format="pdf", pdf_tags=False)  # tagging every cell makes the file seven times as large
    _release_layouts()
    assert isinstance(pdf, bytes)
    return pdf


def _release_layouts() -> None:
    """Typst keeps a document's layout, some 30 MB, for the next ten compilations. Empty ones wear it out."""
    for _ in range(CACHE_AGE + 1):
        typst.Compiler(b"", font_paths=_fonts()).compile(format="pdf")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[FONTS])


@cache
def _covered() -> frozenset[str]:
    characters: set[str] = set()
    for path in FONTS.glob("*.ttf"):
        with TTFont(path, lazy=True) as font:
            characters.update(map(chr, font.getBestCmap()))
    return frozenset(characters)


def _printable(value: Any, missing: set[str]) -> Any:
    """Typst prints a character that no font has as an empty box, and says nothing. Mark those, and collect them."""
    if isinstance(value, str):
        if value.isascii() and value.isprintable():
            return value
        return "".join(_printed(character, missing) for character in unicodedata.normalize("NFC", value))
    if isinstance(value, dict):
        return {key: _printable(item, missing) for key, item in value.items()}
    return [_printable(item, missing) for item in value] if isinstance(value, list | tuple) else value


def _printed(character: str, missing: set[str]) -> str:
    category = unicodedata.category(character)
    if category in ("Cc", "Zl", "Zp"):
        return " "
    if category == "Cf" or "VARIATION SELECTOR" in unicodedata.name(character, ""):
        return ""  # invisible, and a direction mark could reverse the numbers beside a name
    if character in _covered():
        return character
    missing.add(character)
    return MISSING
