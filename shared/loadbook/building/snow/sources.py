"""What snow drifts against on a building's roof: parapets, taller blocks and neighbours, and obstructions."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import TOUCH, Box, Wall
from loadbook.building.geometry.junctions import Junction
from loadbook.building.geometry.rises import LEVEL, Rise, joined, on_wall
from loadbook.building.geometry.shell import Shell
from loadbook.building.request.report import Neighbour, Obstruction, SnowOptions
from loadbook.building.snow.banks import Bank, bank_at
from loadbook.building.snow.cover import Heap
from loadbook.polygons import area, bounds, without
from loadbook.refusal import Refusal, relocated
from loadbook.snow import drifts, exceptional
from loadbook.snow.exceptional import HIGHEST_LOW, WIDEST_SLENDER
from loadbook.snow.ground import Ground, Peak
from loadbook.thresholds import NEAR_SHARE
from loadbook.trace import notice

NEARLY_LEVEL = 0.3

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
BEYOND_THE_WALL = notice(
    "drift-beyond-wall",
    "Where a taller block's wall is shorter than the roof below, by convention its drift reaches one drift length "
    "beyond its ends.",
    "note",
)
LEVEL_TOP = notice(
    "neighbour-taken-as-level",
    "A neighbour's wall is taken as level at the given height. If it is a gable, give its ridge height too.",
    "confirm",
    "snow.neighbours.N.ridge_height",
)
NEARLY_A_STEP = notice(
    "obstruction-near-step",
    "Obstruction {number} is near the size of a step, which is over 1 m high and 2 m wide. On the other side of that "
    "limit it would have mu = {mu:.3g}.",
    "confirm",
    "snow.obstructions",
)


class Source(NamedTuple):
    """The banks of one load case, or the heaps of its valleys. An exceptional one lies on a bare roof."""

    name: str
    axis: int
    banks: list[Bank]
    is_exceptional: bool = False
    valleys: Sequence[Heap] = ()


def _present(banks: Iterable[Bank | None]) -> list[Bank]:
    return [bank for bank in banks if bank]


def _face_bank(rise: Rise, ground: Ground, room: float = math.inf) -> Bank | None:
    return (
        bank_at(rise, drifts.at_face, ground.level, ground, room=room) if ground.annex.snow.persistent_drifts else None
    )


def step_banks(rise: Rise, upper: drifts.Step, ground: Ground, below: float = 0.0) -> list[Bank]:
    """`upper` describes the taller part. The rest follows from the rise."""
    if not ground.annex.snow.persistent_drifts:
        return []
    lower_pitch, lower_slope_width = rise.slope_towards()
    step = upper._replace(lower_width=rise.room, lower_pitch=lower_pitch, lower_slope_width=lower_slope_width)

    def rule(height: float, ground: Ground) -> Peak:
        return drifts.at_step(step._replace(height=height), ground)

    return _present([bank_at(rise, rule, ground.level, ground, drifts.deepest_step(step, ground), below=below)])


def exceptional_banks(
    clause: str, rise: Rise, own_width: float, other_width: float, ground: Ground, below: float = 0.0
) -> list[Bank]:
    def rule(height: float, ground: Ground) -> Peak:
        return exceptional.at_wall(clause, height, own_width, other_width, ground)

    return _present(
        [bank_at(rise, rule, 0.0, ground, exceptional.deepest_at_wall(own_width, other_width, ground), below=below)]
    )


def _parapet_rises(shell: Shell, mass: Mass, side: Wall) -> list[tuple[Rise, float]]:
    """Each exposed stretch of a side's parapet, with the room behind it up to the first ridge."""
    spans = joined(bounds(piece)[:2] for wall in shell.walls_in(mass, side) for piece in wall.parapet)
    rises = [on_wall(side, mass.volume.parapet, span, shell.roof_of(mass)) for span in spans]
    return [(rise, rise.slope_towards()[1] or rise.room) for rise in rises if rise.room]


