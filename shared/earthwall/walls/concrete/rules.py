"""What a concrete wall's checks compare, and on whose authority."""

from earthwall.checks import Rule
from earthwall.schema.units import (
    ANGLE,
    AREA_PER_LENGTH,
    FORCE_PER_LENGTH,
    LENGTH,
    MOMENT_PER_LENGTH,
    PRESSURE,
    RATIO,
    SIZE,
    STRESS,
    UNIT_WEIGHT,
)

JRA = "Japan Road Association, retaining wall guideline (2012)"
_MOMENTS = {"M_r": MOMENT_PER_LENGTH, "M_o": MOMENT_PER_LENGTH}
_PRESSURES = {"q_toe": PRESSURE, "q_heel": PRESSURE}
_BENDING = {"M": MOMENT_PER_LENGTH, "d": SIZE, "x": SIZE}

OVERTURNING = Rule("overturning", "F ≤ M_r/M_o", JRA, RATIO, _MOMENTS)
ECCENTRICITY = Rule(
    "eccentricity",
    "|B/2 − (M_r − M_o)/V| ≤ B/n",
    JRA,
    LENGTH,
    {"B": LENGTH, **_MOMENTS, "V": FORCE_PER_LENGTH, "n": RATIO},
)
SLIDING = Rule(
    "sliding",
    "F ≤ (V·μ + c_B·B_e)/H",
    JRA,
    RATIO,
    {"V": FORCE_PER_LENGTH, "μ": RATIO, "c_B": PRESSURE, "B_e": LENGTH, "H": FORCE_PER_LENGTH},
)
ALLOWABLE_BEARING = Rule("bearing", "max(q_toe, q_heel) ≤ q_a", JRA, PRESSURE, {**_PRESSURES, "q_a": PRESSURE})
_DAS = "Das, Principles of Foundation Engineering: the general bearing equation"
_BEARING = {
    **_PRESSURES,
    **dict.fromkeys(("q_u", "c", "p"), PRESSURE),
    **dict.fromkeys(("F", "k", "N_c", "N_q"), RATIO),
    "ψ": ANGLE,
}
ULTIMATE_BEARING = Rule(
    "bearing",
    "q_u = (1 − ψ/90°)²·[c·N_c·(1 + 0.4·k) + p·N_q·(1 + 2·k·tan φ·(1 − sin φ)²)] + γ·B_e·N_γ·max(0, 1 − ψ/φ)²/2; "
    "max(q_toe, q_heel) ≤ q_u/F",
    _DAS,
    PRESSURE,
    {**_BEARING, "φ": ANGLE, "N_γ": RATIO, "γ": UNIT_WEIGHT, "B_e": LENGTH},
)
BEARING_ON_CLAY = Rule(
    "bearing", "q_u = (1 − ψ/90°)²·[c·N_c·(1 + 0.4·k) + p·N_q]; max(q_toe, q_heel) ≤ q_u/F", _DAS, PRESSURE, _BEARING
)
CONCRETE_STRESS = Rule("concrete_stress", "2·M/(x·(d − x/3)) ≤ σ_ca", JRA, STRESS, _BENDING)
STEEL_STRESS = Rule("steel_stress", "M/(A_s·(d − x/3)) ≤ σ_sa", JRA, STRESS, {**_BENDING, "A_s": AREA_PER_LENGTH})
SHEAR_STRESS = Rule(
    "shear_stress",
    "S/d ≤ τ_a1·c_e·c_pt·c_dc",
    JRA,
    STRESS,
    {"S": FORCE_PER_LENGTH, "d": SIZE, "τ_a1": STRESS, "c_e": RATIO, "c_pt": RATIO, "c_dc": RATIO},
)
