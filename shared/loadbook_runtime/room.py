"""How much of Redis's memory a job will take. A few of its items are worked out and weighed, so no size is assumed."""

import math
import random
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from loadbook.annexes import Annexes
from loadbook.batch.items import Item, ItemResult
from loadbook.batch.running import run_in_process
from loadbook_runtime.jobs import pack

SAMPLE_SIZE, SAMPLE_CPU_SECONDS = 30, 1.0
# The allocator rounds each value up by as much as a quarter, and a chunk has its key and fields.
ROUNDING, CHUNK_BYTES = 1.25, 1000
# For a document, or a lone item that is not worth weighing: more than most of either take.
UNWEIGHED_BYTES = 1_000_000
# The shares of Redis's limit that all jobs may fill, and that one job can count on finding.
ALL_JOBS, ONE_JOB = 0.9, 0.8


class Need(NamedTuple):
    """`kept` bytes stay until the job expires. `passing` ones are there only while it runs."""

    kept: int
    passing: int = 0


class Memory(NamedTuple):
    """In bytes. `reserved` is for items that are accepted but not yet done; `at_start` is what an empty Redis takes."""

    limit: int
    used: int
    reserved: int
    at_start: int

    @property
    def free(self) -> int:
        return int(ALL_JOBS * self.limit) - self.used

    @property
    def largest_job(self) -> int:
        return max(int(ONE_JOB * self.limit) - self.at_start, 0)

    @property
    def is_plentiful(self) -> bool:
        return 10 * (self.reserved + UNWEIGHED_BYTES) < self.free


def _weigh(items: list[Item], annexes: Annexes, seconds: float) -> tuple[float, float]:
    """The mean bytes that an item leaves, and those of its result while it travels between services by itself."""
    results: list[ItemResult] = []
    reports, deadline = 0, time.thread_time() + seconds
    for item in items:
        try:
            ((result, report),) = run_in_process([item], annexes)
        except Exception:
            # The worker will meet the same error, log it, and fail this item alone.
            continue
        results.append(result)
        reports += len(pack(report)) if report else 0
        if time.thread_time() > deadline:
            break
    count = max(len(results), 1)
    return (reports + len(pack(results))) / count, sum(len(pack(result)) for result in results) / count


class Sample:
    """Items drawn evenly from each calculation of a job, so that a few buildings count among many small items."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._drawn: defaultdict[str, list[Item]] = defaultdict(list)
        self._random = random.Random(0)

    def watch(self, items: Iterable[Item]) -> Iterator[Item]:
        """Passes the items on. Each draw is kept in random order, so that weighing may stop anywhere."""
        for item in items:
            kind = "" if "errors" in item else item["calculation"]
            self._counts[kind] += 1
            if (place := self._random.randrange(self._counts[kind])) < SAMPLE_SIZE:
                self._drawn[kind].insert(place, item)
                del self._drawn[kind][SAMPLE_SIZE:]
            yield item

    def need(self, memory: Memory, chunk_size: int, annexes: Annexes, window: Callable[[], int]) -> Need:
        total = self._counts.total()
        if total == 1 and memory.is_plentiful:
            return Need(UNWEIGHED_BYTES)
        kept = travelling = 0.0
        for kind, count in self._counts.items():
            left, alone = _weigh(self._drawn[kind], annexes, SAMPLE_CPU_SECONDS / len(self._counts))
            kept, travelling = kept + count * left, travelling + count * alone
        under_way = min(window() * chunk_size / total, 1)
        chunks = math.ceil(total / chunk_size)
        return Need(int(ROUNDING * kept) + chunks * CHUNK_BYTES, int(ROUNDING * travelling * under_way))
