"""The basic wind velocity of a site, clause 4.2."""

import math
from typing import NamedTuple

from loadbook.annexes.model import Annex, resolve, resolve_zone
from loadbook.annexes.wind import WindZone
from loadbook.refusal import Refusal
from loadbook.site import SiteWind
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind

BASIC_PRESSURE = formula("Basic velocity pressure", "q_b = 0.5 * rho * v_b**2 / 1000", "kN/m2", wind("4.5(1)"))
FROM_PRESSURE = formula("Fundamental basic wind velocity", "v_b0 = sqrt(2000 * q_b0 / rho)", "m/s", wind("4.5(1)"))
MORE_SEVERE = formula(
    "Fundamental basic wind velocity", "v_b0 = max(v_map, sqrt(2000 * q_b0 / rho))", "m/s", wind("4.2(1)")
)
PROBABILITY = formula(
    "Probability factor",
    "c_prob = ((1 - K * ln(-ln(1 - 1 / T))) / (1 - K * ln(-ln(0.98)))) ** n",
    "",
    wind("4.2(2)"),
)
# In degrees: the width of a sector, and how far a building's wind case reaches to either side.
SECTOR, CASE_SPREAD = 30, 45

OWN_REDUCTION = notice(
    "wind-reduced-by-input",
    "The given directional or seasonal factor lowers the wind. Confirm that the annex allows it.",
    "confirm",
    "site.wind.c_dir",
    "site.wind.c_season",
)
SHORT_PERIOD = notice(
    "wind-short-return-period",
    "The given return period is below 50 years, and lowers the wind.",
    "confirm",
    "site.wind.return_period",
)


class BasicWind(NamedTuple):
    """Under a profile of charts, `v_b` and `q_b` lack the altitude factor, which follows at each height."""

    zone_name: str | None
    rho: float
    v_b0: float
    c_dir: float
    v_b: float
    q_b: float


def basic_wind(site: SiteWind, altitude: float, bearing: float | None, annex: Annex, trace: Trace) -> BasicWind:
    """`bearing` is the compass direction of a building's wind case."""
    annex.consult("wind-velocity", trace)
    zones = annex.wind.zones
    if site.zone is None and site.vb0 is None and site.qb0 is None:
        raise Refusal("/site/wind/zone", "Give one of: zone, vb0, qb0, q_p.")
    zone_name = None if site.zone is None else resolve_zone(zones, site.zone, "/site/wind/zone", annex, trace)
    zone = zones[zone_name] if zone_name else None
    if zone and zone.mark:
        annex.consult("wind-velocity", trace, zone.mark)
    if site.c_season < 1 or (site.c_dir or 1) < 1:
        trace.warn(OWN_REDUCTION)
    rho = air_density(zone, altitude, annex, trace)
    v_b0 = fundamental_velocity(site, zone, altitude, rho, annex, trace)
    if site.c_dir is not None:
        c_dir = site.c_dir
    elif site.direction is not None:
        c_dir = directional_factor(zone, site.direction, 0, annex, trace)
    elif bearing is not None:
        c_dir = directional_factor(zone, bearing, CASE_SPREAD, annex, trace)
    else:
        c_dir = trace.echo("/site/wind/c_dir", 1.0)
    trace.given("Directional factor", "c_dir", c_dir, "", annex.cite(wind("4.2(2)")))
    factors = {"c_dir": c_dir, **velocity_factors(site, zone, altitude, v_b0, annex, trace)}
    is_final = (site.profile or annex.wind.profiles[0]) != "charts"
    equation = f"{'v_b' if is_final else 'v_0'} = {' * '.join(factors)} * v_b0"
    v_b = formula("Basic wind velocity", equation, "m/s", wind("4.2(2)"))(trace, v_b0=v_b0, **factors)
    q_b = BASIC_PRESSURE(trace if is_final else trace.quiet(), rho=rho, v_b=v_b)
    return BasicWind(zone_name, rho, v_b0, c_dir, v_b, q_b)


