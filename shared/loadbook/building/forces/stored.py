"""The frames of a stored report, set up for analysis again."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from loadbook.analysis.plane_frame import Structure
from loadbook.building.forces.model import Framing, structure_of
from loadbook.building.forces.sections import sections_of
from loadbook.building.geometry.frames import Member
from loadbook.building.loading.draft import FrameCase
from loadbook.building.request.block import Frame
from loadbook.schemas.derive import load
from loadbook.trace import Trace

Row = Mapping[str, Any]


def _member(row: Row, axis: int) -> Member:
    """Release 1.0 stored no block."""
    at, start, end = (row[key] for key in (("y_start", "x", "x_end") if axis else ("x", "y_start", "y_end")))
    ends = (start, row["z_start"]), (end, row["z_end"])
    return Member(row["member"], row.get("block", 1), row["frame"], row["kind"], axis, at, *ends, "", (0.0, 0.0))


def members_in(report: Row) -> list[Member]:
    axes = {row["block"]: row["turn"] % 180 // 90 for row in report["geometry"].get("blocks", ())}
    return [_member(row, axes.get(row.get("block"), 0)) for row in report["frames"]["members"]]


def structure_in(report: Row) -> tuple[list[Member], Structure]:
    """Its cases are in the order of `load_cases`."""
    tables, building, members = report["frames"], report["input"]["building"], members_in(report)
    given = [load(Frame, one["frame"]) if "frame" in one else None for one in (building, *building.get("blocks", ()))]
    numbers = {member.name: index for index, member in enumerate(members)}
    lines, points = defaultdict[str, list[list[float]]](list), defaultdict[str, list[list[float]]](list)
    for row in tables["loads"]:
        across = (row.get(f"qx_{end}", row[f"qy_{end}"]) for end in ("start", "end"))
        values = [numbers[row["member"]], row["start"], row["end"], *across, row["qz_start"], row["qz_end"]]
        lines[row["case"]].append(values)
    for row in tables.get("point_loads", ()):
        in_plane = row["force_x"] + row["force_y"], row["force_z"], row["moment_x"] - row["moment_y"]
        points[row["case"]].append([numbers[row["member"]], row["position"], *in_plane])
    names = [case["name"] for case in report["load_cases"]]
    cases = [FrameCase(name=name, on_members=lines[name], at_points=points[name]) for name in names]
    framing = Framing(members, given, sections_of(members, given, Trace(steps=False)))
    return members, structure_of(framing, cases, tables["temperatures"])
