"""Telling the code page of a file that is not Unicode.

A table has a few short names, too few for the statistics of a general detector. So each page's reading is spelled out,
and the annex beside a word says which language to expect. Where two readings remain, neither is chosen.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from itertools import islice
from typing import NamedTuple

from babel.languages import get_official_languages

from loadbook.files.alphabets import languages_of

WINDOWS = ("windows-1250", "windows-1251", "windows-1252")
CODE_PAGES = (*WINDOWS, "iso-8859-2", "iso-8859-15", "cp850", "cp852", "cp866", "mac-roman")
# Where no annex decides, a name in an older page is looked for in these languages.
USUAL_LANGUAGES = frozenset(("pl", "cs", "bg"))
MOST_TOKENS, LONGEST_TOKEN = 5000, 100
# One word in so many may be oddly spelt, as a brand's name is.
ODD_SHARE = 5

TOKEN = re.compile(rb"[0-9A-Za-z\x80-\xff]+")
LETTER = r"[^\W\d_²³º¼½¾ªµˇ]"
WORD = re.compile(f"{LETTER}+")
# Signs, each where people put it. Anywhere else it is more likely a letter of another page.
SIGNS = re.compile(
    "|".join(
        (
            "[\u00a0–]",
            r"(?<=[mM])[²³](?![^\W\d])",
            rf"(?:(?<!{LETTER})|(?<=\b[nN]))[°º](?!{LETTER}{{2}})",
            r"(?<=\w)[—\u2019\u00b4](?=\w)",
            rf"(?<!{LETTER})[—×±§€£•·©№½¼¾](?!{LETTER})|(?<=[\dA-Z])×|(?<!{LETTER})µ(?=m)",
            rf"(?<!{LETTER})[„“«»\u2018\u201a]|[”“»«\u2019…®™€](?!{LETTER})",
        )
    )
)
OPENING, CLOSING = re.compile(r"(?<!\w)[„“«»”\u2018\u201a]"), re.compile(r"[”“»«\u2019](?!\w)")
# Small letters that are words by themselves, or the sign of a diameter.
LONE_LETTER = re.compile(r"(?<!\d)[àåø]|[\u0430-\u044f]")


class Passage(NamedTuple):
    """A part of a file, with the codes of the annexes that it names."""

    data: bytes
    annexes: frozenset[str]


class Token(NamedTuple):
    data: bytes
    languages: frozenset[str]


class Grade(IntEnum):
    EXPECTED = 0
    FOREIGN = 1
    ODD = 2
    GARBLED = 3


def whole_file(data: bytes) -> Iterator[Passage]:
    """JSON, TOML and YAML name their annex by its key."""
    codes = re.findall(rb"(?i)\bannex\W{1,40}([a-z]{2})\b", data)
    yield Passage(data, frozenset(code.decode() for code in codes))


def _tokens(passages: Iterable[Passage]) -> Iterator[Token]:
    """Each distinct one that is not ASCII."""
    seen = set()
    for data, annexes in passages:
        languages = frozenset(one for code in annexes for one in get_official_languages(code, de_facto=True))
        for found in TOKEN.finditer(data):
            if not found[0].isascii() and (token := Token(found[0][:LONGEST_TOKEN], languages)) not in seen:
                seen.add(token)
                yield token


def _words(text: str) -> list[str]:
    return [word for word in WORD.findall(text) if not word.isascii()]


def _is_usual_form(word: str, token: str) -> bool:
    """`Łódź`, `łódź`, `ŁÓDŹ` and `ŚwitBud`, but not `CafŽ` or `7,5ø`."""
    if word.replace("ß", "").isupper():
        return True
    if len(word) == 1:
        return bool(LONE_LETTER.search(token))
    return all(part[1:].islower() for part in re.split(r"(?<=\w{3})(?=[A-Z][a-z])", word))


def _grade(token: Token, page: str) -> Grade:
    text = token.data.decode(page, "replace")
    if not WORD.sub("", SIGNS.sub(" ", text)).isascii():
        return Grade.GARBLED
    grade = Grade.EXPECTED
    for word in _words(text):
        languages = languages_of(word)
        if not languages or not _is_usual_form(word, text):
            own = Grade.ODD
        else:
            own = Grade.EXPECTED if languages & token.languages or not token.languages else Grade.FOREIGN
        grade = max(grade, own)
    return grade


class Reading(NamedTuple):
    """The tokens as one code page has them."""

    page: str
    text: str
    grades: list[Grade]

    def oddities(self) -> int:
        unpaired = bool(OPENING.search(self.text)) != bool(CLOSING.search(self.text))
        return self.grades.count(Grade.ODD) + unpaired

    def foreign(self) -> int:
        return self.grades.count(Grade.FOREIGN)

    def is_credible(self) -> bool:
        return Grade.GARBLED not in self.grades and self.grades.count(Grade.ODD) * ODD_SHARE <= len(self.grades)

    def letters_in(self, languages: frozenset[str]) -> int:
        """How many it has beyond ASCII, if all its words are in these languages. A lone capital shows nothing."""
        words = [word for word in _words(self.text) if len(word) > 1 or word.islower()]
        fits = all(languages_of(word) & languages for word in words)
        return sum(not letter.isascii() for word in words for letter in word) if fits else 0


def _readings(tokens: list[Token]) -> list[Reading]:
    """Pages that read alike count as one, the first of them."""
    texts = {b" ".join(token.data for token in tokens).decode(page, "replace"): page for page in reversed(CODE_PAGES)}
    return [Reading(page, text, [_grade(token, page) for token in tokens]) for text, page in texts.items()]


def _is_contradicted(chosen: Reading, readings: list[Reading], tokens: list[Token]) -> bool:
    """Rows that were pasted together from two files: some word suits its own annex in another Windows page only."""
    return any(
        token.languages and theirs == Grade.EXPECTED != ours and _words(token.data.decode(other.page))
        for other in readings
        if other.page in WINDOWS
        for token, ours, theirs in zip(tokens, chosen.grades, other.grades, strict=True)
    )


def _least(readings: list[Reading], measure: Callable[[Reading], int]) -> list[Reading]:
    least = min(map(measure, readings), default=0)
    return [reading for reading in readings if measure(reading) == least]


def code_page(passages: Iterable[Passage]) -> str | None:
    """None where it is unclear. An older page is rare, so against a fair Windows reading it can only raise doubt."""
    tokens = list(islice(_tokens(passages), MOST_TOKENS))
    readings = _readings(tokens)
    fair = _least([reading for reading in readings if reading.is_credible()], Reading.oddities)
    best = _least([one for one in fair if one.page in WINDOWS] or fair, Reading.foreign)
    if len(best) != 1 or _is_contradicted(chosen := best[0], readings, tokens):
        return None
    expected = frozenset().union(*(token.languages for token in tokens)) or USUAL_LANGUAGES
    rivals = (one.letters_in(expected) for one in fair if one.page not in WINDOWS)
    return None if max(rivals, default=0) > chosen.letters_in(expected) else chosen.page
