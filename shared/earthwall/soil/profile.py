"""The one soil model of the embedded walls: horizontal strata behind the wall and in front of it."""

from collections.abc import Iterator, Sequence
from math import inf

from msgspec import Struct
from msgspec.structs import astuple

from earthwall.schema.embedded import Ground, Layer
from earthwall.schema.request import default, filled
from earthwall.schema.units import CM, KGF


class Stratum(Struct, gc=False):
    """A layer, or a run of layers that differ only in name. `pointer` is that of the first."""

    name: str
    pointer: str
    bottom: float
    unit_weight: float
    submerged_unit_weight: float
    friction_angle: float
    cohesion: float
    wall_friction: float
    modulus: float | None
    ka: float | None
    k0: float | None
    kp: float | None
    secant_moduli: tuple[float, float, float] | None

    @property
    def clayey(self) -> bool:
        return is_clayey(self.cohesion, self.friction_angle)


def is_clayey(cohesion: float, friction_angle: float) -> bool:
    """Whether a soil heaves and holds water back. All other soil counts as permeable."""
    return cohesion > 0 and friction_angle < 20


Strata = Sequence[Stratum]


class Profile:
    """A completed `ground` in kN and m. `floor` is the bottom of the log: the higher of the two sides'."""

    def __init__(self, ground: Ground) -> None:
        self.level = ground.level
        self.water_unit_weight = water = filled(ground.water_unit_weight)
        self.behind = _strata(ground.layers, "/ground/layers", water)
        self.front = _strata(ground.front_layers, "/ground/front_layers", water) if ground.front_layers else self.behind
        self.floor = max(self.behind[-1].bottom, self.front[-1].bottom)

    def total_weight(self, strata: Strata, top: float, bottom: float, water: float | None) -> float:
        """Of the soil between two levels, with the water in it."""
        wet = max(0.0, min(top, default(water, -inf)) - bottom)
        return effective_weight(strata, top, bottom, water) + self.water_unit_weight * wet


def modulus_from_spt(blows: float) -> float:
    """The horizontal subgrade modulus, 0.691·N^0.406 kgf/cm³. Source: Fukuoka and Uto, as Japanese practice has it."""
    return float(0.691 * blows**0.406 * KGF / CM**3)


def subgrade_modulus(given: float | None, blows: float | None) -> float | None:
    return given or (modulus_from_spt(blows) if blows else None)


def stratum_of(layer: Layer, pointer: str, water_unit_weight: float) -> Stratum:
    saturated = default(layer.saturated_unit_weight, layer.unit_weight)
    return Stratum(
        layer.name,
        pointer,
        layer.bottom,
        layer.unit_weight,
        default(layer.submerged_unit_weight, saturated - water_unit_weight),
        layer.friction_angle,
        layer.cohesion,
        layer.wall_friction,
        subgrade_modulus(layer.subgrade_modulus, layer.spt_n),
        layer.ka,
        layer.k0,
        layer.kp,
        layer.secant_moduli,
    )


def _strata(layers: Sequence[Layer], pointer: str, water_unit_weight: float) -> list[Stratum]:
    """Layers of the same soil become one stratum, so that splitting a layer changes nothing at all."""
    strata: list[Stratum] = []
    first_name, soil_above = "", None
    for index, layer in enumerate(layers):
        stratum = stratum_of(layer, f"{pointer}/{index}", water_unit_weight)
        soil = astuple(stratum)[3:]
        if soil == soil_above:
            strata[-1].bottom = layer.bottom
            strata[-1].name = first_name if layer.name == first_name else f"{first_name} to {layer.name}"
        else:
            strata.append(stratum)
            first_name, soil_above = layer.name, soil
    return strata


def cut(strata: Strata, top: float, bottom: float) -> Iterator[tuple[Stratum, float, float]]:
    """Each stratum between two levels, with its top and bottom there. The first reaches up and the last down."""
    for stratum in strata:
        if top <= bottom:
            return
        lower = bottom if stratum is strata[-1] else max(stratum.bottom, bottom)
        if lower < top:
            yield stratum, top, lower
            top = lower


def effective_weight(strata: Strata, top: float, bottom: float, water: float | None) -> float:
    """Of the soil between two levels, submerged below the water."""
    total = 0.0
    for stratum, upper, lower in cut(strata, top, bottom):
        wet = 0.0 if water is None else max(0.0, min(upper, water) - lower)
        total += stratum.unit_weight * (upper - lower - wet) + stratum.submerged_unit_weight * wet
    return total
