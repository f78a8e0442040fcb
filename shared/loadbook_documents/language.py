"""Words and numbers in the reader's language."""

import math
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from babel.messages.pofile import read_po

from loadbook.trace import translatable
from loadbook.trace.record import NOTICES, SETTLED_BY

LOCALE = Path(__file__).parent / "locale"
DECIMAL_MARKS = {"en": ".", "pl": ",", "de": ","}
MINUS = "−"
TYPED_DIGITS = 9
UNITS = {"C": "°C", "deg": "°", "1e-6/C": "10⁻⁶/°C"}
POWERS = str.maketrans("234", "²³⁴")
CLAUSE_WORDS = (
    translatable("Table"),
    translatable("Figure"),
    translatable("Annex"),
    translatable("Convention"),
    translatable("User's value"),
)
TIME_UNITS = (translatable("years"), translatable("days"))
DECIMALS = {
    "cm2": 1,
    "cm4": 0,
    "m": 2,
    "m2": 2,
    "kN": 1,
    "kNm": 1,
    "kN/m": 2,
    "deg": 1,
    "C": 1,
    "mm": 2,
    "m/s": 2,
    "N/mm2": 1,
    "1/m": 2,
}


class Figure(float):
    """A number in a message, written with the language's decimal mark."""

    mark = "."

    def __format__(self, specification: str) -> str:
        return format(float(self), specification or "g").replace(".", self.mark)


class Language:
    def __init__(self, code: str, messages: Mapping[str, str]) -> None:
        self.code, self.mark, self.messages = code, DECIMAL_MARKS[code], messages
        self.separator = "; " if self.mark == "," else ", "

    def translated(self, message: str) -> str:
        return self.messages.get(message, message)

    def field(self, path: str) -> str:
        """An input that a warning names."""
        return path

    def say(self, message: str, **values: object) -> str:
        text = self.translated(message)
        return text.format(**values) if values else text

    def in_sentence(self, label: str) -> str:
        """German nouns keep their capital."""
        return self.say(label) if self.code == "de" else self.say(label).lower()

    def term(self, value: object) -> str:
        """One of the product's own words, such as `B2-roof-front` or `span 2`. Never pass a user's text."""
        if named := re.fullmatch(r"(B\d+)-([a-z].*)", str(value)):
            return f"{named[1]} {self.term(named[2])}"
        stem, tail = re.findall(r"(?s)^(.*?)((?:[ -](?:\d+|[A-H]))?)$", str(value))[0]
        if not re.fullmatch(r"[a-z _-]{2,}", stem):
            return str(value)
        return self.say(term_message(stem)) + str(tail).replace("-", " ")

    def _written(self, digits: str) -> str:
        return (digits.lstrip("-") if float(digits) == 0 else digits).replace("-", MINUS).replace(".", self.mark)

    def fixed(self, value: float, unit: str = "") -> str:
        """For a column: every number of a unit has the same decimals."""
        if isinstance(value, int) or abs(value) >= 1e5:
            return self.figure(value)
        return self._written(f"{value:.{DECIMALS.get(unit, 3)}f}")

    def figure(self, value: float, digits: int = 4) -> str:
        """For a formula: significant digits, without trailing zeros."""
        if abs(value) < 1e-12:
            return "0"
        text = f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"
        return self._written(text.rstrip("0").rstrip(".") if "." in text else text)

    def as_typed(self, value: float) -> str:
        """A number with more digits than anyone types was derived, and gets a formula's."""
        return self.figure(value, TYPED_DIGITS if float(f"{value:.{TYPED_DIGITS}g}") == value else 4)

    def unit(self, name: str) -> str:
        return self.say(name) if name in TIME_UNITS else UNITS.get(name, name.translate(POWERS))

    def amount(self, number: str, unit: str) -> str:
        return number + ("" if unit in ("", "deg") else "\u00a0") + self.unit(unit)

    def clause(self, reference: str) -> str:
        for word in CLAUSE_WORDS:
            reference = reference.replace(word, self.say(word))
        return reference

    def subject(self, text: str) -> str:
        return re.sub(r"(?<=\d)\.(?=\d+(?:°| m\b| mm\b))", self.mark, text)

    def caution(self, warning: Mapping[str, Any]) -> str:
        """A stored warning keeps its own message if this version words it differently."""
        notice, values, inputs = NOTICES.get(warning["code"]), warning["values"], warning.get("settled_by")
        try:
            if notice is None or not warning["message"].startswith(notice.template.format(**values)):
                return str(warning["message"])
        except (KeyError, ValueError):
            return str(warning["message"])
        text = self.say(notice.template, **{name: self._blank(name, value) for name, value in values.items()})
        return f"{text} {self.say(SETTLED_BY, inputs=', '.join(map(self.field, inputs)))}" if inputs else text

    def _blank(self, name: str, value: Any) -> object:
        if name == "table":
            return self.clause(value)
        if isinstance(value, str):
            if name == "topic":
                return self.say(value)
            return self.term(value) if name in ("material", "surface", "wall") else value
        figure = Figure(value)
        figure.mark = self.mark
        return figure


def term_message(word: str) -> str:
    return word.replace("-", " ").replace("_", " ")


@cache
def language(code: str) -> Language:
    if code == "en":
        return Language(code, {})
    with (LOCALE / f"{code}.po").open("rb") as file:
        return Language(
            code, {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}
        )
