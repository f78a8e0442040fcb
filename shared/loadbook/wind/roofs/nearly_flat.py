"""The jump in a roof's coefficients at 5 degrees, where the tables for flat roofs end."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress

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


def _measures(layouts: Sequence[Layout]) -> tuple[float, float, float]:
    means = [
        sum(area(region.polygon) * region.signs[side].large for region in regions)
        / sum(area(region.polygon) for region in regions)
        for _, regions in layouts
        for side in (0, 1)
    ]
    return min(means), max(means), min(region.signs.suction.large for _, regions in layouts for region in regions)


def warn_if_nearly_flat(pitch: float, lay_out: Callable[[float, Trace], Sequence[Layout]], trace: Trace) -> None:
    """`lay_out` gives the roof's zones at any pitch, for each direction of interest."""
    if abs(abs(pitch) - LEAST_PITCH) >= NEAR_PITCH:
        return
    other = math.copysign(LEAST_PITCH - (1e-6 if abs(pitch) >= LEAST_PITCH else 0), pitch)
    # An annex may hold the tables of one side only.
    with suppress(Refusal):
        (low, high, peak), own = (_measures(lay_out(at, Trace(steps=False))) for at in (other, pitch))
        trace.warn(NEARLY_FLAT, low=low, high=high, peak=peak, own_low=own[0], own_high=own[1], own_peak=own[2])
