"""The names by which people call the fields of an input: their keys, and their labels in the documents."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher, get_close_matches
from functools import cache
from itertools import chain, product, takewhile
from typing import Any, NamedTuple

from loadbook.files.tidy import Path, number_in, option
from loadbook.files.units import factor
from loadbook.names import fold
from loadbook.schemas.glossary import label_of
from loadbook.schemas.shape import Member, Shape, members_of

Words = tuple[str, ...]

FILLERS = ("the", "of")
# With any other sign a header may hold a unit, as `Pitch %` does. With a dot between letters it is a path.
CAPTION = re.compile(r"(?:[\w\s,:/()\u2013-]|\.(?![^\W\d]))+")
# From these lengths on, a word with a wrong letter, or with several slips, is still the same word.
ONE_WRONG, SEVERAL_SLIPS = 5, 9
# One slip from a field's name, and yet words in their own right.
NO_SLIPS = ("latitude",)
# A firm's own `Latitude` is seldom meant to choose the zones.
BY_PATH_ONLY = "coordinates"
PATH_LIKE = re.compile(r"[\w\[\]]+(\.+[\w\[\]]+)+")


def dotted(path: Path) -> str:
    return ".".join(map(str, path))


def words_of(name: str) -> Words:
    apart = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name)
    return tuple(word for word in re.findall(r"[^\W_]+", fold(apart)) if word not in FILLERS)


def _stems(words: Iterable[str]) -> frozenset[str]:
    return frozenset(word.removesuffix("s") if len(word) > 3 else word for word in words if not word.isdigit())


def _one_slip(typed: str, name: str, wrong_from: int = ONE_WRONG) -> bool:
    """A letter is added, missing, wrong or swapped with the next."""
    if len(name) < 3 or abs(len(typed) - len(name)) > 1 or typed in NO_SLIPS:
        return False
    same = sum(takewhile(bool, map(str.__eq__, typed, name)))
    given, meant = typed[same:], name[same:]
    wrong = len(name) >= wrong_from and given[1:] == meant[1:]
    added, missing, swapped = given[1:] == meant, given == meant[1:], given == meant[1::-1] + meant[2:]
    return wrong or added or missing or swapped


def _meant(typed: str, known: Iterable[str]) -> str | None:
    """The known word that this is a misspelling of."""
    words = sorted(known)
    alike = get_close_matches(typed, [word for word in words if len(word) >= SEVERAL_SLIPS], 1, 0.85)
    return next((word for word in words if _one_slip(typed, word)), alike[0] if alike else None)


class Field(NamedTuple):
    """`names` has those of each object around it, and last its own. A list's first entry stands for all."""

    path: Path
    shape: Shape
    required: bool
    names: tuple[tuple[Words, ...], ...]

    @property
    def in_list(self) -> bool:
        return 0 in self.path

    def spellings(self) -> set[str]:
        """`Zone`, `Wind zone`, `Site, wind: zone` and `Zone of the wind`."""
        *owners, own = self.names
        before = product(*(((), *names) for names in owners), own)
        after = product(own, owners[-1]) if owners else ()
        return {"".join(chain(*parts)) for parts in chain(before, after)}

    def stems(self) -> frozenset[str]:
        return _stems(word for names in self.names for name in names for word in name)

    def phrases(self, holds_numbers: bool) -> Iterator[frozenset[str]]:
        """Sets of words that point to this field wherever they stand. `Type` alone does not, but `Roof type` does."""
        number = number_in(self.shape)
        telling = holds_numbers and number and (not self.in_list or number.unit.name.startswith("kN"))
        for name in self.names[-1]:
            if telling or len(_stems(name)) > 1:
                yield _stems(name)
            elif len(self.names) > 1:
                yield from (_stems(owner + name) for owner in self.names[-2])


def _names(model: Any, member: Member) -> tuple[Words, ...]:
    key, (label, symbol) = words_of(member.key), label_of(model, member.key)
    if len(key) > 1 and member.shape.unit.name and factor(key[-1], member.shape.unit.name) == 1:
        key = key[:-1]
    return tuple(name for name in dict.fromkeys((key, words_of(label), words_of(f"{label} {symbol}"))) if name)


