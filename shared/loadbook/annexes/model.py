"""What an annex file may hold. Every file is checked against these classes when it is loaded."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, NotRequired, TypedDict

from loadbook.annexes import topics
from loadbook.annexes.combinations import CombinationRules
from loadbook.annexes.imposed import ImposedRules
from loadbook.annexes.rule import Rule, rule_of
from loadbook.annexes.sheets import Declared
from loadbook.annexes.snow import SnowRules
from loadbook.annexes.values import Gamma, Named
from loadbook.annexes.wind import WindRules
from loadbook.names import fold, fold_numeral
from loadbook.quantities import Fraction, Name, Temperature
from loadbook.refusal import Refusal, suggestion
from loadbook.trace import Trace

PLACE_TABLES = Path(__file__).parent.parent / "places" / "data"


@dataclass(frozen=True, kw_only=True)
class ThermalRules:
    t_0: Temperature
    t_max: Annotated[Rule, rule_of("A", "T_max")]
    t_min: Annotated[Rule, rule_of("A", "T_min")]
    inside: dict[str, Temperature]
    ground_shallow: dict[str, Temperature]
    ground_deep: dict[str, Temperature]
    solar: dict[str, dict[str, Temperature]]
    solar_not_held: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SheetingRules:
    gamma_m0: Gamma
    gamma_m1: Gamma
    gamma_m2: Gamma
    on_thin_purlins: Fraction = 1.0


@dataclass(frozen=True, kw_only=True)
class Places:
    """`table` names one of the built-in tables of places."""

    table: Name
    source: Name

    def __post_init__(self) -> None:
        if not (self.table.isalpha() and (PLACE_TABLES / f"{self.table.lower()}.csv").is_file()):
            raise Refusal("/table", "There is no such table of places.")


class AnnexStamp(TypedDict):
    """Which file a result rests on. `digest` changes with any value in it. `edition` is that of the national
    documents, where known.
    """

    code: str
    name: str
    version: str
    digest: str
    edition: NotRequired[str]


@dataclass(frozen=True, kw_only=True)
class Annex:
    code: Name
    name: Name
    version: Name
    digest: str
    notes: str
    aliases: tuple[Name, ...] = ()
    edition: str = ""
    later_editions: dict[str, str] = field(default_factory=dict)
    coverage: dict[str, topics.Status]
    wind: WindRules
    snow: SnowRules
    thermal: ThermalRules
    imposed: ImposedRules
    combinations: CombinationRules
    sheeting: SheetingRules
    places: Places | None = None
    zones_lack_altitude_rule: bool = False
    use_recommended: bool = False
    sheets: dict[str, Declared] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for topic in self.coverage:
            if topic not in topics.TOPICS:
                raise Refusal(f"/coverage/{topic}", f"Unknown topic. {suggestion(topic, topics.TOPICS)}")

    def stamp(self) -> AnnexStamp:
        return {
            "code": self.code,
            "name": self.name,
            "version": self.version,
            "digest": self.digest,
            "edition": self.edition,
        }

    def status(self, topic: str) -> topics.Status:
        return self.coverage.get(topic) or self.coverage.get(topics.WIDER.get(topic, ""), "not-held")

    def cite(self, clause: str) -> str:
        """The clause, marked as nationally determined."""
        return clause if self.code == "EN" else f"{clause}, NA {self.code}"

    def consult(self, topic: str, trace: Trace, mark: topics.Status | None = None) -> None:
        """Call before using a rule: warns where the national rule is not held, and refuses where it differs.

        A single value's own `mark` comes before that of its topic.
        """
        if topic in self.later_editions:
            trace.warn(topics.LATER_EDITION, annex=self.code, edition=self.later_editions[topic])
        status = mark or self.status(topic)
        if status in ("confirmed", "one-source"):
            return
        if status == "differs" and not self.use_recommended:
            raise Refusal(
                "/site/annex",
                f"Annex {self.code} has its own rule for {topics.TOPICS[topic]}, which is not held. Set "
                "site.use_recommended to true to accept the recommended values, or supply an annex file.",
            )
        about = {"differs": topics.OVERRULED, "unconfirmed": topics.UNCONFIRMED}.get(status, topics.NOT_HELD)
        trace.warn(about, annex=self.code, topic=topics.TOPICS[topic])


def resolve_zone(zones: Mapping[str, Named], name: str, pointer: str, annex: Annex, trace: Trace) -> str:
    if annex.zones_lack_altitude_rule:
        trace.warn(topics.AT_TOWN_LEVEL, annex=annex.code)
    return trace.echo(pointer, resolve(zones, name, pointer, trace))


def resolve(entries: Mapping[str, Named], name: str, pointer: str, trace: Trace) -> str:
    """The proper spelling of a zone, terrain or category, which is also echoed."""
    if name in entries:
        return name
    wanted = fold_numeral(name)
    for key, entry in entries.items():
        if wanted == fold_numeral(key) or any(wanted == fold(alias) for alias in entry.aliases):
            return trace.echo(pointer, key)
    if not entries:
        raise Refusal(pointer, "This annex holds no such list. Give the value itself.")
    raise Refusal(pointer, f"The annex has no '{name}'. {suggestion(name, entries)}")
