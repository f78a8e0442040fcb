"""The governing combination of every row, found without listing combinations.

Effects add up, and no factor is negative: a reversed case is one more choice within its action. So each action's
worst choice does not depend on the others, and only the leader and the actions left out remain to be tried. A minimum
is the maximum of the negated effects.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import compress

import numpy as np

from loadbook.combinations.actions import Action, Selection, signed
from loadbook.combinations.outcome import ABSENT, MAJOR, MINOR, Cast, Codes, Floats, Group, Outcome
from loadbook.combinations.rules import Plan, Rule, Scheme, Team, Variant, Weight

# Below this many rows, one call on all columns beats a call for each.
SHORT = 1000


def _first_extreme(columns: Sequence[Floats], greatest: bool = True) -> tuple[Floats, Codes]:
    """Each row's greatest or least value, and the first column that has it."""
    if len(columns) > 2 and len(columns[0]) < SHORT:
        table = np.array(columns)
        first = table.argmax(axis=0) if greatest else table.argmin(axis=0)
        return table[first, np.arange(len(first))], first
    beats, keep = (np.greater, np.maximum) if greatest else (np.less, np.minimum)
    best, which = columns[0].copy(), np.zeros(len(columns[0]), np.min_scalar_type(len(columns)))
    for index, column in enumerate(columns[1:], 1):
        # Later indices are larger, so a maximum does the work of a masked assignment, and faster.
        np.maximum(which, beats(column, best).view(np.uint8) * which.dtype.type(index), out=which)
        keep(best, column, out=best)
    return best, which


def _by_winner(values: Codes, winner: Codes) -> Codes:
    """`values` has one for each variant. Often they are all the same, and filling is then much faster."""
    return values.take(winner) if len(set(values.tolist())) > 1 else np.full(len(winner), values[0])


