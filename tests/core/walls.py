"""Hypothesis strategies for plausible embedded walls in SI units, and ways to rewrite a request."""

import copy

import msgspec
from hypothesis import reject
from hypothesis import strategies as st

import earthwall

SECTIONS = ["FSP-2", "FSP-3", "FSP-4", "AZ 18-700", "AZ 26-700"]


def between(low, high, step=0.1):
    return st.integers(round(low / step), round(high / step)).map(lambda count: round(count * step, 6))


def sometimes(strategy):
    return st.one_of(st.none(), st.none(), strategy)


def given_only(fields):
    return {name: value for name, value in fields.items() if value is not None}


@st.composite
def soils(draw):
    kind = draw(st.sampled_from(["sand", "sand", "clay", "silt"]))
    soil = {"unit_weight": draw(between(15, 20, 0.5)), "spt_n": draw(st.integers(2, 40))}
    if kind != "clay":
        soil |= {"friction_angle": draw(between(24, 38, 1)), "wall_friction": draw(st.sampled_from([0, 0, 10]))}
    if kind != "sand":
        soil["cohesion"] = draw(between(20, 90, 1) if kind == "clay" else between(2, 15, 1))
    return soil | {"saturated_unit_weight": soil["unit_weight"] + draw(between(0, 2, 1))}


@st.composite
def logs(draw):
    bottoms = sorted(draw(st.sets(between(-16, -0.5), max_size=3)), reverse=True)
    return [{"bottom": bottom, **draw(soils())} for bottom in [*bottoms, -40.0]]


@st.composite
def grounds(draw):
    return given_only({"level": 0.0, "layers": draw(logs()), "front_layers": draw(sometimes(sometimes(logs())))})


@st.composite
def surface_loads(draw):
    strip = st.fixed_dictionaries({"offset": between(0, 4), "width": between(0.5, 4), "pressure": between(5, 50, 5)})
    line = st.fixed_dictionaries({"offset": between(0.5, 5), "force": between(10, 80, 10)})
    pressure = st.fixed_dictionaries({"top": between(-1, 0), "bottom": between(-4, -1.5), "pressure": between(1, 9, 1)})
    kinds = {"strip_loads": strip, "line_loads": line, "wall_pressures": pressure}
    loads = {name: draw(sometimes(st.lists(kind, min_size=1, max_size=1))) for name, kind in kinds.items()}
    return given_only(loads) | {"surcharge": draw(between(0, 20, 5))}


@st.composite
def embedded(draw, wall_type, depth):
    wall = {
        "section": draw(st.sampled_from(SECTIONS)),
        "top": draw(st.sampled_from([0.0, 0.0, 0.5])),
        "length": round(depth * draw(between(1.6, 3.0)) + 0.5, 1),
        "efficiency": draw(st.sampled_from([1.0, 0.8])),
        "allowable_bending_stress": 200,
        "allowable_shear_stress": 110,
    }
    return {"type": wall_type, "units": "SI", "ground": draw(grounds()), "wall": wall}


@st.composite
def load_cases(draw, depth):
    water = draw(sometimes(between(-depth - 2, 0)))
    normal = {"name": "normal", **draw(surface_loads()), "head_force": draw(sometimes(between(0, 20, 5)))}
    if water is not None:
        normal |= {"water_behind": water, "water_front": round(water - draw(between(0, 1.5)), 6)}
    seismic = normal | {"name": "seismic", "kh": draw(between(0.05, 0.12, 0.01)), "hydrodynamic": draw(st.booleans())}
    return [given_only(case) for case in ([normal, seismic] if draw(st.booleans()) else [normal])]


@st.composite
def sheet_piles(draw, wall_type, depth):
    request = draw(embedded(wall_type, depth)) | {"excavation_level": -depth, "cases": draw(load_cases(depth))}
    berm = st.fixed_dictionaries({"width": between(0, 3), "height": between(0, 2), "side_slope": between(1, 2)})
    request["ground"] = given_only(request["ground"] | {"berm": draw(sometimes(sometimes(berm)))})
    return request


@st.composite
def cantilevers(draw):
    request = draw(sheet_piles("cantilever_sheet_pile", draw(between(1.5, 4.5))))
    method = [{}, {"method": "limit_equilibrium"}, {"method": "limit_equilibrium", "solution": "simplified"}]
    return request | draw(st.sampled_from(method))


