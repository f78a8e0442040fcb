"""A client's server on loopback. Webhooks are sent to it, and it has an empty page."""

import hashlib
import hmac
import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple


class Call(NamedTuple):
    path: str
    headers: dict
    body: bytes

    @property
    def job(self):
        return json.loads(self.body)

    def is_signed_with(self, secret):
        signed = f"{self.headers['Loadbook-Timestamp']}.".encode() + self.body
        signature = hmac.new(secret.encode(), signed, hashlib.sha256).hexdigest()
        return self.headers["Loadbook-Signature"] == f"sha256={signature}"


class Handler(BaseHTTPRequestHandler):
    """/moved redirects, /flaky fails once, and /slow trickles an answer that never ends."""

    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()

    def do_POST(self):
        receiver = self.server
        receiver.calls.append(Call(self.path, self.headers, self.rfile.read(int(self.headers["Content-Length"]))))
        if self.path == "/slow":
            with suppress(OSError):
                while not receiver.closed.wait(0.1):
                    self.wfile.write(b"H")
            return
        fails = self.path.startswith("/flaky") and len(receiver.calls_to(self.path)) == 1
        self.send_response(307 if self.path == "/moved" else 500 if fails else 204)
        self.send_header("Location", "/elsewhere")
        self.end_headers()

    def log_message(self, *_):
        pass


class Receiver(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.calls, self.closed, self.host = [], threading.Event(), f"127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *_):
        self.closed.set()
        self.shutdown()
        self.server_close()

    def calls_to(self, path):
        return [call for call in self.calls if call.path == path]
