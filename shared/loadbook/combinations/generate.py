"""The full list of combinations."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.combinations.actions import Action, CombinationsInput, Selection, signed
from loadbook.combinations.defaults import requested_scheme
from loadbook.combinations.rows import Column, Factors, column_of, rows_of
from loadbook.combinations.rules import Combination, Rule, Scheme, Setting, Team, label, names_of
from loadbook.refusal import Refusal
from loadbook.trace import Trace


@dataclass(frozen=True)
class Combinations:
    count: int
    rules: list[Rule]
    combinations: list[Combination]


def _selection_count(action: Action) -> int:
    cases, signs = len(action.cases), len(action.signs)
    if action.grouping == "independent":
        return math.prod([signs + 1] * cases) - 1
    return signs * cases if action.grouping == "exclusive" else signs


def _selections(action: Action) -> list[Selection]:
    if action.grouping == "together":
        return [signed(action.cases, sign) for sign in action.signs]
    sizes = range(1, len(action.cases) + 1) if action.grouping == "independent" else (1,)
    return [
        tuple(zip(cases, signs, strict=True))
        for size in sizes
        for cases in itertools.combinations(action.cases, size)
        for signs in itertools.product(action.signs, repeat=size)
    ]


def _branches(scheme: Scheme, rule: Rule, setting: Setting) -> list[tuple[Team, list[Team]]]:
    """A rule that has a leader is also met with no variable action at all."""
    branches = scheme.branches(rule, setting)
    return branches if rule.leading is None else [((), []), *(branch for branch in branches if branch[0])]


def count_rows(scheme: Scheme) -> int:
    """How many rows the rules give, before equal ones are merged. Nothing is listed to find it."""

    def ways(team: Team) -> int:
        return math.prod(_selection_count(scheme.variable[index]) + 1 for index in team) - 1

    most = scheme.max_variable_actions or len(scheme.variable)
    total = 0
    for rule in scheme.rules:
        permanent = math.prod(len(one.alternatives) * len(set(one.factors(rule))) for one in scheme.permanent(rule))
        for setting in scheme.settings(rule):
            fixed = permanent * (_selection_count(setting.special) if setting.special else 1)
            for leader, others in _branches(scheme, rule, setting):
                by_size = [0, ways(leader)] if leader else [1]
                for team in others:
                    by_size = [a + b * ways(team) for a, b in zip([*by_size, 0], [0, *by_size], strict=True)]
                total += fixed * sum(by_size[: most + 1])
    return total


def _factored(selections: Sequence[Selection], factor: float) -> list[Factors]:
    return [{case: sign * factor for case, sign in selection} for selection in selections] if factor else [{}]


def _team_column(scheme: Scheme, team: Team, factors: Sequence[float], may_be_absent: bool) -> Column:
    """Its actions count as one."""
    options: list[Factors] = [{}]
    for index in team:
        own = [{}, *_factored(_selections(scheme.variable[index]), factors[index])]
        options = [earlier | more for earlier in options for more in own]
    return column_of(options if may_be_absent else options[1:], is_variable=True)


def _branch_columns(scheme: Scheme, rule: Rule) -> Iterator[tuple[str | None, list[Column]]]:
    """Each with the label of its leader."""
    accompanying = cache(lambda team: _team_column(scheme, team, rule.accompanying, may_be_absent=True))
    permanent = []
    for weight in scheme.permanent(rule):
        gammas = dict.fromkeys(reversed(weight.factors(rule)))
        permanent.append(column_of([one for gamma in gammas for one in _factored(weight.alternatives, gamma)]))
    for setting in scheme.settings(rule):
        special = [column_of(_factored(_selections(setting.special), 1.0))] if setting.special else []
        for leader, others in _branches(scheme, rule, setting):
            columns = permanent + special
            if leader and rule.leading:
                columns.append(_team_column(scheme, leader, rule.leading, may_be_absent=False))
            if not leader or scheme.max_variable_actions != 1:
                columns += map(accompanying, others)
            yield label(scheme.variable[leader[0]]) if leader else None, columns


def list_combinations(scheme: Scheme) -> list[Combination]:
    count = count_rows(scheme)
    if count > limits.COMBINATIONS:
        raise Refusal(
            "/actions",
            f"These actions give up to {count:.6g} combinations; the limit is {limits.COMBINATIONS}. Use "
            "combinations/envelope, which needs no list, or narrow limit_states or max_variable_actions.",
        )
    found: dict[str, Combination] = {}
    for rule in scheme.rules:
        state, expression = rule.limit_state, rule.expression
        for leading, columns in _branch_columns(scheme, rule):
            texts, rows = rows_of(columns, scheme.max_variable_actions)
            for name, factors in zip(names_of(state, texts), rows, strict=True):
                if factors and name not in found:
                    found[name] = {
                        "name": name,
                        "limit_state": state,
                        "expression": expression,
                        "leading": leading,
                        "factors": factors,
                    }
    return list(found.values())


def generate(request: CombinationsInput, annex: Annex, trace: Trace) -> Combinations:
    scheme = requested_scheme(request, annex, trace)
    combinations = list_combinations(scheme)
    return Combinations(len(combinations), list(scheme.rules), combinations)
