"""The arrangements that a roof's own shape gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from loadbook.building.geometry.shell import Shell, valleys
from loadbook.building.snow.cover import Heap, heaps_along
from loadbook.refusal import Refusal
from loadbook.snow import exceptional, roofs
from loadbook.snow.ground import Ground, Ordinate
from loadbook.snow.roofs import Side
from loadbook.trace import notice

HIPPED = notice(
    "snow-on-hipped-roof",
    "The standard has no rule for hipped roofs. By convention each face in turn has half its snow.",
    "note",
)
TROUGH = notice(
    "snow-on-trough-roof",
    "By convention each slope of a trough roof is also taken with half its snow, as under a ridge.",
    "note",
)


class Shape(NamedTuple):
    """`heaps` on a bare roof, shown by `ordinates` along `axis`. One that `is_drift` also acts with other drifts."""

    name: str
    axis: int
    ordinates: list[Ordinate]
    heaps: list[Heap]
    is_drift: bool = False


def position(ordinate: Ordinate) -> float:
    assert ordinate.x is not None
    return ordinate.x


def _by_case(ordinates: list[Ordinate]) -> dict[str, list[Ordinate]]:
    return {case: list(own) for case, own in groupby(ordinates, key=lambda ordinate: ordinate.case)}


def _moved(ordinates: Sequence[Ordinate], origin: float) -> list[Ordinate]:
    return [replace(ordinate, x=origin + position(ordinate)) for ordinate in ordinates]


def _across(shell: Shell, name: str, ordinates: list[Ordinate], is_drift: bool = False) -> Shape:
    diagram = [(position(ordinate), ordinate.mu) for ordinate in ordinates]
    return Shape(name, 1, ordinates, list(heaps_along(1, diagram, (0.0, shell.building.length))), is_drift)


def _valley_roof(shell: Shell, guards: bool, ground: Ground) -> Iterator[Shape]:
    pitch, run, width = abs(shell.pitch), shell.profile[1][0], shell.building.width
    side = Side(pitch, guards, run)
    own = _by_case(roofs.valley_loads(side, side, ground))
    even, starts = own["i"][0], [shell.profile[index - 1][0] for index in valleys(shell.profile)]
    ends = [replace(even, part="roof", x=x) for x in (0.0, width)]
    yield _across(shell, "i", ends)
    drifted = [ordinate for start in starts for ordinate in _moved(own["ii"], start)]
    if shell.pitch > 0:
        drifted = [ends[0], *drifted, ends[1]]
    yield _across(shell, "ii", drifted, is_drift=True)
    if shell.pitch < 0:
        ground.trace.warn(TROUGH)
        swept = _by_case(roofs.duopitch_loads(side, side, ground))
        yield from (_across(shell, name, swept[case]) for name, case in (("iii", "ii"), ("iv", "iii")))
    if "B2" in ground.exceptional_drifts:
        left, valley, right = exceptional.in_valley(run, pitch, run, pitch, ground)
        for number, start in enumerate(starts, 1):
            yield _across(shell, f"B2-{number}", _moved((left, valley, right), start))
        if len(starts) > 1:
            mu = exceptional.in_all_valleys(valley.mu, width, 2 * run * len(starts), ground)
            shared = left, ground.drift("B2", "valley", run, mu), right
            yield _across(shell, "B2-all", [ordinate for start in starts for ordinate in _moved(shared, start)])


def _hipped_roof(shell: Shell, guards: bool, ground: Ground) -> Iterator[Shape]:
    def by_face(name: str, axis: int, ordinates: list[Ordinate], faces: Mapping[str, Ordinate]) -> Shape:
        return Shape(name, axis, ordinates, [Heap(one.plan, (faces[one.name].mu, 0.0, 0.0)) for one in shell.facets])

    ground.trace.warn(HIPPED)
    length, half = shell.building.length, shell.building.width / 2
    long = Side(shell.pitch, guards, half)
    across = _by_case(roofs.duopitch_loads(long, long, ground))
    hip = Side(shell.hip_pitch, guards, max(x for x, _ in shell.facets[2].plan))
    along = _by_case(roofs.duopitch_loads(hip, hip, ground))
    even = dict.fromkeys(("roof-front", "roof-back"), across["i"][0])
    even |= dict.fromkeys(("roof-left", "roof-right"), along["i"][0])
    yield by_face("i", 1, across["i"], even)
    yield by_face("ii", 1, across["ii"], {**even, "roof-front": across["ii"][0]})
    yield by_face("iii", 1, across["iii"], {**even, "roof-back": across["ii"][0]})
    for name, case, face in (("iv", "ii", "roof-left"), ("v", "iii", "roof-right")):
        left, right = along[case][:2], _moved(along[case][2:], length - 2 * position(along[case][1]))
        ridge = [replace(across["i"][0], part="roof", x=end.x) for end in (left[1], right[0])]
        yield by_face(name, 0, left + ridge + right, {**even, face: along["ii"][0]})


def shapes(shell: Shell, guards: bool, ground: Ground) -> list[Shape]:
    """The undrifted one comes first."""
    kind, width = shell.building.roof.type, shell.building.width
    if valleys(shell.profile):
        return list(_valley_roof(shell, guards, ground))
    if kind == "hipped":
        return list(_hipped_roof(shell, guards, ground))
    if kind == "vaulted":
        if guards:
            raise Refusal("/snow/guards", "The rule for cylindrical roofs holds only without snow guards.")
        loads = roofs.cylindrical_loads(width, min(shell.top - shell.building.eaves_height, width / 2), ground)[1]
    elif kind == "duopitch":
        side = Side(shell.pitch, guards, width / 2)
        loads = roofs.duopitch_loads(side, side, ground)
    else:
        loads = roofs.monopitch_loads(Side(shell.pitch, guards, width), ground)
    return [_across(shell, case, own, kind == "vaulted" and case != "i") for case, own in _by_case(loads).items()]
