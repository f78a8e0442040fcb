"""A hall's overhead cranes: load groups 1 to 6 with the crab at either rail and with both signs, and the buffer.

Group 7 has no horizontal force and less weight than group 4. The test load of group 8 takes a factor of 1.1, which
leaves it below group 1.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple, cast

from loadbook.building.context import Context
from loadbook.building.geometry.faces import Span
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.concentrated import Spot
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.levers import Push
from loadbook.building.thermal.runways import Bracket, Runway, runways_of
from loadbook.building.thermal.tables import CraneRow
from loadbook.imposed.crane import CraneLoads, LoadGroup, crane_loads
from loadbook.trace import Trace, formula, notice, translatable
from loadbook.trace.clauses import CONVENTION

SECOND_WHEEL = formula("Share of the second wheel", "eta_2 = max(1 - a / s, 0)", "", CONVENTION)
RAILS, SIGNS = ("near", "far"), {"plus": 1, "minus": -1}
FORMED_GROUPS, BUFFER_GROUP = 6, 9

INNER_LINES = notice(
    "crane-on-inner-columns",
    "A crane runs on inner columns. Their line needs bracing of its own for the drive and buffer forces, which the "
    "tables give to the long walls.",
    "check",
    "building.cranes.N.in_span",
)
AT_EVERY_FRAME = notice(
    "crane-at-every-frame",
    "In each crane case every frame is loaded as if the crane stood at it, and the resultants are those of the crane "
    "in the middle of its runway. Runway beams are simply supported, and continuous ones give more. All cranes that "
    "reach a frame are added up.",
    "note",
)


class Wheels(NamedTuple):
    """For one wheel on each rail: its load, and its force across the rail at the leading and the trailing axle."""

    name: str
    loads: Span
    leading: Span
    trailing: Span
    along: float


def _states(group: LoadGroup) -> Iterator[Wheels]:
    for (crab, rail), (sense, sign) in product(enumerate(RAILS), SIGNS.items()):
        name, order = f"g{group.group}-{rail}-{sense}", -1 if crab else 1
        loads = (group.q_r_max, group.q_r_max_far)[::order]
        near, far = (sign * group.h_t_1, sign * group.h_t_2)[::order]
        if group.h_t_3:
            for braked, forces in zip(
                RAILS, ((sign * group.h_t_3 / 2, 0.0), (0.0, sign * group.h_t_3 / 2)), strict=True
            ):
                yield Wheels(f"{name}-{braked}", (loads[0], loads[1]), forces, forces, 0.0)
        elif group.h_s:
            yield Wheels(name, (loads[0], loads[1]), (sign * group.h_s, -sign * group.h_s), (0.0, 0.0), 0.0)
        else:
            yield Wheels(name, (loads[0], loads[1]), (near, far), (-near, -far), sign * group.h_l)


def _pushes(runway: Runway, wheels: Wheels, shares: dict[float, float]) -> Iterator[Push]:
    """The leading axle stands over the column, and the other in the beam where it helps least."""
    for _, brackets, beams in runway.supports:
        most, least = (extreme(shares[end - start] for start, end in beams) for extreme in (max, min))
        for bracket, load, leading, trailing in zip(
            brackets, wheels.loads, wheels.leading, wheels.trailing, strict=True
        ):
            yield bracket.push(load * (1 + most), leading + trailing * (most if leading * trailing > 0 else least))


def _spots(runway: Runway, wheels: Wheels) -> Iterator[Spot]:
    middle, half = sum(runway.reach) / 2, runway.crane.wheel_base / 2
    for rail, (position, across, along) in product(
        (0, 1), ((middle + half, wheels.leading, wheels.along), (middle - half, wheels.trailing, 0.0))
    ):
        force = runway.vector(along, across[rail], wheels.loads[rail])
        yield Spot("crane", runway.point(position, rail), force, None, runway.block)


def _buffer_cases(runway: Runway, number: int, force: float) -> Iterator[Case]:
    """All of the force is put on one rail. The crane's weight comes with its other cases."""
    for (rail, name), (end, (sense, sign)) in product(
        enumerate(RAILS), zip(runway.reach[::-1], SIGNS.items(), strict=True)
    ):
        spot = Spot("crane", runway.point(end, rail), runway.vector(sign * force, 0.0, 0.0), None, runway.block)
        yield Case(
            f"C{number}-buffer-{name}-{sense}", "accidental crane", (), spots=[spot], as_action={"replaces": None}
        )


def _cases(runway: Runway, number: int, loads: CraneLoads, trace: Trace) -> Iterator[Case]:
    trace.begin("Overhead crane", f"C{number}")
    spans = dict.fromkeys(end - start for support in runway.supports for start, end in support.beams)
    shares = {span: SECOND_WHEEL(trace, a=runway.crane.wheel_base, s=round(span, 9)) for span in spans}
    for group in loads.groups:
        if group.group == BUFFER_GROUP:
            yield from _buffer_cases(runway, number, group.h_b)
        for wheels in _states(group) if group.group <= FORMED_GROUPS else ():
            yield Case(
                f"C{number}-{wheels.name}",
                f"crane {number}",
                (),
                spots=list(_spots(runway, wheels)),
                pushes=list(_pushes(runway, wheels, shares)),
                as_action={"psi": list(loads.psi)},
            )


def _runway_weight(runways: list[Runway]) -> Case:
    """Cranes that share a runway count its weight once, with the greatest value that any gives."""
    halves: dict[tuple[Bracket, Span], tuple[float, Runway, float, int]] = {}
    for runway in sorted(runways, key=lambda runway: runway.crane.runway_weight or 0):
        for position, brackets, beams in runway.supports:
            for (rail, bracket), (start, end) in product(enumerate(brackets), beams):
                load = (runway.crane.runway_weight or 0) * (end - start) / 2
                halves[bracket, (start, end)] = load, runway, position, rail
    spots = [
        Spot("crane", runway.point(position, rail), (0.0, 0.0, -load), None, runway.block)
        for load, runway, position, rail in halves.values()
        if load
    ]
    pushes = [bracket.push(load) for (bracket, _), (load, *_) in halves.items()]
    return Case("G-runways", "permanent", (), spots=spots, pushes=pushes)


def add_cranes(draft: Draft, context: Context) -> list[CraneRow]:
    runways, rows = list(runways_of(context)), []
    for number, runway in enumerate(runways, 1):
        draft.trace.warn(AT_EVERY_FRAME)
        if not {round(brace.at, 6) for brace in context.bearings.braces} >= {round(at, 6) for at in runway.columns}:
            draft.trace.warn(INNER_LINES)
        loads = crane_loads(runway.crane, draft.trace, f"C{number}")
        add_cases(draft, context, [], list(_cases(runway, number, loads, draft.trace)))
        rows += [cast(CraneRow, {"crane": number, **vars(group)}) for group in loads.groups]
    add_cases(draft, context, [], [_runway_weight(runways)])
    if any(runway.crane.travel_speed is None for runway in runways):
        draft.omit(
            "crane", translatable("The buffer force of a crane, since travel_speed and buffer_stiffness are not given.")
        )
    if any(runway.crane.runway_weight is None for runway in runways):
        draft.omit("permanent", translatable("The weight of a crane's runway beams, since runway_weight is not given."))
    draft.close_chapter("cranes")
    return rows
