"""kombu's Redis transport, connected as the store is, and showing whether it takes messages."""

import math
import threading
import time
from contextlib import suppress
from queue import Empty
from typing import Any

import kombu.transport.redis
from redis import OutOfMemoryError

from loadbook_runtime.connections import pool_options

# Redis answers a poll within a second, with a message or without.
LONGEST_SILENCE = 5
# A first poll is brief, so that a worker is ready at once.
FIRST_POLL = 0.01
# The stubs leave out the methods that are overridden here.
kombu_redis: Any = kombu.transport.redis


class Pulse:
    """When Redis last answered this process's poll, or the worker last had its hands too full to poll."""

    def __init__(self) -> None:
        self._at, self._begun = -math.inf, threading.Event()

    def beat(self) -> None:
        self._at = time.monotonic()
        self._begun.set()

    @property
    def is_recent(self) -> bool:
        return time.monotonic() - self._at < LONGEST_SILENCE

    def wait(self, seconds: float) -> bool:
        """Whether it is recent, allowing `seconds` for the very first beat."""
        return self._begun.wait(seconds) and self.is_recent


consuming = Pulse()


class Channel(kombu_redis.Channel):  # type: ignore[misc]
    def _connparams(self, asynchronous: bool = False) -> dict[str, Any]:
        given = self.connection.client.transport_options
        options = pool_options(given["redis_url"], given["timeout"])
        # kombu derives a class from this one, to learn when its polling connection closes.
        self.connection_class = options["connection_class"]
        return {**options, "connection_class": super()._connparams(asynchronous)["connection_class"]}

    def _queue_bind(self, *arguments: Any) -> None:
        """A worker must start on a full Redis too. Tasks go straight to their queue, and need no binding."""
        with suppress(OutOfMemoryError):
            super()._queue_bind(*arguments)

    def _size(self, queue: str) -> int:
        """kombu counts in a transaction, which a full Redis 7.0 refuses."""
        with self.conn_or_acquire() as client:
            return sum(client.llen(self._q_for_pri(queue, priority)) for priority in self.priority_steps)

    def _brpop_start(self, timeout: float | None = None) -> None:
        super()._brpop_start(timeout if consuming.is_recent else FIRST_POLL)

    def _brpop_read(self, **options: Any) -> Any:
        try:
            delivered = super()._brpop_read(**options)
        except Empty:
            consuming.beat()
            raise
        consuming.beat()
        return delivered


class Transport(kombu_redis.Transport):  # type: ignore[misc]
    Channel = Channel

    def register_with_event_loop(self, connection: Any, loop: Any) -> None:
        def beat_while_busy() -> None:
            polling = [channel for channel in self.channels if channel.active_queues]
            if polling and not any(channel.qos.can_consume() for channel in polling):
                consuming.beat()

        super().register_with_event_loop(connection, loop)
        loop.call_repeatedly(1, beat_while_busy)
