"""Friction along walls and roofs, 5.3(4) and 7.5."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Literal

from loadbook.annexes import Annex
from loadbook.quantities import Force, Length, Metres, Pressure, SquareMetres, Unit
from loadbook.refusal import Refusal
from loadbook.site import Site
from loadbook.thresholds import is_just_below
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind.climate import Climate

Surface = Literal["smooth", "rough", "very-rough"]
COEFFICIENTS: dict[Surface, float] = {"smooth": 0.01, "rough": 0.02, "very-rough": 0.04}

RATIO = formula("Parallel over perpendicular area; friction counts above 4", "r = A_par / A_perp", "", wind("5.3(4)"))
START = formula("Start of the friction area", "s = min(2 * b, 4 * h)", "m", wind("7.5(3)"))
EAVES = formula("Height of the eaves", "h_e = h - b / 2 * tan(alpha)", "m", wind("7.5(3)"))
GIRTH = formula("Girth of walls and roof", "u = 2 * h_e + b / cos(alpha)", "m", wind("7.5(3)"))
PARALLEL = formula("Area parallel to the wind", "A_par = u * d", "m2", wind("5.3(4)"))
PERPENDICULAR = formula("Windward and leeward area", "A_perp = b * (h + h_e)", "m2", wind("5.3(4)"))
SWEPT = formula("Friction area", "A_fr = u * max(d - s, 0)", "m2", wind("7.5(3)"))
BOTH_SIDES = formula("Friction area", "A_fr = 2 * b * d", "m2", wind("Figure 7.22"))
FRICTION = formula("Friction force", "F_fr = c_fr * q_p * A_fr", "kN", wind("5.3(3)"))
NEGLIGIBLE = 4

NEARLY_REQUIRED = notice(
    "friction-near-threshold",
    "Friction may just be left out: the ratio of the areas is {ratio:.3g}. Above 4 it would add {force:.3g} kN.",
    "confirm",
    "d",
)


@dataclass(frozen=True, kw_only=True)
class FrictionInput:
    """`pitch` is that of a duopitch building with the wind along its ridge. A wall runs along `d`."""

    site: Site
    structure: Literal["building", "wall", "canopy"] = "building"
    b: Length
    d: Length
    h: Length
    pitch: Annotated[float, Unit("deg", 0, 75)] = 0.0
    surface: Surface


@dataclass(frozen=True)
class Friction:
    """Where friction is not `required`, the force may be left out of the design, and is 0."""

    required: bool
    area_parallel: SquareMetres
    area_perpendicular: SquareMetres | None
    start: Metres
    area: SquareMetres
    c_fr: float
    q_p: Pressure
    force: Force


def friction_coefficient(surface: Surface, trace: Trace) -> float:
    return trace.given("Friction coefficient", "c_fr", COEFFICIENTS[surface], "", wind("Table 7.10"))


def is_required(parallel: float, perpendicular: float, force: Callable[[Trace], float], trace: Trace) -> bool:
    """`force` works out the friction, for the warning just below the limit."""
    ratio = RATIO(trace, A_par=parallel, A_perp=perpendicular)
    if is_just_below(ratio, NEGLIGIBLE) and (left_out := force(trace.quiet())):
        trace.warn(NEARLY_REQUIRED, ratio=ratio, force=left_out)
    return ratio > NEGLIGIBLE


def friction(request: FrictionInput, annex: Annex, trace: Trace) -> Friction:
    annex.consult("wind-other-shapes", trace)
    b, d, h = request.b, request.d, request.h
    q_p = Climate(request.site, annex, trace).q_p(h)
    trace.begin("Friction")
    c_fr = friction_coefficient(request.surface, trace)
    if request.structure != "building":
        if request.pitch:
            raise Refusal("/pitch", "Only a building takes a pitch. For a canopy give b along its slope.")
        area = BOTH_SIDES(trace, b=h if request.structure == "wall" else b, d=d)
        return Friction(True, area, None, 0.0, area, c_fr, q_p, FRICTION(trace, c_fr=c_fr, q_p=q_p, A_fr=area))
    eaves = EAVES(trace, h=h, b=b, alpha=request.pitch)
    if eaves < -1e-9:
        raise Refusal("/pitch", "At this pitch the roof is taller than h.")
    girth = GIRTH(trace, h_e=eaves, b=b, alpha=request.pitch)
    parallel, perpendicular = PARALLEL(trace, u=girth, d=d), PERPENDICULAR(trace, b=b, h=h, h_e=eaves)
    start = START(trace, b=b, h=h)
    area = SWEPT(trace, u=girth, d=d, s=start)
    force = partial(FRICTION, c_fr=c_fr, q_p=q_p, A_fr=area)
    required = is_required(parallel, perpendicular, force, trace)
    return Friction(required, parallel, perpendicular, start, area, c_fr, q_p, force(trace) if required else 0.0)
