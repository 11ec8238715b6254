"""Requests for staged walls: a plain one to vary, and seeded random ones."""

from random import Random

SAND = {"name": "sand", "bottom": -40, "unit_weight": 18, "saturated_unit_weight": 20, "friction_angle": 30}
SECTION = {"elastic_modulus": 200_000, "inertia": 38_600, "section_modulus": 2270}
STIFFNESS = 77_200  # kN·m²/m, of that section


def staged(stages, length=10, layers=({**SAND, "subgrade_modulus": 20_000},), **fields):
    """Each stage is given by its fields, and named by its place."""
    return {
        "type": "staged_wall",
        "units": "SI",
        "safeguards": False,
        "ground": {"level": 0, "layers": list(layers)},
        "wall": {"section": SECTION, "length": length, "allowable_bending_stress": 180},
        "stages": [{"name": f"stage_{number}", **stage} for number, stage in enumerate(stages, 1)],
        **fields,
    }


def random_layers(dice, floor):
    bottoms = sorted({round(dice.uniform(floor, -0.5), 2) for _ in range(dice.randint(0, 4))}, reverse=True)
    return [_random_layer(dice, bottom) for bottom in (*bottoms, floor - 1)]


def _random_layer(dice, bottom):
    phi, cohesion = dice.choice(
        [(dice.uniform(25, 40), 0)] * 2 + [(0, dice.uniform(15, 120)), (dice.uniform(12, 28), dice.uniform(2, 25))]
    )
    modulus = 10 ** dice.uniform(3.2, 4.8)
    springs = {"secant_moduli": [modulus, modulus / 2, modulus / 4]} if dice.random() < 0.2 else {}
    return {
        "bottom": bottom,
        "unit_weight": dice.uniform(15, 20),
        "friction_angle": phi,
        "cohesion": cohesion,
        "wall_friction": dice.choice([0, phi / 2]),
        "subgrade_modulus": modulus,
        **springs,
    }


def random_staged(seed):
    """Dug row by row, with anchors that may be stressed or yield, then partly backfilled. Some collapse."""
    dice = Random(seed)
    depth, rows = dice.uniform(2, 12), dice.randint(0, 3)
    length = depth * dice.uniform(1.4, 2.8)
    supports = [_random_support(dice, f"row_{row}", -depth * (row + 0.4) / (rows + 0.6)) for row in range(rows)]
    loads, stages = _random_loads(dice, depth), []

    def add(dig, in_place, **fields):
        water = loads["water_behind"]
        pumped = None if water is None else min(water, dig)
        names = [support["name"] for support in in_place]
        stages.append({"excavation_level": dig, "supports": names, "water_front": pumped, **loads, **fields})

    for row, support in enumerate(supports):
        add(support["level"] - 0.4, supports[:row])
        if dice.random() < 0.4:
            prestress = {support["name"]: min(support.get("capacity", 300), dice.uniform(20, 300))}
            add(support["level"] - 0.4, supports[: row + 1], prestress=prestress)
    add(-depth, supports)
    if dice.random() < 0.4:
        add(-depth * dice.uniform(0.2, 0.9), supports[:-1])
    request = staged(stages, length, random_layers(dice, -length), supports=supports)
    request["wall"]["section"] = {**SECTION, "inertia": 10 ** dice.uniform(4, 6.5)}
    return request


def _random_support(dice, name, level):
    return {
        "name": name,
        "level": level,
        "kind": dice.choice(["anchor", "strut", "spring"]),
        "stiffness": 10 ** dice.uniform(3.5, 6),
        "spacing": dice.uniform(1, 3),
        "angle": dice.choice([0, 30]),
        **({"capacity": dice.uniform(100, 900)} if dice.random() < 0.5 else {}),
    }


def _random_loads(dice, depth):
    occasional = {
        "strip_loads": [{"offset": dice.uniform(0.5, 4), "width": 2, "pressure": dice.uniform(5, 60)}],
        "line_loads": [{"offset": dice.uniform(0.5, 4), "force": dice.uniform(5, 40)}],
        "wall_loads": [{"level": -dice.uniform(0, depth), "force": dice.uniform(-20, 40), "moment": 15}],
        "wall_pressures": [{"top": -0.3, "bottom": -depth / 2, "pressure": dice.uniform(-5, 15)}],
        "excess_pore_front": [{"level": -depth, "pressure": 0}, {"level": -2 * depth, "pressure": 15}],
    }
    return {
        "water_behind": dice.choice([None, -dice.uniform(0, depth)]),
        "surcharge": dice.choice([0, 10, 25]),
        **{name: value for name, value in occasional.items() if dice.random() < 0.15},
    }
