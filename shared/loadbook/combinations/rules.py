"""The factors of each expression of EN 1990, worked out once for both the full list and the envelope."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypedDict, get_args

from loadbook.annexes.combinations import FactorSet
from loadbook.annexes.model import Annex
from loadbook.combinations.actions import VARIABLE, Action, LimitState, Options, Selection, signed
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import basis

IN_CLASS = formula("Partial factor in this reliability class", "gamma_d = max(K_FI * gamma, 1)", "", basis("Table B3"))
ACCOMPANYING = formula("Factor of an accompanying action", "f = gamma_Q * psi_0", "", basis("6.4.3.2"))
SET_CLAUSES = {"EQU": "Table A1.2(A)", "STR": "Table A1.2(B)", "GEO": "Table A1.2(C)"}
LETTERS = {"imposed": "Q", "snow": "S", "wind": "W", "thermal": "T", "construction": "Qc"}
PREFIXES = {
    "accidental": "ACC",
    "seismic": "SEI",
    "characteristic": "CHA",
    "frequent": "FRE",
    "quasi-permanent": "QUA",
}

CLASS_SCOPE = notice(
    "reliability-class-scope",
    "KFI multiplies the factors of unfavourable actions in the fundamental combinations only (unconfirmed).",
    "note",
)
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
OWN_PSI = notice(
    "group-keeps-own-psi",
    "Actions that lead together each keep their own psi when they accompany another. That is a convention: some "
    "practice gives all the greatest.",
    "confirm",
    "group_psi",
)
CONSTRUCTION_PSI = notice(
    "construction-psi-1", "No psi_1 is given for construction loads. 1.0, the safe side, is used.", "note"
)


@dataclass(frozen=True)
class Rule:
    """One expression. `leading` and `accompanying` have a factor for each variable action, in the actions' order.

    `leading` is null where no action leads.
    """

    limit_state: LimitState
    expression: str
    g_sup: float
    g_inf: float
    leading: list[float] | None
    accompanying: list[float]


class Combination(TypedDict):
    """The name depends on the limit state and the factors alone."""

    name: str
    limit_state: LimitState
    expression: str
    leading: str | None
    factors: dict[str, float]


class Setting(NamedTuple):
    """One way in which a rule is met: with this accidental or seismic action, and variable actions from these."""

    special: Action | None
    allowed: tuple[int, ...]


class Weight(NamedTuple):
    """Permanent cases that take a factor of their own, as alternative selections."""

    alternatives: tuple[Selection, ...]
    removable: bool

    def factors(self, rule: Rule) -> tuple[float, float]:
        """Where it is favourable, and where it is not."""
        return 0.0 if self.removable else min(rule.g_sup, rule.g_inf), max(rule.g_sup, rule.g_inf)


# Variable actions that lead together, by their index.
Team = tuple[int, ...]


def teams_of(variable: Sequence[Action]) -> list[Team]:
    teams: dict[str | int, Team] = {}
    for index, action in enumerate(variable):
        key = action.group or index
        teams[key] = (*teams.get(key, ()), index)
    return list(teams.values())


@dataclass(frozen=True)
class Scheme:
    """All that is needed to form the combinations, with no annex at hand."""

    actions: Sequence[Action]
    rules: Sequence[Rule]
    max_variable_actions: int | None = None

    @cached_property
    def variable(self) -> list[Action]:
        return [action for action in self.actions if action.type in VARIABLE]

    @cached_property
    def teams(self) -> list[Team]:
        return teams_of(self.variable)

    def permanent(self, rule: Rule) -> list[Weight]:
        weights = []
        for action in (action for action in self.actions if action.type == "permanent"):
            singles = tuple(signed([case]) for case in action.cases)
            if action.grouping == "exclusive":
                weights.append(Weight(singles, action.removable))
            elif action.grouping == "independent" or rule.limit_state == "EQU":
                weights += [Weight((single,), action.removable) for single in singles]
            else:
                weights.append(Weight((signed(action.cases),), action.removable))
        return weights

    def branches(self, rule: Rule, setting: Setting) -> list[tuple[Team, list[Team]]]:
        """Each team that may lead, with the teams that may accompany it. Where none can lead, the leader is empty."""

        def acting(team: Team, factors: Sequence[float]) -> Team:
            return tuple(index for index in team if index in setting.allowed and factors[index])

        pairs = [
            (acting(team, rule.leading) if rule.leading else (), acting(team, rule.accompanying)) for team in self.teams
        ]
        led = [(leader, [team for other, team in pairs if team and other != leader]) for leader, _ in pairs if leader]
        return led or [((), [team for _, team in pairs if team])]

    def settings(self, rule: Rule) -> Iterator[Setting]:
        """Roof access never meets snow or wind, so where both can occur a rule is met once without each."""
        variable = self.variable
        specials: list[Action | None] = [action for action in self.actions if action.type == rule.limit_state]
        for special in specials or [None]:
            replaced = special.replaces if special else None
            present = [index for index, action in enumerate(variable) if action.type != replaced]
            access = {index for index in present if variable[index].category == "H"}
            weather = {index for index in present if variable[index].type in ("snow", "wind")}
            bans = [access] if replaced else [access, weather] if access and weather else [set[int]()]
            for banned in bans:
                yield Setting(special, tuple(index for index in present if index not in banned))


def label(action: Action) -> str:
    """What a combination names as its leading action."""
    return action.group or action.name or (f"imposed {action.category}" if action.category else action.type)


def name_of(limit_state: str, terms: Sequence[str]) -> str:
    """`terms` are the `term` of each factor, in any order."""
    digest = hashlib.blake2b("".join(sorted(terms)).encode(), digest_size=6).hexdigest()
    return f"{PREFIXES.get(limit_state, limit_state)}-{digest}"


def term(case: str, factor: float) -> str:
    return f"{case}\0{factor:.9g}\0"


def _tidy(factor: float) -> float:
    """Remove the binary noise of a product of decimal factors, so that 1.5 * 0.6 is 0.9."""
    return round(factor, 12)


def psi_of(action: Action, altitude: float, annex: Annex) -> tuple[float, ...]:
    rules = annex.combinations
    high = action.type == "snow" and altitude > rules.high_snow_above
    return action.psi or rules.psi[action.category[0] if action.category else "high-snow" if high else action.type]


def _psi_table(
    variable: Sequence[Action], options: Options, altitude: float, annex: Annex, trace: Trace, at: str
) -> list[tuple[str, tuple[float, ...]]]:
    """The symbol and the three psi of each variable action."""
    psi = [psi_of(action, altitude, annex) for action in variable]
    groups = [team for team in teams_of(variable) if len(team) > 1]
    if groups and trace.echo(f"{at}/group_psi", options.group_psi or annex.combinations.group_psi) == "greatest":
        for team in groups:
            greatest = tuple(map(max, zip(*(psi[index] for index in team), strict=True)))
            psi = [greatest if index in team else own for index, own in enumerate(psi)]
    elif any(psi[index] != psi[team[0]] for team in groups for index in team):
        trace.warn(OWN_PSI)
    symbols = (f"{LETTERS[action.type]} {action.category or ''}".strip() for action in variable)
    return list(zip(symbols, psi, strict=True))


def _factor_set(state: str, options: Options, annex: Annex, trace: Trace) -> FactorSet:
    rules, grade = annex.combinations, options.reliability_class
    topic, factors = {"EQU": ("set-a", rules.set_a), "STR": ("set-b", rules.set_b), "GEO": ("set-c", rules.set_c)}[
        state
    ]
    annex.consult(topic, trace)
    k_fi = rules.k_fi[grade]
    if state == "STR" and grade in rules.set_b_by_class:
        factors, k_fi = rules.set_b_by_class[grade], 1.0
    if k_fi == 1:
        return factors
    trace.warn(CLASS_SCOPE)
    g_sup, q = (_tidy(IN_CLASS(trace, K_FI=k_fi, gamma=gamma)) for gamma in (factors.g_sup, factors.q))
    reduced = factors.g_sup_reduced and _tidy(IN_CLASS(trace, K_FI=k_fi, gamma=factors.g_sup_reduced))
    return FactorSet(g_sup=g_sup, g_inf=factors.g_inf, q=q, g_sup_reduced=reduced)


def _fundamental(
    state: LimitState,
    paired: bool,
    psi: list[tuple[str, tuple[float, ...]]],
    factors: FactorSet,
    annex: Annex,
    trace: Trace,
) -> list[Rule]:
    clause = annex.cite(basis(SET_CLAUSES[state]))
    trace.given("Partial factor, permanent and unfavourable", "gamma_G_sup", factors.g_sup, "", clause)
    if paired and factors.g_sup_reduced:
        trace.given("Reduced permanent factor of 6.10b", "gamma_G_red", factors.g_sup_reduced, "", clause)
    trace.given("Partial factor, permanent and favourable", "gamma_G_inf", factors.g_inf, "", clause)
    trace.given("Partial factor, variable", "gamma_Q", factors.q, "", clause)
    accompanying = []
    for name, (psi_0, _, _) in psi:
        trace.focus(name)
        accompanying.append(_tidy(ACCOMPANYING(trace, gamma_Q=factors.q, psi_0=psi_0)))
    leading = [factors.q] * len(psi)
    if not paired or factors.g_sup_reduced is None:
        return [Rule(state, "6.10", factors.g_sup, factors.g_inf, leading, accompanying)]
    return [
        Rule(state, "6.10a", factors.g_sup, factors.g_inf, None, accompanying),
        Rule(state, "6.10b", factors.g_sup_reduced, factors.g_inf, leading, accompanying),
    ]


def _limit_states(actions: Sequence[Action], options: Options, at: str) -> list[LimitState]:
    types = {action.type for action in actions}
    possible = [state for state in get_args(LimitState) if state in types or state not in ("accidental", "seismic")]
    for index, state in enumerate(options.limit_states or ()):
        if state not in possible:
            raise Refusal(f"{at}/limit_states/{index}", f"There is no {state} action to combine.")
    return [state for state in possible if state in (options.limit_states or possible)]


def build_scheme(
    actions: Sequence[Action], options: Options, altitude: float, annex: Annex, trace: Trace, at: str = ""
) -> Scheme:
    """`at` points to the options in the request."""
    national = annex.combinations
    states = _limit_states(actions, options, at)
    expression = trace.echo(f"{at}/expression", options.expression or national.expression)
    if expression not in national.expressions:
        raise Refusal(f"{at}/expression", f"Annex {annex.code} allows: {', '.join(national.expressions)}.")
    if options.max_variable_actions:
        trace.warn(LIMITED, count=options.max_variable_actions)
    if options.expression != "6.10" and "STR" in states:
        annex.consult("expression", trace)
    if any(action.type in VARIABLE and not action.psi for action in actions):
        annex.consult("psi", trace)
    if any(action.type in national.psi_not_held and not action.psi for action in actions):
        annex.own_up("psi", trace)
    psi = _psi_table([action for action in actions if action.type in VARIABLE], options, altitude, annex, trace, at)
    psi_0, psi_1, psi_2 = ([values[index] for _, values in psi] for index in range(3))
    rules: list[Rule] = []
    for state in states:
        trace.begin("Combination factors", state)
        if state in ("accidental", "seismic"):
            trace.given("Partial factor of every action", "gamma", 1.0, "", basis("Table A1.3"))
        if state in SET_CLAUSES:
            factors = _factor_set(state, options, annex, trace)
            rules += _fundamental(state, state == "STR" and expression != "6.10", psi, factors, annex, trace)
        elif state == "accidental":
            if options.accidental_leading is None:
                annex.consult("accidental", trace)
            choice = trace.echo(f"{at}/accidental_leading", options.accidental_leading or national.accidental_leading)
            rules.append(Rule(state, "6.11b", 1.0, 1.0, psi_1 if choice == "psi_1" else None, psi_2))
        elif state == "characteristic":
            rules.append(Rule(state, "6.14b", 1.0, 1.0, [1.0] * len(psi), psi_0))
        elif state == "frequent":
            rules.append(Rule(state, "6.15b", 1.0, 1.0, psi_1, psi_2))
        else:
            rules.append(Rule(state, "6.12b" if state == "seismic" else "6.16b", 1.0, 1.0, None, psi_2))
    if "EQU" in states and any(action.type == "permanent" and action.cases[1:] for action in actions):
        trace.warn(EQU_SPLIT)
    if any(action.type == "construction" and not action.psi for action in actions):
        trace.warn(CONSTRUCTION_PSI)
    return Scheme(actions, rules, options.max_variable_actions)
