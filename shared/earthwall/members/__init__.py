"""Steel and concrete members: their checks, and the catalogue of sections."""