@st.composite
def anchored_walls(draw):
    request = draw(sheet_piles("anchored_sheet_pile", draw(between(4, 8))))
    trapezoid = {"method": "free_earth", "apparent_pressure": {"method": "trapezoid"}}
    return request | {
        **draw(st.sampled_from([{}, {"water_moment": "net"}, {"method": "free_earth"}, trapezoid])),
        "tie": {"level": draw(between(-1.5, -0.3)), "spacing": 1.6, "diameter": 55, "allowable_stress": 180},
        "wale": {"section": "C250*90*9*13", "allowable_bending_stress": 200},
        "anchor_pile": {"width": 400, "inertia": 66600, "section_modulus": 3330, "allowable_bending_stress": 200},
    }


@st.composite
def braced_pits(draw):
    rows, first, lift = draw(st.integers(1, 3)), draw(between(0, 1.5)), draw(between(2, 3))
    depth = round(first + rows * lift, 6)
    members = {"wale": {"section": "YH400*400", "span": 3.0}, "strut": {"section": "YH400*400", "length": 7.0}}
    removed = draw(st.booleans())
    props = []
    for row in range(rows):
        level, below = round(-first - row * lift, 6), round(-first - row * lift - 0.8, 6)
        backfill = {"backfill_level": below} if removed else {}
        props.append({"level": level, "dig_level": below, **backfill, **copy.deepcopy(members)})
    envelopes = [{"coefficient": 0.6}, *({"method": f"peck_{soil}"} for soil in ("sand", "soft_clay", "stiff_clay"))]
    options = {
        "excavation_level": -depth,
        "excavation_width": draw(sometimes(between(5, 20, 1))),
        "water_behind": draw(sometimes(between(-depth - 2, 0))),
        "apparent_pressure": draw(st.sampled_from(envelopes)),
        "reaction_method": draw(st.sampled_from(["halves", "downward", "beam", "hinge"])),
        "water_model": draw(st.sampled_from(["linear", "hydrostatic"])),
        "props": props,
    }
    return draw(embedded("braced_excavation", depth)) | given_only(options) | draw(surface_loads())


@st.composite
def staged_walls(draw):
    rows, lift = draw(st.integers(0, 2)), draw(between(2, 3))
    loads, water = draw(surface_loads()), draw(sometimes(between(-8, -1)))
    kind = draw(st.sampled_from(["anchor", "strut", "spring"]))
    supports = [
        {"name": f"row {row}", "level": round(0.7 - row * lift, 6), "kind": kind, "stiffness": 6e4, "spacing": 2.0}
        for row in range(1, rows + 1)
    ]
    stages = []
    for count in range(rows + 1):
        dig = round(-(count + 1) * lift, 6)
        wet = {} if water is None else {"water_behind": water, "water_front": min(water, dig)}
        in_place = [support["name"] for support in supports[:count]]
        stages.append({"name": f"dig {count + 1}", "excavation_level": dig, "supports": in_place, **wet, **loads})
    request = draw(embedded("staged_wall", (rows + 1) * lift))
    return request | {"supports": [support | {"capacity": 900} for support in supports], "stages": stages}


HAND_METHODS = {"cantilever": cantilevers(), "anchored": anchored_walls(), "braced": braced_pits()}
EMBEDDED_WALLS = HAND_METHODS | {"staged": staged_walls()}


def designed(request):
    """The result as plain data."""
    return msgspec.json.decode(msgspec.json.encode(earthwall.design(request)))


def designed_or_rejected(request):
    """Some plausible walls are rightly refused, as when an earthquake is too much for a clay."""
    try:
        return designed(request)
    except earthwall.InputError:
        reject()


def leaves(value, path=()):
    """Each number, text or null in plain data, with its path."""
    if isinstance(value, dict | list | tuple):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


def changed(request, changes):
    """A copy with new values at paths, given as tuples or as dotted text. `...` removes a field."""
    request = copy.deepcopy(request)
    for path, value in changes.items():
        steps = [int(step) if step.isdigit() else step for step in path.split(".")] if isinstance(path, str) else path
        holder = request
        for step in steps[:-1]:
            holder = holder[step] if isinstance(holder, list) else holder.setdefault(step, {})
        if value is ...:
            del holder[steps[-1]]
        else:
            holder[steps[-1]] = value
    return request
