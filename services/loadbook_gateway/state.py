"""What the routes share."""

import threading
from contextvars import ContextVar

from flask import current_app

from loadbook_runtime.queues import celery_app
from loadbook_runtime.settings import Settings
from loadbook_runtime.store import Store

EXTENSION = "loadbook"
# Short, so that a Redis that has stopped answering gives a 503 within two seconds.
TIMEOUT = 1.0
# Storing a large batch takes longer. It is tried only once Redis has just answered.
PATIENT_TIMEOUT = 15.0

caller: ContextVar[str] = ContextVar("caller")


class Gateway:
    """Nothing here connects before it is used, so single calculations need no Redis."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.annexes = settings, settings.annexes
        self.store, self.patient_store = Store(settings, TIMEOUT), Store(settings, PATIENT_TIMEOUT)
        self.celery = celery_app(settings, TIMEOUT)
        # Clients that wait may hold half the threads. Beyond that they get their 202 at once.
        self.waiting_room = threading.BoundedSemaphore(max(settings.gateway_threads // 2, 1))


def gateway() -> Gateway:
    found: Gateway = current_app.extensions[EXTENSION]
    return found
