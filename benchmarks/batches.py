"""Many buildings: throughput, growth, more workers, and what they ask of Redis."""

import json
import os
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import psutil

import loadbook
from benchmarks.measuring import Figure, agree, beside, hall, in_turns, ms, timed
from benchmarks.reports import queued_report
from loadbook.building.summary import summary
from loadbook.catalogue.entries import SERVICES
from tests.support.stack import Stack, eventually

TENTH, SMALL, LARGE, ROUNDS = 200, 500, 10_000, 5
CORES = os.cpu_count() or 1
MEGABYTE = 1e6


def batch_of(count: int, seed: int) -> bytes:
    items = [{"calculation": "report", "input": hall(seed * count + number)} for number in range(count)]
    return json.dumps({"items": items}).encode()


def run_batch(stack: Stack, body: bytes) -> bytes:
    """From the upload to the last line of the results."""
    api = stack.client()
    job = api.ended(api.submit("/v1/batches", data=body), 3600)
    agree((job["status"], job["progress"]["failed"]) == ("succeeded", 0), "whether the batch succeeds")
    lines: bytes = api.fetch(job["links"]["jsonl"]).content
    return lines


def _summary(request: dict[str, Any]) -> Any:
    return summary(loadbook.report(request))


def _cpu_seconds(stack: Stack) -> dict[str, float]:
    """Of each service with its children."""
    parents = {name: psutil.Process(process.pid) for name, process in stack.processes.items()}
    families = {name: (parent, *parent.children()) for name, parent in parents.items()}
    return {name: sum(sum(one.cpu_times()[:2]) for one in family) for name, family in families.items()}


def beside_a_pool() -> Iterator[Figure]:
    """The pool hands back each hall's summary and drops its report, which a batch must also store."""
    with ProcessPoolExecutor(CORES) as pool, Stack(worker_processes=min(CORES, 2)) as stack:

        def pooled(halls: list[Any]) -> list[Any]:
            return list(pool.map(_summary, halls, chunksize=10))

        stack.start_all()
        rows = [json.loads(line)["result"] for line in run_batch(stack, batch_of(100, 0)).splitlines()]
        agree(rows == pooled([hall(number) for number in range(100)]), "the batch")
        before = _cpu_seconds(stack)
        ours, plain, ratio = beside(
            ROUNDS,
            lambda seed: timed(run_batch, stack, batch_of(SMALL, seed + 1)),
            lambda seed: timed(pooled, [hall((seed + 1) * SMALL + number) for number in range(SMALL)]),
        )
        spent = {name: (now - before[name]) / (ROUNDS * SMALL) for name, now in _cpu_seconds(stack).items()}
    pool_rate = f"process pool, {SMALL / plain:.0f}/s"
    yield Figure(f"{SMALL} halls as a batch", f"{SMALL / ours:.0f}/s", pool_rate, 1 / ratio, at_least=0.8)
    shares = ", ".join(f"{name} {seconds * 1000:.1f}" for name, seconds in spent.items())
    yield Figure("Its CPU time for a hall, in ms", shares, f"process pool, {CORES * plain / SMALL * 1000:.1f}")


class Footprint(NamedTuple):
    seconds: float
    peaks: dict[str, float]
    stored: float


def _peak_memory(pid: int) -> float:
    """Of the greediest process of a service, as Linux has recorded it."""
    parent = psutil.Process(pid)
    statuses = (Path(f"/proc/{one.pid}/status").read_text() for one in (parent, *parent.children(recursive=True)))
    return max(1024 * int(status.partition("VmHWM:")[2].split()[0]) for status in statuses)


def _footprint(count: int, seed: int) -> Footprint:
    with Stack(worker_processes=min(CORES, 2)) as stack:
        stack.start_all()
        before = stack.redis.info("memory")["used_memory"]
        seconds = timed(run_batch, stack, batch_of(count, seed))
        peaks = {name: _peak_memory(stack.processes[name].pid) for name in ("gateway", *SERVICES)}
        return Footprint(seconds, peaks, (stack.redis.info("memory")["used_memory"] - before) / count)


