"""What carries the loads that lie outside the frames' planes: the gables' posts, and the long walls' bracing."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from loadbook import limits
from loadbook.building.geometry.blocks import Block
from loadbook.building.geometry.faces import TOUCH, Span, Wall
from loadbook.building.geometry.frames import column_heads, positions_of
from loadbook.building.geometry.shell import Shell
from loadbook.polygons import Point, point_at


class Post(NamedTuple):
    """It spans from the ground to the roof, and carries a `strip` of its gable. The ridge runs along `axis`."""

    name: str
    block: int
    axis: int
    foot: Point
    height: float
    strip: Span


class Brace(NamedTuple):
    """A long wall, which stands `at` a position across the ridge. `bay` is the narrowest between two frames."""

    wall: str
    axis: int
    at: float
    height: float
    bay: float


def has_too_many_posts(block: Block) -> bool:
    return block.given.width > limits.FRAMES * (block.given.gable_post_spacing or math.inf)


def _positions(block: Block) -> list[float]:
    """The end frame's columns, and in each of its spans the multiples of the spacing."""
    section, spacing = block.volume.section_at(0.0), block.given.gable_post_spacing
    columns = [section[index][0] for index in column_heads(block.volume, section)]
    between = [
        start + index * spacing
        for start, end in pairwise(columns)
        if spacing and not has_too_many_posts(block)
        for index in range(1, math.ceil((end - start) / spacing - 0.01))
    ]
    return sorted(map(block.volume.place.across, (*columns, *between)))


def _height(wall: Wall, position: float) -> float:
    return min(
        first + (last - first) * (position - start) / (end - start)
        for (start, first), (end, last) in pairwise(wall.top)
        if start - TOUCH <= position <= end + TOUCH and end - start > TOUCH
    )


def _posts(block: Block, wall: Wall) -> Iterator[Post]:
    positions = _positions(block)
    borders = [positions[0], *((left + right) / 2 for left, right in pairwise(positions)), positions[-1]]
    for number, (position, strip) in enumerate(zip(positions, pairwise(borders), strict=True), 1):
        foot = point_at(wall.axis, position, wall.offset)
        yield Post(f"{wall.name}-{number}", block.number, 1 - wall.axis, foot, _height(wall, position), strip)


class Bearings:
    """Blocks that continue each other share the bracing of their outer walls. A case's values are three for each
    post, then two for each brace. `on_wall` and `of_block` hold indices into `posts` and `braces`. `shares` keeps
    how each piece of a gable divides among the posts, since many cases load the same pieces.
    """

    def __init__(self, shell: Shell) -> None:
        self.posts: list[Post] = []
        self.braces: list[Brace] = []
        self.on_wall: dict[str, range] = {}
        self.of_block: dict[int, int] = {}
        self.shares: dict[tuple[object, ...], list[tuple[int, float, float]]] = {}
        for mass in shell.masses:
            framed = [block for block in map(shell.block, mass.blocks) if block.given.bay_widths]
            if framed:
                self.of_block |= dict.fromkeys(mass.blocks, len(self.braces))
            for axis in dict.fromkeys(block.volume.place.axis for block in framed):
                self._add_braces([block for block in framed if block.volume.place.axis == axis])
            for block in framed:
                self._add_posts(block, [shell.walls[block.named(side)] for side in ("left", "right")])
        self.size = 3 * len(self.posts) + 2 * len(self.braces)

    def _add_braces(self, blocks: list[Block]) -> None:
        bay = min(right - left for block in blocks for left, right in pairwise(positions_of(block)))
        walls = [(block.volume.walls[side], block) for block in blocks for side in ("front", "back")]
        self.of_block |= dict.fromkeys((block.number for block in blocks), len(self.braces))
        for outermost in (min, max):
            wall, block = outermost(walls, key=lambda entry: entry[0].offset)
            self.braces.append(Brace(block.named(wall.name), wall.axis, wall.offset, wall.top[0][1], bay))

    def _add_posts(self, block: Block, gables: list[Wall]) -> None:
        for wall in gables:
            if wall.outline or wall.parapet:
                start = len(self.posts)
                self.posts += _posts(block, wall)
                self.on_wall[wall.name] = range(start, len(self.posts))
