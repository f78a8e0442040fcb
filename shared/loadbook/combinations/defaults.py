"""The scheme of a request that lists its own actions, with a warning for each default that may be too low."""

from loadbook.annexes import Annex
from loadbook.combinations.actions import CombinationsInput
from loadbook.combinations.rules import Scheme, teams_of
from loadbook.combinations.scheme import build_scheme
from loadbook.trace import Trace, notice

ONE_SIGN = notice(
    "seismic-one-sign",
    "The seismic case '{case}' is combined with one sign only, although an earthquake acts both ways.",
    "check",
    "actions.N.reversible",
)
EXCLUSIVE = notice(
    "imposed-cases-exclusive",
    "The imposed cases {cases} are taken to exclude each other. Spans and floors that can be loaded at once are "
    "independent.",
    "check",
    "actions.N.relation",
)
UNGROUPED = notice(
    "imposed-actions-ungrouped",
    "The imposed actions lead one at a time. Beside snow or wind, EN 1991-1-1 3.3.1(2) makes them one action.",
    "check",
    "actions.N.group",
)


def requested_scheme(request: CombinationsInput, annex: Annex, trace: Trace) -> Scheme:
    actions = request.actions
    for index, action in enumerate(actions):
        trace.echo(f"/actions/{index}/relation", action.grouping)
        has_one_selection = len(action.cases) == 1 or action.grouping == "together"
        if action.type == "seismic" and has_one_selection and not action.reversible:
            trace.warn(ONE_SIGN, case=action.cases[0])
        if action.type == "imposed" and len(action.cases) > 1 and action.relation is None:
            trace.warn(EXCLUSIVE, cases=", ".join(action.cases[:3]) + ", ..." * (len(action.cases) > 3))
    on_floors = [action for action in actions if action.type == "imposed" and action.category != "H"]
    if len(teams_of(on_floors)) > 1 and any(action.type in ("snow", "wind") for action in actions):
        trace.warn(UNGROUPED)
    return build_scheme(actions, request, request.site, annex, trace)
