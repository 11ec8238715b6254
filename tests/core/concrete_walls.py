"""Concrete walls for the tests: a plain one to vary, and strategies for plausible and for arbitrary ones."""

import copy

from hypothesis import strategies as st
from msgspec.structs import replace

from earthwall.schema.conversion import from_core, to_core


def bars(bar="D22", spacing=0.125, cover=80):
    return {"bar": bar, "spacing": spacing, "cover_to_centre": cover}


PLAIN = {
    "type": "concrete_wall",
    "units": "SI",
    "safeguards": False,
    "wall": {
        "height": 4.0,
        "base_width": 3.0,
        "stem_top_thickness": 0.3,
        "stem_root_thickness": 0.4,
        "base_thickness": 0.5,
        "toe_length": 0.3,
    },
    "backfill": {"unit_weight": 18, "friction_angle": 30},
    "foundation": {"friction_coefficient": 0.6, "allowable_bearing": 300},
    "concrete": {"allowable_compression": 8, "allowable_shear_stress": 0.39},
    "reinforcement": {"allowable_stress": 180, "stem": bars(), "heel": bars(), "toe": bars()},
}


def varied(request=PLAIN, **changes):
    """A copy with fields changed; `__` separates the steps of a path."""
    request = copy.deepcopy(request)
    for path, value in changes.items():
        *parents, name = path.split("__")
        part = request
        for parent in parents:
            part = part.setdefault(parent, {})
        part[name] = value
    return request


def in_units(request, units):
    """A typed request in another unit system."""
    return replace(from_core(to_core(request, request.units), units), units=units)


def named(items, name):
    return next(item for item in items if item.name == name)


def check(result, name, case=None):
    (found,) = (each for each in result.checks if each.id == name and case in (None, each.case))
    return found


def _between(low, high):
    """In hundredths, so that no draw sits a rounding error away from another."""
    return st.integers(round(low * 100), round(high * 100)).map(lambda number: number / 100)


def _nil_or(low, high):
    return st.just(0.0) | _between(low, high)


@st.composite
def plausible_walls(draw):
    """Every option in play, within what the method accepts."""
    height, top, taper = draw(_between(2, 9)), draw(_between(0.25, 0.4)), draw(_nil_or(0.05, 0.3))
    thickness, toe, heel = draw(_between(0.3, 0.8)), draw(_nil_or(0.2, 2)), height * draw(_between(0.2, 1.1)) + 0.003
    behind = draw(st.none() | _between(0.1, 1).map(lambda share: share * height))
    slope = draw(
        st.just({})
        | st.fixed_dictionaries({"slope_angle": _between(2, 15)})
        | st.fixed_dictionaries({"slope_angle": _between(2, 45), "slope_height": _between(0.2, 4)})
    )
    fence = st.fixed_dictionaries({"force": _between(0.4, 10), "height": _between(0, 1.2), "impact": st.booleans()})
    return varied(
        wall={
            "height": height,
            "base_width": toe + top + taper + heel,
            "stem_top_thickness": top,
            "stem_root_thickness": top + taper,
            "front_batter": taper * draw(_nil_or(0.1, 1)),
            "neck_height": draw(_nil_or(0.1, 0.6)),
            "base_thickness": thickness,
            "heel_tip_thickness": thickness - draw(_nil_or(0.02, 0.15)),
            "heel_flat_length": heel * draw(_nil_or(0.1, 0.6)),
            "toe_length": toe,
            "toe_tip_thickness": thickness - draw(_nil_or(0.02, 0.15)),
        },
        backfill={"unit_weight": 18, "saturated_unit_weight": 20, "friction_angle": draw(_between(28, 42)), **slope},
        foundation__friction_angle=draw(_nil_or(15, 40)),
        foundation__cohesion=draw(_nil_or(5, 80)),
        foundation__embedment=draw(_nil_or(0.3, 1.5)),
        surcharge=draw(_nil_or(5, 30)),
        water_behind=behind,
        water_front=behind and behind * draw(_nil_or(0.1, 0.9)),
        kh=draw(_nil_or(0.05, 0.2)),
        fence=draw(st.none() | fence),
        thrust_position=draw(st.sampled_from(["third", "centroid"])),
        cap_heel_moment=draw(st.booleans()),
    )


@st.composite
def arbitrary_walls(draw):
    """A plausible wall with a few numbers at or near the ends of what the schema admits."""
    request = draw(plausible_walls())
    parts = [request, *(request[name] for name in ("wall", "backfill", "foundation", "concrete"))]
    numbers = [(part, key) for part in parts for key, value in part.items() if type(value) in (int, float)]
    extremes = st.sampled_from([0, 5e-324, 1e-12, 1e-6, 2e-6, 1e-3, 1, 45, 60, 100, 300, 1e3, 1e4, 1e7])
    for index in draw(st.lists(st.integers(0, len(numbers) - 1), max_size=4)):
        part, key = numbers[index]
        part[key] = draw(extremes)
    if draw(st.booleans()):
        request["wall"]["base_width"] = request["reinforcement"]["heel"]["bar"] = "auto"
    if draw(st.integers(0, 4)) == 4:
        request["safety_factors"] = {"slip_circle": 1.2}
    return {**request, "safeguards": draw(st.booleans())}
