"""Settings, read from the environment as LOADBOOK_ and the field's name in capitals."""

import dataclasses
import ipaddress
import logging
import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeVar

from loadbook.annexes import Annexes, load_annexes
from loadbook_runtime import keys
from loadbook_runtime.keys import SHORTEST_SECRET

Made = TypeVar("Made")
PREFIX = "LOADBOOK_"
ORIGIN = re.compile(r"(https?)://([\w.-]+|\[[0-9a-f:]+\])(:\d{1,5})?/?", re.ASCII)
FLAGS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}


class SettingsError(Exception):
    """A setting that cannot be used. The message never holds a secret."""


@contextmanager
def _naming(setting: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise SettingsError(f"{PREFIX}{setting} cannot be used: {error}.") from None


@lru_cache(maxsize=256)
def is_loopback(address: str) -> bool:
    try:
        parsed = ipaddress.ip_address(address)
    except ValueError:
        return address == "localhost"
    return (getattr(parsed, "ipv4_mapped", None) or parsed).is_loopback


def _origin(text: str) -> str:
    """As a browser writes it: in lower case, without a default port or a slash."""
    if not (found := ORIGIN.fullmatch(text.lower())):
        raise SettingsError(f"{PREFIX}CORS_ORIGINS lists origins such as https://app.example.com, unlike '{text}'.")
    scheme, host, port = found.groups("")
    return f"{scheme}://{host}{'' if (scheme, port) in (('http', ':80'), ('https', ':443')) else port}"


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Settings:
    redis_url: str = field(default="redis://127.0.0.1:6379/0", repr=False)
    annex_dir: str = ""
    sheet_dir: str = ""
    firm_name: str = ""
    firm_address: str = ""
    firm_logo: str = ""
    log_level: str = "INFO"
    api_keys: str = field(default="", repr=False)
    allow_anonymous: bool = False
    cors_origins: str = ""
    gateway_processes: int = field(default_factory=lambda: min(_cores(), 4))
    gateway_threads: int = 16
    gateway_keepalive_seconds: int = 2
    worker_processes: int = field(default_factory=lambda: min(_cores(), 2))
    worker_address: str = "127.0.0.1:0"
    retention_seconds: int = 7 * 86_400
    lease_seconds: int = 10
    task_seconds: int = 300
    memory_wait_seconds: int = 300
    batch_window: int | None = None
    rate_limit: int = 2000
    queued_items: int = 100_000
    body_bytes: int = 2**20
    batch_bytes: int = 64 * 2**20
    envelope_bytes: int = 160 * 2**20
    webhook_hosts: str = ""
    webhook_secret: str = field(default="", repr=False)
    webhook_secrets: str = field(default="", repr=False)
    webhook_retry_seconds: int = 10

    def __post_init__(self) -> None:
        if not self.redis_url.startswith(("redis://", "rediss://", "unix://")):
            raise SettingsError(f"{PREFIX}REDIS_URL must start with redis://, rediss:// or unix://.")
        if self.log_level.upper() not in logging.getLevelNamesMapping():
            raise SettingsError(f"{PREFIX}LOG_LEVEL must be DEBUG, INFO, WARNING or ERROR.")
        if not self.worker_address.rpartition(":")[2].isdigit():
            raise SettingsError(f"{PREFIX}WORKER_ADDRESS must be HOST:PORT.")
        if self.api_keys and not self.owners:
            raise SettingsError(f"{PREFIX}API_KEYS holds no key.")
        self._check_webhooks()
        _ = self.origins

    def _check_webhooks(self) -> None:
        shared_is_used = self.webhook_secret or not self._own_webhook_secrets
        if self.webhook_hosts and shared_is_used and len(self.webhook_secret) < SHORTEST_SECRET:
            raise SettingsError(
                f"Webhooks need a {PREFIX}WEBHOOK_SECRET of at least {SHORTEST_SECRET} characters, "
                f"or {PREFIX}WEBHOOK_SECRETS."
            )
        names = set(map(keys.name_of, self.owners.values()))
        for place, name in enumerate(self._own_webhook_secrets, 1):
            if names and name not in names:
                raise SettingsError(f"Entry {place} of {PREFIX}WEBHOOK_SECRETS names none of {PREFIX}API_KEYS.")

    @cached_property
    def _own_webhook_secrets(self) -> dict[str, str]:
        with _naming("WEBHOOK_SECRETS"):
            return keys.secrets_by_name(self.webhook_secrets)

    @property
    def chore_seconds(self) -> float:
        """How often a worker says that it lives, and sweeps."""
        return self.lease_seconds / 5

    def webhook_secret_of(self, owner: str) -> str:
        return self._own_webhook_secrets.get(keys.name_of(owner), self.webhook_secret)

    @cached_property
    def owners(self) -> dict[bytes, str]:
        """The SHA-256 of each API key, with the owner of its jobs. Keys that share a name share their jobs."""
        with _naming("API_KEYS"):
            return keys.owners_of(self.api_keys)

    @cached_property
    def origins(self) -> frozenset[str]:
        return frozenset(map(_origin, filter(None, map(str.strip, self.cors_origins.split(",")))))

    def letterhead(self, make: Callable[[str, str, str], Made]) -> Made:
        """`make` comes from the documents, which most services do not load."""
        with _naming("FIRM_LOGO"):
            return make(self.firm_name, self.firm_address, self.firm_logo)

    def check_exposure(self, host: str) -> None:
        if not (is_loopback(host) or self.owners or self.allow_anonymous):
            raise SettingsError(
                f"Without {PREFIX}API_KEYS the gateway serves loopback only, not {host}. "
                f"Set keys, or set {PREFIX}ALLOW_ANONYMOUS=true."
            )

    @cached_property
    def annexes(self) -> Annexes:
        return load_annexes(*(Path(folder) if folder else None for folder in (self.annex_dir, self.sheet_dir)))


def _read(name: str, kind: Any, text: str) -> Any:
    if kind is bool:
        if text.lower() not in FLAGS:
            raise SettingsError(f"{name} must be true or false.")
        return FLAGS[text.lower()]
    if kind in (int, int | None):
        if not (text.isascii() and text.isdigit() and int(text) > 0):
            raise SettingsError(f"{name} must be a whole number above 0.")
        return int(text)
    return text


def from_environment(environment: Mapping[str, str] = os.environ) -> Settings:
    values = {}
    for setting in dataclasses.fields(Settings):
        name = PREFIX + setting.name.upper()
        if text := environment.get(name, "").strip():
            values[setting.name] = _read(name, setting.type, text)
    return Settings(**values)
