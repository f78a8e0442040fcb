"""The stages of a report, and the assembly of their parts."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypedDict, get_args

import orjson

from loadbook.annexes.model import AnnexStamp
from loadbook.building.context import Context
from loadbook.building.geometry.faces import Facet, Wall
from loadbook.building.geometry.frames import Member
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.draft import Part, Worked
from loadbook.building.loading.tables import Omission
from loadbook.building.model import FrameMember, FrameTables, Geometry, Report
from loadbook.building.sheeting import stage as sheeting
from loadbook.building.sheeting.tables import SheetingSections
from loadbook.building.snow import stage as snow
from loadbook.building.snow.handover import SnowHandover
from loadbook.building.snow.tables import SnowSections
from loadbook.building.thermal import stage as thermal
from loadbook.building.thermal.governing import action_order
from loadbook.building.thermal.handover import ThermalHandover
from loadbook.building.thermal.tables import ThermalSections
from loadbook.building.wind import stage as wind
from loadbook.building.wind.handover import WindHandover
from loadbook.building.wind.tables import WindSections
from loadbook.places.locating import Place
from loadbook.polygons import Polygon, point_at
from loadbook.schemas.echo import echo, fill_in
from loadbook.trace import Caution, Level, Step, Trace, translatable
from loadbook.version import VERSION

REPORT_FORMAT = 1
LEVELS = get_args(Level)


class Basis(TypedDict):
    """What a report has of its input alone. The first stage's service adds it, so that the last need not read that."""

    annex: AnnexStamp
    input: dict[str, Any]
    place: Place | None
    geometry: Geometry
    members: list[FrameMember]
    warnings: list[Caution]
    steps: list[Step]


class Handovers(TypedDict, total=False):
    """Those of the stages that have run."""

    wind: WindHandover
    snow: SnowHandover
    thermal: ThermalHandover


class Parts(TypedDict):
    wind: Part[WindSections]
    snow: Part[SnowSections]
    thermal: Part[ThermalSections]
    sheeting: Part[SheetingSections]


# In running order, by the name of their service.
STAGES: dict[str, Callable[[Context, Handovers], Worked[Any, Any]]] = {
    "wind": lambda context, _: wind.run(context),
    "snow": lambda context, _: snow.run(context),
    "thermal": lambda context, earlier: thermal.run(context, earlier["wind"], earlier["snow"]),
    "sheeting": lambda context, earlier: sheeting.run(context, earlier["wind"], earlier["snow"], earlier["thermal"]),
}
# The one stage that needs the `cases` of the handovers before it.
CASES_READER = "thermal"
OUT_OF_SCOPE: Omission = {
    "action": "other",
    "reason": translatable("Earthquake, fire, impact, settlement and execution are outside this report."),
}


def check(context: Context) -> None:
    """Raise any refusal that a stage would, at a fraction of the work: no load cases are laid out."""
    trace = Trace(steps=False)
    for check_stage in (wind.check, snow.check, thermal.check, sheeting.check):
        check_stage(context, trace)
    _ = context.frames


def fingerprint(echoed_input: Mapping[str, Any]) -> str:
    return hashlib.sha256(orjson.dumps(echoed_input, option=orjson.OPT_SORT_KEYS)).hexdigest()


def geometry_of(shell: Shell) -> Geometry:
    main = shell.block(1).volume.form
    outlines: list[tuple[Facet | Wall, Polygon]] = [(facet, facet.plan) for facet in shell.facets]
    outlines += [(wall, piece) for wall in shell.walls.values() for piece in wall.solid]
    return {
        "pitch": main.pitch,
        "height": shell.height,
        "profile": [list(point) for point in main.profile],
        "faces": [
            {"face": face.name, "block": face.block, "polygon": face.lifted(polygon)} for face, polygon in outlines
        ],
        "blocks": [
            {
                "block": number,
                "name": name,
                "x": volume.place.x,
                "y": volume.place.y,
                "turn": volume.place.turn,
                "length": volume.place.length,
                "width": volume.place.width,
                "height": volume.height,
                "host": host or fixed_to or None,
                "is_canopy": volume.is_canopy,
                "profile": [list(point) for point in volume.form.profile],
            }
            for number, _, _, volume, name, host, fixed_to in shell.blocks
        ],
    }


