"""The `earthwall` command and the one-machine supervisor."""

from earthwall_cli.command import main

__all__ = ["main"]
