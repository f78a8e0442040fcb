"""The analysis of a building's frames, as the tables of its report."""

from collections.abc import Sequence

from loadbook.building.context import Context
from loadbook.building.forces.model import Framing, structure_of
from loadbook.building.forces.reactions import at_bases, reaction_rows
from loadbook.building.forces.sections import sections_of
from loadbook.building.forces.tables import FrameForces
from loadbook.building.loading.draft import CaseEffects
from loadbook.building.loading.tables import FrameTemperature
from loadbook.trace import Trace, notice

FIRST_ORDER = notice(
    "frames-first-order",
    "Frame forces are linear and first-order, with rigid joints. Second-order effects, imperfections and the design of "
    "the members are not included.",
    "note",
)


def analyse(
    context: Context, cases: Sequence[CaseEffects], temperatures: Sequence[FrameTemperature], trace: Trace
) -> FrameForces:
    members, given = context.frames.members, [block.given.frame for block in context.shell.blocks]
    if not (members and cases):
        return {}
    trace.warn(FIRST_ORDER)
    sections, names = sections_of(members, given, trace), [case["name"] for case in cases]
    structure = structure_of(Framing(members, given, sections), cases, temperatures)
    response = structure.response()
    columns, reactions = at_bases(members, structure.stations, response)
    return {"sections": sections, "reactions": reaction_rows(names, columns, reactions)}
