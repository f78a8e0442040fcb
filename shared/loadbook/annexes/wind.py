"""What an annex file holds on wind."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from loadbook.annexes.grids import Chart, Grid, Pair, coefficients_of
from loadbook.annexes.rule import Rule, rule_of
from loadbook.annexes.values import ByAltitude, Named, Positive
from loadbook.quantities import Fraction, Size, Unit
from loadbook.refusal import Refusal
from loadbook.site import Profile


@dataclass(frozen=True, kw_only=True)
class Terrain(Named):
    z_0: Positive | None = None
    z_min: Annotated[float, Unit("m", 0, 100)] = 0.0
    z_max: Positive = 200.0
    k_r: Positive | None = None
    k_i: Positive = 1.0
    is_town: bool = False
    is_sea: bool = False
    rare_in_zones: tuple[str, ...] = ()
    only_in_zones: tuple[str, ...] = ()
    c_r: Annotated[Rule, rule_of("z")] | None = None
    q_p: Annotated[Rule, rule_of("z", "q_b")] | None = None
    simplified: dict[str, Annotated[Rule, rule_of("z")]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.z_0 is not None and self.z_min <= self.z_0:
            raise Refusal("/z_min", "Must be above z_0.")


@dataclass(frozen=True, kw_only=True)
class WindZone(Named):
    """In `vb0`, x is the distance to the shore in km."""

    vb0: Annotated[Rule, rule_of("A", "x")] | None = None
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


PITCHES, TROUGHS = (5, 75), (-45, -5)
Pressures = Annotated[Grid[Pair], coefficients_of("", PITCHES)]
Coefficient = Annotated[float, Unit("", -5, 2)]


@dataclass(frozen=True, kw_only=True)
class PressureTables:
    """A roof's table holds its suction, and the one named `_pressure` the other sign where there is one."""

    walls: Annotated[Grid[Pair], coefficients_of("A B C D E")]
    funnelled_walls: Annotated[Grid[Pair], coefficients_of("A B C")] | None = None
    parapet_eaves: Annotated[Grid[Pair], coefficients_of("F G H", (0, 0.05))]
    curved_eaves: Annotated[Grid[Pair], coefficients_of("F G H", (0, 0.05))]
    mansard_eaves: Annotated[Grid[Pair], coefficients_of("F G H", (30, 90))]
    monopitch_0: Annotated[Grid[Pair], coefficients_of("F G H", PITCHES, "F G H")]
    monopitch_0_pressure: Annotated[Grid[Pair], coefficients_of("F G H", PITCHES)]
    monopitch_90: Annotated[Grid[Pair], coefficients_of("Fup Flow G H I", PITCHES)]
    monopitch_90_pressure: Pressures | None = None
    monopitch_180: Annotated[Grid[Pair], coefficients_of("F G H", PITCHES)]
    duopitch_0: Annotated[Grid[Pair], coefficients_of("F G H I J", PITCHES, "F G H")]
    duopitch_0_pressure: Annotated[Grid[Pair], coefficients_of("F G H", PITCHES)]
    duopitch_90: Annotated[Grid[Pair], coefficients_of("F G H I", PITCHES)]
    duopitch_90_pressure: Pressures | None = None
    trough_0: Annotated[Grid[Pair], coefficients_of("F G H I J", TROUGHS)]
    trough_0_pressure: Annotated[Grid[Pair], coefficients_of("", TROUGHS)]
    trough_90: Annotated[Grid[Pair], coefficients_of("F G H I", TROUGHS)]
    hipped: Annotated[Grid[Pair], coefficients_of("F G H I J K L M N", PITCHES, "F G H")]
    hipped_pressure: Annotated[Grid[Pair], coefficients_of("F G H", PITCHES)]


@dataclass(frozen=True, kw_only=True)
class Relief:
    """The orography factor of a site that lies dA above the mean of its surroundings. It holds up to `most`."""

    c_o: Annotated[Rule, rule_of("z", "dA")]
    most: Positive


@dataclass(frozen=True, kw_only=True)
class SimpleFactor:
    """The structural factor of a building that is lower than `below`, and than `slenderness` times its breadth."""

    cscd: Positive
    below: Positive
    slenderness: Positive


@dataclass(frozen=True, kw_only=True)
class ExposureCharts:
    """Rows are heights. Columns are km to the shore, or for a `_town` correction km into the town."""

    c_alt: Annotated[Rule, rule_of("z", "A")]
    c_e: Chart
    c_e_town: Chart
    c_r: Chart
    c_r_town: Chart
    i_v: Chart
    k_i_town: Chart


@dataclass(frozen=True, kw_only=True)
class WindRules:
    """On a pitched roof, cpe,1 of every suction is at least as strong as `pitched_local_suction`."""

    rho: Annotated[float, Unit("kg/m3", 0.5, 2)]
    k: Positive
    n: Positive
    profiles: Annotated[tuple[Profile, ...], Size(1, 5)]
    terrains: dict[str, Terrain]
    zones: dict[str, WindZone] = field(default_factory=dict)
    regions: dict[str, WindRegion] = field(default_factory=dict)
    region_needed_above: float = 0.0
    pressure_factor: ByAltitude | None = None
    turbulence_follows_orography: bool = False
    structural_factor: Literal["B", "C"]
    charts: ExposureCharts | None = None
    c_dir: Annotated[tuple[Positive, ...], Size(12, 12)] | None = None
    c_dir_is_squared: bool = False
    c_dir_is_interpolated: bool = False
    size_factors: dict[str, Chart] = field(default_factory=dict)
    simple_factor: SimpleFactor | None = None
    relief: Relief | None = None
    gust_factor: Positive = 7.0
    tables: PressureTables
    correlation: Annotated[tuple[Fraction, ...], Size(2, 2)]
    flat_i_suction: Annotated[tuple[Coefficient, ...], Size(2, 2)]
    flat_i_pressure: Coefficient
    eaves_ratio_to: Literal["h", "e"]
    pitched_local_suction: Coefficient = 0.0

    def __post_init__(self) -> None:
        if "charts" in self.profiles and self.charts is None:
            raise Refusal("/charts", "The charts profile needs them.")
        needs = {"logarithmic": ("z_0",), "power": ("z_0", "c_r"), "exposure": ("q_p",)}
        for name, terrain in self.terrains.items():
            for profile in self.profiles:
                for key in needs.get(profile, ()):
                    if getattr(terrain, key) is None:
                        raise Refusal(f"/terrains/{name}/{key}", f"The {profile} profile needs it.")
