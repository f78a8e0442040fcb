"""What an annex file may hold. Every file is checked against these classes when it is loaded."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal, TypedDict

from loadbook.annexes import topics
from loadbook.annexes.rule import Rule, rule_of
from loadbook.names import fold, fold_numeral
from loadbook.quantities import AreaLoad, Fraction, Name, Size, Temperature, Unit
from loadbook.refusal import Refusal, suggestion
from loadbook.site import Profile
from loadbook.trace import Trace

ByAltitude = Annotated[Rule, rule_of("A")]
Positive = Annotated[float, Unit("", 1e-6, 10_000)]
Gamma = Annotated[float, Unit("", 0.5, 2.5)]
Psi = Annotated[tuple[Fraction, ...], Size(3, 3)]
Span = Annotated[tuple[Positive, ...], Size(2, 2)]
Expression = Literal["6.10", "6.10a/b"]
GroupPsi = Literal["own", "greatest"]


@dataclass(frozen=True, kw_only=True)
class Named:
    """An entry that a request selects by name. `aliases` are its other spellings."""

    aliases: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Terrain(Named):
    z_0: Positive | None = None
    z_min: Annotated[float, Unit("m", 0, 100)] = 0.0
    z_max: Positive = 200.0
    k_r: Positive | None = None
    k_i: Positive = 1.0
    only_in_zones: tuple[str, ...] = ()
    c_r: Annotated[Rule, rule_of("z")] | None = None
    q_p: Annotated[Rule, rule_of("z", "q_b")] | None = None

    def __post_init__(self) -> None:
        if self.z_0 is not None and self.z_min <= self.z_0:
            raise Refusal("/z_min", "Must be above z_0.")


@dataclass(frozen=True, kw_only=True)
class WindZone(Named):
    vb0: ByAltitude | None = None
    qb0: Positive | None = None
    rho: ByAltitude | None = None
    c_dir: Annotated[tuple[Positive, ...], Size(12, 12)] | None = None
    k: Positive | None = None

    def __post_init__(self) -> None:
        if self.vb0 is None and self.qb0 is None:
            raise Refusal("/vb0", "Give vb0 or qb0.")


@dataclass(frozen=True, kw_only=True)
class WindRegion(Named):
    c_alt: Annotated[Rule, rule_of("A", "v_b0")]


@dataclass(frozen=True, kw_only=True)
class WindRules:
    rho: Annotated[float, Unit("kg/m3", 0.5, 2)]
    k: Positive
    n: Positive
    profiles: Annotated[tuple[Profile, ...], Size(1, 3)]
    terrains: dict[str, Terrain]
    zones: dict[str, WindZone] = field(default_factory=dict)
    regions: dict[str, WindRegion] = field(default_factory=dict)
    region_needed_above: float = 0.0
    pressure_factor: ByAltitude | None = None
    turbulence_follows_orography: bool = False
    structural_factor: Literal["B", "C"]

    def __post_init__(self) -> None:
        needs = {"logarithmic": ("z_0",), "power": ("z_0", "c_r"), "exposure": ("q_p",)}
        for name, terrain in self.terrains.items():
            for profile in self.profiles:
                for key in needs[profile]:
                    if getattr(terrain, key) is None:
                        raise Refusal(f"/terrains/{name}/{key}", f"The {profile} profile needs it.")


@dataclass(frozen=True, kw_only=True)
class SnowZone(Named):
    """A zone with `parts` takes the most severe of those zones. A `merged` one may have parts that are not held."""

    sk: ByAltitude | None = None
    s_ad: Positive | None = None
    overhang: bool = False
    parts: tuple[str, ...] = ()
    merged: bool = False


@dataclass(frozen=True, kw_only=True)
class CylindricalLimit:
    """The annex's own arrangement applies only above either of these."""

    rise_ratio: Positive
    sk: Positive


