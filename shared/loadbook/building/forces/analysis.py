"""The analysis of a building's frames, as the tables of its report."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadbook.analysis.bars import Floats
from loadbook.analysis.plane_frame import Response, Structure
from loadbook.building.context import Context
from loadbook.building.forces.foundations import (
    bases_of,
    bracing_load_rows,
    bracing_rows,
    demands_of,
    foundation_rows,
    post_reaction_rows,
    post_rows,
)
from loadbook.building.forces.governor import OF_FOUNDATIONS, Governor, deflection_states, member_states, states_among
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
from loadbook.building.geometry.bearings import Bearings, has_too_many_posts
from loadbook.building.loading.draft import CaseEffects, Draft
from loadbook.building.loading.tables import FrameTemperature
from loadbook.combinations.rules import Combination, Scheme
from loadbook.trace import notice, translatable

FIRST_ORDER = notice(
    "frames-first-order",
    "Frame forces are linear and first-order, with rigid joints. Second-order effects, imperfections and the design of "
    "the members are not included.",
    "note",
)
STRIPS = notice(
    "frames-take-strips",
    "Each frame takes the strip halfway to its neighbours, and gable posts take no roof. Continuous purlins, or a "
    "drift at a gable, give the first inner frame up to 25 % more. In a post-and-beam gable the posts carry the roof "
    "too.",
    "confirm",
    "building.frame_spacing",
)
BRACING_APART = notice(
    "bracing-not-in-foundations",
    "The forces along the ridge are given for each long wall's bracing, but are not in the foundation table, since the "
    "braced bays are not known. Add them there, with their couple and the columns' own weight.",
    "note",
)


class Solution(NamedTuple):
    """`named` gathers the combinations that the tables name."""

    scheme: Scheme
    cases: list[str]
    framing: Framing
    structure: Structure
    response: Response
    named: dict[str, Combination]

    def governor(self, effects: Floats) -> Governor:
        return Governor(self.scheme, self.cases, effects, self.named)


def _of_members(solution: Solution) -> FrameForces:
    scheme, _, (members, _, _), structure, response, _ = solution
    stations = structure.stations
    of_forces = solution.governor(np.hstack(response[:3]))
    of_movements = solution.governor(displacements(members, stations, response))
    states, lengths = member_states(scheme), list(reference_lengths(members))
    return {
        "envelopes": [row for state in states for row in envelope_rows(members, stations, of_forces, state)],
        "forces": [row for state in states for row in force_rows(members, structure, response, of_forces, state)],
        "deflections": [
            row
            for state in deflection_states(scheme)
            for row in deflection_rows(members, lengths, stations, of_movements, state)
        ],
    }


def _of_supports(solution: Solution, bearings: Bearings, on_bearings: Floats) -> FrameForces:
    scheme, cases, framing, structure, response, _ = solution
    posts, braces = bearings.posts, bearings.braces
    at_posts, on_braces = np.hsplit(on_bearings, [3 * len(posts)])
    at_posts = at_posts.reshape(len(cases), len(posts), 3)
    columns, reactions = at_bases(framing.members, structure.stations, response)
    bases, together = bases_of(framing, columns, reactions, posts, at_posts)
    demands = demands_of(together)
    governor = solution.governor(np.hstack((demands.effects, on_braces)))
    states = states_among(scheme, OF_FOUNDATIONS)
    return {
        "reactions": reaction_rows(cases, columns, reactions),
        "posts": post_rows(posts),
        "post_reactions": post_reaction_rows(cases, posts, at_posts),
        "foundations": [row for state in states for row in foundation_rows(bases, together, demands, governor, state)],
        "bracing_loads": bracing_load_rows(cases, braces, on_braces.reshape(len(cases), -1, 2)),
        "bracing": [row for state in member_states(scheme) for row in bracing_rows(braces, governor, state)],
    }


def analyse(
    draft: Draft,
    context: Context,
    scheme: Scheme,
    cases: Sequence[CaseEffects],
    temperatures: Sequence[FrameTemperature],
) -> FrameForces:
    members, blocks, bearings = context.frames.members, context.shell.blocks, context.bearings
    if not (members and cases):
        return {}
    given = [block.given.frame for block in blocks]
    framing = Framing(members, given, sections_of(members, given, draft.trace))
    structure = structure_of(framing, cases, temperatures)
    solution = Solution(scheme, [case["name"] for case in cases], framing, structure, structure.response(), {})
    on_bearings = np.array([case.get("on_bearings") or [0.0] * bearings.size for case in cases])
    draft.trace.warn(FIRST_ORDER)
    draft.trace.warn(BRACING_APART)
    draft.trace.warn(STRIPS)
    if any(map(has_too_many_posts, blocks)):
        draft.omit(
            "other", translatable("Gable posts that are too many to list. The end frame's columns take their load.")
        )
    return {
        "sections": list(framing.sections),
        **_of_members(solution),
        **_of_supports(solution, bearings, on_bearings),
        "combinations": list(solution.named.values()),
    }
