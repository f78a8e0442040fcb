"""The resistances of a plain trapezoidal profile, from its geometry. The top is the side away from the supports."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

from loadbook.annexes import Annex
from loadbook.quantities import Degrees, LineLoad, Millimetres, Pressure, Stress, Unit
from loadbook.refusal import Refusal
from loadbook.sheeting.section import MomentPerMetre
from loadbook.sheeting.steel import THINNEST, E, Gauge, GradeName, design_thickness, grade_of
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import steel, weights

SHAPE, WEB_STRIPS, BENDING, SHEAR = (steel(clause) for clause in ("5.1", "5.5.3.4.3", "6.1.4.1", "6.1.5"))
ANGLE = formula("Angle of the web", "phi = 90 - atan((p - b_t - b_b) / (2 * h))", "deg", SHAPE)
SLANT = formula("Slant length of the web", "s_w = h / sin(phi)", "mm", SHAPE)
CORNERS = formula(
    "Allowance for the rounded corners", "delta = 0.43 * 4 * r * phi / (90 * (b_t + b_b + 2 * s_w))", "", SHAPE
)
WEIGHT = formula(
    "Weight of the steel", "g = 78.5 * t * (b_t + b_b + 2 * s_w) / (1000 * p)", "kN/m2", weights("Annex A")
)
FLANGE = formula("Slenderness of the flange", "lambda_p = b_c / (56.8 * t * sqrt(235 / f_yb))", "", steel("5.5.2"))
EFFECTIVE = formula(
    "Effective share of the flange", "rho = min((lambda_p - 0.22) / lambda_p**2, 1)", "", steel("5.5.2")
)
STRIP = formula("Effective strip of the web", "s_0 = 0.76 * t * sqrt(E / f_yb)", "mm", WEB_STRIPS)
LOST = formula("Length of web that is lost", "s_l = max(e_c / sin(phi) - 2.5 * s_0, 0)", "mm", WEB_STRIPS)
LOST_AT = formula("Depth of its middle", "d_l = (s_0 + s_l / 2) * sin(phi)", "mm", WEB_STRIPS)
AXIS = formula(
    "Depth of the neutral axis",
    "e_c = ((b_s + s_w) * h - 2 * s_l * d_l) / (rho * b_c + b_s + 2 * (s_w - s_l))",
    "mm",
    BENDING,
)
OF_RIB = formula(
    "Second moment of one rib",
    "I_r = t * (rho * b_c * e_c**2 + b_s * (h - e_c)**2 + 2 * s_w * (h**2 / 12 + (h / 2 - e_c)**2) "
    "- 2 * s_l * ((s_l * sin(phi))**2 / 12 + (d_l - e_c)**2))",
    "mm4",
    BENDING,
)
INERTIA = formula("Second moment of area", "I = I_r * (1 - 2 * delta) / (10 * p)", "cm4/m", SHAPE)
MOMENT = formula("Bending resistance", "M_Rd = I * f_yb / (100 * max(e_c, h - e_c) * gamma_M0)", "kNm/m", BENDING)
WEB = formula("Slenderness of the web", "lambda_w = 0.346 * s_w * sqrt(f_yb / E) / t", "", SHEAR)
STOCKY = formula("Shear strength", "f_bv = 0.58 * f_yb", "N/mm2", steel("Table 6.1"))
SLENDER = formula("Shear strength", "f_bv = 0.48 * f_yb / lambda_w", "N/mm2", steel("Table 6.1"))
BUCKLED = formula("Shear strength", "f_bv = 0.67 * f_yb / lambda_w**2", "N/mm2", steel("Table 6.1"))
SHEAR_RESISTANCE = formula("Shear resistance", "V_Rd = 2 * h * t * f_bv / (gamma_M0 * p)", "kN/m", SHEAR)
CRIPPLING = formula(
    "Resistance to web crippling",
    "R_Rd = 2 * alpha * t**2 * sqrt(f_yb * E) * (1 - 0.1 * sqrt(r / t)) * (0.5 + sqrt(0.02 * l_a / t)) "
    "* (2.4 + (phi / 90)**2) / (gamma_M1 * p)",
    "kN/m",
    steel("6.1.7.3"),
)
# In mm.
LEAST_BEARING, LONGEST_BEARING = 10.0, 200.0
# alpha within so many depths of a free end, and further from it.
END_DEPTHS, NEAR_AN_END, AWAY_FROM_ENDS = 1.5, 0.075, 0.15
FULLY_EFFECTIVE, SETTLED, CURLING = 0.673, 1e-6, 0.05

PLAIN = notice(
    "trapezoid-plain",
    "The profile is taken as plain, without grooves or folds, and no gain that the standard permits is used. A maker's "
    "declared values are usually 7 to 26 % greater. The method's limits are partly unconfirmed.",
    "note",
)
CURLS = notice(
    "flange-curls",
    "A flange curls by {share:.0f} % of the profile's depth, which its resistance does not allow for (5.4).",
    "check",
)

Width = Annotated[float, Unit("mm", 1, 1000)]
Overhang = Annotated[float, Unit("mm", 40, 2000)]
InertiaPerMetre = Annotated[float, Unit("cm4/m")]


@dataclass(frozen=True, kw_only=True)
class Trapezoid(Gauge):
    """Measured on the midline, to sharp corners. `radius_mm` is the inner one of the bends. The bottom flange lies
    on the supports. Give the design thickness, or the nominal one with its coating and minus tolerance.
    """

    height_mm: Annotated[float, Unit("mm", 5, 300)]
    period_mm: Annotated[float, Unit("mm", 20, 1000)]
    top_flange_mm: Width
    bottom_flange_mm: Width
    radius_mm: Annotated[float, Unit("mm", 0, 50)]


@dataclass(frozen=True, kw_only=True)
class SectionInput:
    """`support_width_mm` is that of an inner support. On a tube or a Z or C purlin it counts as 10 mm."""

    site: Site
    steel: GradeName
    profile: Trapezoid
    support_width_mm: Width = LEAST_BEARING
    overhang_mm: Overhang = 40.0


@dataclass(frozen=True, kw_only=True)
class TrapezoidalSection:
    """`top` and `bottom` name the flange that is compressed, and `e_c` is measured from it. `r_rd_inner` holds for
    about equal shears on both sides of the support.
    """

    thickness_mm: Millimetres
    f_y: Stress
    f_u: Stress
    weight: Pressure
    web_angle: Degrees
    corner_allowance: float
    i_gross: InertiaPerMetre
    rho_top: float
    rho_bottom: float
    e_c_top: Millimetres
    e_c_bottom: Millimetres
    i_top: InertiaPerMetre
    i_bottom: InertiaPerMetre
    m_rd_top: MomentPerMetre
    m_rd_bottom: MomentPerMetre
    v_rd: LineLoad
    r_rd_end: LineLoad
    r_rd_inner: LineLoad


class Rib(NamedTuple):
    profile: Trapezoid
    t: float
    f_y: float
    angle: float
    slant: float
    corners: float


class Bent(NamedTuple):
    rho: float
    axis: float
    inertia: float


def _check_limits(rib: Rib) -> None:
    profile, t = rib.profile, rib.t
    limits = {
        "height_mm": 200 * t * profile.height_mm / rib.slant,
        "top_flange_mm": 500 * t,
        "bottom_flange_mm": 500 * t,
        "radius_mm": t * min(10, 0.04 * E / rib.f_y),
    }
    for name, limit in limits.items():
        if getattr(profile, name) > limit:
            raise Refusal(
                f"/profile/{name}", f"At this thickness the method holds up to {limit:.4g} mm. Use declared values."
            )


def _inertia(rib: Rib, flanges: dict[str, float], lost: dict[str, float], trace: Trace) -> tuple[float, float]:
    """The depth of the neutral axis, and the second moment."""
    sizes = {**flanges, **lost, "h": rib.profile.height_mm, "s_w": rib.slant}
    axis = AXIS(trace, **sizes)
    of_rib = OF_RIB(trace, **sizes, t=rib.t, e_c=axis, phi=rib.angle)
    return axis, INERTIA(trace, I_r=of_rib, delta=rib.corners, p=rib.profile.period_mm)


def _bent(rib: Rib, compressed: float, stretched: float, trace: Trace) -> Bent:
    """The web's strips and the neutral axis depend on each other. Only the last round is recorded."""
    slenderness = FLANGE(trace, b_c=compressed, t=rib.t, f_yb=rib.f_y)
    rho = EFFECTIVE(trace, lambda_p=slenderness) if slenderness > FULLY_EFFECTIVE else 1.0
    flanges, quiet = {"rho": rho, "b_c": compressed, "b_s": stretched}, trace.quiet()
    strip = STRIP(trace, t=rib.t, E=E, f_yb=rib.f_y)

    def next_round(axis: float, record: Trace) -> tuple[float, float]:
        lost = LOST(record, e_c=axis, phi=rib.angle, s_0=strip)
        return _inertia(rib, flanges, {"s_l": lost, "d_l": LOST_AT(record, s_0=strip, s_l=lost, phi=rib.angle)}, record)

    axis = 0.0
    for _ in range(100):
        before = axis
        axis, _ = next_round(before, quiet)
        if abs(axis - before) < SETTLED:
            return Bent(rho, *next_round(axis, trace))
    raise Refusal("/profile", "The effective section does not settle. Use declared values.")