def air_density(zone: WindZone | None, altitude: float, annex: Annex, trace: Trace) -> float:
    clause = annex.cite(wind("4.5(1)"))
    if zone and zone.rho:
        return zone.rho.apply("Air density", "rho", "kg/m3", clause, trace, A=altitude)
    return trace.given("Air density", "rho", annex.wind.rho, "kg/m3", clause)


def fundamental_velocity(
    site: SiteWind, zone: WindZone | None, altitude: float, rho: float, annex: Annex, trace: Trace
) -> float:
    if site.vb0 is not None:
        return trace.given("Fundamental basic wind velocity", "v_b0", site.vb0, "m/s", wind("4.2(1)"))
    q_b0 = zone.qb0 if zone else site.qb0
    if zone and zone.vb0:
        symbol, clause = "v_map" if q_b0 else "v_b0", annex.cite(wind("4.2(1)"))
        mapped = zone.vb0.apply(
            "Fundamental basic wind velocity",
            symbol,
            "m/s",
            clause,
            trace,
            A=altitude,
            x=site.distance_to_shore_km or 0.0,
        )
        return MORE_SEVERE(trace, v_map=mapped, q_b0=q_b0, rho=rho) if q_b0 else mapped
    assert q_b0 is not None
    return FROM_PRESSURE(trace, q_b0=q_b0, rho=rho)


def directional_factor(zone: WindZone | None, bearing: float, spread: float, annex: Annex, trace: Trace) -> float:
    """The greatest factor of the sectors that wind from `bearing` +- `spread` degrees can come from."""
    annex.consult("wind-direction", trace)
    if zone is None and any(known.c_dir for known in annex.wind.zones.values()):
        raise Refusal("/site/wind/zone", "Directional factors depend on the zone. Give it, or give c_dir.")
    rules = annex.wind
    if (factors := (zone and zone.c_dir) or rules.c_dir) is None:
        return 1.0
    if rules.c_dir_is_interpolated:
        inside = (sector for sector in range(-360, 1080, SECTOR) if abs(sector - bearing) < spread)
        greatest = max(_between_sectors(factors, one) for one in (bearing - spread, *inside, bearing + spread))
    else:
        # A single bearing on a border belongs to both sectors; a fan that only touches a sector does not enter it.
        reach = spread + SECTOR / 2 + (-1e-9 if spread else 1e-9)
        greatest = max(own for index, own in enumerate(factors) if _angle_between(index * SECTOR, bearing) < reach)
    return math.sqrt(greatest) if rules.c_dir_is_squared else greatest


def _angle_between(one: float, other: float) -> float:
    return abs((one - other + 180) % 360 - 180)


def _between_sectors(factors: tuple[float, ...], bearing: float) -> float:
    index, rest = divmod(bearing % 360, SECTOR)
    before, after = (factors[(int(index) + step) % len(factors)] for step in (0, 1))
    return round(before + (after - before) * rest / SECTOR, 12)


def velocity_factors(
    site: SiteWind, zone: WindZone | None, altitude: float, v_b0: float, annex: Annex, trace: Trace
) -> dict[str, float]:
    """The seasonal factor, and those for return period and altitude where they apply."""
    rules, factors = annex.wind, {"c_season": site.c_season}
    if site.return_period != 50:
        annex.consult("wind-return-period", trace)
        if site.return_period < 50:
            trace.warn(SHORT_PERIOD)
        if zone is None and any(known.k for known in rules.zones.values()):
            raise Refusal("/site/wind/zone", "The return period rule depends on the zone. Give it in place of vb0.")
        shape = zone.k if zone and zone.k else rules.k
        factors["c_prob"] = PROBABILITY(trace, K=shape, T=site.return_period, n=rules.n)
    if site.region is not None:
        region = rules.regions[resolve(rules.regions, site.region, "/site/wind/region", trace)]
        clause = annex.cite(wind("4.2(2)"))
        factors["c_alt"] = region.c_alt.apply("Altitude factor", "c_alt", "", clause, trace, A=altitude, v_b0=v_b0)
    elif rules.regions and altitude > rules.region_needed_above:
        raise Refusal(
            "/site/wind/region",
            f"Needed above {rules.region_needed_above:g} m. Choose from: {', '.join(rules.regions)}.",
        )
    return factors
