"""Values as people type them into a file, turned into the JSON that the schemas take.

What cannot be read is left as it is, for the schema to refuse by name.
"""

import datetime
import re
from collections.abc import Iterable
from functools import cache
from typing import Any, Literal

from loadbook.files.text import parse_json
from loadbook.names import fold
from loadbook.refusal import Refusal, pointer_to
from loadbook.schemas.shape import Member, Shape, members_of

DecimalMark = Literal["point", "comma", "unclear"]

NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d{1,3})?", re.ASCII)
# One separator and three digits could be thousands as well as decimals.
DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,'])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
TYPOGRAPHY = str.maketrans({"\u2212": "-", "\u2013": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"})
TRUTH = dict.fromkeys(("true", "yes", "y", "1", "tak", "prawda", "да"), True) | dict.fromkeys(
    ("false", "no", "n", "0", "nie", "falsz", "не"), False
)


def trimmed(text: str) -> str:
    return text.strip().strip("\u200b\ufeff").strip()


def decimal_mark(cells: Iterable[str], default: DecimalMark) -> DecimalMark:
    """The mark that a file's unmistakable numbers use."""
    plain = (cell for cell in map(trimmed, cells) if NUMBER.fullmatch(cell) and not DOUBTFUL.fullmatch(cell))
    marks = {mark for cell in plain for mark in ".," if mark in cell}
    return default if not marks else "unclear" if len(marks) > 1 else "comma" if "," in marks else "point"


def _advice(text: str, unit: str) -> str:
    """Never just to drop a unit: 25 % is not 25 degrees, and 5000 mm is not 5000 m."""
    if text.endswith("%") and unit == "deg":
        return "Convert a slope in per cent to degrees."
    if re.fullmatch(r"\d{1,2}[-./ ][^\W\d]{3}|[^\W\d]{3}[-./ ]\d{2}|\d+[-./]\d+[-./]\d+", text):
        return "A spreadsheet may have turned it into a date."
    return f"Give the value in {unit}, as digits alone." if unit else "Give it as digits alone."


def _number(text: str, unit: str, mark: DecimalMark, path: tuple[Any, ...]) -> Any:
    digits = text.translate(TYPOGRAPHY)
    if doubtful := DOUBTFUL.fullmatch(digits):
        if {".": "point", ",": "comma"}[doubtful[1]] != mark:
            whole = digits.replace(doubtful[1], "")
            raise Refusal(pointer_to(*path), f"'{text}' could be {whole} or a decimal. Write {whole}, or {text}0.")
    elif grouped := GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    if not NUMBER.fullmatch(digits):
        raise Refusal(pointer_to(*path), f"'{text[:40]}' is not a number. {_advice(text, unit)}")
    return float(digits.replace(",", "."))


@cache
def members_by_spelling(model: Any) -> dict[str, Member]:
    return {fold(key): member for key, member in members_of(model).items()}


def _object(shape: Shape, value: dict[Any, Any], mark: DecimalMark, path: tuple[Any, ...]) -> dict[Any, Any]:
    known, tidied = members_by_spelling(shape.model), {}
    for key, item in value.items():
        member = known.get(fold(str(key)))
        name = member.key if member else key
        if name in tidied:
            raise Refusal(pointer_to(*path, name), "Is given twice.")
        tidied[name] = tidy(member.shape, item, mark, (*path, name)) if member else item
    return tidied


def _text(shape: Shape, text: str, mark: DecimalMark, path: tuple[Any, ...]) -> Any:
    looks_numeric = bool(re.match(r"[-+\u2212.,\d]", text))
    takes_list = any(option.kind == "list" for option in shape.inner)
    match shape.kind:
        case "either" if looks_numeric and not (takes_list and ";" in text):
            return _number(text, shape.unit.name, mark, path)
        case "either":
            return _text(shape.inner[1], text, mark, path)
        case "number" | "integer":
            return _number(text, shape.unit.name, mark, path)
        case "boolean":
            return TRUTH.get(fold(text), text)
        case "key" | "choice" if re.fullmatch(r"\d+[.,]0+", text, re.ASCII):
            return re.split("[.,]", text)[0]
        case "choice" if text in ("6,10", "6,10a/b", "6.1", "6,1"):
            return "6.10" + text[4:]
        case "list" | "object" | "parsed" if text.startswith(("[", "{")):
            return tidy(shape, parse_json(text.encode()), mark, path)
        case "list":
            return tidy(shape, text.split(";"), mark, path)
    return text


def _numbers(column: Any, mark: DecimalMark, path: tuple[Any, ...]) -> Any:
    """A column of effects. YAML leaves its numbers as text."""
    if isinstance(column, list) and column and isinstance(column[0], str):
        return [tidy(Shape("number"), value, mark, (*path, index)) for index, value in enumerate(column)]
    return column


def tidy(shape: Shape, value: Any, mark: DecimalMark = "point", path: tuple[Any, ...] = ()) -> Any:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        if shape.kind != "text":
            raise Refusal(pointer_to(*path), f"Holds the date or time {value}. Retype it as a number or as text.")
        return str(value).removesuffix(" 00:00:00")
    if isinstance(value, str) and shape.kind != "any":
        return _text(shape, trimmed(value), mark, path)
    if isinstance(value, dict) and shape.kind == "parsed":
        return {key: _numbers(column, mark, (*path, key)) for key, column in value.items()}
    if isinstance(value, dict) and shape.kind == "object":
        return _object(shape, value, mark, path)
    if isinstance(value, list) and shape.kind in ("list", "either"):
        inner = shape.inner[0]
        return [tidy(inner, item, mark, (*path, index)) for index, item in enumerate(value)]
    if type(value) in (int, float) and shape.kind in ("text", "choice", "boolean", "list"):
        return _text(shape, f"{value:.15g}" if isinstance(value, float) else str(value), "point", path)
    return value