def member_row(member: Member, width: float) -> FrameMember:
    (x, y_start), (x_end, y_end) = (point_at(member.axis, member.at, end[0]) for end in (member.start, member.end))
    return {
        "member": member.name,
        "block": member.block,
        "frame": member.frame,
        "kind": member.kind,
        "x": x,
        "y_start": y_start,
        "z_start": member.start[1],
        "x_end": x_end,
        "y_end": y_end,
        "z_end": member.end[1],
        "length": member.length,
        "width": width,
    }


def basis_of(context: Context) -> Basis:
    frames, trace = context.frames, context.trace
    return {
        "annex": context.annex.stamp(),
        "input": echo(context.request, trace.echoed),
        "place": context.place,
        "geometry": geometry_of(context.shell),
        "members": list(map(member_row, frames.members, frames.widths)),
        "warnings": [{**caution, "chapter": "geometry"} for caution in trace.warnings],
        "steps": [{**step, "chapter": "geometry"} for step in trace.steps or ()],
    }


def _frames(members: list[FrameMember], parts: Sequence[Part[Any]], sections: ThermalSections) -> FrameTables | None:
    if not members:
        return None
    return {
        "members": members,
        "loads": [load for part in parts for load in part["frame_loads"]],
        "point_loads": [load for part in parts for load in part["frame_point_loads"]],
        "temperatures": sections["frame_temperatures"],
        **sections["frame_forces"],
    }


def _warnings(basis: Basis, parts: Sequence[Part[Any]]) -> list[Caution]:
    """Each once, the weightiest first."""
    every = (caution for own in (basis["warnings"], *(part["warnings"] for part in parts)) for caution in own)
    distinct = {caution["message"]: caution for caution in every}
    return sorted(distinct.values(), key=lambda caution: LEVELS.index(caution["level"]))


def assemble(basis: Basis, by_service: Parts) -> Report:
    parts: list[Part[Any]] = [by_service["wind"], by_service["snow"], by_service["thermal"], by_service["sheeting"]]
    sections, echoed = by_service["thermal"]["sections"], basis["input"]
    for part in parts:
        fill_in(echoed, part["echoed"])
    cases = [case for part in parts for case in part["load_cases"]]
    report: Report = {
        "format": REPORT_FORMAT,
        "version": VERSION,
        "fingerprint": fingerprint(echoed),
        "annex": basis["annex"],
        "project": echoed["project"],
        "input": echoed,
        "not_assessed": [*(omission for part in parts for omission in part["not_assessed"]), OUT_OF_SCOPE.copy()],
        "warnings": _warnings(basis, parts),
        "geometry": basis["geometry"],
        "wind": by_service["wind"]["sections"]["wind"],
        "snow": by_service["snow"]["sections"]["snow"],
        "permanent": sections["permanent"],
        "imposed": sections["imposed"],
        "cranes": sections["cranes"],
        "thermal": sections["thermal"],
        "load_cases": sorted(cases, key=lambda case: action_order(case["action"])),
        "frames": _frames(basis["members"], parts, sections),
        "combinations": sections["combinations"],
        "sheeting": by_service["sheeting"]["sections"]["sheeting"],
        "trapezoidal": by_service["sheeting"]["sections"]["trapezoidal"],
        "steps": basis["steps"] + [step for part in parts for step in part["steps"]],
    }
    if basis["place"]:
        report["place"] = basis["place"]
    return report


def work_out(context: Context) -> Report:
    blown, fallen = wind.run(context), snow.run(context)
    combined = thermal.run(context, blown.handover, fallen.handover)
    sheet = sheeting.run(context, blown.handover, fallen.handover, combined.handover)
    return assemble(
        basis_of(context), {"wind": blown.part, "snow": fallen.part, "thermal": combined.part, "sheeting": sheet.part}
    )
