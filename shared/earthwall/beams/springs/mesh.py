"""The division of a wall into elements, and the pressures at their ends."""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate, pairwise
from math import ceil

import numpy as np
from numpy.typing import NDArray

from earthwall.beams.load import Load

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

LONGEST_ELEMENT = 0.1  # m
FEWEST_ELEMENTS = 100
CLOSEST_NODES = 0.01  # m; a shorter element would ruin the conditioning of the stiffness matrix
HAIR = 1e-10  # m; far enough from a jump in pressure to be on one side of it


class Mesh:
    """Nodes from the top down, with one at each of the `wanted` levels that is not too close to an earlier one.

    An array "at the ends" has two entries for each element, upper then lower. Each stands for half of the element:
    `end_nodes` has its node and `end_lengths` its length of wall.
    """

    def __init__(self, top: float, toe: float, wanted: Iterable[float]) -> None:
        fixed, skipped = _fixed_levels(top, toe, wanted)
        longest = min(LONGEST_ELEMENT, (top - toe) / FEWEST_ELEMENTS)
        counts = [max(1, ceil((upper - lower) / longest - 1e-6)) for upper, lower in pairwise(fixed)]
        self._fixed_nodes = [0, *accumulate(counts)]
        self._fixed_levels = np.array(fixed)
        self.size = self._fixed_nodes[-1] + 1
        self.levels: Floats = np.interp(np.arange(self.size), self._fixed_nodes, self._fixed_levels)
        self.heights: Floats = self.levels[:-1] - self.levels[1:]
        self.end_nodes: Indices = np.arange(1, 2 * self.size - 1) >> 1
        self.end_lengths: Floats = (self.heights / 2).repeat(2)
        self.end_levels: Floats = self.levels[self.end_nodes]
        self._probes = self._probe_depths(skipped)

    def _probe_depths(self, skipped: list[float]) -> Floats:
        """Where each end is sampled: just inside its element, and past any boundary that has no node of its own."""
        depths = -self.end_levels
        depths[::2] += HAIR
        depths[1::2] -= HAIR
        for level in skipped:
            element = int((-self.levels).searchsorted(-level)) - 1
            upper, lower = 2 * element, 2 * element + 1
            if level > self.levels[element] - self.end_lengths[upper]:
                depths[upper] = max(depths[upper], HAIR - level)
            else:
                depths[lower] = min(depths[lower], -HAIR - level)
        return depths

    def node_at(self, level: float) -> int:
        """The node of a wanted level: its own, or the one that was too close."""
        return self._fixed_nodes[int(np.abs(self._fixed_levels - level).argmin())]

    def sample(self, load: Load) -> Floats:
        """A load without gaps, at the ends."""
        if not load.pieces:
            return np.zeros(len(self._probes))
        depths = [-level for piece in load.pieces for level in piece[:2]]
        pressures = [pressure for piece in load.pieces for pressure in piece[2:]]
        return np.interp(self._probes, depths, pressures, 0.0, 0.0)

    def layer_at_ends(self, boundaries: list[float]) -> Indices:
        """How many of the boundaries, given from the top down, lie above each end."""
        return np.negative(boundaries).searchsorted(self._probes)

    def lump(self, pressure: Floats) -> Floats:
        """The forces on the nodes from a pressure at the ends."""
        return add_up(self.end_nodes, pressure * self.end_lengths, self.size)

    def diagram_ends(self) -> Indices:
        """One end for each node, and both where a value can jump."""
        lower_ends = range(1, len(self._probes), 2)
        return np.array(sorted([*lower_ends, *[2 * node for node in self._fixed_nodes[:-1]]]))


def add_up(places: Indices, values: Floats, size: int) -> Floats:
    """The sum of the values at each of `size` places."""
    return np.bincount(places, values, size)  # type: ignore[return-value]  # with weights, the counts are floats


def _fixed_levels(top: float, toe: float, wanted: Iterable[float]) -> tuple[list[float], list[float]]:
    """The levels that get a node, from the top down, and those that are too close to one."""
    fixed, skipped = [toe, top], []
    for level in dict.fromkeys(wanted):
        if toe < level < top:
            index = bisect_left(fixed, level)
            gap = min(fixed[index] - level, level - fixed[index - 1])
            if gap >= CLOSEST_NODES - HAIR:
                fixed.insert(index, level)
            elif gap:
                skipped.append(level)
    return fixed[::-1], skipped
