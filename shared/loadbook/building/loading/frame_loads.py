"""A case's line and point loads on the frames, as rows of the report and for the analysis."""

from collections.abc import Iterable, Sequence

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
    names = [member.name for member in context.frames.members]
    for case, own in zip(effects, loads.tolist(), strict=True):
        case["on_members"] = [
            [*segment, *load] for segment, load in zip(influence.segments, own, strict=True) if any(load)
        ]
    rows: list[FrameLoad] = [
        {
            "case": case["name"],
            "member": names[int(member)],
            "start": start,
            "end": end,
            "qy_start": qy_start,
            "qy_end": qy_end,
            "qz_start": qz_start,
            "qz_end": qz_end,
        }
        for case in effects
        for member, start, end, qy_start, qy_end, qz_start, qz_end in case["on_members"]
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
