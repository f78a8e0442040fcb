"""Tables in an annex file, written as text: the clause, a line of column heads, and then the rows."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Generic, TypeVar

from loadbook.quantities import Parsed
from loadbook.refusal import Refusal

T = TypeVar("T")
Pair = tuple[float, float] | None


@dataclass(frozen=True, eq=False)
class Grid(Generic[T]):
    clause: str
    rows: tuple[float, ...]
    columns: dict[str, tuple[T, ...]]


def _number(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(f"{text} is not a number")
    return value + 0.0


def _pair(text: str) -> Pair:
    if text == "none":
        return None
    large, _, small = text.partition("/")
    return _number(large), _number(small or large)


@cache
def _grid(text: str, cell: Callable[[str], T]) -> Grid[T]:
    try:
        clause, header, *lines = text.strip().splitlines()
        zones, rows = header.split()[1:], [line.split() for line in lines]
        if not rows or any(len(row) != 1 + len(zones) for row in rows):
            raise ValueError("each row needs its own value, and then one for each column")
        columns = {zone: tuple(cell(row[index]) for row in rows) for index, zone in enumerate(zones, 1)}
        heads = tuple(_number(row[0]) for row in rows)
    except ValueError as error:
        raise Refusal("", f"Give the clause, the column heads and the rows, each on its line: {error}.") from error
    if list(heads) != sorted(set(heads)):
        raise Refusal("", "The rows must rise.")
    return Grid(clause.strip(), heads, columns)


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise Refusal("", "Must be text.")
    return value


def coefficients_of(zones: str, reach: tuple[float, float] | None = None, gaps: str = "") -> Parsed:
    """The reader of a table of `cpe,10/cpe,1`. It needs these `zones`, and rows that cover its `reach`.

    Only the zones in `gaps` may have `none` in a cell.
    """

    def read(value: Any) -> Grid[Pair]:
        grid = _grid(_text(value), _pair)
        for zone in zones.split():
            if zone not in grid.columns or (None in grid.columns[zone] and zone not in gaps.split()):
                raise Refusal("", f"Zone {zone} needs a value in each row.")
        if reach and not grid.rows[0] <= reach[0] <= reach[1] <= grid.rows[-1]:
            raise Refusal("", f"The rows must reach from {reach[0]:g} to {reach[1]:g}.")
        return grid

    return Parsed(read)


def _chart(value: Any) -> Grid[float]:
    grid = _grid(_text(value), _number)
    try:
        heads = [_number(head) for head in grid.columns]
    except ValueError as error:
        raise Refusal("", f"The column heads must be numbers: {error}.") from error
    if not heads or heads != sorted(heads) or min(heads[0], grid.rows[0]) <= 0:
        raise Refusal("", "The rows and the columns must be positive, and rise.")
    return grid


# One quantity over two others.
Chart = Annotated[Grid[float], Parsed(_chart)]
