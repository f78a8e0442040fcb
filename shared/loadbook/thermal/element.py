"""Temperatures of a single-layer element between inside and outside air, section 5."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal, get_args

from loadbook.annexes import Annex
from loadbook.quantities import Bearing, Celsius, Length, Millimetres, Temperature, Unit
from loadbook.refusal import Refusal, at_most_one
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice, translatable
from loadbook.trace.clauses import thermal

Season = Literal["summer", "winter"]
Colour = Literal["bright", "light", "dark"]
Facing = Literal["N", "NE", "E", "SE", "S", "SW", "W", "NW", "up"]
Material = Literal[
    "aluminium",
    "stainless-steel",
    "steel",
    "concrete",
    "lightweight-concrete",
    "masonry",
    "timber-along-grain",
    "timber-across-grain",
]
# Table C.1, in 1e-6 per degree and in the order above. Of a range, the upper end.
EXPANSION = dict(zip(get_args(Material), (24, 16, 12, 10, 7, 10, 5, 70), strict=True))

HOT = formula(
    "Shade temperature for the return period",
    "T_p = T * (0.781 - 0.056 * ln(-ln(1 - 1 / n)))",
    "C",
    thermal("A.2"),
)
COLD = formula(
    "Shade temperature for the return period",
    "T_p = T * (0.393 - 0.156 * ln(-ln(1 - 1 / n)))",
    "C",
    thermal("A.2"),
)
SUNLIT = formula("Outside temperature", "T_out = T_shade + T_sun", "C", thermal("Table 5.2"))
UNIFORM = formula("Uniform temperature change", "DeltaT_u = (T_in + T_out) / 2 - T_0", "C", thermal("5.2(5)"))
ACROSS = formula("Difference between the faces", "DeltaT_M = T_in - T_out", "C", thermal("5.2(6)"))
MOVEMENT = formula("Free movement", "DeltaL = alpha_T * DeltaT_u * L / 1000", "mm", thermal("Table C.1"))

HEATED = notice(
    "building-heated",
    "The building is taken as heated to {t_in:g} °C. If it is not, give the inside temperature.",
    "confirm",
    "t_in",
)
# Up to this altitude the adjustment is 3 degrees at most.
LOWLAND = 300
AT_SEA_LEVEL = notice(
    "temperatures-at-sea-level",
    "The given shade temperatures are taken as those at sea level, and adjusted to an altitude of {altitude:g} m.",
    "confirm",
    "site.temperature",
)
# Table 5.3, in m below the ground.
SHALLOW_UP_TO = 1
HEADINGS = {"summer": translatable("Summer"), "winter": translatable("Winter")}
AS_SOUTH_WEST = notice(
    "sun-as-south-west",
    "No value of solar heating is held for some orientations. By convention south-west's is used.",
    "note",
)


@dataclass(frozen=True, kw_only=True)
class ElementInput:
    """`facing` is a compass point, a bearing, or `up`. With `depth` the element lies below ground."""

    site: Site
    season: Season
    surface: Colour = "dark"
    facing: Bearing | Facing = "up"
    depth: Length | None = None
    t_in: Temperature | None = None
    length: Length | None = None
    material: Material | None = None
    expansion: Annotated[float, Unit("1e-6/C", 0.1, 300)] | None = None

    def __post_init__(self) -> None:
        if (self.length is None) == bool(at_most_one(self, "material", "expansion")):
            missing = "/length" if self.length is None else "/material"
            raise Refusal(missing, "The free movement needs a length, and a material or its expansion.")


@dataclass(frozen=True)
class Element:
    """`delta_t_m` is inside less outside."""

    t_0: Celsius
    t_in: Celsius
    t_shade: Celsius
    t_out: Celsius
    t_ground_shallow: Celsius
    t_ground_deep: Celsius
    delta_t_u: Celsius
    delta_t_m: Celsius
    movement_mm: Millimetres | None


class Weather:
    """A site's air temperatures in one season."""

    def __init__(self, site: Site, season: Season, t_in: float | None, annex: Annex, trace: Trace) -> None:
        if site.temperature is None:
            raise Refusal("/site/temperature", "This calculation needs the site's shade temperatures.")
        annex.consult("thermal", trace)
        trace.begin(HEADINGS[season])
        self.season, self.annex, self.trace = season, annex, trace
        given, rules, clause = site.temperature, annex.thermal, annex.cite(thermal("A.1"))
        t_0 = trace.echo("/site/temperature/t_0", rules.t_0 if given.t_0 is None else given.t_0)
        self.t_0 = trace.given("Initial temperature", "T_0", t_0, "C", clause)
        if t_in is None and season == "winter":
            trace.warn(HEATED, t_in=rules.inside[season])
        inside = rules.inside[season] if t_in is None else t_in
        self.t_in = trace.given("Inside temperature", "T_in", inside, "C", thermal("Table 5.1"))
        rule = rules.t_max if season == "summer" else rules.t_min
        values = {"A": site.altitude, "T_max": given.t_max, "T_min": given.t_min}
        self.t_shade = rule.apply("Shade temperature at the site", "T_shade", "C", clause, trace, **values)
        if site.altitude > 0:
            trace.warn(AT_SEA_LEVEL if site.altitude > LOWLAND else AT_SEA_LEVEL.at("note"), altitude=site.altitude)
        if given.return_period != 50:
            if season == "winter" and self.t_shade >= 0:
                raise Refusal("/site/temperature/return_period", "The rule holds only for a minimum below 0 C.")
            self.t_shade = (HOT if season == "summer" else COLD)(trace, T=self.t_shade, n=given.return_period)

    def _sun(self, colour: Colour, facing: float | Facing) -> float:
        """A bearing takes the hotter of the compass points to either side."""
        solar, points = self.annex.thermal.solar, get_args(Facing)
        if isinstance(facing, str):
            near = [str(facing)]
        else:
            near = [points[nearest(facing / 45) % 8] for nearest in (math.floor, math.ceil)]
        if any(point in self.annex.thermal.solar_not_held for point in near):
            self.annex.consult("thermal", self.trace, "not-held")
        if any(colour not in solar.get(point, {}) for point in near):
            self.trace.warn(AS_SOUTH_WEST)
        return max(solar.get(point, {}).get(colour, solar["SW"][colour]) for point in near)

    def outside(self, colour: Colour, facing: float | Facing) -> float:
        if self.season == "winter":
            return self.t_shade
        return SUNLIT(self.trace, T_shade=self.t_shade, T_sun=self._sun(colour, facing))

    def components(self, t_out: float, is_outdoors: bool = False) -> tuple[float, float]:
        """What stands outdoors has the outside's temperature right through."""
        t_in = t_out if is_outdoors else self.t_in
        return UNIFORM(self.trace, T_in=t_in, T_out=t_out, T_0=self.t_0), ACROSS(self.trace, T_in=t_in, T_out=t_out)


def element(request: ElementInput, annex: Annex, trace: Trace) -> Element:
    weather = Weather(request.site, request.season, request.t_in, annex, trace)
    trace.echo("/t_in", weather.t_in)
    shallow, deep = annex.thermal.ground_shallow[request.season], annex.thermal.ground_deep[request.season]
    if request.depth is None:
        t_out = weather.outside(request.surface, request.facing)
    else:
        ground = shallow if request.depth <= SHALLOW_UP_TO else deep
        t_out = trace.given("Outside temperature", "T_out", ground, "C", thermal("Table 5.3"))
    uniform, across = weather.components(t_out)
    movement = None
    if request.length is not None:
        expansion = request.expansion or EXPANSION[request.material]
        movement = MOVEMENT(trace, alpha_T=expansion, DeltaT_u=uniform, L=request.length)
    return Element(weather.t_0, weather.t_in, weather.t_shade, t_out, shallow, deep, uniform, across, movement)
