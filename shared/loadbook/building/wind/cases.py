"""The load cases of one layout: each internal pressure, with each pattern of suction and pressure on the roof."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from loadbook.building.loading.case import Case
from loadbook.building.wind.canopies import Stance
from loadbook.building.wind.exposure import UNRECORDED
from loadbook.building.wind.friction import LeastForce
from loadbook.building.wind.internal import InternalCase
from loadbook.building.wind.layouts import Layout
from loadbook.building.wind.members import SECONDARY, MemberZone
from loadbook.building.wind.pressures import Pressures
from loadbook.building.wind.zones import CANOPIES, PRESSURE, SUCTION, Zone
from loadbook.trace import Trace
from loadbook.wind.roofs.unequal import PLAIN


class State(NamedTuple):
    """`pattern` has SUCTION or PRESSURE for each group of zones."""

    name: str
    pattern: tuple[int, ...]
    internal: InternalCase
    stance: Stance | None


class LayoutCases:
    """`placed` are the zones that load the structure, and the first of `patches` are theirs. `cladding` has the local
    zones after those.
    """

    def __init__(self, layout: Layout, pressures: Pressures, members: Sequence[MemberZone], trace: Trace) -> None:
        exposure, self.layout, self.pressures = pressures.exposure, layout, pressures
        self.cladding = sorted((one for one in layout.placed if one.patch.polygon), key=lambda one: one.zone.is_local)
        self.placed = [one for one in self.cladding if not one.zone.is_local]
        self.zones = list(dict.fromkeys(one.zone for one in self.cladding))
        order = {zone: index for index, zone in enumerate(self.zones)}
        self._indices = [order[one.zone] for one in self.cladding]
        own = [entry for entry in members if entry.zone in order]
        self._secondary = [entry for entry in own if entry.member in SECONDARY]
        self._of_frames = {entry.zone: entry.c_pe for entry in own if entry.member not in SECONDARY}
        self.patches = [one.patch for one in self.placed] + [patch for patch, _ in layout.friction.loads]
        masses = [mass for mass in layout.closed if LeastForce.applies(exposure, mass)]
        self._least = [LeastForce(exposure, mass, self.patches, trace) for mass in masses]
        # Stances share their patches, which hold lists and so are told apart by identity.
        self._pushed = {id(patch): patch for stance in layout.stances for patch, _ in stance.loads}
        self.patches += [*(patch for least in self._least for patch in least.patches), *self._pushed.values()]
        self.states = self._states()

    def _closed_states(self) -> Iterator[tuple[list[str], tuple[int, ...], InternalCase]]:
        """The parts of each one's name, its pattern on the closed roofs, and its internal pressure."""
        zones = [zone for zone in self.zones if zone.group != CANOPIES]
        if not self.layout.closed:
            yield [], (SUCTION, SUCTION), self.pressures.usual[0]
            return
        varies = {zone.group for zone in zones if zone.signs.suction != zone.signs.pressure}
        count = max((zone.group for zone in zones), default=0) + 1
        patterns = itertools.product(*((SUCTION, PRESSURE) if group in varies else (SUCTION,) for group in (0, 1)))
        for pattern, internal in itertools.product(patterns, self.pressures.internals):
            yield ["".join("sp"[side] for side in pattern[:count]), internal.name], pattern, internal

    def _states(self) -> list[State]:
        """Canopies that are loaded as a whole meet every closed state, and those loaded in part the first."""
        theta, layout, states = self.pressures.exposure.theta, self.layout, []
        for index, (words, pattern, internal) in enumerate(self._closed_states()):
            stances: list[Stance | None] = [one for one in layout.stances if not (one.pattern and index)]
            for stance in stances or [None]:
                parts = [
                    f"W{theta}",
                    *words,
                    stance.name if stance else "",
                    "" if layout.name == PLAIN else layout.name,
                ]
                side = stance.side if stance else SUCTION
                states.append(State("-".join(filter(None, parts)), (*pattern, side), internal, stance))
        return states

    def _on_zones(self, state: State, cscd: float, c_pe: Mapping[Zone, tuple[float, float]]) -> list[float]:
        """For each of `cladding`. A zone takes cpe,10 unless `c_pe` has others for it."""
        values = []
        for zone in self.zones:
            side = state.pattern[zone.group]
            own = c_pe[zone][side] if zone in c_pe else zone.signs[side].large
            values.append(self.pressures.net(zone, cscd, own, state.internal.cpi))
        return [values[index] for index in self._indices]

    def values(self, state: State, cscd: float, on_zones: list[float], trace: Trace = UNRECORDED) -> list[float]:
        """For each of `patches`."""
        values = on_zones[: len(self.placed)] + [value for _, value in self.layout.friction.loads]
        trace.focus(state.name)
        values += [value for least in self._least for value in least.loads(values, trace)]
        pushed = {id(patch): cscd * load for patch, load in state.stance.loads} if state.stance else {}
        return values + [pushed.get(key, 0.0) for key in self._pushed]

    def on_whole(self, state: State) -> list[float]:
        """With cpe,10 and the structural factor of the whole building."""
        cscd = self.pressures.exposure.cscd.whole
        return self.values(state, cscd, self._on_zones(state, cscd, {}))

    def _member_ranges(self, state: State) -> dict[str, tuple[float, float]]:
        loads: dict[str, list[float]] = {}
        for entry in self._secondary:
            load = entry.load(entry.c_pe[state.pattern[entry.zone.group]], state.internal.cpi)
            loads.setdefault(entry.member, []).append(load)
        return {member: (min(values), max(values)) for member, values in loads.items()}

    def cases(self, trace: Trace) -> list[Case]:
        """Zones take the coefficients of the frame's member that carries them."""
        size, cases = self.pressures.exposure.cscd, []
        trace.begin("Friction", self.pressures.exposure.label)
        for state in self.states:
            on_zones = self._on_zones(state, size.in_cases, self._of_frames)
            values = self.values(state, size.in_cases, on_zones, trace)
            local = on_zones if size.part == size.in_cases else self._on_zones(state, size.part, self._of_frames)
            action = "wind" if state.internal.opening is None else "accidental wind"
            cases.append(Case(state.name, action, values, self._member_ranges(state), on_cladding=local))
        return cases
