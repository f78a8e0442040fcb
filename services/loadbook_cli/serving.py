"""The commands that run services. Each imports its service only once the metrics folder is set."""

import importlib
from pathlib import Path

import click

from loadbook.catalogue.entries import SERVICES
from loadbook_cli.launcher import Launcher
from loadbook_runtime.metrics_folder import shared_counters
from loadbook_runtime.settings import Settings, from_environment

host_option = click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
Port = click.IntRange(0, 65535)


def _checked_settings() -> Settings:
    """A faulty annex file or Redis URL stops a service at start-up, not at its first job."""
    from loadbook_runtime.connections import pool_options

    settings = from_environment()
    pool_options(settings.redis_url, timeout=1)
    _ = settings.annexes
    return settings


@click.command()
@host_option
@click.option("--port", type=Port, default=8000, show_default=True, help="0 picks a free port.")
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    default=".loadbook",
    show_default=True,
    help="Where the embedded store keeps jobs and reports.",
)
def serve(host: str, port: int, data_dir: Path) -> None:
    """Run the store, the gateway and every worker on this machine."""
    _checked_settings().check_exposure(host)
    with Launcher(host, port, data_dir) as launcher:
        click.echo(f"loadbook is ready at {launcher.url} (Ctrl-C stops it)")
        launcher.supervise()


@click.command()
@host_option
@click.option("--port", type=Port, default=8000, show_default=True)
def gateway(host: str, port: int) -> None:
    """Run the HTTP gateway alone."""
    settings = _checked_settings()
    settings.check_exposure(host)
    with shared_counters():
        importlib.import_module("loadbook_gateway.server").run(settings, host, port)


@click.command()
@click.argument("name", type=click.Choice(SERVICES))
def worker(name: str) -> None:
    """Run one service's worker alone."""
    settings = _checked_settings()
    with shared_counters():
        importlib.import_module(f"loadbook_{'gateway' if name == 'reports' else name}.worker").run(settings)
