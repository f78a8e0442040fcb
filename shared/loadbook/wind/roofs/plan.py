"""The patterns of zones that several roofs share."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from loadbook.polygons import Polygon, rectangle
from loadbook.trace import Trace
from loadbook.wind.coefficients import Signs
from loadbook.wind.zones import SCALE, Region

Patch = tuple[str, Polygon]
LEAST_PITCH = 5


class Plan(NamedTuple):
    """A roof as the wind meets it: `b` across, `d` along, and `h` high. Its building may be wider, at `breadth`."""

    b: float
    d: float
    h: float
    breadth: float = 0.0

    def scale(self, trace: Trace) -> float:
        return SCALE(trace, b=max(self.b, self.breadth), h=self.h)


def stretch(pitch: float) -> float:
    return 1 / math.cos(math.radians(pitch))


def windward_edge(
    b: float, depth: float, e: float, corners: tuple[str, str] = ("F", "F"), most: float = 0.5
) -> list[Patch]:
    """F, G and F along the windward edge, and H behind them up to `depth`. A corner takes at `most` that share of b."""
    edge, corner = min(e / 10, depth), min(e / 4, b * most)
    return [
        (corners[0], rectangle(0, edge, 0, corner)),
        ("G", rectangle(0, edge, corner, b - corner)),
        (corners[1], rectangle(0, edge, b - corner, b)),
        ("H", rectangle(edge, depth, 0, b)),
    ]


def flat_pattern(b: float, d: float, e: float, corners: tuple[str, str] = ("F", "F"), most: float = 0.5) -> list[Patch]:
    return [*windward_edge(b, min(e / 2, d), e, corners, most), ("I", rectangle(e / 2, d, 0, b))]


def place(
    patches: Iterable[Patch], face: str, z_e: float, signs: Callable[[str], Signs], pitch: float, group: int = 0
) -> list[Region]:
    """Regions for the patches that the roof is large enough to have."""
    return [
        Region(zone, face, polygon, z_e, signs(zone), group, stretch(pitch)) for zone, polygon in patches if polygon
    ]


def shifted(regions: Iterable[Region], face: str, s: float, t: float) -> list[Region]:
    return [region._replace(face=face, polygon=tuple((x + s, y + t) for x, y in region.polygon)) for region in regions]
