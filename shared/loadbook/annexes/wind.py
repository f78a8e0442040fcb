"""What an annex file holds on wind."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from loadbook.annexes.rule import Rule, rule_of
from loadbook.annexes.values import ByAltitude, Named, Positive
from loadbook.quantities import Size, Unit
from loadbook.refusal import Refusal
from loadbook.site import Profile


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
