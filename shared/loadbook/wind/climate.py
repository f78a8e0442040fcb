"""The wind at a site: mean velocity, turbulence and peak pressure at any height, clauses 4.3 to 4.5."""

import copy
import math
from typing import NamedTuple

from loadbook.annexes.model import Annex, resolve, resolve_zone
from loadbook.annexes.wind import Terrain
from loadbook.refusal import Refusal
from loadbook.site import Site
from loadbook.trace import OWN_VALUES, Trace, formula, notice
from loadbook.trace.clauses import USER, wind
from loadbook.wind import velocity
from loadbook.wind.charts import ChartProfile
from loadbook.wind.orography import orography_factor, relief_factor

TERRAIN_FACTOR = formula("Terrain factor", "k_r = 0.19 * (z_0 / 0.05) ** 0.07", "", wind("4.3.2(1)"))
LEAST_HEIGHT = formula("Height used", "z = max(z_e, z_min)", "m", wind("4.3.2(1)"))
ROUGHNESS = formula("Roughness factor", "c_r = k_r * ln(z / z_0)", "", wind("4.3.2(1)"))
MEAN_VELOCITY = formula("Mean wind velocity", "v_m = c_r * c_o * v_b", "m/s", wind("4.3.1(1)"))
TURBULENCE_FACTOR = formula("Turbulence factor", "k_I = c_o * k_flat", "", wind("4.4(1)"))
TURBULENCE = formula("Turbulence intensity", "I_v = k_I / (c_o * ln(z / z_0))", "", wind("4.4(1)"))
PEAK = "q_p = (1 + {:g} * I_v) * 0.5 * rho * v_m**2 / 1000"
AT_ALTITUDE = formula("Peak velocity pressure", "q_p = c_alt * q_p0", "kN/m2", wind("4.5(1)"))

OWN_REDUCTION = notice(
    "wind-reduced-by-input",
    "The given directional or seasonal factor lowers the wind. Confirm that the annex allows it.",
    "confirm",
    "site.wind.c_dir",
    "site.wind.c_season",
)
BY_THE_SEA = notice(
    "terrain-rare-in-zone",
    "Much of wind zone {zone} is coast or islands, which have more pressure than this terrain.",
    "check",
    "site.wind.terrain",
)

LOGARITHMIC_Z_MAX = 200.0


class Flow(NamedTuple):
    c_o: float
    c_r: float
    v_m: float
    i_v: float


