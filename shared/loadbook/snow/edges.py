"""Line loads at the edge of a roof: overhanging snow (6.3) and the force on a snow guard (6.4)."""

from dataclasses import dataclass

from loadbook.annexes import Annex
from loadbook.quantities import Length, LineLoad, Metres, Pressure, Slope
from loadbook.snow.ground import GroundInput, ground_for
from loadbook.snow.roofs import RoofSnow, Side, monopitch_loads
from loadbook.trace import Trace, formula
from loadbook.trace.clauses import snow

DEPTH = formula("Depth of the snow", "d = s / gamma", "m", snow("6.3(2)"))
SHAPE = formula("Factor for the irregular shape", "k = min(3 / d, d * gamma)", "", snow("6.3(2)"))
OVERHANG = formula("Load of the overhanging snow", "s_e = k * s**2 / gamma", "kN/m", snow("6.3(2)"))
GUARD = formula("Force on the snow guard", "F_s = s * b * sin(alpha)", "kN/m", snow("6.4(1)"))
SNOW_WEIGHT = 3.0


@dataclass(frozen=True, kw_only=True)
class OverhangInput(GroundInput):
    pitch: Slope
    snow_guards: bool = False


@dataclass(frozen=True, kw_only=True)
class Overhang(RoofSnow):
    """`s_e` acts at the eaves, on top of the roof's load. `required` says whether the annex asks for it here."""

    required: bool
    s: Pressure
    depth: Metres
    k: float
    s_e: LineLoad


@dataclass(frozen=True, kw_only=True)
class GuardInput(GroundInput):
    """`width` is the distance on plan to the next guard or the ridge."""

    pitch: Slope
    width: Length


@dataclass(frozen=True, kw_only=True)
class Guard(RoofSnow):
    s: Pressure
    force: LineLoad


def overhang_load(s: float, annex: Annex, trace: Trace) -> tuple[float, float, float]:
    """The snow's depth, the factor k and the line load, for an undrifted roof load s."""
    annex.consult("snow-overhang", trace)
    trace.begin("Overhanging snow")
    depth = DEPTH(trace, s=s, gamma=SNOW_WEIGHT)
    if k := annex.snow.overhang_k:
        trace.given("Factor for the irregular shape", "k", k, "", annex.cite(snow("6.3(2)")))
    else:
        k = SHAPE(trace, d=depth, gamma=SNOW_WEIGHT) if depth else 0.0
    return depth, k, OVERHANG(trace, k=k, s=s, gamma=SNOW_WEIGHT)


def guard_force(s: float, width: float, pitch: float, trace: Trace) -> float:
    trace.begin("Snow guards")
    return GUARD(trace, s=s, b=width, alpha=pitch)


def overhang(request: OverhangInput, annex: Annex, trace: Trace) -> Overhang:
    ground = ground_for(request, annex, trace)
    loads = monopitch_loads(Side(request.pitch, request.snow_guards), ground)
    depth, k, s_e = overhang_load(loads[0].s, annex, trace)
    return Overhang(
        **vars(ground.summary()),
        loads=loads,
        required=ground.overhang_required,
        s=loads[0].s,
        depth=depth,
        k=k,
        s_e=s_e,
    )


def guard(request: GuardInput, annex: Annex, trace: Trace) -> Guard:
    ground = ground_for(request, annex, trace)
    loads = monopitch_loads(Side(request.pitch, True, request.width), ground)
    force = guard_force(loads[0].s, request.width, request.pitch, trace)
    return Guard(**vars(ground.summary()), loads=loads, s=loads[0].s, force=force)
