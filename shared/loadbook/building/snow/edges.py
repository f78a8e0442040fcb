"""The line loads of snow on a roof: its overhang at the eaves, and its force on guards."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.geometry.faces import NUDGE, TOUCH, Facet, Vector, Wall
from loadbook.building.geometry.rises import LEVEL
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.concentrated import Line, scaled
from loadbook.building.loading.patches import DOWN
from loadbook.building.snow.roof import Shape
from loadbook.polygons import bounds, crossing, extent_across, point_at, stretch_inside
from loadbook.snow.edges import guard_force, overhang_load
from loadbook.snow.ground import Ground
from loadbook.trace import Trace, notice

# Beyond so many on one slope, neighbouring guards are taken together.
MOST_GUARDS = 6

GUARDS = notice(
    "snow-guards-local",
    "The force on a snow guard is in the snow cases, with an equal relief on the slope above it. Check the guard, its "
    "fixings and the purlin under it for that force yourself.",
    "check",
    "snow.guard_spacing",
)


class Edges(NamedTuple):
    """`guard_force` is the greatest on any slope."""

    overhang: float | None
    guard_force: float | None
    lines: list[Line]


def _is_closed(shell: Shell, facet: Facet, wall: Wall, offset: float, ends: tuple[float, float]) -> bool:
    """Whether all of an edge lies against a roof that is no lower."""
    others = [one for block in shell.blocks if block.number != facet.block for one in block.volume.facets]
    edge = (
        point_at(wall.axis, ends[0] + (ends[1] - ends[0]) * share, offset + wall.outward * NUDGE)
        for share in (0.01, 0.5, 0.99)
    )
    return all(
        any(
            stretch_inside(one.plan, point, point, 0.0) and one.level(*point) > facet.level(*point) - LEVEL
            for one in others
        )
        for point in edge
    )


def _eaves(shell: Shell) -> Iterator[tuple[Facet, int, float, tuple[float, float]]]:
    """Each open edge to which a slope falls, as its axis, its offset and its ends. A flat roof has its long sides."""
    for facet in shell.facets:
        volume = shell.block(facet.block).volume
        plan = volume.roof_plan
        for wall in volume.walls.values():
            offset = plan.edge_facing(wall)
            fall = -wall.outward * (facet.rise_x if wall.axis else facet.rise_y)
            is_eaves = fall > 0 or (not facet.pitch and wall.axis == volume.place.axis)
            ends = (
                crossing(facet.plan, wall.axis, offset - wall.outward * TOUCH)
                if is_eaves and not wall.parapet
                else None
            )
            if ends and ends[1] - ends[0] > NUDGE and not _is_closed(shell, facet, wall, offset, ends):
                yield facet, wall.axis, offset, ends


def _line(zone: str, facet: Facet, axis: int, offset: float, ends: tuple[float, float], load: Vector) -> Line:
    start, end = (facet.lift(*point_at(axis, along, offset)) for along in ends)
    return Line(zone, start, end, load, facet)


def _fall_of(facet: Facet) -> tuple[float, float]:
    """Its pitch, and its width on plan in the direction of its fall."""
    left, right, near, far = bounds(facet.plan)
    return round(facet.pitch, 10), round(right - left if facet.rise_x else far - near, 10)


def _guards(facet: Facet, s: float, spacing: float | None, quiet: Trace) -> Iterator[Line]:
    """Each holds the strip above it."""
    (pitch, run), axis, rise = _fall_of(facet), int(bool(facet.rise_x)), facet.rise_x or facet.rise_y
    count, uphill = min(math.ceil(run / (spacing or run) - 1e-9), MOST_GUARDS), math.copysign(1, rise)
    near, far = extent_across(axis, facet.plan)
    low = far if rise < 0 else near
    width = (spacing or run) if count * (spacing or run) >= run - TOUCH else run / count
    downhill = (*point_at(axis, 0.0, -uphill / facet.stretch), -abs(rise) / facet.stretch)
    for index in range(count):
        held, foot = min(width, run - index * width), low + uphill * index * width
        force, middle = guard_force(s, held, pitch, quiet), foot + uphill * held / 2
        if ends := crossing(facet.plan, axis, middle):
            yield _line("guard", facet, axis, foot, ends, scaled(downhill, force))
            yield _line("guard", facet, axis, middle, ends, scaled(downhill, -force))


def edges_of(context: Context, ground: Ground, own: Sequence[Shape]) -> Edges:
    """Under the deepest undrifted snow."""
    options, trace, shell = context.request.snow, ground.trace, context.shell
    undrifted = [shape for shape in own if shape.role == "undrifted"]
    loads = [ordinate.s for shape in undrifted for ordinate in shape.ordinates]
    s = max(*loads, *(heap.mu[0] * ground.per_mu for shape in undrifted for heap in shape.heaps))
    overhang = guard = None
    lines: list[Line] = []
    if ground.overhang_required and (eaves := list(_eaves(shell))):
        _, _, overhang = overhang_load(s, context.annex, trace)
        lines += [_line("overhang", *edge, scaled(DOWN, overhang)) for edge in eaves if overhang]
    if options.guards:
        slopes = dict.fromkeys(_fall_of(facet) for mass in shell.masses for facet in mass.volume.facets)
        guard = max(guard_force(s, min(options.guard_spacing or run, run), pitch, trace) for pitch, run in slopes)
        sloping = (facet for facet in shell.facets if facet.pitch and s)
        lines += [line for facet in sloping for line in _guards(facet, s, options.guard_spacing, trace.quiet())]
    if guard:
        trace.warn(GUARDS)
    return Edges(overhang, guard, lines)
