"""The orography factor of hills and cliffs, Annex A.3."""

from loadbook.annexes.model import Annex
from loadbook.refusal import Refusal
from loadbook.site import Orography, Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.many_heights import Floats, OneByOne, rule_at

A3 = wind("A.3")
SLOPE = formula("Upwind slope", "Phi = H / L_u", "", A3)
EFFECTIVE_LENGTH = formula("Effective length of the slope", "L_e = max(L_u, H / 0.3)", "m", A3)
HEIGHT = formula("Relative height", "u = z / L_e", "", A3)
CREST = formula(
    "Location factor at the crest",
    "A_0 = 0.1552 * u**4 - 0.8575 * u**3 + 1.8133 * u**2 - 1.9115 * u + 1.0124",
    "",
    A3,
)
UPWIND = formula("Location factor", "s = A_0 * exp((0.3542 * u**2 - 1.0577 * u + 2.6456) * x / L_u)", "", A3)
BEHIND_HILL = formula("Location factor", "s = A_0 * exp((-0.3056 * u**2 + 1.0212 * u - 1.7637) * x / L_d)", "", A3)
CLIFF_HEIGHT = formula("Relative height", "Z = log(max(u, 0.1))", "", A3)
CLIFF_DISTANCE = formula("Relative distance", "X = log(max(x / L_e, 0.1))", "", A3)
CLIFF_A = formula("Cliff coefficient", "A = -1.3420 * Z**3 - 0.8222 * Z**2 + 0.4609 * Z - 0.0791", "", A3)
CLIFF_B = formula("Cliff coefficient", "B = -1.0196 * Z**3 - 0.8910 * Z**2 + 0.5343 * Z - 0.1156", "", A3)
CLIFF_C = formula("Cliff coefficient", "C = 0.8030 * Z**3 + 0.4236 * Z**2 - 0.5738 * Z + 0.1606", "", A3)
BEHIND_CLIFF = formula("Location factor", "s = A * X**2 + B * X + C", "", A3)
NEAR_CLIFF = formula("Location factor", "s = A_0 + (s_1 - A_0) * x / (0.1 * L_e)", "", A3)
FACTOR = formula("Orography factor", "c_o = 1 + 2 * max(s, 0) * min(Phi, 0.3)", "", A3)
GENTLEST_SLOPE = 0.05

NEGATIVE = notice(
    "orography-not-below-one", "The orography formula gave a factor below 1. By convention 1 is used.", "note"
)


def orography_factor(hill: Orography, z: float, trace: Trace) -> float:
    slope = SLOPE(trace, H=hill.height, L_u=hill.upwind_length)
    if slope < GENTLEST_SLOPE:
        return trace.given("Orography factor", "c_o", 1.0, "", A3)
    location = _location_factor(hill, z, trace)
    if location < 0:
        trace.warn(NEGATIVE)
    return FACTOR(trace, s=location, Phi=slope)


def _location_factor(hill: Orography, z: float, trace: Trace) -> float:
    length = EFFECTIVE_LENGTH(trace, L_u=hill.upwind_length, H=hill.height)
    u = HEIGHT(trace, z=z, L_e=length)
    upwind_reach = 1.5 * hill.upwind_length
    downwind_reach = 3.5 * length if hill.feature == "cliff" else 2 * (hill.downwind_length or 0)
    if u > 2 or not -upwind_reach <= hill.x <= downwind_reach:
        return trace.given("Location factor", "s", 0.0, "", A3)
    crest = CREST(trace, u=u)
    if hill.x <= 0:
        return UPWIND(trace, A_0=crest, u=u, x=hill.x, L_u=hill.upwind_length)
    if hill.feature == "hill":
        return BEHIND_HILL(trace, A_0=crest, u=u, x=hill.x, L_d=downwind_reach / 2)
    height = CLIFF_HEIGHT(trace, u=u)
    behind = BEHIND_CLIFF(
        trace,
        A=CLIFF_A(trace, Z=height),
        B=CLIFF_B(trace, Z=height),
        C=CLIFF_C(trace, Z=height),
        X=CLIFF_DISTANCE(trace, x=hill.x, L_e=length),
    )
    if hill.x < 0.1 * length:
        return NEAR_CLIFF(trace, A_0=crest, s_1=behind, x=hill.x, L_e=length)
    return behind


class UnevenGround:
    """The orography factor where there is no distinct hill, from the altitudes around the site."""

    def __init__(self, site: Site, annex: Annex, trace: Trace) -> None:
        assert site.wind and site.wind.surroundings
        if annex.wind.relief is None:
            raise Refusal("/site/wind/surroundings", f"Annex {annex.code} has no such rule. Give orography or c_o.")
        self.relief, self.clause = annex.wind.relief, annex.cite(wind("4.3.3"))
        step = formula(
            "Height of the site above its surroundings", "dA = A_c - (2 * A_c + A_sum) / 10", "m", self.clause
        )
        self.above = step(trace, A_c=site.altitude, A_sum=sum(site.wind.surroundings))

    def factor(self, z: float, trace: Trace) -> float:
        relief = self.relief
        c_o = relief.c_o.apply("Orography factor", "c_o", "", self.clause, trace, z=z, dA=self.above)
        if c_o > relief.most:
            raise Refusal(
                "/site/wind/surroundings", f"This gives c_o = {c_o:.3g}. Above {relief.most:g} a site study is needed."
            )
        return c_o

    def factors(self, z: Floats) -> Floats:
        c_o = rule_at(self.relief.c_o, "c_o", z, dA=self.above)
        if c_o.max() > self.relief.most:
            raise OneByOne
        return c_o
