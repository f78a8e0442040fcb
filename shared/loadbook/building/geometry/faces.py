"""The plane faces of a building, in its own coordinates."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from loadbook.polygons import Point, Polygon, area, crossing, point_at, rectangle

Vector = tuple[float, float, float]
Span = tuple[float, float]

# Lengths that differ by less are the same, as people type them.
TOUCH = 1e-6
# Far enough to be clearly on one side of a wall, and too little to matter.
NUDGE = 1e-5
# A wall's `facing` turns clockwise from the front, and equals the direction of the wind that blows onto it.
SIDES = {"front": 0, "back": 180, "left": 90, "right": 270}
INWARD: dict[int, Vector] = {0: (0.0, 1.0, 0.0), 90: (1.0, 0.0, 0.0), 180: (0.0, -1.0, 0.0), 270: (-1.0, 0.0, 0.0)}


def overlap(first: Span, second: Span) -> Span | None:
    low, high = max(first[0], second[0]), min(first[1], second[1])
    return (low, high) if high - low > TOUCH else None


class Box(NamedTuple):
    """A rectangle on plan, as its extent along x and along y."""

    x: Span
    y: Span

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        xs, ys = zip(*boxes, strict=True)
        return cls(*((min(low for low, _ in spans), max(high for _, high in spans)) for spans in (xs, ys)))

    @property
    def polygon(self) -> Polygon:
        return rectangle(*self.x, *self.y)

    def size(self, axis: int) -> float:
        return self[axis][1] - self[axis][0]

    def middle(self, axis: int) -> float:
        return (self[axis][0] + self[axis][1]) / 2

    def holds(self, other: "Box") -> bool:
        return all(self.contains(corner) for corner in other.polygon)

    def before(self, wall: "Wall") -> Span | None:
        """The stretch of a wall in front of which this lies."""
        low, high = self[1 - wall.axis]
        return overlap(self[wall.axis], wall.reach) if low < wall.offset + wall.outward * NUDGE < high else None

    def edge_facing(self, wall: "Wall") -> float:
        """The offset of its side that faces the same way as a wall."""
        low, high = self[1 - wall.axis]
        return high if wall.outward > 0 else low

    def contains(self, point: Point) -> bool:
        return all(low - TOUCH <= value <= high + TOUCH for (low, high), value in zip(self, point, strict=True))


class Facet(NamedTuple):
    """A convex part of a roof's slope, where z = base + rise_x * x + rise_y * y. A slope's parts share its name.

    It belongs to `block`, and lies on the frames of the block `carrier`.
    """

    name: str
    plan: Polygon
    base: float
    rise_x: float
    rise_y: float
    block: int = 1
    carrier: int = 1

    @property
    def stretch(self) -> float:
        """Surface per plan area."""
        return math.sqrt(1 + self.rise_x**2 + self.rise_y**2)

    @property
    def pitch(self) -> float:
        return math.degrees(math.atan(math.hypot(self.rise_x, self.rise_y)))

    @property
    def inward(self) -> Vector:
        stretch = self.stretch
        return self.rise_x / stretch + 0.0, self.rise_y / stretch + 0.0, -1 / stretch

    def level(self, x: float, y: float) -> float:
        return self.base + self.rise_x * x + self.rise_y * y

    def lift(self, x: float, y: float) -> Vector:
        return x, y, self.level(x, y)

    def lifted(self, polygon: Polygon) -> list[list[float]]:
        base, rise_x, rise_y = self.base, self.rise_x, self.rise_y
        return [[x, y, base + rise_x * x + rise_y * y] for x, y in polygon]


class Wall(NamedTuple):
    """Its points are (position along `axis`, height), and its polygons convex. `top` is its edge under the roof.

    `outline` is what is exposed of it, and `solid` what its openings leave of that. A further share is `absent`, in
    places that are not known. A wall that `rests_on` the roof of a block is carried by that block's rafters.
    """

    name: str
    facing: int
    offset: float
    top: Sequence[Point]
    outline: Sequence[Polygon]
    solid: Sequence[Polygon]
    parapet: Sequence[Polygon] = ()
    absent: float = 0.0
    block: int = 1
    rests_on: int = 0

    @property
    def axis(self) -> int:
        return self.facing % 180 // 90

    @property
    def inward(self) -> Vector:
        return INWARD[self.facing]

    @property
    def outward(self) -> int:
        """The sign of the way that it faces, on the axis that it does not run along."""
        return -1 if self.facing < 180 else 1

    @property
    def reach(self) -> Span:
        return self.top[0][0], self.top[-1][0]

    @property
    def area(self) -> float:
        return sum(map(area, self.outline))

    def lift(self, along: float, z: float) -> Vector:
        return (along, self.offset, z) if self.axis == 0 else (self.offset, along, z)

    def lifted(self, polygon: Polygon) -> list[list[float]]:
        offset = self.offset
        return (
            [[offset, along, z] for along, z in polygon] if self.axis else [[along, offset, z] for along, z in polygon]
        )

    def lies_in(self, other: "Wall") -> bool:
        return self.facing == other.facing and abs(self.offset - other.offset) < TOUCH


def section(facets: Iterable[Facet], axis: int, level: float, within: Span, nudge: float = 0.0) -> list[Point]:
    """The roof's height along `axis`, at one value of the other coordinate. Each facet gives two points.

    Where that line is an edge, `nudge` says on which side of it the roof is meant.
    """
    parts = [
        [(along, facet.level(*point_at(axis, along, level))) for along in shared]
        for facet in facets
        if (ends := crossing(facet.plan, axis, level + nudge)) and (shared := overlap(ends, within))
    ]
    return [point for part in sorted(parts) for point in part]
