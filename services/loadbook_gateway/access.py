"""Who may call, and how often."""

import hashlib
import hmac
import threading
import time
from collections.abc import Mapping
from typing import Any

from loadbook_gateway.origins import is_forged, is_preflight
from loadbook_gateway.problems import Problem
from loadbook_runtime.settings import Settings, is_loopback

ANONYMOUS = "anonymous"
BURST_SECONDS = 2


def _host_name(header: str) -> str:
    return (header[1:].partition("]")[0] if header.startswith("[") else header.partition(":")[0]).lower()


class Gate:
    """The rate is counted in each process, so that it holds while Redis is away."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._buckets: dict[str, tuple[float, float]] = {}
        self._lock = threading.Lock()

    def admit(self, environ: Mapping[str, Any]) -> str:
        """The owner of the request's jobs. Only the API needs a key; the page and the probes hold no one's data."""
        settings = self.settings
        if not settings.owners and not settings.allow_anonymous:
            # The Host header is checked too, against a web page that points its own name at this machine.
            host = _host_name(environ.get("HTTP_HOST", "localhost"))
            if not (is_loopback(environ.get("REMOTE_ADDR", "")) and is_loopback(host)):
                raise Problem(403, "Without API keys this gateway serves only its own machine, by a loopback name.")
        if not settings.owners and is_forged(environ, settings):
            raise Problem(403, "Another site's page may call this gateway only if LOADBOOK_CORS_ORIGINS lists it.")
        if not environ["PATH_INFO"].lstrip("/").startswith("v1/") or is_preflight(environ):
            return ""
        owner = self._owner(environ) if settings.owners else ANONYMOUS
        self._spend(owner)
        return owner

    def _owner(self, environ: Mapping[str, Any]) -> str:
        scheme, _, token = environ.get("HTTP_AUTHORIZATION", "").partition(" ")
        key = token.strip(" \t") if scheme.lower() == "bearer" else environ.get("HTTP_X_API_KEY", "")
        digest = hashlib.sha256(key.encode("latin-1", "replace")).digest()
        matches = [owner for known, owner in self.settings.owners.items() if hmac.compare_digest(known, digest)]
        if not matches:
            raise Problem(401, "Send a valid API key as `Authorization: Bearer KEY`.", {"WWW-Authenticate": "Bearer"})
        return matches[0]

    def _spend(self, owner: str) -> None:
        rate, now = self.settings.rate_limit, time.monotonic()
        with self._lock:
            tokens, then = self._buckets.get(owner, (BURST_SECONDS * rate, now))
            tokens = min(tokens + (now - then) * rate, BURST_SECONDS * rate)
            self._buckets[owner] = (tokens - 1 if tokens >= 1 else tokens), now
        if tokens < 1:
            raise Problem(429, f"More than {rate} requests a second.", {"Retry-After": "1"})
