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
from benchmarks.measuring import Figure, agree, hall, in_turns, ms, timed
from benchmarks.reports import queued_report
from loadbook.building.summary import summary
from loadbook.catalogue.entries import SERVICES
from tests.support.stack import Stack, eventually

SMALL, LARGE = 1000, 10_000
CORES = os.cpu_count() or 1
MEGABYTE = 1e6


def _body(count: int, seed: int) -> bytes:
    items = [{"calculation": "report", "input": hall(seed * count + number)} for number in range(count)]
    return json.dumps({"items": items}).encode()


def _run(stack: Stack, body: bytes) -> bytes:
    """From the upload to the last line of the results."""
    api = stack.client()
    job = api.ended(api.submit("/v1/batches", data=body), 3600)
    agree((job["status"], job["progress"]["failed"]) == ("succeeded", 0), "whether the batch succeeds")
    lines: bytes = api.fetch(job["links"]["jsonl"]).content
    return lines


def _summary(request: dict[str, Any]) -> Any:
    return summary(loadbook.report(request))


def beside_a_pool() -> Iterator[Figure]:
    """The pool hands back each hall's summary and drops its report, which a batch must also store."""
    with ProcessPoolExecutor(CORES) as pool, Stack(worker_processes=min(CORES, 2)) as stack:

        def pooled(halls: list[Any]) -> list[Any]:
            return list(pool.map(_summary, halls, chunksize=10))

        stack.start_all()
        rows = [json.loads(line)["result"] for line in _run(stack, _body(100, 0)).splitlines()]
        agree(rows == pooled([hall(number) for number in range(100)]), "the batch")
        ours, plain = in_turns(
            3,
            lambda seed: timed(_run, stack, _body(SMALL, seed + 1)),
            lambda seed: timed(pooled, [hall((seed + 1) * SMALL + number) for number in range(SMALL)]),
        )
    beside = f"process pool, {SMALL / plain:.0f}/s"
    yield Figure("1,000 halls as a batch", f"{SMALL / ours:.0f}/s", beside, plain / ours, at_least=0.8)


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
        seconds = timed(_run, stack, _body(count, seed))
        peaks = {name: _peak_memory(stack.processes[name].pid) for name in ("gateway", *SERVICES)}
        return Footprint(seconds, peaks, (stack.redis.info("memory")["used_memory"] - before) / count)


def _median_of(runs: Sequence[Footprint]) -> Footprint:
    peaks = {name: median(run.peaks[name] for run in runs) for name in runs[0].peaks}
    return Footprint(median(run.seconds for run in runs), peaks, median(run.stored for run in runs))


def tenfold() -> Iterator[Figure]:
    """Each batch has a fresh stack."""
    rounds = [(_footprint(SMALL, seed), _footprint(LARGE, seed)) for seed in range(3)]
    (seconds, peaks, _), large = map(_median_of, zip(*rounds, strict=True))
    name = max(peaks, key=lambda name: large.peaks[name] / peaks[name])
    yield Figure(
        "10,000 halls: time", f"{large.seconds:.0f} s", f"1,000, {seconds:.1f} s", large.seconds / seconds, at_most=11
    )
    yield Figure(
        f"Peak memory of the process that grows most ({name})",
        f"{large.peaks[name] / MEGABYTE:.0f} MB",
        f"1,000, {peaks[name] / MEGABYTE:.0f} MB",
        large.peaks[name] / peaks[name],
        at_most=1.5,
    )
    yield Figure("Stored for each hall", f"{large.stored / 1000:.1f} kB", "50 kB", large.stored / 50_000, at_most=1)


def one_beside_a_batch() -> Iterator[Figure]:
    """Idle and busy take turns: each round starts a batch, and cancels it."""
    with Stack(worker_processes=min(CORES, 2)) as stack:
        stack.start_all()
        api, body = stack.client(), _body(LARGE, 0)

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


def more_workers() -> Iterator[Figure]:
    """Each worker has one process here."""
    with Stack() as stack:
        stack.start_all()
        _run(stack, _body(200, 0))
        spent = {name: stack.client(name).metric("loadbook_stage_seconds_sum") for name in SERVICES}
        busiest = max(spent, key=spent.__getitem__)
        shares = ", ".join(f"{name} {seconds / sum(spent.values()):.0%}" for name, seconds in spent.items())
        yield Figure("Share of the stage time", shares)

        def with_two(seed: int) -> float:
            stack.started(f"{busiest}-second")
            seconds = timed(_run, stack, _body(500, 2 * seed + 2))
            stack.processes[f"{busiest}-second"].terminate()
            stack.processes.pop(f"{busiest}-second").wait()
            return seconds

        one, two = in_turns(3, lambda seed: timed(_run, stack, _body(500, 2 * seed + 1)), with_two)
        yield Figure(f"A batch with two {busiest} workers", f"{500 / two:.0f}/s", f"one, {500 / one:.0f}/s", one / two)


def _counters(stack: Stack) -> list[float]:
    info = stack.redis.info()
    return [
        info["total_commands_processed"],
        info["total_net_input_bytes"],
        info["total_net_output_bytes"],
        info["used_cpu_sys"] + info["used_cpu_user"],
    ]


def redis_cost() -> Iterator[Figure]:
    """Commands include those that the store's script runs inside the server."""
    with Stack() as stack:
        stack.start_all()
        for work, count, action in (
            ("a single report", 100, lambda: [queued_report(stack, hall(number)) for number in range(100)]),
            ("a hall in a batch", SMALL, lambda: _run(stack, _body(SMALL, 1))),
        ):
            before = _counters(stack)
            action()
            commands, received, sent, cpu = (
                (after - earlier) / count for after, earlier in zip(_counters(stack), before, strict=True)
            )
            traffic = f"{received / 1000:.0f} kB in, {sent / 1000:.0f} kB out"
            yield Figure(f"Redis for {work}", f"{commands:.0f} commands, {traffic}, {cpu * 1000:.2f} ms of CPU")
