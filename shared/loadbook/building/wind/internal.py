"""The internal pressures of one wind direction, from the building's openings."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.geometry.apertures import Aperture
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.tables import Situation
from loadbook.polygons import area, bounds
from loadbook.refusal import Refusal
from loadbook.thresholds import is_just_below
from loadbook.trace import Trace, notice
from loadbook.trace.clauses import wind
from loadbook.wind import internal_pressure as rules
from loadbook.wind.internal_pressure import MOST_OPEN, UNKNOWN, Vent
from loadbook.wind.open_sided import with_one_open_wall
from loadbook.wind.zones import Region

# The building's walls as the wind meets them. The opposite direction is a mirror image, so the sides stay put.
WALLS = {
    0: {"windward": "front", "leeward": "back", "left": "left", "right": "right"},
    90: {"windward": "left", "leeward": "right", "left": "back", "right": "front"},
    180: {"windward": "back", "leeward": "front", "left": "left", "right": "right"},
    270: {"windward": "right", "leeward": "left", "left": "back", "right": "front"},
}
MOST_TRIED_IN_FULL = 12

SHUT = notice(
    "openings-shut-in-storm",
    "Openings that are shut in a storm are checked open, singly and a wall at a time, as accidental situations.",
    "confirm",
    "building.openings.N.state",
)
DOORS = notice(
    "openings-open-or-shut",
    "Openings that may be open are tried in every combination, all shut included, and the highest and lowest cpi are "
    "kept. That is a convention.",
    "note",
)
NEVER_SHUT = notice(
    "openings-always-open",
    "Openings that are always open replace the +0.2 and -0.3 of a closed building, which can lower loads. List "
    "background leakage too.",
    "confirm",
    "building.openings.N.state",
)
UNPLACED = notice(
    "opening-place-unknown",
    "An opening that is always open has no position and width, so its wall keeps all its wind. The base shear may be "
    "too low.",
    "check",
    "building.openings.N.position",
    "building.openings.N.width",
)
NEARLY_OPEN = notice(
    "wall-near-open",
    "A wall is nearly 30 % open. Beyond that, cpi would reach from -0.8 to +0.85.",
    "confirm",
    "building.openings.N.area",
)
OWN = notice(
    "cpi-given", "The given cpi replaces that of the openings in the persistent situation.", "confirm", "wind.cpi"
)
NARROW = notice("cpi-given-narrow", "The given cpi does not span -0.3 to +0.2.", "check", "wind.cpi")

State = Sequence[Aperture]


class InternalCase(NamedTuple):
    """`name` ends the load case's name. `opening` is the zone or the wall that is open by accident."""

    name: str
    cpi: float
    opening: str | None = None

    @property
    def situation(self) -> Situation:
        return "persistent" if self.opening is None else "accidental"


def _cases(values: Sequence[float], opening: str | None = None) -> list[InternalCase]:
    """From the highest down."""
    ranked = sorted({round(value, 12): value for value in values}.values(), reverse=True)
    between = [f"inside-{number}" if number > 1 else "inside" for number in range(1, len(ranked) - 1)]
    stem = "" if opening is None else f"open-{opening}"
    names = [f"{stem}-{name}".lstrip("-") for name in ("over", *between, "under")] if ranked[1:] else [stem or "inside"]
    return [InternalCase(name, cpi, opening) for name, cpi in zip(names, ranked, strict=True)]


def open_share(shell: Shell, wall: str, state: State) -> float:
    return sum(one.area for one in state if one.wall == wall) / sum(map(area, shell.walls[wall].outline))


def open_walls(shell: Shell) -> list[str]:
    """The walls that are always over 30 % open."""
    gaps = [aperture for aperture in shell.apertures if aperture.state == "always-open"]
    return [wall for wall in shell.walls if gaps and open_share(shell, wall, gaps) > MOST_OPEN]


def check_openings(shell: Shell, trace: Trace) -> None:
    shares = [open_share(shell, wall, shell.apertures) for wall in shell.walls]
    if any(is_just_below(share, MOST_OPEN) for share in shares):
        trace.warn(NEARLY_OPEN)
    usual = [aperture for aperture in shell.apertures if aperture.state != "shut-in-storm"]
    if sum(open_share(shell, wall, usual) > MOST_OPEN for wall in shell.walls) >= 2:
        raise Refusal("/openings", "Two faces are over 30 % open: treat the building as a canopy and free walls.")


def _vent(aperture: Aperture, theta: int, d: float, walls: list[Region]) -> Vent:
    """A placed opening takes the mean of the zones that it spans. Any other may lie in each that it can touch."""
    face = next(face for face, wall in WALLS[theta].items() if wall == aperture.wall)
    start, end = aperture.reach
    if theta >= 180 and face in ("left", "right"):
        start, end = d - end, d - start
    spans = {bounds(region.polygon)[:2]: region.signs.suction.large for region in walls if region.face == face}
    overlaps = [(min(end, high) - max(start, low), c_pe) for (low, high), c_pe in spans.items()]
    if aperture.is_placed:
        mean = sum(overlap * c_pe for overlap, c_pe in overlaps if overlap > 0) / (end - start)
        return Vent(face, aperture.area, mean, mean)
    touched = [c_pe for overlap, c_pe in overlaps if overlap > -1e-6]
    return Vent(face, aperture.area, min(touched), max(touched))


