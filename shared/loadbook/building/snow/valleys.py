"""Valleys between the roofs of two blocks: level ones along their eaves, and sloping ones where a roof runs on."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import NUDGE, Facet
from loadbook.building.geometry.junctions import Junction
from loadbook.building.geometry.rises import LEVEL, Rise
from loadbook.building.geometry.shell import Shell
from loadbook.building.request.report import Neighbour, SnowOptions
from loadbook.building.snow.cover import Heap, heaps_along
from loadbook.building.snow.sources import Source, rises_of
from loadbook.polygons import bounds, cut, distance_to, point_at
from loadbook.snow import exceptional
from loadbook.snow.ground import Ground
from loadbook.snow.roofs import MEAN_PITCH, slope_coefficient, valley_coefficient
from loadbook.trace import notice

BETWEEN_BLOCKS = notice(
    "valley-between-blocks",
    "Between blocks the standard has no rule for valleys. By convention the valley takes the shape coefficient of the "
    "mean pitch, which falls to that of each slope.",
    "note",
)


def _in_valley(name: str, one: float, other: float, ground: Ground) -> float:
    trace = ground.trace
    ground.annex.consult("snow-valleys", trace)
    trace.warn(BETWEEN_BLOCKS)
    trace.begin("Drift in a valley between blocks", name)
    return valley_coefficient(MEAN_PITCH(trace, alpha_1=one, alpha_2=other), trace)


def _on_slope(
    name: str, rise: Rise, other_pitch: float, other_run: float, has_guards: bool, ground: Ground
) -> Iterator[tuple[bool, list[Heap]]]:
    """The valley's snow on the slope that falls towards a `rise`, with whether it is the exceptional drift."""
    (pitch, run), diagrams = rise.slope_towards(), {}
    if ground.annex.snow.persistent_drifts:
        diagrams[False] = (
            _in_valley(name, pitch, other_pitch, ground),
            slope_coefficient(pitch, has_guards, ground.trace),
        )
    if "B2" in ground.exceptional_drifts:
        diagrams[True] = exceptional.in_valley(run, pitch, other_run, other_pitch, ground)[1].mu, 0.0
    for is_exceptional, (deepest, at_ridge) in diagrams.items():
        diagram = (rise.offset, deepest), (rise.offset + rise.sign * run, at_ridge)
        yield (
            is_exceptional,
            list(heaps_along(rise.axis, diagram, rise.reach, frozenset(facet.name for facet in rise.roof))),
        )


def _beside_neighbour(shell: Shell, neighbour: Neighbour, has_guards: bool, ground: Ground) -> Iterator[Source]:
    found: dict[tuple[int, bool], list[Heap]] = {}
    run = neighbour.upper_slope_width or neighbour.width
    for rise in (rise for rise in rises_of(shell, neighbour) if neighbour.upper_pitch and rise.slope_towards()[0]):
        for is_exceptional, heaps in _on_slope(neighbour.wall, rise, neighbour.upper_pitch, run, has_guards, ground):
            found.setdefault((rise.axis, is_exceptional), []).extend(heaps)
    for (axis, is_exceptional), own in found.items():
        yield Source(f"{'B2' if is_exceptional else 'valley'}-{neighbour.wall}", axis, [], is_exceptional, own)


def _along_eaves(shell: Shell, junctions: Sequence[Junction], has_guards: bool, ground: Ground) -> Iterator[Source]:
    """A slope drifts where the opposite one, which falls towards it too, reaches above its eaves."""
    found: dict[tuple[str, int, bool], list[Heap]] = {}
    for junction in junctions:
        rise, roof = junction.rise, shell.roof_of(junction.lower)
        pitch, _ = rise._replace(roof=roof).slope_towards()
        other_pitch, other_run = junction.behind._replace(roof=shell.roof_of(junction.upper)).slope_towards()
        ridge = max(z for _, z in junction.side.top) + other_run * math.tan(math.radians(other_pitch))
        if not (pitch and other_pitch) or ridge <= max(z for _, z in junction.foot) + LEVEL:
            continue
        name = "-".join(f"block{number}" for number in sorted((junction.upper.number, junction.lower.number)))
        for is_exceptional, heaps in _on_slope(
            name, rise._replace(roof=roof), other_pitch, other_run, has_guards, ground
        ):
            found.setdefault((name, rise.axis, is_exceptional), []).extend(heaps)
    for (name, axis, is_exceptional), own in found.items():
        yield Source(f"{'B2' if is_exceptional else 'valley'}-{name}", axis, [], is_exceptional, own)


def _beside_valley(facet: Facet, other: Facet, mu: tuple[float, float], width: float, shell: Shell) -> Iterator[Heap]:
    """On a slope, from its valley with another up to `width` away on plan."""
    size = math.hypot(facet.rise_x - other.rise_x, facet.rise_y - other.rise_y)
    # The distance from the valley is a + b * x + c * y.
    a = (facet.base - other.base) / size
    b, c = (facet.rise_x - other.rise_x) / size, (facet.rise_y - other.rise_y) / size
    in_valley, on_slope = mu
    fall = (in_valley - on_slope) / width
    for part in (part for part in shell.facets if part.name == facet.name):
        if plan := cut(cut(part.plan, -b, -c, a), b, c, width - a):
            yield Heap(plan, (in_valley - fall * a, -fall * b, -fall * c), frozenset([facet.name]))


def _sloping(shell: Shell, wing: Mass, side: str, has_guards: bool, ground: Ground) -> Source:
    gable, axis = wing.volume.walls[side], 1 - wing.volume.place.axis
    name, heaps = f"block{wing.number}-{side}", list[Heap]()
    inside = point_at(gable.axis, sum(gable.reach) / 2, gable.offset + gable.outward * NUDGE)
    block = next(
        block for block in shell.blocks if block.volume.footprint.contains(inside) and block.number != wing.number
    )
    met = min(block.volume.facets, key=lambda facet: (distance_to(bounds(facet.plan), inside), facet.level(*inside)))
    met = met._replace(name=block.named(met.name))
    for slope, facet in zip(wing.volume.slopes, wing.volume.facets, strict=True):
        own = facet._replace(name=shell.block(wing.number).named(facet.name))
        width = min(slope.run, wing.volume.run_on[side])
        deepest = _in_valley(name, round(own.pitch, 9), round(met.pitch, 9), ground)
        for one, other in ((own, met), (met, own)):
            plain = slope_coefficient(round(one.pitch, 9), has_guards, ground.trace)
            heaps += _beside_valley(one, other, (deepest, plain), width, shell)
    return Source(f"valleys-{name}", axis, [], valleys=heaps)


def valleys(shell: Shell, junctions: Sequence[Junction], options: SnowOptions, ground: Ground) -> list[Source]:
    has_guards = options.guards
    wings = [(mass, side) for mass, side in product(shell.masses, ("left", "right")) if side in mass.volume.run_on]
    return [
        *(
            source
            for neighbour in options.neighbours
            for source in _beside_neighbour(shell, neighbour, has_guards, ground)
        ),
        *_along_eaves(shell, junctions, has_guards, ground),
        *(_sloping(shell, wing, side, has_guards, ground) for wing, side in wings),
    ]
