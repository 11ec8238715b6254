"""Problem documents (RFC 9457): the one form of every error, in an answer, a failed job or a row of a batch."""

from http import HTTPStatus
from typing import Annotated

import msgspec
from msgspec import Meta

from earthwall.errors import InputError, NotJson
from earthwall_jobs.intake import TooLarge


class Unavailable(Exception):
    """The queue server or the file store cannot do its part just now. The text is fit for a caller to read."""


class Fault(msgspec.Struct, frozen=True):
    """One thing that is wrong with a request."""

    pointer: Annotated[str, Meta(description="JSON Pointer to the field; empty for the request as a whole.")]
    detail: Annotated[str, Meta(description="What is wrong with it, and what would do.")]


class Problem(msgspec.Struct, frozen=True, omit_defaults=True):
    """An error, as RFC 9457 describes it."""

    type: Annotated[str, Meta(description="Always `about:blank`: the status tells the kind of error.")]
    title: Annotated[str, Meta(description="The name of the status.")]
    status: Annotated[int, Meta(description="The HTTP status.")]
    detail: Annotated[str, Meta(description="What went wrong.")]
    errors: Annotated[tuple[Fault, ...], Meta(description="The fields at fault, if the input was refused.")] = ()

    def as_input_error(self) -> InputError:
        fault = self.errors[0] if self.errors else Fault("", self.detail)
        return InputError(fault.pointer, fault.detail)


def problem(status: int, detail: str, *errors: Fault) -> Problem:
    return Problem("about:blank", HTTPStatus(status).phrase, status, detail, errors)


def refusal(error: InputError) -> Problem:
    status = 400 if isinstance(error, NotJson) else 413 if isinstance(error, TooLarge) else 422
    return problem(status, _printable(str(error)), Fault(_printable(error.pointer), _printable(error.detail)))


def _printable(text: str) -> str:
    """A refusal may quote a broken file, and half of a surrogate pair cannot be written as JSON."""
    return text.encode(errors="replace").decode()
