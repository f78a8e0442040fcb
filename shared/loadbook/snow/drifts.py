"""Drifts against a taller building (5.3.6), and at obstructions and parapets (6.2)."""

import copy
import math
from dataclasses import dataclass
from typing import NamedTuple

from loadbook.annexes import Annex
from loadbook.quantities import Length, Slope
from loadbook.refusal import Refusal
from loadbook.snow import exceptional
from loadbook.snow.ground import Ground, GroundInput, Ordinate, Peak, ground_for
from loadbook.snow.roofs import BARE_FROM, LEVEL_UP_TO, DriftSnow, roof_snow, slope_coefficient, valley_coefficient
from loadbook.snow.size import UNDRIFTED
from loadbook.snow.step_limits import check_canopy, limited_sum
from loadbook.thresholds import NEAR_PITCH, NEAR_SHARE
from loadbook.trace import Notice, Trace, formula, notice
from loadbook.trace.clauses import CONVENTION, snow

STEP = snow("5.3.6")
LENGTH = "l_s = min(max(2 * h, l_min), l_max)"
BLOWN = formula(
    "Shape coefficient due to wind",
    "mu_w = min(max(min((b_1 + b_2) / (2 * h), gamma * h / s_k), mu_min), mu_max)",
    "",
    STEP,
)
BLOWN_FREELY = formula("Shape coefficient due to wind", "mu_w = min((b_1 + b_2) / (2 * h), gamma * h / s_k)", "", STEP)
SLIDING = formula("Shape coefficient due to sliding snow", "mu_s = mu * b_s / l_s", "", STEP)
AT_WALL = formula("Shape coefficient at the wall", "mu_2 = mu_s + mu_w", "", STEP)
OWN_SLIDING = formula(
    "Shape coefficient due to snow sliding on the lower roof", "mu_l = 0.8 * b_l / l_s", "", CONVENTION
)
IN_VALLEY = formula("Shape coefficient at the wall", "mu = max(mu_2 + mu_l, mu_v)", "", CONVENTION)
AT_EDGE = formula("Shape coefficient at the roof's edge", "mu_e = mu_2 - (mu_2 - mu_1) * b_2 / l_s", "", STEP)
AT_FACE = formula("Shape coefficient at the wall", "mu_2 = min(max(gamma * h / s_k, 0.8), 2)", "", snow("6.2(2)"))
DRIFT_WEIGHT = 2.0
SLIDES_ABOVE = 15

SLIDING_READING = notice(
    "sliding-snow-reading",
    "Half the snow of the upper slope is taken to slide into a triangle over the drift, the usual reading of 5.3.6.",
    "note",
)
STEEP_ABOVE = notice(
    "sliding-from-steep-roof",
    "The upper slope holds no snow at 60 degrees or more. Cautiously, 0.8 is taken to slide.",
    "note",
)
FADING = notice(
    "sliding-snow-fades",
    "By the EN text less snow slides from a steeper roof. With 0.8 on the upper slope, mu_s would be {mu_s:.3g} and "
    "the load at the wall {load:.3g} kN/m2.",
    "check",
    "site.snow.full_sliding",
)
NEARLY_SLIDING = notice(
    "sliding-snow-near-threshold",
    "Snow slides from an upper slope steeper than 15 degrees. Just above that, mu_s would be {mu_s:.3g} and the load "
    "at the wall {load:.3g} kN/m2.",
    "confirm",
    "upper_pitch",
)
NEARLY_A_VALLEY = notice(
    "lower-roof-near-threshold",
    "The lower roof falls towards the wall at nearly 15 degrees. Just above that its own snow would slide too, and add "
    "{mu_s:.3g} to mu.",
    "confirm",
    "building.roof.pitch",
)
NEARLY_DRIFTING = notice(
    "step-near-threshold",
    "The step is nearly {height:g} m high. Just above that it would drift, with mu = {mu:.3g}.",
    "confirm",
    "step_height",
)
MAY_BE_A_STEP = notice(
    "obstruction-may-be-step",
    "An obstruction over 1 m high and 2 m wide also acts as a step, with a deeper drift. Check snow/abutting-roof.",
    "check",
    "width",
)
NO_LOCAL_DRIFT = notice(
    "exceptional-drift-not-assessed",
    "The exceptional drift is not assessed. Give the obstruction's width if it is at most 2 m, or roof_width for a "
    "parapet; treat anything larger as a step, with snow/abutting-roof.",
    "check",
    "width",
    "roof_width",
)


@dataclass(frozen=True, kw_only=True)
class AbuttingInput(GroundInput):
    """The lower roof is flat. `upper_pitch` and `upper_slope_width` describe the slope that falls towards it.

    `open_canopy` claims an annex's lower limit for a short canopy that is open at its sides and can be cleared.
    """

    step_height: Length
    upper_width: Length
    lower_width: Length
    upper_pitch: Slope = 0.0
    upper_slope_width: Length | None = None
    open_canopy: bool | None = None