class Inside:
    """The building's inside under wind from one direction."""

    def __init__(self, shell: Shell, theta: int, d: float, walls: list[Region]) -> None:
        self.proportion = shell.height / d
        self.vents = {aperture: _vent(aperture, theta, d, walls) for aperture in shell.apertures}
        self.areas = {face: sum(map(area, shell.walls[name].outline)) for face, name in WALLS[theta].items()}
        self.in_zone_a = min(region.signs.suction.large for region in walls)

    def pressures(self, state: State, trace: Trace) -> list[float]:
        """The values of cpi with these openings open."""
        if not state:
            return list(rules.closed(trace)[1:3])
        vents = [self.vents[aperture] for aperture in state]
        opened = [face for face, own in rules.open_areas(vents).items() if own > MOST_OPEN * self.areas[face]]
        values = []
        for face in opened:
            c_pe = rules.mean_cpe([vent for vent in vents if vent.face == face], trace)
            values += with_one_open_wall(face, *c_pe, trace)
        if not opened or any(vent.face != opened[0] for vent in vents):
            values += rules.by_vents(vents, self.proportion, trace)[1:3]
        return values

    def extremes(self, states: Sequence[State], trace: Trace) -> tuple[float, float]:
        """The lowest and the highest cpi. Only the states that give them are recorded."""
        unrecorded = Trace(steps=False)
        found = [self.pressures(state, unrecorded) for state in states]
        lowest, highest = min(found, key=min), max(found, key=max)
        for index in dict.fromkeys((found.index(highest), found.index(lowest))):
            trace.focus(", ".join(f"#{aperture.number}" for aperture in states[index]))
            self.pressures(states[index], trace)
        return min(lowest), max(highest)

    def choices(self, doors: State) -> Iterator[State]:
        """Which doors are open. Of doors that act alike, only the number that are open matters."""
        if len(doors) <= MOST_TRIED_IN_FULL:
            ranked = sorted(doors, key=self.vents.__getitem__)
            subsets = (subset for size in range(len(doors) + 1) for subset in combinations(ranked, size))
            yield from {tuple(map(self.vents.__getitem__, subset)): subset for subset in subsets}.values()
            return
        yield from ((), doors, *([door] for door in doors))
        for wall in dict.fromkeys(door.wall for door in doors):
            own = [door for door in doors if door.wall == wall]
            yield from (own, [door for door in own if self.vents[door].low <= self.in_zone_a + 1e-9])


def _given(values: Sequence[float], trace: Trace) -> list[InternalCase]:
    trace.warn(OWN)
    if min(values) > UNKNOWN[0] or max(values) < UNKNOWN[1]:
        trace.warn(NARROW)
    recorded = [trace.given("Internal pressure coefficient, given", "c_pi", c_pi, "", wind("7.2.9")) for c_pi in values]
    return _cases(recorded)


def _persistent(shell: Shell, inside: Inside, gaps: State, doors: State, trace: Trace) -> list[InternalCase]:
    if not shell.apertures:
        trace.warn(rules.NO_DOMINANT)
    for about, applies in ((DOORS, doors), (NEVER_SHUT, gaps)):
        if applies:
            trace.warn(about)
    values = list(inside.extremes([[*gaps, *choice] for choice in inside.choices(doors)], trace))
    return _cases(values + inside.pressures(gaps, trace.quiet()) if open_walls(shell) else values)


def _forced_open(inside: Inside, gaps: State, doors: State, shut: State, trace: Trace) -> Iterator[InternalCase]:
    """Other doors can add to a dominant opening only if they are in its wall."""
    for wall in dict.fromkeys(aperture.wall for aperture in shut):
        trace.warn(SHUT)
        own, beside = ([one for one in group if one.wall == wall] for group in (shut, doors))
        states = [[*gaps, *more, *forced] for forced in (own, *([one] for one in own)) for more in ([], beside)]
        yield from _cases(inside.extremes(states, trace), wall)


def internal_cases(context: Context, theta: int, d: float, walls: list[Region], trace: Trace) -> list[InternalCase]:
    shell, options = context.shell, context.request.wind
    inside = Inside(shell, theta, d, walls)
    gaps, doors, shut = (
        [aperture for aperture in shell.apertures if aperture.state == state]
        for state in ("always-open", "may-open", "shut-in-storm")
    )
    if any(not gap.is_placed and gap.wall in open_walls(shell) for gap in gaps):
        trace.warn(UNPLACED)
    given = options.own_cpi(theta)
    varies = gaps or doors or options.cpi_by_direction
    trace.begin("Internal pressure", f"θ = {theta}°" if varies else "")
    record = trace if varies or not theta else trace.quiet()
    cases = _given(given, record) if given else _persistent(shell, inside, gaps, doors, record)
    trace.begin("Internal pressure", f"θ = {theta}°")
    cases += _forced_open(inside, gaps, doors, shut, trace)
    if options.accidental_openings:
        for zone in "DA":
            trace.focus(zone)
            c_pe = next(region.signs.suction.large for region in walls if region.zone == zone)
            cases += _cases(rules.by_dominant_face(3, c_pe, c_pe, trace)[1:3], zone)
    return cases
