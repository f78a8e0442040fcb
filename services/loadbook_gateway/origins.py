"""What the pages of other sites may do in a visitor's browser."""

import re
from collections.abc import Mapping
from typing import Any

from flask import Flask
from flask_cors import CORS

from loadbook_runtime.settings import Settings

SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
EXPOSED = ["Content-Disposition", "ETag", "Location", "Retry-After", "WWW-Authenticate", "X-Request-Id"]
PREFLIGHT_SECONDS = 600


def is_preflight(environ: Mapping[str, Any]) -> bool:
    """A browser asks this without the key."""
    return environ["REQUEST_METHOD"] == "OPTIONS" and "HTTP_ACCESS_CONTROL_REQUEST_METHOD" in environ


def is_forged(environ: Mapping[str, Any], settings: Settings) -> bool:
    """Whether an unlisted site's page asks for a change. Browsers say who asks; other clients send neither header."""
    origin = environ.get("HTTP_ORIGIN", "").lower()
    if environ["REQUEST_METHOD"] in SAFE_METHODS or origin in settings.origins:
        return False
    if site := environ.get("HTTP_SEC_FETCH_SITE"):
        return site not in ("same-origin", "none")
    own_hosts = (environ.get(name, "").lower() for name in ("HTTP_HOST", "HTTP_X_FORWARDED_HOST"))
    return bool(origin) and origin.partition("://")[2] not in filter(None, own_hosts)


def allow_listed(app: Flask, settings: Settings) -> None:
    if settings.origins:
        CORS(
            app,
            # As patterns, or Flask-CORS would guess which are, and take an IPv6 address for one.
            origins=[re.compile(rf"{re.escape(origin)}\Z") for origin in settings.origins],
            methods=["GET", "HEAD", "POST", "DELETE"],
            expose_headers=EXPOSED,
            max_age=PREFLIGHT_SECONDS,
            always_send=False,
            allow_private_network=True,
        )
