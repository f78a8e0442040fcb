"""The load cases of one layout: each internal pressure, with each pattern of suction and pressure on the roof."""

import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from loadbook.building.loading.cases import Case
from loadbook.building.wind.exposure import UNRECORDED
from loadbook.building.wind.friction import LeastForce
from loadbook.building.wind.internal import InternalCase
from loadbook.building.wind.layouts import Layout
from loadbook.building.wind.members import SECONDARY, MemberZone
from loadbook.building.wind.pressures import Pressures
from loadbook.building.wind.zones import Zone
from loadbook.trace import Trace
from loadbook.wind.roofs.unequal import PLAIN

SUCTION, PRESSURE = 0, 1


class State(NamedTuple):
    """`pattern` has SUCTION or PRESSURE for each group of zones."""

    name: str
    pattern: tuple[int, ...]
    internal: InternalCase


class LayoutCases:
    """The first of `patches` are those of `placed`."""

    def __init__(self, layout: Layout, pressures: Pressures, members: Sequence[MemberZone], trace: Trace) -> None:
        exposure, self.layout, self.pressures = pressures.exposure, layout, pressures
        self.placed = [one for one in layout.placed if one.patch.polygon]
        self.zones = list(dict.fromkeys(one.zone for one in self.placed))
        order = {zone: index for index, zone in enumerate(self.zones)}
        self._indices = [order[one.zone] for one in self.placed]
        own = [entry for entry in members if entry.zone in order]
        self._secondary = [entry for entry in own if entry.member in SECONDARY]
        self._of_frames = {entry.zone: entry.c_pe for entry in own if entry.member not in SECONDARY}
        self.patches = [one.patch for one in self.placed] + [patch for patch, _ in layout.friction.loads]
        masses = [mass for mass in layout.closed if LeastForce.applies(exposure, mass)]
        self._least = [LeastForce(exposure, mass, self.patches, trace) for mass in masses]
        self.patches += [patch for least in self._least for patch in least.patches]
        self.states = self._states()

    def _states(self) -> list[State]:
        varies = {zone.group for zone in self.zones if zone.signs.suction != zone.signs.pressure}
        groups = range(max(zone.group for zone in self.zones) + 1)
        patterns = itertools.product(*((SUCTION, PRESSURE) if group in varies else (SUCTION,) for group in groups))
        theta, suffix = self.pressures.exposure.theta, "" if self.layout.name == PLAIN else f"-{self.layout.name}"
        return [
            State(f"W{theta}-{''.join('sp'[side] for side in pattern)}-{internal.name}{suffix}", pattern, internal)
            for pattern, internal in itertools.product(patterns, self.pressures.internals)
        ]

    def _on_zones(self, state: State, cscd: float, c_pe: Mapping[Zone, tuple[float, float]]) -> list[float]:
        """A zone takes cpe,10 unless `c_pe` has others for it."""
        values = []
        for zone in self.zones:
            side = state.pattern[zone.group]
            own = c_pe[zone][side] if zone in c_pe else zone.signs[side].large
            values.append(self.pressures.net(zone, cscd, own, state.internal.cpi))
        return [values[index] for index in self._indices]

    def values(
        self, state: State, cscd: float, c_pe: Mapping[Zone, tuple[float, float]], trace: Trace = UNRECORDED
    ) -> list[float]:
        values = self._on_zones(state, cscd, c_pe) + [value for _, value in self.layout.friction.loads]
        trace.focus(state.name)
        return values + [value for least in self._least for value in least.loads(values, trace)]

    def _member_ranges(self, state: State) -> dict[str, tuple[float, float]]:
        loads: dict[str, list[float]] = {}
        for entry in self._secondary:
            load = entry.load(self.pressures, entry.c_pe[state.pattern[entry.zone.group]], state.internal.cpi)
            loads.setdefault(entry.member, []).append(load)
        return {member: (min(values), max(values)) for member, values in loads.items()}

    def cases(self, trace: Trace) -> list[Case]:
        """Zones take the coefficients of the frame's member that carries them."""
        size, cases = self.pressures.exposure.cscd, []
        trace.begin("Friction", self.pressures.exposure.label)
        for state in self.states:
            values = self.values(state, size.in_cases, self._of_frames, trace)
            is_same = size.part == size.in_cases
            local = values[: len(self.placed)] if is_same else self._on_zones(state, size.part, self._of_frames)
            action = "wind" if state.internal.opening is None else "accidental wind"
            cases.append(Case(state.name, action, values, self._member_ranges(state), on_cladding=local))
        return cases
