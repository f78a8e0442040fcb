"""The OpenAPI 3.1 document, generated from the catalogue and the schemas."""

import re
from functools import cache
from typing import Annotated, Any, TypedDict, cast

from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin

from loadbook import limits
from loadbook.batch.items import ItemResult
from loadbook.batch.reading import BatchItem
from loadbook.building.model import Report
from loadbook.building.outline import Outline, OutlineInput
from loadbook.building.request import ReportInput
from loadbook.catalogue.answer import Answer
from loadbook.catalogue.entries import CATALOGUE
from loadbook.examples import BUILDINGS, calculation_examples, example, portfolio
from loadbook.places.search import FoundPlaces, PlacesQuery
from loadbook.quantities import Size
from loadbook.schemas.derive import schema_for
from loadbook.schemas.glossary import label_of
from loadbook.schemas.meanings import meaning_of, models_within
from loadbook.schemas.shape import Member, Shape, about, members_of
from loadbook.version import VERSION
from loadbook_documents.formats import CALCULATION_FORMATS, MEDIA_TYPES, XLSX
from loadbook_gateway import messages
from loadbook_gateway.generators import suit_generators
from loadbook_gateway.problems import MEDIA_TYPE, ProblemDocument
from loadbook_gateway.routes.results import STREAMS
from loadbook_runtime.jobs import JobView

Json = dict[str, Any]
JSON, ANY_FILE = "application/json", "application/octet-stream"
TYPES = {"number": "number", "integer": "integer", "boolean": "boolean", "text": "string"}
FILE = {"type": "string", "format": "binary"}
PROBLEMS = {
    "400": "A request that HTTP cannot carry",
    "401": "No valid API key",
    "403": "Not from the gateway's own machine or a listed site",
    "404": "Unknown or expired",
    "409": "The job failed or was cancelled",
    "413": "The body, or the job for Redis's memory, is too large",
    "415": "The body's compression is not gzip",
    "422": "The input is refused",
    "429": "Too many requests, or too much work waiting",
    "503": "The job store is not available",
}
IN_PATH = {
    "id": {"type": "string", "pattern": "^[0-9a-f]{32}(-[0-9]+)?$"},
    "name": {"type": "string", "enum": [*BUILDINGS, "portfolio"]},
    "format": {"type": "string", "enum": list(CALCULATION_FORMATS)},
}
PREFER = {
    "name": "Prefer",
    "in": "header",
    "description": "wait=N waits up to N seconds, at most 30",
    "schema": {"type": "string"},
}
IF_NONE_MATCH = {
    "name": "If-None-Match",
    "in": "header",
    "description": "The ETag of an earlier answer",
    "schema": {"type": "string"},
}
IDEMPOTENCY = {
    "name": "Idempotency-Key",
    "in": "header",
    "description": "The same key with the same request gives the same job",
    "schema": {"type": "string", "minLength": 1, "maxLength": 255},
}


class Batch(TypedDict):
    """An item that is faulty fails alone."""

    items: Annotated[list[BatchItem], Size(1, limits.BATCH_ROWS)]


class JobList(TypedDict):
    jobs: list[JobView]
    next: str | None


class BatchPage(JobView):
    """`items` are as many as are ready, in input order. `next` is null after the last."""

    items: list[ItemResult]
    next: str | None


class Readiness(TypedDict):
    ready: bool
    redis: bool
    services: dict[str, bool]


def _keywords(shape: Shape) -> Json:
    """What apispec cannot know of our own fields."""
    found: Json = {}
    if shape.kind in TYPES:
        found = {"type": [TYPES[shape.kind], "null"] if shape.nullable else TYPES[shape.kind]}
        found |= {"minimum": shape.unit.low, "maximum": shape.unit.high} if shape.unit.low is not None else {}
    elif shape.kind == "key":
        found = {"type": ["string", "number", *["null"] * shape.nullable]}
    elif shape.kind == "choice":
        found = {"enum": [*shape.choices, *[None] * shape.nullable]}
    elif shape.kind == "either":
        found = {"anyOf": [_keywords(option) for option in shape.inner]}
    elif shape.kind == "list" and not shape.inner[0].model:
        found = {"type": ["array", "null"] if shape.nullable else "array", "items": _keywords(shape.inner[0])}
    elif shape.parsed:
        found = dict(shape.parsed.schema)
    if shape.size:
        noun = "Items" if shape.kind == "list" else "Length"
        found |= {f"min{noun}": shape.size.low, f"max{noun}": shape.size.high}
    return found


