"""The full list of combinations."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.combinations.actions import Action, CombinationsInput
from loadbook.combinations.rules import (
    Combination,
    Rule,
    Scheme,
    build_scheme,
    echo_relations,
    label,
    name_of,
    term,
)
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
    return {"exclusive": len(action.cases), "together": 1, "independent": (1 << len(action.cases)) - 1}[action.grouping]


def _selections(action: Action) -> list[tuple[str, ...]]:
    if action.grouping == "together":
        return [action.cases]
    sizes = range(1, len(action.cases) + 1) if action.grouping == "independent" else (1,)
    return [cases for size in sizes for cases in itertools.combinations(action.cases, size)]


def _branches(rule: Rule, allowed: tuple[int, ...]) -> Iterator[tuple[int | None, list[int]]]:
    """Each leading action, or none, with the actions that may accompany it."""
    others = [index for index in allowed if rule.accompanying[index]]
    if rule.leading is None:
        yield None, others
        return
    yield None, []
    for leader in allowed:
        if rule.leading[leader]:
            yield leader, [index for index in others if index != leader]


def count_rows(scheme: Scheme) -> int:
    """How many rows the rules give, before equal ones are merged. Nothing is listed to find it."""
    ways = [_selection_count(action) for action in scheme.variable]
    most = scheme.max_variable_actions or len(ways)
    total = 0
    for rule in scheme.rules:
        permanent = math.prod(len(unit) * len({rule.g_sup, rule.g_inf}) for unit in scheme.permanent(rule))
        for special, allowed in scheme.settings(rule):
            for leader, others in _branches(rule, allowed):
                by_size = [1] if leader is None else [0, ways[leader]]
                for index in others:
                    by_size = [a + b * ways[index] for a, b in zip([*by_size, 0], [0, *by_size], strict=True)]
                total += permanent * (_selection_count(special) if special else 1) * sum(by_size[: most + 1])
    return total


def _parts(selections: list[tuple[str, ...]], factor: float, weight: int) -> list[Part]:
    return [(dict.fromkeys(cases, factor), tuple(term(case, factor) for case in cases), weight) for cases in selections]


def _product(first: list[Part], second: list[Part], most: int) -> list[Part]:
    return [
        (factors | more, terms + more_terms, size + more_size)
        for factors, terms, size in first
        for more, more_terms, more_size in second
        if size + more_size <= most
    ]


def _rows(scheme: Scheme, rule: Rule) -> Iterator[tuple[str | None, list[Part]]]:
    variable = scheme.variable
    most = scheme.max_variable_actions or len(variable)
    permanent = [NOTHING]
    for unit in scheme.permanent(rule):
        factored = [part for gamma in dict.fromkeys((rule.g_sup, rule.g_inf)) for part in _parts(unit, gamma, 0)]
        permanent = _product(permanent, factored, most)
    for special, allowed in scheme.settings(rule):
        fixed = _product(permanent, _parts(_selections(special), 1.0, 0), most) if special else permanent
        for leader, others in _branches(rule, allowed):
            parts = [NOTHING]
            if leader is not None and rule.leading:
                parts = _parts(_selections(variable[leader]), rule.leading[leader], 1)
            for index in others if leader is None or most > 1 else ():
                present = _parts(_selections(variable[index]), rule.accompanying[index], 1)
                parts = _product(parts, [NOTHING, *present], most)
            yield None if leader is None else label(variable[leader]), _product(fixed, parts, most)


def list_combinations(scheme: Scheme, pointer: str = "/actions") -> list[Combination]:
    count = count_rows(scheme)
    if count > limits.COMBINATIONS:
        raise Refusal(
            pointer,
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
    echo_relations(request.actions, trace)
    scheme = build_scheme(request.actions, request, request.site.altitude, annex, trace)
    combinations = list_combinations(scheme)
    return Combinations(len(combinations), list(scheme.rules), combinations)