class Climate:
    """A site's wind from one direction. Each height is worked out, and recorded, once.

    `bearing` is the compass direction of a building's wind case, which covers 45 degrees to either side.
    """

    def __init__(self, site: Site, annex: Annex, trace: Trace, bearing: float | None = None, label: str = "") -> None:
        if site.wind is None:
            raise Refusal("/site/wind", "This calculation needs the site's wind.")
        self.site, self.annex, self.trace, self.label = site.wind, annex, trace, label
        self._pressures: dict[float, float] = {}
        self._flows: dict[float, Flow] = {}
        self._top, self.c_dir, self.z_max = 0.0, 1.0, math.inf
        self.z_0: float | None = None
        self._charts: ChartProfile | None = None
        trace.begin("Wind at the site", label)
        if site.wind.q_p:
            trace.warn(OWN_VALUES, names="q_p")
            trace.given("Peak velocity pressure", "q_p", site.wind.q_p, "kN/m2", USER)
            self.rho, self.terrain = annex.wind.rho, Terrain()
            return
        self._peak = formula("Peak velocity pressure", PEAK.format(annex.wind.gust_factor), "kN/m2", wind("4.5(1)"))
        self._relief = relief_factor(site, annex, trace) if site.wind.surroundings else None
        self._basic_velocity(site.altitude, bearing)
        self._terrain(site.altitude)

    def _basic_velocity(self, altitude: float, bearing: float | None) -> None:
        site, annex, trace = self.site, self.annex, self.trace
        annex.consult("wind-velocity", trace)
        zones = annex.wind.zones
        if site.zone is None and site.vb0 is None and site.qb0 is None:
            raise Refusal("/site/wind/zone", "Give one of: zone, vb0, qb0, q_p.")
        self.zone_name = None if site.zone is None else resolve_zone(zones, site.zone, "/site/wind/zone", annex, trace)
        zone = zones[self.zone_name] if self.zone_name else None
        if zone and zone.mark:
            annex.consult("wind-velocity", trace, zone.mark)
        if site.c_season < 1 or (site.c_dir or 1) < 1:
            trace.warn(OWN_REDUCTION)
        self.rho = velocity.air_density(zone, altitude, annex, trace)
        self.v_b0 = velocity.fundamental_velocity(site, zone, altitude, self.rho, annex, trace)
        if site.c_dir is not None:
            c_dir = site.c_dir
        elif site.direction is not None:
            c_dir = velocity.directional_factor(zone, site.direction, 0, annex, trace)
        elif bearing is not None:
            c_dir = velocity.directional_factor(zone, bearing, 45, annex, trace)
        else:
            c_dir = trace.echo("/site/wind/c_dir", 1.0)
        self.c_dir = trace.given("Directional factor", "c_dir", c_dir, "", annex.cite(wind("4.2(2)")))
        factors = {"c_dir": c_dir, **velocity.velocity_factors(site, zone, altitude, self.v_b0, annex, trace)}
        # With charts the altitude factor follows at each height.
        is_final = (site.profile or annex.wind.profiles[0]) != "charts"
        equation = f"{'v_b' if is_final else 'v_0'} = {' * '.join(factors)} * v_b0"
        product = formula("Basic wind velocity", equation, "m/s", wind("4.2(2)"))
        self.v_b = product(trace, v_b0=self.v_b0, **factors)
        self.q_b = velocity.BASIC_PRESSURE(trace if is_final else trace.quiet(), rho=self.rho, v_b=self.v_b)

    def _terrain(self, altitude: float) -> None:
        site, annex, trace, rules = self.site, self.annex, self.trace, self.annex.wind
        self.terrain = terrain = rules.terrains[
            resolve(rules.terrains, site.terrain or "", "/site/wind/terrain", trace)
        ]
        annex.consult("wind-profile", trace, terrain.mark)
        if self.zone_name in terrain.rare_in_zones:
            trace.warn(BY_THE_SEA, zone=self.zone_name or "")
        if terrain.only_in_zones and self.zone_name and self.zone_name not in terrain.only_in_zones:
            raise Refusal("/site/wind/terrain", f"It occurs only in zones: {', '.join(terrain.only_in_zones)}.")
        self.profile = trace.echo("/site/wind/profile", site.profile or rules.profiles[0])
        if self.profile not in rules.profiles:
            raise Refusal("/site/wind/profile", f"Annex {annex.code} offers: {', '.join(rules.profiles)}.")
        self.z_max = min(terrain.z_max, LOGARITHMIC_Z_MAX) if self.profile == "logarithmic" else terrain.z_max
        table = annex.cite(wind("Table 4.1"))
        self.z_0 = terrain.z_0 and trace.given("Roughness length", "z_0", terrain.z_0, "m", table)
        self.k_r = terrain.k_r and trace.given("Terrain factor", "k_r", terrain.k_r, "", table)
        if self.profile == "logarithmic" and self.z_0 and not self.k_r:
            self.k_r = TERRAIN_FACTOR(trace, z_0=self.z_0)
        self.c_alt = rules.pressure_factor and rules.pressure_factor.apply(
            "Altitude factor", "c_alt", "", annex.cite(wind("4.2(2)")), trace, A=altitude
        )
        self.c_o = site.c_o or 1.0
        if site.orography:
            annex.consult("wind-orography", trace)
        elif not site.surroundings:
            trace.echo("/site/wind/c_o", self.c_o)
        self._law = terrain.simplified.get(self.zone_name or "") if self.profile == "simplified" else terrain.q_p
        if self.profile in ("exposure", "simplified"):
            self._check_exposure_law()

        if self.profile == "charts":
            self._charts = ChartProfile(site, altitude, terrain, self.v_b, self.rho, annex, trace)
        else:
            self._refuse_chart_inputs()

    def _refuse_chart_inputs(self) -> None:
        site, zone = self.site, self.annex.wind.zones.get(self.zone_name or "")
        unused = {
            "distance_to_shore_km": None if zone and zone.vb0 and zone.vb0.uses("x") else site.distance_to_shore_km,
            "distance_in_town_km": site.distance_in_town_km,
            "upwind_buildings": site.upwind_buildings,
            "orography/foot_altitude": site.orography and site.orography.foot_altitude,
        }
        for name in (name for name, value in unused.items() if value is not None):
            raise Refusal(f"/site/wind/{name}", f"Annex {self.annex.code} does not use it for this site. Leave it out.")

    def above_displacement(self, top: float) -> float:
        return self._charts.effective(top, top, self.trace) if self._charts else top

    def basic_at(self, z: float) -> tuple[float, float, float]:
        """The orography factor, and the basic velocity and pressure, of a profile that has no mean velocity."""
        return self._charts.at(z, self._top, self.trace.quiet())[:3] if self._charts else (1.0, self.v_b, self.q_b)

    def _check_exposure_law(self) -> None:
        if self.site.orography or self.site.surroundings or self.c_o != 1:
            field = "orography" if self.site.orography else "surroundings" if self.site.surroundings else "c_o"
            raise Refusal(f"/site/wind/{field}", f"The {self.profile} profile holds on flat ground only.")
        if self._law is None:
            offered = ", ".join(name for name, terrain in self.annex.wind.terrains.items() if terrain.simplified)
            raise Refusal("/site/wind/profile", f"It needs the site's zone, and one of these terrains: {offered}.")
        self.z_max = min(self.z_max, self._law.bands[-1].up_to)
        if not self._law.uses("q_b") and (self.v_b != self.v_b0 or not self.zone_name):
            raise Refusal("/site/wind/terrain", "This profile is fixed: it needs its zone, and takes no other factor.")

    def unrecorded(self) -> "Climate":
        """The same wind, for heights that should leave no steps."""
        twin = copy.copy(self)
        twin.trace, twin._pressures, twin._flows = self.trace.quiet(), {}, {}
        return twin

    def reach(self, top: float, pointer: str = "/h") -> None:
        """Call first with the structure's full height. A simplified profile has that height's pressure all over."""
        self._top = top
        self.q_p(top, pointer)

    def q_p(self, z_e: float, pointer: str = "/h") -> float:
        """Peak velocity pressure in kN/m2. `pointer` is the field to blame for a height beyond the profile."""
        known = self._pressures.get(z_e)
        if known is not None:
            return known
        if z_e > self.z_max:
            raise Refusal(pointer, f"The height {z_e:g} m is above the profile's limit of {self.z_max:g} m.")
        trace = self.trace
        if trace.steps is None:
            pressure = self.work_out(z_e)
        else:
            heading = trace.heading()
            trace.begin("Peak velocity pressure", f"{self.label}; z = {z_e:.4g} m".lstrip("; "))
            pressure = self.work_out(z_e)
            trace.begin(*heading)
        self._pressures[z_e] = pressure
        return pressure

    def work_out(self, z_e: float) -> float:
        """Peak velocity pressure at a height that is known to lie within the profile."""
        if self.site.q_p:
            return self.site.q_p
        if self._charts:
            return self._charts.at(z_e, self._top, self.trace).q_p
        trace, law = self.trace, self._law
        if law and self.profile in ("exposure", "simplified"):
            symbol, clause = "q_p0" if self.c_alt else "q_p", self.annex.cite(wind("4.5(1)"))
            z = max(z_e, self._top) if self.profile == "simplified" else self._height(z_e)
            pressure = law.apply("Peak velocity pressure", symbol, "kN/m2", clause, trace, z=z, q_b=self.q_b)
        else:
            _, _, v_m, i_v = self._flow(z_e) if trace.steps is None else self.flow(z_e)
            pressure = self._peak(trace, I_v=i_v, rho=self.rho, v_m=v_m)
        return AT_ALTITUDE(trace, c_alt=self.c_alt, q_p0=pressure) if self.c_alt else pressure

    def _height(self, z_e: float) -> float:
        z_min = self.terrain.z_min
        return LEAST_HEIGHT(self.trace, z_e=z_e, z_min=z_min) if z_e < z_min else z_e

    def flow(self, z_e: float) -> Flow:
        """Mean velocity and turbulence."""
        if z_e not in self._flows:
            self._flows[z_e] = Flow(*self._flow(z_e))
        return self._flows[z_e]

    def _flow(self, z_e: float) -> tuple[float, float, float, float]:
        trace, terrain, z_0, hill = self.trace, self.terrain, self.z_0, self.site.orography
        if z_0 is None:
            raise Refusal("/dynamics", "This site has no mean velocity or turbulence. Give cscd.")
        z = self._height(z_e)
        c_o = orography_factor(hill, z_e, trace) if hill else self._relief(z_e, trace) if self._relief else self.c_o
        if self.profile != "logarithmic" and terrain.c_r:
            c_r = terrain.c_r.apply("Roughness factor", "c_r", "", self.annex.cite(wind("4.3.2(1)")), trace, z=z)
        else:
            c_r = ROUGHNESS(trace, k_r=self.k_r or TERRAIN_FACTOR(trace, z_0=z_0), z=z, z_0=z_0)
        v_m = MEAN_VELOCITY(trace, c_r=c_r, c_o=c_o, v_b=self.v_b)
        # Below z_min the turbulence is that of z_min, orography included.
        c_o_turbulence = orography_factor(hill, z, trace) if hill and z != z_e else c_o
        k_i = terrain.k_i
        if c_o_turbulence != 1 and self.annex.wind.turbulence_follows_orography:
            k_i = TURBULENCE_FACTOR(trace, c_o=c_o_turbulence, k_flat=k_i)
        return c_o, c_r, v_m, TURBULENCE(trace, k_I=k_i, c_o=c_o_turbulence, z=z, z_0=z_0)
