"""Values as people type them into a file, turned into the JSON that the schemas take.

What cannot be read is left as it is, for the schema to refuse by name.
"""

import datetime
import re
from functools import cache
from typing import Any

from loadbook.files.grids import Formatted
from loadbook.files.numbers import Notation, read_number, split_unit
from loadbook.files.text import parse_json
from loadbook.names import fold
from loadbook.refusal import Refusal, pointer_to
from loadbook.schemas.shape import Member, Shape, members_of

Path = tuple[Any, ...]

NUMERIC = ("number", "integer")
PLAIN = Notation()
TRUTH = dict.fromkeys(("true", "yes", "y", "1", "tak", "prawda", "да"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "nie", "falsz", "не"), False
)


def trimmed(text: str) -> str:
    return text.strip().strip("\u200b\ufeff").strip()


def option(shape: Shape, *kinds: str) -> Shape | None:
    """The shape itself, or the one of its alternatives, that is of one of these kinds."""
    return next((one for one in (shape.inner if shape.kind == "either" else (shape,)) if one.kind in kinds), None)


def number_in(shape: Shape) -> Shape | None:
    """The number that a field holds, alone or as the entries of a list."""
    entries = option(shape, "list", "map")
    return option(shape, *NUMERIC) or (number_in(entries.inner[0]) if entries else None)


@cache
def members_by_spelling(model: Any) -> dict[str, Member]:
    return {fold(key): member for key, member in members_of(model).items()}


def _object(shape: Shape, value: dict[Any, Any], notation: Notation, path: Path) -> dict[Any, Any]:
    known, tidied = members_by_spelling(shape.model), {}
    for key, item in value.items():
        member = known.get(fold(str(key)))
        name = member.key if member else key
        if name in tidied:
            raise Refusal(pointer_to(*path, name), "Is given twice.")
        tidied[name] = tidy(member.shape, item, notation, (*path, name)) if member else item
    return tidied


def _entries(shape: Shape, text: str, path: Path) -> list[str]:
    """In `60; 60 cm` the unit may be meant for both."""
    entries = text.split(";")
    if number_in(shape) and len({bool(unit) for digits, unit in map(split_unit, entries) if digits}) > 1:
        raise Refusal(pointer_to(*path), f"In '{text[:40]}', give a unit for every value or for none.")
    return entries


def _alternative(shape: Shape, text: str) -> Shape:
    if text.startswith("{"):
        meant = option(shape, "object", "map")
    elif text.startswith("[") or ";" in text:
        meant = option(shape, "list")
    elif re.match(r"[-+\u2212\u2013.,\d]", text):
        meant = option(shape, *NUMERIC)
    else:
        meant = option(shape, "choice", "key", "text", "boolean")
    return meant or shape.inner[0]


def _joined(name: str) -> str:
    return re.sub(r"(?<=[a-z])[-\u2010\u2013](?=[a-z])", "", fold(name))


def _choice(shape: Shape, text: str, path: Path) -> Any:
    """`Duo-pitch` is `duopitch`, and so is `Duo pitch roof` in a field of the roof."""
    typed, owners = _joined(text[:100]), ("", *(_joined(str(key)) for key in path))
    meant = [choice for choice in shape.choices if any(typed == _joined(str(choice)) + owner for owner in owners)]
    return meant[0] if len(meant) == 1 else text


def _text(shape: Shape, text: str, notation: Notation, path: Path) -> Any:
    match shape.kind:
        case "either":
            return _text(_alternative(shape, text), text, notation, path)
        case "number" | "integer":
            return read_number(text, shape.unit.name, notation, path)
        case "boolean":
            return TRUTH.get(fold(text), text)
        case "key" | "choice" if re.fullmatch(r"\d+[.,]0+", text, re.ASCII):
            return re.split("[.,]", text)[0]
        case "key" if re.fullmatch(r"\d,\d", text, re.ASCII):
            return text.replace(",", ".")
        case "choice" if text in ("6,10", "6,10a/b", "6.1", "6,1"):
            return "6.10" + text[4:]
        case "choice" if text not in shape.choices:
            return _choice(shape, text, path)
        case "list" | "object" | "map" | "parsed" if text.startswith(("[", "{")):
            return tidy(shape, parse_json(text.encode()), notation, path)
        case "list":
            return tidy(shape, _entries(shape, text, path), notation, path)
    return text


def _numbers(column: Any, notation: Notation, path: Path) -> Any:
    """A column of effects. YAML leaves its numbers as text."""
    if isinstance(column, list) and column and isinstance(column[0], str):
        return [tidy(Shape("number"), value, notation, (*path, index)) for index, value in enumerate(column)]
    return column


def _stored_number(shape: Shape, value: float, unit: str, path: Path) -> Any:
    """One that the file holds as a number, so that its decimal mark is beyond doubt."""
    if shape.kind in ("text", "choice", "boolean", "list") or (unit and number_in(shape)):
        return _text(shape, f"{value:.15g}" if isinstance(value, float) else str(value), Notation(unit=unit), path)
    return value


def tidy(shape: Shape, value: Any, notation: Notation = PLAIN, path: Path = ()) -> Any:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        if shape.kind != "text":
            raise Refusal(pointer_to(*path), f"Holds the date or time {value}. Retype it as a number or as text.")
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, str) and shape.kind != "any":
        return _text(shape, trimmed(value), notation, path)
    if isinstance(value, Formatted):
        return _stored_number(shape, value.number, value.unit, path)
    if type(value) in (int, float):
        return _stored_number(shape, value, notation.unit, path)
    if isinstance(value, dict) and shape.kind == "parsed":
        return {key: _numbers(column, notation, (*path, key)) for key, column in value.items()}
    if isinstance(value, dict) and (fields := option(shape, "object")):
        return _object(fields, value, notation, path)
    if isinstance(value, dict) and (named := option(shape, "map")):
        return {key: tidy(named.inner[0], item, notation, (*path, key)) for key, item in value.items()}
    if isinstance(value, list) and (listed := option(shape, "list")):
        return [tidy(listed.inner[0], item, notation, (*path, index)) for index, item in enumerate(value)]
    return value
