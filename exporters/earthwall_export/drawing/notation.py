"""How lengths, levels and other quantities are written. Values come in kN and m."""

from dataclasses import dataclass
from fractions import Fraction

from earthwall.schema.units import INCH, MM, Dimension, Units

INCH_PARTS = 16


@dataclass(frozen=True)
class Notation:
    """Millimetres and levels in metres, or feet and inches."""

    units: Units
    dual: bool = False  # whether the millimetres that a DXF's model space measures stand under feet and inches

    @property
    def imperial(self) -> bool:
        return self.units == "US"

    def length(self, metres: float) -> str:
        return feet_and_inches(metres) if self.imperial else f"{metres / MM:.0f}"

    def dimension(self, metres: float) -> tuple[str, ...]:
        return (self.length(metres), f"[{metres / MM:.0f}]") if self.imperial and self.dual else (self.length(metres),)

    def level(self, metres: float) -> str:
        digits = feet_and_inches(abs(metres), always_feet=True) if self.imperial else f"{abs(metres):.3f}"
        sign = "±" if not digits.strip("0.'\"-") else "+" if metres > 0 else "-"
        return sign + digits

    def number(self, value: float, dimension: Dimension) -> str:
        return plain(value / dimension.factor[self.units])

    def quantity(self, value: float, dimension: Dimension) -> str:
        return f"{self.number(value, dimension)} {self.unit(dimension)}".rstrip()

    def unit(self, dimension: Dimension) -> str:
        return dimension.label[self.units]


def plain(value: float) -> str:
    """Four significant digits, with no exponent and no trailing zero."""
    return f"{value:.0f}" if abs(value) >= 1000 else f"{round(value, 4) + 0.0:.4g}"


def feet_and_inches(metres: float, always_feet: bool = False) -> str:
    """A length to the nearest sixteenth of an inch, such as 12'-6 1/2"."""
    feet, parts = divmod(round(metres / INCH * INCH_PARTS), 12 * INCH_PARTS)
    inches, part = divmod(parts, INCH_PARTS)
    fraction = f" {Fraction(part, INCH_PARTS)}" if part else ""
    if feet or always_feet:
        return f"{feet}'-{inches}{fraction}\""
    return f'{inches}{fraction}"'.removeprefix("0 ")
