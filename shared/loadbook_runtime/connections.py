"""How to connect to Redis. The store and the queues share this, so that a URL means the same to both."""

import re
import socket
from typing import Any
from urllib.parse import urlsplit

import redis
from redis.backoff import NoBackoff
from redis.connection import parse_url
from redis.retry import Retry

from loadbook_runtime.settings import PREFIX, SettingsError

# A connection that was idle for this many seconds is pinged before use, and a poll this late is given up.
HEALTH_CHECK_SECONDS = 2
# The kernel drops an idle connection to a host that is gone after about 11 s. Not every system has these names.
KEEPALIVE = {"TCP_KEEPIDLE": 5, "TCP_KEEPINTVL": 2, "TCP_KEEPCNT": 3}
TIMEOUTS = ("socket_timeout", "socket_connect_timeout")


def _from_url(url: str) -> dict[str, Any]:
    try:
        options: dict[str, Any] = parse_url(url)  # type: ignore[no-untyped-call]
    except ValueError as error:
        # Other messages quote the URL, which may hold a password.
        cause = error if str(error).startswith("Invalid value for") else "Percent-encode any / ? # [ ] in its password."
        raise SettingsError(f"{PREFIX}REDIS_URL cannot be read. {cause}") from None
    if "path" not in options and not re.fullmatch(r"/?\d*/?", urlsplit(url).path):
        raise SettingsError(f"{PREFIX}REDIS_URL must name its database by a number, as in redis://host:6379/0.")
    if "ssl_cert_reqs" in options:
        # Celery writes CERT_REQUIRED for redis-py's required.
        options["ssl_cert_reqs"] = options["ssl_cert_reqs"].lower().removeprefix("cert_")
    return {"connection_class": redis.Connection, "db": 0, **options}


def _check(options: dict[str, Any]) -> None:
    """Making a connection object opens nothing, but shows an option that redis-py would refuse at first use."""
    arguments = {name: value for name, value in options.items() if name not in ("connection_class", "max_connections")}
    try:
        options["connection_class"](**arguments)
    except (TypeError, ValueError, redis.RedisError) as error:
        cause = re.sub(r".*unexpected keyword argument", "This kind of URL has no option", str(error))
        raise SettingsError(f"{PREFIX}REDIS_URL cannot be used. {cause}.") from None


def pool_options(url: str, timeout: float) -> dict[str, Any]:
    """The arguments of a `redis.ConnectionPool`. The URL can lengthen `timeout`, but blocking reads need that much."""
    options = _from_url(url)
    options |= {name: max(options.get(name, 0), timeout) for name in TIMEOUTS}
    options |= {
        "protocol": 2,
        "decode_responses": False,
        "health_check_interval": HEALTH_CHECK_SECONDS,
        # A stale connection is reset when it is written to, so a new one is tried at once. Silence is not retried.
        "retry": Retry(NoBackoff(), 1, (redis.ConnectionError,)),
        "retry_on_timeout": False,
        "retry_on_error": [],
    }
    if "path" in options:
        options.pop("socket_keepalive", None)
    else:
        probes = {getattr(socket, name): value for name, value in KEEPALIVE.items() if hasattr(socket, name)}
        options |= {"socket_keepalive": True, "socket_keepalive_options": probes}
    _check(options)
    return options
