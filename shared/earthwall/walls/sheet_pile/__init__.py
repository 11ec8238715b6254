"""Cantilever and anchored sheet piles, each by a Japanese and a textbook method."""

from earthwall.walls.sheet_pile.design import calculate_anchored, calculate_cantilever
from earthwall.walls.sheet_pile.request import complete_anchored, complete_cantilever

__all__ = ["calculate_anchored", "calculate_cantilever", "complete_anchored", "complete_cantilever"]