def _fields(model: Any, path: Path, required: bool, owners: tuple[tuple[Words, ...], ...]) -> Iterator[Field]:
    for key, member in members_of(model).items():
        field = Field((*path, key), member.shape, required and member.required, (*owners, _names(model, member)))
        yield field
        if inner := option(member.shape, "object"):
            yield from _fields(inner.model, field.path, field.required, field.names)
        if (listed := option(member.shape, "list")) and (entry := option(listed.inner[0], "object")):
            yield from _fields(entry.model, (*field.path, 0), False, field.names)


class FieldNames:
    def __init__(self, model: Any) -> None:
        fields = [field for field in _fields(model, (), True, ()) if BY_PATH_ONLY not in field.path]
        self._by_spelling: dict[str, list[Field]] = defaultdict(list)
        self._misspellable: list[tuple[str, Field]] = []
        for field in fields:
            # Free text in a list, such as a layer's name, carries no load and would claim many harmless headers.
            spellings = set() if field.in_list and field.shape.kind == "text" else field.spellings()
            for spelling in spellings:
                self._by_spelling[spelling].append(field)
            path = "".join(words_of(dotted(field.path)))
            self._misspellable += [(one, field) for one in (path, *(() if field.in_list else spellings))]
        self._values = [field for field in fields if field.shape.kind not in ("text", "object")]
        self._stems = frozenset(chain.from_iterable(field.stems() for field in self._values))
        self._key_stems = _stems(word for field in self._values for word in words_of(dotted(field.path)))

    def called(self, name: str) -> list[Field]:
        """The fields that one column of this name could hold. Among several, the one that every input has is meant."""
        spelling = "".join(words_of(name)) if CAPTION.fullmatch(name) else ""
        fields = self._by_spelling.get(spelling, ())
        single = [field for field in fields if not field.in_list and field.shape.kind != "object"]
        return [field for field in single if field.required] or single

    def _corrected(self, stems: frozenset[str]) -> frozenset[str]:
        """The words, if all are those of fields: `Parapet`, `Snow load`, `Roof slpoe`."""
        # One word alone is easily like some label's, as `Stage` is like `Limit state`.
        known = self._stems if len(stems) > 1 else self._key_stems
        fallible = [word for word in known if len(stems) > 1 or len(word) > ONE_WRONG]
        meant = [stem if stem in known else _meant(stem, fallible) for stem in stems]
        return frozenset(filter(None, meant)) if all(meant) else frozenset()

    def _misspelt(self, spelling: str, holds_numbers: bool) -> Iterator[Field]:
        for other, field in self._misspellable:
            if _one_slip(spelling, other, 4 if holds_numbers and number_in(field.shape) else ONE_WRONG):
                yield field

    def _sharing_most(self, stems: frozenset[str]) -> list[Field]:
        shared = [len(stems & field.stems()) for field in self._values]
        most = max([1, *shared])
        return [field for field, count in zip(self._values, shared, strict=True) if count == most]

    def near(self, name: str, holds_numbers: bool) -> list[Field]:
        """The fields that a header may have been meant for, likeliest first."""
        words = words_of(name)
        spelling, stems = "".join(words), _stems(words)
        fields = [*self._by_spelling.get(spelling, ()), *self._misspelt(spelling, holds_numbers)]
        fields += self._sharing_most(self._corrected(stems) or (stems if PATH_LIKE.fullmatch(name) else frozenset()))
        fields = fields or [
            field for field in self._values if any(phrase <= stems for phrase in field.phrases(holds_numbers))
        ]

        def likelihood(field: Field) -> tuple[bool, bool, float]:
            likeness = max(SequenceMatcher(None, spelling, other).ratio() for other in field.spellings())
            return field.required, not field.in_list, likeness

        return sorted({field.path: field for field in fields}.values(), key=likelihood, reverse=True)


@cache
def field_names(model: Any) -> FieldNames:
    return FieldNames(model)
