"""The HTTP API. It keeps nothing itself, so any replica answers any request."""
