"""The lines along which the roof of one mass lies before a wall of another."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import NUDGE, Facet, Span, Wall, section
from loadbook.building.geometry.rises import LEVEL, Rise, clipped
from loadbook.building.geometry.shell import Shell
from loadbook.polygons import Point


class Junction(NamedTuple):
    """`rise` is what stands of `side` above the roof of `lower`, which may be nothing. `behind` looks the other way,
    over the roofs that feed its drift. `foot` is the lower roof's level along it.
    """

    upper: Mass
    lower: Mass
    side: Wall
    rise: Rise
    behind: Rise
    foot: Sequence[Point]

    @property
    def height(self) -> float:
        return max(height for _, height in self.rise.heights)

    @property
    def is_step(self) -> bool:
        return self.height > LEVEL


def _crest(side: Wall, parapet: float) -> list[Point]:
    """The wall's top, or its parapet's where that is higher."""
    points = [side.top[0]]
    for (start, first), (end, last) in pairwise(side.top):
        if min(first, last) < parapet < max(first, last):
            points.append((start + (end - start) * (parapet - first) / (last - first), parapet))
        points.append((end, last))
    return [(position, max(z, parapet)) for position, z in points]


def _heights(crest: Sequence[Point], foot: Sequence[Point]) -> list[Point]:
    heights = []
    for (start, first), (end, last) in zip(foot[::2], foot[1::2], strict=True):
        for position, z in clipped(crest, (start, end)):
            heights.append((position, z - first - (last - first) * (position - start) / (end - start)))
    return heights


def _junction(shell: Shell, upper: Mass, lower: Mass, side: Wall, span: Span) -> Junction:
    crest = _crest(side, upper.volume.parapet if side.parapet else 0.0)
    foot = section(lower.volume.facets, side.axis, side.offset, span, side.outward * NUDGE)
    top, lowest = max(z for _, z in crest), min(z for _, z in foot)
    below: list[Facet] = []
    above: list[Facet] = []
    for mass in shell.masses:
        if mass is lower or (mass is not upper and mass.volume.eaves < top):
            below += shell.roof_of(mass)
        if mass is upper or (mass is not lower and mass.volume.top > lowest + LEVEL):
            above += shell.roof_of(mass)
    rise = Rise(1 - side.axis, side.offset, side.outward, _heights(crest, foot), below)
    return Junction(upper, lower, side, rise, rise._replace(sign=-side.outward, roof=above), foot)


def junctions_of(shell: Shell) -> Iterator[Junction]:
    """Where two masses stand side by side there are two, one seen from each. A gable that runs on has none."""
    for upper in shell.masses:
        for name, side in upper.volume.walls.items():
            for lower in shell.masses:
                if (
                    lower is not upper
                    and name not in upper.volume.run_on
                    and (span := lower.volume.footprint.before(side))
                ):
                    yield _junction(shell, upper, lower, side, span)
