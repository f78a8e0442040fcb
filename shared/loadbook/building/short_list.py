"""The few combinations of a report that govern something."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from loadbook.analysis.bars import Floats, Stations
from loadbook.building.context import RESULTANTS
from loadbook.building.forces.foundations import Demands, demands_of
from loadbook.building.forces.governor import (
    OF_FOUNDATIONS,
    Governor,
    deflection_states,
    factors_of,
    member_states,
    states_among,
)
from loadbook.building.forces.members import displacements
from loadbook.building.forces.reactions import at_bases
from loadbook.building.forces.stored import structure_in
from loadbook.building.thermal.governing import REPORTED, scheme_of
from loadbook.combinations.actions import LimitState
from loadbook.combinations.rules import Combination, Scheme

Row = Mapping[str, Any]

# Factors on the rafters' inertia, each with the share by which the list may then fall short of a result.
SHORTFALLS = {1.0: 0.0, 0.5: 0.019, 2.0: 0.019, 0.25: 0.05, 4.0: 0.05}
NOISE = 1e-6
# From sizes by extreme and effect to those that need a combination.
Counts = Callable[[Floats], NDArray[np.bool_]]


def _named_in(report: Row) -> Iterator[Combination]:
    """Where no frame is solved, the loads on surfaces and secondary members stand for the forces."""
    tables, frames = report["combinations"], report["frames"]
    governing = (row for row in tables["governing"] if not frames or row["quantity"] == "floor")
    for row in (*(frames or {}).get("combinations", ()), *governing, *tables.get("stability", ())):
        yield {
            "name": row["name"],
            "limit_state": row["limit_state"],
            "expression": row["expression"],
            "leading": row["leading"],
            "factors": row["factors"],
        }


def _all(sizes: Floats) -> NDArray[np.bool_]:
    return np.ones(sizes.shape, np.bool_)


def _peaks(stations: Stations, sizes: Floats) -> NDArray[np.bool_]:
    """The furthest that each member moves either way."""
    peaks = np.maximum.reduceat(sizes, stations.first, axis=1)[:, stations.bar]
    return (sizes > 0) & (sizes >= peaks)


def _of_foundations(demands: Demands, sizes: Floats) -> NDArray[np.bool_]:
    counts = np.zeros(sizes.shape, np.bool_)
    counts[0, demands.greatest(sizes[0])] = True
    return counts


class Choice:
    def __init__(self, scheme: Scheme, cases: Sequence[str], first: Iterator[Combination]) -> None:
        self.scheme, self.cases = scheme, cases
        self.chosen = {combination["name"]: combination for combination in first}

    def cover(
        self, states: Sequence[LimitState], effects: Floats, shortfall: float = 0.0, counts: Counts = _all
    ) -> None:
        """Add combinations until every extreme that counts is reached, the most useful one first."""
        found: dict[str, Combination] = {}
        governor, signed = Governor(self.scheme, self.cases, effects, found), np.hstack((effects, -effects))
        for state in states:
            sizes = governor.extremes(state) * [[1], [-1]]
            wanted = np.where(counts(sizes), sizes - shortfall * np.abs(sizes) - NOISE, -np.inf).ravel()
            own = [combination for combination in self.chosen.values() if combination["limit_state"] == state]
            short = np.flatnonzero((factors_of(own, self.cases) @ signed).max(axis=0, initial=-np.inf) < wanted)
            if not len(short):
                continue
            names = dict.fromkeys(governor.pick(state, *np.divmod(short, effects.shape[1])).names)
            candidates = [found[name] for name in names]
            reaches = factors_of(candidates, self.cases) @ signed[:, short] >= wanted[short]
            while reaches.any():
                best = int(reaches.sum(axis=1).argmax())
                self.chosen[candidates[best]["name"]] = candidates[best]
                reaches = reaches[:, ~reaches[best]]


def _cover_frames(choice: Choice, report: Row) -> None:
    (members, structure), scheme = structure_in(report), choice.scheme
    is_rafter = np.array([member.kind == "rafter" for member in members])
    for stiffness, shortfall in SHORTFALLS.items():
        response = structure.response(np.where(is_rafter, stiffness, 1.0))
        demands = demands_of(at_bases(members, structure.stations, response)[1])
        movements = displacements(members, structure.stations, response)
        choice.cover(member_states(scheme), np.hstack(response[:3]), shortfall)
        choice.cover(
            states_among(scheme, OF_FOUNDATIONS), demands.effects, shortfall, partial(_of_foundations, demands)
        )
        choice.cover(deflection_states(scheme), movements, shortfall, partial(_peaks, structure.stations))


def short_list(report: Row) -> list[Combination]:
    """Those that the report's tables name, and what is needed beside them at every station of the frames."""
    scheme = scheme_of(report["combinations"])
    choice = Choice(scheme, [case["name"] for case in report["load_cases"]], _named_in(report))
    if report["frames"] and choice.cases:
        _cover_frames(choice, report)
        resultants = np.array([[case[key] for key in RESULTANTS] for case in report["load_cases"]])
        choice.cover(states_among(scheme, REPORTED), resultants)
    order = [rule.limit_state for rule in scheme.rules]
    listed = (combination for combination in choice.chosen.values() if combination["factors"])
    return sorted(listed, key=lambda combination: order.index(combination["limit_state"]))
