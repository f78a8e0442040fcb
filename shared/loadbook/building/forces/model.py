"""A building's frames as bars under their load cases."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Bar, Floats, Loading
from loadbook.analysis.plane_frame import Structure
from loadbook.building.forces.sections import frame_of, kind_of
from loadbook.building.forces.tables import SectionRow
from loadbook.building.geometry.frames import Member
from loadbook.building.loading.draft import FrameCase
from loadbook.building.loading.tables import FrameTemperature
from loadbook.building.request.block import Frame

# Of steel, in kN/m2 and 1/K: EN 1993-1-1 3.2.6.
MODULUS, EXPANSION = 210e6, 12e-6


class Framing(NamedTuple):
    """`given` has the `frame` of each block."""

    members: Sequence[Member]
    given: Sequence[Frame | None]
    sections: Sequence[SectionRow]


def _bars(framing: Framing) -> list[Bar]:
    stiffness = {
        (row["block"], row["kind"]): (MODULUS * row["area_cm2"] * 1e-4, MODULUS * row["inertia_cm4"] * 1e-8)
        for row in framing.sections
    }
    return [
        Bar(
            member.start,
            member.end,
            *stiffness[member.block, kind_of(member)],
            frame_of(member.block, framing.given).bases if member.is_on_ground else None,
        )
        for member in framing.members
    ]


def _numbered(by_case: Sequence[Floats | Sequence[Sequence[float]]], width: int) -> Floats:
    """All the cases' rows, each after the number of its case."""
    rows = np.concatenate([np.empty((0, width)), *(own for own in by_case if len(own))])
    return np.column_stack((np.repeat(np.arange(len(by_case)), [len(own) for own in by_case]), rows))


def structure_of(framing: Framing, cases: Sequence[FrameCase], temperatures: Sequence[FrameTemperature]) -> Structure:
    members, planes = framing.members, dict[tuple[int, float], list[int]]()
    for index, member in enumerate(members):
        planes.setdefault(member.plane, []).append(index)
    row_of = {case["name"]: index for index, case in enumerate(cases)}
    column_of = {member.name: index for index, member in enumerate(members)}
    strains = np.zeros((len(cases), len(members)))
    for row in temperatures:
        strains[row_of[row["case"]], column_of[row["member"]]] = EXPANSION * row["delta_t_u"]
    lines = _numbered([case.get("on_members", ()) for case in cases], 7)
    points = _numbered([case.get("at_points", ()) for case in cases], 5)
    return Structure(_bars(framing), list(planes.values()), Loading(lines, points, strains))
