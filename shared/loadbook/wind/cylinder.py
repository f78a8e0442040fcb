"""Upright circular cylinders, 7.9."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple, get_args

from loadbook.annexes import Annex
from loadbook.quantities import Degrees, Distance, Force, Length, Metres, Pressure, SquareMetres, Unit
from loadbook.refusal import Refusal, exactly_one
from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind import force_coefficients as forces
from loadbook.wind.climate import Climate
from loadbook.wind.structural_factor import Body, Responding, applied_cscd
from loadbook.wind.zones import PRESSURE

Finish = Literal[
    "glass",
    "polished-metal",
    "fine-paint",
    "spray-paint",
    "bright-steel",
    "cast-iron",
    "galvanised-steel",
    "smooth-concrete",
    "planed-wood",
    "rough-concrete",
    "rough-sawn-wood",
    "rust",
    "brickwork",
]
# Table 7.13, in mm and in the order above.
ROUGHNESS = dict(
    zip(get_args(Finish), (0.0015, 0.002, 0.006, 0.02, 0.05, 0.2, 0.2, 0.2, 0.5, 1.0, 2.0, 2.0, 3.0), strict=True)
)
ROUGHEST = 0.01

TABLE = wind("Table 7.12")
#          alpha_min  cp0_min  alpha_A  cp0_h
SEPARATION = {
    5e5: (85, -2.2, 135, -0.4),
    2e6: (80, -1.9, 120, -0.7),
    1e7: (75, -1.5, 105, -0.8),
}
COLUMNS = (
    Lookup("Position of the least pressure", "alpha_min", TABLE, "deg", hold=True),
    Lookup("Least pressure coefficient", "c_p0_min", TABLE, hold=True),
    Lookup("Position of flow separation", "alpha_A", TABLE, "deg", hold=True),
    Lookup("Base pressure coefficient", "c_p0_h", TABLE, hold=True),
)
CURVE = wind("Figure 7.27")
FRONT = formula(
    "External pressure coefficient",
    "c_pe = (1 + c_p0_min) / 2 + (1 - c_p0_min) / 2 * cos(180 * alpha / alpha_min)",
    "",
    CURVE,
)
BETWEEN = formula(
    "Position between the two points", "x = (alpha - alpha_min) / (alpha_A - alpha_min)", "", wind("7.9.1(4)")
)
FLANK = formula(
    "External pressure coefficient",
    "c_pe = (c_p0_min + (c_p0_h - c_p0_min) * x) * (psi_lambda + (1 - psi_lambda) * cos(90 * x))",
    "",
    wind("7.9.1(4)"),
)
REAR = formula("External pressure coefficient", "c_pe = c_p0_h * psi_lambda", "", wind("7.9.1(4)"))

APPROXIMATE = notice(
    "cylinder-pressures-unconfirmed",
    "Table 7.12 is interpolated linearly in Re and held at its ends, and the curve between its points is "
    "approximate (unconfirmed).",
    "note",
)
VORTICES = notice("vortex-shedding", "Vortex shedding is not assessed. A slender cylinder needs Annex E.", "check")


@dataclass(frozen=True, kw_only=True)
class CylinderInput(Responding):
    diameter: Length
    length: Length
    base_height: Distance = 0.0
    roughness_mm: Annotated[float, Unit("mm", 0, 100)] | None = None
    surface: Finish | None = None
    ends: forces.Ends = "free"

    def __post_init__(self) -> None:
        super().__post_init__()
        exactly_one(self, "roughness_mm", "surface")


@dataclass(frozen=True)
class SectionPressure:
    """At `angle` from the windward point, on either side."""

    angle: Degrees
    cp: float
    w: Pressure


@dataclass(frozen=True, kw_only=True)
class Cylinder:
    z_e: Metres
    q_p: Pressure
    reynolds: float
    slenderness: float
    psi_lambda: float
    alpha_min: Degrees
    cp0_min: float
    alpha_a: Degrees
    cp0_h: float
    c_f0: float
    c_f: float
    cscd: float
    w_front: Pressure
    w_min: Pressure
    w_rear: Pressure
    a_ref: SquareMetres
    force: Force
    pressures: list[SectionPressure]


class Separation(NamedTuple):
    alpha_min: float
    cp0_min: float
    alpha_a: float
    cp0_h: float


def _separation(reynolds: float, trace: Trace) -> Separation:
    values = []
    for index, lookup in enumerate(COLUMNS):
        by_reynolds = [(at, row[index]) for at, row in SEPARATION.items()]
        values.append(lookup.read(trace, reynolds, by_reynolds))
    return Separation(*values)


def _coefficient(angle: float, flow: Separation, psi_lambda: float, trace: Trace) -> float:
    if angle <= flow.alpha_min:
        return FRONT(trace, c_p0_min=flow.cp0_min, alpha=angle, alpha_min=flow.alpha_min)
    if angle >= flow.alpha_a:
        return REAR(trace, c_p0_h=flow.cp0_h, psi_lambda=psi_lambda)
    x = BETWEEN(trace, alpha=angle, alpha_min=flow.alpha_min, alpha_A=flow.alpha_a)
    return FLANK(trace, c_p0_min=flow.cp0_min, c_p0_h=flow.cp0_h, x=x, psi_lambda=psi_lambda)


def cylinder(request: CylinderInput, annex: Annex, trace: Trace) -> Cylinder:
    annex.consult("wind-other-shapes", trace)
    trace.warn(APPROXIMATE)
    b, length, z_e = request.diameter, request.length, request.base_height + request.length
    if length > 6 * b:
        trace.warn(VORTICES)
    roughness = ROUGHNESS[request.surface] if request.surface else request.roughness_mm or 0.0
    if roughness / 1000 > ROUGHEST * b:
        field = "/surface" if request.surface else "/roughness_mm"
        raise Refusal(field, f"Figure 7.28 covers a roughness up to {ROUGHEST} of the diameter.")
    climate = Climate(request.site, annex, trace)
    q_p = climate.q_p(z_e, "/length")
    trace.begin("Force coefficient")
    reynolds = forces.reynolds_number(b, q_p, climate.rho, trace)
    slenderness, psi_lambda = forces.end_effect(length, b, True, request.ends, trace)
    c_f0 = forces.circle_coefficient(reynolds, roughness, b, trace)
    c_f = forces.FORCE_COEFFICIENT(trace, c_f0=c_f0, psi_lambda=psi_lambda)
    cscd = applied_cscd(request, Body("chimney", b, b, length, request.base_height, c_f), climate, trace)
    trace.begin("Overall force")
    a_ref = forces.REFERENCE_AREA(trace, b=b, l=length)
    force = forces.FORCE(trace, cscd=cscd, c_f=c_f, q_p=q_p, A_ref=a_ref)
    trace.begin("Pressures around the section")
    flow = _separation(reynolds, trace)
    pressures = []
    for angle in sorted({*map(float, range(0, 181, 15)), flow.alpha_min, flow.alpha_a}):
        trace.subject = f"α = {angle:.4g}°"
        c_pe = _coefficient(angle, flow, psi_lambda, trace)
        pressures.append(SectionPressure(angle, c_pe, PRESSURE(trace, cscd=cscd, q_p=q_p, c_p=c_pe)))
    return Cylinder(
        z_e=z_e,
        q_p=q_p,
        reynolds=reynolds,
        slenderness=slenderness,
        psi_lambda=psi_lambda,
        **flow._asdict(),
        c_f0=c_f0,
        c_f=c_f,
        cscd=cscd,
        w_front=pressures[0].w,
        w_min=min(point.w for point in pressures),
        w_rear=pressures[-1].w,
        a_ref=a_ref,
        force=force,
        pressures=pressures,
    )
