"""Canopies, 7.3. Positive is downward."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.polygons import rectangle
from loadbook.quantities import Force, Fraction, Length, Metres, SquareMetres, Unit
from loadbook.refusal import Refusal
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind import canopy_tables as tables
from loadbook.wind.climate import Climate
from loadbook.wind.coefficients import for_any_area
from loadbook.wind.force_coefficients import FORCE
from loadbook.wind.roofs.plan import Patch, stretch
from loadbook.wind.structural_factor import Body, Responding, applied_cscd
from loadbook.wind.zones import Region, Zone, load_zones

BY_BLOCKAGE = Lookup("Minimum for the blockage", "c_min", wind("7.3(3)"))
IN_BAY = formula("Coefficient in this bay", "c = psi_mc * c_single", "", wind("Table 7.8"))
SLOPE_AREA = formula("Reference area", "A_ref = b * d / cos(alpha)", "m2", wind("7.3(6)"))

DISPUTED = notice(
    "canopy-cell-disputed",
    "Sources give -1.6 or -2.1 for Table 7.6, zone A, 10 degrees, blocked. -2.1 is used.",
    "note",
)
SHALLOW = notice(
    "canopy-between-rows",
    "Table 7.7 has no row between -5 and 5 degrees. By convention the worse of the two is used.",
    "note",
)
CORNERS = notice("canopy-corners", "By convention the corners, zone BC, take the worse of zones B and C.", "note")
EMPTY = notice(
    "canopy-also-empty",
    "Also check the canopy with no blockage. That holds downwind of the greatest blockage, and can give more suction.",
    "check",
    "blockage",
)
ONE_SLOPE = notice("canopy-one-slope", "Also check each slope loaded alone, with the other unloaded.", "check")

STEEPEST, DEEPEST_TROUGH = 30, -20
Range = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class CanopyInput(Responding):
    """`b` runs along the eaves and `d` across them, over all bays. A negative pitch is a trough."""

    form: Literal["monopitch", "duopitch", "multibay"]
    b: Length
    d: Length
    h: Length
    pitch: Annotated[float, Unit("deg", DEEPEST_TROUGH, STEEPEST)]
    blockage: Fraction
    bays: Annotated[int, Unit("", 2, limits.SPANS)] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.form == "monopitch" and self.pitch < 0:
            raise Refusal("/pitch", "A monopitch canopy is tabulated from 0 to 30 deg.")
        if (self.form == "multibay") != (self.bays is not None):
            raise Refusal("/bays", "Give the number of bays for a multibay canopy, and only for that.")


@dataclass(frozen=True)
class SlopeForce:
    """Normal to one slope, acting at `x` from the windward edge."""

    bay: int
    x: Metres
    a_ref: SquareMetres
    c_f_min: float
    c_f_max: float
    force_min: Force
    force_max: Force


@dataclass(frozen=True)
class Canopy:
    """The forces add up those normal to each slope. `force` is the larger in size."""

    cscd: float
    c_f_min: float
    c_f_max: float
    force: Force
    force_min: Force
    force_max: Force
    slopes: list[SlopeForce]
    zones: list[Zone]


def coefficients(single: bool, own_pitch: float, blockage: float, trace: Trace) -> dict[str, Range]:
    """The least and greatest cf and cp,net of a canopy with a `single` slope, or with two."""
    table, clause = (tables.MONOPITCH, wind("Table 7.6")) if single else (tables.DUOPITCH, wind("Table 7.7"))
    lookups = (
        Lookup("Maximum coefficient", "c_max", clause),
        Lookup("Minimum coefficient, empty", "c_0", clause),
        Lookup("Minimum coefficient, blocked", "c_1", clause),
    )
    pitches = [own_pitch]
    if not single and abs(own_pitch) < 5:
        trace.warn(SHALLOW)
        pitches = [-5, 5]
    if single and 5 < own_pitch < 15 and blockage:
        trace.warn(DISPUTED)
    found = {}
    for name in table[5]:
        trace.focus(name)
        ranges = []
        for pitch in pitches:
            high, empty, blocked = (
                lookup.read(trace, pitch, [(at, row[name][index]) for at, row in table.items()])
                for index, lookup in enumerate(lookups)
            )
            ranges.append((BY_BLOCKAGE.read(trace, blockage, ((0, empty), (1, blocked))), high))
        found[name] = worse(*ranges)
    return {**found, "BC": worse(found["B"], found["C"])}


def worse(*ranges: Range) -> Range:
    return min(low for low, _ in ranges), max(high for _, high in ranges)


def empty_or_blocked(single: bool, pitch: float, blockage: float, trace: Trace) -> dict[str, Range]:
    """The worse of both. A steep canopy lifts more when it is empty."""
    empty = coefficients(single, pitch, 0.0, trace.quiet())
    blocked = coefficients(single, pitch, blockage, trace)
    return {name: worse(empty[name], blocked[name]) for name in blocked}


def zone_patches(b: float, d: float, start: float, ridge: float | None) -> list[Patch]:
    """One bay, from `start` across the eaves. A `ridge` lies at that share of its width."""
    shares: tuple[float, ...] = (0, 0.1, 0.9, 1)
    if ridge is not None:
        before_ridge, behind_ridge = (min(max(ridge + side, 0.1), 0.9) for side in (-0.1, 0.1))
        shares = (0, 0.1, before_ridge, behind_ridge, 0.9, 1)
    middle = "CAC" if ridge is None else "CADAC"
    edges = [start + share * d for share in shares]
    patches = [(zone, rectangle(*ends, b / 10, b - b / 10)) for zone, ends in zip(middle, pairwise(edges), strict=True)]
    for across in ((0, b / 10), (b - b / 10, b)):
        gable = zip(("BC", "B", "BC"), pairwise((*edges[:2], *edges[-2:])), strict=True)
        patches += [(zone, rectangle(*ends, *across)) for zone, ends in gable]
    return sorted((zone, polygon) for zone, polygon in patches if polygon)


def in_bay(single: dict[str, Range], rank: int, trace: Trace) -> dict[str, Range]:
    on_high, on_low = tables.BAY_FACTORS[rank]
    reduced = {}
    for name, (low, high) in single.items():
        trace.focus(f"{rank + 1}: {name}")
        reduced[name] = IN_BAY(trace, psi_mc=on_low, c_single=low), IN_BAY(trace, psi_mc=on_high, c_single=high)
    return reduced


def _body(request: CanopyInput) -> Body:
    """A low canopy shares a building's exemption. It responds as a raised body, with too little drag to damp it."""
    if request.dynamics is None:
        return Body("building", request.b, request.d, request.h)
    run = request.d if request.form == "monopitch" else request.d / (request.bays or 1) / 2
    rise = min(max(run * abs(math.tan(math.radians(request.pitch))), 0.01), request.h / 2)
    return Body("other", request.b, request.d, rise, request.h - rise, c_f=0.0)


