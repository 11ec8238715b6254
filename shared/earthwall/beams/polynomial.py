"""Polynomials in the depth x below the top of a piece of load, as coefficients from the constant up."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest
from math import copysign, sqrt

Polynomial = Sequence[float]


def value(polynomial: Polynomial, x: float) -> float:
    total = 0.0
    for coefficient in reversed(polynomial):
        total = total * x + coefficient
    return total


def derivative(polynomial: Polynomial) -> list[float]:
    return [power * polynomial[power] for power in range(1, len(polynomial))]


def plus(first: Polynomial, second: Polynomial) -> list[float]:
    return [a + b for a, b in zip_longest(first, second, fillvalue=0.0)]


def times(first: Polynomial, second: Polynomial, factor: float = 1.0) -> list[float]:
    product = [0.0] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second, i):
            product[j] += factor * a * b
    return product


def roots(polynomial: Polynomial, end: float) -> list[float]:
    """Where it changes sign between 0 and `end`, in order."""
    if len(polynomial) <= 3:
        return _quadratic_roots(end, *polynomial)
    swing = 0.0
    for coefficient in polynomial[:0:-1]:
        swing = (swing + abs(coefficient)) * end
    if swing <= abs(polynomial[0]):
        return []
    found, low, at_low = [], 0.0, polynomial[0]
    for high in (*roots(derivative(polynomial), end), end):
        at_high = value(polynomial, high)
        if at_low * at_high < 0:
            found.append(_root(polynomial[::-1], low, high, at_low))
        low, at_low = high, at_high
    return found


def _quadratic_roots(end: float, c: float, b: float, a: float = 0.0) -> list[float]:
    discriminant = b * b - 4 * a * c
    if discriminant <= 0:
        return []
    q = -(b + copysign(sqrt(discriminant), b)) / 2  # this form loses no digits when a is nearly 0
    near, far = c / q, q / a if a else end
    found = [near] if 0 < near < end else []
    return [*found, far] if 0 < far < end else found


def _root(highest_first: Polynomial, low: float, high: float, at_low: float) -> float:
    """Newton's method, kept inside a bracket in which the polynomial is monotonic."""
    x = (low + high) / 2
    for _ in range(100):
        y = gradient = 0.0
        for coefficient in highest_first:
            gradient, y = gradient * x + y, y * x + coefficient
        low, high = (x, high) if y * at_low > 0 else (low, x)
        step = y / gradient if gradient else high - low
        if abs(step) <= 1e-9 * x:  # the error that is left is about the square of this
            return x - step
        x = x - step if low < x - step < high else (low + high) / 2
    return x


def not_positive(polynomial: Polynomial, end: float) -> Iterator[tuple[float, float]]:
    """The stretches between 0 and `end` in which it is at most 0, in order."""
    for start, stop in pairwise((0.0, *roots(polynomial, end), end)):
        if value(polynomial, (start + stop) / 2) <= 0:
            yield start, stop


def shifted(polynomial: Polynomial, origin: float) -> list[float]:
    """The same curve with x counted from another origin."""
    moved = list(polynomial)
    for done in range(len(moved) - 1):
        for power in range(len(moved) - 2, done - 1, -1):
            moved[power] += origin * moved[power + 1]
    return moved
