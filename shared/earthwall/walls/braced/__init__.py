"""A braced excavation by the conventional Japanese method: limit pressures for length, an envelope for forces."""

from earthwall.walls.braced.design import calculate
from earthwall.walls.braced.request import complete

__all__ = ["calculate", "complete"]
