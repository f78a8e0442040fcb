"""What every request meets before Flask: its id, the gate, and the direct way of a plain single calculation."""

import logging
import random
import re
import time
from collections.abc import Iterable
from functools import cache
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wsgi import get_content_length, get_input_stream

from loadbook.catalogue.answer import to_json
from loadbook.catalogue.entries import CATALOGUE, Calculation
from loadbook.files.text import parse_json
from loadbook_gateway import compression
from loadbook_gateway.access import Gate
from loadbook_gateway.routes.calculations import body_limit, counted_answer
from loadbook_gateway.state import caller
from loadbook_runtime import logs, metrics
from loadbook_runtime.settings import Settings

log = logging.getLogger("loadbook.gateway")

REQUEST_ID = re.compile(r"[\w.:-]{1,100}", re.ASCII)
METHODS = ("GET", "POST", "DELETE", "HEAD", "OPTIONS")
STARTED, FAILED = "loadbook.started", "loadbook.failed"
STEPS = {"": True, "steps=true": True, "steps=false": False}
# A request with any of these is left to Flask.
UNUSUAL = frozenset(("HTTP_ORIGIN", "HTTP_CONTENT_ENCODING", "HTTP_TRANSFER_ENCODING"))


@cache
def _instruments(route: str, method: str, status: int) -> tuple[Any, Any]:
    return metrics.REQUESTS.labels(route, method, status), metrics.LATENCY.labels(route)


def record(environ: WSGIEnvironment, route: str, path: str, status: int) -> list[tuple[str, str]]:
    """Counts and logs an answer. Returns the headers that every answer has."""
    seconds, method = time.perf_counter() - environ[STARTED], environ["REQUEST_METHOD"]
    requests, latency = _instruments(route, method if method in METHODS else "other", status)
    requests.inc()
    latency.observe(seconds)
    if route.startswith("/v1/"):
        fields = {"method": method, "path": path, "status": status, "seconds": round(seconds, 4)}
        log.info("Request answered", extra={"fields": fields})
    return [("X-Request-Id", logs.request_id.get()), ("X-Content-Type-Options", "nosniff")]


class Front:
    """Flask's request and response objects cost as much as a calculation, so a plain one is answered without them.

    Any error is left in the environment as FAILED, for Flask to answer.
    """

    def __init__(self, flask: WSGIApplication, settings: Settings) -> None:
        self.flask, self.settings, self.gate = flask, settings, Gate(settings)
        self.direct = {
            f"/v1/{name}": entry
            for name, entry in CATALOGUE.items()
            if body_limit(entry, settings) == settings.body_bytes
        }

    def _is_plain(self, environ: WSGIEnvironment) -> bool:
        length = get_content_length(environ)
        return (
            environ["REQUEST_METHOD"] == "POST"
            and environ.get("QUERY_STRING", "") in STEPS
            and environ.keys().isdisjoint(UNUSUAL)
            and length is not None
            and 0 < length <= self.settings.body_bytes
        )

    def _answer(self, calculation: Calculation, environ: WSGIEnvironment) -> tuple[bytes, list[tuple[str, str]]]:
        limit, steps = self.settings.body_bytes, STEPS[environ.get("QUERY_STRING", "")]
        data = parse_json(compression.unpacked(get_input_stream(environ).read(), limit))
        body = to_json(counted_answer(calculation, data, self.settings.annexes, steps))
        headers = [("Content-Type", "application/json"), ("Vary", "Accept-Encoding")]
        if len(body) >= compression.SMALLEST_PACKED and compression.is_wanted(environ.get("HTTP_ACCEPT_ENCODING", "")):
            body = b"".join(compression.packed([body]))
            headers.append(("Content-Encoding", "gzip"))
        return body, [*headers, ("Content-Length", str(len(body)))]

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[STARTED] = time.perf_counter()
        given, path = environ.get("HTTP_X_REQUEST_ID", ""), environ["PATH_INFO"]
        logs.request_id.set(given if REQUEST_ID.fullmatch(given) else f"{random.getrandbits(96):024x}")
        try:
            caller.set(self.gate.admit(environ))
            if path in self.direct and self._is_plain(environ):
                body, headers = self._answer(self.direct[path], environ)
                start_response("200 OK", headers + record(environ, path, path, 200))
                return [body]
        except Exception as error:
            environ[FAILED] = error
        return self.flask(environ, start_response)
