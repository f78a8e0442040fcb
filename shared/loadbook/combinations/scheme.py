"""From actions, options and an annex to the rules of every limit state."""

from collections.abc import Sequence
from typing import get_args

from loadbook.annexes.model import Annex
from loadbook.combinations.actions import VARIABLE, Action, LimitState, Options
from loadbook.combinations.fundamental import SETS, Fundamental
from loadbook.combinations.psi import kind_of, leads_of, psi_table
from loadbook.combinations.rules import Rule, Scheme
from loadbook.refusal import Refusal
from loadbook.site import Site
from loadbook.trace import OWN_VALUES, Trace, notice
from loadbook.trace.clauses import basis

LIMITED = notice(
    "variable-actions-limited",
    "No more than {count} variable actions are combined. A1.2.1 allows a limit of two, for some buildings only.",
    "confirm",
    "max_variable_actions",
)
EQU_SPLIT = notice(
    "equ-parts-apart",
    "In EQU every permanent case is factored on its own, as stabilising or destabilising (unconfirmed).",
    "note",
)
CONSTRUCTION_PSI = notice(
    "construction-psi-1", "No psi_1 is given for construction loads. 1.0, the safe side, is used.", "note"
)
NO_GEO = notice(
    "geo-not-formed",
    "Annex {annex} has its own factors for GEO, which are not held, so those combinations are not formed.",
    "check",
    "site.use_recommended",
)


def _limit_states(actions: Sequence[Action], options: Options, annex: Annex, trace: Trace, at: str) -> list[LimitState]:
    types = {action.type for action in actions}
    possible = [state for state in get_args(LimitState) if state in types or state not in ("accidental", "seismic")]
    for index, state in enumerate(options.limit_states or ()):
        if state not in possible:
            raise Refusal(f"{at}/limit_states/{index}", f"There is no {state} action to combine.")
    if not options.limit_states and annex.status("set-c") == "differs" and not annex.use_recommended:
        trace.warn(NO_GEO, annex=annex.code)
        possible.remove("GEO")
    return [state for state in possible if state in (options.limit_states or possible)]


def _is_paired(options: Options, has_str: bool, annex: Annex, trace: Trace, at: str) -> bool:
    national = annex.combinations
    expression = trace.echo(
        f"{at}/expression", options.expression or ("6.10a/b" if options.xi else national.expression)
    )
    if expression not in national.expressions:
        field = "expression" if options.expression else "xi"
        raise Refusal(f"{at}/{field}", f"Annex {annex.code} allows: {', '.join(national.expressions)}.")
    if options.expression != "6.10" and not options.xi and has_str:
        annex.consult("expression", trace)
    return expression != "6.10"


def _accidental(
    variable: Sequence[Action], psi: Sequence[tuple[float, ...]], options: Options, annex: Annex, trace: Trace, at: str
) -> Rule:
    national, choice = annex.combinations, options.accidental_leading
    if choice is None:
        annex.consult("accidental", trace)
    if choice is None and national.accidental_psi_1_for:
        leading = [
            own[1 if action.type in national.accidental_psi_1_for else 2]
            for action, own in zip(variable, psi, strict=True)
        ]
    else:
        is_frequent = trace.echo(f"{at}/accidental_leading", choice or national.accidental_leading) == "psi_1"
        leading = [own[1] for own in psi if is_frequent]
    return Rule("accidental", "6.11b", 1.0, 1.0, leading or None, [own[2] for own in psi])


def _state_inputs(actions: Sequence[Action], options: Options, annex: Annex, trace: Trace) -> None:
    if options.max_variable_actions:
        trace.warn(LIMITED, count=options.max_variable_actions)
    if any(action.type in VARIABLE and not action.psi for action in actions):
        annex.consult("psi", trace)
    if any(kind_of(action) in annex.combinations.psi_not_held and not action.psi for action in actions):
        annex.consult("psi", trace, "not-held")
    if any(action.type == "construction" and not action.psi for action in actions):
        trace.warn(CONSTRUCTION_PSI)
    if any(options.gamma_of(action) or action.gamma_inf is not None for action in actions):
        trace.warn(OWN_VALUES, names="gamma")
    if options.xi:
        trace.warn(OWN_VALUES, names="xi")


def build_scheme(
    actions: Sequence[Action], options: Options, site: Site, annex: Annex, trace: Trace, at: str = ""
) -> Scheme:
    """`at` points to the options in the request."""
    states = _limit_states(actions, options, annex, trace, at)
    is_paired = _is_paired(options, "STR" in states, annex, trace, at)
    _state_inputs(actions, options, annex, trace)
    variable = [action for action in actions if action.type in VARIABLE]
    psi = psi_table(variable, options, site, annex, trace, at)
    psi_0, psi_1, psi_2 = ([values[index] for values in psi] for index in range(3))
    leads = leads_of(variable, psi_0, annex, trace)
    rules: list[Rule] = []
    for state in states:
        trace.begin("Combination factors", state)
        if state in ("accidental", "seismic"):
            trace.given("Partial factor of every action", "gamma", 1.0, "", basis("Table A1.3"))
        if state in SETS:
            rules += Fundamental(state, options, annex, trace).rules(
                actions, psi_0, leads, is_paired and state == "STR"
            )
        elif state == "accidental":
            rules.append(_accidental(variable, psi, options, annex, trace, at))
        elif state == "characteristic":
            rules += [Rule(state, "6.14b", 1.0, 1.0, [*map(float, lead.leads)], [*lead.psi_0]) for lead in leads]
        elif state == "frequent":
            rules.append(Rule(state, "6.15b", 1.0, 1.0, psi_1, psi_2))
        else:
            rules.append(Rule(state, "6.12b" if state == "seismic" else "6.16b", 1.0, 1.0, None, psi_2))
    if "EQU" in states and any(action.type == "permanent" and action.cases[1:] for action in actions):
        trace.warn(EQU_SPLIT)
    return Scheme(actions, rules, options.max_variable_actions)
