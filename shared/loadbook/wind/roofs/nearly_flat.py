"""The jump in a roof's coefficients at 5 degrees, where the tables for flat roofs end."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from loadbook.polygons import area
from loadbook.refusal import Refusal
from loadbook.thresholds import NEAR_PITCH
from loadbook.trace import Trace, notice
from loadbook.wind.roofs.plan import LEAST_PITCH
from loadbook.wind.zones import Layout

NEARLY_FLAT = notice(
    "pitch-near-threshold",
    "The pitch is near 5 degrees, where the roof's coefficients jump. On the other side the mean cpe,10 runs from "
    "{low:.2f} to {high:.2f}, and the greatest suction is {peak:.2f}. Here these are {own_low:.2f}, {own_high:.2f} "
    "and {own_peak:.2f}.",
    "confirm",
    "pitch",
)


class Measures(NamedTuple):
    """Of cpe,10: the lowest and the highest mean over the roof, and the greatest suction."""

    low: float
    high: float
    peak: float


def _measures(layouts: Sequence[Layout]) -> Measures:
    means = []
    for _, regions in layouts:
        parts = [(area(region.polygon), region.signs) for region in regions]
        whole = sum(size for size, _ in parts)
        means.append(sum(size * signs.suction.large for size, signs in parts) / whole)
        means.append(sum(size * signs.pressure.large for size, signs in parts) / whole)
    peak = min(region.signs.suction.large for _, regions in layouts for region in regions)
    return Measures(min(means), max(means), peak)


def warn_if_nearly_flat(pitch: float, lay_out: Callable[[float, Trace], Sequence[Layout]], trace: Trace) -> None:
    """`lay_out` gives the roof's zones at any pitch, for each direction of interest."""
    if abs(abs(pitch) - LEAST_PITCH) >= NEAR_PITCH:
        return
    other = math.copysign(LEAST_PITCH - (1e-6 if abs(pitch) >= LEAST_PITCH else 0), pitch)
    # An annex may hold the tables of one side only.
    with suppress(Refusal):
        (low, high, peak), own = (_measures(lay_out(at, Trace(steps=False))) for at in (other, pitch))
        trace.warn(NEARLY_FLAT, low=low, high=high, peak=peak, own_low=own.low, own_high=own.high, own_peak=own.peak)
