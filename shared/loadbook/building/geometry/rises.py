"""What stands above a roof along a line: a parapet, a taller wall, or the side of a box."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.faces import TOUCH, Facet, Span, Wall, overlap, section
from loadbook.polygons import Point

# Lower than this, a wall is level with the roof.
LEVEL = 0.01


class Rise(NamedTuple):
    """It stands at `offset` on `axis`, and faces the direction `sign`, over the facets of `roof`.

    `heights` are (position along it, height above that roof).
    """

    axis: int
    offset: float
    sign: int
    heights: Sequence[Point]
    roof: Sequence[Facet]

    @property
    def reach(self) -> Span:
        return self.heights[0][0], self.heights[-1][0]

    def _profile(self) -> list[Point]:
        """The roof before its middle, as (distance from it, level), as far as that goes on without a gap."""
        ahead = (self.offset, math.inf) if self.sign > 0 else (-math.inf, self.offset)
        points = section(self.roof, self.axis, sum(self.reach) / 2, ahead)
        profile = [(abs(position - self.offset), z) for position, z in points[:: self.sign]]
        for index in range(0, len(profile), 2):
            if profile[index][0] - (profile[index - 1][0] if index else 0.0) > TOUCH:
                return profile[:index]
        return profile

    @property
    def room(self) -> float:
        """How far the roof reaches before it."""
        return max((distance for distance, _ in self._profile()), default=0.0)

    def slope_towards(self) -> tuple[float, float]:
        """The pitch and the width on plan of the roof that falls towards it, from the first ridge."""
        profile = self._profile() or [(0.0, 0.0)]
        run, ridge = profile[0]
        for distance, z in profile[1:]:
            if z < ridge - TOUCH or (z <= ridge + TOUCH and distance > run + TOUCH):
                break
            run, ridge = distance, z
        return round(math.degrees(math.atan2(ridge - profile[0][1], run or 1)), 9), run


def clipped(line: Sequence[Point], span: Span) -> list[Point]:
    """Each straight part of a line that lies within the span, as its two ends."""
    return [
        (position, first + (last - first) * (position - start) / (end - start))
        for (start, first), (end, last) in pairwise(line)
        for position in overlap((start, end), span) or ()
    ]


def joined(spans: Iterable[Span]) -> list[Span]:
    found: list[Span] = []
    for low, high in sorted(spans):
        if found and low <= found[-1][1] + TOUCH:
            found[-1] = found[-1][0], max(high, found[-1][1])
        else:
            found.append((low, high))
    return found


def on_wall(wall: Wall, level: float, span: Span, roof: Sequence[Facet]) -> Rise:
    """What stands on part of a wall up to `level`, seen from the roof behind the wall."""
    heights = [(position, level - z) for position, z in clipped(wall.top, span)]
    return Rise(1 - wall.axis, wall.offset, -wall.outward, heights, roof)
