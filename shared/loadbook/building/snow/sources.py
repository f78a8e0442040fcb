"""What snow drifts against on a building's roof: parapets, taller neighbours and obstructions."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from loadbook.building.geometry.shell import Shell, Wall
from loadbook.building.request import Neighbour, Obstruction, SnowOptions
from loadbook.building.snow.rises import Bank, Rise, bank_at
from loadbook.polygons import crossing, point_at
from loadbook.refusal import Refusal, relocated
from loadbook.snow import drifts, exceptional
from loadbook.snow.exceptional import HIGHEST_LOW, WIDEST_SLENDER
from loadbook.snow.ground import Ground, Peak
from loadbook.snow.roofs import UNDRIFTED
from loadbook.thresholds import NEAR_SHARE
from loadbook.trace import notice

AS_FLAT = notice(
    "drift-on-pitched-roof",
    "The drift rules are for flat roofs. They are applied to this slope as if it were flat.",
    "note",
)
AS_STEP = notice(
    "obstruction-as-step",
    "An obstruction over 1 m high and 2 m wide is also treated as a step, whose drift reaches beyond its ends.",
    "note",
)
NEARLY_A_STEP = notice(
    "obstruction-near-step",
    "Obstruction {number} is near the size of a step, which is over 1 m high and 2 m wide. On the other side of that "
    "limit it would have mu = {mu:.3g}.",
    "confirm",
    "snow.obstructions",
)


class Source(NamedTuple):
    """The banks of one load case. An exceptional one lies on a bare roof."""

    name: str
    axis: int
    banks: list[Bank]
    is_exceptional: bool = False


def _present(banks: Iterable[Bank | None]) -> list[Bank]:
    return [bank for bank in banks if bank]


def _behind(shell: Shell, wall: Wall, top: float) -> Rise:
    """What stands on a wall up to the level `top`."""
    axis = 1 - wall.axis
    room = shell.building.width if axis else shell.building.length
    heights = sorted({(along, top - z) for piece in wall.outline for along, z in piece if z > 0})
    return Rise(axis, wall.offset, -1 if wall.offset else 1, room, heights)


def _slope_towards(shell: Shell, rise: Rise) -> tuple[float, float]:
    """The pitch and the width on plan of the roof that falls towards the middle of a wall."""
    level = (rise.heights[0][0] + rise.heights[-1][0]) / 2
    section = sorted(
        {
            (round(away, 9), round(facet.lift(*point_at(rise.axis, x, level))[2], 9))
            for facet in shell.facets
            for ends in [crossing(facet.plan, rise.axis, level) or ()]
            for x in (*ends, *[rise.offset] * (min(ends, default=math.inf) < rise.offset < max(ends, default=0)))
            if (away := rise.sign * (x - rise.offset)) > -1e-9
        }
    )
    ridge = section[0]
    for point in section[1:]:
        if point[1] <= ridge[1] + 1e-6 and point[0] > ridge[0] + 1e-6:
            break
        ridge = point
    return math.degrees(math.atan2(ridge[1] - section[0][1], ridge[0] or 1)), ridge[0]


def _step_banks(shell: Shell, rise: Rise, upper: drifts.Step, ground: Ground) -> list[Bank]:
    lower_pitch, lower_slope_width = _slope_towards(shell, rise)
    step = upper._replace(lower_pitch=lower_pitch, lower_slope_width=lower_slope_width)

    def rule(height: float, ground: Ground) -> Peak:
        return drifts.at_step(step._replace(height=height), ground)

    return _present([bank_at(rise, rule, UNDRIFTED, ground, drifts.deepest_step(step, ground))])


def _exceptional_banks(clause: str, rise: Rise, other_width: float, ground: Ground) -> list[Bank]:
    def rule(height: float, ground: Ground) -> Peak:
        return exceptional.at_wall(clause, height, rise.room, other_width, ground)

    return _present([bank_at(rise, rule, 0.0, ground, exceptional.deepest_at_wall(rise.room, other_width, ground))])


def _parapets(shell: Shell, ground: Ground) -> Iterator[Source]:
    for axis, names in ((1, ("front", "back")), (0, ("left", "right"))):
        ground.trace.begin("Drift at the parapets", f"∥ {'xy'[axis]}")
        rises = {name: _behind(shell, shell.walls[name], shell.height) for name in names}
        banks = _present(bank_at(rise, drifts.at_face, UNDRIFTED, ground) for rise in rises.values())
        yield Source(f"parapets-{'xy'[axis]}", axis, banks)
        if "B4" in ground.exceptional_drifts:
            for name, rise in rises.items():
                yield Source(f"B4-{name}", axis, _exceptional_banks("B4", rise, 0.0, ground), True)


def _neighbour(shell: Shell, neighbour: Neighbour, at: str, ground: Ground) -> Iterator[Source]:
    wall = shell.walls[neighbour.wall]
    rise = _behind(shell, wall, neighbour.height)
    ground.trace.begin("Drift at a taller building", f"{'xy'[rise.axis]} = {wall.offset:g} m")
    upper = drifts.Step(0.0, neighbour.width, rise.room, neighbour.upper_pitch, neighbour.upper_slope_width)
    with relocated({"/upper": f"{at}/upper"}):
        banks = _step_banks(shell, rise, upper, ground)
    if not banks:
        foot = neighbour.height - max(height for _, height in rise.heights)
        raise Refusal(f"{at}/height", f"Must be above the roof at that wall, {foot:.4g} m.")
    yield Source(f"step-{wall.name}", rise.axis, banks)
    if "B3" in ground.exceptional_drifts:
        yield Source(f"B3-{wall.name}", rise.axis, _exceptional_banks("B3", rise, neighbour.width, ground), True)


def _as_steps(shell: Shell, sides: list[Rise], depth: float, ground: Ground) -> list[Bank]:
    steps = (_step_banks(shell, side, drifts.Step(0.0, depth, side.room), ground) for side in sides)
    return [bank.beyond_its_ends() for banks in steps for bank in banks]


def _obstruction(shell: Shell, box: Obstruction, number: int, ground: Ground) -> Iterator[Source]:
    extents = shell.building.length, shell.building.width
    spans = (box.x, box.x + box.length), (box.y, box.y + box.width)
    if any(end > extent + 1e-9 for (_, end), extent in zip(spans, extents, strict=True)):
        raise Refusal(f"/snow/obstructions/{number - 1}", "Reaches beyond the roof.")
    ground.trace.begin("Drift at an obstruction", f"# {number}")
    for axis, ((start, end), extent) in enumerate(zip(spans, extents, strict=True)):
        name, across, depth = f"obstruction-{number}-{'xy'[axis]}", spans[1 - axis], end - start
        breadth, heights = across[1] - across[0], [(along, box.height) for along in across]
        sides = [Rise(axis, start, -1, start, heights), Rise(axis, end, 1, extent - end, heights)]
        sides = [side for side in sides if side.room >= 0.01]
        banks = _present(bank_at(side, drifts.at_face, UNDRIFTED, ground) for side in sides)
        is_step = not exceptional.is_local(box.height, breadth)
        if sides and abs(min(box.height / HIGHEST_LOW, breadth / WIDEST_SLENDER) - 1) <= NEAR_SHARE:
            other = banks if is_step else banks + _as_steps(shell, sides, depth, ground.unrecorded())
            ground.trace.warn(NEARLY_A_STEP, number=number, mu=max(bank.strips[0].peak.mu for bank in other))
        if is_step:
            ground.trace.warn(AS_STEP)
            banks += _as_steps(shell, sides, depth, ground)
        yield Source(name, axis, banks)
        if "B4" in ground.exceptional_drifts:
            banks = _present(bank_at(side, partial(_at_box, breadth, side.room), 0.0, ground) for side in sides)
            for side in sides if is_step else ():
                banks += [bank.beyond_its_ends() for bank in _exceptional_banks("B3", side, depth, ground)]
            yield Source(f"B4-{name}", axis, banks, True)


def _at_box(breadth: float, room: float, height: float, ground: Ground) -> Peak:
    return exceptional.at_obstruction(height, breadth, ground, room)


def sources(shell: Shell, options: SnowOptions, ground: Ground) -> list[Source]:
    found = list(_parapets(shell, ground)) if shell.parapet else []
    for index, neighbour in enumerate(options.neighbours):
        found += _neighbour(shell, neighbour, f"/snow/neighbours/{index}", ground)
    for number, box in enumerate(options.obstructions, 1):
        found += _obstruction(shell, box, number, ground)
    if found and max(facet.pitch for facet in shell.facets) > 5:
        ground.trace.warn(AS_FLAT)
    return [source for source in found if source.banks]
