"""The `loadbook` command."""

import os
import sys

import click

from loadbook.annexes import AnnexError
from loadbook.refusal import Refusal
from loadbook.version import VERSION
from loadbook_cli import serving, working
from loadbook_cli.client import ServerError
from loadbook_cli.launcher import LaunchError
from loadbook_runtime.settings import SettingsError

REFUSED = 2


@click.group(commands=[*working.COMMANDS, *serving.COMMANDS])
@click.version_option(VERSION, prog_name="loadbook")
def command() -> None:
    """Eurocode loads on buildings, with every step shown. Start with: loadbook example hall"""


def main() -> None:
    try:
        command(prog_name="loadbook")
    except Refusal as refusal:
        for fault in refusal.errors:
            click.echo(f"Refused: {fault['pointer']}{': ' if fault['pointer'] else ''}{fault['detail']}", err=True)
        sys.exit(REFUSED)
    except (AnnexError, SettingsError, ServerError, LaunchError) as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(f"Error: {os.fsdecode(error.filename)}: {error.strerror}" if error.filename else f"Error: {error}")
