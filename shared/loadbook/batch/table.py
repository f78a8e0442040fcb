"""A table with one input a row."""

import math
import unicodedata
from collections.abc import Iterator
from typing import Any

from loadbook.batch.field_names import dotted
from loadbook.batch.headers import Column
from loadbook.batch.items import Item
from loadbook.batch.layout import Layout, cells_at, layout_of
from loadbook.files.grids import Grid, Line, Uncalculated, is_blank
from loadbook.files.numbers import DecimalMark, Notation, decimal_mark
from loadbook.files.tidy import Path, tidy, trimmed
from loadbook.refusal import Fault, Refusal, pointer_to
from loadbook.schemas.derive import MOST_FAULTS
from loadbook.schemas.shape import Shape

# Names are repeated in every row, and a workbook can repeat a long text at no cost to itself.
MOST_OWN_CHARACTERS = 64_000_000
LARGEST_EXACT = 2**53


def _as_lists(value: Any, path: Path = ()) -> Any:
    """Objects keyed by numbers become lists. An entry that is left out would shift the others, so it is refused."""
    if not isinstance(value, dict):
        return value
    if value and all(isinstance(key, int) for key in value):
        if missing := [index for index in range(max(value)) if index not in value]:
            raise Refusal(pointer_to(*path, missing[0]), "Is empty, but a later entry is not. Entries count from 0.")
        return [_as_lists(value[key], (*path, key)) for key in sorted(value)]
    return {key: _as_lists(item, (*path, key)) for key, item in value.items()}


def _put(built: dict[Any, Any], cell: Any, column: Column, mark: DecimalMark) -> None:
    if isinstance(cell, Uncalculated):
        raise Refusal(pointer_to(*column.path), "This formula has no stored value. Open and save the workbook.")
    if isinstance(cell, str) and not cell.isascii():
        # Tables that look the same get the same fingerprint.
        cell = unicodedata.normalize("NFC", cell).replace("\u00a0", " ")
    for key in column.path[:-1]:
        built = built.setdefault(key, {})
    built[column.path[-1]] = tidy(column.shape, cell, Notation(mark, column.unit), column.path)


def _check_one_form(filled: list[Column]) -> None:
    whole = {column.path for column in filled if column.shape.kind == "either"}
    for column in filled if whole else ():
        if both := next((column.path[:end] for end in range(1, len(column.path)) if column.path[:end] in whole), None):
            raise Refusal(pointer_to(*both), f"Give this or {dotted(column.path)}, not both.")


def _read_row(item: Item, line: Line, layout: Layout, width: int | None, mark: DecimalMark) -> None:
    """Refuses with every unreadable cell. The item keeps the others, which may name it."""
    if width is not None and len(line.cells) > width:
        raise Refusal("", f"The row has {len(line.cells)} cells, and others {width}. Is a delimiter unquoted?")
    cells = {place: cell for place, cell in enumerate(line.cells) if not is_blank(cell) and place not in layout.own}
    _check_one_form([layout.columns[place] for place in cells if place in layout.columns])
    item["input"] = {}
    faults: list[Fault] = []
    for place, cell in cells.items():
        try:
            if place not in layout.columns:
                raise Refusal("", f"Column {place + 1} holds '{str(cell)[:40]}' but has no name.")
            _put(item["input"], cell, layout.columns[place], mark)
        except Refusal as refusal:
            faults += refusal.errors
        if len(faults) >= MOST_FAULTS:
            break
    if faults:
        raise Refusal.of(faults)
    item["input"] = _as_lists(item["input"])


def _own_value(line: Line, place: int) -> str | float | None:
    """Text stays as it is typed, so that job 007 is not job 7. What JSON cannot hold becomes text."""
    cell = line.cells[place] if place < len(line.cells) else None
    if is_blank(cell) or isinstance(cell, Uncalculated):
        return None
    if isinstance(cell, str):
        return trimmed(cell)
    if (isinstance(cell, int) and abs(cell) <= LARGEST_EXACT) or (isinstance(cell, float) and math.isfinite(cell)):
        return cell
    return str(cell).removesuffix(" 00:00:00")


def _decimal_mark(layout: Layout, delimiter: str | None) -> DecimalMark:
    numeric = (place for place, column in layout.columns.items() if column.shape.kind != "text")
    cells = (cell for place in numeric for cell in cells_at(layout.rows, place) if isinstance(cell, str))
    return decimal_mark(map(trimmed, cells), "point" if delimiter == "," else "unclear")


def table_items(grid: Grid, header: int, calculation: str, root: Shape) -> Iterator[Item]:
    layout = layout_of(grid, header, root)
    mark, carried = _decimal_mark(layout, grid.delimiter), 0
    shortest = min(len(line.cells) for line in layout.rows)
    width = max(len(grid.lines[header].cells), shortest) if grid.delimiter else None
    for line in layout.rows:
        item: Item = {"calculation": calculation, "input": None, "row": line.number}
        if layout.own:
            item["own_columns"] = {name: _own_value(line, place) for place, name in layout.own.items()}
            carried += sum(len(name) + len(str(value)) for name, value in item["own_columns"].items())
        if carried > MOST_OWN_CHARACTERS:
            raise Refusal("", f"The table's own columns hold more than {MOST_OWN_CHARACTERS} characters.")
        try:
            _read_row(item, line, layout, width, mark)
        except Refusal as refusal:
            item["errors"] = refusal.errors
        yield item
