"""Convex polygons in a plane."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

Point = tuple[float, float]
Polygon = tuple[Point, ...]

# Cuts along an existing edge leave slivers of rounding error, far below these.
LEAST_AREA = 1e-10
ON_LINE = 1e-10


def rectangle(x_from: float, x_to: float, y_from: float, y_to: float) -> Polygon:
    """An anticlockwise rectangle, or no polygon if it has no extent."""
    if x_to - x_from <= ON_LINE or y_to - y_from <= ON_LINE:
        return ()
    return ((x_from, y_from), (x_to, y_from), (x_to, y_to), (x_from, y_to))


def signed_area(polygon: Sequence[Point]) -> float:
    if not polygon:
        return 0.0
    total = 0.0
    origin_x, origin_y = polygon[-1]
    last_x = last_y = 0.0
    for x, y in polygon:
        x, y = x - origin_x, y - origin_y
        total += last_x * y - x * last_y
        last_x, last_y = x, y
    return total / 2


def area(polygon: Sequence[Point]) -> float:
    return abs(signed_area(polygon))


def anticlockwise(polygon: Sequence[Point]) -> Polygon:
    return tuple(polygon) if signed_area(polygon) >= 0 else tuple(reversed(polygon))


def cut(polygon: Polygon, a: float, b: float, limit: float) -> Polygon:
    """The part where a * x + b * y <= limit."""
    for x, y in polygon:
        if a * x + b * y - limit > ON_LINE:
            break
    else:
        return polygon
    beyond = [a * x + b * y - limit for x, y in polygon]
    if min(beyond) >= -ON_LINE:
        return ()
    kept: list[Point] = []
    (last_x, last_y), last = polygon[-1], beyond[-1]
    for (x, y), here in zip(polygon, beyond, strict=True):
        if (last < -ON_LINE and here > ON_LINE) or (last > ON_LINE and here < -ON_LINE):
            share = last / (last - here)
            kept.append((last_x + share * (x - last_x), last_y + share * (y - last_y)))
        if here <= ON_LINE:
            kept.append((x, y))
        last_x, last_y, last = x, y, here
    return tuple(kept) if area(kept) > LEAST_AREA else ()


def band(polygon: Polygon, axis: int, low: float, high: float) -> Polygon:
    """The part between two values of x (axis 0) or y (axis 1)."""
    return cut(cut(polygon, 1 - axis, axis, high), axis - 1, -axis, -low)


def _edges(window: Polygon) -> Iterator[tuple[float, float, float]]:
    """The inside of each edge of an anticlockwise polygon, as the arguments of `cut`."""
    last_x, last_y = window[-1]
    for x, y in window:
        a, b = y - last_y, last_x - x
        if (scale := abs(a) + abs(b)) > ON_LINE:
            yield a / scale, b / scale, (a * x + b * y) / scale
        last_x, last_y = x, y


def intersect(polygon: Polygon, window: Polygon) -> Polygon:
    """The part inside an anticlockwise window."""
    if not window:
        return ()
    for edge in _edges(window):
        if not (polygon := cut(polygon, *edge)):
            break
    return polygon


def bounds(polygon: Sequence[Point]) -> tuple[float, float, float, float]:
    """The least and greatest x, then y. This is called so often that comparing beats min() and max()."""
    left, near = right, far = polygon[0]
    for x, y in polygon:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < near:
            near = y
        elif y > far:
            far = y
    return left, right, near, far


def extent_across(axis: int, corners: Sequence[Point]) -> tuple[float, float]:
    left, right, near, far = bounds(corners)
    return (left, right) if axis else (near, far)


def subtract(polygon: Polygon, window: Polygon) -> list[Polygon]:
    """The convex parts outside an anticlockwise window."""
    if not intersect(polygon, window):
        return [polygon]
    parts = []
    for a, b, limit in _edges(window):
        parts.append(cut(polygon, -a, -b, -limit))
        polygon = cut(polygon, a, b, limit)
    return [part for part in parts if part]


def without(pieces: Iterable[Polygon], windows: Iterable[Polygon]) -> list[Polygon]:
    left = list(pieces)
    for window in windows:
        left = [part for piece in left for part in subtract(piece, window)]
    return left


def crossing(polygon: Polygon, axis: int, level: float) -> tuple[float, float] | None:
    """Where a convex polygon begins and ends along `axis`, at one value of its other coordinate."""
    other = 1 - axis
    found = [
        first[axis] + (last[axis] - first[axis]) * (level - first[other]) / (last[other] - first[other])
        for first, last in pairwise((*polygon, polygon[0]))
        if min(first[other], last[other]) <= level <= max(first[other], last[other]) and first[other] != last[other]
    ]
    return (min(found), max(found)) if found else None


def point_at(axis: int, along: float, across: float) -> Point:
    return (across, along) if axis else (along, across)


def strip(axis: int, along: tuple[float, float], across: tuple[float, float]) -> Polygon:
    """A rectangle, given by its extent along an axis, in either order, and across it."""
    ends = min(along), max(along)
    return rectangle(*across, *ends) if axis else rectangle(*ends, *across)


def distance_to(box: tuple[float, float, float, float], point: Point) -> float:
    """From a point to the rectangle of these `bounds`."""
    (left, right, near, far), (x, y) = box, point
    return math.hypot(max(left - x, x - right, 0), max(near - y, y - far, 0))


def arc_of(span: float, rise: float) -> tuple[float, float]:
    """The radius of a circular arc, and its slope at the eaves in radians."""
    return (span**2 + 4 * rise**2) / (8 * rise), 2 * math.atan(2 * rise / span)


def stretch_inside(polygon: Polygon, start: Point, end: Point, margin: float) -> tuple[float, float] | None:
    """Between which shares of its length a line lies in an anticlockwise polygon, or within a margin of it."""
    near, far = 0.0, 1.0
    for a, b, limit in _edges(polygon):
        first, last = (a * x + b * y - limit for x, y in (start, end))
        if min(first, last) > margin:
            return None
        if max(first, last) > margin:
            share = first / (first - last)
            near, far = (max(near, share), far) if first > last else (near, min(far, share))
    return (near, far) if near < far else None
