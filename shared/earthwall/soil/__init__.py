"""The ground: its strata, pressures, stiffness and stability."""