class Search:
    """`effects` has a column of equal length for every case. All that is derived is twice as long: see Outcome."""

    def __init__(self, scheme: Scheme, effects: Mapping[str, Floats]) -> None:
        self.scheme = scheme
        self.effects = effects
        self.zero = np.zeros(2 * len(next(iter(effects.values()))))
        self._alternatives = cache(self._one_of)
        self._shares: dict[tuple[object, ...], Floats] = {}
        self.variable = [self._group(action) for action in scheme.variable]
        self.gains = [np.maximum(group.effect, 0) for group in self.variable]
        self.special = {
            action: self._group(action) for action in scheme.actions if action.type in ("accidental", "seismic")
        }

    def _sum(self, selection: Selection) -> Floats:
        first, *rest = (self.effects[case] if sign > 0 else -self.effects[case] for case, sign in selection)
        return sum(rest, first)

    def _one_of(self, *options: Selection) -> Group:
        sums = [self._sum(option) for option in options]
        (high, highest), (low, lowest) = _first_extreme(sums), _first_extreme(sums, greatest=False)
        effect, which = np.concatenate((high, -low)), np.concatenate((highest, lowest))
        if len(options) == 1:
            return Group(effect, effect > 0, [], lambda _: options[0])
        return Group(effect, effect > 0, [which], lambda codes: options[codes[0]])

    def _group(self, action: Action) -> Group:
        """With at least one of the action's cases present."""
        if action.grouping == "together" or len(action.cases) == 1:
            return self._one_of(*(signed(action.cases, sign) for sign in action.signs))
        options = [(case, sign) for case in action.cases for sign in action.signs]
        single = self._one_of(*((option,) for option in options))
        if action.grouping == "exclusive":
            return single
        # Of a case and its reverse at most one harms, so the two never meet.
        columns = [np.concatenate((self.effects[case], -self.effects[case])) * sign for case, sign in options]
        harmful = sum((np.maximum(column, 0) for column in columns), self.zero)
        chosen = [(column > 0) | (single.codes[0] == index) for index, column in enumerate(columns)]
        effect = np.where(single.harms, harmful, single.effect)
        return Group(effect, single.harms, chosen, lambda codes: tuple(compress(options, codes)))

    def _share(self, team: Team, factors: Sequence[float]) -> Floats:
        """Variants and limit states have many in common. The result must not be changed."""
        key = (team, *[factors[index] for index in team])
        if key not in self._shares:
            first, *rest = (self.gains[index] * factors[index] for index in team)
            self._shares[key] = sum(rest, first)
        return self._shares[key]

    def _permanent(self, weights: Sequence[Weight], rule: Rule) -> Floats:
        total = self.zero
        for weight in weights:
            effect, (g_inf, g_sup) = self._alternatives(*weight.alternatives).effect, weight.factors(rule)
            factored = effect * g_sup
            if g_inf != g_sup:
                np.maximum(factored, effect * g_inf, out=factored)
            total = np.add(total, factored, out=factored)
        return total

    def _total(self, variant: Variant, permanent: Floats) -> Floats:
        rule, setting, leader, others, room = variant
        shares = [self.special[setting.special].effect] if setting.special else []
        if leader and rule.leading:
            shares.append(self._share(leader, rule.leading))
        accompanying = [self._share(team, rule.accompanying) for team in others]
        shares.extend(np.sort(accompanying, axis=0)[-room:] if room else accompanying)
        total = permanent + shares[0] if shares else permanent
        for share in shares[1:]:
            total += share
        return total

    def _variable_roles(self, variants: list[Variant], winner: Codes) -> list[Codes]:
        by_variant = [
            {index: MINOR for team in variant.others for index in team} | dict.fromkeys(variant.leader, MAJOR)
            for variant in variants
        ]
        table = np.array(
            [[own.get(index, ABSENT) for own in by_variant] for index in range(len(self.variable))], np.int8
        )
        roles = [
            _by_winner(row, winner) * group.harms.view(np.int8) for row, group in zip(table, self.variable, strict=True)
        ]
        for number, variant in enumerate(variants):
            if variant.room:
                rows = np.flatnonzero(winner == number)
                shares = [-self._share(team, variant.rule.accompanying)[rows] for team in variant.others]
                for team, rank in zip(variant.others, np.argsort(np.argsort(shares, axis=0), axis=0), strict=True):
                    for index in team:
                        roles[index][rows[rank >= variant.room]] = ABSENT
        return roles

    def _cast_weight(self, weight: Weight, is_factored: bool) -> Cast:
        group = self._alternatives(*weight.alternatives)
        roles = group.harms * np.int8(MAJOR) if weight.removable else (group.harms & is_factored) + np.int8(MINOR)
        return Cast(group, roles, lambda rule, role: weight.factors(rule)[role == MAJOR])

    def _cast(self, plan: Plan, winner: Codes) -> list[Cast]:
        def variable_factor(index: int) -> Callable[[Rule, int], float]:
            return lambda rule, role: (rule.leading if role == MAJOR and rule.leading else rule.accompanying)[index]

        variants, is_factored = plan.variants, any(rule.g_sup != rule.g_inf for rule in plan.rules)
        cast = [self._cast_weight(weight, is_factored) for weight in plan.weights]
        for action, group in self.special.items():
            present = np.array([variant.setting.special is action for variant in variants], np.int8)
            if present.any():
                cast.append(Cast(group, _by_winner(present, winner), lambda _rule, _role: 1.0))
        roles = self._variable_roles(variants, winner)
        for index, action in enumerate(self.scheme.variable):
            cast.append(Cast(self.variable[index], roles[index], variable_factor(index), action))
        return cast

    def run(self, limit_state: str) -> Outcome:
        plan = self.scheme.plan(limit_state)
        permanent = [self._permanent(plan.weights, rule) for rule in plan.rules]
        totals = [self._total(one, permanent[number]) for one, number in zip(plan.variants, plan.numbers, strict=True)]
        values, winner = _first_extreme(totals)
        winner = winner.astype(np.intp)
        return Outcome(
            values, plan.rules, _by_winner(np.array(plan.numbers, np.int8), winner), self._cast(plan, winner)
        )
