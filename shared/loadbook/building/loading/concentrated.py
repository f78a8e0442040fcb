"""Loads at a point or along a line."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.faces import Facet, Vector
from loadbook.building.loading.tables import LoadOnLine, PointLoad
from loadbook.polygons import Point


class Spot(NamedTuple):
    """A force on a roof or a floor. One on a crane's rail has no `face`, but the `block` of the crane."""

    zone: str
    point: Vector
    force: Vector
    face: Facet | None
    block: int = 0

    def about(self, origin: Point) -> tuple[float, ...]:
        """Three forces, then three moments."""
        (f_x, f_y, f_z), (x, y, z) = self.force, self.point
        x, y = x - origin[0], y - origin[1]
        return f_x, f_y, f_z, y * f_z - z * f_y, z * f_x - x * f_z, x * f_y - y * f_x

    def row(self) -> PointLoad:
        (x, y, z), (f_x, f_y, f_z) = self.point, self.force
        return {"zone": self.zone, "x": x, "y": y, "z": z, "force_x": f_x, "force_y": f_y, "force_z": f_z}


def scaled(vector: Vector, factor: float) -> Vector:
    return vector[0] * factor + 0.0, vector[1] * factor + 0.0, vector[2] * factor + 0.0


class Line(NamedTuple):
    """It lies in its `face`. `load` is per metre of its true length."""

    zone: str
    start: Vector
    end: Vector
    load: Vector
    face: Facet

    def spots(self, shares: Sequence[float]) -> Iterator[Spot]:
        """A force at the middle of each piece, when it is cut at these shares of its length."""
        length = math.dist(self.start, self.end)
        for near, far in pairwise(sorted({0.0, *shares, 1.0})):
            x, y, z = (
                first + (last - first) * (near + far) / 2 for first, last in zip(self.start, self.end, strict=True)
            )
            yield Spot(self.zone, (x, y, z), scaled(self.load, (far - near) * length), self.face)

    def row(self) -> LoadOnLine:
        (x, y, z), (x_end, y_end, z_end), (q_x, q_y, q_z) = self.start, self.end, self.load
        return {
            "zone": self.zone,
            "x": x,
            "y": y,
            "z": z,
            "x_end": x_end,
            "y_end": y_end,
            "z_end": z_end,
            "q_x": q_x,
            "q_y": q_y,
            "q_z": q_z,
        }
