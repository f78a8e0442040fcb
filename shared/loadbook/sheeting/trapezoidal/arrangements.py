"""The loads on a sheet's spans, in every combination."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Floats
from loadbook.annexes import Annex
from loadbook.combinations.actions import Action, Factoring
from loadbook.combinations.generate import list_combinations
from loadbook.combinations.rules import Combination
from loadbook.sheeting.loading import SheetLoads, combination_formula, sheet_scheme
from loadbook.site import Site
from loadbook.trace import Trace


class Kind(NamedTuple):
    """`power` is that of cos(alpha) which turns a load normal to the sheet. Wind has 0, and no part along the slope."""

    action: Action
    symbol: str
    power: int


# By the letters that start a case's name.
KINDS = {
    "G": Kind(Action(type="permanent", cases=()), "g_n", 1),
    "GL": Kind(Action(type="permanent", cases=(), removable=True), "g_ln", 1),
    "S": Kind(Action(type="snow", cases=()), "s_n", 2),
    "Q": Kind(Action(type="imposed", category="H", cases=()), "q_n", 2),
    "W": Kind(Action(type="wind", cases=()), "w", 0),
    "AS": Kind(Action(type="accidental", cases=(), replaces="snow"), "s_A", 2),
    "AW": Kind(Action(type="accidental", cases=(), replaces="wind"), "w_A", 0),
}


class Strip(NamedTuple):
    """One sheet on a slope, with the characteristic load of each case on each of its spans."""

    pitch: float
    cases: Mapping[str, Sequence[float]]


def kind_of(case: str) -> str:
    return case.partition("-")[0]


def access_patterns(loads: Sequence[float]) -> dict[str, list[float]]:
    """Alternate spans both ways, and for each inner support its two spans with every second one beyond."""
    count = len(loads)
    patterns = [tuple(span % 2 == first for span in range(count)) for first in (0, 1)]
    for support in range(1, count):
        spans_between = (support - 1 - span if span < support else span - support for span in range(count))
        patterns.append(tuple(between % 2 == 0 for between in spans_between))
    patterns.append((True,) * count)
    distinct = (pattern for pattern in dict.fromkeys(patterns) if any(pattern))
    return {
        f"Q-{number}": [load * is_loaded for load, is_loaded in zip(loads, pattern, strict=True)]
        for number, pattern in enumerate(distinct, 1)
    }


def strip_of(by_span: Sequence[SheetLoads], pitch: float) -> Strip:
    fields = {"G": "permanent", "S": "snow", "W-pressure": "wind_pressure", "W-suction": "wind_suction"}
    cases = {case: [getattr(loads, field) for loads in by_span] for case, field in fields.items()}
    return Strip(pitch, cases | access_patterns([loads.imposed for loads in by_span]))


class Combined(NamedTuple):
    """`normal` and `along` the slope are by strip, combination and span. `cases` are normal, by strip, case and
    span.
    """

    combinations: list[Combination]
    normal: Floats
    along: Floats
    names: list[str]
    cases: Floats

    def record(self, strip: int, number: int, trace: Trace) -> None:
        """The load on each span that has one of its own."""
        combination = self.combinations[number]
        symbols = {case: KINDS[kind_of(case)].symbol for case in combination["factors"]}
        step = combination_formula(combination, symbols)
        by_span = self.cases[strip, [self.names.index(case) for case in symbols]].T.tolist()
        for values in dict.fromkeys(map(tuple, by_span)):
            step(trace, **dict(zip(symbols.values(), values, strict=True)))


class Arranged(NamedTuple):
    ultimate: Combined
    service: Combined


def _actions(names: Sequence[str]) -> Iterator[Action]:
    for kind, (action, _, _) in KINDS.items():
        if own := tuple(name for name in names if kind_of(name) == kind):
            yield replace(action, cases=own)


def arranged(
    strips: Sequence[Strip], options: Factoring, site: Site, annex: Annex, trace: Trace, at: str = ""
) -> Arranged:
    """All strips have the same cases. `at` points to the combination options in the request."""
    distinct: dict[tuple[object, ...], str] = {}
    for name in strips[0].cases:
        loads = tuple(load for strip in strips for load in strip.cases[name])
        if name == "G" or any(loads):
            distinct.setdefault((kind_of(name), loads), name)
    names = list(distinct.values())
    given = np.array([[strip.cases[name] for name in names] for strip in strips], np.float64)
    powers = np.array([KINDS[kind_of(name)].power for name in names])
    cos, sin = (np.round([[turn(math.radians(strip.pitch))] for strip in strips], 15) for turn in (math.cos, math.sin))
    normal = given * (cos**powers)[:, :, None]
    along = given * (sin * cos ** np.maximum(powers - 1, 0) * (powers > 0))[:, :, None]
    listed = list_combinations(sheet_scheme(list(_actions(names)), options, site, annex, trace.quiet(), at))

    def combined(is_service: bool) -> Combined:
        own = [one for one in listed if (one["limit_state"] == "characteristic") == is_service]
        factors = np.array([[one["factors"].get(name, 0.0) for name in names] for one in own])
        across, down_the_slope = (np.einsum("kc,rcs->rks", factors, part) for part in (normal, along))
        return Combined(own, across, down_the_slope, names, normal)

    return Arranged(combined(False), combined(True))
