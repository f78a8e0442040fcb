"""What a table's header says: the field and the unit of each column."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from loadbook import limits
from loadbook.batch.field_names import Field, dotted, field_names
from loadbook.files import units
from loadbook.files.grids import HEAD, Grid
from loadbook.files.tidy import Path, members_by_spelling, number_in, option, trimmed
from loadbook.names import fold
from loadbook.refusal import Refusal, pointer_to, suggestion
from loadbook.schemas.shape import Shape, members_of

LONGEST_LIST, LONGEST_NAME, MOST_HINTS = 100, 200, 3
REMARK = "#"
OWN_ADVICE = f"If the column is your own, rename it, or start its name with {REMARK} to have it ignored."


class Column(NamedTuple):
    """`unit` is empty where the header gives none."""

    name: str
    path: Path
    shape: Shape
    unit: str = ""

    def takes(self, unit: str) -> bool:
        return units.factor(unit, self._field_unit()) is not None

    def _field_unit(self) -> str:
        number = number_in(self.shape)
        return number.unit.name if number else ""

    def in_unit(self, unit: str) -> "Column":
        if not self.takes(unit):
            advice = units.advice(unit, self._field_unit())
            raise Refusal(pointer_to(*self.path), f"Column {self.name!r} cannot be in {unit[:40]!r}. {advice}")
        if self.unit and units.factor(unit, self.unit) != 1:
            raise Refusal(pointer_to(*self.path), f"Column {self.name!r} is in both {self.unit!r} and {unit!r}.")
        return self._replace(unit=unit) if self._field_unit() else self


def name_of(cell: Any) -> str:
    return " ".join(trimmed(str(cell)[:LONGEST_NAME]).split())


def _keys(name: str) -> list[str]:
    """List entries are numbered from 0, as `layers.0.load` or `layers[0].load`."""
    return [key.strip() for key in re.sub(r"\[(\d+)\]", r".\1", name).split(".")]


def _follow(keys: list[str], root: Shape) -> tuple[Path, Shape]:
    """As far as the keys lead."""
    shape, path = root, list[str | int]()
    for key in keys:
        if (listed := option(shape, "list")) and key.isascii() and key.isdigit() and int(key) < LONGEST_LIST:
            shape = listed.inner[0]
            path.append(int(key))
        elif (owner := option(shape, "object")) and (member := members_by_spelling(owner.model).get(fold(key))):
            shape = member.shape
            path.append(member.key)
        elif (named := option(shape, "map")) and re.fullmatch(r"[\w-]+", key):
            shape = named.inner[0]
            path.append(key)
        else:
            break
    return tuple(path), shape


def _find(header: str, name: str, root: Shape) -> Column | None:
    keys = _keys(name)
    path, shape = _follow(keys, root)
    if len(path) == len(keys):
        return Column(header, path, shape)
    fields = field_names(root.model).called(name)
    return Column(header, fields[0].path, fields[0].shape) if len(fields) == 1 else None


def _readings(header: str) -> Iterator[tuple[str, str]]:
    """The ways to part a header into a name and a unit: `Length [m]`, `Length (m)`, `Length, m`, `length_mm`."""
    text = header.rstrip(":* ")
    name, unit = units.split_bracket(text)
    if not units.is_unit(unit):
        yield text, ""
    if name != text:
        yield name, unit
    else:
        for gap in re.finditer(r",? in |[ ,_/]+|(?=[%°])", text):
            if gap.start() and units.is_unit(text[gap.end() :]):
                yield text[: gap.start()], text[gap.end() :]


def _named(header: str, root: Shape) -> tuple[Column, str] | None:
    return next(((column, unit) for name, unit in _readings(header) if (column := _find(header, name, root))), None)


def _hint(fields: Sequence[Field]) -> str:
    return f"Did you mean {' or '.join(repr(dotted(field.path)) for field in fields[:MOST_HINTS])}?"


def _refuse_a_near_miss(header: str, root: Shape, holds_numbers: bool) -> None:
    """A misspelt field that passed for the firm's own column would leave its load out."""
    name, unit = units.split_bracket(header)
    names, keys = field_names(root.model), _keys(name)
    path, shape = _follow(keys, root)
    meant = (names.near(one, holds_numbers or units.is_unit(unit)) for one, _ in ((name, unit), *_readings(header)))
    near = next(filter(None, meant), [])
    if len(names.called(name)) > 1:
        raise Refusal(pointer_to(name), f"Column {header!r} could be several fields. {_hint(near)} {OWN_ADVICE}")
    if path and len(path) < len(keys):
        key, owner = keys[len(path)], option(shape, "object")
        deeper = [field for field in near if field.path[: len(path)] == path and fold(field.path[-1]) == fold(key)]
        hint = _hint(deeper) if deeper else suggestion(key, members_of(owner.model)) if owner else ""
        hint = "A list's entries are numbered from 0." if shape.kind == "list" else hint
        raise Refusal(pointer_to(*path, key), f"Unknown column {header!r}. {hint} {OWN_ADVICE}".replace("  ", " "))
    if near:
        raise Refusal(pointer_to(name), f"Unknown column {header!r}. {_hint(near)} {OWN_ADVICE}")


def column_of(header: str, root: Shape, holds_numbers: bool) -> Column | None:
    """None for a column of the firm's own."""
    if found := _named(header, root):
        column, unit = found
        return column.in_unit(unit) if unit else column
    _refuse_a_near_miss(header, root, holds_numbers)
    return None


def check_distinct(columns: Sequence[Column]) -> None:
    """A field that is a number or an object may have columns for both, since each row chooses one."""
    first = {column.path: column for column in reversed(columns)}
    for column in columns:
        for length in range(1, len(column.path) + 1):
            other = first.get(column.path[:length], column)
            if other is not column and (other.path == column.path or other.shape.kind != "either"):
                twice = f"The header gives '{dotted(column.path)}' twice, as {other.name!r} and {column.name!r}."
                raise Refusal(pointer_to(*column.path), f"{twice} {OWN_ADVICE}")


def place_of(path: Path, cells: Sequence[Any], root: Shape) -> int | None:
    found = (_named(name_of(cell), root) for cell in cells[: limits.BATCH_COLUMNS])
    return next((place for place, named in enumerate(found) if named and named[0].path == path), None)


def _names(cells: Sequence[Any]) -> list[str]:
    return [name_of(cell) for cell in cells[: limits.BATCH_COLUMNS] if isinstance(cell, str) and cell]


def _starts_with_key(name: str, root: Shape) -> bool:
    return fold(re.split(r"[.\[]", name)[0]) in members_by_spelling(root.model)


def fields_named(cells: Sequence[Any], root: Shape) -> int:
    names = (name for name in _names(cells) if not name.startswith(REMARK))
    return sum(_starts_with_key(name, root) or _named(name, root) is not None for name in names)


def header_score(cells: Sequence[Any], root: Shape) -> int:
    """A dotted path counts double, so that a line of paths wins over a line of captions above it."""
    return fields_named(cells, root) + sum("." in name and _named(name, root) is not None for name in _names(cells))


def find_header(grid: Grid, root: Shape) -> int | None:
    """The line that names the most fields. Those above it are a title."""
    scores = [header_score(line.cells, root) for line in grid.lines[:HEAD]]
    return scores.index(max(scores)) if any(scores) else None
