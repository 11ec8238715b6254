"""Keeps users' text as text in a DXF, and gives each script a font that has its letters."""

import re
from collections.abc import Sequence

from earthwall_export.drawing.lettering import JAPANESE, THAI, clean

LATIN_STYLE, THAI_STYLE, JAPANESE_STYLE = "EW-LATIN", "EW-THAI", "EW-JAPANESE"
FONTS = {  # the file and the family, of fonts that come with Windows
    LATIN_STYLE: ("arial.ttf", "Arial"),
    THAI_STYLE: ("tahoma.ttf", "Tahoma"),
    JAPANESE_STYLE: ("msgothic.ttc", "MS Gothic"),
}
_ESCAPES = str.maketrans({"\\": "\\\\", "{": "\\{", "}": "\\}", "^": "^ "})
# Read before formatting, whatever precedes them: %%d, the field %<, \U+0041 and \M+18140. An empty group parts them.
_EARLY_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=[UM]\+)")
_CODES_OF_PLAIN_TEXT = re.compile(r"%[%<]|\^|\\[UM]\+|\n")


def style_for(words: str) -> str:
    return JAPANESE_STYLE if JAPANESE.search(words) else THAI_STYLE if THAI.search(words) else LATIN_STYLE


def mtext(lines: Sequence[str]) -> str:
    """Lines as the content of an MTEXT. Thai among Japanese switches to its own font."""
    content = "\\P".join(_EARLY_CODES.sub("{}", line.translate(_ESCAPES)) for line in lines)
    if JAPANESE.search(content):
        return THAI.sub(lambda thai: f"{{\\f{FONTS[THAI_STYLE][1]}|b0|i0;{thai[0]}}}", content)
    return content


def suits_attribute(words: str) -> bool:
    """Whether every reader shows this as it is in an attribute, which has one line, one font and no sure escape."""
    return not _CODES_OF_PLAIN_TEXT.search(words) and not (JAPANESE.search(words) and THAI.search(words))


def attribute(words: str) -> str:
    """The value of an attribute. Three percent signs stand for one."""
    return re.sub("%%+", lambda signs: signs[0] * 3, clean(words).replace("\n", " ").replace("^", "^ "))
