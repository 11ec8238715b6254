"""The API's listening socket."""

import ipaddress
import socket

from earthwall_jobs.settings import BadSetting, Settings


def listen(settings: Settings, host: str, port: int) -> socket.socket:
    """Bind an address. One that other machines can reach needs API keys, or leave to do without."""
    try:
        found = socket.getaddrinfo(host or "0.0.0.0", port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        if not (ipaddress.ip_address(address[0]).is_loopback or settings.keys or settings.open):
            raise BadSetting(
                f"{address[0]} can be reached from other machines, and there are no API keys. "
                "Set EARTHWALL_API_KEYS, or pass --open (EARTHWALL_OPEN=true) to let anyone in."
            )
        return socket.create_server(address, family=family, backlog=2048)
    except OSError as error:
        raise BadSetting(f"cannot listen on {host}, port {port}: {error.strerror}. Try another --port.") from None


def url_of(listener: socket.socket) -> str:
    """The address at which this machine reaches the socket."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
