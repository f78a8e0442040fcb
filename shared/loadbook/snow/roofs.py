"""Snow arrangements on pitched, multi-span and cylindrical roofs, 5.3.2 to 5.3.5."""

from dataclasses import dataclass
from typing import NamedTuple

from loadbook.annexes import Annex
from loadbook.annexes.snow import Drifted
from loadbook.quantities import Length, Metres, Slope
from loadbook.refusal import Refusal
from loadbook.snow import exceptional
from loadbook.snow.ground import Ground, GroundInput, GroundLoad, Ordinate, ground_for
from loadbook.snow.size import UNDRIFTED
from loadbook.trace import Lookup, Trace, formula
from loadbook.trace.clauses import snow

TABLE = snow("Table 5.2")
SLOPE = Lookup("Shape coefficient of the slope", "mu", TABLE, hold=True)
VALLEY = Lookup("Shape coefficient in the valley", "mu_v", TABLE, hold=True)
MEAN_PITCH = formula("Mean pitch of the valley", "alpha = (alpha_1 + alpha_2) / 2", "deg", snow("Figure 5.4"))
HALVED = formula("Shape coefficient of the swept slope", "mu_swept = 0.5 * mu", "", snow("Figure 5.3"))

CYLINDER = snow("5.3.5")
RADIUS = formula("Radius of the roof", "R = (b**2 + 4 * h**2) / (8 * h)", "m", CYLINDER)
EAVES_SLOPE = formula("Slope at the eaves", "beta = 2 * atan(2 * h / b)", "deg", CYLINDER)
LOADED = formula("Loaded length", "l_s = 2 * R * sin(min(beta, 60))", "m", CYLINDER)
CYLINDER_DRIFT = formula("Shape coefficient of the drift", "mu_c = min(0.2 + 10 * h / b, 2)", "", CYLINDER)

DRIFTED_CASES = (("ii", "iii"), ("iv", "v"))
LEVEL_UP_TO, BARE_FROM, STEEPEST_VALLEY = 30, 60, 60


class Side(NamedTuple):
    pitch: float
    guarded: bool = False
    width: float | None = None

    def holds_snow_as(self, other: "Side") -> bool:
        return self.pitch == other.pitch and self.guarded == other.guarded


@dataclass(frozen=True, kw_only=True)
class MonopitchInput(GroundInput):
    pitch: Slope
    snow_guards: bool = False
    width: Length | None = None


@dataclass(frozen=True, kw_only=True)
class TwoSlopesInput(GroundInput):
    left_pitch: Slope
    right_pitch: Slope
    left_width: Length | None = None
    right_width: Length | None = None

    def __post_init__(self) -> None:
        if (self.left_width is None) != (self.right_width is None):
            raise Refusal("/left_width" if self.left_width is None else "/right_width", "Give both widths or neither.")


@dataclass(frozen=True, kw_only=True)
class DuopitchInput(TwoSlopesInput):
    left_snow_guards: bool = False
    right_snow_guards: bool = False


@dataclass(frozen=True, kw_only=True)
class MultispanInput(TwoSlopesInput):
    """The two slopes that fall into one valley. Exceptional drifts need their widths."""


@dataclass(frozen=True, kw_only=True)
class CylindricalInput(GroundInput):
    span: Length
    rise: Length


@dataclass(frozen=True, kw_only=True)
class RoofSnow(GroundLoad):
    loads: list[Ordinate]


@dataclass(frozen=True, kw_only=True)
class DriftSnow(RoofSnow):
    l_s: Metres


def slope_coefficient(pitch: float, guarded: bool, trace: Trace) -> float:
    """Guards or a parapet keep the snow on a slope of any pitch."""
    trace.focus(f"α = {pitch:.4g}°")
    if guarded:
        return SLOPE.row(trace, UNDRIFTED)
    return SLOPE.read(trace, pitch, ((LEVEL_UP_TO, UNDRIFTED), (BARE_FROM, 0.0)))


def undrifted_coefficient(side: Side, ground: Ground) -> float:
    mu = slope_coefficient(side.pitch, side.guarded, ground.trace)
    return max(mu, ground.level) if side.pitch <= LEVEL_UP_TO else mu


def valley_coefficient(pitch: float, trace: Trace) -> float:
    return VALLEY.read(trace, pitch, ((0, UNDRIFTED), (30, 1.6)))


def begin_roof(ground: Ground, topic: str = "snow-roofs") -> Trace:
    ground.annex.consult(topic, ground.trace)
    ground.trace.begin("Snow on the roof")
    return ground.trace


