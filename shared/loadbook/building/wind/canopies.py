"""A roof without walls, 7.3: its overall force for the frames, and local zones for its sheeting and purlins."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import zip_longest
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import Span, Vector, Wall
from loadbook.building.geometry.frames import Member
from loadbook.building.geometry.volume import Slope, Volume
from loadbook.building.loading.patches import Patch, on_roof
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.zones import CANOPIES, PRESSURE, SUCTION, Placed, Zone, pressing
from loadbook.polygons import point_at, rectangle, strip
from loadbook.trace import formula, notice
from loadbook.trace.clauses import CONVENTION, wind
from loadbook.wind import canopy
from loadbook.wind.coefficients import for_any_area
from loadbook.wind.roofs.plan import LEAST_PITCH

ON_SLOPE = formula("Wind on a canopy's slope", "w = c_f * q_p", "kN/m2", wind("7.3(6)"))
# A triangle over three quarters of the roof has the force of the whole, a quarter from the windward edge.
TRIANGLE_REACH, TRIANGLE_PEAK = 0.75, 8 / 3
SHARP_EDGED, MEMBER_WIDTH = 2.0, 0.3
SIDES = {SUCTION: "up", PRESSURE: "down"}

AS_STRUCTURE = notice(
    "canopy-structure",
    "A canopy's frames take the overall force in each of its patterns, empty or blocked, and its sheeting and purlins "
    "the local coefficients. How the force is spread, the fascias, and the drag of columns and rafters are "
    "conventions.",
    "note",
)

# Patches with their load for a structural factor of 1.
Loads = list[tuple[Patch, float]]


class Stance(NamedTuple):
    """One way in which canopies are loaded: lifted or pressed, as a whole or, with a `pattern`, in part."""

    side: int
    pattern: str
    loads: Loads

    @property
    def name(self) -> str:
        return f"{SIDES[self.side]}-{self.pattern}".rstrip("-")


def _bays(volume: Volume) -> list[list[Slope]]:
    """The slopes of each bay. A vault is taken by its chords."""
    slopes = volume.slopes
    if volume.form.type == "vaulted":
        middle = volume.place.width / 2
        return [[Slope(0.0, middle, volume.eaves, volume.top), Slope(middle, 2 * middle, volume.top, volume.eaves)]]
    size = 1 if volume.form.type in ("flat", "monopitch", "sawtooth") else 2
    return [slopes[index : index + size] for index in range(0, len(slopes), size)]


def is_tabulated(volume: Volume) -> bool:
    limit = -canopy.DEEPEST_TROUGH if volume.form.pitch < 0 else canopy.STEEPEST
    is_plane = volume.form.type in ("flat", "monopitch", "duopitch", "multispan")
    return is_plane and all(abs(slope.pitch) <= limit for slope in volume.slopes)


class OpenRoof:
    """One mass's roof as a canopy. A slope beyond the tables takes their last row."""

    def __init__(self, exposure: Exposure, mass: Mass, blockage: float) -> None:
        self.exposure, self.mass, self.bays = exposure, mass, _bays(mass.volume)
        self.facets, self.q_p = exposure.shell.roof_of(mass), exposure.climate.q_p(mass.volume.height)
        # The coefficients are the same in every direction.
        self.trace = exposure.zoning if exposure.theta == 0 else exposure.zoning.quiet()
        self.trace.warn(AS_STRUCTURE)
        self.trace.begin("Canopy coefficients", f"B{mass.number}" * (len(exposure.shell.masses) > 1))
        self._single = cache(partial(canopy.empty_or_blocked, blockage=blockage, trace=self.trace))
        self._in_bay = cache(self._read)
        self.coefficients = [[self._of(index, slope) for slope in bay] for index, bay in enumerate(self.bays)]

    def _read(self, is_single: bool, pitch: float, rank: int | None) -> dict[str, canopy.Range]:
        single = self._single(is_single, min(max(pitch, canopy.DEEPEST_TROUGH), canopy.STEEPEST))
        return single if rank is None else canopy.in_bay(single, rank, self.trace)

    def _of(self, index: int, slope: Slope) -> dict[str, canopy.Range]:
        form = self.mass.volume.form
        rank = min(index, len(self.bays) - 1 - index, 2) if form.type == "multispan" else None
        return self._in_bay(len(self.bays[index]) == 1, abs(slope.pitch) * (-1 if form.pitch < 0 else 1), rank)

    def local_zones(self) -> Iterator[Placed]:
        """Each bay takes the worse of its slopes."""
        volume = self.mass.volume
        left, right = volume.roof_spans[0]
        for bay, own in zip(self.bays, self.coefficients, strict=True):
            start, width = bay[0].start, bay[-1].end - bay[0].start
            for name, polygon in canopy.zone_patches(
                right - left, width, start, bay[0].run / width if bay[1:] else None
            ):
                signs = for_any_area(*canopy.worse(*(one[name] for one in own)))
                for facet, part in on_roof(self.facets, volume.place.polygon([(left + u, v) for v, u in polygon])):
                    zone = Zone(facet.block, "roof", name, volume.height, signs, CANOPIES, is_net=True, is_local=True)
                    yield pressing(zone, facet, part)

    def _patches(self, slope: Slope, as_triangle: bool) -> list[Patch]:
        exposure, volume = self.exposure, self.mass.volume
        box = volume.place.box(volume.roof_spans[0], (slope.start, slope.end))
        plan, ramp = box.polygon, None
        if as_triangle:
            edge, reach = (
                box[exposure.axis][exposure.sign < 0],
                exposure.sign * TRIANGLE_REACH * box.size(exposure.axis),
            )
            plan = strip(exposure.axis, (edge, edge + reach), box[1 - exposure.axis])
            ramp = (TRIANGLE_PEAK * (1 + edge / reach), *point_at(exposure.axis, -TRIANGLE_PEAK / reach, 0.0))
        return [
            Patch("roof", facet, "force", part, facet.inward, ramp=ramp) for facet, part in on_roof(self.facets, plan)
        ]

    def _patterns(self) -> Iterator[tuple[str, bool, list[tuple[int, int]]]]:
        """Each with whether its load is a triangle, and the slopes that it loads, by their bay and place in it."""
        slopes = [(number, place) for number, bay in enumerate(self.bays) for place in range(len(bay))]
        is_across = self.mass.volume.place.axis != self.exposure.axis
        if len(self.bays[0]) == 1:
            yield "", is_across, slopes
            if not is_across and abs(self.bays[0][0].pitch) < LEAST_PITCH:
                yield "edge", True, slopes
            return
        yield "", False, slopes
        for place, name in enumerate(("front", "back")):
            yield name, False, [slope for slope in slopes if slope[1] == place]
        for number in range(len(self.bays)) if self.bays[1:] else ():
            yield f"bay{number + 1}", False, [slope for slope in slopes if slope[0] == number]

    def stances(self) -> list[Stance]:
        trace, found = self.exposure.trace, []
        trace.begin("Overall force", self.exposure.label_of(self.mass))
        load_of, patches_of = cache(lambda c_f: ON_SLOPE(trace, c_f=c_f, q_p=self.q_p)), cache(self._patches)
        for pattern, as_triangle, slopes in self._patterns():
            for side in SIDES:
                loads = [
                    (patch, load_of(self.coefficients[number][place]["cf"][side]))
                    for number, place in slopes
                    for patch in patches_of(self.bays[number][place], as_triangle)
                ]
                found.append(Stance(side, pattern, loads))
        return found


