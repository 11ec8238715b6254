"""Labels in a column beside a picture, each with a leader. However many there are, they cannot collide."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from typing import Literal

from earthwall_export.drawing.figure import Figure, Room
from earthwall_export.drawing.lettering import LABEL, PITCH, wrap
from earthwall_export.drawing.pens import Layer
from earthwall_export.drawing.primitives import Point, Symbol, Text
from earthwall_export.geometry.plane import arc

Flank = Literal["left", "right"]
Lines = tuple[str, ...]

KNEE = (6.0, 18.0)  # the least and the greatest run in which the leaders bend to reach their labels
SPACE = 0.6  # between labels, in text heights
DETAIL = ((9, 8), (9, 2), (9, 1), (2, 1), (1, 1))  # how many of a label's parts are shown, on how many lines each
GOLDEN = 0.618034  # its multiples scatter evenly: labels of one weight are thinned out, not cut off at one end
LEVEL_MARK = ((0.0, 0.0), (1.3, 2.2), (-1.3, 2.2))
DOT = arc((0, 0), 0.3, pieces=8)[:-1]


@dataclass(frozen=True)
class Label:
    """What is said of a point on paper, most important part first. A crowded column keeps the first parts."""

    at: Point
    parts: tuple[str, ...]
    end: Literal["dot", "level", "none"] = "dot"
    weight: float = inf  # a column that is overfull even with one line each leaves out the lightest
    layer: Layer = Layer.TEXT


def keep_leaders_clear(figure: Figure, labels: Sequence[Label], flank: Flank) -> None:
    """Keep the text that is placed before the column, such as dimensions, off its leaders."""
    for label in labels:
        figure.keep_clear([label.at, (label.at[0] + (1000 if flank == "right" else -1000), label.at[1])])


def column(figure: Figure, labels: Sequence[Label], flank: Flank, room: Room, height: float = LABEL) -> None:
    """Set labels on one flank of all that the figure holds, each as near to its own level as the others allow."""
    box, out = figure.box, 1 if flank == "right" else -1
    edge = (box.right if flank == "right" else box.left) + out * 4
    written = _written(sorted(labels, key=lambda label: label.at[1]), room, height)
    heights = [_depth(lines, height) for _, lines in written]
    spare = max(sum(heights) - box.height, 0) / 2
    levels = spread([label.at[1] for label, _ in written], heights, box.bottom - spare, box.top + spare)
    shift = max((abs(y - label.at[1]) for (label, _), y in zip(written, levels, strict=True)), default=0)
    x = edge + out * min(max(shift / 3, KNEE[0]), KNEE[1])
    for (label, lines), y in zip(written, levels, strict=True):
        figure.line(Layer.LEADER, label.at, (edge, label.at[1]), (x, y))
        if len(lines) > 1:
            half = (len(lines) * PITCH - SPACE) * height / 2
            figure.line(Layer.LEADER, (x, y - half), (x, y + half))
        if label.end == "level":
            figure.add(Symbol(Layer.LEVEL, "LEVEL", LEVEL_MARK, (edge - out * 2, label.at[1])))
        elif label.end == "dot":
            figure.add(Symbol(Layer.DIMENSION, "DOT", DOT, label.at))
        align: Flank = "left" if flank == "right" else "right"
        figure.add(Text(lines, (x + out, y), align, height, label.layer))


def _depth(lines: Lines, height: float) -> float:
    return (len(lines) * PITCH + SPACE) * height


def _written(labels: list[Label], room: Room, height: float) -> list[tuple[Label, Lines]]:
    """The labels in as much detail as the room allows."""
    by_weight = sorted(range(len(labels)), key=lambda at: (-round(labels[at].weight, 3), at * GOLDEN % 1))
    labels = [labels[at] for at in sorted(by_weight[: int(room.height / _depth(("",), height))])]
    for parts, most in DETAIL:
        written = [
            (label, tuple(line for part in label.parts[:parts] for line in wrap(part, room.width, height, most)))
            for label in labels
        ]
        if sum(_depth(lines, height) for _, lines in written) <= room.height:
            break
    return written


def spread(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """Centres for things of these sizes, in order and apart, with the least squared shift from where they are wanted.

    With the sizes below each taken out, the centres need only not fall: isotonic regression, by pooling neighbours.

    >>> spread([0, 0, 10], [2, 2, 2], -20, 20)
    [-1.0, 1.0, 10.0]
    """
    stacked, total = [], 0.0
    pools: list[tuple[float, int]] = []
    for centre, size in zip(wanted, sizes, strict=True):
        stacked.append(total + size / 2)
        total += size
        pool = (centre - stacked[-1], 1)
        while pools and pools[-1][0] / pools[-1][1] > pool[0] / pool[1]:
            last = pools.pop()
            pool = (pool[0] + last[0], pool[1] + last[1])
        pools.append(pool)
    starts = [max(min(shift / members, high - total), low) for shift, members in pools for _ in range(members)]
    return [start + offset for start, offset in zip(starts, stacked, strict=True)]
