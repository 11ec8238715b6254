"""A file's bytes as text, whatever encoding and line ends it was saved with."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import IO

from earthwall.errors import InputError, NotJson
from earthwall_jobs.intake import code_pages
from earthwall_jobs.intake.limits import CHUNK, MAX_LINE, MIB, TooLarge

# Full-width letters, Thai digits, and the spaces and minus signs of typeset text. Unlike NFKC it leaves 10² alone.
TO_ASCII = (
    {code + 0xFEE0: code for code in range(0x21, 0x7F)}
    | {0x0E50 + digit: ord("0") + digit for digit in range(10)}
    | dict.fromkeys(map(ord, "\u00a0\u2009\u202f\u3000\u200b\ufeff"), ord(" "))
    | dict.fromkeys(map(ord, "\u2010\u2011\u2013\u2212"), ord("-"))
)

ZIP = b"PK\x03\x04"

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Windows saves these supersets under the standards' names.
_WINDOWS_PAGES = {"shift_jis": "cp932", "tis-620": "cp874", "iso8859-11": "cp874", "gb2312": "gbk", "euc_kr": "cp949"}
_CHARACTER_SETS = re.compile(r"utf-(8|16|32)|cp\d|iso8859|mac-|gb|big5|euc|koi8|shift_jis|ascii")
_ACCENTED = re.compile("(?<!\\\\)[^\\W\\d][\u0300-\u036f\u3099\u309a]+|[\u1100-\u11ff]+")
_SAMPLE = 16_384


def text_chunks(file: IO[bytes], encoding: str | None) -> Iterator[str]:
    """The file's text in pieces, with `\\n` for every line end."""
    codec = _codec_of(file, encoding)
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(codec)(), translate=True)
    try:
        for chunk in _byte_chunks(file):
            yield decoder.decode(chunk)
        yield decoder.decode(b"", final=True)
    except UnicodeError:
        fix = "give the right `encoding`, or save it as UTF-8"
        raise NotJson("", f"the file is not {codec.removesuffix('-sig')} text throughout: {fix}") from None


def lines_of(chunks: Iterable[str]) -> Iterator[str]:
    """The lines of a text that comes in pieces, without their ends."""
    rest = ""
    count = 0
    for chunk in chunks:
        lines = (rest + chunk).split("\n")
        if len(lines[0]) > MAX_LINE:  # the others are shorter than a chunk
            raise TooLarge("", f"line {count + 1} is longer than the limit of {MAX_LINE // MIB} MiB")
        rest = lines.pop()
        count += len(lines)
        yield from lines
    if rest:
        yield rest


def composed(text: str) -> str:
    """Join letters with the accents that macOS stores apart. Plain NFC would also respell kanji in people's names."""
    if unicodedata.is_normalized("NFC", text):
        return text
    return _ACCENTED.sub(lambda letter: unicodedata.normalize("NFC", letter[0]), text)


def quoted(text: str) -> str:
    """A piece of a file, short enough for a message."""
    return f'"{text}"' if len(text) <= 80 else f'"{text[:79]}…"'


def _byte_chunks(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    return iter(partial(file.read, CHUNK), b"")


def _codec_of(file: IO[bytes], encoding: str | None) -> str:
    named = _named_codec(encoding) if encoding else None
    file.seek(0)
    head = file.read(512)
    if head.startswith(ZIP):
        raise NotJson("", "the file is a workbook or a zip, not JSON: a table goes with a base request, as a batch")
    for mark, codec in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return codec
    for codec, zeros in ("utf-16-le", head[1::2]), ("utf-16-be", head[::2]):
        if zeros.count(0) > len(zeros) * 0.6:
            return codec
    return named or ("utf-8" if _is_utf8(file) else _code_page_of(file))


def _named_codec(encoding: str) -> str:
    with suppress(LookupError, ValueError):
        name = codecs.lookup(encoding.strip().lower().replace("windows-", "cp").replace("cp31j", "cp932")).name
        name = _WINDOWS_PAGES.get(name, name)
        if _CHARACTER_SETS.match(name):
            return name
    raise InputError("", f"`encoding` {quoted(encoding)} is unknown: give one such as utf-8, cp932, cp874 or cp1252")


def _is_utf8(file: IO[bytes]) -> bool:
    try:
        for _ in codecs.iterdecode(_byte_chunks(file), "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True


def _code_page_of(file: IO[bytes]) -> str:
    line, sample = _foreign_words(file)
    readings = code_pages.readings(sample)
    page = next(iter(readings), "")
    if page in code_pages.TRUSTED and len(set(readings.values())) == 1:
        return page
    words = _telling_words(readings)
    choices = [
        f"{name} ({code_pages.CODE_PAGES[name].language}{f', reading {quoted(words[name])}' if words else ''})"
        for name in words or code_pages.TRUSTED
    ]
    raise NotJson(
        "",
        f"line {line} is not UTF-8, and its code page cannot be told for certain: "
        f"save the file as UTF-8, or give `encoding`, such as {' or '.join(choices)}",
    )


def _telling_words(readings: dict[str, str]) -> dict[str, str]:
    """The first word on which the readings differ, as each has it."""
    words = list(zip(*(text.split("\n") for text in readings.values()), strict=True))
    telling = next((word for word in words if len(set(word)) > 1), words[0] if words else ())
    return dict(zip(readings, telling, strict=True))


def _foreign_words(file: IO[bytes]) -> tuple[int, bytes]:
    """The first line that is not UTF-8, and a sample of the file's cells and strings that are not ASCII."""
    first = 0
    words: dict[bytes, None] = {}
    size = 0
    for number, line in enumerate(lines_of(text_chunks(file, "iso8859-1")), start=1):
        if line.isascii():
            continue
        for word in re.split(b'[",;\t]', line.encode("iso8859-1")):
            if not first and word.decode("utf-8", "ignore").encode() != word:
                first = number
            if size < _SAMPLE and not word.isascii() and word not in words:
                words[word] = None
                size += len(word)
        if first and size >= _SAMPLE:
            break
    return first, b"\n".join(words)
