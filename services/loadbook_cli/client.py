"""A small client of the gateway."""

import gzip
import http.client
import json
import os
import secrets
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from typing import Any
from urllib.parse import urlsplit

from loadbook.refusal import Refusal

PATIENCE = 60


class ServerError(Exception):
    """The gateway cannot be reached, or will not do what was asked."""


class Unavailable(ServerError):
    """Worth trying again."""


class NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would carry the API key to wherever it points."""

    def redirect_request(self, *arguments: Any, **options: Any) -> None:
        return None


class Client:
    """The key comes from LOADBOOK_API_KEY, so that it shows in no process list."""

    def __init__(self, url: str) -> None:
        if urlsplit(url).scheme not in ("http", "https"):
            raise ServerError(f"The server's address must start with http:// or https://, unlike '{url}'.")
        self.url, self._reached = url.rstrip("/"), False
        local = urlsplit(url).hostname in ("127.0.0.1", "localhost", "::1")
        self._opener = urllib.request.build_opener(NoRedirects, urllib.request.ProxyHandler({} if local else None))

    def _once(self, method: str, path: str, body: bytes | None, headers: dict[str, str]) -> tuple[int, bytes]:
        headers = {**headers, "Accept-Encoding": "gzip"}
        if key := os.environ.get("LOADBOOK_API_KEY"):
            headers["Authorization"] = f"Bearer {key}"
        try:
            request = urllib.request.Request(self.url + path, body, headers, method=method)
            with self._opener.open(request, timeout=120) as response:
                self._reached = True
                return response.status, _content(response)
        except urllib.error.HTTPError as error:
            raise _failure(error) from None
        except (OSError, http.client.HTTPException) as error:
            kind = Unavailable if self._reached else ServerError
            raise kind(f"Cannot reach {self.url}: {getattr(error, 'reason', error)}") from None

    def _call(self, method: str, path: str, body: bytes | None = None, **headers: str) -> tuple[int, bytes]:
        """Rides out a restart of the gateway or of Redis."""
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                return self._once(method, path, body, headers)
            except Unavailable:
                if time.monotonic() > deadline:
                    raise
                time.sleep(1)

    def is_ready(self) -> bool:
        try:
            return self._once("GET", "/readyz", None, {})[0] == 200
        except ServerError:
            return False

    def submit(self, path: str, body: bytes) -> Any:
        answer = self._call(
            "POST", path, body, Idempotency_Key=secrets.token_hex(16), Content_Type="application/octet-stream"
        )
        return json.loads(answer[1])

    def follow(self, job: Any, show: Callable[[Any], object] = lambda _: None) -> Any:
        """The job once it has ended. Ctrl-C cancels it."""
        try:
            while job["finished_at"] is None:
                time.sleep(0.05)
                job = json.loads(self._call("GET", job["links"]["self"], Prefer="wait=1")[1])
                show(job)
        except KeyboardInterrupt:
            self._once("DELETE", job["links"]["self"], None, {})
            raise
        return job

    def fetch(self, path: str) -> bytes:
        while (answer := self._call("GET", path, Prefer="wait=10"))[0] == 202:
            time.sleep(0.2)
        return answer[1]

    def results(self, job: Any) -> Iterator[Any]:
        path = f"{job['links']['result']}?limit=1000"
        while path:
            page = json.loads(self.fetch(path))
            yield from page["items"]
            path = page["next"]


def _content(response: http.client.HTTPResponse | urllib.error.HTTPError) -> bytes:
    data = response.read()
    return gzip.decompress(data) if response.headers["Content-Encoding"] == "gzip" else data


def _failure(error: urllib.error.HTTPError) -> Exception:
    try:
        problem = dict(json.loads(_content(error)))
    except (ValueError, TypeError, OSError):
        problem = {}
    if problem.get("errors"):
        return Refusal.of(problem["errors"])
    hint = " Set LOADBOOK_API_KEY." if error.code == 401 else ""
    kind = Unavailable if error.code in (429, 502, 503, 504) else ServerError
    return kind(f"The gateway answered {error.code}: {problem.get('detail', error.reason)}{hint}")
