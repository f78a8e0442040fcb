"""Whether a roof sheet may be walked on, and how it bears the point load of maintenance."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadbook.analysis.continuous_beam import PointLoads, effects_of
from loadbook.sheeting.trapezoidal.assessment import Laid
from loadbook.sheeting.trapezoidal.resistances import INTERCEPT
from loadbook.sheeting.trapezoidal.section import END_DEPTHS
from loadbook.sheeting.trapezoidal.verifications import of_strength
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import CONVENTION

ON_RIBS = formula("Point load across the sheet", "P = gamma_Q * Q_k * 1000 / (n * p)", "kN/m", CONVENTION)
STATIONS = np.arange(1, 20) / 20

NEEDS_BOARDS = notice(
    "sheet-needs-boards", "The sheet is not to be walked on without load-spreading boards.", "confirm"
)
POINT_LOAD_FAILS = notice(
    "sheet-fails-point-load",
    "Under the point load of maintenance on {ribs:g} of its ribs, the sheet's utilisation is {utilisation:.2f}.",
    "check",
    "sharing_ribs",
)


class Person(NamedTuple):
    """The characteristic point load with its partial factor, and the design weight on each span beside it."""

    load: float
    gamma: float
    weights: Sequence[float]
    sharing_ribs: float


class Walking(NamedTuple):
    """There is no utilisation where the maker's tests prove that the sheet may be walked on."""

    is_walkable: bool
    utilisation: float | None


def _under_point_load(laid: Laid, lengths: Sequence[float], person: Person, trace: Trace) -> float:
    """It stands at every twentieth of each span in turn. A profile's web is also checked under it, by (6.28)."""
    deck, spans = laid.deck, np.array(lengths)
    trace.begin("Point load on the sheet", deck.name)
    force = ON_RIBS(trace, gamma_Q=person.gamma, Q_k=person.load, n=person.sharing_ribs, p=deck.table.period_mm)
    span = np.repeat(np.arange(len(spans)), len(STATIONS))
    points = PointLoads(span, np.tile(STATIONS, len(spans)) * spans[span], force)
    loads = np.tile(person.weights, (len(span), 1))
    effects = effects_of(lengths, loads, points)
    worst = max(of_strength(deck, laid.pattern, effects), key=lambda one: one.utilisations().max())
    case, place = np.unravel_index(worst.utilisations().argmax(), worst.applies.shape)
    found = worst.record(int(case), int(place), trace) if worst.applies.any() else 0.0
    if deck.local and deck.profile:
        rows, x = np.arange(len(span)), points.position
        moment = effects.after[rows, span] * x - loads[rows, span] * x**2 / 2 - effects.support_moment[rows, span]
        clear = 1000 * np.minimum(x, spans[span] - x) - deck.bearing_mm / 2
        crushed = force / np.where(clear <= END_DEPTHS * deck.profile.height_mm, *deck.local)
        together = (np.abs(moment) / deck.table.pressed.span_moment + crushed) / INTERCEPT
        found = max(found, float(crushed.max()), float(together.max()))
    return found


def walking_on(laid: Laid, lengths: Sequence[float], person: Person, trace: Trace) -> Walking:
    """A verdict of its own: neither failure counts against the distributed loads."""
    table = laid.deck.table
    proven = table.walking_span_continuous if len(lengths) > 1 else table.walking_span
    if proven and max(lengths) <= proven:
        return Walking(True, None)
    return Walking(False, _under_point_load(laid, lengths, person, trace))


def warn_of_walking(walking: Walking, sharing_ribs: float, trace: Trace) -> None:
    if not walking.is_walkable:
        trace.warn(NEEDS_BOARDS)
    if walking.utilisation and walking.utilisation > 1:
        trace.warn(POINT_LOAD_FAILS, ribs=sharing_ribs, utilisation=walking.utilisation)
