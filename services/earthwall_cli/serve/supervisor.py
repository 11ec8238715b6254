"""`earthwall serve`: starts the queue server, the workers and the API, restarts any that dies, and stops them all."""

import logging
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from urllib.parse import quote

import httpx

from earthwall_cli.serve import folder, keeper
from earthwall_cli.serve.listener import listen, url_of
from earthwall_jobs.settings import BadSetting, Settings

log = logging.getLogger(__name__)

EARTHWALL = [sys.executable, "-P", "-m", "earthwall_cli"]
TICK_SECONDS = 0.05
START_SECONDS = 120
STOP_SECONDS = 10
LONGEST_PAUSE_SECONDS = 10


class Part:
    """One process of the service with its descendants, under a keeper that outlives neither it nor us."""

    def __init__(self, name: str, command: Sequence[str], env: Mapping[str, str], fds: Sequence[int]) -> None:
        self.name = name
        self._spawn = partial(
            subprocess.Popen[bytes],
            [sys.executable, "-I", "-S", keeper.__file__, *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,  # logs go to standard error, and ours is for the URL alone
            env=env,
            pass_fds=fds,
            start_new_session=True,
        )
        self._pause = 0.0
        self._start()

    def _start(self) -> None:
        self._process = self._spawn()
        self._started = time.monotonic()
        self._restart_at: float | None = None

    def alive(self) -> bool:
        return self._process.poll() is None

    def revive(self) -> None:
        """Start the part again if it has died: at once, or after a growing pause if it keeps dying young."""
        now = time.monotonic()
        if self._restart_at is None and not self.alive():
            self._kill()
            young = now - self._started < LONGEST_PAUSE_SECONDS
            self._pause = min(2 * self._pause + 0.1, LONGEST_PAUSE_SECONDS) if young else 0
            self._restart_at = now + self._pause
            log.warning(f"the {self.name} died and will be restarted")
        if self._restart_at is not None and now >= self._restart_at:
            self._start()

    def ask_to_stop(self) -> None:
        self._process.terminate()

    def stop(self) -> None:
        if self._restart_at is None:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(STOP_SECONDS)
            self._kill()

    def _kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()


class _Stopped(Exception):
    """A signal asked the service to stop."""


class Supervisor:
    def __init__(self) -> None:
        self.parts: list[Part] = []
        self._stopping = False
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # respect nohup
                signal.signal(number, self._on_signal)

    def _on_signal(self, *_: object) -> None:
        self._stopping = True

    def _tick(self) -> None:
        time.sleep(TICK_SECONDS)
        if self._stopping:
            raise _Stopped

    def wait_until(self, ready: Callable[[], bool], otherwise: str) -> None:
        deadline = time.monotonic() + START_SECONDS
        while not ready():
            self._tick()
            for part in self.parts:
                if not part.alive():
                    raise BadSetting(f"the {part.name} stopped as it was starting; its log has the cause.")
            if time.monotonic() > deadline:
                raise BadSetting(otherwise)

    def watch(self) -> None:
        while True:
            self._tick()
            for part in self.parts:
                part.revive()


def serve(settings: Settings, host: str, port: int, data: Path, workers: int) -> int:
    data = data.resolve()
    supervisor = Supervisor()
    with suppress(_Stopped), ExitStack() as stack:
        lock = stack.enter_context(folder.locked(data))
        listener = stack.enter_context(listen(settings, host, port))  # ours, so that the port stays if the API dies
        env = os.environ | {"EARTHWALL_STORE_URL": settings.store_url or (data / "files").as_uri()}

        def start(name: str, command: Sequence[str], *fds: int) -> Part:
            part = Part(name, command, env, [lock, *fds])
            supervisor.parts.append(part)
            stack.callback(part.stop)
            return part

        if not settings.redis_url:
            path = stack.enter_context(folder.socket_path(data))
            env["EARTHWALL_REDIS_URL"] = f"unix://{quote(str(path))}"
            stack.callback(start("queue server", folder.valkey_command(data / "queue", path)).ask_to_stop)
            supervisor.wait_until(lambda: _answers(path), f"the queue server did not start; see {data / 'queue'}.")

        heartbeat = data / "run/worker.heartbeat"
        heartbeat.unlink(missing_ok=True)
        worker = start("worker", [*EARTHWALL, "worker", f"--workers={workers}", f"--heartbeat={heartbeat}"])
        api = start("API", [*EARTHWALL, "api", f"--socket-fd={listener.fileno()}"], listener.fileno())
        stack.callback(worker.ask_to_stop)
        stack.callback(api.ask_to_stop)

        url = url_of(listener)
        with httpx.Client(base_url=url, trust_env=False, timeout=1) as client:
            supervisor.wait_until(
                lambda: heartbeat.exists() and _ready(client), "the queue server or the file store cannot be reached."
            )
        print(f"earthwall is ready at {url}", flush=True)
        supervisor.watch()
    return 0


def _answers(path: Path) -> bool:
    with suppress(OSError), socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(1)
        connection.connect(str(path))
        connection.sendall(b"PING\r\n")
        return connection.recv(16).startswith(b"+PONG")
    return False


def _ready(client: httpx.Client) -> bool:
    try:
        return client.get("/readyz").is_success
    except httpx.TransportError:
        return False
