"""A site with the zones of its place filled in."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypedDict, TypeVar, cast

from loadbook.annexes.model import Annex, resolve
from loadbook.annexes.rule import Rule
from loadbook.annexes.snow import SnowZone
from loadbook.places.matching import PLACE, Match, listed, match_position, match_text
from loadbook.places.table import table_of
from loadbook.quantities import Key
from loadbook.refusal import Refusal
from loadbook.site import Site, SiteSnow, SiteWind
from loadbook.trace import Trace, notice
from loadbook.wind.velocity import FROM_PRESSURE

R = TypeVar("R")
FAR_BELOW = 100
# A zone's velocity and pressure are each rounded.
ROUNDING = 0.99

MATCHED = notice(
    "site-from-place",
    "The place was matched to: {name}. The table ({source}) gives wind zone {wind} and snow zone {snow}. Of several, "
    "the most severe is used.",
    "confirm",
    "site.wind.zone",
    "site.snow.zone",
)
MILDER = notice(
    "zone-below-place",
    "The input {given} overrides what the place's zone {mapped} gives, and lowers the load.",
    "check",
    "site.wind.zone",
    "site.snow.zone",
)
NOT_USED = notice("place-not-used", "Annex {annex} has no table of places, so the given zones are not checked.", "note")
TOO_LOW = notice(
    "altitude-below-place",
    "The altitude is far below that of the place, which lies at about {elevation:g} m.",
    "check",
    "site.altitude",
)


class Place(TypedDict):
    """What `site.place` or `site.coordinates` matched. The echoed input has the zones that were used."""

    name: str
    wind_zones: list[str]
    snow_zones: list[str]
    source: str


def _value(rule: Rule | None, altitude: float) -> float:
    """A zone that has no value here is the most severe, so that the site is refused and never given less."""
    try:
        return rule.apply("Ground snow load", "x", "", "", Trace(steps=False), A=altitude, x=0.0) if rule else math.inf
    except Refusal:
        return math.inf


class Locator:
    def __init__(self, site: Site, annex: Annex, match: Match, trace: Trace) -> None:
        self.site, self.annex, self.match, self.trace = site, annex, match, trace
        self.wind_zones = _distinct(zone for unit in match.units for zone in unit.wind_zones)
        self.snow_zones = _distinct(zone for unit in match.units for zone in unit.snow_zones)

    def _most_severe(self, candidates: Sequence[str], given: str | None, severity: Callable[[str], float]) -> str:
        worst = max(candidates, key=severity)
        if given and severity(given) < severity(worst):
            self.trace.warn(MILDER, given=f"zone = {given}", mapped=worst)
        return given or worst

    def _from_pressure(self, q_b: float | None) -> float:
        return FROM_PRESSURE(Trace(steps=False), q_b0=q_b or 0, rho=self.annex.wind.rho)

    def _velocity(self, name: str) -> float:
        zones = self.annex.wind.zones
        zone = zones[resolve(zones, name, "/site/wind/zone", Trace(steps=False))]
        return _value(zone.vb0, self.site.altitude) if zone.vb0 else self._from_pressure(zone.qb0)

    def _snow_zone(self, name: str) -> SnowZone:
        zones = self.annex.snow.zones
        return zones[resolve(zones, name, "/site/snow/zone", Trace(steps=False))]

    def wind(self) -> SiteWind | None:
        wind = self.site.wind
        if wind is None or not self.wind_zones or wind.q_p:
            return wind
        if own := wind.vb0 or self._from_pressure(wind.qb0):
            worst = max(self.wind_zones, key=self._velocity)
            if own < self._velocity(worst) * ROUNDING:
                self.trace.warn(MILDER, given="vb0" if wind.vb0 else "qb0", mapped=worst)
            return wind
        return replace(wind, zone=Key(self._most_severe(self.wind_zones, wind.zone, self._velocity)))

    def snow(self) -> SiteSnow | None:
        """The ordinary and the exceptional load each come from the zone that gives more."""
        if not self.snow_zones:
            return self.site.snow
        snow = self.site.snow or SiteSnow()
        exceptional = {name: self._snow_zone(name).s_ad or 0.0 for name in self.snow_zones}
        candidates = sorted(exceptional, key=exceptional.__getitem__, reverse=True)
        heaviest = candidates[0]
        zone = self._most_severe(
            candidates, snow.zone, lambda name: _value(self._snow_zone(name).sk, self.site.altitude)
        )
        s_ad, snowfall = snow.s_ad, snow.exceptional_snowfall
        if not (snow.zone or s_ad) and snowfall is not False and exceptional[heaviest] > exceptional[zone]:
            s_ad = exceptional[heaviest]
        flags = {unit.snowfall for unit in self.match.units} - {None}
        if snowfall is None and flags and not s_ad:
            snowfall = any(flags)
        if snowfall is False and (any(flags) or exceptional[heaviest]):
            self.trace.warn(MILDER, given="exceptional_snowfall", mapped=heaviest)
        elif (s_ad or self._snow_zone(zone).s_ad or 0) < exceptional[heaviest]:
            self.trace.warn(MILDER, given="s_ad" if s_ad else f"zone = {zone}", mapped=heaviest)
        return replace(snow, zone=Key(zone), s_ad=s_ad, exceptional_snowfall=snowfall)


def _distinct(zones: Iterable[str]) -> list[str]:
    return sorted(set(zones))


def _has_its_zones(site: Site) -> bool:
    wind, snow = site.wind, site.snow
    has_wind = wind is None or bool(wind.zone or wind.vb0 or wind.qb0 or wind.q_p)
    return bool(wind or snow) and has_wind and (snow is None or bool(snow.zone or snow.sk))


def located(request: R, annex: Annex, trace: Trace) -> tuple[R, Place | None]:
    """The request with its site's zones, if it has a site that names its place."""
    site: Site | None = getattr(request, "site", None)
    if site is None or not (site.place or site.coordinates):
        return request, None
    if annex.places is None and _has_its_zones(site):
        trace.warn(NOT_USED, annex=annex.code)
        return request, None
    if annex.places is None:
        raise Refusal(
            PLACE if site.place else "/site/coordinates", f"Annex {annex.code} has no table of places. Give the zones."
        )
    table = table_of(annex.places.table)
    match = match_position(site.coordinates, table) if site.coordinates else match_text(site.place or "", table)
    locator = Locator(site, annex, match, trace)
    place = Place(
        name=listed(match.units),
        wind_zones=locator.wind_zones,
        snow_zones=locator.snow_zones,
        source=annex.places.source,
    )
    wind, snow = (" / ".join(zones) or "–" for zones in (locator.wind_zones, locator.snow_zones))
    trace.warn(MATCHED, name=place["name"], source=place["source"], wind=wind, snow=snow)
    if match.elevation is not None and site.altitude < match.elevation - FAR_BELOW:
        trace.warn(TOO_LOW, elevation=match.elevation)
    filled = replace(site, wind=locator.wind(), snow=locator.snow())
    return cast(R, replace(cast(Any, request), site=filled)), place
