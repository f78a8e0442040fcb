"""Uneven wind, 7.1.2: the pressure on the windward walls falls to nothing across the building."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from loadbook.building.context import Context
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.patches import Patch
from loadbook.building.wind.cases import LayoutCases
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.storeys import Storeys
from loadbook.building.wind.tables import WindTorque
from loadbook.trace import Trace, notice

Hand = Literal["left", "right"]
HANDS: tuple[Hand, ...] = ("left", "right")
ECCENTRICITY = 0.1

NOT_FORMED = notice(
    "wind-torsion",
    "The wind cases are symmetric. Torsion from uneven wind (7.1.2) is not assessed.",
    "note",
    "wind.torsion",
)
FORMED = notice(
    "wind-torsion-cases",
    "In the torsion cases the pressure on the windward walls falls linearly to nothing across the building, from the "
    "left or the right as seen downwind (7.1.2, unconfirmed). The torque of the whole force at b/10, which is usually "
    "greater, is given for comparison.",
    "note",
)


class Relief(NamedTuple):
    """What is taken off a part of zone D, under a structural factor of 1. It is laid over the even load."""

    hand: Hand
    patch: Patch
    value: float


def is_wanted(context: Context, trace: Trace) -> bool:
    shell, given = context.shell, context.request.wind.torsion
    has_storeys = len({level.face.base for level in shell.levels}) > 1 and bool(shell.closed)
    wanted = trace.echo("/wind/torsion", has_storeys if given is None else given)
    # Floors tie a building into one body, which uneven wind can twist.
    trace.warn(FORMED if wanted else NOT_FORMED.at("check") if shell.levels else NOT_FORMED)
    return wanted


def _reliefs(exposure: Exposure, layout: LayoutCases) -> Iterator[Relief]:
    low, high = exposure.shell.footprint[1 - exposure.axis]
    left, right = (low, high) if exposure.theta in (0, 270) else (high, low)
    for hand, (full, nothing) in zip(HANDS, ((left, right), (right, left)), strict=True):
        ramp = -full / (nothing - full), 1 / (nothing - full), 0.0
        for zone, patch, _ in layout.placed:
            if zone.surface == "wall" and zone.name == "D" and not zone.is_net:
                pressure = exposure.climate.q_p(zone.z_e) * zone.signs.pressure.large
                yield Relief(hand, patch._replace(zone="torsion", ramp=ramp), -pressure)


def _by_storey(exposure: Exposure, storeys: Storeys, loads: Sequence[tuple[Patch, float]]) -> list[list[float]]:
    """The force along the wind, and the torque about the middle of the plan."""
    plan, totals = exposure.shell.footprint, [[0.0, 0.0] for _ in storeys.levels]
    for patch, value in loads:
        for index, part in storeys.parts_of(patch) if value and any(patch.direction[:2]) else ():
            total, (x, y, _) = patch.resultant(part)
            f_x, f_y, _ = (total * value * share for share in patch.direction)
            totals[index][0] += exposure.sign * (f_x, f_y)[exposure.axis]
            totals[index][1] += (x - plan.middle(0)) * f_y - (y - plan.middle(1)) * f_x
    return totals


def _torques(exposure: Exposure, layout: LayoutCases, reliefs: Sequence[Relief], case: str) -> Iterator[WindTorque]:
    """Under the structural factor of the whole, in the case of the base shear or else in the layout's first."""
    storeys, state = Storeys(exposure.shell), next((one for one in layout.states if one.name == case), layout.states[0])
    even = _by_storey(exposure, storeys, list(zip(layout.patches, layout.on_whole(state), strict=True)))
    for hand, turn in zip(HANDS, (-1, 1), strict=True):
        own = [(one.patch, exposure.cscd.whole * one.value) for one in reliefs if one.hand == hand]
        for level, (force, torque), (less, more) in zip(
            storeys.levels, even, _by_storey(exposure, storeys, own), strict=True
        ):
            yield {
                "theta": exposure.theta,
                "hand": hand,
                "level": level,
                "force": force + less,
                "torque": torque + more,
                "torque_eccentric": torque + turn * ECCENTRICITY * exposure.b * force,
            }


def add_torsion(
    draft: Draft, context: Context, layout: LayoutCases, even: Sequence[Case], governing: str
) -> list[WindTorque]:
    """Both hands of each persistent case in `even`. `governing` names the case of the base shear."""
    exposure = layout.pressures.exposure
    reliefs = list(_reliefs(exposure, layout))
    cases = [
        case._replace(
            name=f"{case.name}-torsion-{hand}",
            values=[*case.values, *(exposure.cscd.in_cases * one.value * (one.hand == hand) for one in reliefs)],
        )
        for case in even
        for hand in HANDS
        if case.action == "wind" and reliefs
    ]
    patches = [*layout.patches, *(one.patch for one in reliefs)]
    add_cases(draft, context, patches, cases, [one.patch for one in layout.cladding])
    return list(_torques(exposure, layout, reliefs, governing))
