"""What a search found, and the combinations behind it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadbook import limits
from loadbook.combinations.actions import Action, Selection
from loadbook.combinations.rules import Combination, Rule, label, name_of, term
from loadbook.refusal import Refusal

Floats = NDArray[np.float64]
Codes = NDArray[Any]
# A row's rule, then the role and the codes of each member of the cast.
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
    key, size = np.zeros(len(columns[0]), np.int64), 1
    for column in columns:
        radix = int(column.max()) + 1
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
    return rows[used], (np.cumsum(used, dtype=np.int32) - 1)[key]


def _keys(columns: Sequence[Codes]) -> Iterator[Key]:
    return zip(*(column.tolist() for column in columns), strict=True)


class Outcome:
    """The first half of every array is for the rows' maxima, and the second for their negated minima."""

    def __init__(self, values: Floats, rules: list[Rule], rule_numbers: Codes, cast: list[Cast]) -> None:
        self.half = len(values) // 2
        self.max, self.min = values[: self.half], 0.0 - values[self.half :]
        self.rules, self.rule_numbers, self.cast = rules, rule_numbers, cast
        self._parts: dict[tuple[int, ...], tuple[dict[str, float], list[str], str | None]] = {}
        self._described: dict[Key, Combination] = {}
        # Where each member of the cast has its role and its codes in a key.
        self._places = list(pairwise(accumulate((1 + len(member.group.codes) for member in cast), initial=1)))

    def explain(self, wanted: Sequence[tuple[str, int]]) -> list[Combination]:
        """The combinations of a few results, each asked for as ("min" or "max", row)."""
        combinations, which = self.distinct(np.array([row + self.half * (extreme == "min") for extreme, row in wanted]))
        return [combinations[number] for number in which]

    def _codes(self, rows: Codes | slice) -> list[Codes]:
        columns = [self.rule_numbers[rows]]
        for group, roles, _, _ in self.cast:
            columns.append(own := roles[rows])
            columns += [code[rows] * (own > ABSENT) for code in group.codes]
        return columns

    def distinct(self, rows: Codes) -> tuple[list[Combination], list[int]]:
        """The combinations of these rows of both halves, each once, and which of them each row has."""
        numbers: dict[Key, int] = {}
        which = [numbers.setdefault(key, len(numbers)) for key in _keys(self._codes(rows))]
        return list(map(self._describe, numbers)), which

    def explain_all(self) -> Extremes:
        columns = self._codes(slice(None))
        sample, which = _number_rows(columns)
        if len(sample) * len(columns) > limits.ENVELOPE_FACTORS:
            raise Refusal("/effects", "Too many different combinations govern these rows. Send fewer at a time.")
        combinations = list(map(self._describe, _keys([column[sample] for column in columns])))
        return Extremes(self.min, self.max, which[self.half :], which[: self.half], combinations)

    def _part(self, member: int, rule: int, role: int, *codes: int) -> tuple[dict[str, float], list[str], str | None]:
        group, _, factor_of, action = self.cast[member]
        factor = factor_of(self.rules[rule], role)
        factors = {case: sign * factor for case, sign in group.cases(codes)}
        leading = label(action) if action and role == MAJOR else None
        return factors, [term(case, own) for case, own in factors.items()], leading

    def _describe(self, key: Key) -> Combination:
        if key in self._described:
            return self._described[key]
        factors: dict[str, float] = {}
        terms: list[str] = []
        leading, rule = None, self.rules[key[0]]
        for member, (start, end) in enumerate(self._places):
            if key[start] != ABSENT:
                pick = (member, key[0], *key[start:end])
                own_factors, own_terms, leads = self._parts.get(pick) or self._parts.setdefault(pick, self._part(*pick))
                factors.update(own_factors)
                terms += own_terms
                leading = leading or leads
        self._described[key] = {
            "name": name_of(rule.limit_state, terms),
            "limit_state": rule.limit_state,
            "expression": rule.expression,
            "leading": leading,
            "factors": factors,
        }
        return self._described[key]
