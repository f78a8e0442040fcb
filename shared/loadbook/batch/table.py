"""A table with one input a row, whose columns are named by dotted paths."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from loadbook import limits
from loadbook.batch.items import Item
from loadbook.files.grids import HEAD, Grid, Line, Uncalculated, is_blank
from loadbook.files.numbers import DecimalMark, Notation, decimal_mark
from loadbook.files.tidy import members_by_spelling, tidy, trimmed
from loadbook.names import fold
from loadbook.refusal import Fault, Refusal, pointer_to, suggestion
from loadbook.schemas.derive import MOST_FAULTS
from loadbook.schemas.shape import Shape, members_of

Path = tuple[str | int, ...]
LONGEST_LIST = 100
REMARK = "#"


class Column(NamedTuple):
    path: Path
    shape: Shape


def _paths_ending_in(key: str, model: Any) -> Iterator[str]:
    for name, member in members_of(model).items():
        if fold(name) == fold(key):
            yield name
        elif member.shape.model:
            yield from (f"{name}.{rest}" for rest in _paths_ending_in(key, member.shape.model))


def _hint(key: str, shape: Shape, path: Sequence[str | int]) -> str:
    if shape.kind == "list":
        return "A list's entries are numbered from 0."
    deeper = [".".join((*map(str, path), rest)) for rest in _paths_ending_in(key, shape.model)] if shape.model else []
    if deeper:
        return f"Did you mean {' or '.join(map(repr, deeper))}?"
    nearest = suggestion(key, members_of(shape.model)) if shape.model else ""
    return f"{nearest} A column whose name starts with {REMARK} is ignored.".strip()


def column_of(name: Any, root: Shape) -> Column:
    """List entries are numbered from 0, as `layers.0.load` or `layers[0].load`."""
    shape, path = root, list[str | int]()
    for key in re.sub(r"\[(\d+)\]", r".\1", trimmed(str(name))[:200]).split("."):
        if shape.kind == "list" and key.strip().isascii() and key.strip().isdigit() and int(key) < LONGEST_LIST:
            shape = shape.inner[0]
            path.append(int(key))
        elif shape.kind == "object" and (member := members_by_spelling(shape.model).get(fold(key))):
            shape = member.shape
            path.append(member.key)
        else:
            raise Refusal(pointer_to(*path, key), f"Unknown column '{str(name)[:200]}'. {_hint(key, shape, path)}")
    return Column(tuple(path), shape)


def header_score(cells: Sequence[Any], root: Shape) -> int:
    """How many cells begin with the name of a field."""
    known = members_by_spelling(root.model)
    starts = (re.split(r"[.\[]", cell[:100])[0] for cell in cells[: limits.BATCH_COLUMNS] if isinstance(cell, str))
    return sum(fold(start) in known for start in starts)


def find_header(grid: Grid, root: Shape) -> int | None:
    """The line that names the most fields. Those above it are a title."""
    scores = [header_score(line.cells, root) for line in grid.lines[:HEAD]]
    return scores.index(max(scores)) if any(scores) else None


def _columns(header: Line, root: Shape) -> list[Column | None]:
    if any(not is_blank(cell) for cell in header.cells[limits.BATCH_COLUMNS :]):
        raise Refusal("", f"The table has more than {limits.BATCH_COLUMNS} columns.")
    columns = [None if is_blank(cell) else column_of(cell, root) for cell in header.cells]
    paths = Counter(column.path for column in columns if column)
    for path, count in paths.items():
        if count > 1 or any(path[:length] in paths for length in range(1, len(path))):
            raise Refusal(pointer_to(*path), f"The header gives '{'.'.join(map(str, path))}' twice.")
    return columns


def _as_lists(value: Any, path: Path = ()) -> Any:
    """Objects keyed by numbers become lists. An entry that is left out would shift the others, so it is refused."""
    if not isinstance(value, dict):
        return value
    if value and all(isinstance(key, int) for key in value):
        if missing := [index for index in range(max(value)) if index not in value]:
            raise Refusal(pointer_to(*path, missing[0]), "Is empty, but a later entry is not. Entries count from 0.")
        return [_as_lists(value[key], (*path, key)) for key in sorted(value)]
    return {key: _as_lists(item, (*path, key)) for key, item in value.items()}


def _put(built: dict[Any, Any], place: int, cell: Any, column: Column | None, mark: DecimalMark) -> None:
    if column is None:
        raise Refusal("", f"Column {place + 1} holds '{str(cell)[:40]}' but has no name.")
    if isinstance(cell, Uncalculated):
        raise Refusal(pointer_to(*column.path), "This formula has no stored value. Open and save the workbook.")
    for key in column.path[:-1]:
        built = built.setdefault(key, {})
    built[column.path[-1]] = tidy(column.shape, cell, Notation(mark), column.path)


def _read_row(item: Item, line: Line, columns: list[Column | None], width: int | None, mark: DecimalMark) -> None:
    """Refuses with every unreadable cell. The item keeps the others, which may name it."""
    if width is not None and len(line.cells) > width:
        raise Refusal("", f"The row has {len(line.cells)} cells, and others {width}. Is a delimiter unquoted?")
    item["input"] = {}
    faults: list[Fault] = []
    for place, cell in enumerate(line.cells):
        try:
            if not is_blank(cell) and len(faults) < MOST_FAULTS:
                _put(item["input"], place, cell, columns[place] if place < len(columns) else None, mark)
        except Refusal as refusal:
            faults += refusal.errors
    if faults:
        raise Refusal.of(faults)
    item["input"] = _as_lists(item["input"])


def _without_remarks(grid: Grid, header: int) -> None:
    remarks = [place for place, name in enumerate(grid.lines[header].cells) if trimmed(str(name)).startswith(REMARK)]
    for line in grid.lines if remarks else ():
        for place in remarks[: bisect_left(remarks, len(line.cells))]:
            line.cells[place] = None


def table_items(grid: Grid, header: int, calculation: str, root: Shape) -> Iterator[Item]:
    _without_remarks(grid, header)
    columns, lines = _columns(grid.lines[header], root), grid.lines[header + 1 :]
    numeric = [place for place, column in enumerate(columns) if column and column.shape.kind != "text"]
    cells = (line.cells[place] for line in lines for place in numeric if place < len(line.cells))
    mark = decimal_mark(
        (cell for cell in cells if isinstance(cell, str)), "point" if grid.delimiter == "," else "unclear"
    )
    width = max(len(columns), min((len(line.cells) for line in lines), default=0)) if grid.delimiter else None
    for line in lines:
        item: Item = {"calculation": calculation, "input": None, "row": line.number}
        try:
            _read_row(item, line, columns, width, mark)
        except Refusal as refusal:
            item["errors"] = refusal.errors
        yield item
