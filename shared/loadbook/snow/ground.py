"""Snow on the ground, and the step from a shape coefficient to a roof load: sections 4 and 5.2."""

import copy
import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, NamedTuple

from loadbook.annexes.model import Annex, resolve_zone
from loadbook.annexes.snow import SnowZone
from loadbook.quantities import Metres, Pressure
from loadbook.refusal import Refusal
from loadbook.site import Site, SiteSnow
from loadbook.snow.size import Extent, level_coefficient, size_factor, warn_of_size
from loadbook.snow.zones import zone_load
from loadbook.thresholds import NEAR_PITCH
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import snow

RETURN_PERIOD = formula(
    "Ground snow load for the return period",
    "s_n = s_k * (1 - V * sqrt(6) / pi * (ln(-ln(1 - 1 / n)) + 0.57722)) / (1 + 2.5923 * V)",
    "kN/m2",
    snow("D(2)"),
)
EXCEPTIONAL = formula("Exceptional ground snow load", "s_Ad = C_esl * s_k", "kN/m2", snow("4.3(1)"))
ROOF = formula("Snow load on the roof", "s = mu * C_e * C_t * s_k", "kN/m2", snow("5.2(3)"))
LOW_ROOF = formula("Snow load on a nearly flat roof", "s = mu * C_e * C_t * s_k + s_add", "kN/m2", snow("5.2(3)"))
ROOF_EXCEPTIONAL = formula("Snow load in exceptional snowfall", "s = mu * C_e * C_t * s_Ad", "kN/m2", snow("5.2(3)"))
LOW_ROOF_EXCEPTIONAL = formula(
    "Snow load in exceptional snowfall", "s = mu * C_e * C_t * s_Ad + s_add", "kN/m2", snow("5.2(3)")
)
LOW_SLOPE = notice(
    "snow-low-slope-addition",
    "Annex {annex} adds {load:g} kN/m2 of snow on slopes below {slope:g} %.",
    "note",
)
NEARLY_LOW_SLOPE = notice(
    "low-slope-near-threshold",
    "The slope is just above {slope:g} %. Below that, annex {annex} would add {load:g} kN/m2 of snow.",
    "confirm",
    "pitch",
)
DRIFT_EXCEPTIONAL = formula("Snow load in an exceptional drift", "s = mu * s_k", "kN/m2", snow("5.2(3)"))

LOCAL_SNOWFALL = notice(
    "exceptional-snowfall-to-confirm",
    "Annex {annex} has exceptional snowfall in some regions, and none was applied. If the site lies in one, set "
    "site.snow.exceptional_snowfall.",
    "confirm",
    "site.snow.exceptional_snowfall",
)
WARM_ROOF = notice(
    "snow-thermal-coefficient",
    "A thermal coefficient below 1 holds only for a roof with U > 1 W/m2K.",
    "confirm",
    "site.snow.c_t",
)

OWN_REDUCTION = notice(
    "snow-reduced-by-input",
    "The given return period or exposure lowers the snow. Confirm that this is allowed.",
    "confirm",
    "site.snow.return_period",
    "site.snow.exposure",
)
BELOW_ZONE = notice("sk-below-zone", "The given sk is below the zone's {load:.3g} kN/m2.", "check", "site.snow.sk")
ROUNDING = 0.005

Situation = Literal["persistent", "accidental"]


@dataclass(frozen=True)
class Ordinate:
    """The load at one point of an arrangement. It runs straight from each ordinate of a case to the next.

    `x` is null where the request gave no width to measure it by.
    """

    case: str
    part: str
    x: Metres | None
    mu: float
    s: Pressure
    situation: Situation = "persistent"


class Peak(NamedTuple):
    """A drift's shape coefficient at the wall, its length, and at a step the parts of that coefficient."""

    mu: float
    length: float
    mu_s: float | None = None
    mu_w: float | None = None