def _parapets(shell: Shell, ground: Ground) -> Iterator[Source]:
    for axis in (1, 0):
        ground.trace.begin("Drift at the parapets", f"∥ {'xy'[axis]}")
        sides = [(mass, side) for mass in shell.masses for side in mass.volume.walls.values() if side.axis != axis]
        rises = [(mass, side, _parapet_rises(shell, mass, side)) for mass, side in sides if side.parapet]
        banks = (_face_bank(rise, ground, room) for *_, own in rises for rise, room in own)
        yield Source(f"parapets-{'xy'[axis]}", axis, _present(banks))
        for mass, side, own in rises if "B4" in ground.exceptional_drifts else ():
            fetch = 0.0 if mass.volume.form.type == "flat" else mass.volume.place.width
            bare = [bank for rise, room in own for bank in exceptional_banks("B4", rise, room, fetch, ground)]
            yield Source(f"B4-{shell.block(mass.number).named(side.name)}", axis, bare, True)


def rises_of(shell: Shell, neighbour: Neighbour) -> list[Rise]:
    """A neighbour is taken to stand along every wall in the plane of the main block's."""
    main, top = shell.walls[neighbour.wall], neighbour.ridge_height or neighbour.height
    walls = [wall for wall in shell.walls.values() if wall.lies_in(main) and "fascia" not in wall.name]
    rises = [
        on_wall(wall, top, wall.reach, shell.facets)
        for wall in walls
        if wall.outline or shell.block(wall.block).volume.is_canopy
    ]
    return [rise for rise in rises if rise.room]


def _neighbour(shell: Shell, neighbour: Neighbour, at: str, ground: Ground) -> Iterator[Source]:
    wall, rises = shell.walls[neighbour.wall], rises_of(shell, neighbour)
    if not rises:
        raise Refusal(f"{at}/wall", "Another block stands against this wall.")
    if max(height for rise in rises for _, height in rise.heights) <= LEVEL:
        raise Refusal(f"{at}/height", f"Must be above the roof at that wall, {min(z for _, z in wall.top):.4g} m.")
    if not (neighbour.ridge_height or neighbour.upper_pitch):
        ground.trace.warn(LEVEL_TOP)
    axis, below = rises[0].axis, (neighbour.ridge_height or neighbour.height) - neighbour.height
    ground.trace.begin("Drift at a taller building", f"{'xy'[axis]} = {wall.offset:g} m")
    upper = drifts.Step(0.0, neighbour.width, 0.0, neighbour.upper_pitch, neighbour.upper_slope_width)
    with relocated({"/upper": f"{at}/upper"}):
        banks = [bank for rise in rises for bank in step_banks(rise, upper, ground, below)]
    yield Source(f"step-{wall.name}", axis, banks)
    if "B3" in ground.exceptional_drifts:
        bare = [
            bank for rise in rises for bank in exceptional_banks("B3", rise, rise.room, neighbour.width, ground, below)
        ]
        yield Source(f"B3-{wall.name}", axis, bare, True)


def _as_steps(sides: list[Rise], depth: float, ground: Ground) -> list[Bank]:
    return [bank.beyond_its_ends() for side in sides for bank in step_banks(side, drifts.Step(0.0, depth, 0.0), ground)]


def _obstruction(shell: Shell, box: Obstruction, number: int, ground: Ground) -> Iterator[Source]:
    plan = Box((box.x, box.x + box.length), (box.y, box.y + box.width))
    if sum(map(area, without([plan.polygon], (facet.plan for facet in shell.facets)))) > TOUCH:
        raise Refusal(f"/snow/obstructions/{number - 1}", "Reaches beyond the roof.")
    ground.trace.begin("Drift at an obstruction", f"# {number}")
    for axis, (start, end) in enumerate(plan):
        name, depth, breadth = f"obstruction-{number}-{'xy'[axis]}", plan.size(axis), plan.size(1 - axis)
        heights = [(along, box.height) for along in plan[1 - axis]]
        sides = [Rise(axis, offset, sign, heights, shell.facets) for offset, sign in ((start, -1), (end, 1))]
        sides = [side for side in sides if side.room >= 0.01]
        banks = _present(_face_bank(side, ground) for side in sides)
        is_step = not exceptional.is_local(box.height, breadth)
        if sides and abs(min(box.height / HIGHEST_LOW, breadth / WIDEST_SLENDER) - 1) <= NEAR_SHARE:
            quiet = ground.unrecorded()
            other = (banks if is_step else banks + _as_steps(sides, depth, quiet)) or _bare_at_box(
                sides, breadth, depth, not is_step, quiet
            )
            ground.trace.warn(NEARLY_A_STEP, number=number, mu=max(bank.strips[0].peak.mu for bank in other))
        if is_step:
            ground.trace.warn(AS_STEP)
            banks += _as_steps(sides, depth, ground)
        yield Source(name, axis, banks)
        if "B4" in ground.exceptional_drifts:
            yield Source(f"B4-{name}", axis, _bare_at_box(sides, breadth, depth, is_step, ground), True)


