"""The wind at a site: the profile that gives its peak pressure, and the heights already worked out. Clause 4.5."""

import copy
import math

import numpy as np

from loadbook.annexes.model import Annex, resolve
from loadbook.annexes.wind import Terrain
from loadbook.refusal import Refusal
from loadbook.site import Profile, Site, SiteWind
from loadbook.trace import OWN_VALUES, Trace, formula, notice
from loadbook.trace.clauses import USER, wind
from loadbook.wind.charts import ChartProfile, refuse_chart_inputs
from loadbook.wind.many_heights import Floats, OneByOne, on_arrays
from loadbook.wind.mean_wind import Flow, MeanWind, terrain_factor
from loadbook.wind.orography import UnevenGround
from loadbook.wind.pressure_law import PressureLaw
from loadbook.wind.velocity import basic_wind

PEAK = "q_p = (1 + {:g} * I_v) * 0.5 * rho * v_m**2 / 1000"
AT_ALTITUDE = formula("Peak velocity pressure", "q_p = c_alt * q_p0", "kN/m2", wind("4.5(1)"))

BY_THE_SEA = notice(
    "terrain-rare-in-zone",
    "Much of wind zone {zone} is coast or islands, which have more pressure than this terrain.",
    "check",
    "site.wind.terrain",
)

LOGARITHMIC_Z_MAX = 200.0


def _terrain(site: SiteWind, zone_name: str | None, annex: Annex, trace: Trace) -> Terrain:
    terrains = annex.wind.terrains
    terrain = terrains[resolve(terrains, site.terrain or "", "/site/wind/terrain", trace)]
    annex.consult("wind-profile", trace, terrain.mark)
    if zone_name in terrain.rare_in_zones:
        trace.warn(BY_THE_SEA, zone=zone_name or "")
    if terrain.only_in_zones and zone_name and zone_name not in terrain.only_in_zones:
        raise Refusal("/site/wind/terrain", f"It occurs only in zones: {', '.join(terrain.only_in_zones)}.")
    return terrain


def _profile(site: SiteWind, annex: Annex, trace: Trace) -> Profile:
    offered = annex.wind.profiles
    profile = trace.echo("/site/wind/profile", site.profile or offered[0])
    if profile not in offered:
        raise Refusal("/site/wind/profile", f"Annex {annex.code} offers: {', '.join(offered)}.")
    return profile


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
        self._mean: MeanWind | None = None
        self._law: PressureLaw | None = None
        self._charts: ChartProfile | None = None
        trace.begin("Wind at the site", label)
        if site.wind.q_p:
            trace.warn(OWN_VALUES, names="q_p")
            trace.given("Peak velocity pressure", "q_p", site.wind.q_p, "kN/m2", USER)
            self.rho, self.terrain = annex.wind.rho, Terrain()
            return
        self._peak = formula("Peak velocity pressure", PEAK.format(annex.wind.gust_factor), "kN/m2", wind("4.5(1)"))
        uneven = UnevenGround(site, annex, trace) if site.wind.surroundings else None
        self.basic = basic_wind(site.wind, site.altitude, bearing, annex, trace)
        self.rho, self.c_dir = self.basic.rho, self.basic.c_dir
        self.terrain = _terrain(site.wind, self.basic.zone_name, annex, trace)
        self.profile = _profile(site.wind, annex, trace)
        self._set_up_profile(site.altitude, uneven)

    def _set_up_profile(self, altitude: float, uneven: UnevenGround | None) -> None:
        site, annex, trace = self.site, self.annex, self.trace
        basic, terrain, profile = self.basic, self.terrain, self.profile
        self.z_max = min(terrain.z_max, LOGARITHMIC_Z_MAX) if profile == "logarithmic" else terrain.z_max
        k_r = terrain_factor(terrain, profile, annex, trace)
        # The structural factor needs the mean wind under every profile.
        if terrain.z_0:
            self._mean = MeanWind(site, terrain, profile, k_r, basic.v_b, uneven, annex)
        self.c_alt = annex.wind.pressure_factor and annex.wind.pressure_factor.apply(
            "Altitude factor", "c_alt", "", annex.cite(wind("4.2(2)")), trace, A=altitude
        )
        if site.orography:
            annex.consult("wind-orography", trace)
        elif not site.surroundings:
            trace.echo("/site/wind/c_o", site.c_o or 1.0)
        if profile in ("exposure", "simplified"):
            self._law = PressureLaw(site, terrain, profile, basic, annex)
            self.z_max = min(self.z_max, self._law.z_max)
        if profile == "charts":
            self._charts = ChartProfile(site, altitude, terrain, basic.v_b, basic.rho, annex, trace)
        else:
            refuse_chart_inputs(site, basic.zone_name, annex)

    def above_displacement(self, top: float) -> float:
        return self._charts.effective(top, top, self.trace) if self._charts else top

    def basic_at(self, z: float) -> tuple[float, float, float]:
        """The orography factor, and the basic velocity and pressure, of a profile that has no mean velocity."""
        if self._charts is None:
            return 1.0, self.basic.v_b, self.basic.q_b
        point = self._charts.at(z, self._top, self.trace.quiet())
        return point.c_o, point.v_b, point.q_b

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
        trace = self.trace
        if self._law:
            pressure = self._law.at(z_e, self._top, trace)
        else:
            assert self._mean
            # A recorded flow is kept, so that its steps appear once.
            _, _, v_m, i_v = self._mean.at(z_e, trace) if trace.steps is None else self.flow(z_e)
            pressure = self._peak(trace, I_v=i_v, rho=self.rho, v_m=v_m)
        return AT_ALTITUDE(trace, c_alt=self.c_alt, q_p0=pressure) if self.c_alt else pressure

    def work_out_many(self, z_e: Floats) -> Floats:
        """As `work_out`, without steps. Raises OneByOne for a hill, for charts, and where a height would be refused."""
        if self.site.q_p:
            return np.full_like(z_e, self.site.q_p)
        if self._charts:
            raise OneByOne
        if self._law:
            pressure = self._law.at_many(z_e, self._top)
        else:
            assert self._mean
            v_m, i_v = self._mean.at_many(z_e)
            pressure = on_arrays(self._peak)(I_v=i_v, rho=self.rho, v_m=v_m)
        return on_arrays(AT_ALTITUDE)(c_alt=self.c_alt, q_p0=pressure) if self.c_alt else pressure

    def flow(self, z_e: float) -> Flow:
        """Mean velocity and turbulence."""
        if self._mean is None:
            raise Refusal("/dynamics", "This site has no mean velocity or turbulence. Give cscd.")
        if z_e not in self._flows:
            self._flows[z_e] = Flow(*self._mean.at(z_e, self.trace))
        return self._flows[z_e]
