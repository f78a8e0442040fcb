"""Reading a job's results back from the store."""

from collections.abc import Iterator

import zstandard

from loadbook.batch.items import ItemResult, result_for
from loadbook.refusal import Fault
from loadbook_runtime.jobs import Job, unpack, unpack_input
from loadbook_runtime.store import Store


class Expired(LookupError):
    """The job's retention ran out while it was being read."""


def report_json(store: Store, job: Job, index: int) -> bytes | None:
    chunk, place = divmod(index, job.number("chunk_size"))
    packed = store.field(job["id"], chunk, f"report:{place}")
    return zstandard.decompress(packed) if packed else None


def _chunk(store: Store, job: Job, chunk: int) -> list[ItemResult] | None:
    """None while it is not done. What a stopped job never reached is listed with that as its error."""
    if packed := store.field(job["id"], chunk, "results"):
        results: list[ItemResult] = unpack(packed)
        return results
    if job.is_open:
        return None
    packed = store.field(job["id"], chunk, "input")
    if packed is None:
        raise Expired(job["id"])
    stopped: Fault = {"pointer": "", "detail": f"Not worked out: the job's status is {job['status']}."}
    return [
        result_for(item, index, [stopped])
        for index, item in enumerate(unpack_input(packed), chunk * job.number("chunk_size"))
    ]


def results_from(store: Store, job: Job, offset: int = 0) -> Iterator[ItemResult]:
    """In input order, as far as they are ready, one chunk in memory at a time."""
    first, skipped = divmod(offset, job.number("chunk_size"))
    for chunk in range(first, job.number("chunks")):
        results = _chunk(store, job, chunk)
        if results is None:
            return
        yield from results[skipped if chunk == first else 0 :]
