"""The one earth-pressure routine: the stresses and limit pressures in the soil on one face of an embedded wall."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import atan, cos, degrees, inf, radians, sin, sqrt

from msgspec import Struct

from earthwall.beams.load import Load, Piece, at_least, chords
from earthwall.errors import InputError, field_name
from earthwall.schema.embedded_result import PressureRow
from earthwall.schema.request import default
from earthwall.soil.coefficients import clay_active, clay_plane_squared, horizontal_coefficients, wedge_stands
from earthwall.soil.profile import Strata, Stratum, cut

FLATTEST_PLANE = 1e-6  # the least tan²ζ in clay: the pressure grows without bound as the plane lies down


class Face(Struct, frozen=True, gc=False):
    """What acts on the soil at one face. `excess` is the pore pressure above hydrostatic."""

    surface: float
    water: float | None
    water_unit_weight: float
    surcharge: float = 0.0
    kh: float = 0.0
    kh_submerged: float | None = None
    slope_angle: float = 0.0
    excess: Load | None = None

    def seismic_coefficient(self, stratum: Stratum, wet: bool) -> float:
        """Under water the soil's whole mass is shaken, but only its submerged weight resists."""
        if not wet or not self.kh:
            return self.kh
        return self.kh_submerged or self.kh * (1 + self.water_unit_weight / stratum.submerged_unit_weight)

    def coefficients(self, stratum: Stratum, k: float) -> tuple[float | None, float | None, bool]:
        """Ka, Kp, and whether the active pressure is that of clay, which has both coefficients 1."""
        phi, theta, slope = radians(stratum.friction_angle), atan(k), radians(self.slope_angle)
        clay = stratum.cohesion > 0 and not wedge_stands(phi, theta, slope)
        delta = radians(stratum.wall_friction)
        ka, kp = (None if slope else 1.0, 1.0) if clay else horizontal_coefficients(phi, delta, theta, slope)
        given_ka, given_kp = stratum.ka, stratum.kp
        return ka if given_ka is None else given_ka, kp if given_kp is None else given_kp, clay and given_ka is None


class Slice(Struct, gc=False):
    """A part of one stratum in which the effective weight above, without surcharge, is linear."""

    stratum: Stratum
    top: float
    bottom: float
    weight_top: float
    weight_bottom: float
    k: float
    ka: float | None
    kp: float | None
    clay: bool

    def weight(self, level: float) -> float:
        return self.weight_top + (self.weight_bottom - self.weight_top) * (self.top - level) / (self.top - self.bottom)


class Limit(Load):
    """An active or passive pressure. It ends at `reach`; if that is early, `unsolved` is the slice at fault."""

    __slots__ = ("crack", "reach", "unsolved")

    def __init__(self, pieces: Sequence[Piece], reach: float, unsolved: Slice | None, crack: float = -inf) -> None:
        self.pieces = pieces
        self.reach = reach
        self.unsolved = unsolved
        self.crack = crack  # the top of the highest piece in which the soil would pull on the wall


