"""Tells which Windows code page a text that is not Unicode was saved in.

Most bytes decode in several code pages, so each reading is held against the spelling of the page's script. General
detectors always name a winner, and a table often has one or two foreign words to judge by; this may name none or many.
"""

import re

_THAI_CLUSTER = "[เ-ไ]?[ก-ฮ](?:[ัิ-ฺ]?[่-์]?|[็ํ])(?:ำ|า?ะ?)"
_JAPANESE = "\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e"
_SIGNS = "\u00a0°²³±×·µ§€–—…‘’“”"

# What a reading's non-ASCII characters must look like.
_LATIN = rf"(?<![^\0-\x7f{_SIGNS}]{{2}})[À-ÖØ-öø-ž]|[\u00a0°²³±×·µ§€–—…]|(?<!\w)[‘“„]|(?<=[\0-\x7f])’|[”“’](?!\w)"
_SPELLING = {
    "cp932": rf"[{_JAPANESE}\u00a7-\u00f7\u0391-\u03c9\u2010-\u266f\u3200-\u33ff\ufa0e-\ufa2d\uff61-\uffe5]",
    "cp874": rf"(?<![A-Za-z]{{2}})(?>{_THAI_CLUSTER}[ๆฯๅ]*){{2,}}+|(?<![A-Za-z])[ก-ฮ][ัิ-ู่-๋]*(?=[ .-]?\d|\.)"
    r"|(?<![A-Za-z])(?:ที่|[๐-๙])|[ๆฯ฿\u00a0–—…‘’“”]",
    "cp1252": _LATIN,
    "cp1250": _LATIN,
    "cp1251": r"\b(?:[А-ЯЁ]?[а-яё]+|[А-ЯЁ])\b|[№«»]",
    "gbk": "[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]{2,}",
    "cp949": "[가-힣]{2,}",
}
# The others only raise a doubt: their spelling is too close to that of pages which are not listed here.
TRUSTED = ("cp932", "cp874", "cp1252")
LANGUAGES = {
    "cp932": "Japanese",
    "cp874": "Thai",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "gbk": "Chinese",
    "cp949": "Korean",
}
# A double-byte page decodes nearly anything into rare characters. These are the byte pairs of its everyday ones.
_EVERYDAY = {
    "cp932": rb"[\x81-\x84\x87-\x98].",
    "gbk": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp949": rb"[\xb0-\xc8][\xa1-\xfe]",
}


def readings(sample: bytes) -> dict[str, str]:
    """The sample's text in each code page where it looks like writing."""
    found = {}
    for page, spelling in _SPELLING.items():
        try:
            text = sample.decode(page)
        except UnicodeDecodeError:
            continue
        if re.sub(spelling, "", text).isascii() and (page not in _EVERYDAY or _is_everyday(text, page)):
            found[page] = text
    return found


def _is_everyday(text: str, page: str) -> bool:
    pairs = [code for character in text if len(code := character.encode(page, "replace")) == 2]
    everyday = sum(bool(re.fullmatch(_EVERYDAY[page], code, re.DOTALL)) for code in pairs)
    # Japanese place names do use the second-level kanji.
    return everyday > 0 and everyday >= len(pairs) * (0.6 if page == "cp932" else 1)
