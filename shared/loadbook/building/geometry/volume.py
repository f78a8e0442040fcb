"""A box with a roof, placed on the site, with all its faces as if it stood alone.

Its own coordinates are u along the ridges and v from the front wall to the back.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.faces import NUDGE, SIDES, TOUCH, Box, Facet, Span, Wall, section
from loadbook.building.geometry.forms import Form, valleys
from loadbook.polygons import Point, Polygon, anticlockwise, cut, point_at, rectangle, without


class Placement(NamedTuple):
    """`x` and `y` are the corner nearest the origin, after a `turn` anticlockwise."""

    length: float
    width: float
    x: float = 0.0
    y: float = 0.0
    turn: int = 0

    @property
    def axis(self) -> int:
        """The building's axis along which the ridges run."""
        return self.turn % 180 // 90

    def along(self, u: float) -> float:
        return (self.x, self.y)[self.axis] + (u if self.turn < 180 else self.length - u)

    def across(self, v: float) -> float:
        return (self.y, self.x)[self.axis] + (self.width - v if self.turn in (90, 180) else v)

    def point(self, u: float, v: float) -> Point:
        return point_at(self.axis, self.along(u), self.across(v))

    def polygon(self, own: Sequence[Point]) -> Polygon:
        return anticlockwise([self.point(*corner) for corner in own])

    def box(self, u: Span, v: Span) -> Box:
        (x_1, y_1), (x_2, y_2) = self.point(u[0], v[0]), self.point(u[1], v[1])
        return Box((min(x_1, x_2), max(x_1, x_2)), (min(y_1, y_2), max(y_1, y_2)))

    def facet(self, own: Facet) -> Facet:
        along = own.rise_x * (self.along(1) - self.along(0) > 0 or -1)
        across = own.rise_y * (self.across(1) - self.across(0) > 0 or -1)
        rise_x, rise_y = point_at(self.axis, along + 0.0, across + 0.0)
        x, y = self.point(0.0, 0.0)
        base = own.base - rise_x * x - rise_y * y
        return own._replace(plan=self.polygon(own.plan), base=base, rise_x=rise_x, rise_y=rise_y)


class Slope(NamedTuple):
    """A straight part of the roof's profile, from v = `start` to `end`."""

    start: float
    end: float
    z_start: float
    z_end: float

    @property
    def run(self) -> float:
        return self.end - self.start

    @property
    def rise(self) -> float:
        return (self.z_end - self.z_start) / self.run

    @property
    def pitch(self) -> float:
        """Positive where it rises towards the back. Rounded, so that one typed as 15 stays on that row of a table."""
        return round(math.degrees(math.atan(self.rise)), 10) + 0.0

    def stretched(self, before: float, after: float) -> "Slope":
        return Slope(
            self.start - before, self.end + after, self.z_start - self.rise * before, self.z_end + self.rise * after
        )


def _under(top: Sequence[Point]) -> list[Polygon]:
    """A wall up to this edge, in convex pieces."""
    points = list(top)
    steps = [index for index in range(1, len(points)) if points[index][0] - points[index - 1][0] < TOUCH]
    pieces = []
    for first, last in pairwise([0, *steps, len(points)]):
        run = points[first:last]
        for start, end in pairwise([0, *valleys(run), len(run) - 1]):
            pieces.append(((run[start][0], 0.0), (run[end][0], 0.0), *reversed(run[start : end + 1])))
    return pieces


