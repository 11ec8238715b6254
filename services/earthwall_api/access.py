"""Who is calling. Records are filed under a digest of the caller's key, so the key itself is stored nowhere."""

import hashlib
import hmac
import ipaddress
import re
from contextlib import suppress

from earthwall_api.errors import Call, Refused
from earthwall_jobs.settings import Settings

ANYONE = "anyone"  # the owner of everything in a service with no keys


class Gate:
    def __init__(self, settings: Settings) -> None:
        self._owners = [_digest(key.encode()) for key in settings.keys]
        self._open = settings.open

    def owner(self, request: Call) -> str:
        """The name under which the caller's jobs are filed. Raises `Refused`."""
        if not self._owners:
            if not (self._open or _names_this_machine(request.headers.get("host", "localhost"))):
                raise Refused(
                    403,
                    "With no API keys this service answers only at localhost or a loopback address. "
                    "To reach it by another name, start it with EARTHWALL_API_KEYS or --open.",
                )
            return ANYONE
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        key = (token if scheme.lower() == "bearer" else request.headers.get("x-api-key", "")).strip()
        if not key:
            raise Refused(401, "This service needs an API key, as `Authorization: Bearer KEY` or `X-API-Key: KEY`.")
        given = _digest(key.encode("latin-1"))
        if not sum(hmac.compare_digest(given, owner) for owner in self._owners):  # every one, to take constant time
            raise Refused(401, "The API key is not one of this service's.")
        return given


def _digest(key: bytes) -> str:
    return hashlib.sha256(b"earthwall key:" + key).hexdigest()[:32]


def _names_this_machine(host: str) -> bool:
    """A web page whose own name resolves to 127.0.0.1 could otherwise read every job."""
    name = re.sub(r":\d*$", "", host).strip("[]").lower()
    with suppress(ValueError):
        address = ipaddress.ip_address(name)
        return address.is_loopback or address.is_unspecified
    return name == "localhost" or name.endswith(".localhost")
