"""Probes, metrics, the API's description and the web page."""

from pathlib import Path

import flask_swagger_ui
from flask import Blueprint, Response, current_app, send_from_directory
from prometheus_client import CONTENT_TYPE_LATEST
from redis import RedisError

from loadbook.catalogue.entries import SERVICES
from loadbook.version import VERSION
from loadbook_gateway.messages import json_response
from loadbook_gateway.openapi import openapi_document
from loadbook_gateway.problems import RETRY
from loadbook_gateway.state import gateway
from loadbook_runtime.metrics import StoreCollector, exposition

blueprint = Blueprint("service", __name__)

VIEWER = Path(flask_swagger_ui.__file__).parent / "dist"
OWN_FILES_ONLY = (
    "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-src blob:; "
    "frame-ancestors 'none'"
)


def _page(name: str) -> Response:
    response = current_app.send_static_file(name)
    response.headers["Content-Security-Policy"] = OWN_FILES_ONLY
    return response


@blueprint.get("/")
def home() -> Response:
    return _page("index.html")


@blueprint.get("/docs")
def viewer() -> Response:
    return _page("docs.html")


@blueprint.get("/docs/<name>")
def viewer_file(name: str) -> Response:
    return send_from_directory(VIEWER, name)


@blueprint.get("/openapi.json")
def description() -> Response:
    return json_response(openapi_document())


@blueprint.get("/healthz")
def alive() -> Response:
    return json_response({"status": "ok", "version": VERSION})


@blueprint.get("/readyz")
def ready() -> Response:
    try:
        redis, services = True, gateway().store.services_alive(SERVICES)
    except RedisError:
        redis, services = False, dict.fromkeys(SERVICES, False)
    state = {"ready": all(services.values()), "redis": redis, "services": services}
    return json_response(state) if state["ready"] else json_response(state, 503, RETRY)


@blueprint.get("/metrics")
def metrics() -> Response:
    return Response(exposition([StoreCollector(gateway().store)]), content_type=CONTENT_TYPE_LATEST)
