"""Net pressures on the zones of one direction."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loadbook.building.geometry.faces import Facet
from loadbook.building.loading.tables import Situation
from loadbook.building.request.report import WindOptions
from loadbook.building.wind.exposure import UNRECORDED, Exposure
from loadbook.building.wind.handover import CladZone, NetPressure
from loadbook.building.wind.internal import InternalCase, open_sides
from loadbook.building.wind.layouts import Layout
from loadbook.building.wind.tables import WindPressure
from loadbook.building.wind.zones import Zone
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import wind
from loadbook.wind.zones import PRESSURE

NET = formula("Net wind pressure", "w = cscd * q_p * c_pe - q_i * c_pi", "kN/m2", wind("5.2(3)"))


class First(NamedTuple):
    layout: str
    span: int | None


class Pressures:
    """`zones` are the distinct ones of all layouts, each with the first layout and span that has it."""

    def __init__(
        self, exposure: Exposure, layouts: Sequence[Layout], internals: list[InternalCase], options: WindOptions
    ) -> None:
        self.exposure, self.internals = exposure, internals
        self.placed = [one for layout in layouts for one in layout.placed]
        self.usual = [internal for internal in internals if internal.opening is None]
        self.zones: dict[Zone, First] = {}
        for layout in layouts:
            for zone, _, span in layout.placed:
                self.zones.setdefault(zone, First(layout.name, span))
        q_p, shell = exposure.climate.q_p, exposure.shell
        by_strip = options.strips == "all-walls" and not (options.own_cpi(exposure.theta) or open_sides(shell))
        self._q = {zone: (q_p(zone.z_e), q_p(zone.z_e if by_strip else shell.height)) for zone in self.zones}

    def velocity_pressures(self, zone: Zone) -> tuple[float, float]:
        """Outside and inside."""
        return self._q[zone]

    def net(self, zone: Zone, cscd: float, c_pe: float, cpi: float, trace: Trace = UNRECORDED) -> float:
        q_p, q_i = self._q[zone]
        if zone.is_net:
            return PRESSURE(trace, cscd=cscd, q_p=q_p, c_p=c_pe)
        return NET(trace, cscd=cscd, q_p=q_p, c_pe=c_pe, q_i=q_i, c_pi=cpi)

    def rows(self) -> Iterator[WindPressure]:
        """Each zone's least and greatest persistent pressure is recorded as a step. Other rows show their inputs."""
        trace, cscd, usual = self.exposure.trace, self.exposure.cscd.in_cases, self.usual
        trace.begin("Net pressures", self.exposure.label)
        for internal in self.internals:
            for zone, (layout, span) in self.zones.items():
                if zone.is_net and internal is not usual[0]:
                    continue
                low, high = sorted((zone.signs.suction.large, zone.signs.pressure.large))
                trace.focus(zone.label)
                w_min = self.net(zone, cscd, low, internal.cpi, trace if internal is usual[0] else UNRECORDED)
                tells_more = high != low if zone.is_net else internal is usual[-1] and (high != low or len(usual) > 1)
                yield {
                    "theta": self.exposure.theta,
                    "situation": internal.situation,
                    "opening": internal.opening,
                    "layout": layout,
                    "block": zone.block,
                    "surface": zone.surface,
                    "zone": zone.name,
                    "span": span,
                    "z_e": zone.z_e,
                    "q_p": self._q[zone][0],
                    "cp_min": low,
                    "cp_max": high,
                    "cpi": None if zone.is_net else internal.cpi,
                    "q_i": None if zone.is_net else self._q[zone][1],
                    "w_min": w_min,
                    "w_max": self.net(zone, cscd, high, internal.cpi, trace if tells_more else UNRECORDED),
                }

    def on_sheeting(self) -> list[CladZone]:
        def net(zone: Zone, situation: Situation) -> NetPressure:
            inside = [internal.cpi for internal in self.internals if internal.situation == situation]
            cscd = self.exposure.cscd.part
            values = [0.0, *(self.net(zone, cscd, cpe.small, cpi) for cpi in inside for cpe in zone.signs)]
            return {"pressure": max(values), "suction": min(values)}

        found: dict[tuple[Zone, float], CladZone] = {}
        for zone, patch, _ in (one for one in self.placed if one.zone.surface in ("roof", "wall", "parapet")):
            pitch = patch.face.pitch if isinstance(patch.face, Facet) else 90.0
            if (key := (zone, round(pitch, 9))) not in found:
                found[key] = {
                    "surface": zone.surface,
                    "theta": self.exposure.theta,
                    "block": zone.block,
                    "zone": zone.name,
                    "span": self.zones[zone].span,
                    "pitch": pitch,
                    "persistent": net(zone, "persistent"),
                    "accidental": net(zone, "accidental"),
                    "pieces": {},
                }
            if zone.surface == "roof":
                found[key]["pieces"].setdefault(patch.face.name, []).append([list(corner) for corner in patch.polygon])
        return list(found.values())
