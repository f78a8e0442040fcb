"""What a stage leaves behind: its part of the report, and a handover for the stages after it."""

from typing import Any, Generic, NamedTuple, NotRequired, TypedDict, TypeVar

from loadbook.building.loading.tables import FrameLoad, FramePointLoad, LoadCase, Omission
from loadbook.combinations.outcome import Floats
from loadbook.trace import Caution, Step, Trace

Sections = TypeVar("Sections")
Handover = TypeVar("Handover")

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
    "reliability_class": ("combinations.reliability_class",),
    "rise": ("building.roof.rise",),
    "screws": ("trapezoidal.roof.screws", "trapezoidal.walls.screws"),
    "sharing_ribs": ("trapezoidal.roof.sharing_ribs",),
    "skewing_force": ("building.cranes.N.skewing_force",),
    "steel": ("sheeting.steel",),
    "strips": ("wind.strips",),
    "t_in": ("thermal.t_in_summer", "thermal.t_in_winter"),
    "upper_pitch": ("snow.neighbours.N.upper_pitch", "building.roof.pitch"),
}


class FrameCase(TypedDict):
    """The rows are those of analysis.bars.Loading, without the case."""

    name: str
    on_members: NotRequired[Floats | list[list[float]]]
    at_points: NotRequired[list[list[float]]]


class CaseEffects(FrameCase):
    """A load case's least and greatest value at each of the building's places, and its values at the bearings."""

    action: str
    low: list[float]
    high: list[float]
    on_bearings: NotRequired[list[float]]
    as_action: NotRequired[dict[str, Any]]


class Part(TypedDict, Generic[Sections]):
    """A stage's share of the report, in plain JSON types. `echoed` has the defaults that it applied, by pointer."""

    sections: Sections
    load_cases: list[LoadCase]
    frame_loads: list[FrameLoad]
    frame_point_loads: list[FramePointLoad]
    not_assessed: list[Omission]
    warnings: list[Caution]
    echoed: dict[str, Any]
    steps: list[Step]


class Worked(NamedTuple, Generic[Sections, Handover]):
    part: Part[Sections]
    handover: Handover


class Draft:
    """A part while it is being written."""

    def __init__(self) -> None:
        self.trace = Trace(inputs=INPUTS)
        self.load_cases: list[LoadCase] = []
        self.frame_loads: list[FrameLoad] = []
        self.frame_point_loads: list[FramePointLoad] = []
        self.effects: list[CaseEffects] = []
        self._omissions: list[Omission] = []

    def omit(self, action: str, reason: str) -> None:
        omission: Omission = {"action": action, "reason": reason}
        if omission not in self._omissions:
            self._omissions.append(omission)

    def close_chapter(self, chapter: str) -> None:
        """File the steps and warnings since the last chapter under this one."""
        for step in self.trace.steps or ():
            step.setdefault("chapter", chapter)
        for caution in self.trace.warnings:
            caution.setdefault("chapter", chapter)

    def finish(self, sections: Sections, handover: Handover) -> Worked[Sections, Handover]:
        part: Part[Sections] = {
            "sections": sections,
            "load_cases": self.load_cases,
            "frame_loads": self.frame_loads,
            "frame_point_loads": self.frame_point_loads,
            "not_assessed": self._omissions,
            "warnings": self.trace.warnings,
            "echoed": self.trace.echoed,
            "steps": self.trace.steps or [],
        }
        return Worked(part, handover)
