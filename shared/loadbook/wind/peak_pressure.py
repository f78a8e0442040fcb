"""Peak velocity pressure at one height or over several."""

from dataclasses import dataclass
from typing import Annotated

from loadbook.annexes import Annex
from loadbook.quantities import Distance, Metres, Pressure, Size, Speed, Unit
from loadbook.refusal import Refusal
from loadbook.site import Site
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import wind
from loadbook.wind.climate import Climate

EXPOSURE = formula("Exposure factor", "c_e = q_p / q_b", "", wind("4.5(1)"))


@dataclass(frozen=True, kw_only=True)
class PeakPressureInput:
    site: Site
    z: Distance | Annotated[tuple[Distance, ...], Size(1, 500)]


@dataclass(frozen=True, kw_only=True)
class ProfilePoint:
    """An exposure profile gives the pressure directly, and has no roughness factor, velocity or turbulence."""

    z: Metres
    c_o: float
    c_r: float | None
    v_m: Speed | None
    i_v: float | None
    c_e: float
    q_p: Pressure


@dataclass(frozen=True, kw_only=True)
class PeakPressure(ProfilePoint):
    """The values at the greatest height asked for. `profile` has every height."""

    v_b0: Speed
    c_dir: float
    v_b: Speed
    rho: Annotated[float, Unit("kg/m3")]
    q_b: Pressure
    profile: list[ProfilePoint]


def peak_pressure(request: PeakPressureInput, annex: Annex, trace: Trace) -> PeakPressure:
    climate = Climate(request.site, annex, trace)
    if climate.site.q_p:
        raise Refusal("/site/wind/q_p", "This calculation finds q_p. Give the zone, vb0 or qb0.")
    if isinstance(request.z, tuple):
        if climate.profile in ("simplified", "charts") and max(request.z) <= climate.z_max:
            climate.reach(max(request.z), "/z")
        points = [_point(climate, z, f"/z/{index}", trace) for index, z in enumerate(request.z)]
    else:
        points = [_point(climate, request.z, "/z", trace)]
    top = max(points, key=lambda point: point.z)
    _, v_b, q_b = climate.basic_at(top.z)
    return PeakPressure(
        **vars(top),
        v_b0=climate.basic.v_b0,
        c_dir=climate.c_dir,
        v_b=v_b,
        rho=climate.rho,
        q_b=q_b,
        profile=points,
    )


def _point(climate: Climate, z: float, pointer: str, trace: Trace) -> ProfilePoint:
    q_p = climate.q_p(z, pointer)
    c_o, _, q_b = climate.basic_at(z)
    c_o, c_r, v_m, i_v = climate.flow(z) if climate.profile in ("logarithmic", "power") else (c_o, None, None, None)
    trace.begin("Peak velocity pressure", f"z = {z:.4g} m")
    c_e = EXPOSURE(trace, q_p=q_p, q_b=q_b)
    return ProfilePoint(z=z, c_o=c_o, c_r=c_r, v_m=v_m, i_v=i_v, c_e=c_e, q_p=q_p)
