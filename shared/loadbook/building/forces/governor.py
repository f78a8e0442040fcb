"""The combinations that govern a set of effects."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Floats, Indices
from loadbook.building.forces.tables import Extreme
from loadbook.combinations.actions import LimitState
from loadbook.combinations.rules import Combination, Scheme
from loadbook.combinations.search import Search

EXTREMES: tuple[Extreme, ...] = ("max", "min")
# The limit states in which members are designed, and foundations loaded.
OF_MEMBERS: tuple[LimitState, ...] = ("STR", "accidental")
OF_FOUNDATIONS: tuple[LimitState, ...] = ("STR", "GEO", "EQU", "accidental", "characteristic")


def states_among(scheme: Scheme, wanted: Sequence[LimitState]) -> list[LimitState]:
    return [state for state in wanted if any(rule.limit_state == state for rule in scheme.rules)]


def member_states(scheme: Scheme) -> list[LimitState]:
    """Without STR, members take the states that were asked for."""
    asked = list(dict.fromkeys(rule.limit_state for rule in scheme.rules))
    return states_among(scheme, OF_MEMBERS) if "STR" in asked else asked


def deflection_states(scheme: Scheme) -> list[LimitState]:
    """The frequent lies between the other two, so it is worked out only in place of the characteristic."""
    return states_among(scheme, ("characteristic", "frequent"))[:1] + states_among(scheme, ("quasi-permanent",))


def factors_of(combinations: Sequence[Combination], cases: Sequence[str]) -> Floats:
    """By combination and case."""
    columns, factors = {case: index for index, case in enumerate(cases)}, np.zeros((len(combinations), len(cases)))
    cells = [
        (row * len(cases) + columns[case], factor)
        for row, combination in enumerate(combinations)
        for case, factor in combination["factors"].items()
    ]
    factors.put([cell for cell, _ in cells], [factor for _, factor in cells])
    return factors


class Picks(NamedTuple):
    """For each result that was asked for: the name of its combination, and that one's factors by case."""

    names: list[str]
    factors: Floats

    def of(self, effects: Floats) -> Floats:
        """`effects` has a column for each pick, and a row for each case."""
        combined: Floats = np.einsum("pc,cp...->p...", self.factors, effects)
        return combined


class Governor:
    """`effects` has a row for each of the `cases`. Each combination that is picked is entered in `named`."""

    def __init__(self, scheme: Scheme, cases: Sequence[str], effects: Floats, named: dict[str, Combination]) -> None:
        self.cases, self.named = cases, named
        self._run = cache(Search(scheme, dict(zip(cases, effects, strict=True))).run)

    def extremes(self, state: LimitState) -> Floats:
        """By extreme, in the order of EXTREMES, and column."""
        outcome = self._run(state)
        return np.array((outcome.max, outcome.min))

    def pick(self, state: LimitState, extremes: Indices, columns: Indices) -> Picks:
        """`extremes` are indices into EXTREMES."""
        outcome = self._run(state)
        combinations, which = outcome.distinct(columns + outcome.half * extremes)
        for combination in combinations:
            self.named.setdefault(combination["name"], combination)
        return Picks([combinations[number]["name"] for number in which], factors_of(combinations, self.cases)[which])