@dataclass(frozen=True, kw_only=True)
class GroundInput:
    site: Site
    building: Extent | None = None

    @property
    def extents(self) -> list[Extent]:
        return [self.building] if self.building else []


@dataclass(frozen=True, kw_only=True)
class GroundLoad:
    """`s_k` is for the return period asked for. `s_ad` is null where there is no exceptional snowfall."""

    s_k: Pressure
    s_ad: Pressure | None
    c_e: float
    c_t: float


class Ground:
    """A site's snow. It turns shape coefficients into ordinates, and records each distinct one once.

    `extents` are those of the building and of its blocks. `level` is mu of the undrifted snow on a level roof.
    """

    def __init__(
        self, site: Site, annex: Annex, trace: Trace, extents: Sequence[Extent] = (), width: float | None = None
    ) -> None:
        if site.snow is None and annex.snow.default_zone is None:
            raise Refusal("/site/snow", "This calculation needs the site's snow.")
        self.site, self.annex, self.trace = site.snow or SiteSnow(), annex, trace
        if site.snow is None:
            for name in ("exposure", "c_t", "return_period", "full_sliding"):
                trace.echo(f"/site/snow/{name}", getattr(self.site, name))
        self._loads: dict[tuple[float, bool], float] = {}
        self._exceptional_loads: dict[tuple[float, float], float] = {}
        trace.begin("Snow on the ground")
        annex.consult("snow-ground", trace)
        if site.altitude > annex.snow.max_altitude:
            raise Refusal("/site/altitude", f"The snow rules hold up to {annex.snow.max_altitude:g} m.")
        if self.site.alpine and not (annex.snow.step_limits and annex.snow.step_limits.most_alpine):
            raise Refusal("/site/snow/alpine", f"Annex {annex.code} has no rule for an Alpine region. Leave this out.")
        zone = self._zone()
        self.mapped = self._characteristic(zone, site.altitude)
        self.s_k = self._for_return_period(self.mapped, site.altitude)
        self.c_e, self.c_t = self._coefficients(extents)
        self.level = level_coefficient(extents, width, annex, trace)
        annex.consult("snow-exceptional", trace)
        self.s_ad = self._exceptional_snowfall(zone)
        self.exceptional_drifts = self._exceptional_drifts(zone)
        self.overhang_required = site.altitude > annex.snow.overhang_above or bool(zone and zone.overhang)

    def _zone(self) -> SnowZone | None:
        zones, name = self.annex.snow.zones, self.site.zone or self.annex.snow.default_zone
        if name is None and self.site.sk is None:
            raise Refusal("/site/snow/zone" if zones else "/site/snow/sk", "Give one of: zone, sk.")
        return None if name is None else zones[resolve_zone(zones, name, "/site/snow/zone", self.annex, self.trace)]

    def _characteristic(self, zone: SnowZone | None, altitude: float) -> float:
        own, trace = self.site.sk, self.trace
        if own is None:
            return zone_load(zone, altitude, self.annex, trace)
        # An own value is just what a site needs where the map gives none.
        with suppress(Refusal):
            if own < (mapped := zone_load(zone, altitude, self.annex, Trace(steps=False))) - ROUNDING:
                trace.warn(BELOW_ZONE, load=mapped)
        return trace.given("Ground snow load", "s_k", own, "kN/m2", snow("4.1(1)"))

    def _for_return_period(self, s_k: float, altitude: float) -> float:
        site, annex, trace = self.site, self.annex, self.trace
        if site.return_period == 50:
            return s_k
        variation = site.variation
        if variation is None:
            if annex.snow.variation is None:
                raise Refusal("/site/snow/variation", "Another return period needs the annual maximum's variation.")
            annex.consult("snow-return-period", trace)
            clause = annex.cite(snow("D(2)"))
            variation = annex.snow.variation.apply("Coefficient of variation", "V", "", clause, trace, A=altitude)
        return RETURN_PERIOD(trace, s_k=s_k, V=variation, n=site.return_period)

    def _coefficients(self, extents: Sequence[Extent]) -> tuple[float, float]:
        site, annex, trace = self.site, self.annex, self.trace
        annex.consult("snow-exposure", trace)
        if site.exposure not in annex.snow.c_e:
            raise Refusal("/site/snow/exposure", f"Annex {annex.code} allows: {', '.join(annex.snow.c_e)}.")
        if site.c_t < annex.snow.least_c_t:
            raise Refusal("/site/snow/c_t", f"Annex {annex.code} allows no less than {annex.snow.least_c_t:g}.")
        if site.c_t < 1:
            trace.warn(WARM_ROOF)
        c_e, clause = annex.snow.c_e[site.exposure], annex.cite(snow("5.2(7)"))
        if c_e < 1 or site.return_period < 50:
            trace.warn(OWN_REDUCTION)
        if site.exposure != "sheltered" and (c_s := size_factor(extents, annex, trace)):
            trace.given("Exposure coefficient of the terrain", "C_top", c_e, "", clause)
            c_e = formula("Exposure coefficient", "C_e = C_top * C_s", "", clause)(trace, C_top=c_e, C_s=c_s)
        else:
            trace.given("Exposure coefficient", "C_e", c_e, "", clause)
        return c_e, self._thermal_coefficient()

    def _thermal_coefficient(self) -> float:
        loss, rule, clause = self.site.heat_loss, self.annex.snow.c_t, snow("5.2(8)")
        if loss and rule is None:
            raise Refusal("/site/snow/heat_loss", f"Annex {self.annex.code} has no formula for it. Give c_t.")
        if loss is None or rule is None or loss.u_value < 1:
            return self.trace.given("Thermal coefficient", "C_t", self.site.c_t, "", clause)
        values = {"U": loss.u_value, "s_k": self.mapped, "t_i": loss.t_in}
        return rule.apply(
            "Thermal coefficient",
            "C_t",
            "",
            self.annex.cite(clause),
            self.trace,
            "/site/snow/heat_loss/u_value",
            **values,
        )

    def _possible_zones(self, zone: SnowZone | None) -> list[SnowZone]:
        return [zone] if zone else list(self.annex.snow.zones.values())

    def _exceptional_snowfall(self, zone: SnowZone | None) -> float | None:
        site, annex, trace, rules = self.site, self.annex, self.trace, self.annex.snow
        given = site.s_ad or (zone.s_ad if zone else None)
        snowfall = given is not None if site.exceptional_snowfall is None else site.exceptional_snowfall
        possible = self._possible_zones(zone)
        zone_tells = zone is not None and any(known.s_ad for known in rules.zones.values())
        is_local = rules.local_exceptional_snowfall and not zone_tells and not given
        if site.exceptional_snowfall is None and (is_local or any(own.local_exceptional_snowfall for own in possible)):
            trace.warn(LOCAL_SNOWFALL, annex=annex.code)
        if not trace.echo("/site/snow/exceptional_snowfall", snowfall):
            return None
        if given is None:
            return EXCEPTIONAL(trace, C_esl=rules.c_esl, s_k=self.mapped)
        return trace.given("Exceptional ground snow load", "s_Ad", given, "kN/m2", annex.cite(snow("4.3(1)")))

    def _exceptional_drifts(self, zone: SnowZone | None) -> tuple[str, ...]:
        site, annex, trace, rules = self.site, self.annex, self.trace, self.annex.snow
        usual = bool(rules.exceptional_drifts) or any(own.exceptional_drifts for own in self._possible_zones(zone))
        wanted = usual if site.exceptional_drifts is None else site.exceptional_drifts
        if not wanted and not rules.persistent_drifts:
            raise Refusal("/site/snow/exceptional_drifts", f"Annex {annex.code} has no other drifts. Leave this out.")
        trace.echo("/site/snow/exceptional_drifts", wanted)
        return (rules.exceptional_drifts or ("B2", "B3", "B4")) if wanted else ()

    @property
    def per_mu(self) -> float:
        """The persistent roof load of a shape coefficient of 1."""
        return self.c_e * self.c_t * self.s_k

    def unrecorded(self) -> "Ground":
        """The same snow, for trials that should leave neither steps nor warnings."""
        twin = copy.copy(self)
        twin.trace, twin._loads, twin._exceptional_loads = Trace(steps=False), {}, {}
        return twin

    def barely_drains(self, pitch: float) -> bool:
        return 100 * math.tan(math.radians(abs(pitch))) < self.annex.snow.low_slope_percent

    def summary(self) -> GroundLoad:
        return GroundLoad(s_k=self.s_k, s_ad=self.s_ad, c_e=self.c_e, c_t=self.c_t)

    def at(self, case: str, part: str, x: float | None, mu: float, pitch: float = 90.0) -> Ordinate:
        """An ordinate of a persistent arrangement. Some annexes add a load where the `pitch` barely drains."""
        rules, trace = self.annex.snow, self.trace
        low = self.barely_drains(pitch)
        if not low and rules.low_slope_load and self.barely_drains(max(abs(pitch) - NEAR_PITCH, 0)):
            trace.warn(
                NEARLY_LOW_SLOPE, annex=self.annex.code, load=rules.low_slope_load, slope=rules.low_slope_percent
            )
        if (mu, low) not in self._loads:
            trace.focus(f"({case})")
            if low:
                trace.warn(LOW_SLOPE, annex=self.annex.code, load=rules.low_slope_load, slope=rules.low_slope_percent)
                clause = self.annex.cite(snow("5.2(3)"))
                trace.given("Addition for a low slope", "s_add", rules.low_slope_load, "kN/m2", clause)
            values = {"mu": mu, "C_e": self.c_e, "C_t": self.c_t, "s_k": self.s_k}
            self._loads[mu, low] = (
                LOW_ROOF(trace, s_add=rules.low_slope_load, **values) if low else ROOF(trace, **values)
            )
        return Ordinate(case, part, x, mu, self._loads[mu, low])

    def drift(self, case: str, part: str, x: float | None, mu: float) -> Ordinate:
        """An ordinate of an exceptional drift of Annex B."""
        self.trace.focus(f"({case})")
        s = DRIFT_EXCEPTIONAL(self.trace, mu=mu, s_k=self.s_k) if mu else 0.0
        return Ordinate(case, part, x, mu, s, "accidental")

    def in_exceptional_snowfall(self, loads: list[Ordinate]) -> list[Ordinate]:
        """The persistent arrangements again, under the exceptional ground load."""
        if self.s_ad is None:
            return []
        found, copies = self._exceptional_loads, []
        for load in (load for load in loads if load.situation == "persistent"):
            if (load.mu, load.s) not in found:
                self.trace.focus(f"({load.case})")
                values = {"mu": load.mu, "C_e": self.c_e, "C_t": self.c_t, "s_Ad": self.s_ad}
                has_low_slope_load = load.s > load.mu * self.per_mu + 1e-9
                if has_low_slope_load:
                    s = LOW_ROOF_EXCEPTIONAL(self.trace, s_add=self.annex.snow.low_slope_load, **values)
                else:
                    s = ROOF_EXCEPTIONAL(self.trace, **values)
                found[load.mu, load.s] = s
            s = found[load.mu, load.s]
            copies.append(Ordinate(f"{load.case}-exceptional", load.part, load.x, load.mu, s, "accidental"))
        return copies


def ground_for(request: GroundInput, annex: Annex, trace: Trace, width: float | None = None) -> Ground:
    """Under a single calculation's roof, which may have a `width`."""
    ground = Ground(request.site, annex, trace, request.extents, width)
    warn_of_size(request.extents, width, annex, trace)
    return ground


def ground_load(request: GroundInput, annex: Annex, trace: Trace) -> GroundLoad:
    return Ground(request.site, annex, trace, request.extents).summary()
