"""A signed call to the client when a job ends. Only hosts that the operator lists are ever called."""

import hashlib
import hmac
import http.client
import logging
import re
import time
from urllib.parse import urlsplit

import orjson

from loadbook.refusal import Refusal
from loadbook_runtime import metrics
from loadbook_runtime.jobs import Job
from loadbook_runtime.settings import Settings
from loadbook_runtime.store import Store

log = logging.getLogger("loadbook.webhooks")

ATTEMPTS = 5
TIMEOUT = 5
URL = re.compile(r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(?::(\d{1,5}))?([/?][!-~]*)?", re.IGNORECASE | re.ASCII)


def check_url(url: str, settings: Settings) -> None:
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


def _post(job: Job, settings: Settings) -> bool:
    """http.client follows no redirects and uses no proxy."""
    check_url(job["webhook"], settings)
    parts, body, stamp = urlsplit(job["webhook"]), orjson.dumps(job.view()), str(int(time.time()))
    signature = hmac.new(settings.webhook_secret.encode(), stamp.encode() + b"." + body, hashlib.sha256).hexdigest()
    headers = {
        "Content-Type": "application/json",
        "Loadbook-Timestamp": stamp,
        "Loadbook-Signature": f"sha256={signature}",
    }
    kind = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
    connection = kind(parts.netloc, timeout=TIMEOUT)
    try:
        connection.request("POST", (parts.path or "/") + (f"?{parts.query}" if parts.query else ""), body, headers)
        return 200 <= connection.getresponse().status < 300
    finally:
        connection.close()


def deliver_due(store: Store) -> None:
    while due := store.next_webhook(lease=4 * TIMEOUT):
        job, attempt = due
        try:
            delivered = attempt <= ATTEMPTS and _post(job, store.settings)
        except (OSError, ValueError, http.client.HTTPException):
            delivered = False
        metrics.WEBHOOKS.labels("delivered" if delivered else "failed").inc()
        fields = {"job": job["id"], "attempt": attempt, "request_id": job["request_id"]}
        if delivered:
            store.settle_webhook(job["id"], "delivered")
        else:
            log.warning("A webhook was not delivered", extra={"fields": fields})
            delay = store.settings.webhook_retry_seconds * 2 ** (attempt - 1)
            store.settle_webhook(job["id"], "pending" if attempt < ATTEMPTS else "failed", delay)
