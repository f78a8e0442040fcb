"""Internal pressure, 7.2.9."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from loadbook.annexes import Annex
from loadbook.quantities import Area, Fraction, Length, Metres, Pressure, Size, Unit
from loadbook.refusal import Refusal, at_most_one
from loadbook.site import Site
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.climate import Climate
from loadbook.wind.walls import side_zones, wall_signs
from loadbook.wind.zones import SCALE

FIGURE = wind("Figure 7.13")
SQUAT = ((0, 0.35), (0.33, 0.35), (0.9, -0.3), (1, -0.3))
TALL = ((0, 0.35), (0.33, 0.35), (0.95, -0.5), (1, -0.5))
# The h/d of the two curves.
SQUAT_UP_TO, TALL_FROM = 0.25, 1
BY_OPENINGS = Lookup("Internal pressure coefficient, by the opening ratio", "c_pi", FIGURE)
BY_PROPORTION = Lookup("Internal pressure coefficient, by h/d", "c_pi", FIGURE, hold=True)
SHARE = Lookup("Share of the external pressure at a dominant face", "k", wind("7.2.9(5)"), hold=True)
DOMINANT = formula("Internal pressure coefficient", "c_pi = k * c_pe", "", wind("7.2.9(5)"))
WEIGHTED = formula("Mean external coefficient at the openings", "c_pe = sum_Ac / A_face", "", wind("7.2.9(5)"))
OPENING_RATIO = formula("Opening ratio", "mu = A_suction / A_all", "", wind("7.2.9(6)"))
INTERNAL = formula("Internal pressure", "w_i = q_p * c_pi", "kN/m2", wind("5.2(2)"))
UNKNOWN = (-0.3, 0.2)
# A face's openings over all others: from the first it is dominant, and from the second no more so.
DOMINANCE, FULL_DOMINANCE = 2, 3
MOST_OPEN = 0.3

NO_DOMINANT = notice(
    "openings-unknown",
    "The openings are not given, so cpi is +0.2 and -0.3. Confirm that no face has dominant openings in a storm.",
    "confirm",
    "openings",
)
LISTED_ONLY = notice(
    "openings-listed-only",
    "Only the listed openings set the internal pressure: list background leakage too. Its reference height is the "
    "building's (rule unconfirmed).",
    "confirm",
    "openings",
)

Face = Literal["windward", "leeward", "left", "right", "roof"]
Rule = Literal["unknown-openings", "opening-ratio", "dominant-face"]


@dataclass(frozen=True, kw_only=True)
class DominantOpening:
    """`ratio` is the area of its openings over that of all other faces."""

    zone: Literal["A", "B", "C", "D", "E"]
    ratio: Annotated[float, Unit("", DOMINANCE, 1e6)] = 3.0


@dataclass(frozen=True, kw_only=True)
class Opening:
    """An opening in a side wall without a `zone` may lie in any. One in the roof needs its own `c_pe`."""

    face: Face
    area: Area
    zone: Literal["A", "B", "C"] | None = None
    c_pe: Annotated[float, Unit("", -3, 1)] | None = None

    def __post_init__(self) -> None:
        at_most_one(self, "zone", "c_pe")
        if self.face == "roof" and self.c_pe is None:
            raise Refusal("/c_pe", "An opening in the roof needs the external coefficient at its place.")
        if self.zone and self.face not in ("left", "right"):
            raise Refusal("/zone", "Zones A to C lie on the left and right walls only.")


@dataclass(frozen=True, kw_only=True)
class InternalPressureInput:
    site: Site
    b: Length
    d: Length
    h: Length
    mu: Fraction | None = None
    dominant_opening: DominantOpening | None = None
    openings: Annotated[tuple[Opening, ...], Size(1, 500)] | None = None

    def __post_init__(self) -> None:
        at_most_one(self, "mu", "dominant_opening", "openings")


class Vent(NamedTuple):
    """An opening, with the lowest and highest external coefficient that it may have."""

    face: str
    area: float
    low: float
    high: float


class Internal(NamedTuple):
    rule: Rule
    low: float
    high: float
    mu: float | None = None


@dataclass(frozen=True)
class InternalPressure:
    rule: Rule
    mu: float | None
    z_i: Metres
    q_p: Pressure
    cpi_min: float
    cpi_max: float
    w_min: Pressure
    w_max: Pressure


def closed(trace: Trace) -> Internal:
    low, high = (trace.given("Internal pressure coefficient", "c_pi", c_pi, "", wind("7.2.9(6)")) for c_pi in UNKNOWN)
    return Internal("unknown-openings", low, high)


def by_ratio(mu: float, proportion: float, trace: Trace) -> Internal:
    by_proportion: list[tuple[float, float]] = []
    if proportion < TALL_FROM:
        by_proportion.append((SQUAT_UP_TO, BY_OPENINGS.read(trace, mu, SQUAT)))
    if proportion > SQUAT_UP_TO:
        by_proportion.append((TALL_FROM, BY_OPENINGS.read(trace, mu, TALL)))
    c_pi = BY_PROPORTION.read(trace, proportion, by_proportion)
    return Internal("opening-ratio", c_pi, c_pi, mu)


def by_dominant_face(ratio: float, low: float, high: float, trace: Trace) -> Internal:
    share = SHARE.read(trace, ratio, ((DOMINANCE, 0.75), (FULL_DOMINANCE, 0.9)))
    c_pi = [DOMINANT(trace, k=share, c_pe=c_pe) for c_pe in dict.fromkeys((low, high))]
    return Internal("dominant-face", c_pi[0], c_pi[-1])


def mean_cpe(vents: Sequence[Vent], trace: Trace) -> tuple[float, float]:
    """The lowest and the highest mean coefficient at the openings of one face."""
    area = sum(vent.area for vent in vents)
    sums = dict.fromkeys((sum(vent.area * vent.low for vent in vents), sum(vent.area * vent.high for vent in vents)))
    means = [WEIGHTED(trace, sum_Ac=weighted, A_face=area) for weighted in sums]
    return means[0], means[-1]


def open_areas(vents: Sequence[Vent]) -> dict[str, float]:
    areas: dict[str, float] = {}
    for vent in vents:
        areas[vent.face] = areas.get(vent.face, 0.0) + vent.area
    return areas


def by_vents(vents: Sequence[Vent], proportion: float, trace: Trace) -> Internal:
    """Find which rule the openings call for, and apply it."""
    areas = open_areas(vents)
    total, face = sum(areas.values()), max(areas, key=areas.__getitem__)
    area = areas[face]
    if area < DOMINANCE * (total - area) * (1 - 1e-12):
        sucking = sum(vent.area for vent in vents if vent.high <= 0)
        return by_ratio(min(OPENING_RATIO(trace, A_suction=sucking, A_all=total), 1.0), proportion, trace)
    c_pe = mean_cpe([vent for vent in vents if vent.face == face], trace)
    ratio = area / max(total - area, area / FULL_DOMINANCE)
    return by_dominant_face(ratio, *c_pe, trace)


def _check_areas(vents: Sequence[Vent], face_areas: dict[str, float]) -> None:
    areas = open_areas(vents)
    for face, area in areas.items():
        if area > face_areas[face] * (1 + 1e-9):
            raise Refusal("/openings", f"The openings of a face, {area:g} m2, exceed its {face_areas[face]:.4g} m2.")
    if sum(area > MOST_OPEN * face_areas[face] for face, area in areas.items()) >= 2:
        raise Refusal("/openings", "Two faces are over 30 % open: treat the building as a canopy and free walls.")


def internal_pressure(request: InternalPressureInput, annex: Annex, trace: Trace) -> InternalPressure:
    annex.consult("wind-inside", trace)
    q_p = Climate(request.site, annex, trace).q_p(request.h)
    trace.begin("Internal pressure")
    if request.mu is not None:
        found = by_ratio(request.mu, request.h / request.d, trace)
    elif request.dominant_opening or request.openings:
        found = _from_walls(request, annex, trace)
    else:
        trace.warn(NO_DOMINANT)
        found = closed(trace)
    w = [INTERNAL(trace, q_p=q_p, c_pi=c_pi) for c_pi in dict.fromkeys((found.low, found.high))]
    return InternalPressure(found.rule, found.mu, request.h, q_p, found.low, found.high, w[0], w[-1])


def _from_walls(request: InternalPressureInput, annex: Annex, trace: Trace) -> Internal:
    annex.consult("wind-walls", trace)
    b, d, h = request.b, request.d, request.h
    sides = "".join(side_zones(SCALE(trace.quiet(), b=b, h=h), d))
    c_pe = {zone: signs.suction.large for zone, signs in wall_signs([*sides, "D", "E"], h / d, annex, trace).items()}
    trace.subject = ""

    def in_zone(zone: str, pointer: str) -> float:
        if zone not in c_pe:
            raise Refusal(pointer, f"This building has no zone {zone}. It has: {', '.join(c_pe)}.")
        return c_pe[zone]

    if dominant := request.dominant_opening:
        value = in_zone(dominant.zone, "/dominant_opening/zone")
        return by_dominant_face(dominant.ratio, value, value, trace)
    vents = []
    for index, opening in enumerate(request.openings or ()):
        zones = opening.zone or {"windward": "D", "leeward": "E"}.get(opening.face, sides)
        values = (
            [in_zone(zone, f"/openings/{index}/zone") for zone in zones] if opening.c_pe is None else [opening.c_pe]
        )
        vents.append(Vent(opening.face, opening.area, min(values), max(values)))
    areas = {"windward": b * h, "leeward": b * h, "left": d * h, "right": d * h, "roof": b * d}
    _check_areas(vents, areas)
    trace.warn(LISTED_ONLY)
    return by_vents(vents, h / d, trace)
