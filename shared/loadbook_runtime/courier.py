"""Delivers the webhooks that are due. Each key has a lane to each host, so a slow host delays no one else."""

import logging
import threading
from queue import SimpleQueue
from urllib.parse import urlsplit

from redis import RedisError

from loadbook_runtime import logs, metrics, webhooks
from loadbook_runtime.jobs import Job
from loadbook_runtime.store import Store

log = logging.getLogger("loadbook.webhooks")

ATTEMPTS = 5
CALLS_PER_LANE = 4
# Longer than any call, so that no other worker makes it meanwhile.
LEASE = 4 * webhooks.TIMEOUT


def _host(job: Job) -> str:
    """The rest of the URL may hold a token, and stays out of the log."""
    return str(urlsplit(job["webhook"]).netloc).lower()


def _deliver(store: Store, job: Job) -> None:
    attempt = store.claim_webhook(job["id"], LEASE)
    if attempt is None:
        return
    cause = webhooks.call(job, store.settings) if attempt <= ATTEMPTS else "The worker stopped in the last attempt."
    metrics.WEBHOOKS.labels("failed" if cause else "delivered").inc()
    if cause is None:
        store.settle_webhook(job["id"], "delivered")
        return
    fields = {"job": job["id"], "attempt": attempt, "host": _host(job), "cause": cause}
    log.warning("A webhook was not delivered", extra={"fields": fields})
    delay = store.settings.webhook_retry_seconds * 2 ** (attempt - 1)
    store.settle_webhook(job["id"], "pending" if attempt < ATTEMPTS else "failed", delay)


class Courier:
    """There are no more lanes than keys times the hosts that the operator lists."""

    def __init__(self) -> None:
        self._lanes: dict[tuple[str, str], SimpleQueue[str]] = {}
        self._in_lanes: set[str] = set()
        for outcome in ("delivered", "failed"):
            metrics.WEBHOOKS.labels(outcome)

    def send_due(self, store: Store) -> None:
        for job_id in store.due_webhooks():
            if job_id not in self._in_lanes and (job := store.job(job_id)):
                self._in_lanes.add(job_id)
                self._lane(store, job).put(job_id)

    def _lane(self, store: Store, job: Job) -> SimpleQueue[str]:
        name = job["owner"], _host(job)
        if name not in self._lanes:
            self._lanes[name] = SimpleQueue()
            for _ in range(CALLS_PER_LANE):
                threading.Thread(target=self._work, args=(store, self._lanes[name]), daemon=True).start()
        return self._lanes[name]

    def _work(self, store: Store, lane: SimpleQueue[str]) -> None:
        """Whatever goes wrong, the webhook stays on record and falls due again."""
        while job_id := lane.get():
            try:
                if job := store.job(job_id):
                    logs.request_id.set(job["request_id"])
                    _deliver(store, job)
            except RedisError as error:
                log.warning("Redis went away during a webhook, which will be sent again: %s", error)
            except Exception:
                log.exception("A webhook could not be sent", extra={"fields": {"job": job_id}})
            self._in_lanes.discard(job_id)
