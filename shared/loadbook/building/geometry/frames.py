"""The frames of a building's blocks, and the strip of roof and long wall that each carries."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from loadbook import limits
from loadbook.building.geometry.blocks import Block
from loadbook.building.geometry.faces import TOUCH, Span, overlap
from loadbook.building.geometry.forms import valleys
from loadbook.building.geometry.shell import Shell
from loadbook.building.geometry.volume import Volume
from loadbook.polygons import Point
from loadbook.refusal import Refusal

Kind = Literal["column", "rafter", "parapet"]
ROOF = "roof"


class Member(NamedTuple):
    """It stands `at` a position on its block's ridge `axis`, and runs from `start` to `end`, as (position across
    that axis, height). Columns run up, and rafters the way of that position. It `carries` one face, or the ROOF.
    """

    name: str
    block: int
    frame: int
    kind: Kind
    axis: int
    at: float
    start: Point
    end: Point
    carries: str
    inward: Point

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def plane(self) -> tuple[int, float]:
        return self.axis, round(self.at, 6)

    @property
    def is_cantilever(self) -> bool:
        """An overhang, or a canopy on a wall."""
        return self.name.rpartition("-")[2][0] in "OK"

    @property
    def is_on_ground(self) -> bool:
        return self.kind == "column" and self.start[1] == 0

    @property
    def reach(self) -> tuple[float, float]:
        """Its extent across the roof, or up a wall."""
        index = 0 if self.kind == "rafter" else 1
        return self.start[index], self.end[index]


class Bent(NamedTuple):
    """The frame `at` one position carries what lies from `low` to `high` along the ridge. `members` are by the face
    that they carry.
    """

    at: float
    low: float
    high: float
    members: dict[str, list[int]]


def positions_of(block: Block) -> list[float]:
    """Frames stand between the bays, or at every multiple of the spacing, and at both ends."""
    length, spacing = block.given.length, block.given.frame_spacing
    if block.given.bays:
        return [0.0, *accumulate(block.given.bays[:-1]), length]
    if spacing is None:
        return []
    bays = math.ceil(length / spacing - 0.01)
    if bays >= limits.FRAMES:
        raise Refusal(f"{block.at}/frame_spacing", f"This gives {bays + 1} frames; the limit is {limits.FRAMES}.")
    return [*(index * spacing for index in range(bays)), length]


def column_heads(volume: Volume, section: list[Point]) -> list[int]:
    """The points of a cross-section under which columns stand."""
    return [0, *(valleys(section) if volume.form.type in ("multispan", "sawtooth") else ()), len(section) - 1]


def _members(block: Block, number: int, u: float, canopies: Sequence[Block]) -> Iterator[Member]:
    """`canopies` are those fixed to its long walls within its strip. A column has a joint where one meets it."""
    volume, place = block.volume, block.volume.place

    def member(name: str, kind: Kind, ends: tuple[Point, Point], carries: str, inward: Point = (1.0, 0.0)) -> Member:
        start, end = sorted((place.across(v), z) for v, z in ends)
        if kind == "rafter":
            length = math.dist(start, end)
            inward = (end[1] - start[1]) / length, (start[0] - end[0]) / length
        at, name = place.along(u), block.named(f"F{number}-{name}")
        return Member(name, block.number, number, kind, place.axis, at, start, end, carries, inward)

    section = volume.section_at(u)
    for count, index in enumerate(column_heads(volume, section), 1):
        v, z = section[index]
        wall = volume.walls.get({0: "front", len(section) - 1: "back"}.get(index, ""))
        carries, inward = (block.named(wall.name), (-1.0 * wall.outward, 0.0)) if wall else ("", (1.0, 0.0))
        # A canopy's column carries the wind on itself.
        own = block.named(f"F{number}-C{count}") if volume.is_canopy else carries
        fixed = [canopy for canopy in canopies if wall and canopy.volume.footprint.before(wall)]
        levels = sorted({0.0, z, *(canopy.volume.eaves for canopy in fixed if canopy.volume.eaves < z - TOUCH)})
        for letter, (bottom, top) in zip(("", *"bcde"), pairwise(levels), strict=False):
            yield member(f"C{count}{letter}", "column", ((v, bottom), (v, top)), own, inward)
        for canopy in fixed:
            level, tip = canopy.volume.eaves, v + canopy.given.width * (1 if index else -1)
            yield member(f"K{canopy.number}", "rafter", ((v, level), (tip, level)), canopy.named(ROOF))
        if wall and wall.parapet:
            yield member(f"P{count}", "parapet", ((v, z), (v, volume.parapet)), carries, inward)
    for count, (foot, upright) in enumerate(volume.uprights.items(), 1):
        ends = section[foot], section[foot - 1]
        yield member(f"U{count}", "column", ends, block.named(upright.name), (-1.0 * upright.outward, 0.0))
    slopes = (ends for foot, ends in enumerate(pairwise(section), 1) if foot not in volume.uprights)
    for count, ends in enumerate(slopes, 1):
        yield member(f"R{count}", "rafter", ends, ROOF)
    first, last = volume.slopes[0], volume.slopes[-1]
    front_overhang = (first.start, first.z_start), section[0]
    back_overhang = section[-1], (last.end, last.z_end)
    for count, ends in enumerate((front_overhang, back_overhang), 1):
        (v_start, _), (v_end, _) = ends
        if v_end - v_start > TOUCH:
            yield member(f"O{count}", "rafter", ends, ROOF)


class Frames:
    """A frame carries the strip that reaches halfway to its neighbours. `widths` has that strip for each member."""

    def __init__(self, shell: Shell) -> None:
        self.members: list[Member] = []
        self._strips: list[Span] = []
        self._known: dict[tuple[float, ...], int] = {}
        self.bents: dict[int, list[Bent]] = {}
        self.axes = {block.number: block.volume.place.axis for block in shell.blocks}
        for block in shell.blocks:
            self._add(block, [canopy for canopy in shell.blocks if canopy.fixed_to == block.number])
            if len(self.members) > limits.FRAME_MEMBERS:
                raise Refusal(
                    f"{block.at}/{'bays' if block.given.bays else 'frame_spacing'}",
                    f"This gives {len(self.members)} members; the limit is {limits.FRAME_MEMBERS}.",
                )

        self.widths = [high - low for low, high in self._strips]
        self.fixed = {block.number for block in shell.blocks if block.fixed_to}
        self.reaches = [member.reach for member in self.members]

    def members_of(self, blocks: Iterable[int]) -> set[int]:
        """The indices of the members that carry for these blocks."""
        bents = (bent for block in blocks for bent in self.bents.get(block, ()))
        return {index for bent in bents for indices in bent.members.values() for index in indices}

    def _add(self, block: Block, canopies: Sequence[Block]) -> None:
        positions, along = positions_of(block), block.volume.place.along
        if not positions:
            return
        first, last = 0.0 - block.volume.overhang["left"], block.given.length + block.volume.overhang["right"]
        borders = [first, *((left + right) / 2 for left, right in pairwise(positions)), last]
        bents = []
        for number, (u, ends) in enumerate(zip(positions, pairwise(borders), strict=True), 1):
            low, high = sorted(map(along, ends))
            bents.append(Bent(along(u), low, high, {}))
            within = [one for one in canopies if overlap(one.volume.footprint[self.axes[block.number]], (low, high))]
            for member in _members(block, number, u, within):
                bents[-1].members.setdefault(member.carries, []).append(self._index_of(member, (low, high)))
        self.bents[block.number] = sorted(bents, key=lambda bent: bent.low)

    def _index_of(self, member: Member, strip: Span) -> int:
        """Where two blocks put a member in the same place, there is one, which carries for both."""
        key = tuple(round(value, 6) for value in (member.axis, member.at, *member.start, *member.end))
        index = self._known.setdefault(key, len(self.members))
        if index == len(self.members):
            self.members.append(member)
            self._strips.append(strip)
        low, high = self._strips[index]
        self._strips[index] = min(low, strip[0]), max(high, strip[1])
        return index
