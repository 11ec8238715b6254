"""The app factory, and the server that runs it."""

import socket

import msgspec
import uvicorn
from litestar import Litestar, Router
from litestar.datastructures import State
from litestar.di import Provide
from litestar.types import ASGIApp

from earthwall_api import batches, jobs, monitoring, openapi, page, reference
from earthwall_api.desk import Desk, Service
from earthwall_api.errors import Call, answer_error
from earthwall_api.housekeeping import housekeeping
from earthwall_jobs.settings import Settings

KEEP_ALIVE_SECONDS = 75  # longer than a client's or a proxy's, so that it is they who close an idle connection
STOP_SECONDS = 5


def create_app(settings: Settings) -> ASGIApp:
    service = Service(settings)
    metrics = monitoring.Metrics(service.ledger)
    guarded = {"jobs": jobs.routes, "batches": batches.routes}
    public = [*reference.routes, *monitoring.routes]

    async def provide_service() -> Service:
        return service

    async def provide_desk(request: Call) -> Desk:
        return Desk(service, request)

    private = Router(
        "/",
        route_handlers=[route for routes in guarded.values() for route in routes],
        dependencies={"desk": Provide(provide_desk)},
        response_headers={"Cache-Control": "no-store"},
    )
    app = Litestar(
        route_handlers=[private, *public, *page.routes, reference.documentation()],
        dependencies={"service": Provide(provide_service)},
        state=State({"metrics": metrics, "openapi": msgspec.json.encode(openapi.document(guarded, public))}),
        lifespan=[lambda _: housekeeping(service)],
        exception_handlers={Exception: answer_error},
        response_headers={"X-Content-Type-Options": "nosniff"},
        request_max_body_size=None,  # the limits are settings, and `uploads` keeps them
        openapi_config=None,
        logging_config=None,
    )
    return metrics.observing(app)


def run(app: ASGIApp, listener: socket.socket) -> None:
    config = uvicorn.Config(
        app,
        lifespan="on",
        ws="none",
        log_config=None,
        access_log=False,
        server_header=False,
        proxy_headers=False,
        timeout_keep_alive=KEEP_ALIVE_SECONDS,
        timeout_graceful_shutdown=STOP_SECONDS,
    )
    uvicorn.Server(config).run([listener])
