"""Where a building's floors lie."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, Protocol

from loadbook import limits
from loadbook.building.geometry.blocks import Block
from loadbook.building.geometry.faces import TOUCH, Box, Facet, Span, overlap
from loadbook.polygons import intersect
from loadbook.refusal import Refusal


class Rectangle(Protocol):
    """Part of a plan, as a request gives it."""

    @property
    def x(self) -> float | None: ...
    @property
    def y(self) -> float | None: ...
    @property
    def length(self) -> float | None: ...
    @property
    def width(self) -> float | None: ...


class Level(NamedTuple):
    """One floor. `build_up` numbers its entry among those of all blocks. Its face has no carrier if it loads no
    frame.
    """

    face: Facet
    plan: Box
    build_up: int
    at: str


def _span(start: float | None, size: float | None, within: Span, pointers: tuple[str, str]) -> Span:
    low = within[0] if start is None else start
    high = within[1] if size is None else low + size
    if not within[0] - TOUCH <= low < within[1] - TOUCH:
        raise Refusal(pointers[0], f"Lies outside the building, which reaches from {within[0]:g} to {within[1]:g} m.")
    if high > within[1] + TOUCH:
        raise Refusal(pointers[1], f"Reaches to {high:g} m, but the building ends at {within[1]:g} m.")
    return low, high


def part_of(whole: Box, part: Rectangle, at: str) -> Box:
    """What is not given reaches to the edge."""
    return Box(
        _span(part.x, part.length, whole.x, (f"{at}/x", f"{at}/length")),
        _span(part.y, part.width, whole.y, (f"{at}/y", f"{at}/width")),
    )


def _can_carry(block: Block) -> bool:
    """Beyond the limit its frames would be no model of it anyway."""
    given = block.given
    frames = len(given.bays or ()) or given.length / (given.frame_spacing or given.length)
    joints = sum(floor.count for floor in given.floors) * (frames + 1) * len(block.volume.form.profile)
    return bool(given.bay_widths) and joints <= limits.FLOOR_JOINTS


def _levels(blocks: Sequence[Block]) -> Iterator[tuple[Block, int, float, Box, int, str]]:
    entries = ((block, index, floor) for block in blocks for index, floor in enumerate(block.given.floors))
    for build_up, (block, index, floor) in enumerate(entries, 1):
        at = f"{block.at}/floors/{index}"
        carrier = block.number if floor.carried_by == "frames" and _can_carry(block) else 0
        plan = part_of(block.volume.footprint, floor, at)
        above = (one.level(*corner) for one in block.volume.facets for corner in intersect(one.plan, plan.polygon))
        if floor.is_partial and floor.levels[-1] > (roof := min(above)) + TOUCH:
            raise Refusal(f"{at}/level", f"Must not be above the roof over it, {roof:.4g} m.")
        for level in floor.levels:
            yield block, carrier, level, plan, build_up, at


def levels_of(blocks: Sequence[Block]) -> list[Level]:
    levels = [
        Level(Facet(f"floor-{number}", plan.polygon, level, 0.0, 0.0, block.number, carrier), plan, build_up, at)
        for number, (block, carrier, level, plan, build_up, at) in enumerate(_levels(blocks), 1)
    ]
    for first, second in combinations(levels, 2):
        is_level = (first.face.block, first.face.base) == (second.face.block, second.face.base)
        if is_level and all(map(overlap, first.plan, second.plan)):
            raise Refusal(f"{second.at}/level", "Overlaps another floor at this level.")
    return levels
