"""Celery on Redis. A chain carries a chunk's name through the services; the data stays in the store."""

import logging
import os
from collections.abc import Iterable
from typing import Any, NamedTuple

import orjson
from celery import Celery, chain
from celery.worker.consumer import Consumer
from celery.worker.state import maybe_shutdown
from kombu.exceptions import KombuError
from redis import RedisError

from loadbook_runtime.connections import HEALTH_CHECK_SECONDS
from loadbook_runtime.jobs import Ticket
from loadbook_runtime.settings import Settings

log = logging.getLogger("loadbook.queues")

# The priorities of single reports and documents, and of the chunks of a batch.
URGENT, BULK = 0, 6
SEPARATOR = ":"
LONGEST_PAUSE = 2


def queue_name(service: str) -> str:
    return f"loadbook.{service}"


def task_name(service: str) -> str:
    return f"loadbook.{service}.stage"


class Lists(NamedTuple):
    urgent: str
    bulk: str


def lists_of(service: str) -> Lists:
    """kombu keeps a Redis list for each priority."""
    return Lists(queue_name(service), f"{queue_name(service)}{SEPARATOR}{BULK}")


def queue_length(redis: Any, service: str) -> int:
    return sum(redis.llen(name) for name in lists_of(service))


def queued_chunks(redis: Any, service: str) -> set[str]:
    """The names of the chunks that wait in a service's queue."""
    messages = (message for name in lists_of(service) for message in redis.lrange(name, 0, -1))
    return {orjson.loads(message)["headers"]["id"].rpartition(":")[0] for message in messages}


class PromptConsumer(Consumer):
    """Celery's pause between attempts grows to half a minute, which would delay the work after a long outage."""

    def ensure_connected(self, conn: Any) -> Any:
        def report(error: Exception, pause: float) -> None:
            log.warning("Redis cannot be reached: %s", error, extra={"fields": {"retry_in": pause}})

        return conn.ensure_connection(
            report, interval_start=LONGEST_PAUSE, interval_step=0, interval_max=LONGEST_PAUSE, callback=maybe_shutdown
        )


def _forget_other_apps() -> None:
    """Celery puts variables such as CELERY_BROKER_URL before an app's own settings."""
    for name in [name for name in os.environ if name.startswith("CELERY_")]:
        del os.environ[name]
        log.warning("%s is ignored: loadbook's queues follow its own settings alone.", name)


def celery_app(settings: Settings, timeout: float) -> Celery:
    _forget_other_apps()
    # The broker's name is only for the log: the transport connects by `redis_url`. Django's fixup is not wanted.
    app = Celery("loadbook", broker="redis://store", fixups=[], set_as_current=False)
    app.conf.update(
        broker_transport="loadbook_runtime.transport:Transport",
        task_serializer="json",
        accept_content=["json"],
        task_ignore_result=True,
        task_acks_late=True,
        task_reject_on_worker_lost=True,
        task_publish_retry=False,
        task_time_limit=settings.task_seconds,
        broker_connection_retry_on_startup=True,
        worker_consumer=PromptConsumer,
        broker_connection_timeout=timeout,
        broker_pool_limit=settings.gateway_threads,
        broker_transport_options={
            # The sweep recovers lost work, so kombu need not track it. When it does, an acknowledgement that fails
            # while Redis is away keeps its prefetch slot, and the worker never consumes again.
            "ack_emulation": False,
            "priority_steps": [URGENT, BULK],
            "sep": SEPARATOR,
            "redis_url": settings.redis_url,
            "timeout": timeout,
            "health_check_interval": HEALTH_CHECK_SECONDS,
            "max_retries": 0,
        },
        worker_prefetch_multiplier=1,
        worker_enable_remote_control=False,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_redirect_stdouts=False,
        worker_hijack_root_logger=False,
    )
    return app


def dispatch(app: Celery, tickets: Iterable[Ticket]) -> None:
    """Never raises for a broker that is away: the chunks are on record as due, and the sweep will send them."""
    try:
        for job, chunk, route, urgent in tickets:
            stages = (
                app.signature(
                    task_name(service),
                    args=(job, chunk),
                    immutable=True,
                    queue=queue_name(service),
                    priority=URGENT if urgent else BULK,
                    task_id=f"{job}:{chunk}:{service}",
                )
                for service in route
            )
            chain(*stages, app=app).apply_async()
    except (KombuError, RedisError, OSError) as error:
        log.warning("A chunk could not be queued, and is left to the sweep: %s", error)
