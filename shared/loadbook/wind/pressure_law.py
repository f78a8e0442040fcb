"""Peak pressure straight from an annex's rule of the height: the exposure and the simplified profile."""

from loadbook.annexes.model import Annex
from loadbook.annexes.wind import Terrain
from loadbook.refusal import Refusal
from loadbook.site import Profile, SiteWind
from loadbook.trace import Trace
from loadbook.trace.clauses import wind
from loadbook.wind.many_heights import Floats, on_arrays, rule_at
from loadbook.wind.mean_wind import LEAST_HEIGHT
from loadbook.wind.velocity import BasicWind


class PressureLaw:
    def __init__(self, site: SiteWind, terrain: Terrain, profile: Profile, basic: BasicWind, annex: Annex) -> None:
        if site.orography or site.surroundings or site.c_o not in (None, 1):
            field = "orography" if site.orography else "surroundings" if site.surroundings else "c_o"
            raise Refusal(f"/site/wind/{field}", f"The {profile} profile holds on flat ground only.")
        self.is_simplified = profile == "simplified"
        rule = terrain.simplified.get(basic.zone_name or "") if self.is_simplified else terrain.q_p
        if rule is None:
            offered = ", ".join(name for name, other in annex.wind.terrains.items() if other.simplified)
            raise Refusal("/site/wind/profile", f"It needs the site's zone, and one of these terrains: {offered}.")
        if not rule.uses("q_b") and (basic.v_b != basic.v_b0 or not basic.zone_name):
            raise Refusal("/site/wind/terrain", "This profile is fixed: it needs its zone, and takes no other factor.")
        self.rule, self.q_b, self.clause = rule, basic.q_b, annex.cite(wind("4.5(1)"))
        self.z_min, self.z_max = terrain.z_min, rule.bands[-1].up_to
        self.symbol = "q_p0" if annex.wind.pressure_factor else "q_p"

    def at(self, z_e: float, top: float, trace: Trace) -> float:
        """Before any altitude factor. A simplified profile has the pressure of the structure's `top` all over."""
        if self.is_simplified:
            z = max(z_e, top)
        else:
            z = LEAST_HEIGHT(trace, z_e=z_e, z_min=self.z_min) if z_e < self.z_min else z_e
        return self.rule.apply("Peak velocity pressure", self.symbol, "kN/m2", self.clause, trace, z=z, q_b=self.q_b)

    def at_many(self, z_e: Floats, top: float) -> Floats:
        z = on_arrays(LEAST_HEIGHT)(z_e=z_e, z_min=top if self.is_simplified else self.z_min)
        return rule_at(self.rule, self.symbol, z, q_b=self.q_b)
