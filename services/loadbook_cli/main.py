"""The `loadbook` command. Its help imports no calculation, and so comes at once."""

import importlib
from typing import Any

import click

# Each command's module, and its line in the help.
COMMANDS = {
    "example": ("working", "Print an example input."),
    "report": ("working", "Make a building's report."),
    "calc": ("working", "Work out one calculation."),
    "batch": ("working", "Work out every row of a table."),
    "places": ("working", "Find a place and its zones."),
    "sheets": ("working", "List the trapezoidal sheets that a request can name."),
    "demo": ("working", "Send the example hall through every service."),
    "serve": ("serving", "Run the store, the gateway and every worker."),
    "gateway": ("serving", "Run the HTTP gateway alone."),
    "worker": ("serving", "Run one service's worker alone."),
}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> Any:
        if cmd_name not in COMMANDS:
            return None
        return getattr(importlib.import_module(f"loadbook_cli.{COMMANDS[cmd_name][0]}"), cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in COMMANDS.items()])


def _show_version(context: click.Context, _: click.Parameter, is_asked: bool) -> None:
    if is_asked:
        click.echo(f"loadbook, version {importlib.import_module('loadbook.version').VERSION}")
        context.exit()


# The bare commands let click suggest a name for a mistyped one.
@click.group(cls=Commands, commands=[click.Command(name) for name in COMMANDS])
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version and exit.",
)
def command() -> None:
    """Eurocode loads on buildings, with every step shown. Start with: loadbook example hall"""


def main() -> None:
    try:
        command(prog_name="loadbook")
    except Exception as error:
        from loadbook_cli.failures import exit_for

        exit_for(error)
