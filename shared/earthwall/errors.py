"""Refusals: what the core raises when it cannot calculate a request."""

import re


class InputError(ValueError):
    """A request that is malformed or cannot be calculated.

    `pointer` is the JSON pointer (RFC 6901) of the field at fault and `detail` says what would do instead.
    """

    def __init__(self, pointer: str, detail: str) -> None:
        super().__init__(pointer, detail)
        self.pointer = pointer
        self.detail = detail

    def __str__(self) -> str:
        return f"{field_name(self.pointer)}: {self.detail}" if self.pointer else self.detail


class NotJson(InputError):
    """The text is not JSON at all."""


def require(condition: object, pointer: str, detail: str) -> None:
    """Refuse the request unless the condition holds."""
    if not condition:
        raise InputError(pointer, detail)


def field_name(pointer: str) -> str:
    """A JSON pointer as people write it: `ground.layers[1].bottom`."""
    return re.sub(r"/(\d+)(?=/|$)", r"[\1]", pointer).lstrip("/").replace("/", ".")
