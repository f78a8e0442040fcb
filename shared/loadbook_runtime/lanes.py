"""Keeps a batch from holding up single reports and documents.

A worker takes a batch's chunks on a channel of their own, and one fewer than it has processes. So one process is always
there for urgent work. The chunks also run at a low priority, so that it gets a core.
"""

import os
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from functools import cache
from typing import Any, TypeVar

from celery.bootsteps import ConsumerStep
from kombu import Consumer, Queue

from loadbook_runtime.queues import URGENT, lists_of

T = TypeVar("T")

SPARE_PROCESSES = 1
NICENESS = 10


def bulk_lane(service: str, chunks_at_once: int) -> type[ConsumerStep]:
    class BulkLane(ConsumerStep):
        requires = ("celery.worker.consumer.tasks:Tasks",)

        def start(self, consumer: Any) -> None:
            channel = consumer.connection.channel()
            # Each channel polls one list. kombu would cut the priority off this one's name, if it knew the separator.
            consumer.task_consumer.channel.priority_steps = channel.priority_steps = [URGENT]
            channel.sep = "\0"
            own = Consumer(
                channel,
                [Queue(lists_of(service).bulk)],
                on_message=consumer.create_task_handler(),
                on_decode_error=consumer.on_decode_error,
                accept=["json"],
                prefetch_count=chunks_at_once,
            )
            self.consumers = [own]
            own.consume()

    return BulkLane


def _give_way() -> None:
    """Only on Linux has a thread a priority of its own."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), os.nice(0) + NICENESS)


@cache
def _background() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(1, initializer=_give_way)


def in_background(action: Callable[[], T]) -> T:
    """A lowered priority cannot be raised again, so it is given to a thread and not to the process."""
    return _background().submit(copy_context().run, action).result()
