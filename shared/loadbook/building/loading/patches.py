"""Loaded parts of the building's surfaces."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Literal, NamedTuple

from loadbook.building.geometry.faces import Facet, Vector, Wall
from loadbook.building.geometry.shell import Shell
from loadbook.polygons import Polygon, anticlockwise, intersect

Surface = Literal["roof", "wall", "parapet", "floor", "frame"]
Basis = Literal["surface", "plan"]
DOWN: Vector = (0.0, 0.0, -1.0)


class Patch(NamedTuple):
    """A convex polygon on a face, in the face's own coordinates, under a load of one unit.

    With a `ramp` (a, b, c) the load varies over the plan as a + b * x + c * y.
    """

    surface: Surface
    face: Facet | Wall
    zone: str
    polygon: Polygon
    direction: Vector
    basis: Basis = "surface"
    ramp: Vector | None = None

    @property
    def scale(self) -> float:
        """Loaded area per area of the polygon."""
        return self.face.stretch if self.basis == "surface" and isinstance(self.face, Facet) else 1.0

    def ordinate(self, x: float, y: float) -> float:
        return self.ramp[0] + self.ramp[1] * x + self.ramp[2] * y if self.ramp else 1.0

    def normal_share(self) -> float:
        """The part of the load that presses on the face, per area of the face."""
        inward, along = self.face.inward, self.direction
        share = inward[0] * along[0] + inward[1] * along[1] + inward[2] * along[2]
        return share / self.face.stretch if self.basis == "plan" and isinstance(self.face, Facet) else share

    def resultant(self, part: Polygon = ()) -> tuple[float, Vector]:
        """The total load, on all of it or on a part, and the point where it acts."""
        polygon = part or self.polygon
        total = first = second = 0.0
        x_0, y_0 = polygon[0]
        w_0 = w_1 = w_2 = self.ordinate(x_0, y_0)
        for (x_1, y_1), (x_2, y_2) in pairwise(polygon[1:]):
            area = ((x_1 - x_0) * (y_2 - y_0) - (x_2 - x_0) * (y_1 - y_0)) / 2
            if self.ramp:
                w_1, w_2 = self.ordinate(x_1, y_1), self.ordinate(x_2, y_2)
            weight = w_0 + w_1 + w_2
            total += area * weight / 3
            first += area * (weight * (x_0 + x_1 + x_2) + w_0 * x_0 + w_1 * x_1 + w_2 * x_2) / 12
            second += area * (weight * (y_0 + y_1 + y_2) + w_0 * y_0 + w_1 * y_1 + w_2 * y_2) / 12
        return total * self.scale, self.face.lift(*((first / total, second / total) if total else (x_0, y_0)))


def is_floor(face: Facet) -> bool:
    return face.name.startswith("floor")


def on_roof(facets: Iterable[Facet], plan: Polygon) -> list[tuple[Facet, Polygon]]:
    """A polygon on plan, cut at the roof's ridges, valleys and hips."""
    plan = anticlockwise(plan)
    return [(facet, part) for facet in facets if (part := intersect(plan, facet.plan))]


def within(pieces: Iterable[Polygon], elevation: Polygon) -> list[Polygon]:
    """A polygon in elevation, cut to the pieces of a wall."""
    return [part for piece in pieces if (part := intersect(elevation, piece))]


def whole_roof(shell: Shell, zone: str, basis: Basis) -> list[Patch]:
    return [Patch("roof", facet, zone, facet.plan, DOWN, basis) for facet in shell.facets]


def floor_patches(shell: Shell, zone: str) -> list[Patch]:
    return [Patch("floor", level.face, zone, level.face.plan, DOWN) for level in shell.levels]
