"""The parts of a table: the columns of fields with their units, the firm's own columns, and the rows."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import Any, NamedTuple

from loadbook import limits
from loadbook.batch.headers import REMARK, Column, check_distinct, column_of, name_of
from loadbook.files import units
from loadbook.files.grids import HEAD, Formatted, Grid, Line, is_blank
from loadbook.files.numbers import split_unit
from loadbook.files.tidy import number_in
from loadbook.refusal import Refusal
from loadbook.schemas.shape import Shape


class Layout(NamedTuple):
    """`columns` and `own` are keyed by their place in a line."""

    columns: dict[int, Column]
    own: dict[int, str]
    rows: list[Line]


def cells_at(lines: list[Line], place: int) -> Iterator[Any]:
    return (line.cells[place] for line in lines if place < len(line.cells))


def _is_number(cell: Any) -> bool:
    return bool(split_unit(cell[:100])[0]) if isinstance(cell, str) else type(cell) in (int, float, Formatted)


def _without_remarks(grid: Grid, header: int) -> None:
    remarks = [place for place, name in enumerate(grid.lines[header].cells) if name_of(name).startswith(REMARK)]
    for line in grid.lines if remarks else ():
        for place in remarks[: bisect_left(remarks, len(line.cells))]:
            line.cells[place] = None


def _captions(line: Line, columns: dict[int, Column]) -> dict[int, str]:
    """What a line says in the columns of numbers. Nothing, if it holds a number there."""
    cells = {place: cell for place, cell in enumerate(line.cells) if place in columns and not is_blank(cell)}
    captions = {place: cell for place, cell in cells.items() if number_in(columns[place].shape)}
    if any(_is_number(cell) and not units.is_unit(str(cell)) for cell in captions.values()):
        return {}
    return {place: name_of(cell) for place, cell in captions.items()}


def _unit_in(caption: str) -> str:
    return units.split_bracket(caption)[1] or caption


def _units_below(line: Line, columns: dict[int, Column]) -> dict[int, str]:
    found = {place: _unit_in(caption) for place, caption in _captions(line, columns).items()}
    return found if any(map(units.is_unit, found.values())) else {}


def _units_above(line: Line, columns: dict[int, Column]) -> dict[int, str]:
    """A title may hold anything, so one of its units must be in brackets or suit its column."""
    captions = _captions(line, columns)
    found = {place: unit for place, caption in captions.items() if units.is_unit(unit := _unit_in(caption))}
    meant = any(unit != captions[place] or columns[place].takes(unit) for place, unit in found.items())
    return found if meant else {}


def _unused(name: str, taken: set[str]) -> str:
    names = (name if count == 1 else f"{name} ({count})" for count in range(1, len(taken) + 2))
    return next(one for one in names if one not in taken)


def layout_of(grid: Grid, header: int, root: Shape) -> Layout:
    _without_remarks(grid, header)
    cells, rows = grid.lines[header].cells, grid.lines[header + 1 :]
    if not all(map(is_blank, cells[limits.BATCH_COLUMNS :])):
        raise Refusal("", f"The table has more than {limits.BATCH_COLUMNS} columns.")
    columns, own = dict[int, Column](), dict[int, str]()
    for place, name in ((place, name_of(cell)) for place, cell in enumerate(cells) if not is_blank(cell)):
        if column := column_of(name, root, any(map(_is_number, cells_at(rows[:HEAD], place)))):
            columns[place] = column
        else:
            own[place] = _unused(name, set(own.values()))
    check_distinct(list(columns.values()))
    above = _units_above(grid.lines[header - 1], columns) if header else {}
    below = _units_below(rows[0], columns) if rows else {}
    for place, unit in (*above.items(), *below.items()):
        columns[place] = columns[place].in_unit(unit)
    rows = rows[1:] if below else rows
    if not 1 <= len(rows) <= limits.BATCH_ROWS:
        raise Refusal("", f"The table must have 1 to {limits.BATCH_ROWS} rows below its header.")
    return Layout(columns, own, rows)