def canopy(request: CanopyInput, annex: Annex, trace: Trace) -> Canopy:
    annex.consult("wind-other-shapes", trace)
    trace.warn(CORNERS)
    if request.blockage:
        trace.warn(EMPTY)
    b, h, bays, ridge = request.b, request.h, request.bays or 1, request.form != "monopitch"
    if ridge:
        trace.warn(ONE_SLOPE)
    climate = Climate(request.site, annex, trace)
    q_p = climate.q_p(h)
    cscd = applied_cscd(request, _body(request), climate, trace)
    trace.begin("Canopy coefficients")
    single = coefficients(not ridge, request.pitch, request.blockage, trace)
    # The rows of Table 7.8: an end bay, the second from either end, and the others.
    ranks = [min(index, bays - 1 - index, 2) for index in range(bays)]
    by_rank = {rank: in_bay(single, rank, trace) if request.bays else single for rank in dict.fromkeys(ranks)}
    depth = request.d / bays
    trace.begin("Overall force")
    area = SLOPE_AREA(trace, b=b, d=depth / 2 if ridge else depth, alpha=request.pitch)
    regions, slopes = [], []
    for index, rank in enumerate(ranks):
        values = by_rank[rank]
        for zone, polygon in zone_patches(b, depth, index * depth, 0.5 if ridge else None):
            signs = for_any_area(*values[zone])
            regions.append(Region(zone, f"bay {index + 1}", polygon, h, signs, 0, stretch(request.pitch)))
        low, high = (FORCE(trace, cscd=cscd, c_f=c_f, q_p=q_p, A_ref=area) for c_f in values["cf"])
        for share in (0.25, 0.75) if ridge else (0.25,):
            slopes.append(SlopeForce(index + 1, (index + share) * depth, area, *values["cf"], low, high))
    low, high = sum(slope.force_min for slope in slopes), sum(slope.force_max for slope in slopes)
    zones = load_zones(regions, climate, cscd, None, trace)
    return Canopy(cscd, *single["cf"], max(low, high, key=abs), low, high, slopes, zones)
