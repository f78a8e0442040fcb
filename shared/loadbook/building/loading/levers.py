"""How a force on a roof or a floor reaches the frames: by the lever rule, as over simply supported purlins and beams.

A floor's beams lie in the frames' planes. They bear on the columns that stand within REACH of the floor. Any other edge
of it stands on columns of its own.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from loadbook.building.geometry.faces import TOUCH, Facet, Span
from loadbook.building.geometry.floors import Level
from loadbook.building.geometry.frames import ROOF, Bent, Frames
from loadbook.building.loading.concentrated import Line, Spot, scaled
from loadbook.building.loading.patches import DOWN, Patch, is_floor
from loadbook.polygons import bounds, extent_across, point_at

REACH = 1.0
# A line across the frames is lumped at points about this far apart, and at no more than so many.
LUMP, MOST_LUMPS = 1.0, 50


class Push(NamedTuple):
    """A point load on a member, in its frame's plane, as analysis.bars.Loading takes it."""

    member: int
    position: float
    across: float
    upward: float
    moment: float = 0.0

    def times(self, factor: float) -> "Push":
        return Push(self.member, self.position, self.across * factor, self.upward * factor, self.moment * factor)


def _lever(places: Sequence[float], position: float) -> list[tuple[int, float]]:
    """The two supports around a position, each with its share. Beyond the last there is a cantilever."""
    if len(places) == 1:
        return [(0, 1.0)]
    first = min(max(bisect_right(places, position) - 1, 0), len(places) - 2)
    share = (position - places[first]) / (places[first + 1] - places[first])
    return [(index, own) for index, own in ((first, 1 - share), (first + 1, share)) if abs(own) > 1e-12]


def _on_rafter(frames: Frames, rafters: Sequence[int], across: float) -> tuple[int, float]:
    def distance(index: int) -> float:
        start, end = frames.reaches[index]
        return max(start - across, across - end)

    index = min(rafters, key=distance)
    start, end = frames.reaches[index]
    return index, frames.members[index].length * min(max((across - start) / (end - start), 0.0), 1.0)


def columns_at(frames: Frames, bent: Bent, level: float) -> dict[float, tuple[int, float]]:
    """The member and the distance along it that each column has at a level, by its position across the ridge."""
    found = {}
    for index in (index for own in bent.members.values() for index in own):
        member = frames.members[index]
        if member.kind == "column" and member.start[1] < level <= member.end[1] + TOUCH:
            found[round(member.start[0], 7)] = index, min(level - member.start[1], member.length)
    return dict(sorted(found.items()))


def _floor_supports(columns: Sequence[float], edges: Span) -> list[float]:
    bearing = [column for column in columns if edges[0] - REACH <= column <= edges[1] + REACH]
    return sorted({*bearing, *(edge for edge in edges if all(abs(edge - column) > REACH for column in bearing))})


def _on_columns(frames: Frames, bent: Bent, floor: Facet, across: float, force: Span) -> Iterator[Push]:
    """A floor's own columns are hinged, so the frames take all of a horizontal force."""
    columns = columns_at(frames, bent, floor.base)
    supports = _floor_supports(list(columns), extent_across(frames.axes[floor.carrier], floor.plan))
    for index, share in _lever(supports, min(max(across, supports[0]), supports[-1])):
        if supports[index] in columns:
            yield Push(*columns[supports[index]], 0.0, force[1] * share)
    if force[0] and (bearing := [support for support in supports if support in columns]):
        yield Push(*columns[min(bearing, key=lambda support: abs(support - across))], force[0], 0.0)


def pushes_of(spot: Spot, frames: Frames) -> Iterator[Push]:
    face = spot.face
    if face is None or face.carrier not in frames.bents:
        return
    axis, key = frames.axes[face.carrier], face.name if face.block in frames.fixed else ROOF
    bents = [bent for bent in frames.bents[face.carrier] if key in bent.members]
    along, across = spot.point[axis], spot.point[1 - axis]
    for index, share in _lever([bent.at for bent in bents], along) if bents else ():
        force = spot.force[1 - axis] * share, spot.force[2] * share
        if is_floor(face):
            yield from _on_columns(frames, bents[index], face, across, force)
        else:
            yield Push(*_on_rafter(frames, bents[index].members[key], across), *force)


def lumps_of(line: Line, frames: Frames) -> Iterator[Spot]:
    """Cut at every frame, where the lever rule has a kink."""
    axis = frames.axes.get(line.face.carrier, 0)
    start, run = line.start[axis], line.end[axis] - line.start[axis]
    count = min(math.ceil(abs(line.end[1 - axis] - line.start[1 - axis]) / LUMP - 1e-9), MOST_LUMPS)
    at_frames = ((bent.at - start) / run for bent in frames.bents.get(line.face.carrier, ()) if abs(run) > TOUCH)
    return line.spots([*(step / count for step in range(count)), *(share for share in at_frames if 0 < share < 1)])


def _cut(span: Span, places: Sequence[float]) -> list[Span]:
    return list(pairwise([span[0], *(place for place in places if span[0] < place < span[1]), span[1]]))


def floor_pushes(patch: Patch, frames: Frames) -> Iterator[Push]:
    """Of a rectangle of floor under a unit load. It is lumped in each field between frames and columns."""
    floor = patch.face
    if not isinstance(floor, Facet) or floor.carrier not in frames.bents:
        return
    axis, bents, (left, right, near, far) = (
        frames.axes[floor.carrier],
        frames.bents[floor.carrier],
        bounds(patch.polygon),
    )
    spans = (left, right), (near, far)
    fields = (
        _cut(spans[axis], [bent.at for bent in bents]),
        _cut(spans[1 - axis], list(columns_at(frames, bents[0], floor.base))),
    )
    for (start, end), (low, high) in product(*fields):
        point = (*point_at(axis, (start + end) / 2, (low + high) / 2), floor.base)
        yield from pushes_of(
            Spot(patch.zone, point, scaled(patch.direction, (end - start) * (high - low)), floor), frames
        )


def share_on_frames(level: Level, frames: Frames) -> float:
    pushes = floor_pushes(Patch("floor", level.face, "", level.face.plan, DOWN), frames)
    return round(sum(-push.upward for push in pushes) / (level.plan.size(0) * level.plan.size(1)), 6)
