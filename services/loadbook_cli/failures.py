"""How the command ends when it cannot do its work."""

import os
import sys
from typing import NoReturn

import click

from loadbook.annexes import AnnexError
from loadbook.refusal import Refusal
from loadbook_cli.client import ServerError
from loadbook_cli.launcher import LaunchError
from loadbook_runtime.settings import SettingsError

REFUSED = 2


def exit_for(error: Exception) -> NoReturn:
    """An error that is not foreseen keeps its traceback."""
    if isinstance(error, Refusal):
        for fault in error.errors:
            click.echo(f"Refused: {fault['pointer']}{': ' if fault['pointer'] else ''}{fault['detail']}", err=True)
        sys.exit(REFUSED)
    if isinstance(error, OSError) and error.filename:
        sys.exit(f"Error: {os.fsdecode(error.filename)}: {error.strerror}")
    if isinstance(error, AnnexError | SettingsError | ServerError | LaunchError | OSError):
        sys.exit(f"Error: {error}")
    raise error
