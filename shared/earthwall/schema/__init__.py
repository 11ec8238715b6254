"""Requests, results and their units: one definition for each field."""
