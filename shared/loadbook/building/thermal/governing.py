"""A report's combination rules, and the design loads that govern.

Each case enters with its extreme over a face or a member, so a value is an upper bound where two cases peak in
different spots of it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from loadbook.building.context import QUANTITIES, RESULTANTS, Context
from loadbook.building.loading.draft import CaseEffects
from loadbook.building.thermal.stability import stability_of
from loadbook.building.thermal.tables import CombinationTables, Governing
from loadbook.combinations.actions import VARIABLE, Action, LimitState
from loadbook.combinations.generate import count_rows
from loadbook.combinations.rules import Rule, Scheme
from loadbook.combinations.scheme import build_scheme
from loadbook.combinations.search import Search
from loadbook.schemas.derive import load
from loadbook.schemas.echo import echo
from loadbook.trace import Trace, notice

REPORTED: tuple[LimitState, ...] = ("STR", "EQU", "accidental", "characteristic")
# The greatest whole number that every reader of JSON holds.
MOST_COUNTED = 2**53
RELATIONS = {"permanent": "together", "imposed": "independent"}
ORDER = ("permanent", "imposed", "crane", "snow", "wind", "thermal", "accidental")

REPLACED_TOO = notice(
    "own-loads-replaced",
    "An accidental case of snow or wind also replaces these loads: {cases}. Add them to the accidental combinations.",
    "check",
    "loads",
)
NOT_HELD_DOWN = notice(
    "bases-must-hold-down",
    "Its weight alone does not keep the building from overturning or lifting. The foundations must hold it down: see "
    "the stability of the whole.",
    "check",
    "permanent",
)


def _action(name: str, cases: Sequence[CaseEffects]) -> Action:
    """A report names its actions by their type, and then a category, `removable`, or what they replace. Any other
    brings its fields with its cases.
    """
    kind, _, detail = name.partition(" ")
    fields: dict[str, Any] = {"type": kind, "relation": RELATIONS.get(kind, "exclusive")}
    if own := next((case["as_action"] for case in cases if "as_action" in case), None):
        fields |= {key: tuple(value) if isinstance(value, list) else value for key, value in own.items()}
    elif detail and kind == "permanent":
        fields["removable"] = True
    elif detail:
        fields["category" if kind == "imposed" else "replaces"] = detail.split()[-1]
    return Action(name=name, cases=tuple(case["name"] for case in cases), **fields)


def _in_groups(actions: list[Action]) -> list[Action]:
    """Variable actions of one type lead together, as the imposed ones do by EN 1991-1-1 3.3.1(2). Roof access stays
    apart from those.
    """
    groups = ["imposed H" if action.category == "H" else action.type for action in actions]
    return [
        replace(action, group=group) if action.type in VARIABLE and groups.count(group) > 1 else action
        for action, group in zip(actions, groups, strict=True)
    ]


def action_order(action: str) -> int:
    return ORDER.index(action.partition(" ")[0])


def scheme_for(context: Context, cases: Sequence[CaseEffects], trace: Trace) -> Scheme:
    by_action: dict[str, list[CaseEffects]] = {}
    for case in sorted(cases, key=lambda case: action_order(case["action"])):
        by_action.setdefault(case["action"], []).append(case)
    actions = _in_groups([_action(name, own) for name, own in by_action.items()])
    replaced = {action.replaces for action in actions}
    if lost := [
        case for action in actions if action.type in replaced and action.name != action.type for case in action.cases
    ]:
        trace.warn(REPLACED_TOO, cases=", ".join(lost))
    options = context.request.combinations
    if options.limit_states and not any(action.type == "accidental" for action in actions):
        options = replace(options, limit_states=tuple(state for state in options.limit_states if state != "accidental"))
    return build_scheme(actions, options, context.request.site, context.annex, trace, "/combinations")


def scheme_of(tables: Mapping[str, Any]) -> Scheme:
    """The scheme of a stored report, from which the full list of combinations follows."""
    actions = [load(Action, action) for action in tables["actions"]]
    return Scheme(actions, [Rule(**rule) for rule in tables["rules"]], tables["max_variable_actions"])


def _is_reported(quantity: str, state: str) -> bool:
    return quantity in (*RESULTANTS, "overturning") if state == "EQU" else quantity != "overturning"


def _governing(context: Context, scheme: Scheme, cases: Sequence[CaseEffects]) -> list[Governing]:
    places = list(context.places)
    count = len(places)
    search = Search(scheme, {case["name"]: np.array(case["high"] + case["low"]) for case in cases})
    by_quantity: dict[str, list[int]] = {quantity: [] for quantity in QUANTITIES}
    for index, (quantity, _) in enumerate(places):
        by_quantity[quantity].append(index)
    states = list(dict.fromkeys(rule.limit_state for rule in scheme.rules))
    rows: list[Governing] = []
    for state in [state for state in states if state in REPORTED] or states:
        outcome = search.run(state)
        low, high = np.round(outcome.min[count:], 9).tolist(), np.round(outcome.max[:count], 9).tolist()
        wanted = [
            (quantity, extreme, index)
            for quantity, own in by_quantity.items()
            if own and _is_reported(quantity, state)
            for extreme, index in (("max", max(own, key=high.__getitem__)), ("min", min(own, key=low.__getitem__)))
        ]
        found = outcome.explain(
            [(extreme, index if extreme == "max" else count + index) for _, extreme, index in wanted]
        )
        for (quantity, extreme, index), combination in zip(wanted, found, strict=True):
            rows.append(
                {
                    "quantity": quantity,
                    "extreme": "max" if extreme == "max" else "min",
                    "where": places[index][1],
                    "value": float(outcome.max[index] if extreme == "max" else outcome.min[count + index]),
                    "unit": QUANTITIES[quantity],
                    **combination,
                }
            )
    return rows


def combination_tables(
    context: Context, scheme: Scheme, cases: Sequence[CaseEffects], trace: Trace
) -> CombinationTables:
    stability, sliding = stability_of(context, scheme, cases)
    if any(row["destabilising"] > row["stabilising"] for row in stability):
        trace.warn(NOT_HELD_DOWN)
    return {
        "actions": [echo(action, {}) for action in scheme.actions],
        "rules": [vars(rule) for rule in scheme.rules],
        "max_variable_actions": scheme.max_variable_actions,
        "count": min(count_rows(scheme), MOST_COUNTED),
        "governing": _governing(context, scheme, cases) if cases else [],
        "stability": stability,
        "sliding": sliding,
    }
