"""Peak pressure from an annex's exposure charts, by the distances to the shore and into the town."""

import math
from bisect import bisect_left
from typing import NamedTuple

from loadbook.annexes.grids import Grid
from loadbook.annexes.model import Annex
from loadbook.annexes.wind import ExposureCharts, Terrain
from loadbook.refusal import Refusal
from loadbook.site import SiteWind
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.orography import orography_factor
from loadbook.wind.velocity import BASIC_PRESSURE

CLAUSE = wind("4.5(1)")
DISPLACEMENT = formula(
    "Displacement height", "h_dis = max(min(0.8 * h_ave, 1.2 * h_ave - 0.2 * x, 0.6 * h), 0)", "m", wind("A.5")
)
EFFECTIVE = formula("Effective height", "z_d = max(z - h_dis, 2)", "m", wind("A.5"))
AT_HEIGHT = formula("Basic wind velocity", "v_b = c_alt * v_0", "m/s", wind("4.2(2)"))
FLAT = "c_e * c_eT * q_b"
LOW_ON_HILL = formula("Peak pressure on the hill", f"q_hill = {FLAT} * ((c_o + 0.6) / 1.6) ** 2", "kN/m2", CLAUSE)
MEAN = formula("Mean wind velocity", "v_m = c_r * c_rT * c_o * v_b", "m/s", wind("4.3.1(1)"))
TURBULENCE = formula("Turbulence intensity", "I_v = I_flat * k_IT / c_o", "", wind("4.4(1)"))
HIGH_ON_HILL = formula(
    "Peak pressure on the hill", "q_hill = (1 + 3 * I_v) ** 2 * 0.5 * rho * v_m**2 / 1000", "kN/m2", CLAUSE
)
ON_FLAT = formula("Peak velocity pressure", f"q_p = {FLAT}", "kN/m2", CLAUSE)
BESIDE_HILL = formula("Peak pressure on flat ground", f"q_flat = {FLAT}", "kN/m2", CLAUSE)
GREATER = formula("Peak velocity pressure", "q_p = max(q_flat, q_hill)", "kN/m2", CLAUSE)
NEAREST_KM, LOW_UP_TO = 0.1, 50

AT_THE_SHORE = notice(
    "shore-distance-assumed",
    "The distance to the shore is not given, so the site is taken to lie by the sea, which is safe.",
    "confirm",
    "site.wind.distance_to_shore_km",
)
AS_COUNTRY = notice(
    "town-distance-assumed",
    "The distance into the town is not given, so the site is taken as open country, which is safe.",
    "confirm",
    "site.wind.distance_in_town_km",
)


def read_chart(
    description: str, symbol: str, chart: Grid[float], row: float, column: float, trace: Trace, log: bool = True
) -> float:
    """Between the columns in the two rows around, and then between those. The outer rows and columns hold."""
    lookup, above = Lookup(description, symbol, wind(chart.clause), log=log, hold=True), bisect_left(chart.rows, row)
    around = [above] if row in chart.rows else [index for index in (above - 1, above) if 0 <= index < len(chart.rows)]
    by_row = []
    for index in around:
        by_column = [(float(head), cells[index]) for head, cells in chart.columns.items()]
        value = lookup.read(trace, column, by_column)
        by_row.append((chart.rows[index], value))
    return lookup.read(trace, row, by_row) if len(by_row) > 1 else value


class Point(NamedTuple):
    c_o: float
    v_b: float
    q_b: float
    q_p: float


def refuse_chart_inputs(site: SiteWind, zone_name: str | None, annex: Annex) -> None:
    """Under any other profile. A zone's velocity may depend on the distance to the shore too."""
    zone = annex.wind.zones.get(zone_name or "")
    unused = {
        "distance_to_shore_km": None if zone and zone.vb0 and zone.vb0.uses("x") else site.distance_to_shore_km,
        "distance_in_town_km": site.distance_in_town_km,
        "upwind_buildings": site.upwind_buildings,
        "orography/foot_altitude": site.orography and site.orography.foot_altitude,
    }
    for name, value in unused.items():
        if value is not None:
            raise Refusal(f"/site/wind/{name}", f"Annex {annex.code} does not use it for this site. Leave it out.")


