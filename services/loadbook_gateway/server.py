"""The gateway under gunicorn."""

from collections.abc import Callable
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from loadbook_gateway.app import create_app
from loadbook_runtime.garbage import collect_seldom
from loadbook_runtime.logs import log_as_json
from loadbook_runtime.settings import Settings

DRAIN_SECONDS = 35


class RootLogger(Logger):  # type: ignore[misc]
    """Hands gunicorn's own messages to the JSON log."""

    def setup(self, cfg: Any) -> None:
        self.error_log.propagate = True


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: Callable[..., Any], settings: Settings, host: str, port: int) -> None:
        self.app = app
        self.options = {
            "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
            "workers": settings.gateway_processes,
            "worker_class": "gthread",
            "threads": settings.gateway_threads,
            "keepalive": settings.gateway_keepalive_seconds,
            "timeout": 120,
            "graceful_timeout": DRAIN_SECONDS,
            "logger_class": RootLogger,
            "control_socket_disable": True,
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Callable[..., Any]:
        collect_seldom()
        return self.app


def run(settings: Settings, host: str, port: int) -> None:
    log_as_json("gateway", settings.log_level)
    Server(create_app(settings), settings, host, port).run()
