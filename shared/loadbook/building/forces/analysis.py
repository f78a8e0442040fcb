"""The analysis of a building's frames, as the tables of its report."""

from collections.abc import Sequence

import numpy as np

from loadbook.building.context import Context
from loadbook.building.forces.governor import OF_DEFLECTIONS, Governor, member_states, states_among
from loadbook.building.forces.members import (
    deflection_rows,
    displacements,
    envelope_rows,
    force_rows,
    reference_lengths,
)
from loadbook.building.forces.model import Framing, structure_of
from loadbook.building.forces.reactions import at_bases, reaction_rows
from loadbook.building.forces.sections import sections_of
from loadbook.building.forces.tables import FrameForces
from loadbook.building.loading.draft import CaseEffects
from loadbook.building.loading.tables import FrameTemperature
from loadbook.combinations.rules import Combination, Scheme
from loadbook.trace import Trace, notice

FIRST_ORDER = notice(
    "frames-first-order",
    "Frame forces are linear and first-order, with rigid joints. Second-order effects, imperfections and the design of "
    "the members are not included.",
    "note",
)


def analyse(
    context: Context,
    scheme: Scheme,
    cases: Sequence[CaseEffects],
    temperatures: Sequence[FrameTemperature],
    trace: Trace,
) -> FrameForces:
    members, given = context.frames.members, [block.given.frame for block in context.shell.blocks]
    if not (members and cases):
        return {}
    trace.warn(FIRST_ORDER)
    sections, names = sections_of(members, given, trace), [case["name"] for case in cases]
    structure = structure_of(Framing(members, given, sections), cases, temperatures)
    stations, response = structure.stations, structure.response()
    columns, reactions = at_bases(members, stations, response)
    named: dict[str, Combination] = {}
    of_forces = Governor(scheme, names, np.hstack(response[:3]), named)
    of_movements = Governor(scheme, names, displacements(members, stations, response), named)
    states, lengths = member_states(scheme), list(reference_lengths(members))
    return {
        "sections": sections,
        "reactions": reaction_rows(names, columns, reactions),
        "envelopes": [row for state in states for row in envelope_rows(members, stations, of_forces, state)],
        "forces": [row for state in states for row in force_rows(members, structure, response, of_forces, state)],
        "deflections": [
            row
            for state in states_among(scheme, OF_DEFLECTIONS)
            for row in deflection_rows(members, lengths, stations, of_movements, state)
        ],
        "combinations": list(named.values()),
    }
