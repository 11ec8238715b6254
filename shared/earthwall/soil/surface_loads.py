"""Strip and line loads on the ground behind a wall, and pressures put on the wall itself."""

from collections.abc import Sequence
from math import atan2, cos, pi, sin
from typing import Protocol

from earthwall.beams.load import Load, chords, combine
from earthwall.schema.embedded import LineLoad, StripLoad, WallPressure


class Loaded(Protocol):
    """A load case, a stage or a braced excavation."""

    @property
    def strip_loads(self) -> Sequence[StripLoad]: ...
    @property
    def line_loads(self) -> Sequence[LineLoad]: ...
    @property
    def wall_pressures(self) -> Sequence[WallPressure]: ...


def strip_pressure(strip: StripLoad, depth: float) -> float:
    """Boussinesq's pressure, doubled for a wall that does not yield. Source: Caltrans Trenching and Shoring Manual."""
    near, far = atan2(strip.offset, depth), atan2(strip.offset + strip.width, depth)
    return 2 * strip.pressure / pi * (far - near - sin(far - near) * cos(near + far))


def line_pressure(line: LineLoad, depth: float, height: float) -> float:
    """On a wall that retains `height`. Source: Terzaghi (1954), as NAVFAC DM 7.2 gives it."""
    m, n = line.offset / height, depth / height
    shape = 0.2 * n / (0.16 + n * n) ** 2 if m <= 0.4 + 1e-12 else 1.28 * m * m * n / (m * m + n * n) ** 2
    return line.force / height * shape


def wall_loads(loads: Loaded, surface: float, dig: float, top: float, bottom: float) -> Load:
    """The horizontal pressure of all three kinds on a wall from `top` to `bottom`."""
    terms = [(1.0, Load([(each.top, each.bottom, each.pressure, each.pressure)])) for each in loads.wall_pressures]
    if (loads.strip_loads or loads.line_loads) and surface > bottom:

        def pressure(level: float) -> float:
            depth = surface - level
            strips = sum([strip_pressure(strip, depth) for strip in loads.strip_loads])
            return strips + sum([line_pressure(line, depth, surface - dig) for line in loads.line_loads])

        # The pressure varies on the scale of its own depth, so the first edges grow geometrically.
        edges, depth = [surface], 0.01
        while surface - depth > bottom:
            edges.append(surface - depth)
            depth *= 1.5
        terms.append((1.0, Load(chords(pressure, [*edges, surface - depth]))))
    return combine(top, bottom, *terms) if terms else Load()


def weight_within(loads: Loaded, reach: float) -> tuple[float, float]:
    """The strip and line loads that stand within a distance of the wall: their sum, and their moment about it."""
    force = moment = 0.0
    for strip in loads.strip_loads:
        width = max(0.0, min(strip.width, reach - strip.offset))
        force += strip.pressure * width
        moment += strip.pressure * width * (strip.offset + width / 2)
    for line in loads.line_loads:
        if line.offset <= reach:
            force += line.force
            moment += line.force * line.offset
    return force, moment
