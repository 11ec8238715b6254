"""The command's exit statuses, and the errors that end it with one."""

import io
import os
import re
import signal
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import IO

# From best to worst. `error` is whatever kept the command from learning the verdict.
STATUSES = {"pass": 0, "review": 3, "fail": 1, "refused": 2, "error": 4}
INTERRUPTED = 128 + signal.SIGINT
BROKEN_PIPE = 128 + 13

# Control codes, line separators, the marks that reorder a line, and lone surrogates.
_NOT_TEXT = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class Failure(Exception):
    """The command cannot finish. The text says why."""

    outcome = "error"


class Refusal(Failure):
    """The input is at fault."""

    outcome = "refused"


def worst(outcomes: Iterable[str]) -> str:
    return max(outcomes, key=list(STATUSES).index)


def printable(text: str) -> str:
    """Text that cannot steer a terminal: whatever might is spelt out, as in `\\x1b`."""
    return _NOT_TEXT.sub(lambda found: ascii(found[0])[1:-1], text)


def complain(text: str) -> None:
    print(f"earthwall: {printable(text)}", file=sys.stderr)


def open_input(path: Path) -> IO[bytes]:
    try:
        return path.open("rb")
    except OSError as error:
        raise Refusal(f"cannot read {path}: {error.strerror}") from None


def status_of(command: Callable[[], int]) -> int:
    """Run a command. Left to itself, Python would end any error with a traceback and status 1, which means `fail`."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name may lie outside the console's code page
    try:
        status = command()
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails in turn
        return BROKEN_PIPE
    except Failure as failure:
        complain(str(failure))
        return STATUSES[failure.outcome]
    except OSError as error:
        complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except Exception as error:
        if sys.flags.dev_mode:
            sys.excepthook(type(error), error, error.__traceback__)
        complain(f"a fault in earthwall itself, {error!r}. PYTHONDEVMODE=1 shows where it arose.")
    return STATUSES["error"]
