"""One item's way through the services. The workers and the in-process batch both take it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

import orjson

from loadbook.annexes import Annexes
from loadbook.batch.items import REPORT, Item, ItemResult, result_for
from loadbook.building.context import prepare
from loadbook.building.model import Report
from loadbook.building.report import STAGES, Handovers, Parts, assemble, basis_of
from loadbook.building.summary import summary
from loadbook.catalogue.answer import answer, to_json
from loadbook.catalogue.entries import CATALOGUE, SERVICES
from loadbook.refusal import Fault, Refusal

FIRST, ASSEMBLY = SERVICES[0], SERVICES[-1]


class Share(NamedTuple):
    """What a service leaves of an item: a small `note` that the next services read, and a `body` for the last."""

    note: Any = None
    body: Any = None


def services_of(item: Item) -> tuple[str, ...]:
    if "errors" in item:
        return ()
    return SERVICES if item["calculation"] == REPORT else (CATALOGUE[item["calculation"]].service,)


def route_of(items: Iterable[Item]) -> list[str]:
    needed = {service for item in items for service in services_of(item)}
    return [service for service in SERVICES if service in needed] or [ASSEMBLY]


def failure(errors: list[Fault]) -> Share:
    return Share({"errors": errors})


def errors_of(item: Item, notes: Mapping[str, Any]) -> list[Fault] | None:
    return item.get("errors") or next((note["errors"] for note in notes.values() if note and "errors" in note), None)


def work(service: str, item: Item, notes: Mapping[str, Any], annexes: Annexes) -> Share:
    if service == ASSEMBLY or service not in services_of(item) or errors_of(item, notes):
        return Share()
    try:
        if item["calculation"] != REPORT:
            answered = answer(CATALOGUE[item["calculation"]], item["input"], annexes, steps=False)
            return Share(None, orjson.loads(to_json({"result": answered["result"], "warnings": answered["warnings"]})))
        context = prepare(item["input"], annexes)
        part, handover = STAGES[service](context, cast(Handovers, notes))
        body = {**part, "basis": basis_of(context)} if service == FIRST else part
    except Refusal as refusal:
        return failure(refusal.errors)
    return Share({**(handover or {}), "annex": context.annex.digest}, body)


def _assembled(shares: Mapping[str, Share]) -> Report:
    if len({shares[service].note["annex"] for service in STAGES}) > 1:
        raise Refusal("/site/annex", "The services hold different versions of this annex file.")
    return assemble(shares[FIRST].body["basis"], cast(Parts, {service: shares[service].body for service in STAGES}))


def conclude(item: Item, index: int, shares: Mapping[str, Share]) -> tuple[ItemResult, Report | None]:
    errors = errors_of(item, {service: share.note for service, share in shares.items()})
    result = result_for(item, index, errors)
    if errors:
        return result, None
    if item["calculation"] != REPORT:
        result.update(shares[services_of(item)[0]].body)
        return result, None
    try:
        report = _assembled(shares)
    except Refusal as refusal:
        return result_for(item, index, refusal.errors), None
    result["result"], result["warnings"] = summary(report), report["warnings"]
    return result, report


def run_in_process(items: Sequence[Item], annexes: Annexes) -> Iterator[tuple[ItemResult, Report | None]]:
    for index, item in enumerate(items):
        shares: dict[str, Share] = {}
        for service in services_of(item):
            shares[service] = work(service, item, {name: share.note for name, share in shares.items()}, annexes)
        yield conclude(item, index, shares)
