"""Stiffness and bending resistance of a corrugated sheet, per unit width: section 6.3 of the manual."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from loadbook.annexes import Annex
from loadbook.quantities import Millimetres, Pressure, Stress, Unit
from loadbook.refusal import Refusal
from loadbook.sheeting.steel import E, Gauge, grade_of
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import manual, weights

Method = Literal["simplified", "detailed"]
Inertia = Annotated[float, Unit("mm4/mm")]
MomentPerMetre = Annotated[float, Unit("kNm/m")]
LEAST_THICKNESS = 0.55
TESTED_STRENGTH = 320
# Of the curvature ratio.
BUCKLES_ABOVE, MOST_CURVATURE = 0.04, 0.1
Thickness = Annotated[float, Unit("mm", LEAST_THICKNESS, 4)]

SHAPE, DETAILED, SIMPLIFIED = manual("1.2"), manual("6.3.1"), manual("6.3.2")
CENTRE = formula("Depth of the arc's centre below the axis", "c = R - h / 2", "mm", SHAPE)
TANGENT = formula("Half length of the straight part", "l = sqrt(max((p / 4)**2 + c**2 - R**2, 0))", "mm", SHAPE)
ANGLE = formula("Half angle of the arc", "theta = acos(c / sqrt((p / 4)**2 + c**2)) - atan(l / R)", "deg", SHAPE)
ARC = formula("Half length of the arc", "s = R * theta * pi / 180", "mm", SHAPE)
QUARTER = formula(
    "Second moment of a quarter wave",
    "I_q = (R**2 / 2 + c**2) * s + R**3 * sin(2 * theta) / 4 - 2 * R**2 * c * sin(theta) + l**3 * sin(theta)**2 / 3",
    "mm3",
    SHAPE,
)
INERTIA = formula("Second moment of area", "I_y = 4 * t * I_q / p", "mm4/mm", SHAPE)
MODULUS = formula("Section modulus", "W_y = 2 * I_y / h", "mm3/mm", SHAPE)
WEIGHT = formula("Weight of the steel", "g = 78.5 * t * 4 * (s + l) / (1000 * p)", "kN/m2", weights("Annex A"))
SIMPLE_INERTIA = formula("Second moment of area", "I_y = 0.13 * t * h**2", "mm4/mm", SIMPLIFIED)
SIMPLE_MODULUS = formula("Section modulus", "W_y = 0.26 * t * h", "mm3/mm", SIMPLIFIED)
CURVATURE = formula("Curvature ratio: at most 0.1, with buckling above 0.04", "r = R * f_yb / (t * E)", "", DETAILED)
ETA = formula("Reduction for imperfections", "eta = 0.19 + 0.67 / sqrt(1 + R / (100 * t))", "", DETAILED)
CRITICAL = formula("Buckling stress", "sigma_elr = 0.6 * eta * E * t / R", "N/mm2", DETAILED)
SLENDERNESS = formula("Slenderness", "lambda_c = sqrt(f / sigma_elr)", "", DETAILED)
# Within the limit on R / t the slenderness stays far below 1.10, where the manual's third branch begins.
STRESS = formula("Reduced compressive stress", "sigma_c = min(1.126 - 0.419 * lambda_c, 1) * f", "N/mm2", DETAILED)
SERVICE_STRENGTH = formula("Strength for serviceability", "f_ser = f_yb / 1.5", "N/mm2", DETAILED)
SERVICE_INERTIA = formula("Second moment for deflections", "I_ser = I_y * sigma_c / f_ser", "mm4/mm", DETAILED)
RESISTANCE = formula("Bending resistance", "M_Rd = W_y * sigma_c / (1000 * gamma_M0)", "kNm/m", DETAILED)

WEAK_STEEL = notice(
    "steel-below-tested-grade", "The method was tested on S320GD and asks for at least that grade.", "check", "steel"
)
SCOPE = notice(
    "sheeting-scope",
    "The sheet is checked on a single span under uniform load. Its supports and concentrated loads are not checked.",
    "note",
)


@dataclass(frozen=True, kw_only=True)
class Wave:
    """Arcs of one radius joined by straight parts, measured on the sheet's midline. The ranges are those tested."""

    height_mm: Annotated[float, Unit("mm", 18, 46)]
    period_mm: Annotated[float, Unit("mm", 76, 150)]
    radius_mm: Annotated[float, Unit("mm", 1, 200)]


@dataclass(frozen=True, kw_only=True)
class Profile(Gauge, Wave):
    """Give the design thickness, or the nominal one with its coating and minus tolerance."""

    thickness_mm: Thickness | None = None
    nominal_thickness_mm: Thickness | None = None


