"""L and inverted-T walls of reinforced concrete: trial wedge, rigid-body stability and working-stress sections."""

from earthwall.walls.concrete.method import calculate
from earthwall.walls.concrete.request import complete

__all__ = ["calculate", "complete"]