def monopitch_loads(side: Side, ground: Ground) -> list[Ordinate]:
    begin_roof(ground)
    mu = undrifted_coefficient(side, ground)
    start = None if side.width is None else 0.0
    return [ground.at("i", "roof", x, mu, side.pitch) for x in (start, side.width)]


def _edges(left: Side, right: Side) -> tuple[float | None, ...]:
    return (0.0, left.width, left.width + right.width) if left.width and right.width else (None, None, None)


def _slope_pair(left: Side, right: Side, ground: Ground) -> tuple[float, float]:
    mu = undrifted_coefficient(left, ground)
    return mu, mu if left.holds_snow_as(right) else undrifted_coefficient(right, ground)


def _uniform(case: str, mu_left: float, mu_right: float, left: Side, right: Side, ground: Ground) -> list[Ordinate]:
    start, middle, end = _edges(left, right)
    on_left = [ground.at(case, "left", x, mu_left, left.pitch) for x in (start, middle)]
    return on_left + [ground.at(case, "right", x, mu_right, right.pitch) for x in (middle, end)]


def _drifted(rule: Drifted, side: Side, mu: float, ground: Ground) -> tuple[float, float]:
    """A slope's coefficient when it faces the wind, and when it lies in the lee."""
    trace, clause, values = ground.trace, ground.annex.cite(snow("Figure 5.3")), {"alpha": side.pitch, "mu": mu}
    if side.pitch <= rule.unconfirmed_up_to:
        ground.annex.consult("snow-roofs", trace, "unconfirmed")
    swept = rule.windward.apply("Shape coefficient of the swept slope", "mu_swept", "", clause, trace, **values)
    lee = rule.leeward.apply("Shape coefficient of the leeward slope", "mu_lee", "", clause, trace.quiet(), **values)
    if lee != mu:
        rule.leeward.apply("Shape coefficient of the leeward slope", "mu_lee", "", clause, trace, **values)
    return swept, max(lee, mu)


def duopitch_loads(left: Side, right: Side, ground: Ground) -> list[Ordinate]:
    """Of each pair of drifted cases, the first has the wind from the left."""
    begin_roof(ground)
    mu_left, mu_right = _slope_pair(left, right, ground)
    cases = {"i": (mu_left, mu_right)}
    rules = [rule for rule in ground.annex.snow.duopitch if not rule.optional or ground.site.leeward_drift is not False]
    for rule, (from_left, from_right) in zip(rules, DRIFTED_CASES, strict=False):
        left_swept, left_lee = right_swept, right_lee = _drifted(rule, left, mu_left, ground)
        if not left.holds_snow_as(right):
            right_swept, right_lee = _drifted(rule, right, mu_right, ground)
        cases |= {from_left: (left_swept, right_lee), from_right: (left_lee, right_swept)}
    return [load for case, mu in cases.items() for load in _uniform(case, *mu, left, right, ground)]


def valley_loads(left: Side, right: Side, ground: Ground) -> list[Ordinate]:
    trace, steep = begin_roof(ground, "snow-valleys"), ground.annex.snow.steep_valley
    mu_left, mu_right = _slope_pair(left, right, ground)
    if not ground.annex.snow.persistent_drifts:
        return _uniform("i", mu_left, mu_right, left, right, ground)
    trace.focus("(ii)")
    if max(left.pitch, right.pitch) <= STEEPEST_VALLEY:
        mean = MEAN_PITCH(trace, alpha_1=left.pitch, alpha_2=right.pitch)
        mu_valley = max(valley_coefficient(mean, trace), ground.level)
    elif steep is not None:
        mu_valley = trace.given("Shape coefficient in the valley", "mu_v", steep, "", ground.annex.cite(TABLE))
    else:
        field = "/left_pitch" if left.pitch > STEEPEST_VALLEY else "/right_pitch"
        raise Refusal(field, f"A valley with a side steeper than {STEEPEST_VALLEY} deg needs a special assessment.")
    start, valley, end = _edges(left, right)
    return [
        *_uniform("i", mu_left, mu_right, left, right, ground),
        ground.at("ii", "left", start, mu_left, left.pitch),
        ground.at("ii", "valley", valley, mu_valley, min(left.pitch, right.pitch)),
        ground.at("ii", "right", end, mu_right, right.pitch),
    ]


