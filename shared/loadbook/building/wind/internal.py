"""The internal pressures of one wind direction, from the building's openings."""

from collections.abc import Sequence
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.model import Situation
from loadbook.building.request import Opening
from loadbook.polygons import area
from loadbook.trace import Trace, notice
from loadbook.wind.internal_pressure import Internal, Vent, by_dominant_face, by_vents, unknown_openings
from loadbook.wind.zones import Region

# The building's walls as the wind meets them. The opposite direction is a mirror image, so the sides stay put.
WALLS = {
    0: {"windward": "front", "leeward": "back", "left": "left", "right": "right"},
    90: {"windward": "left", "leeward": "right", "left": "back", "right": "front"},
    180: {"windward": "back", "leeward": "front", "left": "left", "right": "right"},
    270: {"windward": "right", "leeward": "left", "left": "back", "right": "front"},
}

SHUT = notice(
    "openings-shut-in-storm",
    "Openings that are shut in a storm are checked open, singly and a wall at a time, as accidental situations.",
    "confirm",
    "building.openings.N.shut_in_storm",
)


class InternalCase(NamedTuple):
    """`name` ends the load case's name. `opening` is the zone or the wall that is open by accident."""

    name: str
    cpi: float
    opening: str | None = None

    @property
    def situation(self) -> Situation:
        return "persistent" if self.opening is None else "accidental"


def _cases(found: Internal, opening: str | None = None) -> list[InternalCase]:
    stem = "" if opening is None else f"open-{opening}"
    if found.low == found.high:
        return [InternalCase(stem or "inside", found.low, opening)]
    return [
        InternalCase(f"{stem}-{name}".lstrip("-"), cpi, opening)
        for name, cpi in (("over", found.high), ("under", found.low))
    ]


def _vent(opening: Opening, theta: int, d: float, walls: list[Region]) -> Vent:
    face = next(face for face, wall in WALLS[theta].items() if wall == opening.wall)
    regions = [region for region in walls if region.face == face]
    if opening.position is not None and face in ("left", "right"):
        downwind = opening.position if theta < 180 else d - opening.position
        regions = [
            region for region in regions if region.polygon[0][0] - 1e-6 <= downwind <= region.polygon[1][0] + 1e-6
        ]
    values = [region.signs.suction.large for region in regions]
    return Vent(opening.wall, opening.area, min(values), max(values))


def internal_cases(context: Context, theta: int, d: float, walls: list[Region], trace: Trace) -> list[InternalCase]:
    shell, openings = context.shell, context.request.building.openings

    vents = {opening: _vent(opening, theta, d, walls) for opening in openings}

    def through(open_ones: Sequence[Opening], record: Trace = trace) -> Internal:
        areas = {name: sum(map(area, wall.outline)) for name, wall in shell.walls.items()}
        return by_vents([vents[opening] for opening in open_ones], areas, shell.height / d, record)

    always = [opening for opening in openings if not opening.shut_in_storm]
    trace.begin("Internal pressure", f"θ = {theta}°" if always else "")
    cases = _cases(through(always) if always else unknown_openings(trace.quiet() if theta else trace))
    trace.begin("Internal pressure", f"θ = {theta}°")
    for wall in dict.fromkeys(opening.wall for opening in openings if opening.shut_in_storm):
        trace.warn(SHUT)
        forced = [opening for opening in openings if opening.shut_in_storm and opening.wall == wall]
        trials = [always + forced, *([*always, one] for one in forced)]
        lowest = through(min(trials, key=lambda trial: through(trial, trace.quiet()).low))
        highest = through(max(trials, key=lambda trial: through(trial, trace.quiet()).high))
        cases += _cases(lowest._replace(high=highest.high), wall)
    if context.request.wind.accidental_openings:
        for zone in "DA":
            trace.focus(zone)
            c_pe = next(region.signs.suction.large for region in walls if region.zone == zone)
            cases += _cases(by_dominant_face(3, c_pe, c_pe, trace), zone)
    return cases
