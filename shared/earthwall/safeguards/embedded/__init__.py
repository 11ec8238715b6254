"""The second opinion on an embedded wall: equilibrium, springs, the floor of the pit and a slip circle."""

from earthwall.safeguards.embedded.opinion import second_opinion

__all__ = ["second_opinion"]