@dataclass(frozen=True, kw_only=True)
class SnowRules:
    zones: dict[str, SnowZone] = field(default_factory=dict)
    default_zone: str | None = None
    max_altitude: Positive
    c_e: dict[str, Positive]
    least_c_t: Fraction
    variation: ByAltitude | None = None
    c_esl: Positive
    local_exceptional_snowfall: bool = False
    exceptional_drifts: tuple[Literal["B2", "B3", "B4"], ...] = ()
    mu_w: Span
    l_s: Span
    full_sliding: bool = False
    steep_valley: Positive | None = None
    overhang_above: float
    low_slope_percent: float = 0.0
    low_slope_load: AreaLoad = 0.0
    cylindrical_limit: CylindricalLimit | None = None

    def __post_init__(self) -> None:
        for name, zone in self.zones.items():
            if not all(part in self.zones and self.zones[part].sk for part in zone.parts):
                raise Refusal(f"/zones/{name}/parts", "Each part must be a zone with its own sk.")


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
class UseCategory(Named):
    q_k: AreaLoad
    point_load: AreaLoad
    barrier: AreaLoad | None = None
    held: bool = True


@dataclass(frozen=True, kw_only=True)
class ImposedRules:
    categories: dict[str, UseCategory]
    reduction_psi_0: Fraction


@dataclass(frozen=True, kw_only=True)
class FactorSet:
    g_sup: Gamma
    g_inf: Gamma
    q: Gamma
    g_sup_reduced: Gamma | None = None


@dataclass(frozen=True, kw_only=True)
class CombinationRules:
    expression: Expression
    expressions: tuple[Expression, ...]
    set_a: FactorSet
    set_b: FactorSet
    set_c: FactorSet
    k_fi: dict[str, Gamma]
    set_b_by_class: dict[str, FactorSet] = field(default_factory=dict)
    accidental_leading: Literal["psi_1", "psi_2"]
    group_psi: GroupPsi
    high_snow_above: float
    psi: dict[str, Psi]
    psi_not_held: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name, (_, psi_1, psi_2) in self.psi.items():
            if psi_2 > psi_1:
                raise Refusal(f"/psi/{name}", "psi_2 must not exceed psi_1.")
        if any(factors.g_sup_reduced is None for factors in (self.set_b, *self.set_b_by_class.values())):
            raise Refusal("/set_b", "Set B needs g_sup_reduced, the permanent factor of 6.10b.")


@dataclass(frozen=True, kw_only=True)
class SheetingRules:
    gamma_m0: Gamma
    gamma_m2: Gamma


class AnnexStamp(TypedDict):
    """Which file a result rests on. `digest` changes with any value in it."""

    code: str
    name: str
    version: str
    digest: str


@dataclass(frozen=True, kw_only=True)
class Annex:
    code: Name
    name: Name
    version: Name
    digest: str
    notes: str
    coverage: dict[str, topics.Status]
    wind: WindRules
    snow: SnowRules
    thermal: ThermalRules
    imposed: ImposedRules
    combinations: CombinationRules
    sheeting: SheetingRules
    zones_lack_altitude_rule: bool = False
    use_recommended: bool = False

    def __post_init__(self) -> None:
        for topic in self.coverage:
            if topic not in topics.TOPICS:
                raise Refusal(f"/coverage/{topic}", f"Unknown topic. {suggestion(topic, topics.TOPICS)}")

    def stamp(self) -> AnnexStamp:
        return {"code": self.code, "name": self.name, "version": self.version, "digest": self.digest}

    def cite(self, clause: str) -> str:
        """The clause, marked as nationally determined."""
        return clause if self.code == "EN" else f"{clause}, NA {self.code}"

    def own_up(self, topic: str, trace: Trace) -> None:
        """Call when a recommended value stands in within a topic that is otherwise held."""
        trace.warn(topics.NOT_HELD, annex=self.code, topic=topics.TOPICS[topic])

    def consult(self, topic: str, trace: Trace) -> None:
        """Call before using a rule: warns where the national rule is not held, and refuses where it differs."""
        status = self.coverage.get(topic, "not-held")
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
