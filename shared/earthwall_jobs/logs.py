"""Logs: one JSON object a line on standard error, with whatever a call passes as `extra`."""

import logging
from datetime import UTC, datetime

import msgspec

from earthwall_jobs.settings import Settings

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message", "data"}


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage().encode(errors="replace").decode(),
            **{name: value for name, value in vars(record).items() if name not in _STANDARD},
        }
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info).encode(errors="replace").decode()
        return msgspec.json.encode(entry, enc_hook=str).decode()


def start_logging(settings: Settings) -> None:
    """Libraries log their warnings and errors alone; the setting applies to earthwall's own lines."""
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    level = logging.getLevelNamesMapping()[settings.log_level.upper()]
    logging.basicConfig(handlers=[handler], level=max(level, logging.WARNING), force=True)
    logging.captureWarnings(True)
    for package in ("earthwall_api", "earthwall_cli", "earthwall_jobs", "earthwall_worker"):
        logging.getLogger(package).setLevel(level)
