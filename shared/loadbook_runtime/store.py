"""Job state and results, in Redis keys of our own. A message on a queue is only a hint that they have work."""

import json
import logging
import time
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from redis import ConnectionPool, OutOfMemoryError, Redis, ResponseError

from loadbook.refusal import Fault
from loadbook_runtime.connections import pool_options
from loadbook_runtime.jobs import FORMAT, Job, Status, Ticket
from loadbook_runtime.room import Memory
from loadbook_runtime.settings import Settings

log = logging.getLogger("loadbook.store")

PREFIX = "loadbook:"
SCRIPT = (Path(__file__).parent / "store.lua").read_text(encoding="utf-8")
DURABLE = {"appendonly": "yes", "appendfsync": "always", "maxmemory-policy": "noeviction"}
NO_ROOM: Fault = {
    "pointer": "",
    "detail": "Redis reached its memory limit, and no room came free for this job's results.",
}

Created = Literal["created", "existing", "conflict", "full", "no room"]


class Claim(NamedTuple):
    """A chunk in a worker's hands. `data` has its input, the earlier services' notes and releases, and any strikes."""

    job: Job
    chunk: int
    step: int
    attempt: int
    is_last: bool
    waited: float
    data: dict[str, bytes]


def _pairs(flat: Sequence[Any]) -> dict[Any, Any]:
    return dict(zip(flat[::2], flat[1::2], strict=True))


def _ticket(raw: Sequence[Any]) -> Ticket:
    return Ticket(raw[0].decode(), raw[1], [service.decode() for service in raw[2]], raw[3] == b"1")


