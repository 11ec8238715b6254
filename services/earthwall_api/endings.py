"""Wakes the calls that wait for a job or batch to end, whichever worker ends it."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import redis.asyncio

from earthwall_jobs import queue
from earthwall_jobs.ledger import ENDED_CHANNEL
from earthwall_jobs.settings import Settings


class Endings:
    """An announcement is lost while the connection is down, so whoever waits must also look now and then."""

    def __init__(self, settings: Settings) -> None:
        self._url = queue.server_url(settings)
        self._waiting: dict[str, set[asyncio.Event]] = {}

    async def listen(self) -> None:
        while True:
            with suppress(redis.RedisError, OSError):
                await self._relay()
            await asyncio.sleep(1)

    async def _relay(self) -> None:
        server = redis.asyncio.Redis.from_url(self._url, decode_responses=True)
        async with server, server.pubsub(ignore_subscribe_messages=True) as channel:
            await channel.subscribe(ENDED_CHANNEL)
            while True:
                if message := await channel.get_message(timeout=60):
                    for event in self._waiting.get(message["data"], ()):
                        event.set()

    @contextmanager
    def watch(self, id: str) -> Iterator[asyncio.Event]:
        event = asyncio.Event()
        events = self._waiting.setdefault(id, set())
        events.add(event)
        try:
            yield event
        finally:
            events.remove(event)
            if not events:
                del self._waiting[id]