class Column:
    """The soil on one face, from its surface down to `bottom`, in slices that also end at each of `cuts`."""

    def __init__(self, strata: Strata, face: Face, bottom: float, cuts: Sequence[float] = ()) -> None:
        self.face, self.bottom = face, bottom
        self.slices: list[Slice] = []
        water = -inf if face.water is None else face.water
        excess = [edge for piece in face.excess.pieces for edge in piece[:2]] if face.excess else ()
        levels = sorted({water, *cuts, *excess}, reverse=True)
        weight = 0.0
        for stratum, top, foot in cut(strata, face.surface, bottom):
            for upper, lower in pairwise((top, *[level for level in levels if foot < level < top], foot)):
                wet = upper <= water
                k = face.seismic_coefficient(stratum, wet)
                below = weight + (stratum.submerged_unit_weight if wet else stratum.unit_weight) * (upper - lower)
                coefficients = face.coefficients(stratum, k)
                for piece in self._less_excess((upper, lower, weight, below)):
                    self.slices.append(Slice(stratum, *piece, k, *coefficients))
                weight = below

    def _less_excess(self, weight: Piece) -> list[Piece]:
        """Excess pore pressure comes off the effective stress, but cannot make it negative."""
        excess, least = self.face.excess, -self.face.surcharge
        if excess is None:
            return [weight]
        top, bottom, upper, lower = weight
        return at_least((top, bottom, upper - excess.below(top), lower - excess.above(bottom)), least, least)

    def passive(self) -> Limit:
        """pp = Kp·σ + 2c·√Kp."""
        pieces: list[Piece] = []
        surcharge = self.face.surcharge
        for part in self.slices:
            if (kp := part.kp) is None:
                return Limit(pieces, part.top, part)
            base = kp * surcharge + 2 * part.stratum.cohesion * sqrt(kp)
            pieces.append((part.top, part.bottom, base + kp * part.weight_top, base + kp * part.weight_bottom))
        return Limit(pieces, self.bottom, None)

    def at_rest(self) -> Load:
        """p0 = K0·σ, with Jaky's K0 = 1 − sin φ unless it is given."""
        pieces, surcharge = [], self.face.surcharge
        for part in self.slices:
            k0 = default(part.stratum.k0, 1 - sin(radians(part.stratum.friction_angle)))
            upper, lower = part.weight_top + surcharge, part.weight_bottom + surcharge
            pieces.append((part.top, part.bottom, k0 * upper, k0 * lower))
        return Load(pieces)

    def active(self, minimum: float, minimum_on_surcharge: bool = True, tension_below: float = -inf) -> Limit:
        """pa = Ka·σ − 2c·√Ka. In cohesive soil it is at least `minimum`, or Ka if that is less, times the stress.

        Below `tension_below`, which must be a cut, there is no least pressure.
        """
        pieces: list[Piece] = []
        surcharge = self.face.surcharge if minimum_on_surcharge else 0.0
        crack = -inf
        for part in self.slices:
            if part.ka is None:
                return Limit(pieces, part.top, part, crack)
            bare = self._bare_active(part, part.ka)
            if part.stratum.cohesion and part.top > tension_below:
                share = min(minimum, part.ka)
                for piece in bare:
                    crack = max(crack, piece[0]) if min(piece[2:]) < 0 else crack
                    upper, lower = part.weight(piece[0]) + surcharge, part.weight(piece[1]) + surcharge
                    pieces += at_least(piece, share * upper, share * lower)
            else:
                pieces += bare
            reach = bare[-1][1] if bare else part.top
            if reach > part.bottom:
                return Limit(pieces, reach, part, crack)
        return Limit(pieces, self.bottom, None, crack)

    def _bare_active(self, part: Slice, ka: float) -> list[Piece]:
        surcharge, cohesion, k = self.face.surcharge, part.stratum.cohesion, part.k
        if not (part.clay and k):
            base = ka * surcharge / cos(radians(self.face.slope_angle)) - 2 * cohesion * sqrt(ka)
            return [(part.top, part.bottom, base + ka * part.weight_top, base + ka * part.weight_bottom)]
        upper, lower = (clay_plane_squared(w, surcharge, cohesion, k) for w in (part.weight_top, part.weight_bottom))
        if upper <= FLATTEST_PLANE:
            return []
        reach = part.bottom
        if lower < FLATTEST_PLANE:
            reach = part.top - (part.top - part.bottom) * (upper - FLATTEST_PLANE) / (upper - lower)
            if clay_plane_squared(part.weight(reach), surcharge, cohesion, k) <= 0:  # too thin a slice to resolve
                return []
        edges = (part.top, (part.top + reach) / 2, reach)
        return chords(lambda level: clay_active(part.weight(level), surcharge, cohesion, k), edges, cohesion)

    def table(self, limit: Limit, bottom: float, passive: bool = False) -> list[PressureRow]:
        """How one of this column's limits comes about, down to a level or as far as it has a solution."""
        return list(self._rows(limit, max(bottom, limit.reach), passive))

    def _rows(self, limit: Limit, bottom: float, passive: bool) -> Iterator[PressureRow]:
        face = self.face
        water = -inf if face.water is None else face.water
        for part in self.slices:
            top, foot = part.top, max(part.bottom, bottom)
            if top <= foot:
                return
            yield PressureRow(
                part.stratum.name,
                top,
                foot,
                (part.kp if passive else part.ka) or 0.0,
                part.stratum.cohesion,
                (part.weight_top + face.surcharge, part.weight(foot) + face.surcharge),
                (limit.below(top), limit.above(foot)),
                (face.water_unit_weight * max(0.0, water - top), face.water_unit_weight * max(0.0, water - foot)),
            )


def no_solution(part: Slice, slope_angle: float, case_pointer: str) -> InputError:
    """The refusal for a slice whose pressure, or slip plane, has no solution."""
    stratum = part.stratum
    where = f"{stratum.name!r} ({field_name(stratum.pointer)}, φ = {stratum.friction_angle:g}°)"
    if slope_angle and (not part.k or stratum.friction_angle <= slope_angle):
        return InputError(
            "/ground/slope_angle",
            f"an endless slope of {slope_angle:g}° cannot stand on {where}: flatten it, or give the bank as a berm",
        )
    if not part.k:
        return InputError(f"{stratum.pointer}/wall_friction", f"{where} has no slip plane with this much wall friction")
    slope = f" and a slope_angle of {slope_angle:g}°" if slope_angle else ""
    return InputError(
        f"{case_pointer}/kh",
        f"{where} cannot hold itself up at a seismic angle of {degrees(atan(part.k)):.1f}°{slope}, so its pressure has "
        "no solution at a depth that the wall needs: check kh and the layer's strength, or give its ka and kp",
    )