class ChartProfile:
    """`v_0` is the basic velocity without its altitude factor, which depends on the height."""

    def __init__(
        self, site: SiteWind, altitude: float, terrain: Terrain, v_0: float, rho: float, annex: Annex, trace: Trace
    ) -> None:
        assert annex.wind.charts
        self.charts: ExposureCharts = annex.wind.charts
        self.site, self.altitude, self.v_0, self.rho, self.annex = site, altitude, v_0, rho, annex
        for name in ("distance_in_town_km", "upwind_buildings"):
            if getattr(site, name) and not terrain.is_town:
                raise Refusal(f"/site/wind/{name}", "Only a site in a town takes this. Check the terrain.")
        if terrain.is_sea and (site.distance_to_shore_km or 0) > NEAREST_KM:
            raise Refusal("/site/wind/distance_to_shore_km", "A site by the sea has none. Check the terrain.")
        if site.distance_to_shore_km is None and not terrain.is_sea:
            trace.warn(AT_THE_SHORE)
        if site.distance_in_town_km is None and terrain.is_town:
            trace.warn(AS_COUNTRY)
        self.is_town = (site.distance_in_town_km or 0) >= NEAREST_KM

    def _basic(self, z: float, altitude: float, trace: Trace) -> tuple[float, float]:
        c_alt = self.charts.c_alt.apply(
            "Altitude factor", "c_alt", "", self.annex.cite(wind("4.2(1)")), trace, z=z, A=altitude
        )
        v_b = AT_HEIGHT(trace, c_alt=c_alt, v_0=self.v_0)
        return v_b, BASIC_PRESSURE(trace, rho=self.rho, v_b=v_b)

    def _in_country(self, description: str, symbol: str, chart: Grid[float], z: float, trace: Trace) -> float:
        return read_chart(description, symbol, chart, z, self.site.distance_to_shore_km or NEAREST_KM, trace)

    def _in_town(self, symbol: str, chart: Grid[float], z: float, trace: Trace) -> float:
        if not self.is_town:
            return 1.0
        return read_chart("Correction for the town", symbol, chart, z, self.site.distance_in_town_km or math.nan, trace)

    def _high_on_hill(self, z: float, c_o: float, v_b: float, trace: Trace) -> float:
        charts = self.charts
        c_r = self._in_country("Roughness factor", "c_r", charts.c_r, z, trace)
        c_rt = self._in_town("c_rT", charts.c_r_town, z, trace)
        flat = self._in_country("Turbulence intensity", "I_flat", charts.i_v, z, trace)
        i_v = TURBULENCE(trace, I_flat=flat, k_IT=self._in_town("k_IT", charts.k_i_town, z, trace), c_o=c_o)
        return HIGH_ON_HILL(trace, I_v=i_v, rho=self.rho, v_m=MEAN(trace, c_r=c_r, c_rT=c_rt, c_o=c_o, v_b=v_b))

    def effective(self, z: float, top: float, trace: Trace) -> float:
        upwind = self.site.upwind_buildings
        if not (upwind and self.is_town):
            return z
        return EFFECTIVE(trace, z=z, h_dis=DISPLACEMENT(trace, h_ave=upwind.height, x=upwind.gap, h=max(top, z)))

    def at(self, z: float, top: float, trace: Trace) -> Point:
        """`top` is the structure's height. A hill never gives less than flat ground at the site's altitude."""
        hill, effective = self.site.orography, self.effective(z, top, trace)
        v_b, q_b = self._basic(z, self.altitude, trace)
        c_e = self._in_country("Exposure factor", "c_e", self.charts.c_e, effective, trace)
        exposure = {"c_e": c_e, "c_eT": self._in_town("c_eT", self.charts.c_e_town, effective, trace)}
        c_o = orography_factor(hill, z, trace) if hill else self.site.c_o or 1.0
        if c_o == 1:
            return Point(c_o, v_b, q_b, ON_FLAT(trace, **exposure, q_b=q_b))
        q_flat = BESIDE_HILL(trace, **exposure, q_b=q_b)
        v_foot, q_foot = v_b, q_b
        if hill and hill.foot_altitude is not None:
            v_foot, q_foot = self._basic(z, hill.foot_altitude, trace)
        if z <= LOW_UP_TO:
            q_hill = LOW_ON_HILL(trace, **exposure, q_b=q_foot, c_o=c_o)
        else:
            q_hill = self._high_on_hill(effective, c_o, v_foot, trace)
        return Point(c_o, v_b, q_b, GREATER(trace, q_flat=q_flat, q_hill=q_hill))