def _one_sided(crown: float, reach: float, radius: float, beta: float, ground: Ground) -> list[Ordinate]:
    """One half is bare. On the other the drift is deepest where the slope is 30 degrees."""
    trace, clause = ground.trace, ground.annex.cite(CYLINDER)
    alpha = formula("Half the slope at the eaves", "alpha = min(beta, 60) / 2", "deg", clause)(trace, beta=beta)
    if alpha <= 15:
        return []
    mu = formula("Shape coefficient of the drift", "mu_2 = 0.8 + 0.4 * (alpha - 15) / 15", "", clause)(
        trace, alpha=alpha
    )
    step = formula("Shape coefficient at the roof's edge", "mu_e = mu_2 * max(60 - beta, 0) / 30", "", clause)
    deepest = formula("Distance from the crown", "x = R * sin(30)", "m", clause)(trace, R=radius)
    at_end, loads = step(trace, mu_2=mu, beta=beta), []
    for case, sign, side, bare, loaded in (("ii", 1, "right", "start", "end"), ("iii", -1, "left", "end", "start")):
        shape = [
            (bare, -reach, 0.0),
            ("crown", 0.0, 0.0),
            ("crown", 0.0, 0.4),
            (side, deepest, mu),
            (loaded, reach, at_end),
        ]
        loads += [ground.at(case, part, crown + sign * x, own) for part, x, own in shape[::sign]]
    return loads


def cylindrical_loads(span: float, rise: float, ground: Ground) -> tuple[float, list[Ordinate]]:
    """The loaded length and the arrangements. Case iii mirrors case ii."""
    if rise > span / 2:
        raise Refusal("/rise", "Must not exceed half the span.")
    limit = ground.annex.snow.cylindrical_limit
    exempt = limit is not None and rise / span <= limit.rise_ratio and ground.mapped <= limit.sk
    trace = begin_roof(ground, "snow-roofs" if exempt else "snow-cylindrical")
    radius, beta = RADIUS(trace, b=span, h=rise), EAVES_SLOPE(trace, h=rise, b=span)
    length = min(LOADED(trace, R=radius, beta=beta), span)
    points = [(span - length) / 2 + quarter * length / 4 for quarter in range(5)]
    loads = [ground.at("i", "roof", x, ground.level) for x in (points[0], points[-1])]
    if ground.annex.snow.cylindrical_drift == "one-sided":
        return length, loads + _one_sided(span / 2, length / 2, radius, beta, ground)
    mu = CYLINDER_DRIFT(trace, h=rise, b=span)
    half = HALVED(trace, mu=mu)
    for case, left, right in (("ii", half, mu), ("iii", mu, half)):
        shape = zip(("start", "left", "crown", "right", "end"), points, (0.0, left, 0.0, right, 0.0), strict=True)
        loads += [ground.at(case, *point) for point in shape]
    return length, loads


def roof_snow(ground: Ground, loads: list[Ordinate]) -> RoofSnow:
    return RoofSnow(**vars(ground.summary()), loads=loads + ground.in_exceptional_snowfall(loads))


def monopitch_roof(request: MonopitchInput, annex: Annex, trace: Trace) -> RoofSnow:
    ground = ground_for(request, annex, trace, request.width)
    return roof_snow(ground, monopitch_loads(Side(request.pitch, request.snow_guards, request.width), ground))


def duopitch_roof(request: DuopitchInput, annex: Annex, trace: Trace) -> RoofSnow:
    width = request.left_width + request.right_width if request.left_width and request.right_width else None
    ground = ground_for(request, annex, trace, width)
    left = Side(request.left_pitch, request.left_snow_guards, request.left_width)
    right = Side(request.right_pitch, request.right_snow_guards, request.right_width)
    return roof_snow(ground, duopitch_loads(left, right, ground))


def multispan_roof(request: MultispanInput, annex: Annex, trace: Trace) -> RoofSnow:
    ground = ground_for(request, annex, trace)
    left = Side(request.left_pitch, width=request.left_width)
    right = Side(request.right_pitch, width=request.right_width)
    loads = valley_loads(left, right, ground)
    if "B2" in ground.exceptional_drifts:
        if left.width is None or right.width is None:
            raise Refusal("/left_width", "An exceptional drift in the valley needs the widths of both slopes.")
        loads += exceptional.in_valley(left.width, left.pitch, right.width, right.pitch, ground)
    return roof_snow(ground, loads)


def cylindrical_roof(request: CylindricalInput, annex: Annex, trace: Trace) -> DriftSnow:
    ground = ground_for(request, annex, trace, request.span)
    length, loads = cylindrical_loads(request.span, request.rise, ground)
    return DriftSnow(**vars(roof_snow(ground, loads)), l_s=length)
