"""The frames of a hall, and the line loads that a surface load puts on them.

A frame carries the strip of roof and long wall that reaches halfway to its neighbours, and of each load the part
that lies in its plane. Gables, floors and forces along the length are left to posts, columns and bracing.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from loadbook import limits
from loadbook.building.geometry.shell import Shell, Wall, valleys
from loadbook.building.loading.patches import Patch
from loadbook.combinations.outcome import Floats
from loadbook.polygons import Point, Polygon, band, bounds, crossing
from loadbook.refusal import Refusal

Kind = Literal["column", "rafter", "parapet"]
GAUSS = 0.5 / math.sqrt(3)
CLOSE = 1e-7


class Member(NamedTuple):
    """From `start` to `end` in (y, z): columns run up, rafters towards the back. It `carries` one face."""

    name: str
    frame: int
    kind: Kind
    x: float
    start: Point
    end: Point
    carries: str

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def reach(self) -> tuple[float, float]:
        """Its extent in the second coordinate of the patches that it carries: y on the roof, z on a wall."""
        axis = 0 if self.kind == "rafter" else 1
        return self.start[axis], self.end[axis]

    @property
    def inward(self) -> Point:
        if self.kind != "rafter":
            return (-1.0 if self.carries == "back" else 1.0), 0.0
        return (self.end[1] - self.start[1]) / self.length, (self.start[0] - self.end[0]) / self.length


class Segment(NamedTuple):
    member: int
    start: float
    end: float


class Influence(NamedTuple):
    """`loads[patch, segment]` is qy at the start and the end, then qz at both, per metre of member, for a unit load."""

    segments: list[Segment]
    loads: Floats


def _members(shell: Shell, number: int, x: float) -> Iterator[Member]:
    section = shell.section_at(x)
    heads = [0, *(valleys(section) if shell.building.roof.type == "multispan" else ()), len(section) - 1]
    for count, index in enumerate(heads, 1):
        y, z = section[index]
        wall = {0: "front", len(section) - 1: "back"}.get(index, "")
        yield Member(f"F{number}-C{count}", number, "column", x, (y, 0.0), (y, z), wall)
        if shell.parapet:
            yield Member(f"F{number}-P{count}", number, "parapet", x, (y, z), (y, shell.height), wall)
    for count, (start, end) in enumerate(pairwise(section), 1):
        yield Member(f"F{number}-R{count}", number, "rafter", x, start, end, "roof")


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


class Frames:
    """Frames stand at every multiple of the spacing, and at the far end."""

    def __init__(self, shell: Shell) -> None:
        length, spacing = shell.building.length, shell.building.frame_spacing
        bays = math.ceil(length / spacing - 0.01) if spacing else -1
        if bays >= limits.FRAMES:
            raise Refusal("/building/frame_spacing", f"This gives {bays + 1} frames; the limit is {limits.FRAMES}.")
        self.positions = [*(index * spacing for index in range(bays)), length] if spacing else []
        self.borders = [0.0, *((left + right) / 2 for left, right in pairwise(self.positions)), length]
        self.members = [member for index, x in enumerate(self.positions) for member in _members(shell, index + 1, x)]
        if len(self.members) > limits.FRAME_MEMBERS:
            raise Refusal(
                "/building/frame_spacing",
                f"This gives {len(self.members)} members; the limit is {limits.FRAME_MEMBERS}.",
            )
        self._carriers: dict[tuple[int, str], list[tuple[int, float, float]]] = {}
        for index, member in enumerate(self.members):
            self._carriers.setdefault((member.frame - 1, member.carries), []).append((index, *member.reach))

    def _pieces(self, patch: Patch) -> Iterator[tuple[int, float, float, Polygon | float]]:
        """For each member that the patch loads: the reach of the load, and its polygon or, if even, its width."""
        wall = patch.face if isinstance(patch.face, Wall) else None
        if patch.surface == "floor" or (wall and wall.axis) or not any(patch.direction[1:]):
            return
        x_from, x_to, low, high = bounds(patch.polygon)
        even = (
            not patch.ramp
            and all(x in (x_from, x_to) and v in (low, high) for x, v in patch.polygon)
            and len(patch.polygon) == 4
        )
        for frame in range(
            max(bisect_right(self.borders, x_from) - 1, 0),
            min(bisect_left(self.borders, x_to), len(self.positions)),
        ):
            left, right = max(x_from, self.borders[frame]), min(x_to, self.borders[frame + 1])
            shape: Polygon | float = right - left
            if not even:
                shape = band(patch.polygon, 0, left, right)
                if not shape:
                    continue
                _, _, low, high = bounds(shape)
            for index, start, end in self._carriers[frame, wall.name if wall else "roof"]:
                if min(high, end) - max(low, start) > CLOSE:
                    yield index, max(low, start), min(high, end), shape

    def influence(self, patches: Sequence[Patch]) -> Influence:
        by_member: dict[int, list[tuple[int, float, float, Polygon | float]]] = {}
        for number, patch in enumerate(patches):
            for index, low, high, shape in self._pieces(patch):
                by_member.setdefault(index, []).append((number, low, high, shape))
        segments: list[Segment] = []
        cells: list[tuple[int, int, float, float]] = []
        for index, pieces in sorted(by_member.items()):
            member = self.members[index]
            origin, end = member.reach
            length = member.length
            stretch = length / (end - origin)
            cuts = [level for _, low, high, _ in pieces for level in (low, high)]
            cuts += [
                v for _, low, high, shape in pieces if isinstance(shape, tuple) for _, v in shape if low < v < high
            ]
            for bottom, top in pairwise(_distinct(cuts)):
                for number, low, high, shape in pieces:
                    if low - CLOSE <= bottom and top <= high + CLOSE and low < (bottom + top) / 2 < high:
                        if isinstance(shape, tuple):
                            first, last = _trapezium(patches[number], shape, max(bottom, low), min(top, high))
                        else:
                            first = last = shape
                        cells.append((number, len(segments), first / stretch, last / stretch))
                segments.append(Segment(index, (bottom - origin) * stretch, min((top - origin) * stretch, length)))
        loads = np.zeros((len(patches), len(segments), 2))
        if cells:
            numbers, places, firsts, lasts = zip(*cells, strict=True)
            loads[numbers, places, 0], loads[numbers, places, 1] = firsts, lasts
        parts = np.array([[patch.scale * part for part in patch.direction[1:]] for patch in patches])
        return Influence(
            segments, (parts[:, None, :, None] * loads[:, :, None, :]).reshape(len(patches), len(segments), 4)
        )
