"""The arguments of `serve`, `api` and `worker`. Each imports what it needs only when it runs."""

from __future__ import annotations

import argparse
import logging
import os
import socket
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from earthwall_jobs.settings import Settings

log = logging.getLogger(__name__)

MOST_DEFAULT_WORKERS = 8
THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def register(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    def command(name: str, run: Callable[[argparse.Namespace, Settings], int], summary: str) -> argparse.ArgumentParser:
        parser = subparsers.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog="Other settings are EARTHWALL_* environment variables: see docs/operations.md.",
        )
        parser.set_defaults(run=partial(_configured, run))
        return parser

    serve = command("serve", _serve, "run the queue server, the workers and the API together")
    api = command("api", _api, "run the API alone, against an outside queue server and file store")
    worker = command("worker", _worker, "run workers alone, against an outside queue server and file store")
    for parser in (serve, api):
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
        parser.add_argument(
            "--port", type=_whole(0, 65535), default=8000, help="0 picks a free one (default: %(default)s)"
        )
        parser.add_argument("--open", action="store_true", help="allow an address other than loopback without API keys")
    api.add_argument("--socket-fd", type=int, help=argparse.SUPPRESS)
    serve.add_argument(
        "--data",
        type=Path,
        default=Path("earthwall-data"),
        metavar="DIR",
        help="where jobs and their files are kept (default: %(default)s)",
    )
    for parser in (serve, worker):
        parser.add_argument(
            "--workers",
            type=_whole(1, 1024),
            default=min(_cores(), MOST_DEFAULT_WORKERS),
            metavar="N",
            help=f"designs worked at once (default: one for each core, up to {MOST_DEFAULT_WORKERS})",
        )
    worker.add_argument(
        "--heartbeat", type=Path, metavar="FILE", help="touch this file every 5 s while connected, for health checks"
    )


def _whole(least: int, most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most}")
        return int(text)

    return parse


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _configured(run: Callable[[argparse.Namespace, Settings], int], args: argparse.Namespace) -> int:
    for name in THREAD_VARIABLES:  # before numpy loads: the processes already fill the cores
        os.environ.setdefault(name, "1")
    if getattr(args, "open", False):
        os.environ["EARTHWALL_OPEN"] = "true"

    from earthwall_jobs.logs import start_logging
    from earthwall_jobs.settings import BadSetting, misspelt, read_settings

    try:
        settings = read_settings()
        start_logging(settings)
        for given, meant in misspelt().items():
            log.warning(f"{given} is no setting and is ignored. Did you mean {meant}?")
        return run(args, settings)
    except BadSetting as error:
        print(f"earthwall: {error}", file=sys.stderr)
        return 2


def _serve(args: argparse.Namespace, settings: Settings) -> int:
    if sys.platform == "win32":
        from earthwall_jobs.settings import BadSetting

        raise BadSetting("`serve` needs Linux or macOS. On Windows, run it in WSL or use compose.yaml.")
    from earthwall_cli.serve.supervisor import serve

    return serve(settings, args.host, args.port, args.data, args.workers)


def _api(args: argparse.Namespace, settings: Settings) -> int:
    from earthwall_api.app import create_app, run
    from earthwall_cli.serve.listener import listen, url_of

    app = create_app(settings)
    if args.socket_fd is None:
        listener = listen(settings, args.host, args.port)
        print(f"The earthwall API is listening on {url_of(listener)}", flush=True)
    else:
        listener = socket.socket(fileno=args.socket_fd)
    run(app, listener)
    return 0


def _worker(args: argparse.Namespace, _: Settings) -> int:
    from earthwall_worker.app import run

    return run(args.workers, args.heartbeat)
