"""What every API does in the background. The ledger's steps are atomic, so any number may do it at once."""

import asyncio
import logging
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import partial

from earthwall_api.desk import Service
from earthwall_jobs.problems import Unavailable

log = logging.getLogger(__name__)

ROUND_SECONDS = 1.0


@asynccontextmanager
async def housekeeping(service: Service) -> AsyncIterator[None]:
    chores = [_repeat(service.ledger.recover), _repeat(partial(_expire, service)), service.endings.listen()]
    tasks = [asyncio.create_task(chore) for chore in chores]
    try:
        yield
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.wait(tasks, timeout=1)


async def _repeat(chore: Callable[[], bool | None]) -> None:
    """A chore that returns True has more to do at once."""
    while True:
        try:
            if await asyncio.to_thread(chore):
                continue
        except Unavailable:
            pass  # logged where it arose
        except Exception:
            log.exception("housekeeping raised an error")
        await asyncio.sleep(ROUND_SECONDS)


def _expire(service: Service) -> bool:
    ids = service.ledger.expire()
    for id in ids:
        service.store.remove(id)
    service.ledger.cross_off(ids)
    return bool(ids)