@dataclass(frozen=True, kw_only=True)
class ObstructionInput(GroundInput):
    """`width` is the obstruction's own. With `roof_width`, it is a parapet at the edge of a roof that wide."""

    height: Length
    width: Length | None = None
    roof_width: Length | None = None


@dataclass(frozen=True, kw_only=True)
class AbuttingSnow(DriftSnow):
    mu_s: float
    mu_w: float


class Step(NamedTuple):
    """Each pitch is that of a slope that falls towards the wall, with its width on plan.

    Guards or a parapet make the upper slope hold its snow, however steep it is.
    """

    height: float
    upper_width: float
    lower_width: float
    upper_pitch: float = 0.0
    upper_slope_width: float | None = None
    lower_pitch: float = 0.0
    lower_slope_width: float = 0.0
    upper_holds: bool = False
    is_open_canopy: bool = False


def _length(height: float, clause: str, ground: Ground) -> float:
    ground.annex.consult("snow-drifts" if clause == STEP else "snow-obstructions", ground.trace)
    shortest, longest = ground.annex.snow.l_s
    return formula("Length of the drift", LENGTH, "m", clause)(ground.trace, h=height, l_min=shortest, l_max=longest)


def _undrifted(width: float | None, ground: Ground) -> list[Ordinate]:
    return [ground.at("i", "roof", x, ground.level, pitch=0) for x in (0.0, width)]


def _arrangements(peak: float, length: float, width: float | None, ground: Ground) -> list[Ordinate]:
    """Undrifted and drifted, from the wall. A roof shorter than the drift cuts the diagram off."""
    peak = max(peak, ground.level)
    points = [("wall", 0.0, peak), ("drift_end", length, ground.level)]
    if width is not None and width < length:
        points[1] = ("roof_edge", width, AT_EDGE(ground.trace, mu_2=peak, mu_1=ground.level, b_2=width, l_s=length))
    elif width is not None and width > length:
        points.append(("roof_edge", width, ground.level))
    _, end, _ = points[-1]
    return _undrifted(end, ground) + [ground.at("ii", *point, pitch=0) for point in points]


def _sliding(step: Step, length: float, mu_w: float, ground: Ground) -> float:
    trace, pitch = ground.trace, step.upper_pitch

    def warn_of_full(about: Notice) -> None:
        mu_s = SLIDING(trace.quiet(), mu=UNDRIFTED, b_s=step.upper_slope_width or step.upper_width, l_s=length)
        trace.warn(about, mu_s=mu_s, load=(mu_s + mu_w) * ground.per_mu)

    if pitch <= SLIDES_ABOVE:
        if pitch > SLIDES_ABOVE - NEAR_PITCH:
            warn_of_full(NEARLY_SLIDING)
        return trace.given("Shape coefficient due to sliding snow", "mu_s", 0.0, "", STEP)
    if step.upper_slope_width is None or step.upper_slope_width > step.upper_width:
        raise Refusal("/upper_slope_width", f"Above {SLIDES_ABOVE} deg give the slope's width, at most upper_width.")
    trace.warn(SLIDING_READING)
    is_full = step.upper_holds or ground.site.full_sliding or ground.annex.snow.full_sliding
    if not is_full and pitch >= BARE_FROM:
        trace.warn(STEEP_ABOVE)
    elif not is_full and pitch > LEVEL_UP_TO:
        warn_of_full(FADING)
    mu = slope_coefficient(pitch, is_full or pitch >= BARE_FROM, trace)
    return SLIDING(trace, mu=mu, b_s=step.upper_slope_width, l_s=length)


def _at_wall(step: Step, mu_s: float, mu_w: float, ground: Ground) -> float:
    if limits := ground.annex.snow.step_limits:
        return limited_sum(mu_s, mu_w, step.is_open_canopy, limits, ground)
    return AT_WALL(ground.trace, mu_s=mu_s, mu_w=mu_w)


def _in_a_valley(step: Step, length: float, mu: float, trace: Trace) -> float:
    """A steep lower roof slides towards the wall as well."""
    own = OWN_SLIDING(trace, b_l=step.lower_slope_width, l_s=length)
    return IN_VALLEY(trace, mu_2=mu, mu_l=own, mu_v=valley_coefficient(step.lower_pitch, trace))


def _blown(step: Step, ground: Ground) -> float:
    values = {
        "b_1": step.upper_width,
        "b_2": step.lower_width,
        "h": step.height,
        "gamma": DRIFT_WEIGHT,
        "s_k": ground.s_k,
    }
    if ground.annex.snow.step_limits:
        return BLOWN_FREELY(ground.trace, **values)
    least, most = ground.annex.snow.mu_w
    return BLOWN(ground.trace, **values, mu_min=least, mu_max=most)


