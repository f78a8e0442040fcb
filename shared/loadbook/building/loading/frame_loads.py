"""A case's line and point loads on the frames, as rows of the report and for the analysis."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from loadbook.building.context import Context
from loadbook.building.loading.draft import CaseEffects, Draft
from loadbook.building.loading.influence import Influence
from loadbook.building.loading.levers import Push
from loadbook.building.loading.tables import FrameLoad
from loadbook.combinations.outcome import Floats
from loadbook.polygons import point_at

# What is left when equal and opposite loads are added up.
NOISE = 1e-9


def add_line_loads(
    draft: Draft, context: Context, effects: Sequence[CaseEffects], influence: Influence, loads: Floats
) -> None:
    names, case_names = [member.name for member in context.frames.members], [case["name"] for case in effects]
    of_case, of_segment = np.nonzero(loads.any(axis=2))
    table = np.concatenate(
        (np.array(influence.segments).reshape(-1, 3)[of_segment], loads[of_case, of_segment]), axis=1
    )
    firsts = of_case.searchsorted(np.arange(len(effects) + 1)).tolist()
    for case, (first, last) in zip(effects, pairwise(firsts), strict=True):
        case["on_members"] = table[first:last]
    rows: list[FrameLoad] = [
        {
            "case": case_names[case],
            "member": names[member],
            "start": start,
            "end": end,
            "qy_start": qy_start,
            "qy_end": qy_end,
            "qz_start": qz_start,
            "qz_end": qz_end,
        }
        for case, member, start, end, qy_start, qy_end, qz_start, qz_end in zip(
            of_case.tolist(), table[:, 0].astype(np.intp).tolist(), *table.T[1:].tolist(), strict=True
        )
    ]
    if turned := {member.name for member in context.frames.members if member.axis}:
        for row in (row for row in rows if row["member"] in turned):
            row.update({"qx_start": row["qy_start"], "qx_end": row["qy_end"], "qy_start": 0.0, "qy_end": 0.0})
    draft.frame_loads += rows


def add_point_loads(draft: Draft, context: Context, case: CaseEffects, pushes: Iterable[Push]) -> None:
    """Those at one place become one."""
    totals: dict[tuple[int, float], list[float]] = {}
    for index, position, *parts in pushes:
        total = totals.setdefault((index, round(position, 9)), [0.0] * 3)
        total[:] = (sum(pair) for pair in zip(total, parts, strict=True))
    for (index, position), total in sorted(totals.items()):
        across, upward, moment = (part if abs(part) > NOISE else 0.0 for part in total)
        if across or upward or moment:
            member = context.frames.members[index]
            position = min(position, member.length)
            case.setdefault("at_points", []).append([index, position, across, upward, moment])
            force_x, force_y = point_at(member.axis, 0.0, across)
            draft.frame_point_loads.append(
                {
                    "case": case["name"],
                    "member": member.name,
                    "position": position,
                    "force_x": force_x,
                    "force_y": force_y,
                    "force_z": upward,
                    "moment_x": 0.0 if member.axis else moment,
                    "moment_y": 0.0 - moment if member.axis else 0.0,
                }
            )
