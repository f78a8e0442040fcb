"""One building: its way through the queues."""

import http.client
import json
import sys
from collections.abc import Iterator

from celery import chain

import loadbook
from benchmarks.floors import DONE, idle_app
from benchmarks.measuring import Figure, agree, hall, in_turns, ms, timed
from loadbook.catalogue.entries import SERVICES
from loadbook_runtime.settings import Settings
from tests.support.stack import Stack

WARM_UP, ROUNDS = 10, 61


def queued_report(stack: Stack, request: object) -> bytes:
    """From sending the building to holding its whole report."""
    connection = http.client.HTTPConnection("127.0.0.1", stack.ports["gateway"])
    connection.request("POST", "/v1/reports", json.dumps(request).encode(), {"Prefer": "wait=30"})
    job = json.load(connection.getresponse())
    agree(job["status"] == "succeeded", "whether the report succeeds")
    connection.request("GET", job["links"]["result"])
    report = connection.getresponse().read()
    connection.close()
    return report


def through_queues() -> Iterator[Figure]:
    with Stack() as stack:
        stack.start_all()
        url = stack.settings["redis_url"]
        for name in SERVICES:
            command = [sys.executable, "-m", "benchmarks.floors", "idle", name]
            stack.spawn(f"idle-{name}", command, {"LOADBOOK_REDIS_URL": url})
        app = idle_app(Settings(redis_url=url))

        def empty_chain() -> None:
            tasks = (
                app.signature("idle", (name == SERVICES[-1],), immutable=True, queue=f"idle.{name}")
                for name in SERVICES
            )
            chain(*tasks, app=app).apply_async()
            while not stack.redis.blpop([DONE], 1):
                pass

        for number in range(100, 100 + WARM_UP):
            agree(json.loads(queued_report(stack, hall(number))) == loadbook.report(hall(number)), "the report")
            empty_chain()
        queued, empty, local = in_turns(
            ROUNDS,
            lambda number: timed(queued_report, stack, hall(number)),
            lambda _: timed(empty_chain),
            lambda number: timed(loadbook.report, hall(number)),
        )
        stages, waits = (
            sum(stack.client(name).metric(f"loadbook_{metric}_seconds_sum") for name in SERVICES) / (WARM_UP + ROUNDS)
            for metric in ("stage", "queue_wait")
        )
    beside = f"empty chain, {ms(empty)}, plus in-process, {ms(local)}"
    yield Figure("One hall through the queues", ms(queued), beside, queued / (empty + local), at_most=1.5)
    yield Figure("Of that, on average", f"stages {ms(stages)}, hand-overs {ms(waits)}")
