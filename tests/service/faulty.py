"""The `earthwall` command with faults that a test calls up by a design's name. Everything else is real.

Each design that starts adds its name and process id to the file `starts` in the working folder.
"""

import json
import os
import signal
import sys
import time
from pathlib import Path

import earthwall
from earthwall_cli import main

design = earthwall.design


def die(*_):
    os.kill(os.getpid(), signal.SIGKILL)


def faulty_design(request):
    if not isinstance(request, bytes):  # the worker is warming up
        return design(request)
    name = json.loads(request).get("name", "")
    with Path("starts").open("a") as starts:
        print(json.dumps([name, os.getpid()]), file=starts)
    match name.split():
        case ["fatal"]:
            die()
        case ["broken"]:
            raise ZeroDivisionError("a planted fault")
        case ["stuck"]:  # as in a library's C code, where Python runs no signal handler
            signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            time.sleep(3600)
        case ["slow", *_]:
            time.sleep(0.02)
        case ["held", gate, *_]:
            while not Path(gate).exists():
                time.sleep(0.02)
    return design(request)


if __name__ == "__main__":
    earthwall.design = faulty_design
    if os.environ.get("DIE_BEFORE_PUBLISHING"):
        from earthwall_jobs.queue import Publisher

        Publisher.send = lambda _, messages: messages and die()
    sys.exit(main())
