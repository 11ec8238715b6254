"""The one place where an exception becomes an answer."""

import logging
from typing import Any

from litestar import Request, Response
from litestar.exceptions import HTTPException

from earthwall.errors import InputError
from earthwall_jobs.ledger import QueueFull
from earthwall_jobs.problems import Fault, Problem, Unavailable, problem, refusal

log = logging.getLogger(__name__)

Call = Request[Any, Any, Any]

PROBLEM_JSON = "application/problem+json"
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "5"}, 503: {"Retry-After": "2"}}
_ROUTING = {404: "There is no such route; /docs lists them.", 405: "This route does not take that method."}


class Refused(Exception):
    """The call gets a problem document with this status."""

    def __init__(self, status: int, detail: str, *errors: Fault) -> None:
        super().__init__(detail)
        self.problem = problem(status, detail, *errors)


def answer_error(request: Call, error: Exception) -> Response[Problem]:
    document = _problem_of(error)
    if document.status == 500:
        log.error("the API raised an error", exc_info=error, extra={"path": request.scope["path"]})
    own = error.headers if isinstance(error, HTTPException) else None
    headers = own or _HEADERS.get(document.status)
    return Response(document, status_code=document.status, media_type=PROBLEM_JSON, headers=headers)


def _problem_of(error: Exception) -> Problem:
    match error:
        case Refused():
            return error.problem
        case InputError():
            return refusal(error)
        case QueueFull():
            return problem(429, "So much work is waiting that no more is taken just now. Send it again later.")
        case Unavailable():
            return problem(503, str(error))
        case HTTPException(status_code=status) if status < 500:
            return problem(status, _ROUTING.get(status, error.detail))
    return problem(500, "The API met a fault in earthwall itself. Its log has the cause.")
