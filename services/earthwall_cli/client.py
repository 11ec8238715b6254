"""The HTTP side of `earthwall submit`. It sits out a full queue or a restart of the service."""

import re
import time
import uuid
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, closing
from pathlib import Path
from typing import IO, Any, Literal, Self, TypeVar

import httpx
import msgspec
from msgspec import Struct

from earthwall_cli.statuses import Failure, Refusal, complain, open_input

T = TypeVar("T")
Route = Literal["jobs", "batches"]

PATIENCE_SECONDS = 120  # how long the service may be away or full
TIMEOUT = httpx.Timeout(600, connect=10)  # a large batch is read to its end before it is answered
LOOPBACK = re.compile(r"localhost|127(\.\d+){3}|::1")


class NotFound(Failure):
    """The service has no such job, batch or file."""


class Problem(Struct, frozen=True):
    status: int
    detail: str

    def as_failure(self) -> Failure:
        if self.status == 401:
            return Failure(f"{self.detail} Give a key in EARTHWALL_API_KEY, or with --api-key.")
        kinds: dict[int, type[Failure]] = {400: Refusal, 404: NotFound, 413: Refusal, 422: Refusal}
        return kinds.get(self.status, Failure)(self.detail)


class State(Struct, frozen=True):
    """A job or a batch as the service last described it."""

    id: str
    status: str
    formats: list[str]
    error: Problem | None = None
    total: int = 1
    done: int = 0
    passed: int = 0
    review: int = 0
    failed: int = 0
    refused: int = 0

    @property
    def ended(self) -> bool:
        return self.status not in ("accepted", "running")


class Client:
    def __init__(self, url: str, api_key: str | None = None) -> None:
        try:
            address = httpx.URL(url if "://" in url else f"http://{url}")
        except httpx.InvalidURL:
            address = httpx.URL()
        if address.scheme not in ("http", "https") or not address.host:
            raise Refusal(f"{url!r} is not the URL of a service, such as http://127.0.0.1:8000")
        if api_key and not api_key.strip().isprintable():
            raise Refusal("the API key holds a line end or a control code")
        self.url = str(address.copy_with(username=None, password=None)).rstrip("/")
        self._answered = False
        self._http = httpx.Client(
            base_url=address,
            headers={b"Authorization": f"Bearer {api_key.strip()}".encode()} if api_key else {},
            timeout=TIMEOUT,
            trust_env=not LOOPBACK.fullmatch(address.host),  # a proxy would take loopback for its own
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._http.close()

    def post(
        self, route: Route, options: Mapping[str, str], body: bytes | Path | Mapping[str, Path], media_type: str = ""
    ) -> State:
        """Submit a document, a file or the parts of a form. However often it must be sent, it is worked once."""
        headers = {"Idempotency-Key": str(uuid.uuid4())} | ({"Content-Type": media_type} if media_type else {})
        with ExitStack() as files:

            def opened(path: Path) -> IO[bytes]:
                return files.enter_context(open_input(path))

            def request() -> httpx.Request:
                content: dict[str, Any] = (
                    {"files": {name: (path.name, opened(path)) for name, path in body.items()}}
                    if isinstance(body, Mapping)
                    else {"content": opened(body) if isinstance(body, Path) else body}
                )
                return self._http.build_request("POST", f"v1/{route}", params=options, headers=headers, **content)

            return self._call(request, self._state)

    def get(self, path: str, read: Callable[[httpx.Response], T], *, wait: int = 0) -> T:
        """What `read` makes of a streamed answer. It is called afresh if the stream breaks."""
        headers = {"Prefer": f"wait={wait}"} if wait else {}
        return self._call(lambda: self._http.build_request("GET", f"v1/{path}", headers=headers), read)

    def state(self, route: Route, id: str, *, wait: int = 0) -> State:
        return self.get(f"{route}/{id}", self._state, wait=wait)

    def watch(self, route: Route, state: State) -> Iterator[State]:
        """Its state about once a second, from this one until it has ended."""
        yield state
        while not state.ended:
            state = self.state(route, state.id, wait=1)
            yield state

    def download(self, path: str, target: Path) -> None:
        """Save a file, which gets its name only once it is whole."""
        partial = target.with_name(f"{target.name}.part")

        def save(response: httpx.Response) -> None:
            target.parent.mkdir(parents=True, exist_ok=True)
            with partial.open("wb") as file:
                file.writelines(response.iter_bytes())
            partial.replace(target)

        self.get(path, save)

    def _call(self, request: Callable[[], httpx.Request], read: Callable[[httpx.Response], T]) -> T:
        deadline = None
        while True:
            try:
                with closing(self._http.send(request(), stream=True)) as response:
                    self._answered = True
                    if response.is_success:
                        return read(response)
                    failure = self._failure(response)
                if response.status_code not in (429, 502, 503, 504):
                    raise failure
                pause = int(asked) if (asked := response.headers.get("Retry-After", "")).isdecimal() else 1
            except httpx.TransportError as error:
                failure, pause = Failure(f"no answer from {self.url}: {str(error) or type(error).__name__}."), 1
                if not self._answered:
                    raise Failure(f"{failure} Start a service with `earthwall serve`, or give --url.") from None
            if deadline is None:
                deadline = time.monotonic() + PATIENCE_SECONDS
                complain(f"{failure} Trying again for up to {PATIENCE_SECONDS} s.")
            if time.monotonic() + pause > deadline:
                raise failure
            time.sleep(pause)

    def _state(self, response: httpx.Response) -> State:
        try:
            return msgspec.json.decode(response.read(), type=State)
        except msgspec.DecodeError:
            raise self._stranger(response) from None

    def _failure(self, response: httpx.Response) -> Failure:
        try:
            return msgspec.json.decode(response.read(), type=Problem).as_failure()
        except msgspec.DecodeError:
            return self._stranger(response)

    def _stranger(self, response: httpx.Response) -> Failure:
        answer = f"{response.status_code} {response.reason_phrase}"
        return Failure(f"{self.url} answered {answer}, and not as an earthwall service does.")
