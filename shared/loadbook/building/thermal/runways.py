"""Where a crane's rails lie, and the brackets that carry them."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.geometry.blocks import Block
from loadbook.building.geometry.faces import TOUCH, Span, Vector, overlap
from loadbook.building.loading.levers import Push, columns_at
from loadbook.building.request.block import HallCrane
from loadbook.polygons import point_at
from loadbook.refusal import Refusal


class Bracket(NamedTuple):
    """`arm` reaches from the column's axis to the rail."""

    member: int
    position: float
    arm: float

    def push(self, downward: float, across: float = 0.0) -> Push:
        return Push(self.member, self.position, across, -downward, -downward * self.arm)


class Support(NamedTuple):
    """A frame's brackets for both rails, and the ends of the one or two runway beams that meet there."""

    at: float
    brackets: tuple[Bracket, ...]
    beams: list[Span]


class Runway(NamedTuple):
    """`columns` and `rails` are positions across the ridge, the one nearer the origin first. `reach` ends at frames."""

    crane: HallCrane
    block: int
    axis: int
    columns: Span
    rails: Span
    reach: Span
    supports: list[Support]

    def point(self, along: float, rail: int) -> Vector:
        return (*point_at(self.axis, along, self.rails[rail]), self.crane.rail_level)

    def vector(self, along: float, across: float, downward: float) -> Vector:
        return (*point_at(self.axis, along, across), -downward)


def _travel(crane: HallCrane, within: Span, at: str) -> Span:
    ends = {
        "start": within[0] if crane.start is None else crane.start,
        "end": within[1] if crane.end is None else crane.end,
    }
    for name, position in ends.items():
        if not within[0] - TOUCH <= position <= within[1] + TOUCH:
            raise Refusal(
                f"{at}/{name}",
                f"Lies outside the hall, which reaches from {within[0]:g} to {within[1]:g} m. Give each block "
                "its part of a runway.",
            )
    if ends["end"] - ends["start"] < crane.wheel_base:
        raise Refusal(f"{at}/end", "The runway must be longer than the crane's wheel base.")
    return ends["start"], ends["end"]


def _rails(crane: HallCrane, columns: Span, at: str) -> Span:
    room = columns[1] - columns[0] - crane.span
    if room < -TOUCH:
        raise Refusal(
            f"{at}/span", f"The crane is wider than its hall, whose columns are {columns[1] - columns[0]:g} m apart."
        )
    if (crane.rail_offset or 0) > room + TOUCH:
        raise Refusal(f"{at}/rail_offset", f"Puts the other rail outside the hall. There is room for {room:.4g} m.")
    first = columns[0] + (room / 2 if crane.rail_offset is None else crane.rail_offset)
    return first, first + crane.span


def _runway(context: Context, block: Block, crane: HallCrane, at: str) -> Runway:
    frames, axis = context.frames, block.volume.place.axis
    bents = frames.bents[block.number]
    lines = list(columns_at(frames, bents[0], TOUCH))
    if crane.in_span >= len(lines):
        raise Refusal(f"{at}/in_span", f"Must be at most {len(lines) - 1}, the number of spans.")
    columns = lines[crane.in_span - 1], lines[crane.in_span]
    eaves = min(
        z
        for v, z in block.volume.form.profile
        if any(abs(block.volume.place.across(v) - one) < TOUCH for one in columns)
    )
    if crane.rail_level > eaves + TOUCH:
        raise Refusal(f"{at}/rail_level", f"Must not be above the eaves, {eaves:.4g} m.")
    rails, travel = _rails(crane, columns, at), _travel(crane, block.volume.footprint[axis], at)
    beams = [ends for ends in pairwise(bent.at for bent in bents) if overlap(ends, travel)]
    supports = []
    for bent in bents:
        if spans := [ends for ends in beams if bent.at in ends]:
            seats = columns_at(frames, bent, crane.rail_level)
            supports.append(
                Support(
                    bent.at,
                    tuple(Bracket(*seats[column], rail - column) for column, rail in zip(columns, rails, strict=True)),
                    spans,
                )
            )
    return Runway(crane, block.number, axis, columns, rails, (beams[0][0], beams[-1][1]), supports)


def runways_of(context: Context) -> Iterator[Runway]:
    for block in context.shell.blocks:
        for index, crane in enumerate(block.given.cranes):
            yield _runway(context, block, crane, f"{block.at}/cranes/{index}")
