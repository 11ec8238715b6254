"""Piecewise-linear loads, and the beams that carry them. Levels are positive upward, loads toward the front."""
