import re
import tracemalloc
from io import BytesIO
from json import dumps

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from earthwall.errors import InputError, NotJson
from earthwall_jobs.intake import TooLarge, read_table
from tests.intake.tables import BASE, names_and_lengths, read

SAVED_AS = {
    "plain": "name,wall.length\nA,12.5\nB,8\n",
    "Windows line ends": "name,wall.length\r\nA,12.5\r\nB,8",
    "old Mac line ends": "name,wall.length\rA,12.5\rB,8\r",
    "semicolons and decimal commas": "name;wall.length\nA;12,5\nB;8\n",
    "quoted decimal commas": 'name,wall.length\nA,"12,5"\nB,8\n',
    "tabs": "name\twall.length\nA\t12.5\nB\t8\n",
    "Excel's separator line": "sep=;\nname;wall.length\nA;12,5\nB;8\n",
    "a title": "Project,River works\nSections of the left bank, 2026\n\nname,wall.length\nA,12.5\nB,8\n",
    "empty rows and columns": "\n,,,\n,name,wall.length,\n,A,12.5,\n,,,\n\n,B,8,\n,,,\n",
    "capitals and spaces": " Name , WALL.Length \n A , 12.5 \nB\u3000,\u00a08\n",
    "full-width": "ｎａｍｅ,ｗａｌｌ．ｌｅｎｇｔｈ\nA,１２．５\nB,８\n",
    "Thai digits": "name,wall.length\nA,๑๒.๕\nB,๘\n",
    "exponents": "name,wall.length\nA,1.25E+01\nB,+8.\n",
    "pointers as headings": "/name,/wall/length\nA,12.5\nB,8\n",
    "a column of notes": "name,# remark,wall.length\nA,ask again,12.5\nB,,8\n",
    "two files joined": "name,wall.length\nA,12.5\n\ufeffname,wall.length\nB,8\n",
}


@pytest.mark.parametrize("table", SAVED_AS.values(), ids=SAVED_AS)
def test_table_reads_the_same_however_it_was_saved(table):
    assert names_and_lengths(table) == [("A", 12.5), ("B", 8)]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("護岸 กำแพง", each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *((name, "cp932") for name in ("護岸", "L型擁壁", "断面①", "掘削", "wall壁", "ソ", "ケースＡ", "髙橋")),
        *((name, "cp874") for name in ("กำแพง", "ดินเหนียวอ่อน", "กรมทางหลวงชนบท", "กม.1+200", "ช่วงA", "๑๒.๕")),
        *((name, "cp1252") for name in ("Stützwand", "John’s wall", "Écluse", "30°", "H350×350")),
    ],
)
def test_encoding_is_told_from_the_file(name, encoding):
    assert names_and_lengths(f"name,wall.length\n{name},12.5\n".encode(encoding)) == [(name, 12.5)]


@pytest.mark.parametrize(
    ("name", "encoding"), [("Стена", "windows-1251"), ("挡土墙", "gb2312"), ("옹벽", "euc-kr"), ("Plzeň", "cp1250")]
)
def test_code_page_in_doubt_must_be_named(name, encoding):
    table = f"name,wall.length\nA,8\n{name},12.5\n".encode(encoding)
    with pytest.raises(NotJson, match=f"line 3 is not UTF-8.*`encoding`.*{name}"):
        read(table)
    assert names_and_lengths(table, encoding)[1] == (name, 12.5)


@pytest.mark.parametrize(("name", "encoding"), [("等春长鄙 Café", "gbk"), ("잣묍깊 동씽", "cp949")])
def test_other_scripts_are_not_taken_for_thai(name, encoding):
    with pytest.raises(NotJson, match="cannot be told"):
        read(f"name\n{name}\n".encode(encoding))


def test_code_page_is_found_far_down_the_file():
    table = "name,# notes\n" + f"A,{'x' * 1000}\n" * 600 + "護岸,\n"
    assert read(table.encode("cp932"))[-1]["name"] == "護岸"


@pytest.mark.parametrize(("encoding", "cause"), [("klingon", "is unknown"), ("hex", "is unknown"), ("utf-8", "is not")])
def test_wrong_encoding_is_refused(encoding, cause):
    with pytest.raises(InputError, match=cause):
        read("name\n護岸\n".encode("cp932"), encoding)


def test_cells_change_the_base_and_empty_ones_keep_it():
    changed, kept = read(
        "Ground.Layers[1].Cohesion,excavation level,safeguards,method,wall.section,name,cases.1.kh,project.date\n"
        "35,−2.5,NO,Limit_Equilibrium,FSP-3,007,0.1,01/02/2026\n"
        ",,,,,base,,\n"
    )
    assert kept == BASE
    assert changed == BASE | {
        "ground": {"level": 0, "layers": [BASE["ground"]["layers"][0], BASE["ground"]["layers"][1] | {"cohesion": 35}]},
        "excavation_level": -2.5,
        "safeguards": False,
        "method": "limit_equilibrium",
        "wall": {"section": "FSP-3", "length": 9},
        "name": "007",
        "cases": [{"surcharge": 10}, {"kh": 0.1}],
        "project": {"date": "01/02/2026"},
    }


