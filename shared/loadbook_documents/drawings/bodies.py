"""A report's blocks, as the drawings need them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from loadbook.building.geometry.volume import Placement
from loadbook.polygons import Point

Row = Mapping[str, Any]
# Anticlockwise, as a block is turned.
WALLS = ("front", "right", "back", "left")


class Body(NamedTuple):
    """`profile` runs from wall to wall, from the block's own front. One that `is_fixed` is a canopy on a wall."""

    number: int
    place: Placement
    height: float
    is_canopy: bool
    is_fixed: bool
    profile: list[Point]
    roofs: list[list[list[float]]]

    def own(self, across: float) -> float:
        """A position across the ridges, measured from the front wall."""
        return (across - self.place.across(0)) * (self.place.across(1) - self.place.across(0))

    def roof_line(self) -> list[Point]:
        """The profile with its overhangs."""
        reach = [self.own(corner[1 - self.place.axis]) for roof in self.roofs for corner in roof]

        def beyond(end: Point, inner: Point, v: float) -> list[Point]:
            if abs(v - end[0]) < 1e-6 or abs(end[0] - inner[0]) < 1e-6:
                return []
            return [(v, end[1] + (v - end[0]) * (end[1] - inner[1]) / (end[0] - inner[0]))]

        points = self.profile
        before, after = min([0.0, *reach]), max([self.place.width, *reach])
        return [*beyond(points[0], points[1], before), *points, *beyond(points[-1], points[-2], after)]

    def side_of(self, face: str) -> str | None:
        """The side of the whole building that one of its walls looks to. An upright in the roof has none."""
        name = face.rpartition("-")[2]
        return WALLS[(WALLS.index(name) + self.place.turn // 90) % 4] if name in WALLS else None


def bodies_of(report: Row) -> list[Body]:
    building, geometry = report["input"]["building"], report["geometry"]
    # Release 1.0 stored no blocks.
    rows = geometry.get("blocks") or [
        {**building, **geometry, "block": 1, "x": 0, "y": 0, "turn": 0, "is_canopy": False}
    ]
    return [
        Body(
            row["block"],
            Placement(*(row[key] for key in Placement._fields)),
            row["height"],
            row["is_canopy"],
            row["block"] > 1 + len(building.get("blocks", ())),
            [(v, z) for v, z in row["profile"]],
            [
                face["polygon"]
                for face in geometry["faces"]
                if face.get("block", 1) == row["block"] and "roof" in face["face"]
            ],
        )
        for row in rows
    ]


def outline_along(bodies: list[Body], number: int, axis: int, reach: tuple[float, float]) -> list[Point]:
    """The roof under a load diagram: that of a block, and of those beside it that the diagram's `reach` covers."""
    body = bodies[number - 1]
    if body.place.axis == axis:
        ends = [*reach, *(corner[axis] for roof in body.roofs for corner in roof)]
        return [(min(ends), 0.0), (max(ends), 0.0)]
    lines: list[list[Point]] = []
    for one in (body, *(other for other in bodies if other.place.axis != axis)):
        line = [(one.place.across(v), z) for v, z in one.roof_line()]
        line = line if line[0] < line[-1] else line[::-1]
        middle = (line[0][0] + line[-1][0]) / 2
        if not lines or (reach[0] < middle < reach[1] and not any(old[0][0] < middle < old[-1][0] for old in lines)):
            lines.append(line)
    return [point for line in sorted(lines) for point in line]
