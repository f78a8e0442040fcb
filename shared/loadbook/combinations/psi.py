"""The combination factors of each variable action."""

from collections.abc import Sequence
from typing import NamedTuple

from loadbook.annexes.model import Annex, resolve
from loadbook.combinations.actions import Action, Options
from loadbook.combinations.rules import teams_of
from loadbook.site import Site
from loadbook.trace import Trace, notice

LETTERS = {"imposed": "Q", "snow": "S", "wind": "W", "thermal": "T", "construction": "Qc", "crane": "C"}
CRANE_PSI = 1.0, 0.9, 0.9

OWN_PSI = notice(
    "group-keeps-own-psi",
    "Actions that lead together each keep their own psi when they accompany another. That is a convention: some "
    "practice gives all the greatest.",
    "confirm",
    "group_psi",
)
BY_LEADER = notice(
    "psi-follows-leader",
    "Under annex {annex}, psi_0 depends on the leading action, so an expression has a row for each.",
    "note",
)
SNOW_UNKNOWN = notice(
    "psi-without-ground-snow",
    "Under annex {annex}, psi of snow depends on the ground load, which is not given. The greatest is used.",
    "confirm",
    "site.snow",
)


class Lead(NamedTuple):
    """Whether each variable action `leads` here, and the psi_0 that each then takes."""

    leads: tuple[bool, ...]
    psi_0: tuple[float, ...]


def kind_of(action: Action) -> str:
    return action.category[0] if action.category else action.type


def symbol_of(action: Action) -> str:
    return f"{LETTERS[action.type]} {action.category or ''}".strip()


def _ground_snow(site: Site, annex: Annex) -> float | None:
    if site.snow is None or site.snow.sk or site.snow.zone is None:
        return site.snow.sk if site.snow else None
    quiet = Trace(steps=False)
    rule = annex.snow.zones[resolve(annex.snow.zones, site.snow.zone, "/site/snow/zone", quiet)].sk
    return rule.apply("Ground snow load", "s_k", "kN/m2", "", quiet, A=site.altitude) if rule else None


def _psi_of(action: Action, site: Site, annex: Annex, trace: Trace) -> tuple[float, ...]:
    rules = annex.combinations
    if action.psi or action.type != "snow":
        return action.psi or (CRANE_PSI if action.type == "crane" else rules.psi[kind_of(action)])
    if not rules.snow_psi:
        return rules.psi["high-snow" if site.altitude > rules.high_snow_above else "snow"]
    if (s_k := _ground_snow(site, annex)) is None:
        trace.warn(SNOW_UNKNOWN, annex=annex.code)
    return [rules.psi["snow"], *(band.psi for band in rules.snow_psi if s_k is None or s_k >= band.from_sk)][-1]


def psi_table(
    variable: Sequence[Action], options: Options, site: Site, annex: Annex, trace: Trace, at: str
) -> list[tuple[float, ...]]:
    """The three psi of each action."""
    psi = [_psi_of(action, site, annex, trace) for action in variable]
    groups = [team for team in teams_of(variable) if len(team) > 1]
    if groups and trace.echo(f"{at}/group_psi", options.group_psi or annex.combinations.group_psi) == "greatest":
        for team in groups:
            greatest = tuple(map(max, zip(*(psi[index] for index in team), strict=True)))
            psi = [greatest if index in team else own for index, own in enumerate(psi)]
    elif any(psi[index] != psi[team[0]] for team in groups for index in team):
        trace.warn(OWN_PSI)
    return psi


def leads_of(variable: Sequence[Action], psi_0: Sequence[float], annex: Annex, trace: Trace) -> list[Lead]:
    """Leaders beside which the others take the same psi_0 share one. An action's own psi always holds."""
    beside, found = annex.combinations.psi_0_beside, dict[tuple[float, ...], list[int]]()
    for team in teams_of(variable):
        tables = [beside.get(kind_of(variable[index]), {}) for index in team]
        own = tuple(
            usual if action.psi else max(table.get(kind_of(action), usual) for table in tables)
            for action, usual in zip(variable, psi_0, strict=True)
        )
        found.setdefault(own, []).extend(team)
    if len(found) > 1:
        trace.warn(BY_LEADER, annex=annex.code)
    return [Lead(tuple(index in team for index in range(len(variable))), own) for own, team in found.items()] or [
        Lead((), ())
    ]
