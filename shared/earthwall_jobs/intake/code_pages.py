"""Tells which Windows code page a text that is not Unicode was saved in.

Most bytes decode in several code pages, so each reading is held against the spelling of the page's script. General
detectors always name a winner, and a table often has one or two foreign words to judge by; this may name none or many.
"""

import re
from string import ascii_lowercase
from typing import NamedTuple

_SIGNS = r"[\u00a0°²³±×·µØ§€–—…](?![^\0-\x7f])|(?<!\w)[‘“„](?=[0-9A-Za-z])|(?<=[\0-\x7f])(?:’(?=[a-z]+\b)|[’”“](?!\w))"
# An accented letter stands beside plain ones, and is never the third in a row.
_AMONG_LETTERS = r"(?<![^\0-\x7f]{2})(?:(?<=[A-Za-z ])|(?<=[A-Za-z].)|(?=..?[A-Za-z ]))"
_LATIN = rf"{_AMONG_LETTERS}(?:[À-ÖØ-Þ]|[ß-öø-ž](?![A-ZÀ-Þ])|[ŁŚŠŹŻŽČŘ])|{_SIGNS}"
# A consonant with the vowels and tone mark around it. A Latin word's accented letter reads as a lone consonant.
# Chinese and Korean read as long rows of bare consonants, or as letters that Thai has given up.
_THAI_CLUSTER = "(?![ก-ฮ]{11}|[ฃฅฦ])[เ-ไ]?[ก-ฮ](?:็|[ัิ-ู]?[่-์]?)(?:ำ|ํา|า?ะ?)"
_THAI = rf"(?:(?<![0-9A-Za-z])(?!.[a-z])|(?=[ก-๛]{{3}}))(?:{_THAI_CLUSTER}|[ๆฯ๐-๙])+|{_SIGNS}"
# "John’s" in a Western code page reads as John and a kanji.
_APOSTROPHES = "".join(f"’{letter}".encode("cp1252").decode("cp932") for letter in ascii_lowercase)
_KANJI = rf"(?!(?<=[A-Za-z])[{_APOSTROPHES}])[\u4e00-\u9fff]"
_JAPANESE = rf"{_KANJI}|[\u00a7-\u00f7\u0391-\u03c9\u2010-\u266f\u3000-\u33ff\uff01-\uffe5]"
_CHINESE = "[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]{2,}"


class CodePage(NamedTuple):
    language: str
    spelling: str  # what its non-ASCII characters look like
    everyday: bytes = b""  # a double-byte page decodes nearly anything, but mostly into rare characters
    everyday_share: float = 1.0


CODE_PAGES = {
    "cp932": CodePage("Japanese", _JAPANESE, rb"[\x81-\x84\x87-\x98].", 0.5),
    "cp874": CodePage("Thai", _THAI),
    "cp1252": CodePage("Western European", _LATIN),
    "cp1250": CodePage("Central European", _LATIN),
    "cp1251": CodePage("Cyrillic", r"\b[А-ЯЁа-яё][а-яё]+\b"),
    "gbk": CodePage("Simplified Chinese", _CHINESE, rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]"),
    "cp950": CodePage("Traditional Chinese", _CHINESE, rb"[\xa4-\xc5]."),
    "cp949": CodePage("Korean", "[가-힣]{2,}", rb"[\xb0-\xc8][\xa1-\xfe]"),
}
# The others only raise a doubt: their spelling is too close to that of pages which are not listed here.
TRUSTED = ("cp932", "cp874", "cp1252")
_MISSPELT_SHARE = 0.05


def readings(sample: bytes) -> dict[str, str]:
    """The sample's text in each code page where it looks like writing."""
    found = {}
    for name, page in CODE_PAGES.items():
        try:
            text = sample.decode(name)
        except UnicodeDecodeError:
            continue
        misspelt = _foreign_count(re.sub(page.spelling, "", text))
        if misspelt <= _MISSPELT_SHARE * _foreign_count(text) and _is_everyday(text, name):
            found[name] = text
    return found


def _foreign_count(text: str) -> int:
    return len(text) - len(text.encode("ascii", "ignore"))


def _is_everyday(text: str, name: str) -> bool:
    page = CODE_PAGES[name]
    if not page.everyday:
        return True
    pairs = [code for character in text if len(code := character.encode(name, "replace")) == 2]
    everyday = sum(bool(re.fullmatch(page.everyday, code)) for code in pairs)
    return everyday > 0 and everyday >= page.everyday_share * len(pairs)
