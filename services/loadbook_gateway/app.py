"""The Flask application."""

import logging
import re
import secrets
import time
from functools import cache
from typing import Any

from flask import Flask, Response, request

from loadbook_gateway import caching, compression, origins, problems
from loadbook_gateway.access import Gate
from loadbook_gateway.routes import calculations, jobs, results, service
from loadbook_gateway.state import EXTENSION, Gateway, caller
from loadbook_runtime import logs, metrics
from loadbook_runtime.settings import Settings, from_environment

log = logging.getLogger("loadbook.gateway")

REQUEST_ID = re.compile(r"[\w.:-]{1,100}", re.ASCII)
METHODS = ("GET", "POST", "DELETE", "HEAD", "OPTIONS")
STARTED = "loadbook.started"


@cache
def _instruments(route: str, method: str, status: int) -> tuple[Any, Any]:
    return metrics.REQUESTS.labels(route, method, status), metrics.LATENCY.labels(route)


def _record(response: Response) -> Response:
    environ, rule = request.environ, request.url_rule
    seconds = time.perf_counter() - environ[STARTED]
    route, method = rule.rule if rule else "unknown", environ["REQUEST_METHOD"]
    requests, latency = _instruments(route, method if method in METHODS else "other", response.status_code)
    requests.inc()
    latency.observe(seconds)
    response.headers.add("X-Request-Id", logs.request_id.get())
    response.headers.add("X-Content-Type-Options", "nosniff")
    if route.startswith("/v1/") and log.isEnabledFor(logging.INFO):
        fields = {"method": method, "path": request.path, "status": response.status_code, "seconds": round(seconds, 4)}
        log.info("Request answered", extra={"fields": fields})
    return response


def _start_errors_at_zero(app: Flask) -> None:
    metrics.start_errors_at_zero()
    for rule in app.url_map.iter_rules():
        for method in (rule.methods or set()) - {"HEAD", "OPTIONS"}:
            metrics.REQUESTS.labels(rule.rule, method, 500)


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or from_environment()
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = settings.body_bytes
    app.url_map.merge_slashes = False
    app.extensions[EXTENSION] = Gateway(settings)
    gate = Gate(settings)

    @app.before_request
    def admit() -> None:
        environ = request.environ
        environ[STARTED] = time.perf_counter()
        given = environ.get("HTTP_X_REQUEST_ID", "")
        logs.request_id.set(given if REQUEST_ID.fullmatch(given) else secrets.token_hex(12))
        caller.set(gate.admit(environ))

    # Flask runs these from the last to the first.
    app.after_request(_record)
    app.after_request(compression.compress)
    app.after_request(caching.revalidate)
    origins.allow_listed(app, settings)
    problems.register(app)
    for routes in (calculations, jobs, results, service):
        app.register_blueprint(routes.blueprint)
    _start_errors_at_zero(app)
    return app
