"""Single calculations, answered in this process, and the lists of what is offered."""

from functools import cache, partial
from typing import Any

from flask import Blueprint, Response
from prometheus_client import Counter

from loadbook.annexes import Annexes
from loadbook.building.outline import outline
from loadbook.catalogue.answer import Answer, answer
from loadbook.catalogue.entries import CATALOGUE, Calculation
from loadbook.examples import BUILDINGS, calculation_examples, example, portfolio
from loadbook.places.search import PlacesQuery, search
from loadbook.refusal import Refusal
from loadbook_documents.formats import CALCULATION_FORMATS
from loadbook_gateway.messages import LanguageQuery, StepsQuery, json_body, json_response, query
from loadbook_gateway.problems import Problem
from loadbook_gateway.state import gateway
from loadbook_gateway.submitting import order_document
from loadbook_runtime.metrics import CALCULATIONS
from loadbook_runtime.settings import Settings

blueprint = Blueprint("calculations", __name__, url_prefix="/v1")


def body_limit(calculation: Calculation, settings: Settings) -> int:
    return settings.envelope_bytes if calculation.name == "combinations/envelope" else settings.body_bytes


@cache
def _counter(calculation: str, outcome: str) -> Counter:
    return CALCULATIONS.labels(calculation, outcome)


def counted_answer(calculation: Calculation, data: Any, annexes: Annexes, steps: bool) -> Answer:
    outcome = "error"
    try:
        answered = answer(calculation, data, annexes, steps)
        outcome = "ok"
    except Refusal:
        outcome = "refused"
        raise
    finally:
        _counter(calculation.name, outcome).inc()
    return answered


def _answer(calculation: Calculation, steps: bool) -> Answer:
    state = gateway()
    return counted_answer(calculation, json_body(body_limit(calculation, state.settings)), state.annexes, steps)


def calculate(calculation: Calculation) -> Response:
    return json_response(_answer(calculation, query(StepsQuery).steps))


def document(calculation: Calculation, extension: str) -> Response:
    return order_document({"lang": query(LanguageQuery).lang, "answer": _answer(calculation, steps=True)}, extension)


for name, entry in CATALOGUE.items():
    blueprint.add_url_rule(f"/{name}", name, partial(calculate, entry), methods=["POST"])
    documents = f"/{name}.<any({', '.join(CALCULATION_FORMATS)}):extension>"
    blueprint.add_url_rule(documents, f"{name} document", partial(document, entry), methods=["POST"])


@blueprint.get("/calculations")
def calculations() -> Response:
    examples = calculation_examples()
    listed = [
        {
            "name": name,
            "title": entry.title,
            "service": entry.service,
            "route": f"/v1/{name}",
            "example": examples[name],
        }
        for name, entry in CATALOGUE.items()
    ]
    return json_response({"calculations": listed})


@blueprint.post("/outline")
def get_outline() -> Response:
    return json_response(outline(json_body(gateway().settings.body_bytes)))


@blueprint.get("/annexes")
def annexes() -> Response:
    return json_response({"annexes": gateway().annexes.describe()})


@blueprint.get("/sheets")
def sheets() -> Response:
    return json_response({"sheets": gateway().annexes.describe_sheets()})


@blueprint.get("/places")
def places() -> Response:
    return json_response(search(query(PlacesQuery), gateway().annexes))


@blueprint.get("/examples/<path:name>")
def get_example(name: str) -> Response:
    if name == "portfolio":
        return Response(portfolio(), content_type="text/csv; charset=utf-8")
    if name not in BUILDINGS and name not in CATALOGUE:
        raise Problem(404, f"The examples are: {', '.join(BUILDINGS)}, portfolio, and the name of any calculation.")
    return json_response(example(name))