def test_null_takes_out_a_field_or_an_item_and_adds_nothing():
    (row,) = read("wall.length,ground.layers.0,ground.layers.1.cohesion,slip_circle.radius\nnull,NULL,60,null\n")
    assert row["wall"] == {"section": "FSP-4"}
    assert row["ground"]["layers"] == [BASE["ground"]["layers"][1] | {"cohesion": 60}]
    assert "slip_circle" not in row


def test_cell_may_hold_json_whose_parts_other_columns_then_change():
    (row,) = read('cases.1.kh;cases\n0,2;[{"name": "a"}, {"name": "b"}]\n')
    assert row["cases"] == [{"name": "a"}, {"name": "b", "kh": 0.2}]


@pytest.mark.parametrize(
    ("table", "first"),
    [
        ("name,{}\nA,1.250\n", 1.25),
        ("name;{}\nA;1,250\n", 1.25),
        ("name;{}\nA;1.250\nB;2.5\n", 1.25),
        ('name,{}\nA,"1,250.5"\n', 1250.5),
        ("name;{}\nA;1.250,5\n", 1250.5),
        ("name;{}\nA;1 250\n", 1250),
    ],
)
def test_decimal_mark_follows_the_table(table, first):
    assert read(table.format("cases.0.surcharge"))[0]["cases"][0]["surcharge"] == first


@pytest.mark.parametrize(
    ("row", "pointer", "cause"),
    [
        ("B,long,", "/wall/length", '"long" is not a number'),
        ("B,12 m,", "/wall/length", '"12 m" is not a number'),
        ("B,nan,", "/wall/length", "is not a number"),
        ("B,1e999,", "/wall/length", "is not a number"),
        ("B,#DIV/0!,", "/wall/length", "spreadsheet error #DIV/0!"),
        ('B,"1,250",', "/wall/length", "write 1,2500 or 1250"),
        ("B,-5,", "/wall/length", ""),
        ("B,8,0.1", "/cases/2/kh", "no item 1 before item 2"),
        ("B,12,5,", "", "more cells than the header"),
        ("B;8;", "", "a single cell"),
        ("Total,20,", "", "totals"),
    ],
)
def test_bad_row_is_reported_with_its_number_and_the_others_go_on(row, pointer, cause):
    before, error, after = read(f"Title\nname,wall.length,cases.2.kh\nA,8,\n\n{row}\nC,9,\n")
    assert (before["name"], after["name"]) == ("A", "C")
    assert error.pointer == pointer
    assert error.detail.startswith("row 5: ")
    assert cause in error.detail


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("", "the table is empty"),
        ("name,wall.length\n", "no rows below its header"),
        ("name,wall.lenght\nA,8\n", "Did you mean wall.length?"),
        ("name,wall.length (ft)\nA,8\n", "Did you mean wall.length?"),
        ("name,ground.layers.cohesion\nA,8\n", "numbered from 0"),
        ("name,layers.1.cohesion\nA,8\n", "Did you mean ground.layers.1.cohesion?"),
        ("name,tie.level\nA,8\n", '"tie.level" is not a field'),
        ("wall.length,Wall.Length\n8,9\n", "two columns set wall.length"),
        ('name,wall.length\n"A,8\nB,9\n', "row 2 opens a quote"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "XLS"),
    ],
)
def test_fault_of_the_whole_table_is_raised(table, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(table)


@pytest.mark.parametrize("table", ["name\n" + "x" * 2**21, "name,units\n" + "x," * 3000], ids=["line", "columns"])
def test_table_past_a_limit_is_refused(table):
    with pytest.raises(TooLarge):
        read(table)


@pytest.mark.parametrize(("base", "cause"), [(b"{", "base request is not JSON"), (b"[]", "one request")])
def test_base_must_be_one_request(base, cause):
    with pytest.raises(InputError, match=cause):
        list(read_table(base, BytesIO(b"name\nA\n")))


def test_memory_does_not_grow_with_the_table():
    def peak(rows):
        file = BytesIO(b"name,# notes\n" + (b"A," + b"x" * 1000 + b"\n") * rows)
        tracemalloc.start()
        assert sum(isinstance(row, bytes) for row in read_table(dumps(BASE).encode(), file)) == rows
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    assert peak(6000) < 1.5 * peak(1500)


@settings(derandomize=True, deadline=None, database=None)
@given(st.sampled_from([b"", b"name,wall.length,cases.0\n", b"\xff\xfe", b"PK\x03\x04"]), st.binary())
def test_any_bytes_give_rows_or_a_refusal(start, rest):
    try:
        rows = read(start + rest)
    except InputError as error:
        rows = [error]
    assert all(row.detail if isinstance(row, InputError) else row["type"] for row in rows)
