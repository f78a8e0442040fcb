"""Net pressures on the zones, and line loads on the members that lie in them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.geometry.shell import Facet, Wall
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.internal import InternalCase, open_walls
from loadbook.building.wind.placing import Placed
from loadbook.building.wind.tables import WindMember, WindPressure
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import wind
from loadbook.wind.coefficients import Signs
from loadbook.wind.zones import PRESSURE, Region

NET = formula("Net wind pressure", "w = cscd * q_p * c_pe - q_i * c_pi", "kN/m2", wind("5.2(3)"))
LINE = "w = (cscd * q_p * c_pe - q_i * c_pi) * a"
LINE_LOADS = {
    "frame_column": formula("Line load on a frame column", LINE, "kN/m", wind("5.2(3)")),
    "gable_post": formula("Line load on a gable post", LINE, "kN/m", wind("5.2(3)")),
    "girt": formula("Line load on a girt", LINE, "kN/m", wind("5.2(3)")),
    "purlin": formula("Line load on a purlin", LINE, "kN/m", wind("5.2(3)")),
    "rafter": formula("Line load on a rafter", LINE, "kN/m", wind("5.2(3)")),
}
LOADED_AREA = formula("Loaded area", "A = a * l", "m2", wind("7.2.1(1)"))
SECONDARY = ("purlin", "girt", "gable_post")
UNRECORDED = Trace(steps=False)


class ZoneKey(NamedTuple):
    """Patches with one key carry the same pressure."""

    surface: str
    zone: str
    z_e: float
    signs: Signs
    group: int


class Zone(NamedTuple):
    key: ZoneKey
    span: int | None
    q_p: float
    q_i: float
    face: Facet | Wall | None


class Carrier(NamedTuple):
    member: str
    width: float
    length: float | None


class MemberZone(NamedTuple):
    """A kind of member in a zone, with its coefficients in the suction and the pressure case."""

    member: str
    zone: Zone
    width: float
    area: float
    cscd: float
    c_pe: tuple[float, float]

    def load(self, c_pe: float, cpi: float, trace: Trace = UNRECORDED) -> float:
        return LINE_LOADS[self.member](
            trace, cscd=self.cscd, q_p=self.zone.q_p, c_pe=c_pe, q_i=self.zone.q_i, c_pi=cpi, a=self.width
        )


def key_of(surface: str, region: Region) -> ZoneKey:
    return ZoneKey(surface, region.zone, region.z_e, region.signs, region.group)


def zones_of(context: Context, exposure: Exposure, placed: list[Placed]) -> dict[ZoneKey, Zone]:
    """The distinct zones. A parapet has them all, though its load cases may not reach the inner ones."""
    q_p, options = exposure.climate.q_p, context.request.wind
    by_strip = options.strips == "all-walls" and not (options.own_cpi(exposure.theta) or open_walls(context.shell))
    found: list[tuple[str, Region, Facet | Wall | None]] = [
        (patch.surface, region, patch.face) for region, patch in placed
    ]
    zones: dict[ZoneKey, Zone] = {}
    for surface, region, face in found + [("parapet", region, None) for region in exposure.shape.parapet]:
        key = key_of(surface, region)
        if key not in zones:
            numbered = region.face.startswith("span") and exposure.theta % 180 == 0
            span = int(region.face.split()[1]) if numbered else None
            zones[key] = Zone(key, span, q_p(key.z_e), q_p(key.z_e if by_strip else context.shell.height), face)
    return zones


def net(zone: Zone, cscd: float, c_pe: float, cpi: float, trace: Trace = UNRECORDED) -> float:
    if zone.key.surface == "parapet":
        return PRESSURE(trace, cscd=cscd, q_p=zone.q_p, c_p=c_pe)
    return NET(trace, cscd=cscd, q_p=zone.q_p, c_pe=c_pe, q_i=zone.q_i, c_pi=cpi)


def persistent(exposure: Exposure) -> list[InternalCase]:
    return [internal for internal in exposure.internals if internal.opening is None]


def pressure_rows(exposure: Exposure, zones: dict[ZoneKey, Zone]) -> Iterator[WindPressure]:
    """Each zone's least and greatest persistent pressure is recorded as a step. The other rows show their inputs."""
    trace, cscd, usual = exposure.trace, exposure.cscd.in_cases, persistent(exposure)
    trace.begin("Net pressures", exposure.label)
    for internal in exposure.internals:
        for key, zone in zones.items():
            on_parapet = key.surface == "parapet"
            if on_parapet and internal is not usual[0]:
                continue
            low, high = sorted((key.signs.suction.large, key.signs.pressure.large))
            trace.focus(key.zone)
            w_min = net(zone, cscd, low, internal.cpi, trace if internal is usual[0] else UNRECORDED)
            tells_more = internal is usual[-1] and (high != low or len(usual) > 1) and not on_parapet
            yield {
                "theta": exposure.theta,
                "situation": internal.situation,
                "opening": internal.opening,
                "surface": key.surface,
                "zone": key.zone,
                "span": zone.span,
                "z_e": key.z_e,
                "q_p": zone.q_p,
                "cp_min": low,
                "cp_max": high,
                "cpi": None if on_parapet else internal.cpi,
                "q_i": None if on_parapet else zone.q_i,
                "w_min": w_min,
                "w_max": net(zone, cscd, high, internal.cpi, trace if tells_more else UNRECORDED),
            }


