"""The rules of combination, which serve both the full list and the envelope."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple, TypedDict

from loadbook.combinations.actions import VARIABLE, Action, LimitState, Selection, signed

PREFIXES = {
    "accidental": "ACC",
    "seismic": "SEI",
    "characteristic": "CHA",
    "frequent": "FRE",
    "quasi-permanent": "QUA",
}


@dataclass(frozen=True)
class Rule:
    """One expression. `leading` and `accompanying` have a factor for each variable action, in the actions' order.

    `leading` is null where no action leads. `own_permanent` has the lower and upper factor of each permanent action
    that has its own, by its first case.
    """

    limit_state: LimitState
    expression: str
    g_sup: float
    g_inf: float
    leading: list[float] | None
    accompanying: list[float]
    own_permanent: dict[str, list[float]] = field(default_factory=dict)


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
    first_case: str

    def factors(self, rule: Rule) -> tuple[float, float]:
        """Where it is favourable, and where it is not."""
        low, high = sorted(rule.own_permanent.get(self.first_case) or (rule.g_inf, rule.g_sup))
        return 0.0 if self.removable else low, high


# Variable actions that lead together, by their index.
Team = tuple[int, ...]


class Variant(NamedTuple):
    """A rule with its leader chosen. `room` is how many of `others` may accompany it, if not all."""

    rule: Rule
    setting: Setting
    leader: Team
    others: list[Team]
    room: int | None


class Plan(NamedTuple):
    """All the ways in which one limit state is met. `numbers` has the index of each variant's rule."""

    rules: list[Rule]
    weights: list[Weight]
    variants: list[Variant]
    numbers: list[int]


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
            marks = action.removable, action.cases[0]
            if action.grouping == "exclusive":
                weights.append(Weight(singles, *marks))
            elif action.grouping == "independent" or rule.limit_state == "EQU":
                weights += [Weight((single,), *marks) for single in singles]
            else:
                weights.append(Weight((signed(action.cases),), *marks))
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

    def _variants(self, rule: Rule, setting: Setting) -> Iterator[Variant]:
        """A leader that does no harm is simply absent: the row that results never beats one led by another action."""
        for leader, others in self.branches(rule, setting):
            room = (self.max_variable_actions or len(self.variable)) - bool(leader)
            yield Variant(rule, setting, leader, others if room else [], room if 0 < room < len(others) else None)

    @cached_property
    def _plans(self) -> dict[str, Plan]:
        return {}

    def plan(self, limit_state: str) -> Plan:
        if limit_state not in self._plans:
            rules = [rule for rule in self.rules if rule.limit_state == limit_state]
            by_rule = [
                [one for setting in self.settings(rule) for one in self._variants(rule, setting)] for rule in rules
            ]
            numbers = [number for number, own in enumerate(by_rule) for _ in own]
            variants = [variant for own in by_rule for variant in own]
            self._plans[limit_state] = Plan(rules, self.permanent(rules[0]), variants, numbers)
        return self._plans[limit_state]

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


def names_of(limit_state: str, texts: Iterable[bytes]) -> list[str]:
    """A combination's text is the `term` of each factor, in sorted order."""
    prefix, fresh = f"{PREFIXES.get(limit_state, limit_state)}-", hashlib.blake2b(digest_size=6).copy
    names = []
    for text in texts:
        digest = fresh()
        digest.update(text)
        names.append(prefix + digest.hexdigest())
    return names


@lru_cache(maxsize=4096)
def term(case: str, factor: float) -> bytes:
    return f"{case}\0{factor:.9g}\0".encode()
