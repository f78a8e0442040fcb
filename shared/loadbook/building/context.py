"""What every stage of a report starts from."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from loadbook.analysis.continuous_beam import continuity
from loadbook.annexes import Annex, Annexes
from loadbook.building.geometry.bearings import Bearings
from loadbook.building.geometry.frames import Frames
from loadbook.building.geometry.junctions import Junction, junctions_of
from loadbook.building.geometry.shell import Shell, shell_of
from loadbook.building.request import ReportInput
from loadbook.places.locating import Place, located
from loadbook.schemas.derive import load
from loadbook.trace import Trace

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


@dataclass(frozen=True)
class Context:
    request: ReportInput
    annex: Annex
    shell: Shell
    trace: Trace
    place: Place | None

    @cached_property
    def frames(self) -> Frames:
        return Frames(self.shell)

    @cached_property
    def bearings(self) -> Bearings:
        return Bearings(self.shell)

    @cached_property
    def continuity(self) -> dict[str, float]:
        """What continuous sheets put on a purlin and on a girt, over the load of its strip."""
        given = self.request.trapezoidal
        claddings = {"purlin": given.roof, "girt": given.walls} if given else {}
        return {member: max(map(continuity, own.counts)) for member, own in claddings.items() if own}

    @cached_property
    def junctions(self) -> list[Junction]:
        return list(junctions_of(self.shell))

    @cached_property
    def places(self) -> dict[tuple[str, str], int]:
        """Every (quantity, where) at which design loads are sought, numbered."""
        shell = self.shell
        places = [("roof", name) for name in dict.fromkeys(facet.name for facet in shell.facets)]
        places += [("wall", name) for name, wall in shell.walls.items() if wall.outline]
        places += [("parapet", name) for name, wall in shell.walls.items() if wall.parapet]
        places += [("floor", level.face.name) for level in shell.levels]
        places += [
            (member.kind, member.name) for member in self.frames.members if member.carries and member.kind != "parapet"
        ]
        places += [
            (member, "")
            for member in ("purlin", "girt", "gable_post")
            if any(getattr(block.given, f"{member}_spacing") for block in shell.blocks)
        ]
        places += [(name, "") for name in RESULTANTS] + [("overturning", edge) for edge in EDGES]
        return {place: index for index, place in enumerate(places)}


def prepare(data: Any, annexes: Annexes) -> Context:
    request = load(ReportInput, data)
    trace = Trace()
    annex = annexes.for_site(request.site, trace)
    request, place = located(request, annex, trace)
    return Context(request, annex, shell_of(request.building, trace), trace, place)