def _warn_of_curling(rib: Rib, bent: Bent, compressed: float, stretched: float, trace: Trace) -> None:
    h, shares = rib.profile.height_mm, []
    for width, arm, rho in ((compressed, bent.axis, bent.rho), (stretched, h - bent.axis, 1.0)):
        stress = rho * rib.f_y * arm / max(bent.axis, h - bent.axis)
        shares.append(2 * stress**2 * (width / 2) ** 4 / (E**2 * rib.t**2 * arm * h))
    if max(shares) > CURLING:
        trace.warn(CURLS, share=100 * max(shares))


def _shear(rib: Rib, annex: Annex, trace: Trace) -> float:
    slenderness = WEB(trace, s_w=rib.slant, f_yb=rib.f_y, E=E, t=rib.t)
    if slenderness <= 0.83:
        strength = STOCKY(trace, f_yb=rib.f_y)
    else:
        strength = (SLENDER if slenderness < 1.4 else BUCKLED)(trace, f_yb=rib.f_y, lambda_w=slenderness)
    h, p = rib.profile.height_mm, rib.profile.period_mm
    return SHEAR_RESISTANCE(trace, h=h, t=rib.t, f_bv=strength, gamma_M0=annex.sheeting.gamma_m0, p=p)


def bearing(width_mm: float) -> float:
    return min(max(width_mm, LEAST_BEARING), LONGEST_BEARING)


