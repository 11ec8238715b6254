"""Any embedded wall as a beam on elasto-plastic springs, stage by stage."""

from earthwall.walls.staged.method import calculate
from earthwall.walls.staged.request import complete

__all__ = ["calculate", "complete"]
