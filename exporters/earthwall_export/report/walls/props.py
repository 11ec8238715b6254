"""The calculation of a braced excavation's wales and struts."""

from collections.abc import Iterator

from earthwall.schema.braced import Member, Prop, Strut, Wale
from earthwall.schema.braced_result import MemberResult, PropResult
from earthwall.schema.units import Units
from earthwall_export.report.blocks import Block
from earthwall_export.report.working import Working

RULE = "Wales and struts are designed for their row's largest load, by allowable stresses (AISC, 1989)."


def members(row: PropResult, given: Prop, units: Units) -> Iterator[Block]:
    load = Working(units)
    load.of(row, reaction=("Largest load on the row in any stage", "R"))
    yield from load.table()
    if row.wale and given.wale:
        yield from _wale(load.branch(), row.wale, given.wale)
    if row.strut and given.strut:
        yield from _strut(load.branch(), row.strut, given.strut)


def _wale(work: Working, wale: MemberResult, given: Wale) -> Iterator[Block]:
    work.of(
        given,
        span=("Span", "L_x"),
        moment_divisor=("Divisor of the moment", "n"),
        axial_width=("Length of end wall that it carries", "L_c"),
        temperature_force=("Thrust from warming", "N_t"),
    )
    work.of(
        wale,
        moment=("Moment", "M = R·L_x²/n"),
        shear=("Shear", "V = R·L_x/2"),
        axial_force=("Thrust", "N = R·L_c + N_t"),
    )
    work.of(wale.section, shear_area=("Shear area", "A_w"))
    _stresses(work, wale, given)
    yield from work.table(f"Wale {wale.section.name}")


def _strut(work: Working, strut: MemberResult, given: Strut) -> Iterator[Block]:
    work.of(
        given,
        length=("Length between vertical supports", "L_x"),
        spacing=("Spacing", "s"),
        vertical_load=("Vertical load along it", "w"),
        temperature_force=("Thrust from warming", "N_t"),
    )
    work.of(strut, moment=("Moment", "M = w·L_x²/8"), axial_force=("Thrust", "N = R·s + N_t"))
    _stresses(work, strut, given)
    yield from work.table(f"Strut {strut.section.name}")


def _stresses(work: Working, member: MemberResult, given: Member) -> None:
    work.of(
        member.section,
        area=("Area", "A"),
        section_modulus=("Section modulus", "Z"),
        radius_strong=("Radius of gyration, strong axis", "r_x"),
        radius_weak=("Radius of gyration, weak axis", "r_y"),
        elastic_modulus=("Elastic modulus", "E"),
    )
    work.of(
        given,
        unbraced_length=("Unbraced length", "L_y"),
        yield_stress=("Yield stress", "F_y"),
        stress_factor=("Factor on the allowable stresses", "k"),
    )
    bending = "0.66·k·F_y" if member.compact else "0.6·k·F_y·min(1, L_2/L_y)"
    elastic = member.allowable_axial_stress == member.euler_stress
    axial = "f_e" if elastic else "k·F_y·(1 − x²/2)/(5/3 + 3·x/8 − x³/8); x = λ/(π·√(2·E/F_y))"
    if not member.compact:
        work.of(member, lateral_buckling_length=("Length at which the flange buckles sideways", "L_2"))
    work.of(
        member,
        bending_stress=("Bending stress", "σ_b = M/Z"),
        axial_stress=("Axial stress", "σ_c = N/A"),
        shear_stress=("Shear stress", "τ = V/A_w"),
        allowable_shear_stress=("Allowable in shear", "f_v = 0.4·k·F_y"),
        allowable_bending_stress=(
            f"Allowable in bending, {'' if member.compact else 'not '}compact",
            f"f_b = {bending}",
        ),
        slenderness=("Slenderness", "λ = max(L_x/r_x, L_y/r_y)"),
        euler_stress=("Euler stress with its safety factor", "f_e = k·12·π²·E/(23·λ²)"),
        allowable_axial_stress=("Allowable in compression", f"f_c = {axial}"),
    )
    amplified = "f_b" if member.interaction_yield is None else "(max(0.01, 1 − σ_c/f_e)·f_b)"
    work.of(
        member,
        interaction_buckling=("Interaction, buckling", f"U_1 = σ_c/f_c + σ_b/{amplified}"),
        interaction_yield=("Interaction, yield", "U_2 = σ_c/(0.6·k·F_y) + σ_b/f_b"),
    )
