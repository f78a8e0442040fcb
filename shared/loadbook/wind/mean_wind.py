"""Mean velocity and turbulence over a terrain, clauses 4.3 and 4.4."""

from typing import NamedTuple

from loadbook.annexes.model import Annex
from loadbook.annexes.wind import Terrain
from loadbook.site import Profile, SiteWind
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import wind
from loadbook.wind.many_heights import Floats, OneByOne, on_arrays, rule_at
from loadbook.wind.orography import UnevenGround, orography_factor

ROUGHNESS_CLAUSE, TERRAIN_TABLE = wind("4.3.2(1)"), wind("Table 4.1")
TERRAIN_FACTOR = formula("Terrain factor", "k_r = 0.19 * (z_0 / 0.05) ** 0.07", "", ROUGHNESS_CLAUSE)
LEAST_HEIGHT = formula("Height used", "z = max(z_e, z_min)", "m", ROUGHNESS_CLAUSE)
ROUGHNESS = formula("Roughness factor", "c_r = k_r * ln(z / z_0)", "", ROUGHNESS_CLAUSE)
MEAN_VELOCITY = formula("Mean wind velocity", "v_m = c_r * c_o * v_b", "m/s", wind("4.3.1(1)"))
TURBULENCE_FACTOR = formula("Turbulence factor", "k_I = c_o * k_flat", "", wind("4.4(1)"))
TURBULENCE = formula("Turbulence intensity", "I_v = k_I / (c_o * ln(z / z_0))", "", wind("4.4(1)"))


class Flow(NamedTuple):
    c_o: float
    c_r: float
    v_m: float
    i_v: float


def terrain_factor(terrain: Terrain, profile: Profile, annex: Annex, trace: Trace) -> float | None:
    """Recorded after the roughness length. Only the logarithmic profile works out one that is not tabulated."""
    table = annex.cite(TERRAIN_TABLE)
    z_0 = terrain.z_0 and trace.given("Roughness length", "z_0", terrain.z_0, "m", table)
    if terrain.k_r:
        return trace.given("Terrain factor", "k_r", terrain.k_r, "", table)
    return TERRAIN_FACTOR(trace, z_0=z_0) if profile == "logarithmic" and z_0 else None


class MeanWind:
    """Over a terrain that has a roughness length. The roughness factor is logarithmic, or the annex's own rule."""

    def __init__(
        self,
        site: SiteWind,
        terrain: Terrain,
        profile: Profile,
        k_r: float | None,
        v_b: float,
        uneven: UnevenGround | None,
        annex: Annex,
    ) -> None:
        assert terrain.z_0 is not None
        self.terrain, self.z_0, self.k_r, self.v_b, self.annex = terrain, terrain.z_0, k_r, v_b, annex
        self.hill, self.uneven, self.c_o = site.orography, uneven, site.c_o or 1.0
        self.roughness_rule = None if profile == "logarithmic" else terrain.c_r

    def at(self, z_e: float, trace: Trace) -> tuple[float, float, float, float]:
        """The fields of a Flow, as a plain tuple, which is faster to make."""
        terrain, z_0, hill = self.terrain, self.z_0, self.hill
        z = LEAST_HEIGHT(trace, z_e=z_e, z_min=terrain.z_min) if z_e < terrain.z_min else z_e
        if hill:
            c_o = orography_factor(hill, z_e, trace)
        else:
            c_o = self.uneven.factor(z_e, trace) if self.uneven else self.c_o
        if self.roughness_rule:
            clause = self.annex.cite(ROUGHNESS_CLAUSE)
            c_r = self.roughness_rule.apply("Roughness factor", "c_r", "", clause, trace, z=z)
        else:
            c_r = ROUGHNESS(trace, k_r=self.k_r or TERRAIN_FACTOR(trace, z_0=z_0), z=z, z_0=z_0)
        v_m = MEAN_VELOCITY(trace, c_r=c_r, c_o=c_o, v_b=self.v_b)
        # Below z_min the turbulence is that of z_min, orography included.
        c_o_turbulence = orography_factor(hill, z, trace) if hill and z != z_e else c_o
        k_i = terrain.k_i
        if c_o_turbulence != 1 and self.annex.wind.turbulence_follows_orography:
            k_i = TURBULENCE_FACTOR(trace, c_o=c_o_turbulence, k_flat=k_i)
        return c_o, c_r, v_m, TURBULENCE(trace, k_I=k_i, c_o=c_o_turbulence, z=z, z_0=z_0)

    def at_many(self, z_e: Floats) -> tuple[Floats, Floats]:
        """The mean velocity and the turbulence, under the logarithmic or the power profile."""
        if self.hill:
            raise OneByOne
        z = on_arrays(LEAST_HEIGHT)(z_e=z_e, z_min=self.terrain.z_min)
        c_o = self.uneven.factors(z_e) if self.uneven else self.c_o
        if self.roughness_rule:
            c_r = rule_at(self.roughness_rule, "c_r", z)
        else:
            c_r = on_arrays(ROUGHNESS)(k_r=self.k_r, z=z, z_0=self.z_0)
        k_i: float | Floats = self.terrain.k_i
        if self.annex.wind.turbulence_follows_orography:
            k_i = on_arrays(TURBULENCE_FACTOR)(c_o=c_o, k_flat=k_i)
        v_m = on_arrays(MEAN_VELOCITY)(c_r=c_r, c_o=c_o, v_b=self.v_b)
        return v_m, on_arrays(TURBULENCE)(k_I=k_i, c_o=c_o, z=z, z_0=self.z_0)