def trapezoid_of(
    profile: Trapezoid, grade: str, support_mm: float, overhang_mm: float, at: str, annex: Annex, trace: Trace
) -> TrapezoidalSection:
    """`at` points to the profile's owner in the request. The trace has its section begun."""
    annex.consult("sheeting", trace)
    trace.warn(PLAIN)
    t, (f_y, f_u, _) = design_thickness(profile, THINNEST, f"{at}/profile", trace), grade_of(grade, trace)
    h, p, top, bottom = profile.height_mm, profile.period_mm, profile.top_flange_mm, profile.bottom_flange_mm
    angle = ANGLE(trace, p=p, b_t=top, b_b=bottom, h=h)
    if not 45 <= round(angle, 9) <= 90:
        raise Refusal("/profile/period_mm", f"The webs stand at {angle:.3g} deg; the method needs 45 to 90.")
    slant = SLANT(trace, h=h, phi=angle)
    sizes = {"b_t": top, "b_b": bottom, "s_w": slant}
    rib = Rib(profile, t, f_y, angle, slant, CORNERS(trace, r=profile.radius_mm, phi=angle, **sizes))
    _check_limits(rib)
    weight, shear = WEIGHT(trace, t=t, p=p, **sizes), _shear(rib, annex, trace)
    web = {
        "t": t,
        "f_yb": f_y,
        "E": E,
        "r": profile.radius_mm,
        "phi": angle,
        "gamma_M1": annex.sheeting.gamma_m1,
        "p": p,
    }
    alpha_end = AWAY_FROM_ENDS if overhang_mm > END_DEPTHS * h else NEAR_AN_END
    end = CRIPPLING(trace, alpha=alpha_end, l_a=LEAST_BEARING, **web)
    inner = CRIPPLING(trace, alpha=AWAY_FROM_ENDS, l_a=bearing(support_mm), **web)
    _, gross = _inertia(rib, {"rho": 1.0, "b_c": top, "b_s": bottom}, {"s_l": 0.0, "d_l": 0.0}, trace.quiet())
    ways, moments = [], []
    for arrow, flanges in (("↓", (top, bottom)), ("↑", (bottom, top))):
        trace.focus(arrow)
        ways.append(bent := _bent(rib, *flanges, trace))
        moments.append(MOMENT(trace, I=bent.inertia, f_yb=f_y, e_c=bent.axis, h=h, gamma_M0=annex.sheeting.gamma_m0))
        _warn_of_curling(rib, bent, *flanges, trace)
    trace.focus("")
    (sagging, hogging), (m_rd_top, m_rd_bottom) = ways, moments
    return TrapezoidalSection(
        thickness_mm=t,
        f_y=f_y,
        f_u=f_u,
        weight=weight,
        web_angle=angle,
        corner_allowance=rib.corners,
        i_gross=gross,
        rho_top=sagging.rho,
        rho_bottom=hogging.rho,
        e_c_top=sagging.axis,
        e_c_bottom=hogging.axis,
        i_top=sagging.inertia,
        i_bottom=hogging.inertia,
        m_rd_top=m_rd_top,
        m_rd_bottom=m_rd_bottom,
        v_rd=shear,
        r_rd_end=end,
        r_rd_inner=inner,
    )


def trapezoidal_section(request: SectionInput, annex: Annex, trace: Trace) -> TrapezoidalSection:
    trace.begin("Section of the sheet")
    return trapezoid_of(request.profile, request.steel, request.support_width_mm, request.overhang_mm, "", annex, trace)