def at_step(step: Step, ground: Ground) -> Peak:
    trace, limits, length = ground.trace, ground.annex.snow.step_limits, _length(step.height, STEP, ground)
    if limits and step.height <= limits.above:
        if step.height >= limits.above * (1 - NEAR_SHARE):
            higher = at_step(step._replace(height=limits.above + 1e-9), ground.unrecorded())
            trace.warn(NEARLY_DRIFTING, height=limits.above, mu=higher.mu)
        level = trace.given("Shape coefficient at the wall", "mu_2", ground.level, "", ground.annex.cite(STEP))
        return Peak(level, length, mu_s=0.0, mu_w=0.0)
    mu_w = _blown(step, ground)
    mu_s = _sliding(step, length, mu_w, ground)
    mu = _at_wall(step, mu_s, mu_w, ground)
    if step.lower_pitch > SLIDES_ABOVE + 1e-9:
        mu = _in_a_valley(step, length, mu, trace)
    elif step.lower_pitch > SLIDES_ABOVE - NEAR_PITCH:
        trace.warn(NEARLY_A_VALLEY, mu_s=OWN_SLIDING(trace.quiet(), b_l=step.lower_slope_width, l_s=length))
    return Peak(mu, length, mu_s, mu_w)


def deepest_step(step: Step, ground: Ground) -> float:
    """The height at which mu_w is greatest: below it the step limits the drift, and above it the supply of snow."""
    return math.sqrt((step.upper_width + step.lower_width) * ground.s_k / (2 * DRIFT_WEIGHT))


def at_face(height: float, ground: Ground) -> Peak:
    """The persistent drift at an obstruction or a parapet."""
    length = _length(height, snow("6.2(2)"), ground)
    return Peak(AT_FACE(ground.trace, gamma=DRIFT_WEIGHT, h=height, s_k=ground.s_k), length)


def abutting_roof(request: AbuttingInput, annex: Annex, trace: Trace) -> AbuttingSnow:
    ground = ground_for(request, annex, trace)
    trace.begin("Drift at a taller building")
    height, upper, lower = request.step_height, request.upper_width, request.lower_width
    if not annex.snow.persistent_drifts:
        peak = exceptional.at_wall("B3", height, lower, upper, ground)
        loads = [*_undrifted(lower, ground), *exceptional.triangle("B3", peak, ground)]
        return AbuttingSnow(**vars(roof_snow(ground, loads)), l_s=peak.length, mu_s=0.0, mu_w=0.0)
    if request.open_canopy:
        check_canopy(lower, ground)
    step = Step(
        height, upper, lower, request.upper_pitch, request.upper_slope_width, is_open_canopy=bool(request.open_canopy)
    )
    peak = at_step(step, ground)
    loads = _arrangements(peak.mu, peak.length, lower, ground)
    in_snowfall = loads
    if ground.s_ad and annex.snow.step_limits:
        # Deeper snow fills the step sooner.
        trace.begin("Exceptional snowfall")
        deeper = copy.copy(ground)
        deeper.s_k = ground.s_ad
        in_snowfall = _arrangements(at_step(step, deeper).mu, peak.length, lower, ground.unrecorded())
    if "B3" in ground.exceptional_drifts:
        loads = loads + exceptional.triangle("B3", exceptional.at_wall("B3", height, lower, upper, ground), ground)
    loads = loads + ground.in_exceptional_snowfall(in_snowfall)
    return AbuttingSnow(
        **vars(ground.summary()), loads=loads, l_s=peak.length, mu_s=peak.mu_s or 0.0, mu_w=peak.mu_w or 0.0
    )


def _exceptional_at(request: ObstructionInput, ground: Ground) -> Peak | None:
    if request.roof_width is not None:
        return exceptional.at_wall("B4", request.height, request.roof_width, 0.0, ground)
    if exceptional.is_local(request.height, request.width):
        return exceptional.at_obstruction(request.height, request.width, ground)
    if not ground.annex.snow.persistent_drifts:
        raise Refusal(
            "/width",
            "Give a width of at most 2 m, or roof_width for a parapet. Anything larger is a step: use "
            "snow/abutting-roof.",
        )
    ground.trace.warn(NO_LOCAL_DRIFT)
    return None


def obstruction(request: ObstructionInput, annex: Annex, trace: Trace) -> DriftSnow:
    ground = ground_for(request, annex, trace)
    trace.begin("Drift at an obstruction")
    height, roof_width = request.height, request.roof_width
    usual = at_face(height, ground) if annex.snow.persistent_drifts else None
    loads = _arrangements(usual.mu, usual.length, roof_width, ground) if usual else _undrifted(roof_width, ground)
    if roof_width is None and request.width is not None and not exceptional.is_local(height, request.width):
        trace.warn(MAY_BE_A_STEP)
    bare = _exceptional_at(request, ground) if "B4" in ground.exceptional_drifts else None
    if bare:
        loads += exceptional.triangle("B4", bare, ground)
    return DriftSnow(**vars(roof_snow(ground, loads)), l_s=next(peak.length for peak in (usual, bare) if peak))