def _seen_by_wind(member: Member, exposure: Exposure, width: float) -> Patch | None:
    """A rafter that lies along the wind shows it nothing."""
    downwind: Vector = exposure.downwind
    (start, bottom), (end, top) = member.start, member.end
    is_in_plane = member.axis != exposure.axis
    if member.kind == "column":
        middle, offset = (member.at, start) if is_in_plane else (start, member.at)
        reach: Span = middle - width / 2, middle + width / 2
        polygon = rectangle(*reach, bottom, top)
    elif member.kind == "rafter" and not is_in_plane:
        offset, polygon = member.at, ((start, bottom - width), (end, top - width), (end, top), (start, bottom))
    else:
        return None
    face = Wall(member.name, exposure.theta, offset, polygon[:2], (), (), block=member.block)
    return Patch("frame", face, "drag", polygon, downwind)


def _drag(exposure: Exposure, mass: Mass, width: float) -> Loads:
    """On every column and rafter, without shelter, but for those that it shares with a closed block."""
    frames, shell = exposure.frames, exposure.shell
    own = frames.members_of(mass.blocks)
    in_walls = frames.members_of(number for closed in shell.closed for number in closed.blocks)
    members = [frames.members[index] for index in sorted(own - in_walls) if frames.members[index].block in mass.blocks]
    if not members:
        return []
    trace = exposure.trace
    trace.begin("Overall force", exposure.label_of(mass))
    c_f = trace.given("Force coefficient of a column or rafter", "c_f", SHARP_EDGED, "", CONVENTION)
    load = c_f * exposure.climate.q_p(mass.volume.height)
    return [(patch, load) for member in members if (patch := _seen_by_wind(member, exposure, width))]


class OpenPart(NamedTuple):
    """One canopy: its zones, its stances, and the drag that goes with each of those."""

    placed: list[Placed]
    stances: list[Stance]
    drag: Loads


def as_canopy(exposure: Exposure, mass: Mass, blockage: float) -> OpenPart:
    roof = OpenRoof(exposure, mass, blockage)
    return OpenPart(list(roof.local_zones()), roof.stances(), [])


def free_canopy(exposure: Exposure, mass: Mass) -> OpenPart:
    given = exposure.shell.block(mass.number).given.canopy
    assert given is not None
    drag = _drag(exposure, mass, given.member_width or MEMBER_WIDTH)
    return as_canopy(exposure, mass, given.blockage)._replace(drag=drag)


def together(parts: Sequence[OpenPart]) -> list[Stance]:
    """Several canopies go through their stances in step. One that has fewer is then loaded as a whole."""
    found: list[Stance] = []
    for own in zip_longest(*(part.stances for part in parts)):
        side, pattern, _ = next(stance for stance in own if stance)
        loads = [
            load
            for stance, part in zip(own, parts, strict=True)
            for load in (stance or part.stances[side]).loads + part.drag
        ]
        is_taken = any(earlier.side == side and earlier.pattern == pattern for earlier in found)
        found.append(Stance(side, f"{pattern}{len(found) // 2}" if is_taken else pattern, loads))
    return found
