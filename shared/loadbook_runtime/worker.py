"""A service's worker: one Celery task on one queue, with the sweep and the health server beside it."""

import logging
import os
import secrets
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from celery import signals
from redis import OutOfMemoryError, RedisError, ResponseError

from loadbook.batch.items import REPORT
from loadbook_runtime import logs, metrics
from loadbook_runtime.chunks import KILLS, Handler
from loadbook_runtime.garbage import collect_seldom
from loadbook_runtime.health import serve_health
from loadbook_runtime.lanes import SPARE_PROCESSES, bulk_lane, in_background
from loadbook_runtime.queues import celery_app, dispatch, queue_name, task_name
from loadbook_runtime.settings import Settings
from loadbook_runtime.store import Claim, Store
from loadbook_runtime.sweep import sweep
from loadbook_runtime.transport import consuming

log = logging.getLogger("loadbook.worker")

TIMEOUT = 5.0
# Beyond the attempts that were traced to an item, which then fails alone.
MOST_ATTEMPTS = 5


def _repeat(action: Callable[[], None], every: float) -> None:
    def loop() -> None:
        while True:
            try:
                action()
            except ResponseError as error:
                log.warning("Redis refuses a command: %s", error)
            except RedisError as error:
                log.debug("Redis does not answer: %s", error)
            except Exception:
                log.exception("A background chore failed")
            time.sleep(every)

    threading.Thread(target=loop, daemon=True).start()


class Worker:
    def __init__(self, service: str, handler: Handler, settings: Settings) -> None:
        logs.log_as_json(service, settings.log_level)
        self.service, self.handler, self.settings = service, handler, settings
        self.store, self.app = Store(settings, TIMEOUT), celery_app(settings, TIMEOUT)
        self._heard_at: float | None = None
        self._in_hand: Claim | None = None
        self._renewing_in = 0
        self._name = secrets.token_hex(8)

        @self.app.task(name=task_name(service), bind=True)
        def stage(task: Any, job_id: str, chunk: int) -> None:
            try:
                goes_on = self.run_stage(job_id, chunk)
            except RedisError as error:
                log.warning("Redis went away during a stage, which the sweep will resume: %s", error)
                goes_on = False
            if not goes_on:
                task.request.chain = None

    def _renew(self) -> None:
        if claim := self._in_hand:
            self.store.renew(claim)

    @contextmanager
    def _leased(self, claim: Claim) -> Iterator[None]:
        """The lease lapses only if this process dies, however long the stage takes."""
        if self._renewing_in != os.getpid():
            self._renewing_in = os.getpid()
            _repeat(self._renew, self.settings.lease_seconds / 4)
        self._in_hand = claim
        try:
            yield
        finally:
            self._in_hand = None

    def run_stage(self, job_id: str, chunk: int) -> bool:
        """Whether this run's result counted. A second delivery of a message finds nothing to claim."""
        claim = None
        try:
            claim = self.store.claim(job_id, chunk, self.service)
            return claim is not None and self._work_on(claim)
        except OutOfMemoryError:
            self.store.wait_for_room(job_id, chunk, claim)
            return False

    def _work_on(self, claim: Claim) -> bool:
        job_id, chunk = claim.job["id"], claim.chunk
        logs.request_id.set(claim.job["request_id"])
        started, fields = time.perf_counter(), {"job": job_id, "chunk": chunk, "attempt": claim.attempt}
        metrics.QUEUE_WAIT.labels(self.service).observe(claim.waited)
        if claim.attempt > 1:
            metrics.RETRIES.labels(self.service).inc()
        strikes = sum(int(count) for name, count in claim.data.items() if name.startswith(f"strikes:{claim.step}:"))
        if claim.attempt > MOST_ATTEMPTS + strikes:
            log.error("Giving up on a chunk", extra={"fields": fields})
            self.store.stop(job_id, "failed", [KILLS])
            return False
        with self._leased(claim):
            work = partial(self.handler, claim, self.store)
            tickets = self.store.save(claim, *(work() if claim.job.number("urgent") else in_background(work)))
        dispatch(self.app, tickets or ())
        seconds = time.perf_counter() - started
        metrics.STAGE_TIME.labels(self.service).observe(seconds)
        log.info("Stage done", extra={"fields": {**fields, "seconds": round(seconds, 4)}})
        return tickets is not None

    def _announce(self) -> None:
        if not consuming.wait(1):
            return
        if self._heard_at is None:
            self.store.warn_unless_durable()
        self.store.announce(self.service, self._name)
        self._heard_at = time.monotonic()

    def _hindrance(self) -> str | None:
        if not consuming.is_recent:
            return "The worker does not hear from its queue in Redis"
        if self._heard_at is None or time.monotonic() - self._heard_at > self.settings.lease_seconds:
            return "Redis does not answer, or refuses to store more"
        return None

    def run(self, chores: Sequence[Callable[[Store], None]] = ()) -> None:
        """Blocks until SIGTERM, finishes the stages in hand, and exits: with 1 after an unrecoverable error."""

        def start_chores(**_: object) -> None:
            for duty in (self._announce, partial(sweep, self.store, self.app)):
                _repeat(duty, self.settings.chore_seconds)
            for chore in chores:
                _repeat(partial(chore, self.store), 0.5)

        for metric in (metrics.RETRIES, metrics.STAGE_TIME, metrics.QUEUE_WAIT):
            metric.labels(self.service)
        metrics.start_errors_at_zero(REPORT, "document")
        serve_health(self.settings.worker_address, self._hindrance)
        # With a receiver on this signal, Celery leaves logging alone.
        signals.setup_logging.connect(lambda **_: None, weak=False)
        signals.worker_ready.connect(start_chores, weak=False)
        self.app.steps["consumer"].add(bulk_lane(self.service, self.settings.worker_processes))
        self.app.set_default()
        collect_seldom()
        worker = self.app.Worker(
            hostname=f"{self.service}@{socket.gethostname()}",
            queues=[queue_name(self.service)],
            concurrency=self.settings.worker_processes + SPARE_PROCESSES,
            without_gossip=True,
            without_mingle=True,
            without_heartbeat=True,
            quiet=True,
        )
        worker.start()
        sys.exit(worker.exitcode)
