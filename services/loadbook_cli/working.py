"""The commands that work something out, here or on a server."""

import json
import os
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO
from urllib.parse import urlencode

import click
from tqdm import tqdm

import loadbook
from loadbook.batch.items import REPORT
from loadbook.batch.reading import read_batch, read_input
from loadbook.batch.running import run_in_process
from loadbook.catalogue.answer import to_json
from loadbook.catalogue.entries import CATALOGUE, find
from loadbook.examples import BUILDINGS, portfolio
from loadbook.files.text import ENCODINGS
from loadbook.places.search import PlacesQuery, search
from loadbook.refusal import Refusal
from loadbook.schemas.derive import load
from loadbook_cli.client import Client, ServerError
from loadbook_cli.documents import Wishes, combinations_option, form_option, lang_option
from loadbook_cli.launcher import Launcher
from loadbook_documents.formats import CALCULATION_FORMATS, MEDIA_TYPES, Form, Listing
from loadbook_runtime.garbage import collect_seldom
from loadbook_runtime.settings import from_environment

SOME_FAILED, SHOWN_FAULTS = 3, 20
OutPath = click.Path(dir_okay=False, path_type=Path)
file_argument = click.argument("file", type=click.File("rb"))
server_option = click.option("--server", metavar="URL", help="Use this gateway, with the key in LOADBOOK_API_KEY.")
encoding_option = click.option("--encoding", type=click.Choice(ENCODINGS), help="Only where it cannot be told.")


def _format(out: Path, offered: Iterable[str], source: BinaryIO | None = None) -> str:
    if source and out.exists() and Path(str(source.name)).exists() and out.samefile(str(source.name)):
        raise click.BadParameter(f"{out} is the input file.", param_hint="-o")
    for extension in (formats := list(offered)):
        if out.name.lower().endswith(f".{extension}"):
            return extension
    raise click.BadParameter(f"{out.name} must end in one of: .{', .'.join(formats)}", param_hint="-o")


def _write(out: Path, parts: Iterable[bytes]) -> None:
    """An earlier file stays whole until the new one is."""
    out.parent.mkdir(parents=True, exist_ok=True)
    draft = out.with_name(f".{out.name}.{os.getpid()}")
    try:
        with draft.open("wb") as file:
            file.writelines(parts)
        draft.replace(out)
    finally:
        draft.unlink(missing_ok=True)


def _read(file: BinaryIO, calculation: str, encoding: str | None) -> Any:
    return read_input(file.read(), Path(str(getattr(file, "name", ""))).suffix.lower(), calculation, encoding)


@click.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """Print an example input. Without NAME, list them."""
    if name is None:
        click.echo("\n".join((*BUILDINGS, "portfolio", *CATALOGUE)))
    else:
        text = (
            portfolio()
            if name == "portfolio"
            else json.dumps(loadbook.example(name), indent=2, ensure_ascii=False) + "\n"
        )
        click.echo(text.encode(), nl=False)


@click.command()
@click.argument("name")
@click.option("--annex", help="Search one country only.")
@click.option("--limit", default=20, show_default=True)
def places(name: str, annex: str | None, limit: int) -> None:
    """Search places by NAME, postcode or code, and print their zones."""
    found = search(load(PlacesQuery, {"q": name, "annex": annex, "limit": limit}), from_environment().annexes)["places"]
    if not found:
        raise Refusal("", f"No place is like '{name}'.")
    for place in found:
        wind, snow = (" / ".join(zones) or "-" for zones in (place["wind_zones"], place["snow_zones"]))
        click.echo(f"{place['annex']}  {place['place']}: wind {wind}, snow {snow}".encode())


@click.command()
def sheets() -> None:
    """List the trapezoidal sheets that a request can name."""
    for sheet in from_environment().annexes.describe_sheets():
        click.echo(f"{sheet['product']}: {sheet['declared']['weight']:g} kN/m2".encode())


@click.command()
@click.argument("name")
@file_argument
@click.option(
    "--format", "form", type=click.Choice(("json", "table")), help="By default a table on a terminal, else JSON."
)
@click.option("-o", "--out", type=OutPath, help="Write a .pdf, .html, .docx, .xlsx or .json file instead.")
@lang_option
@encoding_option
def calc(name: str, file: BinaryIO, form: str | None, out: Path | None, lang: str, encoding: str | None) -> None:
    """Work out one calculation from a JSON, TOML or YAML FILE. A dash reads standard input."""
    answer = loadbook.calculate(name, _read(file, find(name, "").name, encoding), annexes=from_environment().annexes)
    if out:
        _write(out, [Wishes(lang).rendered(answer, _format(out, (*CALCULATION_FORMATS, "json"), file))])
    elif form == "table" or (form is None and sys.stdout.isatty()):
        from loadbook_cli.terminal import answer_text

        click.echo(answer_text(answer))
    else:
        click.echo(json.dumps(answer, indent=2, ensure_ascii=False).encode())


def _report(request: Any, outs: Mapping[Path, str], server: str | None, wishes: Wishes) -> None:
    from loadbook_cli.terminal import report_text

    if server is None:
        made: Mapping[str, Any] = loadbook.report(request, annexes=from_environment().annexes)
        documents = (wishes.rendered(made, extension) for extension in outs.values())
    else:
        client = Client(server)
        path = client.follow(client.submit("/v1/reports", json.dumps(request).encode()))["links"]["result"]
        made = json.loads(client.fetch(path))
        documents = (client.fetch(f"{path}.{extension}?{wishes.query(extension)}") for extension in outs.values())
    for out, document in zip(outs, documents, strict=True):
        _write(out, [document])
    click.echo(report_text(made))
    if outs:
        click.echo(f"\nWrote {', '.join(map(str, outs))}")


