"""Line loads on the members that lie in one wind zone, with the coefficients of their own loaded area."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.blocks import Block
from loadbook.building.wind.exposure import UNRECORDED
from loadbook.building.wind.pressures import Pressures
from loadbook.building.wind.tables import WindMember
from loadbook.building.wind.zones import Zone
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import CONVENTION, wind
from loadbook.wind.coefficients import Cpe

LINE = "w = (cscd * q_p * c_pe - q_i * c_pi) * a"
LINE_LOADS = {
    "frame_column": formula("Line load on a frame column", LINE, "kN/m", wind("5.2(3)")),
    "gable_post": formula("Line load on a gable post", LINE, "kN/m", wind("5.2(3)")),
    "girt": formula("Line load on a girt", LINE, "kN/m", wind("5.2(3)")),
    "purlin": formula("Line load on a purlin", LINE, "kN/m", wind("5.2(3)")),
    "rafter": formula("Line load on a rafter", LINE, "kN/m", wind("5.2(3)")),
}
CONTINUOUS = formula("Line load with continuity", "w_c = k * w", "kN/m", CONVENTION)
LOADED_AREA = formula("Loaded area", "A = a * l", "m2", wind("7.2.1(1)"))
SECONDARY = ("purlin", "girt", "gable_post")
# From this loaded area on, cpe,10 holds.
LARGE = 10
NOTABLE = 1.05

SMALL_END_FRAMES = notice(
    "end-frames-with-small-area",
    "A member of an end frame carries less than 10 m2, but takes the coefficients of the inner frames. Its own "
    "suction is over 5 % greater.",
    "check",
    "building.frame_spacing",
)


class Carrier(NamedTuple):
    """Among unequal bays, the load is that of the widest strip and the coefficient that of the smallest area."""

    member: str
    width: float
    narrowest: float
    length: float | None


class MemberZone(NamedTuple):
    """A kind of member in a zone, with its coefficients in the suction and the pressure case."""

    member: str
    zone: Zone
    width: float
    area: float
    c_pe: tuple[float, float]
    continuity: float
    cscd: float
    q_p: float
    q_i: float

    def load(self, c_pe: float, cpi: float, trace: Trace = UNRECORDED) -> float:
        member, zone, width, _, _, _, cscd, q_p, q_i = self
        load = LINE_LOADS[member](
            trace, cscd=cscd, q_p=q_p, c_pe=c_pe, q_i=q_i, c_pi=0.0 if zone.is_net else cpi, a=width
        )
        return load if self.continuity == 1 else CONTINUOUS(trace, k=self.continuity, w=load)


def _carriers(block: Block, zone: Zone) -> list[Carrier]:
    given, volume = block.given, block.volume
    bays, posts = given.bay_widths, given.gable_post_spacing
    strips = [(left + right) / 2 for left, right in pairwise(bays)] or bays

    at_gables = [bays[end] / 2 + volume.overhang[side] for end, side in ((0, "left"), (-1, "right")) if bays]

    def in_frames(member: str, length: float) -> list[Carrier]:
        widths = [*strips, *(at_gables if member == "rafter" else ())]
        return [Carrier(member, max(widths), min(strips), length)] if strips else []

    def spaced(member: str, spacing: float | None, length: float | None) -> list[Carrier]:
        return [Carrier(member, spacing, spacing, length)] if spacing else []

    if zone.surface == "roof":
        slopes = (math.hypot(slope.run, slope.z_end - slope.z_start) for slope in volume.slopes)
        rafter = given.width if volume.form.type == "vaulted" else min(slopes)
        return ([] if zone.is_local else in_frames("rafter", rafter)) + spaced(
            "purlin", given.purlin_spacing, min(bays, default=None)
        )
    if zone.surface == "parapet":
        return []
    if zone.is_long:
        return in_frames("frame_column", given.eaves_height) + spaced(
            "girt", given.girt_spacing, min(bays, default=None)
        )
    return spaced("gable_post", posts, given.eaves_height) + spaced("girt", given.girt_spacing, posts)


def member_zones(pressures: Pressures, continuity: Mapping[str, float]) -> list[MemberZone]:
    """A purlin or girt whose span is not given takes the coefficients of 1 m2."""
    exposure, found = pressures.exposure, []
    trace = exposure.trace
    trace.begin("Coefficients for the members", exposure.label)
    carriers: dict[tuple[object, ...], list[Carrier]] = {}
    areas: dict[Carrier, float] = {}
    known: dict[tuple[Cpe, float], float] = {}
    for zone in pressures.zones:
        blowing = exposure.cscd.part, *pressures.velocity_pressures(zone)
        if (kind := (zone.block, zone.surface, zone.is_long, zone.is_local)) not in carriers:
            carriers[kind] = _carriers(exposure.shell.block(zone.block), zone)
        for carrier in carriers[kind]:
            member, width, narrowest, length = carrier
            if carrier not in areas:
                trace.focus("")
                is_small = length and narrowest * length < LARGE
                areas[carrier] = (
                    LOADED_AREA(trace if is_small else UNRECORDED, a=narrowest, l=length) if length else 1.0
                )
            area = areas[carrier]
            trace.focus(zone.label)
            for cpe in zone.signs:
                if (cpe, area) not in known:
                    known[cpe, area] = cpe.at(area, trace)
            c_pe = known[zone.signs.suction, area], known[zone.signs.pressure, area]
            found.append(MemberZone(member, zone, width, area, c_pe, continuity.get(member, 1.0), *blowing))
    return sorted(found, key=lambda entry: entry.member)


def warn_of_end_frames(members: Sequence[MemberZone], trace: Trace) -> None:
    """An end frame carries half a strip."""
    shares = [
        entry.zone.signs.suction.at(entry.area / 2, UNRECORDED) / entry.c_pe[0]
        for entry in members
        if entry.member not in SECONDARY and entry.c_pe[0] < 0
    ]
    if max(shares, default=1) > NOTABLE:
        trace.warn(SMALL_END_FRAMES)


def member_rows(pressures: Pressures, members: Sequence[MemberZone]) -> Iterator[WindMember]:
    """The strongest suction on each kind of member is recorded as a step."""
    exposure, usual = pressures.exposure, pressures.usual
    exposure.trace.begin("Line loads on members", exposure.label)
    for kind in dict.fromkeys(entry.member for entry in members):
        own = (entry for entry in members if entry.member == kind)
        worst = min(own, key=lambda entry: entry.load(min(entry.c_pe), usual[0].cpi))
        exposure.trace.focus(worst.zone.label)
        worst.load(min(worst.c_pe), usual[0].cpi, exposure.trace)
    for internal in usual:
        for entry in members:
            zone, (low, high) = entry.zone, sorted(entry.c_pe)
            if zone.is_net and internal is not usual[0]:
                continue
            layout, span = pressures.zones[zone]
            yield {
                "theta": exposure.theta,
                "layout": layout,
                "block": zone.block,
                "member": entry.member,
                "zone": zone.name,
                "span": span,
                "z_e": zone.z_e,
                "width": entry.width,
                "continuity": entry.continuity,
                "loaded_area": entry.area,
                "cp_min": low,
                "cp_max": high,
                "cpi": None if zone.is_net else internal.cpi,
                "w_min": entry.load(low, internal.cpi),
                "w_max": entry.load(high, internal.cpi),
            }
