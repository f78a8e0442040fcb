"""What every stage of a report starts from, and what it leaves behind."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypedDict

from loadbook.annexes import Annex, Annexes
from loadbook.building.frames import Frames
from loadbook.building.model import FrameLoad, LoadCase, Omission
from loadbook.building.request import ReportInput
from loadbook.building.shell import Shell, shell_of
from loadbook.schemas.derive import load
from loadbook.trace import Caution, Step, Trace

# The quantities whose extremes a report names, with their units.
QUANTITIES = {
    "roof": "kN/m2",
    "wall": "kN/m2",
    "parapet": "kN/m2",
    "floor": "kN/m2",
    "rafter": "kN/m",
    "column": "kN/m",
    "purlin": "kN/m",
    "girt": "kN/m",
    "gable_post": "kN/m",
    "force_x": "kN",
    "force_y": "kN",
    "force_z": "kN",
    "moment_x": "kNm",
    "moment_y": "kNm",
    "overturning": "kNm",
}
RESULTANTS = ("force_x", "force_y", "force_z", "moment_x", "moment_y")
EDGES = ("front", "back", "left", "right")

# Where a report takes the inputs that the warnings of single calculations name.
INPUTS = {
    "cscd": ("building.cscd",),
    "d": ("building.length", "building.width"),
    "dynamics": ("building.dynamics",),
    "dynamics.frequency": ("building.dynamics.frequency",),
    "group_psi": ("combinations.group_psi",),
    "layers.N.removable": ("permanent.roof.N.removable", "building.floors.N.layers.N.removable"),
    "layers.N.unit_weight": ("permanent.roof", "permanent.walls", "building.floors.N.layers"),
    "max_variable_actions": ("combinations.max_variable_actions",),
    "openings": ("building.openings",),
    "pitch": ("building.roof.pitch",),
    "q_k": ("imposed.roof.q_k", "building.floors.N.q_k"),
    "rise": ("building.roof.rise",),
    "steel": ("sheeting.steel",),
    "strips": ("wind.strips",),
    "t_in": ("thermal.t_in_summer", "thermal.t_in_winter"),
    "upper_pitch": ("snow.neighbours.N.upper_pitch",),
}


class CaseEffects(TypedDict):
    """A load case's least and greatest value at each of the building's places."""

    name: str
    action: str
    low: list[float]
    high: list[float]


class Part(TypedDict):
    """A stage's share of the report, in plain JSON types."""

    sections: dict[str, Any]
    load_cases: list[LoadCase]
    frame_loads: list[FrameLoad]
    not_assessed: list[Omission]
    warnings: list[Caution]
    echoed: dict[str, Any]
    steps: list[Step]


@dataclass(frozen=True)
class Context:
    request: ReportInput
    annex: Annex
    shell: Shell
    trace: Trace

    @cached_property
    def frames(self) -> Frames:
        return Frames(self.shell)

    @cached_property
    def places(self) -> dict[tuple[str, str], int]:
        """Every (quantity, where) at which design loads are sought, numbered."""
        building, shell = self.request.building, self.shell
        places = [("roof", facet.name) for facet in shell.facets] + [("wall", name) for name in shell.walls]
        places += [("parapet", name) for name in shell.walls if shell.parapet]
        places += [("floor", f"floor-{index + 1}") for index in range(sum(floor.count for floor in building.floors))]
        places += [
            (member.kind, member.name) for member in self.frames.members if member.carries and member.kind != "parapet"
        ]
        spacings = {
            "purlin": building.purlin_spacing,
            "girt": building.girt_spacing,
            "gable_post": building.gable_post_spacing,
        }
        places += [(name, "") for name, spacing in spacings.items() if spacing]
        places += [(name, "") for name in RESULTANTS] + [("overturning", edge) for edge in EDGES]
        return {place: index for index, place in enumerate(places)}


def prepare(data: Any, annexes: Annexes) -> Context:
    request = load(ReportInput, data)
    trace = Trace()
    return Context(request, annexes.for_site(request.site, trace), shell_of(request.building, trace), trace)


class Draft:
    """A part while it is being written. `handover` is the little that later stages need to read."""

    def __init__(self) -> None:
        self.trace = Trace(inputs=INPUTS)
        self.handover: dict[str, Any] = {"cases": []}
        self.part: Part = {
            "sections": {},
            "load_cases": [],
            "frame_loads": [],
            "not_assessed": [],
            "warnings": self.trace.warnings,
            "echoed": self.trace.echoed,
            "steps": [],
        }

    def omit(self, action: str, reason: str) -> None:
        self.part["not_assessed"].append({"action": action, "reason": reason})

    def file_warnings(self, chapter: str) -> None:
        for caution in self.trace.warnings:
            caution.setdefault("chapter", chapter)

    def close_chapter(self, chapter: str, section: Any) -> None:
        """Store a section of the report, and file the steps and warnings since the last one under it."""
        self.file_warnings(chapter)
        self.part["sections"][chapter] = section
        for step in self.trace.steps or ():
            step["chapter"] = chapter
            self.part["steps"].append(step)
        self.trace.steps = []
