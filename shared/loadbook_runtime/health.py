"""A worker's own small HTTP server: /metrics, /healthz and /readyz."""

import logging
import threading
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from prometheus_client import CONTENT_TYPE_LATEST

from loadbook_runtime.metrics import exposition

log = logging.getLogger("loadbook.worker")


def serve_health(address: str, hindrance: Callable[[], str | None]) -> None:
    """`hindrance` says why the worker is not ready, if it is not."""

    class Handler(BaseHTTPRequestHandler):
        timeout = 10

        def do_GET(self) -> None:
            status, kind, body = 200, "text/plain", b"ok\n"
            if self.path == "/metrics":
                kind, body = CONTENT_TYPE_LATEST, exposition()
            elif self.path == "/readyz" and (cause := hindrance()):
                status, body = 503, f"{cause}\n".encode()
            elif self.path not in ("/healthz", "/readyz"):
                status, body = 404, b"not found\n"
            self.send_response(status)
            self.send_header("Content-Type", kind)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, format: str, *arguments: object) -> None:
            """Probes are not worth a log line."""

    host, _, port = address.rpartition(":")
    server = ThreadingHTTPServer((host, int(port)), Handler)
    log.info("Serving metrics and health", extra={"fields": {"address": f"{host}:{server.server_address[1]}"}})
    threading.Thread(target=server.serve_forever, name="health", daemon=True).start()
