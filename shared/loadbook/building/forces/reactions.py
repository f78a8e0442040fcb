"""What the bases put on the columns."""

from collections.abc import Sequence

import numpy as np

from loadbook.analysis.bars import Floats, Stations
from loadbook.analysis.plane_frame import Response
from loadbook.building.forces.tables import Reaction
from loadbook.building.geometry.frames import Member

# A table's numbers end at a millinewton, since further digits would only be stored.
DECIMALS = 6


def tidy(values: Floats) -> Floats:
    return values.round(DECIMALS) + 0.0


def at_bases(members: Sequence[Member], stations: Stations, response: Response) -> tuple[list[Member], Floats]:
    """The columns that stand on the ground, and by case and column their r_x, r_y, r_z, m_x and m_y."""
    indices = [index for index, member in enumerate(members) if member.is_on_ground]
    n, v, m = (force[:, stations.first[indices]] for force in response[:3])
    is_turned = np.array([bool(members[index].axis) for index in indices])
    reactions = np.stack((-v * is_turned, -v * ~is_turned, -n, -m * ~is_turned, m * is_turned), axis=2)
    return [members[index] for index in indices], reactions


def reaction_rows(cases: Sequence[str], columns: Sequence[Member], reactions: Floats) -> list[Reaction]:
    rows = []
    for case, own in zip(cases, tidy(reactions).tolist(), strict=True):
        for column, (r_x, r_y, r_z, m_x, m_y) in zip(columns, own, strict=True):
            row: Reaction = {"case": case, "member": column.name, "r_y": r_y, "r_z": r_z, "m_x": m_x}
            if column.axis:
                row.update({"r_x": r_x, "m_y": m_y})
            rows.append(row)
    return rows
