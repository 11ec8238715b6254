"""The commands that run the service: `serve` for everything on one machine, `api` and `worker` for one part each."""

from earthwall_cli.serve.commands import register
from earthwall_cli.serve.running import RunningService, running_service

__all__ = ["RunningService", "register", "running_service"]