def _carriers(context: Context, zone: Zone) -> list[Carrier]:
    building, shell = context.request.building, context.shell
    bays, posts = building.frame_spacing, building.gable_post_spacing
    if zone.key.surface == "roof":
        slope = math.dist(*shell.profile[:2]) if building.roof.type != "vaulted" else building.width
        candidates = [("rafter", bays, slope), ("purlin", building.purlin_spacing, bays)]
    elif zone.key.surface == "parapet":
        candidates = []
    elif isinstance(zone.face, Wall) and zone.face.axis == 0:
        candidates = [("frame_column", bays, building.eaves_height), ("girt", building.girt_spacing, bays)]
    else:
        candidates = [("gable_post", posts, building.eaves_height), ("girt", building.girt_spacing, posts)]
    return [Carrier(member, width, length) for member, width, length in candidates if width]


def member_zones(context: Context, exposure: Exposure, zones: dict[ZoneKey, Zone]) -> list[MemberZone]:
    """A purlin or girt whose span is not given takes the coefficients of 1 m2."""
    trace, found = exposure.trace, []
    trace.begin("Coefficients for the members", exposure.label)
    areas: dict[Carrier, float] = {}
    known: dict[tuple[object, ...], float] = {}
    for key, zone in zones.items():
        for carrier in _carriers(context, zone):
            member, width, length = carrier
            if carrier not in areas:
                trace.focus("")
                small = length and width * length < 10
                areas[carrier] = LOADED_AREA(trace if small else UNRECORDED, a=width, l=length) if length else 1.0
            trace.focus(key.zone)
            for cpe in key.signs:
                if (cpe, areas[carrier]) not in known:
                    known[cpe, areas[carrier]] = cpe.at(areas[carrier], trace)
            c_pe = known[key.signs.suction, areas[carrier]], known[key.signs.pressure, areas[carrier]]
            found.append(MemberZone(member, zone, width, areas[carrier], exposure.cscd.part, c_pe))
    return sorted(found, key=lambda entry: entry.member)


def member_rows(exposure: Exposure, members: list[MemberZone]) -> Iterator[WindMember]:
    """The strongest suction on each kind of member is recorded as a step."""
    usual = persistent(exposure)
    exposure.trace.begin("Line loads on members", exposure.label)
    for kind in dict.fromkeys(entry.member for entry in members):
        own = (entry for entry in members if entry.member == kind)
        worst = min(own, key=lambda entry: entry.load(min(entry.c_pe), usual[0].cpi))
        exposure.trace.focus(worst.zone.key.zone)
        worst.load(min(worst.c_pe), usual[0].cpi, exposure.trace)
    for internal in usual:
        for entry in members:
            low, high = sorted(entry.c_pe)
            yield {
                "theta": exposure.theta,
                "member": entry.member,
                "zone": entry.zone.key.zone,
                "span": entry.zone.span,
                "z_e": entry.zone.key.z_e,
                "width": entry.width,
                "loaded_area": entry.area,
                "cp_min": low,
                "cp_max": high,
                "cpi": internal.cpi,
                "w_min": entry.load(low, internal.cpi),
                "w_max": entry.load(high, internal.cpi),
            }
