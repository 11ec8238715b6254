"""The walls that the drawing tests use: one of each type, and some that are hard to label."""

from functools import cache

import earthwall
from tests.acceptance import request_of

THAI = "โครงการก่อสร้างเขื่อนป้องกันตลิ่งที่ตั้งริมแม่น้ำเจ้าพระยา"
JAPANESE = "隅田川護岸改修工事 鋼矢板土留め壁"
CODES = r"C:\Projects\N {a;b} m^2 %%d 5% %<x>% \U+0041 <b>&amp; 'q' " + '"r"'
LONG = "Medium dense to dense WATERBEARING gravelly sand with occasional cobbles and lenses of silt " * 2
NAMES = (THAI, JAPANESE, LONG, "W" * 190, CODES, f"{THAI[:12]} {JAPANESE[:6]}")


def named(number):
    return f"{number} {NAMES[number % len(NAMES)]}"


def thin_strata(count, thickness, last):
    soils = ({"friction_angle": 34}, {"cohesion": 120}, {"friction_angle": 28, "cohesion": 15})
    bottoms = [*(-thickness * number for number in range(1, count)), last]
    return [
        {"name": named(at), "bottom": bottom, "unit_weight": 19, "spt_n": 25, **soils[at % 3]}
        for at, bottom in enumerate(bottoms)
    ]


def one_metre():
    return {
        "type": "cantilever_sheet_pile",
        "units": "SI",
        "safeguards": False,
        "ground": {"level": 0, "layers": thin_strata(8, 0.05, -8)},
        "excavation_level": -0.3,
        "wall": {"section": "FSP-2", "length": 1.0, "top": 0.02},
        "cases": [
            {"name": named(at), "water_behind": -0.01 * at, "water_front": -0.1, "surcharge": 5} for at in range(3)
        ],
        "layout": {"length": 0.5},
    }


def ten_rows():
    levels = [-1, -1.6, -4, -6, -8, -10, -12, -14, -16, -18]
    return {
        "type": "braced_excavation",
        "units": "SI",
        "name": LONG,
        "safeguards": False,
        "project": dict(zip(("name", "designer", "checker", "number", "revision", "date"), NAMES, strict=True)),
        "ground": {"level": 0, "layers": thin_strata(70, 0.15, -60)},
        "excavation_level": -20,
        "excavation_width": 14,
        "water_behind": -1.02,
        "surcharge": 10,
        "strip_loads": [{"offset": 1 + 0.3 * at, "width": 2, "pressure": 5 + at} for at in range(8)],
        "line_loads": [{"offset": 2 + 0.1 * at, "force": 10 + at} for at in range(4)],
        "wall": {"section": "FSP-4", "length": 30},
        "apparent_pressure": {"coefficient": 0.3},
        "props": [
            {
                "name": named(at),
                "level": level,
                "dig_level": level - 0.5,
                "wale": {"section": "H-400x400x13x21", "span": 3 + at % 2},
                "strut": {"section": "H-350x350x12x19"},
            }
            for at, level in enumerate(levels)
        ],
        "layout": {"alignment": [[0, 0], [0, 14], [22, 14], [26, 8], [26, 0]], "closed": True},
    }


def many_stages():
    """In feet, on a site 5,000 ft up."""
    kinds = ("anchor", "anchor", "strut", "spring")
    supports = [
        {"name": named(at), "level": 4997 - 5 * at, "kind": kinds[at % 4], "stiffness": 3000, "spacing": 8.25}
        | ({"angle": 20} if at % 4 < 2 else {})
        for at in range(10)
    ]
    stages = [
        {
            "name": named(at),
            "excavation_level": 4996 - 5 * at,
            "supports": [support["name"] for support in supports[:at]],
            "water_behind": 4960,
            "water_front": 4940,
            "surcharge": 250,
            "wall_loads": [{"level": 5000, "force": 0.2, "moment": 0.5}],
            "wall_pressures": [{"top": 4999, "bottom": 4990, "pressure": 20}],
        }
        for at in range(11)
    ]
    sand = {"name": THAI, "bottom": 4800, "unit_weight": 120, "friction_angle": 35, "spt_n": 30}
    return {
        "type": "staged_wall",
        "units": "US",
        "name": JAPANESE,
        "safeguards": False,
        "ground": {"level": 5000, "layers": [sand]},
        "wall": {"section": "FSP-4", "length": 98.4},
        "supports": supports,
        "stages": stages,
        "layout": {"alignment": [[0, 0], [60, 10], [100, -30]]},
    }


def case(name, **changes):
    return lambda: request_of(name) | changes


ORDINARY = {
    "braced": case("braced/seed-tf", layout={"length": 20}),
    "braced in feet": case("braced/seed-us"),
    "cantilever": case("revetment/seed-wf37-si"),
    "anchored": case("revetment/seed-wf117"),
    "concrete": case("concrete/seed-sections"),
    "concrete in feet": case("concrete/derived-guard-rail-impact-us"),
    "staged": case("staged/derived-two-struts-removed"),
}
AWKWARD = {
    "one metre": one_metre,
    "ten rows": ten_rows,
    "many stages": many_stages,
    "collapse": case("staged/derived-collapse"),
    "overturns": case("concrete/derived-overturns"),
    "review": case("safeguards/derived-seed-braced"),
    "slip circle": case("equilibrium/derived-anchored-quay-seismic-slip"),
    "round a corner": case("concrete/derived-inverted-t-seismic", layout={"alignment": [[0, 0], [15, 0], [24, 9]]}),
}
WALLS = ORDINARY | AWKWARD


@cache
def designed(name):
    return earthwall.design(WALLS[name]())
