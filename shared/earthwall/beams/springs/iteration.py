"""The equilibrium of a beam on springs that yield, by Newton's method with a line search.

The energy is convex, and has a minimum if the beam is stable as a rigid body, so every descent ends there.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from earthwall.beams.springs.beam import Beam
from earthwall.beams.springs.mesh import Floats, Indices, add_up

MOST_ITERATIONS = 200
MOST_TRIALS = 60  # in one line search
BALANCED = 1e-8  # the force that may be left over, as a share of all the forces on the beam
YIELDED_SLOPE = 1e-5  # kN/m, which a spring at its limit keeps in the matrix so that this can be factorised


class Unsettled(ArithmeticError):
    """The iteration has not ended: the stiffnesses lie too far apart for floating-point numbers."""


class Springs(NamedTuple):
    """Each spring pushes on its node with `start` − `slope`·(the node's movement), held between `least` and `most`."""

    nodes: Indices
    start: Floats
    slope: Floats
    least: Floats
    most: Floats

    def joined(self, more: list[tuple[int, float, float, float, float]]) -> "Springs":
        """These springs and then others, each given by its five values."""
        return Springs._make(map(np.concatenate, zip(self, zip(*more, strict=True), strict=True)))

    def held(self, trial: Floats) -> Floats:
        return np.minimum(np.maximum(trial, self.least), self.most)


def settle(beam: Beam, springs: Springs, loads: Floats) -> Floats:
    """Move the beam until it balances the springs and the loads on its freedoms. Returns the springs' forces."""
    freedoms, trial, yielded_slope = 2 * springs.nodes, springs.start, YIELDED_SLOPE
    forces = springs.held(trial)
    tolerance = BALANCED**2 * (forces.dot(forces) + loads.dot(loads) + beam.bending.dot(beam.bending))
    for _ in range(MOST_ITERATIONS):
        residual = add_up(freedoms, forces, beam.size) + loads - beam.bending
        if residual.dot(residual) <= tolerance:
            return forces
        slopes = np.where(forces == trial, springs.slope, yielded_slope)
        step = beam.solve(add_up(freedoms, slopes, beam.size), residual)
        if step is None:
            yielded_slope *= 100
        else:
            trial, forces = _advance(beam, springs, trial, forces, step, step[freedoms], float(residual.dot(step)))
    raise Unsettled


def _advance(
    beam: Beam, springs: Springs, start: Floats, before: Floats, step: Floats, movement: Floats, descent: float
) -> tuple[Floats, Floats]:
    """Move the beam along a step for as long as its energy falls, which it does at the rate `descent` at first.

    The springs move by `movement`. Returns their new trial forces and forces, which were `start` and `before`.
    """
    if not descent > 0:
        raise Unsettled
    bending, unloading = beam.forces(step), springs.slope * movement
    stiffening, trial, forces = float(bending.dot(step)), start, before

    def descent_at(share: float) -> float:
        nonlocal trial, forces
        trial = start - (unloading if share == 1 else share * unloading)
        forces = springs.held(trial)
        return (descent - share * stiffening + float((forces - before).dot(movement))) / descent

    share = _line_search(descent_at)
    beam.shape += step if share == 1 else share * step
    beam.bending += bending if share == 1 else share * bending
    return trial, forces


def _line_search(descent_at: Callable[[float], float]) -> float:
    """The share of a step to take: all of it, or that at which the descent has fallen from 1 to between 0 and 0.1.

    Without this the iteration can cycle. The search is the Illinois form of false position, and ends on its last trial.
    """
    aim = 0.05
    short, long, share = 0.0, 1.0, 1.0
    at_short, at_long = 1 - aim, descent_at(1.0) - aim
    if at_long >= -aim - 0.001:
        return share
    missed = 0.0
    for _ in range(MOST_TRIALS):
        share = short + (long - short) * at_short / (at_short - at_long)
        before, missed = missed, descent_at(share) - aim
        if abs(missed) <= aim:
            break
        damping = 0.5 if before * missed > 0 else 1.0
        if missed > 0:
            short, at_short, at_long = share, missed, at_long * damping
        else:
            long, at_long, at_short = share, missed, at_short * damping
    return share
