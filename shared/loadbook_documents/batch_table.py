"""A batch's results as one table, with a row for each item. For buildings it is the portfolio summary."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from loadbook.batch.items import REPORT
from loadbook.building.summary import Summary
from loadbook.catalogue.entries import CATALOGUE
from loadbook.schemas.shape import Shape, members_of, shape_of
from loadbook_documents.sheets import MOST_CHARACTERS, Book

Results = Callable[[], Iterable[Mapping[str, Any]]]

# A longer list stands in one cell, as JSON.
MOST_ENTRIES = 40
MOST_COLUMNS = 5000
FIRST = ("index", "row", "calculation", "errors")
LAST = ("warnings", "report")
NOTICES = "notices"
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _cells(shape: Shape, value: Any, path: str) -> Iterator[tuple[str, Any]]:
    if shape.kind == "object" and value is not None:
        for key, member in members_of(shape.model).items():
            if key != "polygon":
                yield from _cells(member.shape, value.get(key), f"{path}.{key}".lstrip("."))
    elif shape.kind == "list" and shape.inner[0].model and len(value or ()) <= MOST_ENTRIES and "." not in path:
        for index, entry in enumerate(value or ()):
            yield from _cells(shape.inner[0], entry, f"{path}.{index}")
    elif isinstance(value, list | dict):
        text = json.dumps(value, ensure_ascii=False)
        yield path, text if len(text) <= MOST_CHARACTERS else "Too long for a cell: see the .jsonl results."
    else:
        yield f"{path} [{shape.unit.name}]" if shape.unit.name else path, value


def _flat(row: Mapping[str, Any]) -> dict[str, Any]:
    flat = {key: row.get(key) for key in ("index", "row", "calculation", "report")}
    faults = (
        f"{fault.get('column', fault['pointer'])}: {fault['detail']}".removeprefix(": ")
        for fault in row.get("errors", ())
    )
    flat["errors"] = " ".join(faults) or None
    flat["warnings"] = " ".join(dict.fromkeys(warning["code"] for warning in row.get("warnings", ()))) or None
    if NOTICES in row:
        flat[NOTICES] = " ".join(notice["message"] for notice in row[NOTICES])
    if "name" in row:
        flat["name"] = row["name"]
    if "result" in row:
        model = Summary if row["calculation"] == REPORT else CATALOGUE[row["calculation"]].result
        flat.update(_cells(shape_of(model), row["result"], ""))
    return flat


def _own_headers(names: Iterable[str], ours: Iterable[str]) -> list[str]:
    """A firm's column gives way to one of ours of the same name, which programs look for."""
    taken, headers = set(ours), []
    for name in names:
        while name in taken:
            name += " (own)"
        taken.add(name)
        headers.append(name)
    return headers


def _table(results: Results) -> tuple[list[str], Iterator[list[Any]]]:
    """Reads the results twice, first for the columns, so that they never need to be in memory together."""
    seen, own = dict[str, None](), dict[str, None]()
    for row in results():
        seen.update(dict.fromkeys(key for key in _flat(row) if key not in FIRST + LAST))
        own.update(dict.fromkeys(row.get("own_columns", ())))
    of_results = [key for key in seen if key != NOTICES][:MOST_COLUMNS]
    keys = [*of_results, *LAST, NOTICES] if NOTICES in seen else [*of_results, *LAST]

    def cells(row: Mapping[str, Any]) -> list[Any]:
        flat = _flat(row)
        return [*map(flat.get, FIRST), *map(row.get("own_columns", {}).get, own), *map(flat.get, keys)]

    return [*FIRST, *_own_headers(own, (*FIRST, *keys)), *keys], map(cells, results())


def _inert(value: Any) -> Any:
    """A spreadsheet would run text that starts like a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and (value.startswith(FORMULA_STARTS) or value.lstrip().startswith(FORMULA_STARTS)):
        return f"'{value}"
    return value


def batch_csv(results: Results) -> Iterator[bytes]:
    """UTF-8 with a byte-order mark, without which Excel misreads names."""
    headers, rows = _table(results)
    buffer = io.StringIO("\ufeff")
    buffer.seek(1)
    writer = csv.writer(buffer)
    writer.writerow(map(_inert, headers))
    for row in rows:
        writer.writerow(map(_inert, row))
        yield buffer.getvalue().encode()
        buffer.seek(0)
        buffer.truncate()


def batch_xlsx(results: Results) -> bytes:
    book = Book()
    book.add("Results", *_table(results))
    return book.close()
