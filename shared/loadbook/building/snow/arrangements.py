"""The snow arrangements of a building's roof. Every refusal about snow arises here."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

from loadbook.building.context import Context
from loadbook.building.request import Neighbour, Obstruction
from loadbook.building.shell import Shell, valleys
from loadbook.refusal import Refusal, relocated
from loadbook.snow import drifts, exceptional, roofs
from loadbook.snow.ground import Ground, Ordinate
from loadbook.snow.roofs import Side
from loadbook.trace import notice

STEEPEST_FOR_DRIFTS = 15

HIPPED = notice(
    "snow-on-hipped-roof",
    "The standard has no rule for hipped roofs. By convention each face in turn has half its snow.",
    "note",
)
AS_FLAT = notice(
    "drift-on-pitched-roof",
    "The drift rules are for flat roofs. They are applied to this slope as if it were flat.",
    "note",
)
LARGE_OBSTRUCTION = notice(
    "obstruction-as-step",
    "For its exceptional drifts, an obstruction over 1 m high and 2 m wide is treated as a step.",
    "note",
)


@dataclass(frozen=True)
class Arrangement:
    """Ordinates along x (axis 0) or y (axis 1), rising in their `x`.

    With `strip` they hold only that far across, and `beside` holds elsewhere. With `by_face` each facet is even.
    """

    name: str
    axis: int
    ordinates: list[Ordinate]
    strip: tuple[float, float] | None = None
    beside: list[Ordinate] = field(default_factory=list)
    by_face: dict[str, Ordinate] = field(default_factory=dict)


def position(ordinate: Ordinate) -> float:
    assert ordinate.x is not None
    return ordinate.x


def _by_case(ordinates: list[Ordinate]) -> dict[str, list[Ordinate]]:
    return {case: list(own) for case, own in groupby(ordinates, key=lambda ordinate: ordinate.case)}


def _moved(ordinates: list[Ordinate], origin: float, sign: int = 1) -> list[Ordinate]:
    return [replace(ordinate, x=origin + sign * position(ordinate)) for ordinate in ordinates][::sign]


def _within(ordinates: list[Ordinate], extent: float) -> list[Ordinate]:
    """Cut off at the edge of the roof, `extent` from the wall."""
    kept = ordinates[:1]
    for before, after in pairwise(ordinates):
        if position(after) > extent:
            share = (extent - position(before)) / (position(after) - position(before))
            mu, s = before.mu + share * (after.mu - before.mu), before.s + share * (after.s - before.s)
            return [*kept, replace(after, part="roof_edge", x=extent, mu=mu, s=s)]
        kept.append(after)
    return kept


def _valley_roof(shell: Shell, guards: bool, ground: Ground) -> Iterator[Arrangement]:
    pitch, run, width = abs(shell.pitch), shell.profile[1][0], shell.building.width
    side = Side(pitch, guards, run)
    own = _by_case(roofs.valley_loads(side, side, ground))
    even, starts = own["i"][0], [shell.profile[index - 1][0] for index in valleys(shell.profile)]
    ends = [replace(even, part="roof", x=x) for x in (0.0, width)]
    yield Arrangement("i", 1, ends)
    drifted = [ordinate for start in starts for ordinate in _moved(own["ii"], start)]
    yield Arrangement("ii", 1, [ends[0], *drifted, ends[1]] if shell.pitch > 0 else drifted)
    if "B2" in ground.exceptional_drifts:
        drift = exceptional.in_valley(run, pitch, run, pitch, ground)
        for number, start in enumerate(starts, 1):
            yield Arrangement(f"B2-{number}", 1, _moved(drift, start))


def _hipped_roof(shell: Shell, guards: bool, ground: Ground) -> Iterator[Arrangement]:
    ground.trace.warn(HIPPED)
    length, half = shell.building.length, shell.building.width / 2
    long = Side(shell.pitch, guards, half)
    across = _by_case(roofs.duopitch_loads(long, long, ground))
    hip = Side(shell.hip_pitch, guards, max(x for x, _ in shell.facets[2].plan))
    along = _by_case(roofs.duopitch_loads(hip, hip, ground))
    even = {
        "roof-front": across["i"][0],
        "roof-back": across["i"][0],
        "roof-left": along["i"][0],
        "roof-right": along["i"][0],
    }
    yield Arrangement("i", 1, across["i"], by_face=even)
    yield Arrangement("ii", 1, across["ii"], by_face={**even, "roof-front": across["ii"][0]})
    yield Arrangement("iii", 1, across["iii"], by_face={**even, "roof-back": across["ii"][0]})
    for name, case, face in (("iv", "ii", "roof-left"), ("v", "iii", "roof-right")):
        left, right = along[case][:2], _moved(along[case][2:], length - 2 * position(along[case][1]))
        ridge = [replace(across["i"][0], part="roof", x=end.x) for end in (left[1], right[0])]
        yield Arrangement(name, 0, left + ridge + right, by_face={**even, face: along["ii"][0]})


def _own_roof(shell: Shell, guards: bool, ground: Ground) -> Iterator[Arrangement]:
    kind, width = shell.building.roof.type, shell.building.width
    if valleys(shell.profile):
        yield from _valley_roof(shell, guards, ground)
        return
    if kind == "hipped":
        yield from _hipped_roof(shell, guards, ground)
        return
    if kind == "vaulted":
        if guards:
            raise Refusal("/snow/guards", "The rule for cylindrical roofs holds only without snow guards.")
        loads = roofs.cylindrical_loads(width, min(shell.top - shell.building.eaves_height, width / 2), ground)[1]
    elif kind == "duopitch":
        side = Side(shell.pitch, guards, width / 2)
        loads = roofs.duopitch_loads(side, side, ground)
    else:
        loads = roofs.monopitch_loads(Side(shell.pitch, guards, width), ground)
    yield from (Arrangement(case, 1, own) for case, own in _by_case(loads).items())


def _parapets(shell: Shell, ground: Ground) -> Iterator[Arrangement]:
    for axis, extent, walls in (
        (1, shell.building.width, ("front", "back")),
        (0, shell.building.length, ("left", "right")),
    ):
        ground.trace.begin("Drift at the parapets", f"∥ {'xy'[axis]}")
        half = _by_case(drifts.local_drift(shell.parapet, extent / 2, ground).loads)["ii"]
        half = [replace(ordinate, part="middle") if ordinate.part == "roof_edge" else ordinate for ordinate in half]
        yield Arrangement(f"parapets-{'xy'[axis]}", axis, half + _moved(half[:-1], extent, -1))
        if "B4" in ground.exceptional_drifts:
            drift = exceptional.at_wall("B4", shell.parapet, extent, 0.0, ground)
            yield Arrangement(f"B4-{walls[0]}", axis, drift)
            yield Arrangement(f"B4-{walls[1]}", axis, _moved(drift, extent, -1))


def _neighbour(shell: Shell, neighbour: Neighbour, at: str, ground: Ground) -> Iterator[Arrangement]:
    wall = shell.walls[neighbour.wall]
    axis, extent = (1, shell.building.width) if wall.axis == 0 else (0, shell.building.length)
    foot = shell.profile[-1][1] if neighbour.wall == "back" else shell.building.eaves_height
    if neighbour.height <= foot + 0.01:
        raise Refusal(f"{at}/height", f"Must be above the roof at that wall, {foot:.4g} m.")
    ground.trace.begin("Drift at a taller building", f"{'xy'[axis]} = {wall.offset:g} m")
    step = drifts.Step(
        neighbour.height - foot, neighbour.width, extent, neighbour.upper_pitch, neighbour.upper_slope_width
    )
    with relocated({"/upper": f"{at}/upper"}):
        loads = _by_case(drifts.step_drift(step, ground).loads)
    for case, name in (("ii", "step"), ("B3", "B3")):
        if case in loads:
            yield Arrangement(f"{name}-{wall.name}", axis, _moved(loads[case], wall.offset, -1 if wall.offset else 1))


def _obstruction(shell: Shell, box: Obstruction, number: int, ground: Ground) -> Iterator[Arrangement]:
    extents, spans = (
        (shell.building.length, shell.building.width),
        ((box.x, box.x + box.length), (box.y, box.y + box.width)),
    )
    if any(end > extent + 1e-9 for (_, end), extent in zip(spans, extents, strict=True)):
        raise Refusal(f"/snow/obstructions/{number - 1}", "Reaches beyond the roof.")
    ground.trace.begin("Drift at an obstruction", f"# {number}")
    loads = _by_case(drifts.local_drift(box.height, None, ground).loads)
    drift, even = [*loads["ii"], replace(loads["ii"][-1], part="roof_edge", x=1e4)], loads["i"][:1]
    for axis, ((start, end), extent) in enumerate(zip(spans, extents, strict=True)):
        name, strip, rooms = f"obstruction-{number}-{'xy'[axis]}", spans[1 - axis], (start, extent - end)
        top = [replace(even[0], x=x) for x in (start, end)]
        sides = _moved(_within(drift, rooms[0]), start, -1), _moved(_within(drift, rooms[1]), end)
        yield Arrangement(name, axis, sides[0] + top + sides[1], strip, even)
        if "B4" in ground.exceptional_drifts:
            breadth, bare = (
                strip[1] - strip[0],
                [replace(point, mu=0.0, s=0.0, situation="accidental") for point in top],
            )
            before, after = (_exceptional(box.height, breadth, end - start, room, ground) for room in rooms)
            yield Arrangement(f"B4-{name}", axis, _moved(before, start, -1) + bare + _moved(after, end), strip)


def _exceptional(height: float, breadth: float, depth: float, room: float, ground: Ground) -> list[Ordinate]:
    if room < 0.01:
        return []
    if not exceptional.is_local(height, breadth):
        ground.trace.warn(LARGE_OBSTRUCTION)
        return exceptional.at_wall("B3", height, room, depth, ground)
    return exceptional.at_obstruction(height, breadth, ground, room)


def _in_exceptional_snowfall(usual: Arrangement, ground: Ground) -> Arrangement:
    faces = ground.in_exceptional_snowfall(list(usual.by_face.values()))
    return replace(
        usual,
        name=f"{usual.name}-exceptional",
        ordinates=ground.in_exceptional_snowfall(usual.ordinates),
        beside=ground.in_exceptional_snowfall(usual.beside),
        by_face=dict(zip(usual.by_face, faces, strict=True)),
    )


def arrangements(context: Context, ground: Ground) -> list[Arrangement]:
    shell, options = context.shell, context.request.snow
    found = list(_own_roof(shell, options.guards, ground))
    if options.neighbours or options.obstructions:
        steepest = max(facet.pitch for facet in shell.facets)
        if steepest > STEEPEST_FOR_DRIFTS + 1e-9:
            field = "neighbours" if options.neighbours else "obstructions"
            raise Refusal(f"/snow/{field}", f"The drift rules are applied to roofs of up to {STEEPEST_FOR_DRIFTS} deg.")
        if steepest > 5:
            ground.trace.warn(AS_FLAT)
    if shell.parapet:
        found += _parapets(shell, ground)
    for index, neighbour in enumerate(options.neighbours):
        found += _neighbour(shell, neighbour, f"/snow/neighbours/{index}", ground)
    for number, box in enumerate(options.obstructions, 1):
        found += _obstruction(shell, box, number, ground)
    if ground.s_ad is not None:
        ground.trace.begin("Exceptional snowfall")
        found += [_in_exceptional_snowfall(one, ground) for one in found if one.ordinates[0].situation == "persistent"]
    return found
