"""Wales and struts of a braced excavation, by allowable stress design. Source: AISC specification (1989)."""

from math import pi, sqrt

from msgspec.structs import replace

from earthwall.checks import Rule
from earthwall.members.sections import h_section
from earthwall.schema.braced import HSection, Member, Strut, Wale
from earthwall.schema.braced_result import MemberResult
from earthwall.schema.request import filled
from earthwall.schema.result import Check
from earthwall.schema.units import AREA, FORCE, RATIO, STRESS

AISC = "AISC, Specification for Structural Steel Buildings, allowable stress design (1989)"
LIGHT_THRUST = 0.15  # of the allowable axial stress: up to this, thrust does not amplify the moment
_STRESSES = dict.fromkeys(("σ_c", "f_c", "σ_b", "f_b"), STRESS)
_COMBINED = {
    kind: (
        Rule(f"{kind}_combined", "σ_c/f_c + σ_b/f_b ≤ 1", f"{AISC}, H1", symbols=_STRESSES),
        Rule(
            f"{kind}_combined",
            "max(σ_c/f_c + σ_b/(max(0.01, 1 − σ_c/f_e)·f_b), σ_c/(0.6·k·F_y) + σ_b/f_b) ≤ 1",
            f"{AISC}, H1",
            symbols={**_STRESSES, "f_e": STRESS, "k": RATIO, "F_y": STRESS},
        ),
    )
    for kind in ("wale", "strut")
}
WALE_SHEAR = Rule(
    "wale_shear", "V / A_w ≤ 0.4·k·F_y", f"{AISC}, F4", STRESS, {"V": FORCE, "A_w": AREA, "k": RATIO, "F_y": STRESS}
)


def lateral_buckling_length(section: HSection, yield_stress: float) -> float:
    return 0.69 * filled(section.flange_area) * filled(section.elastic_modulus) / (section.depth * yield_stress)


def is_compact(section: HSection, yield_stress: float, unbraced: float, axial_stress: float) -> bool:
    """Whether the member reaches its plastic moment before it buckles sideways or locally."""
    r, thrust = sqrt(filled(section.elastic_modulus) / yield_stress), axial_stress / yield_stress
    return (
        unbraced <= min(0.45 * section.flange_width * r, lateral_buckling_length(section, yield_stress))
        and section.flange_width / (2 * section.flange_thickness) <= 0.38 * r
        and section.depth / section.web_thickness <= (1.51 if thrust > 0.16 else 3.76 * (1 - 3.74 * thrust)) * r
    )


def allowable_compression(modulus: float, yield_stress: float, slenderness: float) -> tuple[float, float]:
    """fc and the Euler stress fe, without the temporary increase."""
    euler = 12 * pi**2 * modulus / (23 * slenderness**2)
    x = slenderness / (pi * sqrt(2 * modulus / yield_stress))
    return yield_stress * (1 - x * x / 2) / (5 / 3 + 3 * x / 8 - x**3 / 8) if x <= 1 else euler, euler


def _beam_column(member: Member, length: float, moment: float, thrust: float) -> MemberResult:
    section, k = h_section(member.section), member.stress_factor
    yield_stress, unbraced = filled(member.yield_stress), filled(member.unbraced_length)
    bending, axial = moment / section.section_modulus, thrust / section.area
    slenderness = max(length / section.radius_strong, unbraced / section.radius_weak)
    lateral = lateral_buckling_length(section, yield_stress)
    compact = is_compact(section, yield_stress, unbraced, axial)
    fb = k * yield_stress * (0.66 if compact else 0.6 * min(1.0, lateral / unbraced))
    fc, fe = (k * each for each in allowable_compression(filled(section.elastic_modulus), yield_stress, slenderness))
    light = axial / fc <= LIGHT_THRUST
    return MemberResult(
        section=section,
        moment=moment,
        axial_force=thrust,
        bending_stress=bending,
        axial_stress=axial,
        lateral_buckling_length=lateral,
        compact=compact,
        allowable_bending_stress=fb,
        allowable_axial_stress=fc,
        euler_stress=fe,
        slenderness=slenderness,
        interaction_buckling=axial / fc + bending / (fb * (1.0 if light else max(0.01, 1 - axial / fe))),
        interaction_yield=None if light else axial / (0.6 * k * yield_stress) + bending / fb,
    )


def _combined(kind: str, row: str, member: Member, found: MemberResult) -> Check:
    terms = found.axial_stress, found.allowable_axial_stress, found.bending_stress, found.allowable_bending_stress
    more = found.euler_stress, member.stress_factor, member.yield_stress
    rule = _COMBINED[kind][found.interaction_yield is not None]
    return rule.check(row, max(found.interaction_buckling, found.interaction_yield or 0.0), 1.0, *terms, *more)


def design_wale(row: str, wale: Wale | None, reaction: float) -> tuple[MemberResult | None, list[Check]]:
    """A wale under a row's reaction on each length of wall, and its checks."""
    if wale is None:
        return None, [_COMBINED["wale"][0].check(row, None, None), WALE_SHEAR.check(row, None, None)]
    moment, shear = reaction * wale.span**2 / wale.moment_divisor, reaction * wale.span / 2
    found = _beam_column(wale, wale.span, moment, reaction * wale.axial_width + wale.temperature_force)
    area = filled(found.section.shear_area)
    stress, allowable = shear / area, 0.4 * wale.stress_factor * filled(wale.yield_stress)
    return replace(found, shear=shear, shear_stress=stress, allowable_shear_stress=allowable), [
        _combined("wale", row, wale, found),
        WALE_SHEAR.check(row, stress, allowable, shear, area, wale.stress_factor, wale.yield_stress),
    ]


def design_strut(row: str, strut: Strut | None, reaction: float) -> tuple[MemberResult | None, list[Check]]:
    """A strut under a row's reaction on each length of wall, and its check."""
    if strut is None:
        return None, [_COMBINED["strut"][0].check(row, None, None)]
    length = filled(strut.length)
    thrust = reaction * filled(strut.spacing) + filled(strut.temperature_force)
    found = _beam_column(strut, length, filled(strut.vertical_load) * length**2 / 8, thrust)
    return found, [_combined("strut", row, strut, found)]


def is_slender(member: Member, found: MemberResult) -> bool:
    """Whether the member, or its flange, is more slender than these rules are meant for."""
    section = found.section
    flange_limit = 0.56 * sqrt(filled(section.elastic_modulus) / filled(member.yield_stress))
    return found.slenderness > 200 or section.flange_width / (2 * section.flange_thickness) > flange_limit
