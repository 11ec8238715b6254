import json
import tracemalloc
import unicodedata
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from earthwall.errors import InputError, NotJson
from earthwall_jobs.intake import TooLarge, decode_json, holds_many, read_designs

DESIGNS = [{"name": '護岸 "}], 表\\', "levels": [1.5, {"a": -2}]}, {"name": "擁壁"}]
LINES = [json.dumps(design, ensure_ascii=False) for design in DESIGNS]
LAYOUTS = {
    "array": json.dumps(DESIGNS, ensure_ascii=False),
    "indented array": json.dumps(DESIGNS, ensure_ascii=False, indent=2).replace("\n", "\r\n"),
    "array with a trailing comma": f"[{LINES[0]},{LINES[1]},]",
    "lines": "\n".join(LINES),
    "lines with gaps": "\r\n" + "\r\n \r\n".join(LINES) + "\r\n\r\n",
    "lines without their ends": "".join(LINES),
    "indented files joined": "\n".join(json.dumps(design, ensure_ascii=False, indent=2) for design in DESIGNS),
    "full-width digits": "\n".join(LINES).replace("1.5", "１．５").replace("-2", "－２"),
}


def read(content):
    designs = read_designs(BytesIO(content.encode() if isinstance(content, str) else content))
    return [design if isinstance(design, InputError) else json.loads(design) for design in designs]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp932"])
@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_batch_reads_the_same_however_it_was_saved(text, encoding):
    assert read(text.encode(encoding)) == DESIGNS
    assert holds_many(BytesIO(text.encode(encoding)))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp874"])
def test_request_reads_the_same_in_any_encoding(encoding):
    request = {"name": "กำแพงกันดิน", "level": 1}
    content = json.dumps(request, ensure_ascii=False, indent=2).encode(encoding)
    assert json.loads(decode_json(content).decode()) == request
    assert not holds_many(BytesIO(content))


def test_text_is_left_as_typed_but_for_accents_stored_apart():
    text = '{"name": "１号 10² \ufa19 ' + unicodedata.normalize("NFD", "Stützwand ガ") + '", "level":\u3000１２}'
    assert json.loads(decode_json(text.encode())) == {"name": "１号 10² \ufa19 Stützwand ガ", "level": 12}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"a": 1}\n\n{"a": \n{"a": 3}', "line 3 is not JSON"),
        ('{"a": 1}\n12\n{"a": 3}', "line 2 is not a JSON object"),
        ('{"a": 1}\n{"a":' + "[" * 50_000 + '\n{"a": 3}', "line 2 is nested too deeply"),
        ('[{"a": 1}, {"a": NaN}, {"a": 3}]', "item 2 is not JSON"),
        ('[{"a": 1}, null, {"a": 3}]', "item 2 is not a JSON object"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_design_is_reported_in_its_place_and_the_others_go_on(text, cause):
    before, error, after = read(text)
    assert (before, after) == ({"a": 1}, {"a": 3})
    assert cause in error.detail


@pytest.mark.parametrize(
    ("text", "kind", "cause"),
    [
        ("", InputError, "no designs"),
        ("[ ]", InputError, "no designs"),
        ('[{"a": 1}', NotJson, "cut short"),
        ('[{"a": 1}, {"a"', NotJson, "item 2 is not JSON"),
        ('[{"a": 1}] [{"a": 2}]', NotJson, "goes on"),
        ("name,wall.length\nA,8", NotJson, "expected a JSON array"),
        ("PK\x03\x04", NotJson, "workbook"),
        ('{"a": "' + "x" * 2**21 + '"}', TooLarge, "line 1 is longer"),
        ('[{"a": "' + "x" * 2**21 + '"}]', TooLarge, "item 1 is longer"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_fault_of_the_whole_file_is_raised(text, kind, cause):
    with pytest.raises(kind, match=cause):
        read(text)


def test_array_of_one_is_a_batch_and_a_broken_request_is_not():
    assert holds_many(BytesIO(b'[{"a": 1}]'))
    assert not holds_many(BytesIO(b'{\n"a": {}},\n"b": {"c": 1}\n}'))


@pytest.mark.parametrize("form", ["[{}]", "{}"], ids=["array", "lines"])
def test_large_file_is_read_whole_in_little_memory(form):
    designs = [json.dumps({"name": "護岸" * 200, "index": index}, ensure_ascii=False) for index in range(10_000)]
    file = BytesIO(form.format((",\n" if form == "[{}]" else "\n").join(designs)).encode())
    tracemalloc.start()
    assert all(found.decode() == design for found, design in zip(read_designs(file), designs, strict=True))
    _, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert most < file.tell() / 3


@settings(derandomize=True, deadline=None, database=None)
@given(st.text('{}[]",:\\\n a1１') | st.binary())
def test_any_content_gives_designs_or_a_refusal(content):
    try:
        designs = read(content)
    except InputError as error:
        designs = [error]
    assert all(isinstance(design, dict) or design.detail for design in designs)
