"""Vertical walls of a rectangular building, 7.2.2."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.polygons import rectangle
from loadbook.quantities import Area, Length, Metres
from loadbook.refusal import Refusal
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.climate import Climate
from loadbook.wind.coefficients import Signs, read_signs, table_of
from loadbook.wind.structural_factor import Body, Responding, applied_cscd
from loadbook.wind.zones import SCALE, Layout, Region, Zone, load_zones

PROPORTION = formula("Ratio of height to depth", "x = h / d", "", wind("Table 7.1"))
CORRELATION = Lookup("Lack of correlation between zones D and E", "f_corr", wind("7.2.2(3)"), hold=True)

ALL_WALLS = notice(
    "strips-on-all-walls",
    "The side and leeward walls follow the height strips. The standard recommends the full height for them.",
    "confirm",
    "strips",
)
NO_GAP = notice(
    "funnelling-not-assessed",
    "Under annex {annex}, a side wall that faces another building at less than e has more suction. No such gap is "
    "given.",
    "confirm",
    "side_gap",
)

Strips = Literal["windward", "all-walls"]


@dataclass(frozen=True, kw_only=True)
class Gap:
    """Some annexes funnel the wind between two buildings. Without the neighbour's e, every gap below e counts."""

    width: Length
    neighbour_e: Length | None = None

    def funnels(self, e: float) -> bool:
        smaller = min(e, self.neighbour_e or e)
        return (smaller / 4 if self.neighbour_e else 0) <= self.width <= smaller


@dataclass(frozen=True, kw_only=True)
class WallsInput(Responding):
    b: Length
    d: Length
    h: Length
    loaded_area: Area | None = None
    strip_height: Length | None = None
    strips: Strips = "windward"
    side_gap: Gap | None = None


@dataclass(frozen=True)
class Walls:
    """Polygons are elevations. On the side walls they run from the windward edge."""

    e: Metres
    cscd: float
    correlation: float
    zones: list[Zone]


def strip_levels(b: float, h: float, strip_height: float | None) -> list[float]:
    """The edges of the strips of Figure 7.4. Each strip takes the height of its top edge."""
    if h <= b:
        return [0.0, h]
    middle = h - 2 * b
    if middle <= 1e-9:
        return [0.0, b, h] if h - b > 1e-9 else [0.0, h]
    count = math.ceil(middle / (strip_height or b) - 1e-9) or 1
    if count > limits.STRIPS:
        raise Refusal("/strip_height", f"This gives {count} strips; the limit is {limits.STRIPS}. Make them taller.")
    step = strip_height or middle / count
    return [0.0, b, *(h - b - index * step for index in reversed(range(count))), h]


def wall_signs(
    zones: list[str], ratio: float, annex: Annex, trace: Trace, is_funnelled: bool = False
) -> dict[str, Signs]:
    tables = annex.wind.tables
    table = table_of((is_funnelled and tables.funnelled_walls) or tables.walls)
    held = min(max(ratio, table.rows[0]), table.rows[-1])
    return {zone: read_signs(zone, held, trace, table) for zone in zones}


def check_gaps(is_given: bool, pointer: str, annex: Annex, trace: Trace) -> None:
    if is_given and annex.wind.tables.funnelled_walls is None:
        raise Refusal(pointer, f"Annex {annex.code} has no rule for wind between buildings. Leave this out.")
    if not is_given and annex.wind.tables.funnelled_walls:
        trace.warn(replace(NO_GAP, settled_by=(pointer[1:].replace("/", "."),)), annex=annex.code)


def side_zones(e: float, d: float) -> dict[str, tuple[float, float]]:
    """How far each zone of a side wall reaches from the windward edge."""
    edges = (0.0, min(e / 5, d), min(e, d), d)
    return {zone: (start, end) for zone, (start, end) in zip("ABC", pairwise(edges), strict=True) if end - start > 1e-9}


def wall_layout(request: WallsInput, annex: Annex, trace: Trace) -> Layout:
    b, d, h, strips = request.b, request.d, request.h, request.strips
    e = SCALE(trace, b=b, h=h)
    sides = side_zones(e, d)
    signs = wall_signs([*sides, "D", "E"], PROPORTION(trace, h=h, d=d), annex, trace)
    check_gaps(bool(request.side_gap), "/side_gap", annex, trace)
    if request.side_gap and request.side_gap.funnels(e):
        signs |= wall_signs([*sides], h / d, annex, trace, is_funnelled=True)
    levels = strip_levels(b, h, request.strip_height)
    if strips == "all-walls" and len(levels) > 2:
        trace.warn(ALL_WALLS)
    parts = [(zone, face, *ends) for zone, ends in sides.items() for face in ("left", "right")]
    regions = [
        Region(zone, face, rectangle(start, end, bottom, top), top, signs[zone])
        for zone, face, start, end in (*parts, ("D", "windward", 0.0, b), ("E", "leeward", 0.0, b))
        for bottom, top in pairwise(levels if zone == "D" or strips == "all-walls" else (0.0, h))
    ]
    return Layout(e, regions)


def correlation_factor(d: float, h: float, annex: Annex, trace: Trace) -> float:
    """The factor on the joint resultant of the windward and leeward walls. It never reduces a single wall."""
    return CORRELATION.read(trace, h / d, tuple(zip((1, 5), annex.wind.correlation, strict=True)))


def walls(request: WallsInput, annex: Annex, trace: Trace) -> Walls:
    annex.consult("wind-walls", trace)
    b, d, h = request.b, request.d, request.h
    climate = Climate(request.site, annex, trace)
    climate.reach(h)
    cscd = applied_cscd(request, Body("building", b, d, h), climate, trace)
    trace.begin("Wall coefficients")
    correlation = correlation_factor(d, h, annex, trace)
    layout = wall_layout(request, annex, trace)
    return Walls(layout.e, cscd, correlation, load_zones(layout.regions, climate, cscd, request.loaded_area, trace))