def _bare_at_box(sides: list[Rise], breadth: float, depth: float, is_step: bool, ground: Ground) -> list[Bank]:
    banks = _present(bank_at(side, partial(_at_box, breadth, side.room), 0.0, ground) for side in sides)
    for side in sides if is_step else ():
        banks += [bank.beyond_its_ends() for bank in exceptional_banks("B3", side, side.room, depth, ground)]
    return banks


def _at_box(breadth: float, room: float, height: float, ground: Ground) -> Peak:
    return exceptional.at_obstruction(height, breadth, ground, room)


def _step(junction: Junction, has_guards: bool, ground: Ground) -> tuple[list[Bank], list[Bank]]:
    """The persistent banks and the exceptional ones."""
    upper, _, side, rise, behind, _ = junction
    overhang, (pitch, run) = upper.volume.overhang[side.name], behind.slope_towards()
    width = behind.room + overhang
    step = drifts.Step(0.0, width, 0.0, pitch, run + overhang, upper_holds=has_guards or bool(side.parapet))
    bare = exceptional_banks("B3", rise, rise.room, width, ground) if "B3" in ground.exceptional_drifts else []
    usual, bare = ([bank.beyond_its_ends() for bank in banks] for banks in (step_banks(rise, step, ground), bare))
    return usual, bare


def _catching(junction: Junction) -> Junction:
    """A roof that is about level with the eaves of a steep one catches its sliding snow, as below the least of
    steps.
    """
    is_level = -NEARLY_LEVEL < junction.height <= LEVEL and not junction.rise.slope_towards()[0]
    if not (is_level and junction.behind.slope_towards()[0] > drifts.SLIDES_ABOVE):
        return junction
    return junction._replace(
        rise=junction.rise._replace(heights=[(along, 2 * LEVEL) for along, _ in junction.rise.heights])
    )


def _steps(junctions: Sequence[Junction], has_guards: bool, ground: Ground) -> Iterator[Source]:
    steps = [junction for junction in map(_catching, junctions) if junction.is_step and junction.rise.room]
    for name, own in groupby(steps, lambda junction: f"block{junction.upper.number}-{junction.side.name}"):
        ground.trace.warn(BEYOND_THE_WALL)
        usual: list[Bank] = []
        bare: list[Bank] = []
        for junction in own:
            axis = junction.rise.axis
            ground.trace.begin(
                "Drift at a taller building", f"{'xy'[axis]} = {junction.side.offset:g} m, B{junction.lower.number}"
            )
            banks = _step(junction, has_guards, ground)
            usual, bare = usual + banks[0], bare + banks[1]
        yield from (Source(f"step-{name}", axis, usual), Source(f"B3-{name}", axis, bare, True))


def sources(shell: Shell, junctions: Sequence[Junction], options: SnowOptions, ground: Ground) -> list[Source]:
    found = [*_parapets(shell, ground), *_steps(junctions, options.guards, ground)]
    for index, neighbour in enumerate(options.neighbours):
        found += _neighbour(shell, neighbour, f"/snow/neighbours/{index}", ground)
    for number, box in enumerate(options.obstructions, 1):
        found += _obstruction(shell, box, number, ground)
    if any(facet.pitch > 5 for source in found for bank in source.banks for facet in bank.rise.roof):
        ground.trace.warn(AS_FLAT)
    return [source for source in found if source.banks]
