"""The Flask application."""

from flask import Flask, Response, request

from loadbook_gateway import caching, compression, origins, problems
from loadbook_gateway.front import FAILED, Front, record
from loadbook_gateway.routes import calculations, jobs, results, service
from loadbook_gateway.state import EXTENSION, Gateway
from loadbook_runtime import metrics
from loadbook_runtime.settings import Settings, from_environment


def _raise_what_the_front_met() -> None:
    if FAILED in request.environ:
        raise request.environ.pop(FAILED)


def _record(response: Response) -> Response:
    route = request.url_rule.rule if request.url_rule else "unknown"
    response.headers.extend(record(request.environ, route, request.path, response.status_code))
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
    app.wsgi_app = Front(app.wsgi_app, settings)  # type: ignore[method-assign]
    app.before_request(_raise_what_the_front_met)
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
