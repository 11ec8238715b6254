"""JSON files: one request, an array of them, or one to a line."""

import io
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import IO

import msgspec

from earthwall.errors import InputError, NotJson
from earthwall_jobs.intake.limits import MAX_LINE, MIB, TooLarge
from earthwall_jobs.intake.text import TO_ASCII, composed, lines_of, quoted, text_chunks

_MAX_DEPTH = 32
_STRING = r'"[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"'


def _bracketed(depth: int) -> str:
    """A pattern for balanced brackets. What they hold need not be JSON, so a bad design does not hide the next."""
    inner = f"|{_bracketed(depth - 1)}" if depth > 1 else ""
    return rf'[{{\[][^"{{}}\[\]]*+(?:(?:{_STRING}{inner})[^"{{}}\[\]]*+)*+[}}\]]'


_ITEM = re.compile(rf'{_bracketed(_MAX_DEPTH)}|{_STRING}|[^"{{}}\[\],]++(?=[,\]{{])')
_BETWEEN_ITEMS = re.compile(r"[\s,]*")
_STRING_OR_WIDE = re.compile(rf"({_STRING})|[^\0-\x7f]+")
_SYNTAX = msgspec.json.Decoder(msgspec.Raw)


def decode_json(raw: bytes, encoding: str | None = None) -> bytes:
    """A JSON document in UTF-8, from whatever encoding it was saved in."""
    text = composed("".join(text_chunks(io.BytesIO(raw), encoding)))
    return (text if text.isascii() else _narrowed(text)).encode()


def read_designs(file: IO[bytes], encoding: str | None = None) -> Iterator[bytes | InputError]:
    """Each request of a JSON array or of NDJSON, as one line of UTF-8. Only its syntax has been checked."""
    chunks = text_chunks(file, encoding)
    head = next(chunks, "")
    start = head.lstrip()
    if start.startswith("["):
        texts = _items(start[1:], chunks, in_array=True)
    elif _ignores_lines(start):
        texts = _items(start, chunks, in_array=False)
    elif start and not re.search(r"^[^\S\n]*\{", start, re.MULTILINE):
        found = quoted(start.partition("\n")[0])
        raise NotJson("", f"the file starts with {found}: expected a JSON array of requests, or one request to a line")
    else:
        lines = enumerate(lines_of(chain([head], chunks)), start=1)
        texts = ((f"line {number}", text) for number, line in lines if (text := line.strip().lstrip("\ufeff")))
    empty = True
    for place, text in texts:
        empty = False
        yield _design(place, text)
    if empty:
        raise InputError("", "the file holds no designs")


def holds_many(file: IO[bytes], encoding: str | None = None) -> bool:
    """Whether a JSON file is a batch: an array, or at least two requests. A broken file is not."""
    try:
        if next(text_chunks(file, encoding), "").lstrip().startswith("["):
            return True
        return sum(isinstance(design, bytes) for design in islice(read_designs(file, encoding), 2)) == 2
    except InputError:
        return False


def _ignores_lines(text: str) -> bool:
    """Whether the first object spans several lines, or shares one with the next, as `curl -d` leaves NDJSON."""
    if text.startswith("{") and (first := _ITEM.match(text)):
        return "\n" in first[0] or text[first.end() :].lstrip(" \t,").startswith("{")
    return bool(re.match(r'\{\s*\n\s*"', text))


def _items(text: str, chunks: Iterator[str], *, in_array: bool) -> Iterator[tuple[str, str]]:
    """The values of an array whose bracket has been read, or of a file of values one after another."""
    count = position = 0
    while True:
        gap = _BETWEEN_ITEMS.match(text, position)
        position = gap.end() if gap else position
        if item := _ITEM.match(text, position):
            if item.end() - position > MAX_LINE:
                break
            count += 1
            position = item.end()
            yield f"item {count}", item[0].replace("\n", " ")
        elif in_array and text.startswith("]", position):
            if any(rest.strip() for rest in chain([text[position + 1 :]], chunks)):
                raise NotJson("", f"the array ends after item {count}, but the file goes on")
            return
        elif len(text) - position > MAX_LINE:
            break
        elif (chunk := next(chunks, None)) is not None:
            text, position = text[position:] + chunk, 0
        elif position < len(text):
            cause = f"a bracket or quote is left open, the file is cut short, or it nests over {_MAX_DEPTH} deep"
            raise NotJson("", f"item {count + 1} is not JSON: {cause}")
        elif in_array:
            raise NotJson("", f"the array is not closed after item {count}: the file may be cut short")
        else:
            return
    limit = f"the limit of {MAX_LINE // MIB} MiB"
    raise TooLarge("", f"item {count + 1} is longer than {limit}, or leaves a bracket or quote open")


def _design(place: str, text: str) -> bytes | InputError:
    if not text.startswith("{"):
        return NotJson("", f"{place} is not a JSON object: {quoted(text.strip())}")
    request = composed(text).encode()
    try:
        _SYNTAX.decode(request)
    except RecursionError:
        return InputError("", f"{place} is nested too deeply")
    except msgspec.DecodeError as error:
        if (narrowed := _narrowed(text)) != text:
            return _design(place, narrowed)
        return NotJson("", f"{place} is not JSON: {str(error).removeprefix('JSON is malformed: ')}")
    return request


def _narrowed(text: str) -> str:
    """Full-width digits, signs and spaces as ASCII, outside strings."""
    return _STRING_OR_WIDE.sub(lambda found: found[1] or found[0].translate(TO_ASCII), text)
