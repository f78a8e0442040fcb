"""The arrangements that a roof's own shape gives."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.shell import Shell
from loadbook.building.geometry.volume import Volume
from loadbook.building.request.roof import RoofType
from loadbook.building.snow.cover import Heap, heaps_along
from loadbook.polygons import extent_across
from loadbook.refusal import Refusal
from loadbook.snow import exceptional, roofs
from loadbook.snow.ground import Ground, Ordinate
from loadbook.snow.roofs import Side
from loadbook.trace import formula, notice
from loadbook.trace.clauses import CONVENTION

AT_UPRIGHT = formula("Shape coefficient in the valley", "mu_v = max(1.6, min(2 * h / s_k, 2))", "", CONVENTION)

SAWTOOTH = notice(
    "snow-on-sawtooth-roof",
    "The valleys of a sawtooth are outside 5.3.4. By convention the drift at the foot of each upright has a shape "
    "coefficient of 1.6 to 2.0.",
    "note",
)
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


Role = Literal["undrifted", "swept", "drift", "exceptional"]

SWEPT = {"ii": "near", "iii": "far", "iv": "near-2", "v": "far-2"}
MIRRORED = {"near": "far", "far": "near", "near-2": "far-2", "far-2": "near-2"}


class Shape(NamedTuple):
    """`heaps` on the bare roof of one mass, shown by `ordinates` along the building's `axis`.

    A swept one is named for the side that the wind comes from: `near` the origin, or `far` from it.
    """

    role: Role
    name: str
    block: int
    axis: int
    ordinates: list[Ordinate]
    heaps: list[Heap]


def position(ordinate: Ordinate) -> float:
    assert ordinate.x is not None
    return ordinate.x


def by_case(ordinates: list[Ordinate]) -> dict[str, list[Ordinate]]:
    return {case: list(own) for case, own in groupby(ordinates, key=lambda ordinate: ordinate.case)}


def _moved(ordinates: Sequence[Ordinate], origin: float) -> list[Ordinate]:
    return [replace(ordinate, x=origin + position(ordinate)) for ordinate in ordinates]


@dataclass(frozen=True)
class Roof:
    shell: Shell
    mass: Mass
    has_guards: bool
    ground: Ground

    @property
    def volume(self) -> Volume:
        return self.mass.volume

    @property
    def sides(self) -> list[Side]:
        """Each slope. One that ends at a parapet keeps its snow, as with guards."""
        slopes, walls = self.volume.slopes, self.volume.walls
        ends = {0: slopes[0].pitch > 0 and walls["front"].parapet}
        ends[len(slopes) - 1] = ends.get(len(slopes) - 1) or (slopes[-1].pitch < 0 and walls["back"].parapet)
        return [
            Side(abs(one.pitch), self.has_guards or bool(ends.get(index)), one.run) for index, one in enumerate(slopes)
        ]

    def shape(self, role: Role, name: str, ordinates: list[Ordinate], is_along: bool = False) -> Shape:
        """`ordinates` run across the ridges in the roof's own coordinates, or along them. A swept shape is named `near`
        for the front or the left.
        """
        place = self.volume.place
        axis, locate = (place.axis, place.along) if is_along else (1 - place.axis, place.across)
        placed = [replace(ordinate, x=locate(position(ordinate))) for ordinate in ordinates]
        if locate(1.0) < locate(0.0):
            placed.reverse()
            name = MIRRORED[name] if role == "swept" else name
        facets = self.shell.roof_of(self.mass)
        across = extent_across(axis, [corner for facet in facets for corner in facet.plan])
        diagram = [(position(ordinate), ordinate.mu) for ordinate in placed]
        heaps = heaps_along(axis, diagram, across, frozenset(facet.name for facet in facets))
        return Shape(role, name, self.mass.number, axis, placed, list(heaps))


def _monopitch(roof: Roof) -> Iterator[Shape]:
    loads = roofs.monopitch_loads(roof.sides[0], roof.ground)
    yield roof.shape("undrifted", "i", _moved(loads, roof.volume.slopes[0].start))


def _two_slopes(roof: Roof) -> Iterator[Shape]:
    left, right = roof.sides
    own = by_case(_moved(roofs.duopitch_loads(left, right, roof.ground), roof.volume.slopes[0].start))
    yield roof.shape("undrifted", "i", own["i"])
    yield from (roof.shape("swept", name, own[case]) for case, name in SWEPT.items() if case in own)


def _duopitch(roof: Roof) -> Iterator[Shape]:
    if roof.volume.form.pitch >= 0:
        yield from _two_slopes(roof)
        return
    yield from _with_valleys(roof)
    roof.ground.trace.warn(TROUGH)
    yield from (shape for shape in _two_slopes(roof) if shape.role == "swept")


def _drifts_in_valleys(roof: Roof, firsts: Sequence[int]) -> Iterator[list[Ordinate]]:
    """`firsts` are the slopes that fall into a valley."""
    slopes, in_valley = roof.volume.slopes, cache(partial(exceptional.in_valley, ground=roof.ground))
    runs = [round(slope.run, 10) for slope in slopes]
    for first in firsts:
        adjoining = max(runs[first - 1], runs[first + 2]) if first and len(set(runs)) > 1 else None
        shape = runs[first], -slopes[first].pitch, runs[first + 1], slopes[first + 1].pitch
        yield _moved(in_valley(*shape, adjoining=adjoining), slopes[first].start)


def _exceptional_valleys(roof: Roof, drifts: Sequence[list[Ordinate]]) -> Iterator[Shape]:
    slopes, ground = roof.volume.slopes, roof.ground
    for number, drift in enumerate(drifts, 1):
        yield roof.shape("exceptional", f"B2-{number}", drift)
    if len(drifts) > 1:
        fed = slopes[-1].end - slopes[0].start
        drifted = sum(position(drift[-1]) - position(drift[0]) for drift in drifts)
        shared = cache(
            lambda mu: ground.drift("B2", "valley", 0.0, exceptional.in_all_valleys(mu, fed, drifted, ground))
        )
        together = [(start, replace(shared(valley.mu), x=valley.x), end) for start, valley, end in drifts]
        yield roof.shape("exceptional", "B2-all", [ordinate for drift in together for ordinate in drift])


def _with_valleys(roof: Roof) -> Iterator[Shape]:
    slopes, ground = roof.volume.slopes, roof.ground
    sides = [side._replace(width=round(slope.run, 10)) for side, slope in zip(roof.sides, slopes, strict=True)]
    firsts = [index for index, (one, other) in enumerate(pairwise(slopes)) if one.pitch < 0 < other.pitch]
    in_valley = cache(lambda left, right: by_case(roofs.valley_loads(left, right, ground)))
    even: dict[tuple[float, bool], Ordinate] = {}
    for first in firsts:
        undrifted = in_valley(*sides[first : first + 2])["i"]
        even |= {sides[first][:2]: undrifted[0], sides[first + 1][:2]: undrifted[-1]}
    for side in sides:
        if side[:2] not in even:
            even[side[:2]] = roofs.monopitch_loads(side, ground)[0]
    ends = [
        [replace(even[side[:2]], part="roof", x=v) for v in (slope.start, slope.end)]
        for side, slope in zip(sides, slopes, strict=True)
    ]
    is_even = len({ordinate.s for ordinate in even.values()}) == 1
    yield roof.shape("undrifted", "i", [ends[0][0], ends[-1][1]] if is_even else [end for own in ends for end in own])
    if firsts and ground.annex.snow.persistent_drifts:
        drifted = [
            one for first in firsts for one in _moved(in_valley(*sides[first : first + 2])["ii"], slopes[first].start)
        ]
        # The outer slopes stay as they were. Their inner ends show only where the load steps there.
        before = [end for end in ends[0] if firsts[0] and (end.x != drifted[0].x or end.s != drifted[0].s)]
        after = [
            end
            for end in ends[-1]
            if firsts[0] and (abs(position(end) - position(drifted[-1])) > 1e-6 or end.s != drifted[-1].s)
        ]
        yield roof.shape("drift", "ii", before + drifted + after)
    if firsts and "B2" in ground.exceptional_drifts:
        yield from _exceptional_valleys(roof, list(_drifts_in_valleys(roof, firsts)))


def _sawtooth(roof: Roof) -> Iterator[Shape]:
    slopes, ground = roof.volume.slopes, roof.ground
    ground.annex.consult("snow-valleys", ground.trace)
    ground.trace.warn(SAWTOOTH)
    even = roofs.monopitch_loads(Side(min(slope.pitch for slope in slopes), guarded=True), ground)[0]
    yield roof.shape("undrifted", "i", [replace(even, x=v) for v in (slopes[0].start, slopes[-1].end)])
    drifted = [replace(even, x=v) for v in (slopes[0].start, slopes[0].end)]
    at_foot = cache(lambda height: AT_UPRIGHT(ground.trace, h=height, s_k=ground.s_k))
    if ground.annex.snow.persistent_drifts:
        for before, slope in pairwise(slopes):
            mu = at_foot(round(before.z_end - slope.z_start, 10))
            drifted += [ground.at("ii", "valley", slope.start, mu, slope.pitch), replace(even, x=slope.end)]
        yield roof.shape("drift", "ii", drifted)
    if "B2" in ground.exceptional_drifts:
        in_valley, drifts = cache(partial(exceptional.in_valley, 0.0, 0.0, ground=ground)), []
        for before, slope in pairwise(slopes):
            # The valley is as deep as the higher of its teeth.
            pitch = math.degrees(math.atan2(max(before.z_end, slope.z_end) - slope.z_start, slope.run))
            drifts.append(_moved(in_valley(round(slope.run, 10), round(pitch, 9), adjoining=before.run), slope.start))
        yield from _exceptional_valleys(roof, drifts)


def _hipped(roof: Roof) -> Iterator[Shape]:
    volume, ground = roof.volume, roof.ground
    ground.trace.warn(HIPPED)
    (start, end), (front, _) = volume.roof_spans
    run = volume.place.width / 2 * volume.slopes[0].rise / math.tan(math.radians(volume.form.hip_pitch))
    across = by_case(_moved(roofs.duopitch_loads(roof.sides[0], roof.sides[1], ground), front))
    hips = [
        Side(volume.form.hip_pitch, roof.has_guards or bool(volume.walls[side].parapet), run + volume.overhang[side])
        for side in ("left", "right")
    ]
    along = by_case(roofs.duopitch_loads(hips[0], hips[1], ground))
    even = {"front": across["i"][0], "back": across["i"][-1], "left": along["i"][0], "right": along["i"][-1]}

    def by_face(shape: Shape, faces: Mapping[str, Ordinate]) -> Shape:
        names = {roof.shell.block(roof.mass.number).named(f"roof-{side}"): own.mu for side, own in faces.items()}
        facets = roof.shell.roof_of(roof.mass)
        return shape._replace(
            heaps=[Heap(one.plan, (names[one.name], 0.0, 0.0), frozenset([one.name])) for one in facets]
        )

    yield by_face(roof.shape("undrifted", "i", across["i"]), even)
    for case, name in ((case, name) for case, name in SWEPT.items() if case in across):
        yield by_face(
            roof.shape("swept", name, across[case]), {**even, "front": across[case][0], "back": across[case][-1]}
        )
        left, right = _moved(along[case][:2], start), _moved(along[case][2:], end - position(along[case][-1]))
        ridge = [replace(across["i"][0], part="roof", x=one.x) for one in (left[1], right[0])]
        yield by_face(
            roof.shape("swept", name, left + ridge + right, is_along=True),
            {**even, "left": along[case][0], "right": along[case][-1]},
        )


def _vaulted(roof: Roof) -> Iterator[Shape]:
    volume = roof.volume
    if roof.has_guards:
        raise Refusal("/snow/guards", "The rule for cylindrical roofs holds only without snow guards.")
    width = volume.place.width
    own = by_case(roofs.cylindrical_loads(width, min(volume.top - volume.eaves, width / 2), roof.ground)[1])
    yield from (roof.shape("undrifted" if case == "i" else "drift", case, loads) for case, loads in own.items())


FORMS: dict[RoofType, Callable[[Roof], Iterator[Shape]]] = {
    "flat": _monopitch,
    "monopitch": _monopitch,
    "duopitch": _duopitch,
    "hipped": _hipped,
    "multispan": _with_valleys,
    "vaulted": _vaulted,
    "sawtooth": _sawtooth,
}


def shapes(shell: Shell, has_guards: bool, ground: Ground) -> list[Shape]:
    own = (Roof(shell, mass, has_guards, ground) for mass in shell.masses if shell.roof_of(mass))
    return [shape for roof in own for shape in FORMS[roof.volume.form.type](roof)]
