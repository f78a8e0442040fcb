"""A file's bytes as one input, or as the items of a batch."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any

from loadbook import limits
from loadbook.batch.headers import fields_named, find_header, header_score, place_of
from loadbook.batch.items import REPORT, Item, input_shape
from loadbook.batch.table import table_items
from loadbook.files.code_pages import Passage, whole_file
from loadbook.files.grids import Grid, csv_grid, xlsx_grids
from loadbook.files.notations import parse_file
from loadbook.files.text import Unreadable, decode, list_entries, parse_json
from loadbook.files.tidy import tidy
from loadbook.quantities import Name, Size
from loadbook.refusal import Refusal
from loadbook.schemas.derive import load
from loadbook.schemas.shape import Shape, shape_of

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
JSON_START = re.compile(r'\s*(\{|\[\s*[\[{\]"\d])')
ANNEX = ("site", "annex")


@dataclass(frozen=True, kw_only=True)
class BatchItem:
    """`calculation` is a name from the catalogue, or `report`."""

    calculation: Name
    input: Any


@dataclass(frozen=True, kw_only=True)
class BatchInput:
    """An item that is faulty fails alone."""

    items: Annotated[tuple[Any, ...], Size(1, limits.BATCH_ROWS)]


def read_input(data: bytes, suffix: str, calculation: str, encoding: str | None = None) -> Any:
    """One input from a JSON, TOML or YAML file."""
    return tidy(input_shape(calculation), parse_file(data, suffix, encoding))


def _json_item(entry: Any) -> Item:
    item: Item = {"calculation": "", "input": None}
    try:
        given = load(BatchItem, tidy(shape_of(BatchItem), entry))
        item["calculation"] = given.calculation.lower()
        item["input"] = tidy(input_shape(item["calculation"]), given.input)
    except Refusal as refusal:
        item["errors"] = refusal.errors
    return item


def _json_entries(data: bytes, encoding: str | None) -> Iterator[Any]:
    """One at a time, since a parsed batch is ten times the size of its text."""
    count = 0
    with suppress(ValueError):
        for entry in list_entries(data, encoding, "items"):
            count += 1
            if count > limits.BATCH_ROWS:
                break
            yield entry
        else:
            return
    # The file is unusual or faulty. Reading it whole finds the rest, or the words for its fault.
    document = parse_json(data, encoding, typed=True)
    if isinstance(document, dict):
        document = {key.strip().lower(): value for key, value in document.items()}
    yield from load(BatchInput, document).items[count:]


def _table(grids: list[Grid], calculation: str, root: Shape) -> Iterator[Item]:
    headed = [(grid, header) for grid in grids if (header := find_header(grid, root)) is not None]
    if not headed:
        raise Refusal("", f"No row names the fields of '{calculation}', as in `loadbook example portfolio`.")
    counts = [fields_named(grid.lines[header].cells, root) for grid, header in headed]
    most = max(counts)
    tables = [table for table, count in zip(headed, counts, strict=True) if count > most / 2]
    if len(tables) > 1:
        raise Refusal("", f"Several sheets hold a table: {', '.join(grid.name for grid, _ in tables)}. Keep one.")
    grid, header = tables[0]
    return table_items(grid, header, calculation, root)


def _passages(data: bytes, root: Shape) -> Iterable[Passage]:
    """Each row of a table with its annex. Latin-1 keeps every byte as it is, and the annex's column is ASCII."""
    text = data.decode("latin-1")
    if JSON_START.match(text):
        return whole_file(data)
    grid = csv_grid(text, partial(header_score, root=root))
    header = find_header(grid, root)
    place = None if header is None else place_of(ANNEX, grid.lines[header].cells, root)
    codes = [cells[place].strip() if place is not None and place < len(cells) else "" for _, cells in grid.lines]
    named = frozenset(code for code in codes[(header or 0) + 1 :] if len(code) == 2)
    return (
        Passage(" ".join(line.cells).encode("latin-1"), frozenset([code]) & named or named)
        for line, code in zip(grid.lines, codes, strict=True)
    )


def batch_items(data: bytes, calculation: str = REPORT, encoding: str | None = None) -> Iterator[Item]:
    """JSON, CSV or XLSX, told apart by content. `calculation` applies to tables.

    The file may be refused after some items have come, so act on none before the last.
    """
    root = input_shape(calculation)
    if data.startswith(OLD_EXCEL):
        raise Unreadable("", "This is an old or an encrypted Excel file. Save it as plain XLSX or as CSV.")
    if data.startswith(ZIP):
        return _table(xlsx_grids(data), calculation, root)
    text = decode(data, encoding, partial(_passages, root=root))
    if JSON_START.match(text):
        return map(_json_item, _json_entries(data, encoding))
    return _table([csv_grid(text, partial(header_score, root=root))], calculation, root)


def read_batch(data: bytes, calculation: str = REPORT, encoding: str | None = None) -> list[Item]:
    return list(batch_items(data, calculation, encoding))
