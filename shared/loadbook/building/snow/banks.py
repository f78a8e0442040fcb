"""The drift against a wall that rises above a roof, whose height may vary along it."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook import limits
from loadbook.building.geometry.rises import LEVEL, Rise
from loadbook.building.snow.cover import Heap, heaps_along
from loadbook.polygons import Point
from loadbook.snow.ground import Ground, Peak
from loadbook.trace import notice

STRIP_WIDTH = 1.0

IN_STRIPS = notice(
    "drift-in-strips",
    "The step's height varies along the wall. By convention the drift is worked out in strips, each with the worst "
    "values of its range of heights. The strip with the deepest drift is shown.",
    "note",
)

Rule = Callable[[float, Ground], Peak]


class Strip(NamedTuple):
    """`height` is the one at which the strip's drift is deepest."""

    start: float
    end: float
    height: float
    peak: Peak


class Bank(NamedTuple):
    """A drift along a wall, which falls to `floor` at its end and is cut off after `room`."""

    rise: Rise
    strips: list[Strip]
    floor: float
    room: float

    def heaps(self) -> Iterator[Heap]:
        axis, offset, sign, _, roof = self.rise
        onto = frozenset(facet.name for facet in roof)
        for start, end, _, peak in self.strips:
            reach = min(peak.length, self.room)
            at_end = peak.mu - (peak.mu - self.floor) * reach / peak.length
            yield from heaps_along(axis, ((offset, peak.mu), (offset + sign * reach, at_end)), (start, end), onto)

    def beyond_its_ends(self) -> "Bank":
        """A wall that is shorter than the roof drifts a length further at either end."""
        strips = list(self.strips)
        strips[0] = strips[0]._replace(start=strips[0].start - strips[0].peak.length)
        strips[-1] = strips[-1]._replace(end=strips[-1].end + strips[-1].peak.length)
        return self._replace(strips=strips)


def _ranges(heights: Sequence[Point]) -> Iterator[tuple[float, float, float, float]]:
    """Strips of the wall, each with its least and greatest height. There are none where it is below the roof."""
    width = max(STRIP_WIDTH, (heights[-1][0] - heights[0][0]) / limits.STRIPS)
    for (start, first), (end, last) in pairwise(heights):
        if max(first, last) <= LEVEL or end <= start:
            continue
        if min(first, last) < LEVEL:
            level = start + (end - start) * (LEVEL - first) / (last - first)
            start, first, end, last = (level, LEVEL, end, last) if first < last else (start, first, level, LEVEL)
        count = 1 if math.isclose(first, last) else max(math.ceil((end - start) / width - 1e-9), 1)
        edges = [(start + (end - start) * n / count, first + (last - first) * n / count) for n in range(count + 1)]
        for (near, one), (far, other) in pairwise(edges):
            yield near, far, min(one, other), max(one, other)


def bank_at(
    rise: Rise,
    rule: Rule,
    floor: float,
    ground: Ground,
    critical: float = math.inf,
    room: float = math.inf,
    below: float = 0.0,
) -> Bank | None:
    """`critical` is a height at which the rule's drift is deeper than on either side of it. The wall may be lower by
    up to `below`.
    """
    unrecorded, strips = ground.unrecorded(), list[Strip]()
    for start, end, low, high in _ranges(rise.heights):
        low = max(low - below, LEVEL) if below else low
        peaks = {height: rule(height, unrecorded) for height in (low, min(max(critical, low), high), high)}
        height = max(peaks, key=lambda height: peaks[height].mu)
        peak = peaks[height]._replace(length=peaks[high].length)
        if strips and strips[-1].peak == peak and math.isclose(strips[-1].end, start):
            strips[-1] = strips[-1]._replace(end=end)
        else:
            strips.append(Strip(start, end, height, peak))
    if not strips:
        return None
    rule(max(strips, key=lambda one: (round(one.peak.mu, 9), one.peak.length)).height, ground)
    if len(strips) > 1:
        ground.trace.warn(IN_STRIPS)
    return Bank(rise, strips, floor, room)
