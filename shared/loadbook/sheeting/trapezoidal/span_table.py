"""The greatest spans of trapezoidal sheets under given loads, and their greatest loads on given spans."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from loadbook.analysis.bars import Floats
from loadbook.analysis.continuous_beam import deflections_of, effects_of
from loadbook.annexes import Annex
from loadbook.quantities import Metres, Pressure, Size
from loadbook.refusal import Refusal
from loadbook.sheeting.corrugated import Span
from loadbook.sheeting.loading import SheetLoads
from loadbook.sheeting.trapezoidal.arrangements import arranged, strip_of
from loadbook.sheeting.trapezoidal.assessment import Assessment, Beams, Laid
from loadbook.sheeting.trapezoidal.check import Setting, laid_of, warn_of_sheet
from loadbook.sheeting.trapezoidal.request import Sheet
from loadbook.sheeting.trapezoidal.resistances import deck_of
from loadbook.sheeting.trapezoidal.verifications import (
    Condition,
    Verification,
    Way,
    of_deflection,
    of_screws,
    of_strength,
)
from loadbook.trace import Trace
from loadbook.trace.clauses import CONVENTION

COUNTS = (1, 2, 3)
# The search runs between these, and its halvings leave less than a millionth.
SPANS, LOADS, HALVINGS = (0.01, 100.0), (1e-4, 1e5), 25
# What governs is read a little beyond the limit, since a condition can begin to apply just there.
JUST_BEYOND = 1.00001


@dataclass(frozen=True, kw_only=True)
class TableInput(Setting):
    """For one, two and three equal spans: the greatest span under each of `loads`, and the greatest loads on each of
    `lengths`. Walking is not checked.
    """

    sheets: Annotated[tuple[Sheet, ...], Size(1, 10)]
    loads: Annotated[tuple[SheetLoads, ...], Size(0, 30)] = ()
    lengths: Annotated[tuple[Span, ...], Size(0, 40)] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.loads or self.lengths):
            raise Refusal("/loads", "Give loads, lengths or both.")


@dataclass(frozen=True)
class GreatestSpan:
    """`sheet` and `load` count the entries of `sheets` and `loads` from 1."""

    sheet: int
    product: str | None
    spans: int
    load: int
    span: Metres
    governing: Condition
    way: Way


@dataclass(frozen=True)
class GreatestLoads:
    """Even over all spans and normal to the sheet, its own weight included. Without values for lifting there is
    none.
    """

    sheet: int
    product: str | None
    spans: int
    span: Metres
    q_rd_down: Pressure
    governs_down: Condition
    q_rd_up: Pressure | None
    governs_up: Condition | None
    q_ser: Pressure


@dataclass(frozen=True)
class Tables:
    rows: list[GreatestSpan]
    capacities: list[GreatestLoads]


def _greatest(utilisation: Callable[[Floats], Floats], count: int, bounds: tuple[float, float]) -> Floats:
    """Interactions are not proportional to the load, so the limit is found by halving."""
    low, high = (np.full(count, bound) for bound in bounds)
    for _ in range(HALVINGS):
        middle = np.sqrt(low * high)
        passes = utilisation(middle) <= 1
        low, high = np.where(passes, middle, low), np.where(passes, high, middle)
    return low


def _spans(number: int, laid: Laid, beams: Beams, trace: Trace) -> Iterator[GreatestSpan]:
    spans = _greatest(lambda trial: Assessment(beams, laid, trial).worst.max(axis=0), beams.strips, SPANS)
    beyond, count = Assessment(beams, laid, spans * JUST_BEYOND), len(beams.lengths)
    for index, span in enumerate(spans.tolist()):
        if beyond.worst[:, index].max() < 1:
            raise Refusal(f"/loads/{index}", "There is hardly a load on the sheet, so no span is the greatest.")
        trace.focus(f"{count} × L, {index + 1}")
        trace.given("Greatest span", "L", span, "m", CONVENTION)
        governing = beyond.governing(index)
        yield GreatestSpan(number, laid.deck.name or None, count, index + 1, span, governing.condition, governing.way)


def _limit_loads(laid: Laid, count: int, lengths: Floats, sign: int) -> list[tuple[float, Condition]]:
    unit = effects_of([1.0] * count, np.full((len(lengths), count), float(sign)))

    def verifications(loads: Floats) -> list[Verification]:
        effects = unit.stretched(lengths, loads)
        screws = of_screws(laid.screwing, effects, np.zeros((len(lengths), count))) if laid.screwing else ()
        return [*of_strength(laid.deck, laid.pattern, effects), *screws]

    def worst(loads: Floats) -> Floats:
        return np.array([one.utilisations().max(axis=1) for one in verifications(loads)])

    loads = _greatest(lambda trial: worst(trial).max(axis=0), len(lengths), LOADS)
    conditions = [one.condition for one in verifications(loads)]
    governing = worst(loads * JUST_BEYOND).argmax(axis=0)
    return [(load, conditions[which]) for load, which in zip(loads.tolist(), governing, strict=True)]


def _capacities(number: int, laid: Laid, count: int, given: Sequence[float]) -> Iterator[GreatestLoads]:
    lengths, lifted = np.array(given), laid.deck.lifted(laid.pattern)
    down = _limit_loads(laid, count, lengths, 1)
    up: Sequence[tuple[float | None, Condition | None]] = [(None, None)] * len(given)
    if lifted and (count == 1 or lifted.support_moment):
        up = _limit_loads(laid, count, lengths, -1)
    bent = [own * lengths[:, None] ** 4 for own in deflections_of([1.0] * count, np.ones((1, count)))]
    under_unit_load = next(of_deflection(laid.deck, laid.pattern, lengths[:, None], bent, laid.limit))
    service = 1 / under_unit_load.utilisations().max(axis=1)
    for span, pressed, lifting, q_ser in zip(given, down, up, service.tolist(), strict=True):
        yield GreatestLoads(number, laid.deck.name or None, count, span, *pressed, *lifting, q_ser)


def trapezoidal_table(request: TableInput, annex: Annex, trace: Trace) -> Tables:
    """A sheet whose table has no inner supports is listed on a single span only."""
    found, beams = Tables([], []), dict[int, Beams]()
    for count in COUNTS if request.loads else ():
        strips = [strip_of([loads] * count, request.slope) for loads in request.loads]
        beams[count] = Beams([1.0] * count, arranged(strips, request, request.site, annex, trace))
    for number, sheet in enumerate(request.sheets, 1):
        laid = laid_of(
            deck_of(sheet, request.supports, f"/sheets/{number - 1}", "", annex, trace), request, annex, trace
        )
        trace.begin("Greatest spans", f"# {number}")
        for count in COUNTS if laid.deck.inner else COUNTS[:1]:
            rows = list(_spans(number, laid, beams[count], trace)) if beams else []
            shortest = min((*request.lengths, *(row.span for row in rows)))
            warn_of_sheet(laid.deck, request, request.use, [shortest] * count, trace)
            found.rows.extend(rows)
            found.capacities.extend(_capacities(number, laid, count, request.lengths) if request.lengths else ())
    return found
