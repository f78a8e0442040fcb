"""Whether the coordination lets throughput grow with the workers, where the cores are not the limit."""

import sys
import time
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

import psutil

from benchmarks.batches import RedisUse, batch_of, redis_use, run_batch
from benchmarks.measuring import Figure, hall, timed
from benchmarks.waiting import run_stages
from loadbook.building.report import STAGES
from loadbook.catalogue.entries import SERVICES
from tests.support.stack import Stack, eventually

WORKERS_OF_A_SERVICE, HALLS_FOR_EACH = (1, 4, 16), 60
# The slowest stage's wait for one hall.
LONGEST_WAIT = 0.6
IDLE_SECONDS = 5


class Run(NamedTuple):
    halls: int
    seconds: float
    cores_busy: float
    working: RedisUse
    idle: RedisUse
    queue_reads: int


def _run(count: int, waits: dict[str, float]) -> Run:
    """Each worker has one process for batches. The other settings are the defaults."""
    with Stack() as stack:
        stack.start_redis()
        stack.started("gateway")
        settings = {"LOADBOOK_REDIS_URL": stack.settings["redis_url"], "LOADBOOK_WORKER_PROCESSES": "1"}
        for name in SERVICES:
            command = [sys.executable, "-m", "benchmarks.waiting", name, str(count), str(waits.get(name, 0))]
            stack.spawn(name, command, settings)
        eventually(lambda: stack.redis.zcard("loadbook:workers") == count * len(SERVICES), 180)
        halls = count * HALLS_FOR_EACH
        body, at_start = batch_of(halls, 0), redis_use(stack)
        time.sleep(IDLE_SECONDS)
        before = redis_use(stack)
        psutil.cpu_percent()
        seconds = timed(run_batch, stack, body)
        busy, reads = psutil.cpu_percent(), stack.redis.info("commandstats").get("cmdstat_lrange", {"calls": 0})
        working, idle = redis_use(stack).since(before, seconds), before.since(at_start, IDLE_SECONDS)
    return Run(halls, seconds, busy, working, idle, reads["calls"])


def _load(use: RedisUse) -> str:
    return f"{use.commands:,.0f} commands/s, {(use.received + use.sent) / 1e6:.2f} MB/s, {use.cpu:.1%} of a core"


def more_workers() -> Iterator[Figure]:
    """The batch grows with the workers, so with linear scaling its time would stay the same."""
    rounds = [run_stages(hall(number)) for number in range(21)]
    measured = {name: median(one[name][1] for one in rounds) for name in STAGES}
    stretch = LONGEST_WAIT / max(measured.values())
    lengths = ", ".join(f"{name} {seconds * 1000:.1f}" for name, seconds in measured.items())
    yield Figure("The stages of a hall, in ms", lengths, f"stretched {stretch:.0f} times")
    first = None
    for count in WORKERS_OF_A_SERVICE:
        run = _run(count, {name: stretch * seconds for name, seconds in measured.items()})
        first = first or run
        workers, linear = count * len(SERVICES), run.halls / first.seconds
        rate = f"{run.halls / run.seconds:.1f}/s, cores {run.cores_busy:.0f} % busy"
        beside = () if run is first else (f"linear, {linear:.1f}/s", first.seconds / run.seconds, 0.8)
        yield Figure(f"{workers} waiting workers, {run.halls} halls", rate, *beside)
        yield Figure(
            "Redis meanwhile", f"{_load(run.working)}; {run.queue_reads} reads of a list", f"idle, {_load(run.idle)}"
        )
