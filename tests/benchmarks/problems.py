"""Problems A to G as requests, each with the answers that are compared with its peers'."""

from typing import NamedTuple

SAND = {"unit_weight": 18, "friction_angle": 30, "k0": 0.5, "subgrade_modulus": 20_000}
SECTION = {"elastic_modulus": 200_000, "inertia": 38_600, "section_modulus": 1800}  # EI = 77,200 kN·m²/m
IN_SAND = {
    "units": "SI",
    "safeguards": False,
    "ground": {"level": 0, "layers": [{"bottom": -25, **SAND}]},
    "wall": {"section": SECTION, "allowable_bending_stress": 235},
}
UNFACTORED = [{"surcharge": 10, "embedment_factor": 1}]


def on_springs(length, digs, anchors=()):
    supports = [{"name": f"at {z}", "level": -z, "kind": "anchor", "stiffness": 50_000} for z in anchors]
    stages = [
        {"name": f"to {z}", "excavation_level": -z, "surcharge": 10, "supports": [s["name"] for s in supports[:count]]}
        for count, z in enumerate(digs)
    ]
    wall = IN_SAND["wall"] | {"length": length}
    return IN_SAND | {"type": "staged_wall", "wall": wall, "supports": supports, "stages": stages}


def bars(name, cover):
    return {"bar": name, "spacing": 0.15, "cover_to_centre": cover}


A = IN_SAND | {
    "type": "cantilever_sheet_pile",
    "method": "limit_equilibrium",
    "solution": "simplified",
    "excavation_level": -4,
    "cases": UNFACTORED,
}
B = IN_SAND | {
    "type": "anchored_sheet_pile",
    "method": "free_earth",
    "excavation_level": -8,
    "tie": {"level": -1.5, "spacing": 1},
    "cases": UNFACTORED,
}
C = IN_SAND | {
    "type": "braced_excavation",
    "excavation_level": -8,
    "surcharge": 10,
    "apparent_pressure": {"method": "peck_sand"},
    "reaction_method": "downward",
    "props": [{"level": -1.5, "dig_level": -2}, {"level": -4.5, "dig_level": -5}],
}
F = {
    "type": "concrete_wall",
    "units": "SI",
    "safeguards": False,
    "wall": {"height": 6, "base_width": 4.8, "toe_length": 1.2, "base_thickness": 0.7}
    | {"stem_top_thickness": 0.3, "stem_root_thickness": 0.6},
    "backfill": {"unit_weight": 18, "friction_angle": 32},
    "surcharge": 10,
    "thrust_position": "centroid",
    "cap_heel_moment": False,
    "foundation": {"friction_coefficient": 0.366, "friction_angle": 30, "cohesion": 5, "unit_weight": 19},
    "concrete": {"unit_weight": 25, "allowable_compression": 10, "allowable_shear_stress": 0.25},
    "reinforcement": {
        "allowable_stress": 200,
        "stem": bars("D22", 60),
        "heel": bars("D22", 70),
        "toe": bars("D16", 70),
    },
}
# A bare slope: the wall is a stub halfway up it, inside every circle that matters.
G = {
    "type": "cantilever_sheet_pile",
    "units": "SI",
    "safeguards": False,
    "method": "limit_equilibrium",
    "ground": {"level": 3, "layers": [{"bottom": -14, "unit_weight": 18, "friction_angle": 30, "cohesion": 10}]},
    "excavation_level": 3,
    "wall": {"length": 0.5},
    "safety_factors": {"slip_circle": 1.3},
    "slip_circle": {"surface": [[-3, 0], [3, 6]]},
}


def limit_answers(result):
    case = result.cases[0]
    return [case.balance_depth, case.moment, *([case.tie_reaction] if hasattr(case, "tie_reaction") else [])]


def braced_answers(result):
    """The peer shares the load between the struts by a rule of its own, so their sum is compared."""
    final = result.stages[-1]
    return [final.apparent_pressure, sum(support.reaction for support in final.supports)]


def spring_answers(result):
    last = result.stages[-1]
    return [last.deflection, last.moment, *(support.reaction for support in last.supports)]


def concrete_answers(result):
    unloaded = result.cases[1]
    return [unloaded.sliding_factor, unloaded.overturning_factor, unloaded.eccentricity]


class Problem(NamedTuple):
    title: str
    request: dict
    answers: object
    peers: tuple
    target: int


PROBLEMS = {
    "A": Problem("cantilever", A, limit_answers, ("lythosspwa",), 25),
    "B": Problem("anchored", B, limit_answers, ("lythosspwa",), 25),
    "C": Problem("braced", C, braced_answers, ("geotech-staff-engineer",), 10),
    "D": Problem("springs, one stage", on_springs(10, [4]), spring_answers, ("lythosspwa", "OpenSeesPy"), 5),
    "E": Problem("springs, staged", on_springs(14, [2, 5, 8], [1.5, 4.5]), spring_answers, ("lythosspwa",), 10),
    "F": Problem("concrete wall with bars", F, concrete_answers, ("slipsurface",), 8),
    "G": Problem("slip circle", G, lambda result: [result.slip_circle.factor], ("pyslope",), 25),
}
