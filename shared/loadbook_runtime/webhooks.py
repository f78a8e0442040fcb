"""A signed call to the client when a job ends. Only hosts that the operator lists are ever called."""

import hashlib
import hmac
import http.client
import re
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from urllib.parse import urlsplit

import orjson

from loadbook.refusal import Refusal
from loadbook.version import VERSION
from loadbook_runtime.jobs import Job
from loadbook_runtime.settings import Settings

TIMEOUT = 5
URL = re.compile(r"(https?)://([\w.-]+|\[[0-9a-f:]+\])(?::(\d{1,5}))?([/?][!-~]*)?", re.IGNORECASE | re.ASCII)


def _check_url(url: str, settings: Settings) -> None:
    """A listed host allows its default ports, and `host:port` that port."""
    allowed = {entry.strip().lower() for entry in settings.webhook_hosts.split(",")} - {""}
    if not allowed:
        raise Refusal("/webhook", "Webhooks are off: the operator has listed no hosts.")
    match = URL.fullmatch(url) if len(url) <= 2000 else None
    if match is None:
        raise Refusal("/webhook", "Must be an http or https URL without a user name.")
    host, default = match[2].lower(), "443" if match[1].lower() == "https" else "80"
    port = match[3] or default
    if f"{host}:{port}" not in allowed and not (host in allowed and port == default):
        raise Refusal("/webhook", "This host is not among those that the operator allows.")


def check_order(url: str, owner: str, settings: Settings) -> None:
    _check_url(url, settings)
    if not settings.webhook_secret_of(owner):
        raise Refusal("/webhook", "Webhooks are off for this key: the operator has set no secret for it.")


def _headers(body: bytes, secret: str) -> dict[str, str]:
    stamp = str(int(time.time()))
    signature = hmac.new(secret.encode(), stamp.encode() + b"." + body, hashlib.sha256).hexdigest()
    return {
        "Content-Type": "application/json",
        "User-Agent": f"loadbook/{VERSION}",
        "Loadbook-Timestamp": stamp,
        "Loadbook-Signature": f"sha256={signature}",
    }


@contextmanager
def _deadline(connected: socket.socket) -> Iterator[None]:
    """A socket's own timeout starts afresh with every byte that trickles in."""
    passed = threading.Event()

    def cut() -> None:
        passed.set()
        with suppress(OSError):
            connected.shutdown(socket.SHUT_RDWR)

    timer = threading.Timer(TIMEOUT, cut)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        if passed.is_set():
            raise TimeoutError


def _post(job: Job, settings: Settings) -> int:
    """The answer's status. http.client follows no redirects and uses no proxy."""
    check_order(job["webhook"], job["owner"], settings)
    parts, body = urlsplit(job["webhook"]), orjson.dumps(job.view())
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    kind = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
    with closing(kind(parts.netloc, timeout=TIMEOUT)) as connection:
        connection.connect()
        with _deadline(connection.sock):
            connection.request("POST", path, body, _headers(body, settings.webhook_secret_of(job["owner"])))
            return connection.getresponse().status


def call(job: Job, settings: Settings) -> str | None:
    """Why the call failed, or None if it was delivered."""
    try:
        status = _post(job, settings)
    except Refusal as refusal:
        return refusal.errors[0]["detail"]
    except TimeoutError:
        return f"No answer within {TIMEOUT} s."
    except (OSError, ValueError, http.client.HTTPException) as error:
        return f"{type(error).__name__}: {error}"[:300]
    return None if 200 <= status < 300 else f"The answer's status was {status}."
