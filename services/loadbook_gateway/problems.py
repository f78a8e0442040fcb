"""The one place where exceptions become responses: RFC 9457 problem documents."""

import json
import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import NotRequired, TypedDict

from flask import Flask, Response, request
from redis import OutOfMemoryError, RedisError
from werkzeug.exceptions import HTTPException, NotFound, RequestEntityTooLarge

from loadbook.catalogue.entries import CATALOGUE
from loadbook.refusal import Fault, Refusal, suggestion
from loadbook_runtime import logs
from loadbook_runtime.jobs import UnknownFormat
from loadbook_runtime.results import Expired

log = logging.getLogger("loadbook.gateway")

MEDIA_TYPE = "application/problem+json"
RETRY = {"Retry-After": "5"}


class ProblemDocument(TypedDict):
    """Each of `errors` has a JSON Pointer into the request. A query parameter is pointed to by its name."""

    type: str
    title: str
    status: int
    detail: str
    request_id: str
    errors: NotRequired[list[Fault]]


class Problem(Exception):
    def __init__(
        self, status: int, detail: str, headers: Mapping[str, str] | None = None, errors: list[Fault] | None = None
    ) -> None:
        super().__init__(detail)
        self.status, self.detail, self.headers, self.errors = status, detail, headers, errors


def _from_http(error: HTTPException) -> Problem:
    if isinstance(error, RequestEntityTooLarge):
        detail = f"The body is larger than this route's limit of {request.max_content_length} bytes."
        return Problem(413, detail, errors=[{"pointer": "", "detail": detail}])
    if isinstance(error, NotFound) and request.method == "POST":
        hint = suggestion(request.path.removeprefix("/v1/"), [*CATALOGUE, "reports", "batches"])
        return Problem(404, f"There is no such route. {hint}")
    allowed = {name: value for name, value in error.get_headers() if name == "Allow"}
    return Problem(error.code or 500, error.description or "", allowed)


def _as_problem(error: Exception) -> Problem:
    match error:
        case Problem():
            return error
        case Refusal():
            return Problem(422, str(error).partition("\n")[0], errors=error.errors)
        case HTTPException():
            return _from_http(error)
        case Expired():
            return Problem(404, "The job has expired.")
        case OutOfMemoryError():
            return Problem(503, "Redis is at its memory limit.", RETRY)
        case UnknownFormat():
            return Problem(503, str(error), RETRY)
        case RedisError():
            log.warning("Redis is not available: %s", error)
            return Problem(503, "The job store is not available. Single calculations still work.", RETRY)
    log.error("A request failed", exc_info=error)
    return Problem(500, "An internal error. The log has it under this request id.")


def _respond(error: Exception) -> Response:
    problem = _as_problem(error)
    document: ProblemDocument = {
        "type": "about:blank",
        "title": HTTPStatus(problem.status).phrase,
        "status": problem.status,
        "detail": problem.detail,
        "request_id": logs.request_id.get(),
    }
    if problem.errors:
        document["errors"] = problem.errors
    return Response(json.dumps(document), problem.status, problem.headers, content_type=MEDIA_TYPE)


def register(app: Flask) -> None:
    app.register_error_handler(Exception, _respond)
