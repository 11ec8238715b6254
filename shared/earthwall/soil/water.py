"""Water pressure on a wall."""

from math import sqrt

from earthwall.beams.load import Load, chords


def hydrostatic(level: float | None, unit_weight: float, bottom: float) -> Load:
    """From the water's surface down to `bottom`; nothing if it is dry."""
    if level is None or level <= bottom:
        return Load()
    return Load([(level, bottom, 0.0, unit_weight * (level - bottom))])


def hydrodynamic(level: float | None, bed: float, unit_weight: float, kh: float) -> Load:
    """The suction of free water in front during an earthquake. Source: Westergaard (1933)."""
    if level is None or level <= bed or not kh:
        return Load()
    surface = level
    return Load(chords(lambda at: 7 / 8 * kh * unit_weight * sqrt((surface - bed) * (surface - at)), (surface, bed)))
