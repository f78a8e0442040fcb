"""Numbers as people type them: with a decimal comma, grouped digits or a unit."""

import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal, NamedTuple

from loadbook.files import units
from loadbook.refusal import Refusal, pointer_to

DecimalMark = Literal["point", "comma", "unclear"]
MARKS: dict[str, DecimalMark] = {".": "point", ",": "comma"}

NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d{1,3})?", re.ASCII)
# Most cells, which need no further thought.
SIMPLE = re.compile(r"\d+([.,]\d\d?)?", re.ASCII)
# One separator and three digits could be thousands as well as decimals.
DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,'])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
DIGITS = re.compile(r"[+-]?[\d.,' ]*\d(?:[eE][+-]?\d+)?[.,]?", re.ASCII)
DATE = re.compile(r"\d{1,2}[-./ ][^\W\d]{3}|[^\W\d]{3}[-./ ]\d{2}|\d+[-./]\d+[-./]\d+")
TYPOGRAPHY = str.maketrans({"\u2212": "-", "\u2013": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"})


class Notation(NamedTuple):
    """How a file or a column writes numbers. `unit` is that of a number without its own; by default the field's."""

    mark: DecimalMark = "point"
    unit: str = ""


def split_unit(text: str) -> tuple[str, str]:
    """The digits, and whatever follows them."""
    plain = text.translate(TYPOGRAPHY).strip()
    digits = DIGITS.match(plain)
    return (digits[0], plain[digits.end() :].strip()) if digits else ("", plain)


def decimal_mark(cells: Iterable[str], default: DecimalMark) -> DecimalMark:
    """The mark that a file's unmistakable numbers use."""
    numbers = (digits for digits, unit in map(split_unit, set(cells)) if not unit or units.is_unit(unit))
    plain = (digits for digits in numbers if NUMBER.fullmatch(digits) and not DOUBTFUL.fullmatch(digits))
    marks = {mark for digits in plain for mark in ".," if mark in digits}
    if len(marks) > 1:
        return "unclear"
    return MARKS[marks.pop()] if marks else default


def _advice(text: str, written: str, wanted: str) -> str:
    if units.is_unit(written):
        return units.advice(written, wanted)
    if DATE.fullmatch(text):
        return "A spreadsheet may have turned it into a date."
    return f"Give the value in {wanted}." if wanted else "Give it as digits alone."


def read_number(text: str, wanted: str, notation: Notation, path: tuple[object, ...]) -> float:
    """In the `wanted` unit. It is converted in decimals, so that 4200 mm is the very number that 4.2 is."""
    if not notation.unit and SIMPLE.fullmatch(text):
        return float(text.replace(",", "."))
    pointer, (digits, own_unit) = pointer_to(*path), split_unit(text)
    written = own_unit[:40] or notation.unit or wanted
    factor = units.factor(written, wanted) if own_unit != "-" else None
    if factor and (doubtful := DOUBTFUL.fullmatch(digits)):
        # In a small unit, such as mm, thousands are the likelier whatever the rest of the file does.
        if MARKS[doubtful[1]] != notation.mark or factor < 1:
            whole = digits.replace(doubtful[1], "")
            raise Refusal(pointer, f"'{text}' could be {whole} or a decimal. Write {whole}, or {digits}0.")
    elif grouped := GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    if factor is None or not NUMBER.fullmatch(digits):
        shown = text[:40] if own_unit or not notation.unit else f"{text[:40]} {written}"
        raise Refusal(pointer, f"'{shown}' is not a number. {_advice(text, written if digits else '', wanted)}")
    digits = digits.replace(",", ".")
    if factor == 1 or len(digits) > 1000:
        return float(digits) * float(factor)
    return float(Decimal(digits) * factor.numerator / factor.denominator)
