"""The stages of a report, and the assembly of their parts."""

import hashlib
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any, get_args

import orjson

from loadbook.building.context import Context, Draft, Part
from loadbook.building.governing import action_order
from loadbook.building.model import FrameTables, Geometry, Omission, Report
from loadbook.building.sheeting_stage import check_sheeting, sheeting_stage
from loadbook.building.shell import Facet, Wall
from loadbook.building.snow.stage import check_snow, snow_stage
from loadbook.building.thermal_stage import check_thermal, thermal_stage
from loadbook.building.wind.stage import check_wind, wind_stage
from loadbook.polygons import Polygon
from loadbook.schemas.echo import echo
from loadbook.trace import Caution, Level, Step, Trace, translatable
from loadbook.version import VERSION

REPORT_FORMAT = 1
# In running order. A stage reads the handovers of those before it, by their service's name.
STAGES: dict[str, Callable[[Context, Mapping[str, Any]], Draft]] = {
    "wind": wind_stage,
    "snow": snow_stage,
    "thermal": thermal_stage,
    "sheeting": sheeting_stage,
}
OUT_OF_SCOPE: Omission = {
    "action": "other",
    "reason": translatable("Earthquake, fire, impact, cranes, settlement and execution are outside this report."),
}


def check(context: Context) -> None:
    """Raise any refusal that a stage would, at a fraction of the work: no load cases are laid out."""
    trace = Trace(steps=False)
    for check_stage in (check_wind, check_snow, check_thermal, check_sheeting):
        check_stage(context, trace)
    _ = context.frames


def fingerprint(echoed_input: Mapping[str, Any]) -> str:
    return hashlib.sha256(orjson.dumps(echoed_input, option=orjson.OPT_SORT_KEYS)).hexdigest()


def _geometry(context: Context) -> Geometry:
    shell = context.shell
    outlines: list[tuple[Facet | Wall, Polygon]] = [(facet, facet.plan) for facet in shell.facets]
    outlines += [(wall, piece) for wall in shell.walls.values() for piece in wall.solid]
    return {
        "pitch": shell.pitch,
        "height": shell.height,
        "profile": [list(point) for point in shell.profile],
        "faces": [
            {"face": face.name, "polygon": [list(face.lift(*point)) for point in polygon]} for face, polygon in outlines
        ],
    }


def _frames(context: Context, parts: list[Part], sections: Mapping[str, Any]) -> FrameTables | None:
    frames = context.frames
    if not frames.members:
        return None
    widths = [right - left for left, right in pairwise(frames.borders)]
    return {
        "members": [
            {
                "member": member.name,
                "frame": member.frame,
                "kind": member.kind,
                "x": member.x,
                "y_start": member.start[0],
                "z_start": member.start[1],
                "y_end": member.end[0],
                "z_end": member.end[1],
                "length": member.length,
                "width": widths[member.frame - 1],
            }
            for member in frames.members
        ],
        "loads": [load for part in parts for load in part["frame_loads"]],
        "temperatures": sections["frame_temperatures"],
    }


def _warnings(context: Context, parts: list[Part]) -> list[Caution]:
    """Each once, the weightiest first."""
    of_geometry: list[Caution] = [{**caution, "chapter": "geometry"} for caution in context.trace.warnings]
    distinct = {
        caution["message"]: caution for own in (of_geometry, *(part["warnings"] for part in parts)) for caution in own
    }
    return sorted(distinct.values(), key=lambda caution: get_args(Level).index(caution["level"]))


def assemble(context: Context, by_service: Mapping[str, Part]) -> Report:
    parts = [by_service[service] for service in STAGES]
    sections = {name: section for part in parts for name, section in part["sections"].items()}
    echoed = echo(
        context.request,
        {
            key: value
            for source in (context.trace.echoed, *(part["echoed"] for part in parts))
            for key, value in source.items()
        },
    )
    geometry_steps: list[Step] = [{**step, "chapter": "geometry"} for step in context.trace.steps or ()]
    cases = [case for part in parts for case in part["load_cases"]]
    return {
        "format": REPORT_FORMAT,
        "version": VERSION,
        "fingerprint": fingerprint(echoed),
        "annex": context.annex.stamp(),
        "project": echoed["project"],
        "input": echoed,
        "not_assessed": [*(omission for part in parts for omission in part["not_assessed"]), OUT_OF_SCOPE.copy()],
        "warnings": _warnings(context, parts),
        "geometry": _geometry(context),
        "wind": sections["wind"],
        "snow": sections["snow"],
        "permanent": sections["permanent"],
        "imposed": sections["imposed"],
        "thermal": sections["thermal"],
        "load_cases": sorted(cases, key=lambda case: action_order(case["action"])),
        "frames": _frames(context, parts, sections),
        "combinations": sections["combinations"],
        "sheeting": sections["sheeting"],
        "steps": geometry_steps + [step for part in parts for step in part["steps"]],
    }


def work_out(context: Context) -> Report:
    handovers: dict[str, Any] = {}
    parts = {}
    for service, stage in STAGES.items():
        draft = stage(context, handovers)
        handovers[service], parts[service] = draft.handover, draft.part
    return assemble(context, parts)
