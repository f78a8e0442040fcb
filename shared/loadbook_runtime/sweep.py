"""Sends again whatever has stalled: a lost message, a stage whose worker died, or one that had no room."""

import logging

from celery import Celery

from loadbook_runtime.queues import dispatch, queue_length, queued_chunks
from loadbook_runtime.store import Store

log = logging.getLogger("loadbook.sweep")

MOST_AT_ONCE = 2000
# A longer queue is not searched. A chunk that is missing from it is found once it has drained.
LONGEST_SEARCHED = 5000


def sweep(store: Store, app: Celery) -> None:
    waiting: dict[str, set[str] | None] = {}
    overdue = store.overdue(MOST_AT_ONCE)
    if overdue and store.is_full():
        for ticket, _ in overdue:
            store.wait_for_room(ticket.job, ticket.chunk)
        return
    for ticket, begun in overdue:
        service = ticket.route[0]
        if service not in waiting:
            searchable = queue_length(store.redis, service) <= LONGEST_SEARCHED
            waiting[service] = queued_chunks(store.redis, service) if searchable else None
        queued = waiting[service]
        if begun if queued is None else f"{ticket.job}:{ticket.chunk}" not in queued:
            log.info(
                "Resuming a stalled chunk", extra={"fields": {"job": ticket.job, "chunk": ticket.chunk, "at": service}}
            )
            dispatch(app, [ticket])
