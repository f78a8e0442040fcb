"""The check of a trapezoidal sheet on its spans."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated

import numpy as np

from loadbook import limits
from loadbook.annexes import Annex
from loadbook.combinations.actions import Factoring
from loadbook.quantities import Force, LineLoad, Millimetres, Pressure, Size, Unit
from loadbook.refusal import Refusal, exactly_one
from loadbook.sheeting.corrugated import RoofPitch, Span
from loadbook.sheeting.loading import SheetLoads
from loadbook.sheeting.steel import USUAL_COATING_MM
from loadbook.sheeting.trapezoidal.arrangements import Arranged, Strip, arranged, strip_of
from loadbook.sheeting.trapezoidal.assessment import Assessment, Beams, Laid, Used
from loadbook.sheeting.trapezoidal.request import USUAL_LIMITS, Laying, Pattern, Sheet, Use
from loadbook.sheeting.trapezoidal.resistances import Deck, deck_of, screwing_of
from loadbook.sheeting.trapezoidal.verifications import Condition
from loadbook.sheeting.trapezoidal.walking import Person, walking_on, warn_of_walking
from loadbook.site import Site
from loadbook.trace import Trace, notice

# Nominal, in mm.
THINNEST = {"roof": 0.75, "wall": 0.5}
SHEAR_LAG = 0.06
SHORT_OVERHANG_MM = 100

NO_SCREWS = notice(
    "screws-not-checked", "No screws are given, so the sheet's fixings are not checked.", "check", "screws"
)
THIN = notice(
    "sheet-thin", "The sheet is thinner than the nominal {least:g} mm that EN 1090-4 asks for in this use.", "confirm"
)
LAGS = notice("shear-lag", "A flange is wide for the span, and shear lag (6.1.4.3) is not allowed for.", "check")
RUNS_ON = notice(
    "sheet-overhangs",
    "The sheet runs on {overhang:g} mm beyond its end support. The load on that part is not included.",
    "check",
)

SharingRibs = Annotated[float, Unit("", 1, 5)]


@dataclass(frozen=True, kw_only=True)
class Setting(Laying, Factoring):
    """A wall is upright, so it takes no `pitch`."""

    site: Site
    use: Use = "roof"
    pitch: RoofPitch = 0.0
    fixing: Pattern = "every-trough"

    def __post_init__(self) -> None:
        Laying.__post_init__(self)
        Factoring.__post_init__(self)
        if self.use == "wall" and self.pitch:
            raise Refusal("/pitch", "A wall is upright. Leave this out.")

    @property
    def slope(self) -> float:
        return 90.0 if self.use == "wall" else self.pitch


@dataclass(frozen=True, kw_only=True)
class TrapezoidalInput(Sheet, Setting):
    """`spans` are those under one sheet, measured along the slope between the supports' centres. Give `loads` for all
    of them, or `span_loads` for each. The `imposed` load is moved from span to span.

    Without a declared span for walking, the annex's point load for roofs stands on `sharing_ribs`. Of the sheet, give a
    `product` from the firm's list, a maker's `declared` values, or a plain `profile` with its `steel`.
    """

    spans: Annotated[tuple[Span, ...], Size(1, limits.SHEET_SPANS)]
    loads: SheetLoads | None = None
    span_loads: Annotated[tuple[SheetLoads, ...], Size(1, limits.SHEET_SPANS)] | None = None
    sharing_ribs: SharingRibs = 1.0

    def __post_init__(self) -> None:
        Sheet.__post_init__(self)
        Setting.__post_init__(self)
        exactly_one(self, "loads", "span_loads")
        if self.span_loads and len(self.span_loads) != len(self.spans):
            raise Refusal("/span_loads", f"Give the loads of each of the {len(self.spans)} spans.")


@dataclass(frozen=True, kw_only=True)
class Trapezoidal:
    """`passes` covers the `checks`. Walking and the point load have verdicts of their own, and a wall has neither.
    The reactions are each support's greatest design values, as sizes.
    """

    passes: bool
    utilisation: float
    governing: Condition
    weight: Pressure
    deflection_mm: Millimetres
    screw_force: Force | None
    walkable: bool | None
    point_load_utilisation: float | None
    reactions_down: list[LineLoad]
    reactions_up: list[LineLoad]
    checks: list[Used]


def warn_of_sheet(deck: Deck, laying: Laying, use: Use, lengths: Sequence[float], trace: Trace) -> None:
    if laying.screws is None:
        trace.warn(NO_SCREWS)
    if laying.supports.overhang_mm > SHORT_OVERHANG_MM:
        trace.warn(RUNS_ON, overhang=laying.supports.overhang_mm)
    if deck.table.thickness_mm < THINNEST[use] - USUAL_COATING_MM - 1e-9:
        trace.warn(THIN, least=THINNEST[use])
    between_zeros = min((first + second) / 4 for first, second in pairwise(lengths)) if lengths[1:] else lengths[0]
    if deck.profile:
        half_flange = max(deck.profile.top_flange_mm, deck.profile.bottom_flange_mm) / 2000
        if half_flange > SHEAR_LAG * between_zeros:
            trace.warn(LAGS)


def laid_of(deck: Deck, setting: Setting, annex: Annex, trace: Trace) -> Laid:
    screws = setting.screws
    limit = trace.echo("/deflection_limit", setting.deflection_limit or USUAL_LIMITS[setting.use])
    screwing = screwing_of(deck, screws, setting.fixing, setting.supports, "", annex, trace) if screws else None
    return Laid(deck, setting.fixing, screwing, limit)


def person_on(
    strip: Strip, ribs: float, options: Factoring, site: Site, annex: Annex, trace: Trace, at: str = ""
) -> Person:
    """With the greatest factors that roof access and the weights take in any combination."""
    weights = {name: loads for name, loads in strip.cases.items() if name in ("G", "GL")}
    alone: Arranged = arranged(
        [Strip(strip.pitch, weights | {"Q-1": [1.0] * len(weights["G"])})], options, site, annex, trace, at
    )
    factors = [one["factors"] for one in alone.ultimate.combinations]
    without_access = ["Q-1" not in own for own in factors]
    heaviest = alone.ultimate.normal[0, without_access].max(axis=0)
    gamma = max(own.get("Q-1", 0.0) for own in factors)
    return Person(annex.imposed.categories["H"].point_load, gamma, heaviest.tolist(), ribs)


def trapezoidal(request: TrapezoidalInput, annex: Annex, trace: Trace) -> Trapezoidal:
    deck, lengths = deck_of(request, request.supports, "", "", annex, trace), request.spans
    laid = laid_of(deck, request, annex, trace)
    warn_of_sheet(deck, request, request.use, lengths, trace)
    strip = strip_of(request.span_loads or [*filter(None, [request.loads])] * len(lengths), request.slope)
    beams = Beams(lengths, arranged([strip], request, request.site, annex, trace))
    found = Assessment(beams, laid)
    trace.begin("Check of the sheet")
    checks, walking = found.used(0, trace), None
    if request.use == "roof":
        person = person_on(strip, request.sharing_ribs, request, request.site, annex, trace)
        walking = walking_on(laid, lengths, person, trace)
        warn_of_walking(walking, request.sharing_ribs, trace)
    reactions = beams.effects.reaction
    return Trapezoidal(
        passes=bool(found.worst.max() <= 1),
        utilisation=float(found.worst.max()),
        governing=found.governing(0).condition,
        weight=deck.table.weight,
        deflection_mm=float(found.greatest("deflection", "delta")[0]),
        screw_force=float(found.greatest("screws", "F_tEd")[0]) if laid.screwing else None,
        walkable=walking.is_walkable if walking else None,
        point_load_utilisation=walking.utilisation if walking else None,
        reactions_down=reactions.max(axis=0, initial=0).tolist(),
        reactions_up=np.abs(reactions.min(axis=0, initial=0)).tolist(),
        checks=checks,
    )