def _median_of(runs: Sequence[Footprint]) -> Footprint:
    peaks = {name: median(run.peaks[name] for run in runs) for name in runs[0].peaks}
    return Footprint(median(run.seconds for run in runs), peaks, median(run.stored for run in runs))


def tenfold() -> Iterator[Figure]:
    """Each batch has a fresh stack."""
    rounds = [(_footprint(TENTH, seed), _footprint(10 * TENTH, seed)) for seed in range(3)]
    (seconds, peaks, _), large = map(_median_of, zip(*rounds, strict=True))
    name = max(peaks, key=lambda name: large.peaks[name] / peaks[name])
    yield Figure(
        f"{10 * TENTH:,} halls as a batch",
        f"{large.seconds:.0f} s",
        f"{TENTH}, {seconds:.1f} s",
        large.seconds / seconds,
        at_most=11,
    )
    yield Figure(
        f"Peak memory of the process that grows most ({name})",
        f"{large.peaks[name] / MEGABYTE:.0f} MB",
        f"{TENTH}, {peaks[name] / MEGABYTE:.0f} MB",
        large.peaks[name] / peaks[name],
        at_most=1.5,
    )
    yield Figure("Stored for each hall", f"{large.stored / 1000:.1f} kB", "50 kB", large.stored / 50_000, at_most=1)


def one_beside_a_batch() -> Iterator[Figure]:
    """Idle and busy take turns: each round starts a batch, and cancels it."""
    with Stack(worker_processes=min(CORES, 2)) as stack:
        stack.start_all()
        api, body = stack.client(), batch_of(LARGE, 0)

        def latency(seed: int) -> float:
            return median(time.sleep(0.1) or timed(queued_report, stack, hall(15 * seed + n)) for n in range(15))

        def beside_a_batch(seed: int) -> float:
            job = api.submit("/v1/batches", data=body)
            eventually(lambda: api.job(job)["progress"]["done"] >= 100)
            seconds = latency(seed + 10)
            agree(api.job(job)["status"] == "running", "whether the batch was running")
            api.delete(job["links"]["self"])
            time.sleep(3)
            return seconds

        idle, busy = in_turns(3, latency, beside_a_batch)
    yield Figure("One hall while 10,000 run", ms(busy), f"idle, {ms(idle)}", busy / idle, at_most=2.5)


class RedisUse(NamedTuple):
    """Commands include those that the store's script runs inside the server. Traffic is in bytes, `cpu` in seconds."""

    commands: float
    received: float
    sent: float
    cpu: float

    def since(self, earlier: "RedisUse", per: float) -> "RedisUse":
        return RedisUse(*((now - then) / per for now, then in zip(self, earlier, strict=True)))


def redis_use(stack: Stack) -> RedisUse:
    info = stack.redis.info()
    traffic = info["total_net_input_bytes"], info["total_net_output_bytes"]
    return RedisUse(info["total_commands_processed"], *traffic, info["used_cpu_sys"] + info["used_cpu_user"])


def redis_cost() -> Iterator[Figure]:
    with Stack() as stack:
        stack.start_all()
        for work, count, action in (
            ("a single report", 100, lambda: [queued_report(stack, hall(number)) for number in range(100)]),
            ("a hall in a batch", SMALL, lambda: run_batch(stack, batch_of(SMALL, 1))),
        ):
            before = redis_use(stack)
            action()
            commands, received, sent, cpu = redis_use(stack).since(before, count)
            traffic = f"{received / 1000:.0f} kB in, {sent / 1000:.0f} kB out"
            yield Figure(f"Redis for {work}", f"{commands:.0f} commands, {traffic}, {cpu * 1000:.2f} ms of CPU")
