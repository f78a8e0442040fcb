"""The internal pressures of one wind direction, from the building's openings."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from loadbook.building.geometry.apertures import Aperture
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.tables import Situation
from loadbook.building.request.report import WindOptions
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.walls import Panel
from loadbook.polygons import bounds
from loadbook.thresholds import is_just_below
from loadbook.trace import Trace, notice
from loadbook.trace.clauses import wind
from loadbook.wind import internal_pressure as rules
from loadbook.wind.internal_pressure import MOST_OPEN, UNKNOWN, Vent
from loadbook.wind.open_sided import with_one_open_wall, with_open_walls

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
ONE_INSIDE = notice(
    "blocks-share-inside",
    "The blocks are taken to share one inside, which may also be closed. A tight wall between them carries the "
    "difference of their internal pressures, which is in no load case.",
    "confirm",
    "building.openings",
)
OWN = notice(
    "cpi-given", "The given cpi replaces that of the openings in the persistent situation.", "confirm", "wind.cpi"
)
NARROW = notice("cpi-given-narrow", "The given cpi does not span -0.3 to +0.2.", "check", "wind.cpi")

State = Sequence[Aperture]
# The number of a mass, and the way that its side faces.
Side = tuple[int, int]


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


def _side_of(shell: Shell, aperture: Aperture) -> Side:
    wall = shell.walls[aperture.wall]
    return shell.mass_of(wall.block).number, wall.facing


def open_shares(shell: Shell, state: State) -> dict[Side, float]:
    """How much of each side these openings take."""
    shares: dict[Side, float] = {}
    for aperture in state:
        wall, side = shell.walls[aperture.wall], _side_of(shell, aperture)
        whole = sum(own.area for own in shell.walls_in(shell.mass_of(wall.block), wall))
        shares[side] = shares.get(side, 0.0) + aperture.area / whole
    return shares


def open_sides(shell: Shell) -> list[Side]:
    """The sides that are always over 30 % open."""
    gaps = [aperture for aperture in shell.apertures if aperture.state == "always-open"]
    return [side for side, share in open_shares(shell, gaps).items() if share > MOST_OPEN]


def warn_if_nearly_open(shell: Shell, trace: Trace) -> None:
    if any(is_just_below(share, MOST_OPEN) for share in open_shares(shell, shell.apertures).values()):
        trace.warn(NEARLY_OPEN)


def wide_open(shell: Shell) -> dict[int, set[int]]:
    """The masses of which two or more sides can be over 30 % open in a storm, with the way that those sides face."""
    usual = [aperture for aperture in shell.apertures if aperture.state != "shut-in-storm"]
    facings: dict[int, set[int]] = {}
    for (number, facing), share in open_shares(shell, usual).items():
        if share > MOST_OPEN:
            facings.setdefault(number, set()).add(facing)
    return {number: own for number, own in facings.items() if len(own) > 1}


def _vent(aperture: Aperture, exposure: Exposure, panels: Sequence[Panel]) -> Vent:
    """A placed opening takes the mean of the zones that it spans. Any other may lie in each that it can touch."""
    wall, (start, end) = exposure.shell.walls[aperture.wall], aperture.reach
    own = [panel for panel in panels if wall.block in panel.mass.blocks and wall.lies_in(panel.side)]
    if aperture.is_placed:
        # An opening stands at the foot of its wall.
        own = [
            panel for panel in own if bounds(panel.polygon)[2] <= bounds(wall.outline[0])[2] < bounds(panel.polygon)[3]
        ]
    spans = [(*bounds(panel.polygon)[:2], panel.signs.suction.large) for panel in own]
    overlaps = [(min(end, high) - max(start, low), c_pe) for low, high, c_pe in spans]
    if aperture.is_placed:
        mean = sum(overlap * c_pe for overlap, c_pe in overlaps if overlap > 0) / (end - start)
        return Vent(exposure.face_of(wall), aperture.area, mean, mean)
    touched = [c_pe for overlap, c_pe in overlaps if overlap > -1e-6]
    return Vent(exposure.face_of(wall), aperture.area, min(touched), max(touched))


class Inside:
    """The building's inside under wind from one direction."""

    def __init__(self, exposure: Exposure, panels: Sequence[Panel]) -> None:
        shell = exposure.shell
        self.proportion = shell.height / exposure.d
        self.vents = {aperture: _vent(aperture, exposure, panels) for aperture in shell.apertures}
        self.shares = {aperture: open_shares(shell, [aperture]).popitem() for aperture in shell.apertures}
        self.in_zone_a = min(panel.signs.suction.large for panel in panels)

    def _open_sides(self, state: State) -> dict[Side, list[Vent]]:
        shares: dict[Side, float] = {}
        for side, share in map(self.shares.__getitem__, state):
            shares[side] = shares.get(side, 0.0) + share
        opened = (side for side, share in shares.items() if share > MOST_OPEN)
        return {side: [self.vents[one] for one in state if self.shares[one][0] == side] for side in opened}

    def pressures(self, state: State, trace: Trace) -> list[float]:
        """The values of cpi with these openings open."""
        if not state:
            closed = rules.closed(trace)
            return [closed.low, closed.high]
        opened, values = self._open_sides(state), []
        for mass in dict.fromkeys(number for number, _ in opened):
            first, *more = (vents for (number, _), vents in opened.items() if number == mass)
            if more:
                values += with_open_walls([vents[0].face for vents in (first, *more)], trace)
            else:
                values += with_one_open_wall(first[0].face, *rules.mean_cpe(first, trace), trace)
        if sum(map(len, opened.values())) < len(state):
            vented = rules.by_vents([self.vents[aperture] for aperture in state], self.proportion, trace)
            values += [vented.low, vented.high]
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

        def alike(door: Aperture) -> tuple[Vent, Side]:
            return self.vents[door], self.shares[door][0]

        if len(doors) <= MOST_TRIED_IN_FULL:
            ranked = sorted(doors, key=alike)
            subsets = (subset for size in range(len(doors) + 1) for subset in combinations(ranked, size))
            yield from {tuple(map(alike, subset)): subset for subset in subsets}.values()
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
    states: list[State] = [[*gaps, *choice] for choice in inside.choices(doors)]
    if shell.apertures and sum(len(mass.blocks) for mass in shell.closed) > 1:
        trace.warn(ONE_INSIDE)
        states.append([])
    values = list(inside.extremes(states, trace))
    return _cases(values + inside.pressures(gaps, trace.quiet()) if open_sides(shell) else values)


