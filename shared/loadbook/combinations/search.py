"""The governing combination of every row, found without listing combinations.

Effects add up, and no factor is negative. So each action's worst choice of cases does not depend on the others,
and only the leading action and the actions left out remain to be tried. A minimum is the maximum of the negated
effects.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from loadbook.combinations.actions import Action
from loadbook.combinations.outcome import ABSENT, MAJOR, MINOR, Cases, Cast, Codes, Floats, Group, Outcome
from loadbook.combinations.rules import Rule, Scheme, Setting


class Variant(NamedTuple):
    """A rule with its leader chosen. `room` is how many of `others` may accompany it, if not all."""

    rule: Rule
    setting: Setting
    leader: int | None
    others: list[int]
    room: int | None


def _first_extreme(columns: Sequence[Floats], greatest: bool = True) -> tuple[Floats, Codes]:
    """Each row's greatest or least value, and the first column that has it."""
    beats, keep = (np.greater, np.maximum) if greatest else (np.less, np.minimum)
    best, which = columns[0].copy(), np.zeros(len(columns[0]), np.int16)
    for index, column in enumerate(columns[1:], 1):
        # Later indices are larger, so a maximum does the work of a masked assignment, and faster.
        np.maximum(which, beats(column, best) * np.int16(index), out=which)
        keep(best, column, out=best)
    return best, which


class Search:
    """`effects` has a column of equal length for every case. All that is derived is twice as long: see Outcome."""

    def __init__(self, scheme: Scheme, effects: Mapping[str, Floats]) -> None:
        self.scheme = scheme
        self.effects = effects
        self.zero = np.zeros(2 * len(next(iter(effects.values()))))
        self._alternatives = cache(self._one_of)
        self.variable = [self._group(action) for action in scheme.variable]
        self.gains = [np.maximum(group.effect, 0) for group in self.variable]
        self.special = {
            action: self._group(action) for action in scheme.actions if action.type in ("accidental", "seismic")
        }

    def _one_of(self, *options: Cases) -> Group:
        sums = [sum((self.effects[case] for case in cases[1:]), self.effects[cases[0]]) for cases in options]
        (high, highest), (low, lowest) = _first_extreme(sums), _first_extreme(sums, greatest=False)
        effect, which = np.concatenate((high, -low)), np.concatenate((highest, lowest))
        if len(options) == 1:
            return Group(effect, effect > 0, [], lambda _: options[0])
        return Group(effect, effect > 0, [which], lambda codes: options[codes[0]])

    def _group(self, action: Action) -> Group:
        """With at least one of the action's cases present."""
        if action.grouping == "together" or len(action.cases) == 1:
            return self._one_of(action.cases)
        single = self._one_of(*((case,) for case in action.cases))
        if action.grouping == "exclusive":
            return single
        columns = [np.concatenate((self.effects[case], -self.effects[case])) for case in action.cases]
        harmful = sum((np.maximum(column, 0) for column in columns), self.zero)
        chosen = [(column > 0) | (single.codes[0] == index) for index, column in enumerate(columns)]
        effect = np.where(single.harms, harmful, single.effect)
        return Group(effect, single.harms, chosen, lambda codes: tuple(compress(action.cases, codes)))

    def _permanent(self, rule: Rule) -> list[Group]:
        return [self._alternatives(*unit) for unit in self.scheme.permanent(rule)]

    def _variants(self, rule: Rule, setting: Setting) -> list[Variant]:
        """A leader that does no harm is simply absent: the row that results never beats one led by another action."""
        leaders: list[int | None] = [index for index in setting.allowed if rule.leading and rule.leading[index]]
        variants = []
        for leader in leaders or [None]:
            others = [index for index in setting.allowed if index != leader and rule.accompanying[index]]
            room = (self.scheme.max_variable_actions or len(self.variable)) - (leader is not None)
            variants.append(
                Variant(rule, setting, leader, others if room else [], room if 0 < room < len(others) else None)
            )
        return variants

    def _totals(self, rule: Rule) -> list[tuple[Variant, Floats]]:
        permanent = self.zero
        for group in self._permanent(rule):
            factored = group.effect * rule.g_sup
            if rule.g_inf != rule.g_sup:
                np.maximum(factored, group.effect * rule.g_inf, out=factored)
            permanent = np.add(permanent, factored, out=factored)
        shares = {
            index: gain * factor
            for index, (gain, factor) in enumerate(zip(self.gains, rule.accompanying, strict=True))
            if factor
        }
        totals = []
        for setting in self.scheme.settings(rule):
            fixed = permanent + self.special[setting.special].effect if setting.special else permanent
            for variant in self._variants(rule, setting):
                if variant.leader is not None and rule.leading:
                    total = self.gains[variant.leader] * rule.leading[variant.leader]
                    total += fixed
                else:
                    total = fixed.copy()
                accompanying = [shares[index] for index in variant.others]
                for share in np.sort(accompanying, axis=0)[-variant.room :] if variant.room else accompanying:
                    total += share
                totals.append((variant, total))
        return totals

    def _variable_roles(self, variants: list[Variant], winner: Codes) -> list[Codes]:
        table = np.zeros((len(self.variable), len(variants)), np.int8)
        for number, variant in enumerate(variants):
            table[variant.others, number] = MINOR
            if variant.leader is not None:
                table[variant.leader, number] = MAJOR
        roles = [row.take(winner) * group.harms for row, group in zip(table, self.variable, strict=True)]
        for number, variant in enumerate(variants):
            if variant.room:
                rows = np.flatnonzero(winner == number)
                shares = [-self.gains[index][rows] * variant.rule.accompanying[index] for index in variant.others]
                for index, rank in zip(variant.others, np.argsort(np.argsort(shares, axis=0), axis=0), strict=True):
                    roles[index][rows[rank >= variant.room]] = ABSENT
        return roles

    def _cast(self, variants: list[Variant], winner: Codes) -> list[Cast]:
        def permanent_factor(rule: Rule, role: int) -> float:
            return max(rule.g_sup, rule.g_inf) if role == MAJOR else min(rule.g_sup, rule.g_inf)

        def variable_factor(index: int) -> Callable[[Rule, int], float]:
            return lambda rule, role: (rule.leading if role == MAJOR and rule.leading else rule.accompanying)[index]

        factored = any(variant.rule.g_sup != variant.rule.g_inf for variant in variants)
        cast = [
            Cast(group, (group.harms & factored) + np.int8(MINOR), permanent_factor)
            for group in self._permanent(variants[0].rule)
        ]
        for action, group in self.special.items():
            present = np.array([variant.setting.special is action for variant in variants], np.int8)
            if present.any():
                cast.append(Cast(group, present.take(winner), lambda _rule, _role: 1.0))
        roles = self._variable_roles(variants, winner)
        for index, action in enumerate(self.scheme.variable):
            cast.append(Cast(self.variable[index], roles[index], variable_factor(index), action))
        return cast

    def run(self, limit_state: str) -> Outcome:
        rules = [rule for rule in self.scheme.rules if rule.limit_state == limit_state]
        totals = [entry for rule in rules for entry in self._totals(rule)]
        variants = [variant for variant, _ in totals]
        values, winner = _first_extreme([total for _, total in totals])
        winner = winner.astype(np.intp)
        rule_numbers = np.array([rules.index(variant.rule) for variant in variants], np.int8).take(winner)
        return Outcome(values, rules, rule_numbers, self._cast(variants, winner))