class Describer:
    def __init__(self) -> None:
        self.models: dict[str, Any] = {}
        self.inputs = set(models_within([ReportInput, *(entry.input for entry in CATALOGUE.values())]))
        self.plugin = MarshmallowPlugin(schema_name_resolver=self._name)
        self.spec = APISpec("loadbook", VERSION, "3.1.0", plugins=[self.plugin], security=[{"key": []}, {}])
        self.spec.components.security_scheme("key", {"type": "http", "scheme": "bearer"})
        self.converter = cast(Any, self.plugin.converter)
        # Not through add_attribute_function, which would bind the method to the converter.
        self.converter.attribute_functions.append(self._attributes)

    def _name(self, schema: Any) -> str:
        model = schema.model
        name: str = model.__name__
        if self.models.setdefault(name, model) is not model:
            name = model.__module__.rpartition(".")[2].title().replace("_", "") + name
            self.models[name] = model
        return name

    def _attributes(self, field: Any, ret: Json, **_: Any) -> Json:
        member, shape = field.metadata.get("member"), getattr(field, "shape", None)
        if shape and shape.kind != "list":
            ret.pop("type", None)
        found = _keywords(shape) if shape else {}
        if shape and shape.kind == "either":
            found["anyOf"] = [*map(self._alternative, shape.inner), *[{"type": "null"}] * shape.nullable]
        if member:
            found |= self._words(field.parent.model, member)
            if member.default not in (None, ()):
                found["default"] = member.default
        return found

    def _words(self, model: Any, member: Member) -> Json:
        """The label is not a `title`, since generators name their classes after that."""
        unit = member.shape.unit.name
        label = label_of(model, member.key)[0] + (f", in {unit}" if unit else "")
        meaning = meaning_of(model, member.key) if model in self.inputs else ""
        return {"x-label": label, "description": f"{label}. {meaning}" if meaning else label}

    def _alternative(self, shape: Shape) -> Json:
        """apispec does not look inside a field that takes one of several forms."""
        if shape.kind == "list":
            return _keywords(shape) | {"type": "array", "items": self._alternative(shape.inner[0])}
        if shape.kind == "map":
            return {"type": "object", "additionalProperties": self._alternative(shape.inner[0])}
        return self.schema(shape.model) if shape.model else _keywords(shape)

    def schema(self, model: Any) -> Json:
        reference: Json = self.converter.resolve_nested_schema(schema_for(model))
        return reference

    def add(
        self,
        operation_id: str,
        method: str,
        path: str,
        summary: str,
        answers: Json,
        query: Any = messages.NoQuery,
        body: Json | None = None,
        headers: tuple[Json, ...] = (),
        tag: str = "jobs",
    ) -> None:
        parameters: list[Json] = [
            {
                "name": key,
                "in": "query",
                "required": member.required,
                "schema": _keywords(member.shape) | ({} if member.default is None else {"default": member.default}),
            }
            for key, member in members_of(query).items()
        ]
        parameters += [
            {"name": name, "in": "path", "required": True, "schema": schema}
            for name, schema in IN_PATH.items()
            if f"{{{name}}}" in path
        ]
        responses = {
            status: {"description": "Under way" if status == "202" else "The answer", "content": content}
            for status, content in answers.items()
        }
        if method == "get" and path.startswith("/v1/"):
            parameters.append(IF_NONE_MATCH)
            responses["304"] = {"description": "Unchanged since the answer with this ETag"}
        problems = {status: f"Problem{status}" for status in PROBLEMS} | {"414": "TooLong"}
        operation = {
            "operationId": operation_id,
            "summary": summary,
            "tags": [tag],
            "parameters": [*parameters, *headers],
            "responses": problems | responses,
        }
        if body:
            operation["requestBody"] = {"required": True, "content": body}
        self.spec.path(path=path, operations={method: operation})


def _json(schema: Json, sample: Any = None) -> Json:
    return {JSON: {"schema": schema, **({} if sample is None else {"example": sample})}}


def _files(*media_types: str) -> Json:
    return {media_type.partition(";")[0]: {} for media_type in media_types}


def _calculations(api: Describer, job: Json) -> None:
    examples = calculation_examples()
    for name, entry in CATALOGUE.items():
        body, tag = _json(api.schema(entry.input), examples[name]), name.partition("/")[0]
        operation = re.sub(r"\W", "_", name)
        answer = {"allOf": [api.schema(Answer), {"properties": {"result": api.schema(entry.result)}}]}
        api.add(
            operation, "post", f"/v1/{name}", entry.title, {"200": _json(answer)}, messages.StepsQuery, body, tag=tag
        )
        answers = {"200": _files(*MEDIA_TYPES.values()), "202": job}
        api.add(
            f"{operation}_document",
            "post",
            f"/v1/{name}.{{format}}",
            f"{entry.title}, as a document",
            answers,
            messages.LanguageQuery,
            body,
            (PREFER,),
            "documents",
        )