class Store:
    """A call that Redis does not answer within `timeout` seconds raises. Only a broken connection is tried again."""

    def __init__(self, settings: Settings, timeout: float) -> None:
        self.settings = settings
        self.redis: Any = Redis.from_pool(ConnectionPool(**pool_options(settings.redis_url, timeout)))
        self._fixed_window = settings.batch_window or ""
        self._script = self.redis.register_script(SCRIPT)

    def _step(self, name: str, *arguments: Any) -> Any:
        return self._script(args=(name, *arguments))

    def memory(self) -> Memory | None:
        """None if Redis has no limit, or does not show it."""
        reading = self.redis.pipeline(transaction=False).info("memory").exists(f"{PREFIX}open").get(f"{PREFIX}reserved")
        info, is_busy, reserved = reading.execute(raise_on_error=False)
        if not (isinstance(info, dict) and info.get("maxmemory")):
            return None
        used = info["used_memory"] - info.get("mem_not_counted_for_evict", 0)
        return Memory(info["maxmemory"], used, int(reserved or 0) if is_busy else 0, info.get("used_memory_startup", 0))

    def create(
        self, fields: Mapping[str, object], chunks: Sequence[tuple[Sequence[str], bytes]], free: int | None = None
    ) -> tuple[Created, str, list[Ticket]]:
        """`fields` need id, kind, owner, total, urgent and retention. Each chunk is its route and its input.

        With idempotency they need the digests. With `free` bytes they need item_bytes, which must fit there beside
        what is reserved for other jobs.
        """
        record = {
            name: str(value)
            for name, value in {**fields, "format": FORMAT, "chunks": len(chunks)}.items()
            if value != ""
        }
        if "idempotency" in record:
            record["idempotency"] = f"{PREFIX}idempotency:{record['idempotency']}"
        settings = self.settings
        flat = [part for route, packed in chunks for part in (json.dumps(route), packed)]
        limits = settings.queued_items, self._fixed_window, settings.lease_seconds, "" if free is None else free
        outcome, job_id, tickets = self._step("create", json.dumps(record), *limits, *flat)
        return outcome.decode(), job_id.decode(), [_ticket(ticket) for ticket in tickets]

    def job(self, job_id: str) -> Job | None:
        stored = self.redis.hgetall(f"{PREFIX}job:{job_id}")
        return Job.read(stored) if stored else None

    def jobs_of(self, owner: str, limit: int, before: int | None) -> tuple[list[Job], int | None]:
        """The newest first, and where the next page starts."""
        entries = self.redis.zrevrangebyscore(
            f"{PREFIX}owner:{owner}", f"({before}" if before else "+inf", "-inf", 0, limit, withscores=True
        )
        reading = self.redis.pipeline(transaction=False)
        for job_id, _ in entries:
            reading.hgetall(f"{PREFIX}job:{job_id.decode()}")
        following = int(entries[-1][1]) if len(entries) == limit else None
        return [Job.read(stored) for stored in reading.execute() if stored], following

    def wait(self, job: Job, seconds: float) -> Job:
        """The job once it has ended, or as it stands after `seconds`."""
        signal, deadline = f"{PREFIX}ended:{job['id']}", time.monotonic() + seconds
        while job.is_open and (left := deadline - time.monotonic()) > 0.01:
            try:
                # Moving the entry onto its own list leaves it there for other clients.
                self.redis.brpoplpush(signal, signal, min(left, 0.4))
            except OutOfMemoryError:
                time.sleep(min(left, 0.4))
            job = self.job(job["id"]) or job
        return job

    def field(self, job_id: str, chunk: int, name: str) -> bytes | None:
        found: bytes | None = self.redis.hget(f"{PREFIX}job:{job_id}:{chunk}", name)
        return found

    def fields(self, job_id: str, chunk: int, names: list[str]) -> dict[str, bytes]:
        values = self.redis.hmget(f"{PREFIX}job:{job_id}:{chunk}", names) if names else []
        return {name: value for name, value in zip(names, values, strict=True) if value is not None}

    def shorten_retention(self, job_id: str, seconds: int) -> None:
        if self.redis.ttl(f"{PREFIX}job:{job_id}") > seconds:
            self.redis.expire(f"{PREFIX}job:{job_id}", seconds)

    def stop(self, job_id: str, status: Status, errors: list[Fault] | None = None) -> None:
        self._step("stop", job_id, status, json.dumps(errors) if errors else "")

    def claim(self, job_id: str, chunk: int, service: str) -> Claim | None:
        claimed = self._step("claim", job_id, chunk, service, self.settings.lease_seconds)
        if not claimed:
            return None
        step, attempt, remaining, waited, job, data = claimed
        named = {name.decode(): value for name, value in _pairs(data).items()}
        return Claim(Job.read(_pairs(job)), chunk, int(step), attempt, remaining == 1, float(waited), named)

    def renew(self, claim: Claim) -> None:
        self._step("renew", claim.job["id"], claim.chunk, claim.step, self.settings.lease_seconds)

    def strike(self, claim: Claim, item: int, change: int) -> None:
        self._step("strike", claim.job["id"], claim.chunk, claim.step, item, change)

    def save(
        self, claim: Claim, data: Mapping[str, bytes], items: int, failed: int, errors: list[Fault] | None
    ) -> list[Ticket] | None:
        """Returns the chunks that may start in this one's place, or None if the result came too late to count."""
        place = claim.job["id"], claim.chunk, claim.step, self.settings.lease_seconds, self._fixed_window
        flat = [part for pair in data.items() for part in pair]
        tickets = self._step("save", *place, items, failed, json.dumps(errors) if errors else "", *flat)
        return None if tickets is None else [_ticket(ticket) for ticket in tickets]

    def is_full(self) -> bool:
        """Whether Redis refuses writes. This one changes nothing."""
        try:
            self.redis.set(f"{PREFIX}nothing", "", xx=True)
        except OutOfMemoryError:
            return True
        return False

    def wait_for_room(self, job_id: str, chunk: int, claim: Claim | None = None) -> None:
        """Leaves the chunk to the sweep, or fails its job if that has waited too long."""
        log.warning("Redis is full, so a chunk waits for room", extra={"fields": {"job": job_id, "chunk": chunk}})
        patience = self.settings.memory_wait_seconds
        self._step("wait_for_room", job_id, chunk, claim.step if claim else "", patience, json.dumps([NO_ROOM]))

    def overdue(self, most: int) -> list[tuple[Ticket, bool]]:
        """Chunks from which nothing was heard for a lease, and whether a worker had begun them."""
        found = self._step("overdue", self.settings.lease_seconds, most, self.settings.chore_seconds / 2)
        return [(_ticket(ticket), bool(begun)) for ticket, begun in found]

    def due_webhooks(self) -> list[str]:
        return [job_id.decode() for job_id in self._step("due_webhooks")]

    def claim_webhook(self, job_id: str, lease: float) -> int | None:
        """The number of this attempt, or None if the webhook is no longer due."""
        attempt: int | None = self._step("claim_webhook", job_id, lease)
        return attempt

    def settle_webhook(self, job_id: str, state: Literal["pending", "delivered", "failed"], delay: float = 0) -> None:
        self._step("settle_webhook", job_id, state, delay)

    def announce(self, service: str, worker: str) -> None:
        self._step("announce", service, f"{worker}:{self.settings.worker_processes}", self.settings.lease_seconds)

    def window(self) -> int:
        """The chunks of one batch that may be under way now."""
        return int(self._step("window", self._fixed_window))

    def services_alive(self, services: Iterable[str]) -> dict[str, bool]:
        names = list(services)
        return dict(zip(names, map(bool, self.redis.mget([f"{PREFIX}alive:{name}" for name in names])), strict=True))

    def statistics(self) -> tuple[dict[str, int], float]:
        """Jobs by `kind:status`, and the age of the oldest open one."""
        counts, oldest = self._step("statistics")
        return {name.decode(): int(count) for name, count in _pairs(counts).items()}, float(oldest)

    def warn_unless_durable(self) -> None:
        try:
            found = {name: self.redis.config_get(name).get(name) for name in DURABLE}
        except ResponseError:
            log.warning("Redis does not show its settings. Accepted jobs survive a crash only with: %s", DURABLE)
            return
        if lacking := {name: value for name, value in DURABLE.items() if found[name] != value}:
            log.warning("Redis may lose accepted jobs. It needs: %s", ", ".join(map(" ".join, lacking.items())))
