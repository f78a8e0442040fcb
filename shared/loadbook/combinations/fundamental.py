"""The partial factors of EQU, STR and GEO, and the rules that they give."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from loadbook.annexes.combinations import CRANE_GAMMA, FactorSet
from loadbook.annexes.model import Annex
from loadbook.combinations.actions import VARIABLE, Action, LimitState, Options
from loadbook.combinations.psi import Lead, symbol_of
from loadbook.combinations.rules import Rule
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import USER, basis, cranes

FLOORED = formula("Partial factor in this reliability class", "gamma_d = max(K_FI * gamma, 1)", "", basis("Table B3"))
IN_CLASS = formula("Partial factor in this reliability class", "gamma_d = K_FI * gamma", "", basis("Table B3"))
REDUCED = formula("Reduced permanent factor of 6.10b", "gamma_G_red = xi * gamma_G_sup", "", basis("6.4.3.2"))
ACCOMPANYING = formula("Factor of an accompanying action", "f = gamma_Q * psi_0", "", basis("6.4.3.2"))
SETS = {"EQU": "A", "STR": "B", "GEO": "C"}

CLASS_SCOPE = notice(
    "reliability-class-scope",
    "KFI multiplies the factors of unfavourable actions in the fundamental combinations only (unconfirmed).",
    "note",
)
BELOW_FULL = notice(
    "reliability-class-lowers",
    "Annex {annex} lowers the factors of class RC2 by {factor:g}. RC3 has them in full.",
    "confirm",
    "reliability_class",
)
LOWEST_CLASS = notice(
    "lowest-class-lowers",
    "Class RC1 lowers the partial factors by {factor:g}. Confirm that the building belongs to it, and that the "
    "national rules allow this.",
    "confirm",
    "reliability_class",
)


def tidy(factor: float) -> float:
    """Remove the binary noise of a product of decimal factors, so that 1.5 * 0.6 is 0.9."""
    return round(factor, 12)


@dataclass(frozen=True)
class Fundamental:
    state: LimitState
    options: Options
    annex: Annex
    trace: Trace

    def _in_class(self, gamma: float, is_tabulated: bool = False) -> float:
        """One that `is_tabulated` for the class holds KFI already."""
        rules, grade = self.annex.combinations, self.options.reliability_class
        k_fi = rules.k_fi[grade]
        if k_fi == 1 or is_tabulated or (k_fi < 1 and self.state == "EQU" and rules.set_a_in_every_class):
            return gamma
        self.trace.warn(CLASS_SCOPE)
        if k_fi < 1 and grade == "RC2":
            self.trace.warn(BELOW_FULL, annex=self.annex.code, factor=k_fi)
        elif k_fi < 1:
            self.trace.warn(LOWEST_CLASS, factor=k_fi)
        step = IN_CLASS if self.state == "STR" and rules.set_b_may_fall_below_1 else FLOORED
        return tidy(step(self.trace, K_FI=k_fi, gamma=gamma))

    def _factors(self) -> tuple[FactorSet, float]:
        """With the ratio of 6.10b's permanent factor to that of 6.10a."""
        rules, name, xi = self.annex.combinations, SETS[self.state].lower(), self.options.xi
        self.annex.consult(f"set-{name}", self.trace)
        by_class = rules.set_b_by_class.get(self.options.reliability_class) if self.state == "STR" else None
        factors: FactorSet = by_class or getattr(rules, f"set_{name}")
        reduced = factors.g_sup_reduced if self.state == "STR" else None
        if xi and reduced:
            self.trace.given("Reduction factor of 6.10b", "xi", xi, "", USER)
            reduced = tidy(REDUCED(self.trace, xi=xi, gamma_G_sup=factors.g_sup))
        g_sup, q = (self._in_class(gamma, bool(by_class)) for gamma in (factors.g_sup, factors.q))
        in_class = replace(factors, g_sup=g_sup, q=q, g_sup_reduced=reduced and self._in_class(reduced, bool(by_class)))
        return in_class, (reduced or factors.g_sup) / factors.g_sup

    def _own(self, action: Action) -> float | None:
        gamma = None if self.state == "GEO" else self.options.gamma_of(action)
        if gamma is None and action.type == "crane" and self.state != "GEO":
            self.trace.focus(symbol_of(action))
            return self._in_class(
                self.trace.given("Partial factor of a crane", "gamma", CRANE_GAMMA, "", cranes("Table A.1"))
            )
        if gamma is None:
            return None
        self.trace.focus(symbol_of(action) if action.type in VARIABLE else "G")
        return self._in_class(self.trace.given("Partial factor of this action", "gamma", gamma, "", USER))

    def _own_permanent(
        self, actions: Sequence[Action], g_sup: float, g_inf: float, xi: float
    ) -> dict[str, list[float]]:
        found = {}
        for action in actions if self.state != "GEO" else ():
            if action.type == "permanent" and ((own := self._own(action)) or action.gamma_inf is not None):
                low = g_inf if action.gamma_inf is None else action.gamma_inf
                found[action.cases[0]] = [low, tidy(own * xi) if own else g_sup]
        return found

    def _accompanying(self, variable: Sequence[Action], gammas: Sequence[float], psi_0: Sequence[float]) -> list[float]:
        found = []
        for action, gamma, psi in zip(variable, gammas, psi_0, strict=True):
            self.trace.focus(symbol_of(action))
            found.append(tidy(ACCOMPANYING(self.trace, gamma_Q=gamma, psi_0=psi)))
        return found

    def rules(
        self, actions: Sequence[Action], psi_0: Sequence[float], leads: Sequence[Lead], is_paired: bool
    ) -> list[Rule]:
        (factors, xi), trace, national = self._factors(), self.trace, self.annex.combinations
        clause = self.annex.cite(basis(f"Table A1.2({SETS[self.state]})"))
        reduced = factors.g_sup_reduced if is_paired else None
        trace.given("Partial factor, permanent and unfavourable", "gamma_G_sup", factors.g_sup, "", clause)
        if reduced:
            trace.given("Reduced permanent factor of 6.10b", "gamma_G_red", reduced, "", clause)
        trace.given("Partial factor, permanent and favourable", "gamma_G_inf", factors.g_inf, "", clause)
        trace.given("Partial factor, variable", "gamma_Q", factors.q, "", clause)
        variable = [action for action in actions if action.type in VARIABLE]
        gammas, g_sup, rules = [self._own(action) or factors.q for action in variable], reduced or factors.g_sup, []
        if reduced:
            g_inf = factors.g_inf_in_6_10a or factors.g_inf
            others = [0.0] * len(variable)
            if not national.permanent_alone_in_6_10a:
                others = replace(self, trace=trace if leads[1:] else trace.quiet())._accompanying(
                    variable, gammas, psi_0
                )
            own = self._own_permanent(actions, factors.g_sup, g_inf, 1.0)
            rules.append(Rule(self.state, "6.10a", factors.g_sup, g_inf, None, others, own))
        own = self._own_permanent(actions, g_sup, factors.g_inf, xi if reduced else 1.0)
        for lead in leads:
            leading = [gamma * is_leader for gamma, is_leader in zip(gammas, lead.leads, strict=True)]
            others = self._accompanying(variable, gammas, lead.psi_0)
            rules.append(Rule(self.state, "6.10b" if reduced else "6.10", g_sup, factors.g_inf, leading, others, own))
        return rules