def _jobs(api: Describer, job: Json) -> None:
    creating = (PREFER, IDEMPOTENCY)
    api.add(
        "create_report",
        "post",
        "/v1/reports",
        "Start a report",
        {"202": job},
        messages.JobQuery,
        _json(api.schema(ReportInput), example("hall")),
        creating,
    )
    files = {"text/csv": {"schema": FILE, "example": portfolio()}, XLSX: {"schema": FILE}, ANY_FILE: {"schema": FILE}}
    sample = {"items": [{"calculation": "report", "input": example("hall")}]}
    api.add(
        "create_batch",
        "post",
        "/v1/batches",
        "Start a batch",
        {"202": job},
        messages.BatchQuery,
        _json(api.schema(Batch), sample) | files,
        creating,
    )
    api.add(
        "list_jobs",
        "get",
        "/v1/jobs",
        "List this key's jobs, newest first",
        {"200": _json(api.schema(JobList))},
        messages.JobsQuery,
    )
    api.add("get_job", "get", "/v1/jobs/{id}", "A job", {"200": job}, headers=(PREFER,))
    api.add("cancel_job", "delete", "/v1/jobs/{id}", "Cancel a job. One that has ended is left as it is", {"200": job})
    api.add(
        "get_report",
        "get",
        "/v1/reports/{id}",
        "A report",
        {"200": _json(api.schema(Report)), "202": job},
        headers=(PREFER,),
    )
    api.add(
        "get_batch",
        "get",
        "/v1/batches/{id}",
        "A page of a batch's results",
        {"200": _json(api.schema(BatchPage))},
        messages.ResultsQuery,
        headers=(PREFER,),
    )
    for extension, media_type in MEDIA_TYPES.items():
        answers = {"200": _files(media_type), "202": job}
        api.add(
            f"get_report_{extension.partition('.')[0]}",
            "get",
            f"/v1/reports/{{id}}.{extension}",
            f"A report as {extension}",
            answers,
            messages.document_query(extension),
            headers=(PREFER,),
        )
    for extension, media_type in {**STREAMS, "xlsx": XLSX}.items():
        api.add(
            f"get_batch_{extension}",
            "get",
            f"/v1/batches/{{id}}.{extension}",
            f"All results as {extension}",
            {"200": _files(media_type), "202": job},
            headers=(PREFER,),
        )
    api.add(
        "get_document",
        "get",
        "/v1/documents/{id}",
        "A document that was not ready at once",
        {"200": _files(*MEDIA_TYPES.values()), "202": job},
        headers=(PREFER,),
    )


def _service(api: Describer) -> None:
    def listing(name: str) -> Json:
        entries = {"type": "array", "items": {"type": "object"}}
        return {"200": _json({"type": "object", "required": [name], "properties": {name: entries}})}

    anything, readiness = _json({"type": "object"}), _json(api.schema(Readiness))
    api.add(
        "list_calculations",
        "get",
        "/v1/calculations",
        "Every calculation, with an example",
        listing("calculations"),
        tag="service",
    )
    api.add(
        "get_outline",
        "post",
        "/v1/outline",
        "A building's faces and frames, without loads",
        {"200": _json(api.schema(Outline))},
        body=_json(api.schema(OutlineInput), {"building": example("hall")["building"]}),
        tag="service",
    )
    api.add("list_annexes", "get", "/v1/annexes", "Every annex, with what it covers", listing("annexes"), tag="service")
    api.add("list_sheets", "get", "/v1/sheets", "The sheets that a request can name", listing("sheets"), tag="service")
    api.add(
        "search_places",
        "get",
        "/v1/places",
        "Places by name, postcode or code, with their zones",
        {"200": _json(api.schema(FoundPlaces))},
        PlacesQuery,
        tag="service",
    )
    api.add(
        "get_example",
        "get",
        "/v1/examples/{name}",
        "An example building or the portfolio. A calculation's name gives its example too",
        {"200": anything | _files("text/csv")},
        tag="service",
    )
    api.add("get_health", "get", "/healthz", "Whether the gateway is alive", {"200": anything}, tag="service")
    api.add(
        "get_readiness",
        "get",
        "/readyz",
        "Whether every service can take work",
        {"200": readiness, "503": readiness},
        tag="service",
    )
    api.add("get_metrics", "get", "/metrics", "Prometheus metrics", {"200": _files("text/plain")}, tag="service")


@cache
def openapi_document() -> Json:
    api = Describer()
    problem = {MEDIA_TYPE: {"schema": api.schema(ProblemDocument)}}
    for status, description in PROBLEMS.items():
        api.spec.components.response(f"Problem{status}", {"description": description, "content": problem})
    too_long = {"description": "gunicorn refuses a request line over 4094 bytes", "content": _files("text/html")}
    api.spec.components.response("TooLong", too_long)
    job = _json(api.schema(JobView))
    _jobs(api, job)
    _calculations(api, job)
    _service(api)
    document = api.spec.to_dict()
    for name, model in api.models.items():
        document["components"]["schemas"][name]["description"] = about(model)
    suit_generators(document["components"]["schemas"])
    return document
