"""What a search found, and the combinations behind it."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import starmap
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadbook import limits
from loadbook.combinations.actions import Action, Selection
from loadbook.combinations.rules import Combination, Rule, label, names_of, term
from loadbook.refusal import Refusal

Floats = NDArray[np.float64]
Codes = NDArray[Any]
# A row's rule, then the role and the codes of each of some members of the cast.
Key = tuple[int, ...]

# A group's role in a combination. A permanent group is MAJOR when unfavourable, else MINOR or, if removable, ABSENT.
ABSENT, MINOR, MAJOR = range(3)


class Group(NamedTuple):
    """Cases that share a factor: their greatest effect in each row, and codes from which `cases` names them."""

    effect: Floats
    harms: Codes
    codes: list[Codes]
    cases: Callable[[Sequence[int]], Selection]


class Cast(NamedTuple):
    """A group's role in each row, and its factor in a role under a rule."""

    group: Group
    roles: Codes
    factor: Callable[[Rule, int], float]
    action: Action | None = None


class Extremes(NamedTuple):
    """`max[i]` comes from `combinations[max_combination[i]]`."""

    min: Floats
    max: Floats
    min_combination: Codes
    max_combination: Codes
    combinations: list[Combination]


def _number_rows(columns: list[Codes]) -> tuple[Codes, Codes]:
    """Number the distinct rows of columns of small codes. Returns one row of each, and every row's number."""
    radices = [int(column.max()) + 1 for column in columns]
    key: Codes = np.zeros(len(columns[0]), np.int32 if math.prod(radices) < 2**31 else np.int64)
    size = 1
    for column, radix in zip(columns, radices, strict=True):
        if size * radix >= 2**62:
            key, size = np.unique(key, return_inverse=True)[1], len(key)
        if radix > 1:
            key *= radix
            key += column
            size *= radix
    if size > 8 * len(key):
        _, sample, numbers = np.unique(key, return_index=True, return_inverse=True)
        return sample, numbers
    rows = np.full(size, -1, np.int32)
    rows[key] = np.arange(len(key), dtype=np.int32)
    used = rows >= 0
    return rows[used], (np.cumsum(used, dtype=np.int32) - 1).take(key)


@dataclass(slots=True)
class Share:
    """What some of the cast add to a combination. The terms are sorted."""

    factors: dict[str, float]
    terms: list[bytes]
    text: bytes
    leading: str | None
    expression: str


class Shares(dict[Key, Share]):
    """Those of some of the cast, each worked out at its first use."""

    def __init__(self, rules: list[Rule], cast: list[Cast]) -> None:
        self.rules, self.cast = rules, cast

    def __missing__(self, key: Key) -> Share:
        factors, leading, rule, start = dict[str, float](), None, self.rules[key[0]], 1
        for group, _, factor_of, action in self.cast:
            role, end = key[start], start + 1 + len(group.codes)
            if role != ABSENT:
                factor = factor_of(rule, role)
                for case, sign in group.cases(key[start + 1 : end]):
                    factors[case] = sign * factor
                if action and role == MAJOR and not leading:
                    leading = label(action)
            start = end
        terms = sorted(starmap(term, factors.items()))
        share = self[key] = Share(factors, terms, b"".join(terms), leading, rule.expression)
        return share


class Describer:
    """Turns codes into combinations. Many share a half of the cast, so each half has a key of its own."""

    def __init__(self, rules: list[Rule], cast: list[Cast]) -> None:
        middle = (len(cast) + 1) // 2
        self._state = rules[0].limit_state
        self._fronts, self._backs = Shares(rules, cast[:middle]), Shares(rules, cast[middle:])
        self._cut = 1 + sum(1 + len(member.group.codes) for member in cast[:middle])

    def keys(self, columns: Sequence[Codes]) -> tuple[Iterator[Key], Iterator[Key]]:
        codes = [column.tolist() for column in columns]
        heads, tails = codes[: self._cut], [codes[0], *codes[self._cut :]]
        return zip(*heads, strict=True), zip(*tails, strict=True)

    def combinations(self, heads: Iterable[Key], tails: Iterable[Key]) -> list[Combination]:
        fronts, backs = list(map(self._fronts.__getitem__, heads)), list(map(self._backs.__getitem__, tails))
        last = max((share.terms[-1] for share in self._fronts.values() if share.terms), default=b"")
        if all(last < share.terms[0] for share in self._backs.values() if share.terms):
            texts = [front.text + back.text for front, back in zip(fronts, backs, strict=True)]
        else:
            texts = [b"".join(sorted(front.terms + back.terms)) for front, back in zip(fronts, backs, strict=True)]
        return [
            {
                "name": name,
                "limit_state": self._state,
                "expression": front.expression,
                "leading": front.leading or back.leading,
                "factors": front.factors | back.factors,
            }
            for name, front, back in zip(names_of(self._state, texts), fronts, backs, strict=True)
        ]


class Outcome:
    """The first half of every array is for the rows' maxima, and the second for their negated minima."""

    def __init__(self, values: Floats, rules: list[Rule], rule_numbers: Codes, cast: list[Cast]) -> None:
        self.half = len(values) // 2
        self.max, self.min = values[: self.half], 0.0 - values[self.half :]
        self.rule_numbers, self.cast = rule_numbers, cast
        self.describer = Describer(rules, cast)

    def explain(self, wanted: Sequence[tuple[str, int]]) -> list[Combination]:
        """The combinations of a few results, each asked for as ("min" or "max", row)."""
        combinations, which = self.distinct(np.array([row + self.half * (extreme == "min") for extreme, row in wanted]))
        return [combinations[number] for number in which]

    def codes(self, rows: Codes | slice = slice(None)) -> list[Codes]:
        """The columns of these rows' keys."""
        columns = [self.rule_numbers[rows]]
        for group, roles, _, _ in self.cast:
            columns.append(own := roles[rows])
            columns += [code[rows] * (own > ABSENT).view(np.uint8) for code in group.codes]
        return columns

    def distinct(self, rows: Codes) -> tuple[list[Combination], list[int]]:
        """The combinations of these rows of both halves, each once, and which of them each row has."""
        numbers: dict[tuple[Key, Key], int] = {}
        keys = zip(*self.describer.keys(self.codes(rows)), strict=True)
        which = [numbers.setdefault(key, len(numbers)) for key in keys]
        return self.describer.combinations((head for head, _ in numbers), (tail for _, tail in numbers)), which

    def explain_all(self) -> Extremes:
        explained = Explained()
        explained.add(self)
        return explained.extremes()


class Explained:
    """Gathers the outcomes of one limit state for blocks of rows, in order. It keeps little of each."""

    def __init__(self) -> None:
        self._min, self._max, self._codes = list[Floats](), list[Floats](), list[list[Codes]]()

    def add(self, outcome: Outcome) -> None:
        self._describer = outcome.describer
        self._min.append(outcome.min)
        self._max.append(outcome.max)
        self._codes.append([column.reshape(2, -1) for column in outcome.codes()])

    def extremes(self) -> Extremes:
        columns = [np.concatenate(blocks, axis=1).ravel() for blocks in zip(*self._codes, strict=True)]
        sample, which = _number_rows(columns)
        if len(sample) * len(columns) > limits.ENVELOPE_FACTORS:
            raise Refusal("/effects", "Too many different combinations govern these rows. Send fewer at a time.")
        combinations = self._describer.combinations(*self._describer.keys([column[sample] for column in columns]))
        of_max, of_min = which.reshape(2, -1)
        return Extremes(np.concatenate(self._min), np.concatenate(self._max), of_min, of_max, combinations)
