"""Dimensions and unit systems. Inside the core everything is in kN and m, and angles are in degrees."""

from typing import Any, Literal, get_args

from msgspec import Meta

Units = Literal["SI", "tf", "US"]
SYSTEMS: tuple[Units, ...] = get_args(Units)

TONNE_FORCE = 9.80665
KGF = TONNE_FORCE / 1000
KIP = 4.4482216152605
POUND = KIP / 1000
MM, CM, INCH, FOOT = 0.001, 0.01, 0.0254, 0.3048
KGF_PER_CM2 = KGF / CM**2

SMALLEST = 1e-6  # the least value of a field that must be above 0: it keeps every quotient finite
DIMENSIONS: dict[str, "Dimension"] = {}

Unit = tuple[str, float]


class Dimension:
    """A kind of quantity: its label in each unit system, and the size of that unit in kN and m.

    Calling it annotates a result's field; `given` and its kin annotate a request's, with bounds.
    """

    def __init__(self, name: str, si: Unit, tf: Unit, us: Unit, largest: float = 1e9) -> None:
        self.name = name
        self.label = {system: unit[0] for system, unit in zip(SYSTEMS, (si, tf, us), strict=True)}
        self.factor = {system: unit[1] for system, unit in zip(SYSTEMS, (si, tf, us), strict=True)}
        self.largest = largest
        DIMENSIONS[name] = self

    def __call__(self, meaning: str, **bounds: Any) -> Meta:
        labels = {"x-dimension": self.name, "x-units": self.label} if self.label["SI"] else None
        return Meta(description=meaning, extra={"dimension": self}, extra_json_schema=labels, **bounds)

    def given(self, meaning: str, least: float | None = None, most: float | None = None) -> Meta:
        return self(meaning, ge=-self.largest if least is None else least, le=self.largest if most is None else most)

    def positive(self, meaning: str, most: float | None = None) -> Meta:
        return self.given(meaning, SMALLEST, most)

    def not_negative(self, meaning: str, most: float | None = None) -> Meta:
        return self.given(meaning, 0, most)

    def per_length(self) -> "Dimension":
        """The same quantity on each metre, or foot, of wall."""
        si, tf, us = ((f"{self.label[s]}/{LENGTH.label[s]}", self.factor[s] / LENGTH.factor[s]) for s in SYSTEMS)
        return Dimension(f"{self.name}_per_length", si, tf, us, self.largest)

    def express(self, value: float, units: Units) -> float:
        """A constant of the core in a request's units, to twelve digits."""
        return float(f"{value / self.factor[units]:.12g}")

    def show(self, value: float, units: Units) -> str:
        """A value of the core as a message gives it."""
        return f"{figure(value / self.factor[units])} {self.label[units]}".rstrip().replace(" °", "°")


def figure(value: float) -> str:
    """A number as an engineer writes it down: two decimals, but at least three and seldom over five digits."""
    size = abs(value)
    return f"{value:.0f}" if size >= 1000 else f"{value:.2f}" if size >= 1 else f"{value + 0.0:.3g}"


def text(meaning: str, **bounds: Any) -> Meta:
    """Annotates a field that is no quantity."""
    return Meta(description=meaning, **bounds)


def _plain(name: str, label: str, largest: float) -> Dimension:
    return Dimension(name, (label, 1.0), (label, 1.0), (label, 1.0), largest)


def _sectional(name: str, power: int, sign: str) -> Dimension:
    metric = (f"cm{sign}", CM**power)
    return Dimension(name, metric, metric, (f"in{sign}", INCH**power), 1e11)


RATIO = _plain("ratio", "", 100)
ANGLE = _plain("angle", "°", 360)
LENGTH = Dimension("length", ("m", 1.0), ("m", 1.0), ("ft", FOOT), 1e4)
LEVEL = Dimension("level", ("m", 1.0), ("m", 1.0), ("ft", FOOT), 3e4)
SIZE = Dimension("size", ("mm", MM), ("mm", MM), ("in", INCH), 2e4)
DEFLECTION = Dimension("deflection", ("mm", MM), ("cm", CM), ("in", INCH), 1e5)
INVERSE_LENGTH = Dimension("inverse_length", ("1/m", 1.0), ("1/m", 1.0), ("1/ft", 1 / FOOT))
UNIT_WEIGHT = Dimension("unit_weight", ("kN/m³", 1.0), ("tf/m³", TONNE_FORCE), ("lb/ft³", POUND / FOOT**3), 1e3)
PRESSURE = Dimension("pressure", ("kPa", 1.0), ("tf/m²", TONNE_FORCE), ("lb/ft²", POUND / FOOT**2), 1e7)
FORCE = Dimension("force", ("kN", 1.0), ("tf", TONNE_FORCE), ("kip", KIP))
MOMENT = Dimension("moment", ("kN·m", 1.0), ("tf·m", TONNE_FORCE), ("kip·ft", KIP * FOOT))
STIFFNESS = Dimension("stiffness", ("kN/m", 1.0), ("tf/m", TONNE_FORCE), ("kip/ft", KIP / FOOT), 1e12)
RIGIDITY = Dimension("rigidity", ("kN·m²", 1.0), ("tf·m²", TONNE_FORCE), ("kip·ft²", KIP * FOOT**2))
STRESS = Dimension("stress", ("MPa", 1000.0), ("kgf/cm²", KGF_PER_CM2), ("ksi", KIP / INCH**2))
SUBGRADE_MODULUS = Dimension("subgrade_modulus", ("kN/m³", 1.0), ("kgf/cm³", KGF / CM**3), ("lb/in³", POUND / INCH**3))
VOLUME = Dimension("volume", ("m³", 1.0), ("m³", 1.0), ("ft³", FOOT**3))
AREA = _sectional("area", 2, "²")
SECTION_MODULUS = _sectional("section_modulus", 3, "³")
INERTIA = _sectional("inertia", 4, "⁴")

FORCE_PER_LENGTH = FORCE.per_length()
MOMENT_PER_LENGTH = MOMENT.per_length()
RIGIDITY_PER_LENGTH = RIGIDITY.per_length()
VOLUME_PER_LENGTH = VOLUME.per_length()
AREA_PER_LENGTH = AREA.per_length()
SECTION_MODULUS_PER_LENGTH = SECTION_MODULUS.per_length()
INERTIA_PER_LENGTH = INERTIA.per_length()
