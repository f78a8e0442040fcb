"""The design loads on a sheet, normal to the slope."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Annotated, NamedTuple

import numpy as np

from loadbook.annexes import Annex
from loadbook.combinations.actions import Action, Factoring, LimitState, Options
from loadbook.combinations.rules import Combination, Scheme
from loadbook.combinations.scheme import build_scheme
from loadbook.combinations.search import Search
from loadbook.quantities import AreaLoad, Unit
from loadbook.site import Site
from loadbook.trace import Formula, Trace, formula
from loadbook.trace.clauses import basis

GEOMETRY = basis("4.1.2")
ON_SLOPE = formula("Weight, normal to the slope", "g_n = g * cos(alpha)", "kN/m2", GEOMETRY)
ON_PLAN = formula("Load on plan, normal to the slope", "p_n = p * cos(alpha)**2", "kN/m2", GEOMETRY)
SYMBOLS = {
    "G": "g_n",
    "GL": "g_ln",
    "S": "s_n",
    "Q": "q_n",
    "W+": "w",
    "W-": "w",
    "AS": "s_A",
    "AW+": "w_A",
    "AW-": "w_A",
}
ACTIONS = (
    Action(type="permanent", cases=("G",)),
    Action(type="snow", cases=("S",)),
    Action(type="imposed", category="H", cases=("Q",)),
    Action(type="wind", cases=("W+", "W-")),
)
LAYERS = Action(type="permanent", cases=("GL",), removable=True)
ACCIDENTAL = (
    Action(type="accidental", cases=("AS",), replaces="snow"),
    Action(type="accidental", cases=("AW+", "AW-"), replaces="wind"),
)


@dataclass(frozen=True, kw_only=True)
class SheetLoads:
    """Characteristic values. `permanent` acts on the slope and includes the sheet; snow and `imposed` act on plan."""

    permanent: AreaLoad
    snow: AreaLoad = 0.0
    imposed: AreaLoad = 0.0
    wind_pressure: AreaLoad = 0.0
    wind_suction: Annotated[float, Unit("kN/m2", -500, 0)] = 0.0


class Exposure(NamedTuple):
    """The loads on one part of a roof. `accidental` is exceptional snow on plan, then wind pressure and suction.

    `layers` lie on the sheet. They load it, and never hold it down.
    """

    loads: SheetLoads
    pitch: float
    accidental: tuple[float, float, float] = (0.0, 0.0, 0.0)
    layers: float = 0.0


class DesignLoads(NamedTuple):
    """Sizes, in kN/m2. A direction in which no combination acts has 0."""

    down: float
    up: float
    service_down: float
    service_up: float


def _normal(exposure: Exposure, trace: Trace) -> dict[str, float]:
    loads, pitch, (exceptional, pressure, suction), layers = exposure
    on_plan = {"S": loads.snow, "Q": loads.imposed, "AS": exceptional}
    return {
        "G": ON_SLOPE(trace, g=loads.permanent, alpha=pitch) if pitch else loads.permanent,
        "GL": ON_SLOPE(trace, g=layers, alpha=pitch) if layers and pitch else layers,
        **{case: ON_PLAN(trace, p=load, alpha=pitch) if load and pitch else load for case, load in on_plan.items()},
        "W+": loads.wind_pressure,
        "W-": loads.wind_suction,
        "AW+": pressure,
        "AW-": suction,
    }


def combination_formula(combination: Combination, symbols: Mapping[str, str]) -> Formula:
    """The sum of its factored loads. `symbols` has one for each of its cases."""
    terms = " + ".join(f"{factor:.12g} * {symbols[case]}" for case, factor in combination["factors"].items())
    clause = basis(f"({combination['expression']})")
    if combination["limit_state"] == "characteristic":
        return formula("Characteristic load", f"q_ser = {terms}", "kN/m2", clause)
    return formula("Design load", f"q_Ed = {terms}", "kN/m2", clause)


class Combined(NamedTuple):
    """An exposure with the combinations that govern it, in the order of DesignLoads."""

    exposure: Exposure
    governing: list[Combination]

    def design_loads(self, trace: Trace) -> DesignLoads:
        normal, sizes = _normal(self.exposure, trace), []
        for combination, sign in zip(self.governing, (1, -1, 1, -1), strict=True):
            trace.focus("↓" if sign > 0 else "↑")
            loads = {SYMBOLS[case]: normal[case] for case in combination["factors"]}
            sizes.append(max(0.0, sign * combination_formula(combination, SYMBOLS)(trace, **loads)))
        return DesignLoads(*sizes)


def sheet_scheme(
    actions: Sequence[Action], options: Factoring, site: Site, annex: Annex, trace: Trace, at: str
) -> Scheme:
    """A sheet is checked in STR, in any accidental situation, and for characteristic deflections."""
    if not isinstance(options, Options):
        options = Options(**{own.name: getattr(options, own.name) for own in fields(Factoring)})
    states: tuple[LimitState, ...] = ("STR", "characteristic")
    if any(action.type == "accidental" for action in actions):
        states = (*states, "accidental")
    return build_scheme(actions, replace(options, limit_states=states), site, annex, trace, at)


def combine(
    exposures: Sequence[Exposure], options: Factoring, site: Site, annex: Annex, trace: Trace, at: str = ""
) -> list[Combined]:
    """`at` points to the combination options in the request."""
    quiet = trace.quiet()
    normal = [_normal(exposure, quiet) for exposure in exposures]
    special = [action for action in ACCIDENTAL if any(row[case] for row in normal for case in action.cases)]
    states: tuple[LimitState, ...] = ("STR", "accidental") if special else ("STR",)
    scheme = sheet_scheme([*ACTIONS, LAYERS, *special], options, site, annex, quiet, at)
    search = Search(scheme, {case: np.array([row[case] for row in normal]) for case in SYMBOLS})
    ultimate = [search.run(state).explain_all() for state in states]
    service = search.run("characteristic").explain_all()
    combined = []
    for row, exposure in enumerate(exposures):
        down, up = max(ultimate, key=lambda found: found.max[row]), min(ultimate, key=lambda found: found.min[row])
        governing = [
            down.combinations[down.max_combination[row]],
            up.combinations[up.min_combination[row]],
            service.combinations[service.max_combination[row]],
            service.combinations[service.min_combination[row]],
        ]
        combined.append(Combined(exposure, governing))
    return combined
