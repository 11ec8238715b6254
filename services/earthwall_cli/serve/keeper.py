"""Runs one part of the service, and takes it down with everything it started when the supervisor is gone.

The supervisor runs this file as the leader of a new process group, and holds the other end of its standard input.
However the supervisor ends, kill -9 included, that pipe closes.
"""

import os
import signal
import subprocess
import sys
import threading


def _kill_group() -> None:
    os.killpg(0, signal.SIGKILL)


def _watch_supervisor() -> None:
    os.read(0, 1)
    _kill_group()


def main() -> None:
    try:
        part = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL, close_fds=False)
        signal.signal(signal.SIGTERM, lambda *_: part.terminate())
        threading.Thread(target=_watch_supervisor, daemon=True).start()
        part.wait()
    except OSError as error:
        print(f"earthwall: cannot start {sys.argv[1]}: {error.strerror}", file=sys.stderr, flush=True)
    finally:
        _kill_group()


if __name__ == "__main__":
    main()
