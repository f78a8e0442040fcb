"""The site. Each part is needed only by the calculations that use it."""

from dataclasses import dataclass, fields
from typing import Annotated, Literal

from loadbook.quantities import Bearing, Key, Length, ReturnPeriod, Size, Temperature, Unit
from loadbook.refusal import Refusal, at_most_one

Altitude = Annotated[float, Unit("m", -100, 5000)]
Kilometres = Annotated[float, Unit("km", 0, 2000)]
HillLength = Annotated[float, Unit("m", 0.1, 50_000)]
Reduction = Annotated[float, Unit("", 0.5, 1)]
Profile = Literal["logarithmic", "power", "exposure", "simplified", "charts"]


@dataclass(frozen=True, kw_only=True)
class Orography:
    """An annex with exposure charts takes its altitude factor at the `foot_altitude`, by default the site's."""

    feature: Literal["hill", "cliff"]
    height: HillLength
    upwind_length: HillLength
    downwind_length: HillLength | None = None
    x: Annotated[float, Unit("m", -100_000, 100_000)]
    foot_altitude: Altitude | None = None

    def __post_init__(self) -> None:
        if self.feature == "hill" and self.x > 0 and self.downwind_length is None:
            raise Refusal("/downwind_length", "A site behind the crest of a hill needs the downwind length.")


@dataclass(frozen=True, kw_only=True)
class Upwind:
    """The mean `height` of the buildings upwind in a town, and the `gap` to them."""

    height: Length
    gap: Length


@dataclass(frozen=True, kw_only=True)
class SiteWind:
    """Give the `zone`, `vb0` or `qb0`, unless the site's place supplies the zone. Or give your own peak pressure `q_p`,
    which then acts at every height. `surroundings` are the altitudes at 500 and 1000 m to the north, east, south and
    west, for an annex that has a rule for uneven ground. The distances are measured upwind.
    """

    zone: Key | None = None
    vb0: Annotated[float, Unit("m/s", 5, 100)] | None = None
    qb0: Annotated[float, Unit("kN/m2", 0.02, 6)] | None = None
    q_p: Annotated[float, Unit("kN/m2", 0.05, 15)] | None = None
    terrain: Key | None = None
    profile: Profile | None = None
    direction: Bearing | None = None
    c_dir: Reduction | None = None
    c_season: Reduction = 1.0
    return_period: ReturnPeriod = 50.0
    c_o: Annotated[float, Unit("", 1, 2)] | None = None
    orography: Orography | None = None
    surroundings: Annotated[tuple[Altitude, ...], Size(8, 8)] | None = None
    region: Key | None = None
    distance_to_shore_km: Kilometres | None = None
    distance_in_town_km: Kilometres | None = None
    upwind_buildings: Upwind | None = None

    def __post_init__(self) -> None:
        at_most_one(self, "zone", "vb0", "qb0", "q_p")
        if self.q_p is None and self.terrain is None:
            raise Refusal("/terrain", "Is required, unless q_p is given.")
        for own in fields(self) if self.q_p else ():
            if own.name not in ("q_p", "terrain") and getattr(self, own.name) != own.default:
                raise Refusal(f"/{own.name}", "Leave this out: a given q_p holds every factor already.")
        at_most_one(self, "direction", "c_dir")
        at_most_one(self, "c_o", "orography", "surroundings")


@dataclass(frozen=True, kw_only=True)
class HeatLoss:
    """Gives the thermal coefficient, where the annex has a formula for it. `t_in` is the least in winter."""

    u_value: Annotated[float, Unit("W/m2K", 0.01, 10)]
    t_in: Temperature


@dataclass(frozen=True, kw_only=True)
class SiteSnow:
    """`sk` replaces the ground load of the `zone`, whose other rules still hold. `s_ad` replaces its exceptional one.

    With `full_sliding`, snow slides from an upper roof with a shape coefficient of 0.8, however steep that is. `alpine`
    claims an annex's lower limit on drifts in that region. `leeward_drift` false rules out the further
    case that an annex has for duopitch roofs in open country.
    """

    zone: Key | None = None
    sk: Annotated[float, Unit("kN/m2", 0.01, 50)] | None = None
    s_ad: Annotated[float, Unit("kN/m2", 0.01, 50)] | None = None
    exposure: Literal["windswept", "normal", "sheltered"] = "normal"
    c_t: Annotated[float, Unit("", 0.1, 1)] = 1.0
    return_period: Annotated[float, Unit("years", 5, 10_000)] = 50.0
    variation: Annotated[float, Unit("", 0.05, 2)] | None = None
    exceptional_snowfall: bool | None = None
    exceptional_drifts: bool | None = None
    full_sliding: bool = False
    leeward_drift: bool | None = None
    alpine: bool | None = None
    heat_loss: HeatLoss | None = None

    def __post_init__(self) -> None:
        if self.s_ad and self.exceptional_snowfall is False:
            raise Refusal("/s_ad", "Contradicts exceptional_snowfall.")
        if self.heat_loss and self.c_t != 1:
            raise Refusal("/c_t", "Give this or heat_loss, not both.")


@dataclass(frozen=True, kw_only=True)
class SiteTemperature:
    t_max: Annotated[float, Unit("C", 0, 60)]
    t_min: Annotated[float, Unit("C", -70, 30)]
    t_0: Temperature | None = None
    return_period: ReturnPeriod = 50.0

    def __post_init__(self) -> None:
        if self.t_min >= self.t_max:
            raise Refusal("/t_min", "Must be below t_max.")


@dataclass(frozen=True, kw_only=True)
class Coordinates:
    latitude: Annotated[float, Unit("deg", -90, 90)]
    longitude: Annotated[float, Unit("deg", -180, 180)]


@dataclass(frozen=True, kw_only=True)
class Site:
    """A `place` is a town, a postcode or an official code. It supplies the zones that are not given, as `coordinates`
    do.
    """

    annex: Key
    altitude: Altitude
    use_recommended: bool = False
    wind: SiteWind | None = None
    snow: SiteSnow | None = None
    temperature: SiteTemperature | None = None
    place: Key | None = None
    coordinates: Coordinates | None = None

    def __post_init__(self) -> None:
        at_most_one(self, "place", "coordinates")
