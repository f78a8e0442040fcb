"""The full list of combinations."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.combinations.actions import Action, CombinationsInput, Selection, signed
from loadbook.combinations.defaults import requested_scheme
from loadbook.combinations.rules import Combination, Rule, Scheme, Setting, Team, label, name_of, term
from loadbook.refusal import Refusal
from loadbook.trace import Trace

# Part of a combination: its factors, the terms of its name, and how many variable actions it holds.
Part = tuple[dict[str, float], tuple[str, ...], int]
NOTHING: Part = ({}, (), 0)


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


def _parts(selections: Sequence[Selection], factor: float) -> list[Part]:
    if not factor:
        return [NOTHING]
    factored = ({case: sign * factor for case, sign in selection} for selection in selections)
    return [(factors, tuple(itertools.starmap(term, factors.items())), 0) for factors in factored]


def _product(first: list[Part], second: list[Part], most: int) -> list[Part]:
    return [
        (factors | more, terms + more_terms, size + more_size)
        for factors, terms, size in first
        for more, more_terms, more_size in second
        if size + more_size <= most
    ]


def _team_parts(scheme: Scheme, team: Team, factors: Sequence[float]) -> list[Part]:
    """With at least one of the team's actions present. Together they count as one."""
    parts = [NOTHING]
    for index in team:
        parts = _product(parts, [NOTHING, *_parts(_selections(scheme.variable[index]), factors[index])], 0)
    return [(own, terms, 1) for own, terms, _ in parts[1:]]


def _rows(scheme: Scheme, rule: Rule) -> Iterator[tuple[str | None, list[Part]]]:
    most = scheme.max_variable_actions or len(scheme.variable)
    permanent = [NOTHING]
    for weight in scheme.permanent(rule):
        gammas = dict.fromkeys(reversed(weight.factors(rule)))
        permanent = _product(permanent, [part for gamma in gammas for part in _parts(weight.alternatives, gamma)], most)
    for setting in scheme.settings(rule):
        fixed = _product(permanent, _parts(_selections(setting.special), 1.0), most) if setting.special else permanent
        for leader, others in _branches(scheme, rule, setting):
            parts = _team_parts(scheme, leader, rule.leading) if leader and rule.leading else [NOTHING]
            for team in others if not leader or most > 1 else ():
                parts = _product(parts, [NOTHING, *_team_parts(scheme, team, rule.accompanying)], most)
            yield label(scheme.variable[leader[0]]) if leader else None, _product(fixed, parts, most)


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
        for leading, parts in _rows(scheme, rule):
            for factors, terms, _ in parts:
                if factors and (name := name_of(state, terms)) not in found:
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