def _forced_open(inside: Inside, gaps: State, doors: State, shut: State, trace: Trace) -> Iterator[InternalCase]:
    """Other doors can add to a dominant opening only if they are in its wall."""
    for wall in dict.fromkeys(aperture.wall for aperture in shut):
        trace.warn(SHUT)
        own, beside = ([one for one in group if one.wall == wall] for group in (shut, doors))
        states = [[*gaps, *more, *forced] for forced in (own, *([one] for one in own)) for more in ([], beside)]
        yield from _cases(inside.extremes(states, trace), wall)


def internal_cases(exposure: Exposure, panels: Sequence[Panel], options: WindOptions) -> list[InternalCase]:
    if not panels:
        return [InternalCase("", 0.0)]
    shell, theta, trace, inside = exposure.shell, exposure.theta, exposure.trace, Inside(exposure, panels)
    gaps, doors, shut = (
        [aperture for aperture in shell.apertures if aperture.state == state]
        for state in ("always-open", "may-open", "shut-in-storm")
    )
    if any(not gap.is_placed and _side_of(shell, gap) in open_sides(shell) for gap in gaps):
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
            c_pe = max((panel.signs.suction.large for panel in panels if panel.zone == zone), key=abs)
            dominant = rules.by_dominant_face(rules.FULL_DOMINANCE, c_pe, c_pe, trace)
            cases += _cases([dominant.low, dominant.high], zone)
    return cases
