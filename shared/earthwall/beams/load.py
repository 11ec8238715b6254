"""A pressure that is piecewise linear in level, and is therefore integrated exactly."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from operator import neg

from earthwall.beams.polynomial import Polynomial, value

Piece = tuple[float, float, float, float]  # top, bottom, and the pressure at each
NOISE = 1e-9  # a pressure, force or moment this small is rounding
CHORD_ERROR = 1e-4  # how far a chord may stray from a curved pressure, as a share of that pressure's size


class Load:
    """Pieces from the top down. The pressure may jump between them, and is 0 where there is none."""

    __slots__ = ("pieces",)

    def __init__(self, pieces: Sequence[Piece] = ()) -> None:
        self.pieces = pieces

    def above(self, level: float) -> float:
        """The pressure just above a level."""
        index = bisect_left(self.pieces, -level, key=_depth_of_bottom)
        found = index < len(self.pieces) and self.pieces[index][0] > level
        return _within(self.pieces[index], level) if found else 0.0

    def below(self, level: float) -> float:
        """The pressure just below a level."""
        index = bisect_right(self.pieces, -level, key=_depth_of_bottom)
        found = index < len(self.pieces) and self.pieces[index][0] >= level
        return _within(self.pieces[index], level) if found else 0.0

    def between(self, top: float, bottom: float) -> "Load":
        pieces = []
        for piece in self.pieces:
            upper, lower, at_upper, at_lower = piece
            if upper <= bottom or top <= bottom:
                break
            if lower < top:
                if upper > top:
                    upper, at_upper = top, _within(piece, top)
                if lower < bottom:
                    lower, at_lower = bottom, _within(piece, bottom)
                pieces.append((upper, lower, at_upper, at_lower))
        return Load(pieces)

    def positive(self) -> "Load":
        """The load with its negative parts set to 0."""
        return Load([part for piece in self.pieces for part in at_least(piece, 0.0, 0.0)])

    def force(self) -> float:
        return sum([(top - bottom) * (upper + lower) for top, bottom, upper, lower in self.pieces], 0.0) / 2

    def moment(self, pivot: float) -> float:
        """The moment about a level: positive for a load above it."""
        total = 0.0
        for top, bottom, upper, lower in self.pieces:
            high, low = top - pivot, bottom - pivot
            total += (top - bottom) * (upper * (2 * high + low) + lower * (high + 2 * low))
        return total / 6

    def moments_below(self, pivot: float, start: float = 0.0) -> Iterator[tuple[float, float, Polynomial]]:
        """Each piece's top and height, and `start` plus the moment of all load down to a depth x into the piece.

        The moment is about the pivot, and positive for a load below it.
        """
        for top, bottom, upper, lower in self.pieces:
            height, arm = top - bottom, pivot - top
            slope = (lower - upper) / height
            moment = (start, upper * arm, (upper + slope * arm) / 2, slope / 3)
            yield top, height, moment
            start = value(moment, height)

    def reversals(self) -> Iterator[float]:
        """The levels, from the top down, just below which a load without gaps has stopped pushing."""
        pushing = True
        for top, bottom, upper, lower in self.pieces:
            if pushing and (upper < -NOISE or max(upper, lower) <= NOISE):
                yield top
            elif upper > NOISE and lower < -NOISE:
                yield top - (top - bottom) * upper / (upper - lower)
            pushing = lower > NOISE or (upper > NOISE and lower >= -NOISE)

    def ends(self, edges: Sequence[float]) -> list[tuple[float, float]]:
        """The pressure at both ends of each interval of a finer division."""
        found = []
        pieces = iter(self.pieces)
        piece = next(pieces, None)
        for top, bottom in pairwise(edges):
            while piece and piece[1] >= top:
                piece = next(pieces, None)
            if piece and piece[0] > bottom:
                slope = (piece[3] - piece[2]) / (piece[0] - piece[1])
                found.append((piece[2] + slope * (piece[0] - top), piece[2] + slope * (piece[0] - bottom)))
            else:
                found.append((0.0, 0.0))
        return found

    def along(self, levels: Sequence[float]) -> list[float]:
        """The pressure at the points of a diagram: just above each level, but just below the first and a repeat."""
        found = [0.0] * len(levels)
        for top, bottom, upper, lower in self.pieces:
            start, stop = bisect_right(levels, -top, key=neg), bisect_left(levels, -bottom, key=neg)
            if start and levels[max(start - 2, 0)] == top:
                start -= 1
            if 0 < stop < len(levels) and levels[stop] == bottom:
                stop += 1
            slope = (lower - upper) / (top - bottom)
            found[start:stop] = [upper + slope * (top - level) for level in levels[start:stop]]
        return found


def _depth_of_bottom(piece: Piece) -> float:
    return -piece[1]


def _within(piece: Piece, level: float) -> float:
    top, bottom, upper, lower = piece
    return upper + (lower - upper) * (top - level) / (top - bottom)


def at_least(piece: Piece, least_upper: float, least_lower: float) -> list[Piece]:
    """A piece raised to a floor that is linear too: two pieces if they cross."""
    top, bottom, upper, lower = piece
    over_upper, over_lower = upper - least_upper, lower - least_lower
    upper, lower = max(upper, least_upper), max(lower, least_lower)
    if over_upper * over_lower < 0:
        share = over_upper / (over_upper - over_lower)
        level, pressure = top - share * (top - bottom), least_upper + share * (least_lower - least_upper)
        if bottom < level < top:
            return [(top, level, upper, pressure), (level, bottom, pressure, lower)]
    return [(top, bottom, upper, lower)]


def through(*points: tuple[float, float]) -> Load:
    """The load that runs straight between points of (level, pressure), given from the top down."""
    return Load([(top, bottom, upper, lower) for (top, upper), (bottom, lower) in pairwise(points) if top > bottom])


def combine(top: float, bottom: float, *terms: tuple[float, Load], cuts: Iterable[float] = ()) -> Load:
    """The sum of loads, each with its factor, from `top` to `bottom` without gaps and with an edge at each cut."""
    if top <= bottom:
        return Load()
    inner = {edge for _, load in terms for piece in load.pieces for edge in piece[:2]}.union(cuts)
    edges = [top, *sorted([edge for edge in inner if bottom < edge < top], reverse=True), bottom]
    uppers, lowers = [0.0] * (len(edges) - 1), [0.0] * (len(edges) - 1)
    for factor, load in terms:
        if load.pieces:
            for index, (upper, lower) in enumerate(load.ends(edges)):
                uppers[index] += factor * upper
                lowers[index] += factor * lower
    return Load(list(zip(edges, edges[1:], uppers, lowers, strict=False)))


def chords(pressure: Callable[[float], float], edges: Sequence[float], size: float = 0.0) -> list[Piece]:
    """A curved pressure as straight pieces: each interval between the edges is halved until its chord fits.

    `size` is a typical pressure; by default, the largest at the edges.
    """
    values = [pressure(edge) for edge in edges]
    size = size or max(map(abs, values))
    pieces: list[Piece] = []

    def follow(top: float, bottom: float, upper: float, lower: float, halvings: int) -> None:
        level = (top + bottom) / 2
        middle = pressure(level)
        strays = abs(middle - (upper + lower) / 2) > CHORD_ERROR * max(size, abs(middle))
        if strays and halvings and bottom < level < top:
            follow(top, level, upper, middle, halvings - 1)
            follow(level, bottom, middle, lower, halvings - 1)
        elif top > bottom:
            pieces.append((top, bottom, upper, lower))

    for (top, upper), (bottom, lower) in pairwise(zip(edges, values, strict=True)):
        follow(top, bottom, upper, lower, 12)
    return pieces