@click.command()
@file_argument
@click.option(
    "-o",
    "--out",
    type=OutPath,
    multiple=True,
    help="A .pdf, .html, .docx, .xlsx, .saf.xlsx or .json file. May be repeated.",
)
@server_option
@lang_option
@combinations_option
@form_option
@encoding_option
def report(
    file: BinaryIO,
    out: Sequence[Path],
    server: str | None,
    lang: str,
    combinations: Listing,
    form: Form,
    encoding: str | None,
) -> None:
    """Make a building's report from a JSON, TOML or YAML FILE, and print its governing loads."""
    outs = {path: _format(path, (*MEDIA_TYPES, "json"), file) for path in out}
    _report(_read(file, REPORT, encoding), outs, server, Wishes(lang, combinations, form))


Outcomes = Iterator[tuple[Mapping[str, Any], Callable[[], Any] | None]]


def _local_batch(data: bytes, calculation: str, encoding: str | None) -> Outcomes:
    collect_seldom()
    items = read_batch(data, calculation, encoding)
    for result, made in tqdm(run_in_process(items, from_environment().annexes), total=len(items), unit=" items"):
        yield result, made.copy if made else None


def _remote_batch(data: bytes, calculation: str, encoding: str | None, client: Client) -> Outcomes:
    options = {"calculation": calculation, **({"encoding": encoding} if encoding else {})}
    job = client.submit(f"/v1/batches?{urlencode(options)}", data)
    with tqdm(total=job["progress"]["total"], unit=" items") as bar:
        job = client.follow(job, lambda now: bar.update(now["progress"]["done"] - bar.n))
    if job["status"] != "succeeded":
        raise ServerError(f"The batch's status is {job['status']}. What it finished is at {job['links']['result']}.")
    for result in client.results(job):
        yield result, partial(_fetch_json, client, result["report"]) if "report" in result else None


def _fetch_json(client: Client, path: str) -> Any:
    return json.loads(client.fetch(path))


@click.command()
@file_argument
@click.option(
    "-o", "--out", type=OutPath, required=True, help="An .xlsx, .csv or .jsonl file with a row for each item."
)
@click.option("--calculation", default=REPORT, show_default=True, help="What each row of a table holds.")
@click.option(
    "--reports", type=click.Path(file_okay=False, path_type=Path), help="Also write each full report into this folder."
)
@click.option("--report-format", type=click.Choice(("json", *MEDIA_TYPES)), default="json", show_default=True)
@server_option
@lang_option
@combinations_option
@form_option
@encoding_option
def batch(
    file: BinaryIO,
    out: Path,
    calculation: str,
    reports: Path | None,
    report_format: str,
    server: str | None,
    lang: str,
    combinations: Listing,
    form: Form,
    encoding: str | None,
) -> None:
    """Work out every item of a CSV, XLSX or JSON FILE. The status is 3 if some have errors."""
    from loadbook_documents.batch_table import batch_csv, batch_xlsx

    extension, source = _format(out, ("jsonl", "csv", "xlsx"), file), (file.read(), calculation, encoding)
    faults, notices, total, failed = [], set[str](), 0, 0
    with tempfile.TemporaryFile() as lines:
        for result, full_report in _remote_batch(*source, Client(server)) if server else _local_batch(*source):
            if reports and full_report:
                path = reports / f"{result['index']}.{report_format}"
                _write(path, [Wishes(lang, combinations, form).rendered(full_report(), report_format)])
                result = {**result, "report": str(path)}
            lines.write(to_json(result) + b"\n")
            total, failed = total + 1, failed + ("errors" in result)
            notices.update(notice["message"] for notice in result.get("notices", ()))
            place = f"Row {result['row']}" if "row" in result else f"Item {result['index']}"
            faults += [
                f"{place}, {fault.get('column', fault['pointer']) or 'as a whole'}: {fault['detail']}"
                for fault in result.get("errors", ())
            ]

        def results() -> Iterator[Any]:
            lines.seek(0)
            return map(json.loads, lines)

        lines.seek(0)
        _write(
            out, lines if extension == "jsonl" else batch_csv(results) if extension == "csv" else [batch_xlsx(results)]
        )
    for notice in sorted(notices):
        click.echo(f"Notice: {notice}", err=True)
    for fault in faults[:SHOWN_FAULTS]:
        click.echo(fault, err=True)
    click.echo(f"Wrote {out}: {total} items, {failed} with errors")
    sys.exit(SOME_FAILED if failed else 0)


@click.command()
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), default="out", show_default=True)
def demo(out: Path) -> None:
    """Start every service, send the example hall through them, write its documents, and stop."""
    for name in ("LOADBOOK_API_KEYS", "LOADBOOK_REDIS_URL"):
        os.environ.pop(name, None)
    outs = {out / f"hall.{extension}": extension for extension in ("html", "json", "pdf", "xlsx", "saf.xlsx")}
    with tempfile.TemporaryDirectory() as data_dir, Launcher("127.0.0.1", 0, Path(data_dir)) as launcher:
        _report(loadbook.example("hall"), outs, launcher.url, Wishes(combinations="governing"))
