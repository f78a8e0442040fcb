"""Running one calculation on a JSON value."""

from typing import Any, NotRequired, TypedDict

import orjson

from loadbook.annexes import Annexes
from loadbook.annexes.model import AnnexStamp
from loadbook.catalogue.entries import Calculation
from loadbook.places.locating import Place, located
from loadbook.schemas.derive import load
from loadbook.schemas.echo import echo
from loadbook.trace import Caution, Step, Trace
from loadbook.version import VERSION


class Answer(TypedDict):
    calculation: str
    version: str
    annex: AnnexStamp
    input: dict[str, Any]
    result: Any
    warnings: list[Caution]
    place: NotRequired[Place]
    steps: NotRequired[list[Step]]


def answer(calculation: Calculation, data: Any, annexes: Annexes, steps: bool) -> Answer:
    """The result is still a dataclass. `to_json` writes it."""
    request, trace = load(calculation.input, data), Trace(steps)
    annex = annexes.for_site(getattr(request, "site", None), trace)
    request, place = located(request, annex, trace)
    result = calculation.function(request, annex, trace)
    answered: Answer = {
        "calculation": calculation.name,
        "version": VERSION,
        "annex": annex.stamp(),
        "input": echo(request, trace.echoed),
        "result": result,
        "warnings": trace.warnings,
    }
    if place:
        answered["place"] = place
    if trace.steps is not None:
        answered["steps"] = trace.steps
    return answered


def to_json(value: object) -> bytes:
    return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY)
