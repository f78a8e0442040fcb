"""A service's work on one chunk of items."""

import logging
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

from redis import RedisError

from loadbook.batch import running
from loadbook.batch.items import Item, ItemResult, result_for
from loadbook.batch.running import Share
from loadbook.building.report import CASES_READER
from loadbook.catalogue.entries import SERVICES
from loadbook.refusal import Fault
from loadbook.version import VERSION
from loadbook_runtime import metrics
from loadbook_runtime.bodies import pack_body, unpack_body
from loadbook_runtime.jobs import pack, unpack, unpack_input
from loadbook_runtime.store import Claim, Store

log = logging.getLogger("loadbook.worker")
T = TypeVar("T")

RELEASE = VERSION.encode()
# Fields of a chunk, by service and item. The store drops those that start with `body:` when the chunk ends.
BODY, CASES = "body:{}:{}", "body:cases:{}:{}"
MOST_STRIKES = 2
KILLS: Fault = {"pointer": "", "detail": "The worker died or ran out of time on this item, each time it was tried."}
BROKE: Fault = {
    "pointer": "",
    "detail": "An internal error stopped this item. The worker's log has it under the request id.",
}


class Done(NamedTuple):
    """The fields to store in the chunk. `errors` fail the whole job."""

    data: dict[str, bytes]
    items: int
    failed: int = 0
    errors: list[Fault] | None = None


Handler = Callable[[Claim, Store], Done]


def guarded(claim: Claim, store: Store, place: int, action: Callable[[], T], instead: Callable[[list[Fault]], T]) -> T:
    """Keep one item's trouble from the rest.

    After a first attempt has died, each item is marked while it runs. The marks that are left show which one kills.
    """
    if int(claim.data.get(f"strikes:{claim.step}:{place}", 0)) >= MOST_STRIKES:
        return instead([KILLS])
    if claim.attempt > 1:
        store.strike(claim, place, +1)
    try:
        outcome = action()
    except RedisError:
        raise
    except Exception:
        log.exception("An item failed", extra={"fields": {"job": claim.job["id"], "chunk": claim.chunk, "item": place}})
        outcome = instead([BROKE])
    if claim.attempt > 1:
        store.strike(claim, place, -1)
    return outcome


def _failed(item: Item, index: int, errors: list[Fault]) -> tuple[ItemResult, bytes | None]:
    return result_for(item, index, errors), None


def _count(result: ItemResult, item: Item) -> None:
    errors = result.get("errors")
    outcome = (
        "ok" if not errors else "error" if errors[0]["detail"] in (KILLS["detail"], BROKE["detail"]) else "refused"
    )
    metrics.CALCULATIONS.labels("unreadable" if "errors" in item else item["calculation"], outcome).inc()


class Chunk:
    def __init__(self, service: str, claim: Claim, store: Store) -> None:
        self.service, self.claim, self.store, self.annexes = service, claim, store, store.settings.annexes
        self.items: list[Item] = unpack_input(claim.data["input"])
        self.notes = {
            name.removeprefix("note:"): unpack(blob) for name, blob in claim.data.items() if name.startswith("note:")
        }
        self.bodies = self._fetched(BODY) if claim.is_last else {}
        self.cases = self._fetched(CASES) if service == CASES_READER else {}

    def _fetched(self, pattern: str) -> dict[str, bytes]:
        """Those of every earlier service and item. Parts that were just redone are in the claim, not in the store."""
        names = [pattern.format(service, place) for service in self.notes for place in range(len(self.items))]
        return self.store.fields(self.claim.job["id"], self.claim.chunk, names) | self.claim.data

    def _share(self, place: int) -> Share:
        notes = {service: own[place] for service, own in self.notes.items()}
        for service, note in notes.items():
            if cases := self.cases.get(CASES.format(service, place)):
                notes[service] = {**note, "cases": unpack(cases)}
        return running.work(self.service, self.items[place], notes, self.annexes)

    def pass_on(self) -> Done:
        """Each body is packed by itself, so that no service holds a whole chunk's results unpacked.

        So are a note's load cases, which are most of it and have one reader.
        """
        notes, data = [], {}
        for place in range(len(self.items)):
            note, body = guarded(self.claim, self.store, place, partial(self._share, place), running.failure)
            if note and "cases" in note:
                data[CASES.format(self.service, place)] = pack(note.pop("cases"))
            notes.append(note)
            if body is not None:
                data[BODY.format(self.service, place)] = pack_body(body)
        return Done({**data, f"note:{self.service}": pack(notes), f"release:{self.service}": RELEASE}, len(self.items))

    def _conclude(self, place: int, index: int) -> tuple[ItemResult, bytes | None]:
        shares = {self.service: self._share(place)}
        for service, notes in self.notes.items():
            body = self.bodies.get(BODY.format(service, place))
            shares[service] = Share(notes[place], body and unpack_body(body))
        result, report = running.conclude(self.items[place], index, shares)
        return result, pack(report) if report else None

    def finish(self) -> Done:
        job, results, data = self.claim.job, [], {}
        for place, item in enumerate(self.items):
            index = self.claim.chunk * job.number("chunk_size") + place
            conclusion, instead = partial(self._conclude, place, index), partial(_failed, item, index)
            result, report = guarded(self.claim, self.store, place, conclusion, instead)
            if report:
                data[f"report:{place}"], result["report"] = report, f"/v1/reports/{job['id']}-{index}"
            _count(result, item)
            results.append(result)
        errors = results[0].get("errors") if job["kind"] == "report" else None
        return Done(
            {**data, "results": pack(results)}, len(results), sum("errors" in result for result in results), errors
        )


def _redone(claim: Claim, store: Store) -> dict[str, bytes]:
    """The earlier services' parts anew, if another release made any: their shape and their rules may differ."""
    earlier = [service for service in SERVICES if f"note:{service}" in claim.data]
    parts: dict[str, bytes] = {}
    if any(claim.data.get(f"release:{service}") != RELEASE for service in earlier):
        bare = {name: value for name, value in claim.data.items() if not name.startswith("note:")}
        for service in earlier:
            done = Chunk(service, claim._replace(data=bare | parts, is_last=False), store).pass_on()
            # An item that is now refused must not keep its old body.
            parts |= {BODY.format(service, place): b"" for place in range(done.items)} | done.data
    return parts


def chunk_handler(service: str) -> Handler:
    def handle(claim: Claim, store: Store) -> Done:
        redone = _redone(claim, store)
        chunk = Chunk(service, claim._replace(data=claim.data | redone), store)
        if claim.is_last:
            return chunk.finish()
        done = chunk.pass_on()
        return done._replace(data=redone | done.data)

    return handle
