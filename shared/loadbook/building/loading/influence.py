"""The line loads that a surface load puts on the frames.

A frame carries its strip of roof and long wall, and of each load the part that lies in its plane. Gables, floors and
forces along the ridge are left to posts, columns and bracing.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from loadbook.building.geometry.faces import Facet, Span, Wall
from loadbook.building.geometry.frames import ROOF, Frames
from loadbook.building.loading.patches import Patch
from loadbook.combinations.outcome import Floats
from loadbook.polygons import Polygon, area, band, bounds, crossing, point_at, strip

GAUSS = 0.5 / math.sqrt(3)
CLOSE = 1e-7
# The width over which a wall that stands on a roof bears on it.
BEARING = 0.5


class Segment(NamedTuple):
    member: int
    start: float
    end: float


class Influence(NamedTuple):
    """For a unit load, `loads[patch, segment]` is the horizontal load at the start and the end, then the vertical one
    at both, per metre of member.
    """

    segments: list[Segment]
    loads: Floats


class Share(NamedTuple):
    """What a member takes of a patch: the load's reach on it, and its polygon or, if even, the strip's width."""

    patch: int
    low: float
    high: float
    shape: Polygon | float


# Two distances along a member, and each patch's number with its load at both.
Stretch = tuple[float, float, list[tuple[int, float, float]]]


def _distinct(values: list[float]) -> list[float]:
    values.sort()
    kept = values[:1]
    for value in values:
        if value - kept[-1] > CLOSE:
            kept.append(value)
    return kept


def _trapezium(patch: Patch, piece: Polygon, low: float, high: float) -> tuple[float, float]:
    """The end values of the straight load through the two Gauss points, which has the piece's true total."""
    values = []
    for level in ((low + high) / 2 - GAUSS * (high - low), (low + high) / 2 + GAUSS * (high - low)):
        x_from, x_to = crossing(piece, 0, level) or (0.0, 0.0)
        values.append((x_to - x_from) * patch.ordinate((x_from + x_to) / 2, level))
    mean, swing = (values[0] + values[1]) / 2, (values[1] - values[0]) / (4 * GAUSS)
    return mean - swing, mean + swing


def _onto_roof(patch: Patch, wall: Wall) -> Patch:
    """The same force, on a narrow strip of the roof just inside the wall."""
    start, end, _, _ = bounds(patch.polygon)
    plan = strip(1 - wall.axis, (wall.offset, wall.offset - wall.outward * BEARING), (start, end))
    foot = Facet(wall.name, plan, 0.0, 0.0, 0.0, wall.block, wall.rests_on)
    constant, slope, _ = patch.ramp or (1.0, 0.0, 0.0)
    factor = patch.resultant()[0] / (area(plan) * (constant + slope * (start + end) / 2))
    ramp = factor * constant, *point_at(wall.axis, factor * slope, 0.0)
    return Patch("roof", foot, patch.zone, plan, patch.direction, "plan", ramp)


def _along_ridge(patch: Patch, frames: Frames) -> tuple[Patch, int, str] | None:
    """The patch with the ridge's axis as its first, the block whose frames carry it, and the members' key."""
    if isinstance(patch.face, Wall) and patch.face.rests_on:
        patch = _onto_roof(patch, patch.face)
    face = patch.face
    block = face.carrier if isinstance(face, Facet) else face.block
    if patch.surface == "floor" or block not in frames.bents:
        return None
    axis = frames.axes[block]
    direction = (patch.direction[axis], patch.direction[1 - axis], patch.direction[2])
    if not any(direction[1:]):
        return None
    if not isinstance(face, Facet):
        return (patch._replace(direction=direction), block, face.name) if face.axis == axis else None
    if axis:
        ramp = patch.ramp and (patch.ramp[0], patch.ramp[2], patch.ramp[1])
        patch = patch._replace(
            polygon=tuple((y, x) for x, y in reversed(patch.polygon)), direction=direction, ramp=ramp
        )
    return patch, block, face.name if face.block in frames.fixed else ROOF


def _shares(number: int, patch: Patch, block: int, key: str, frames: Frames) -> Iterator[tuple[int, Share]]:
    first, last, low, high = bounds(patch.polygon)
    corners = patch.polygon
    is_even = not patch.ramp and len(corners) == 4 and all(u in (first, last) and v in (low, high) for u, v in corners)
    bents = frames.bents[block]
    for bent in bents[bisect_right(bents, first, key=attrgetter("high")) :]:
        if bent.low >= last:
            break
        # The wind on a gable's column reaches beyond its strip.
        left, right = (first, last) if patch.surface == "frame" else (max(first, bent.low), min(last, bent.high))
        shape: Polygon | float = right - left
        if not is_even:
            shape = band(corners, 0, left, right)
            if not shape:
                continue
            _, _, low, high = bounds(shape)
        for index in bent.members.get(key, ()):
            start, end = frames.reaches[index]
            start, end = low if low > start else start, high if high < end else end
            if end - start > CLOSE:
                yield index, Share(number, start, end, shape)


def _stretches(patches: Sequence[Patch], shares: Sequence[Share], reach: Span, length: float) -> Iterator[Stretch]:
    """One member, cut wherever a load on it begins, ends or bends."""
    origin, stretch = reach[0], length / (reach[1] - reach[0])
    cuts = [level for _, low, high, _ in shares for level in (low, high)]
    cuts += [v for _, low, high, shape in shares if isinstance(shape, tuple) for _, v in shape if low < v < high]
    for bottom, top in pairwise(_distinct(cuts)):
        values = []
        for number, low, high, shape in shares:
            if low - CLOSE <= bottom and top <= high + CLOSE and low < (bottom + top) / 2 < high:
                if isinstance(shape, tuple):
                    first, last = _trapezium(patches[number], shape, max(bottom, low), min(top, high))
                else:
                    first = last = shape
                values.append((number, first / stretch, last / stretch))
        yield (bottom - origin) * stretch, min((top - origin) * stretch, length), values


def influence_of(patches: Sequence[Patch], frames: Frames) -> Influence:
    turned = list(patches)
    by_member: dict[int, list[Share]] = {}
    for number, patch in enumerate(patches):
        if carried := _along_ridge(patch, frames):
            turned[number] = carried[0]
            for index, share in _shares(number, *carried, frames):
                by_member.setdefault(index, []).append(share)
    segments: list[Segment] = []
    cells: list[tuple[int, int, float, float]] = []
    # Inner frames mostly take the same shares.
    known: dict[tuple[object, ...], list[Stretch]] = {}
    for index, shares in sorted(by_member.items()):
        reach, length = frames.reaches[index], frames.members[index].length
        if (stretches := known.get(key := (reach, length, *shares))) is None:
            stretches = known[key] = list(_stretches(turned, shares, reach, length))
        for start, end, values in stretches:
            place = len(segments)
            cells += [(number, place, first, last) for number, first, last in values]
            segments.append(Segment(index, start, end))
    loads = np.zeros((len(patches), len(segments), 2))
    if cells:
        numbers, places, firsts, lasts = map(np.array, zip(*cells, strict=True))
        # A member that two blocks share can take one patch twice.
        np.add.at(loads, (numbers, places), np.column_stack((firsts, lasts)))
    parts = np.array([[patch.scale * part for part in patch.direction[1:]] for patch in turned]).reshape(-1, 2)
    return Influence(segments, (parts[:, None, :, None] * loads[:, :, None, :]).reshape(len(patches), len(segments), 4))