@dataclass(frozen=True, kw_only=True)
class Section:
    """The buckling values are null where the method or the curvature needs none."""

    thickness_mm: Millimetres
    f_y: Stress
    f_u: Stress
    weight: Pressure
    i_y: Inertia
    w_y: Annotated[float, Unit("mm3/mm")]
    eta: float | None
    sigma_elr: Stress | None
    slenderness: float | None
    sigma_c: Stress
    i_sls: Inertia
    m_rd: MomentPerMetre


class Quarter(NamedTuple):
    """A quarter wave, from the crest to the axis."""

    angle: float
    arc: float
    tangent: float
    inertia: float


def quarter_wave(wave: Wave, trace: Trace) -> Quarter:
    h, p, radius = wave.height_mm, wave.period_mm, wave.radius_mm
    largest = p**2 / (16 * h) + h / 4
    if radius > largest * (1 + 1e-9):
        raise Refusal("/profile/radius_mm", f"Arcs this large cannot form the wave. The limit is {largest:.4g} mm.")
    c = CENTRE(trace, R=radius, h=h)
    tangent = TANGENT(trace, p=p, c=c, R=radius)
    angle = ANGLE(trace, c=c, p=p, l=tangent, R=radius)
    if angle > 90:
        raise Refusal("/profile/radius_mm", "With this radius the wave's flanks would lean over.")
    arc = ARC(trace, R=radius, theta=angle)
    return Quarter(angle, arc, tangent, QUARTER(trace, R=radius, c=c, s=arc, theta=angle, l=tangent))


def section_of(wave: Wave, t: float, steel: str, method: Method, annex: Annex, trace: Trace) -> Section:
    annex.consult("sheeting", trace)
    trace.warn(SCOPE)
    f_y, f_u, _ = grade_of(steel, trace)
    if f_y < TESTED_STRENGTH:
        trace.warn(WEAK_STEEL)
    h, p, radius = wave.height_mm, wave.period_mm, wave.radius_mm
    curvature = CURVATURE(trace, R=radius, f_yb=f_y, t=t, E=E)
    if curvature > MOST_CURVATURE:
        limit = MOST_CURVATURE * E / f_y
        raise Refusal("/profile/radius_mm", f"R / t is {radius / t:.4g}; the limit is 0.1 E / fy = {limit:.4g}.")
    quarter = quarter_wave(wave, trace)
    weight = WEIGHT(trace, t=t, s=quarter.arc, l=quarter.tangent, p=p)
    i_y = INERTIA(trace if method == "detailed" else trace.quiet(), t=t, I_q=quarter.inertia, p=p)
    if method == "detailed":
        w_y = MODULUS(trace, I_y=i_y, h=h)
    else:
        true, i_y, w_y = i_y, SIMPLE_INERTIA(trace, t=t, h=h), SIMPLE_MODULUS(trace, t=t, h=h)
        if i_y > true:
            raise Refusal("/method", "The simplified formulas overstate so pointed a wave. Use the detailed method.")
    eta = sigma_elr = slenderness = None
    sigma_c, i_sls = f_y, i_y
    if method == "detailed" and curvature > BUCKLES_ABOVE:
        eta = ETA(trace, R=radius, t=t)
        sigma_elr = CRITICAL(trace, eta=eta, E=E, t=t, R=radius)
        slenderness = SLENDERNESS(trace, f=f_y, sigma_elr=sigma_elr)
        sigma_c = STRESS(trace, lambda_c=slenderness, f=f_y)
    m_rd = RESISTANCE(trace, W_y=w_y, sigma_c=sigma_c, gamma_M0=annex.sheeting.gamma_m0)
    # The ratio at f_ser is 1.5 times smaller.
    if sigma_elr is not None and curvature > BUCKLES_ABOVE * 1.5:
        service = SERVICE_STRENGTH(trace, f_yb=f_y)
        stress = STRESS(trace, lambda_c=SLENDERNESS(trace, f=service, sigma_elr=sigma_elr), f=service)
        i_sls = SERVICE_INERTIA(trace, I_y=i_y, sigma_c=stress, f_ser=service)
    return Section(
        thickness_mm=t,
        f_y=f_y,
        f_u=f_u,
        weight=weight,
        i_y=i_y,
        w_y=w_y,
        eta=eta,
        sigma_elr=sigma_elr,
        slenderness=slenderness,
        sigma_c=sigma_c,
        i_sls=i_sls,
        m_rd=m_rd,
    )
