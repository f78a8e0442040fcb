"""Static equilibrium of the whole building under wind: overturning, uplift and sliding."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from loadbook.building.context import EDGES, QUANTITIES, Context
from loadbook.building.loading.draft import CaseEffects
from loadbook.building.thermal.tables import Sliding, Stability
from loadbook.combinations.outcome import Floats
from loadbook.combinations.rules import Rule, Scheme
from loadbook.combinations.search import Search

MODES = (*(("overturning", edge) for edge in EDGES), ("force_z", ""))


def _equilibrium(scheme: Scheme, effects: Mapping[str, Floats], state: str) -> list[Stability]:
    """`effects` has a row for each of MODES, positive where it destabilises."""
    found = Search(scheme, effects).run(state).explain([("max", row) for row in range(len(MODES))])
    rows: list[Stability] = []
    for row, ((quantity, edge), combination) in enumerate(zip(MODES, found, strict=True)):
        parts = [factor * float(effects[case][row]) for case, factor in combination["factors"].items()]
        harm, help_ = math.fsum(part for part in parts if part > 0), math.fsum(-part for part in parts if part < 0)
        rows.append(
            {
                "mode": "overturning" if edge else "uplift",
                "edge": edge or None,
                "destabilising": harm,
                "stabilising": help_,
                "unit": QUANTITIES[quantity],
                "utilisation": harm / help_ if help_ else None,
                **combination,
            }
        )
    return rows


def _sliding(context: Context, scheme: Scheme, rules: Sequence[Rule], cases: Sequence[CaseEffects]) -> Sliding:
    def force(case: CaseEffects, axis: str) -> float:
        return case["high"][context.places[f"force_{axis}", ""]]

    wind = next(index for index, action in enumerate(scheme.variable) if action.type == "wind")
    gamma = max(rule.leading[wind] for rule in rules if rule.leading)
    weight = -rules[0].g_inf * sum(force(case, "z") for case in cases if case["action"] == "permanent")
    # The user's own wind loads act beside any case, in the way that harms most.
    own = [case for case in cases if case["action"].startswith("wind ")]
    pushed = sum(math.hypot(force(case, "x"), force(case, "y")) for case in own)
    lifted = sum(abs(force(case, "z")) for case in own)
    trials: list[Sliding] = []
    for case in (case for case in cases if case["action"] == "wind"):
        horizontal = gamma * (math.hypot(force(case, "x"), force(case, "y")) + pushed)
        vertical = weight - gamma * (force(case, "z") + lifted)
        needed = horizontal / vertical if vertical > 0 else None
        trials.append({"case": case["name"], "horizontal": horizontal, "vertical": vertical, "friction_needed": needed})
    return max(
        trials, key=lambda one: (one["friction_needed"] is None, round(one["friction_needed"] or one["horizontal"], 9))
    )


def stability_of(
    context: Context, scheme: Scheme, cases: Sequence[CaseEffects]
) -> tuple[list[Stability], Sliding | None]:
    rules = [rule for rule in scheme.rules if rule.limit_state == "EQU"]
    if not rules or not any(case["action"] == "wind" for case in cases):
        return [], None
    columns = [context.places[mode] for mode in MODES]
    effects = {case["name"]: np.array([case["high"][column] for column in columns]) for case in cases}
    rows = _equilibrium(scheme, effects, "EQU")
    has_accidental = any(rule.limit_state == "accidental" for rule in scheme.rules)
    if has_accidental and any(case["action"] == "accidental wind" for case in cases):
        pairs = zip(_equilibrium(scheme, effects, "accidental"), rows, strict=True)
        rows += [row for row, usual in list(pairs) if (row["utilisation"] or 0) > (usual["utilisation"] or math.inf)]
    return rows, _sliding(context, scheme, rules, cases)
