"""Snow over a roof as pieces of straight shape coefficient. Where heaps overlap, the deeper one holds."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.faces import Facet, Span, Vector
from loadbook.polygons import (
    Point,
    Polygon,
    area,
    bounds,
    crossing,
    cut,
    extent_across,
    intersect,
    point_at,
    strip,
    subtract,
)

CLOSE = 1e-9


class Heap(NamedTuple):
    """On a convex `plan`, mu = a + b * x + c * y. It lies `onto` the slopes of these names only."""

    plan: Polygon
    mu: Vector
    onto: frozenset[str]


class Piece(NamedTuple):
    facet: Facet
    plan: Polygon
    mu: Vector

    def at(self, x: float, y: float) -> float:
        return max(self.mu[0] + self.mu[1] * x + self.mu[2] * y, 0.0)

    @property
    def peak(self) -> float:
        return max(self.at(*corner) for corner in self.plan)


class Station(NamedTuple):
    """A point of a section through the snow."""

    x: float
    mu: float
    facet: Facet


def heaps_along(
    axis: int, diagram: Sequence[Point], across: tuple[float, float], onto: frozenset[str]
) -> Iterator[Heap]:
    """A diagram of (position along `axis`, mu), drawn out across it."""
    for (start, first), (end, last) in pairwise(diagram):
        if plan := strip(axis, (start, end), across):
            slope = (last - first) / (end - start)
            yield Heap(plan, (first - slope * start, *point_at(axis, slope, 0.0)), onto)


def even(facets: Iterable[Facet], mu: float) -> list[Piece]:
    return [Piece(facet, facet.plan, (mu, 0.0, 0.0)) for facet in facets]


def _deeper_part(piece: Piece, heap: Heap) -> Polygon:
    shared = intersect(piece.plan, heap.plan)
    a, b, c = (own - other for own, other in zip(piece.mu, heap.mu, strict=True))
    return cut(shared, b, c, -a) if any(a + b * x + c * y < -CLOSE for x, y in shared) else ()


def overlaid(base: Sequence[Piece], heaps: Iterable[Heap]) -> list[Piece]:
    pieces = [(piece, bounds(piece.plan)) for piece in base]
    for heap in heaps:
        left, right, near, far = bounds(heap.plan)
        result = []
        for piece, box in pieces:
            touches = (
                box[0] < right - CLOSE and box[1] > left + CLOSE and box[2] < far - CLOSE and box[3] > near + CLOSE
            )
            if touches and piece.facet.name in heap.onto and (deeper := _deeper_part(piece, heap)):
                parts = [Piece(piece.facet, deeper, heap.mu)]
                parts += [piece._replace(plan=rest) for rest in subtract(piece.plan, deeper)]
                result += [(part, bounds(part.plan)) for part in parts]
            else:
                result.append((piece, box))
        pieces = result
    return [piece for piece, _ in pieces]


def _is_redundant(before: Station, here: Station, after: Station) -> bool:
    if abs(here.x - before.x) < CLOSE:
        return abs(here.mu - before.mu) < CLOSE
    if abs(after.x - here.x) < CLOSE:
        return abs(after.mu - here.mu) < CLOSE
    share = (here.x - before.x) / (after.x - before.x)
    return abs(before.mu + share * (after.mu - before.mu) - here.mu) < CLOSE


def deepest_section(cover: Sequence[Piece], axis: int) -> list[Station]:
    """The corners of the diagram along `axis`, through the deepest snow."""
    deepest = max(cover, key=lambda piece: (round(piece.peak, 9), piece.mu[1 + axis] != 0, area(piece.plan)))
    low, high = extent_across(axis, deepest.plan)
    # Off the middle, where ridges and the borders of other pieces tend to lie.
    level = low + 0.4999 * (high - low)
    crossed: list[tuple[Span, Piece]] = []
    # Where one roof overhangs another, the section follows the one with the deepest snow.
    for piece in sorted(cover, key=lambda piece: piece.facet.block != deepest.facet.block):
        spans = list(filter(None, [crossing(piece.plan, axis, level)]))
        for (start, end), _ in (entry for entry in crossed if entry[1].facet.block != piece.facet.block):
            spans = [
                part
                for near, far in spans
                for part in ((near, min(far, start)), (max(near, end), far))
                if part[0] < part[1]
            ]
        crossed += [(span, piece) for span in spans if span[1] - span[0] > CLOSE]
    stations = [
        Station(x, round(piece.at(*point_at(axis, x, level)), 12), piece.facet)
        for span, piece in sorted(crossed, key=lambda entry: entry[0])
        for x in span
    ]
    kept = stations[:1]
    for here, after in pairwise(stations[1:]):
        if not _is_redundant(kept[-1], here, after):
            kept.append(here)
    return [*kept, stations[-1]]