@dataclass(frozen=True)
class Volume:
    """`overhang` is how far the roof reaches beyond each of its walls. `parapet` is the level of the parapet's top.

    Beyond a gable the roof may `run_on` into another. The `bare` walls have no parapet. The walls of one that
    `is_canopy` only mark its sides, and a `fascia` of some height may hang from its roof's edge.
    """

    place: Placement
    form: Form
    parapet: float = 0.0
    overhang: Mapping[str, float] = field(default_factory=lambda: dict.fromkeys(SIDES, 0.0))
    run_on: Mapping[str, float] = field(default_factory=dict)
    bare: tuple[str, ...] = ()
    is_canopy: bool = False
    fascia: float = 0.0

    @property
    def eaves(self) -> float:
        return self.form.profile[0][1]

    @cached_property
    def slopes(self) -> list[Slope]:
        """With the overhangs."""
        own = [Slope(v_1, v_2, z_1, z_2) for (v_1, z_1), (v_2, z_2) in pairwise(self.form.profile) if v_2 - v_1 > TOUCH]
        own[0] = own[0].stretched(self.overhang["front"], 0.0)
        own[-1] = own[-1].stretched(0.0, self.overhang["back"])
        return own

    @cached_property
    def top(self) -> float:
        """The roof's highest point."""
        return max(z for slope in self.slopes for z in (slope.z_start, slope.z_end))

    @property
    def height(self) -> float:
        return max(self.top, self.parapet)

    @cached_property
    def footprint(self) -> Box:
        return self.place.box((0.0, self.place.length), (0.0, self.place.width))

    @property
    def roof_spans(self) -> tuple[Span, Span]:
        """The roof's extent in u and in v."""
        left, right = (self.overhang[side] + self.run_on.get(side, 0.0) for side in ("left", "right"))
        return (0.0 - left, self.place.length + right), (self.slopes[0].start, self.slopes[-1].end)

    @property
    def roof_plan(self) -> Box:
        return self.place.box(*self.roof_spans)

    @property
    def body(self) -> Box:
        """The plan of what it encloses."""
        left, right = (self.run_on.get(side, 0.0) for side in ("left", "right"))
        return self.place.box((0.0 - left, self.place.length + right), (0.0, self.place.width))

    @cached_property
    def facets(self) -> list[Facet]:
        (length, width), count = self.roof_spans, len(self.slopes)
        names = {1: ["roof"], 2: ["roof-front", "roof-back"]}.get(count, [f"roof-{n + 1}" for n in range(count)])
        own = [
            Facet(
                name,
                rectangle(*length, slope.start, slope.end),
                slope.z_start - slope.rise * slope.start,
                0.0,
                slope.rise,
            )
            for name, slope in zip(names, self.slopes, strict=True)
        ]
        if self.form.type == "hipped":
            own = self._with_hips(own, rectangle(*length, *width))
        return [self.place.facet(facet) for facet in own]

    def _with_hips(self, slopes: list[Facet], plan: Polygon) -> list[Facet]:
        rise = math.tan(math.radians(self.form.hip_pitch))
        planes = [
            *slopes,
            Facet("roof-left", plan, self.eaves, rise, 0.0),
            Facet("roof-right", plan, self.eaves + rise * self.place.length, -rise, 0.0),
        ]
        facets = []
        for facet in planes:
            # Each face is where its plane is the lowest of the four.
            polygon = plan
            for other in planes:
                polygon = cut(
                    polygon, facet.rise_x - other.rise_x, facet.rise_y - other.rise_y, other.base - facet.base
                )
            facets.append(facet._replace(plan=polygon))
        return facets

    def section_at(self, u: float) -> list[Point]:
        """The roof's cross-section between the walls. Under a hip it is cut off level."""
        (length, width, *_), (kind, profile, pitch, hip_pitch) = self.place, self.form
        if kind != "hipped":
            return profile
        rise = min(u, length - u) * math.tan(math.radians(hip_pitch))
        run = rise / math.tan(math.radians(pitch))
        if run >= width / 2 - 1e-3:
            return profile
        level = [(run, self.eaves + rise), (width - run, self.eaves + rise)] if run > 1e-3 else []
        return [(0.0, self.eaves), *level, (width, self.eaves)]

    def _wall(self, side: str, offset: float, top: list[Point]) -> Wall:
        if top[0][0] > top[-1][0]:
            top = top[::-1]
        outline = _under(top)
        has_parapet = self.parapet and not self.overhang[side] and side not in self.bare
        parapet = without([rectangle(top[0][0], top[-1][0], 0.0, self.parapet)], outline) if has_parapet else []
        return Wall(side, (SIDES[side] - self.place.turn) % 360, offset, top, outline, outline, parapet)

    @cached_property
    def walls(self) -> dict[str, Wall]:
        """By the volume's own names for them."""
        place, profile = self.place, self.form.profile

        def long_wall(side: str, v: float, z: float) -> Wall:
            return self._wall(side, place.across(v), [(place.along(u), z) for u in (0.0, place.length)])

        gable = [(place.across(v), z) for v, z in self.section_at(0.0)]
        walls = [long_wall("front", *profile[0]), long_wall("back", *profile[-1])]
        walls += [self._wall(side, place.along(u), gable) for side, u in (("left", 0.0), ("right", place.length))]
        return {wall.name: wall for wall in walls}

    @cached_property
    def uprights(self) -> dict[int, Wall]:
        """The faces between the teeth of a sawtooth, each by the index of its foot in the profile."""
        found: dict[int, Wall] = {}
        for index, ((v, high), (v_foot, low)) in enumerate(pairwise(self.form.profile), 1):
            if v_foot - v < TOUCH:
                back = self.walls["back"]
                outline, top = [rectangle(*back.reach, low, high)], [(position, high) for position in back.reach]
                found[index] = Wall(
                    f"upright-{len(found) + 1}", back.facing, self.place.across(v), top, outline, outline
                )
        return found

    @cached_property
    def fascias(self) -> list[Wall]:
        """Like a parapet, a fascia has the wind on both its faces."""
        found, plan = [], self.roof_plan
        for side, wall in self.walls.items() if self.fascia else ():
            offset = plan.edge_facing(wall)
            top = section(self.facets, wall.axis, offset, plan[wall.axis], -wall.outward * NUDGE)
            bands = [
                ((start, first - self.fascia), (end, last - self.fascia), (end, last), (start, first))
                for (start, first), (end, last) in zip(top[::2], top[1::2], strict=True)
            ]
            found.append(Wall(f"fascia-{side}", wall.facing, offset, top, (), (), bands))
        return found

    @property
    def sides(self) -> list[Wall]:
        """Every upright face."""
        return [*self.walls.values(), *self.uprights.values(), *self.fascias]
