"""The strength of one wave as a curved panel: the comparison method of section 1.2 of the manual."""

from dataclasses import dataclass
from typing import Annotated

from loadbook.annexes import Annex
from loadbook.quantities import Stress, Unit
from loadbook.sheeting.steel import POISSON, E, GradeName, grade_of
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import manual

CLAUSE = manual("1.2")
CURVATURE = formula("Curvature parameter", "Z = b**2 / (R * t)", "", CLAUSE)
EULER = formula("Euler stress", "sigma_E = pi**2 * E / (12 * (1 - nu**2)) * (t / b)**2", "N/mm2", CLAUSE)
BUCKLING = formula(
    "Buckling factor", "k_c = k / 2 * (1 + sqrt(1 + 48 * (1 - nu**2) * Z**2 / (pi**4 * k**2)))", "", CLAUSE
)
CRITICAL = formula("Buckling stress", "sigma_cr = k_c * sigma_E", "N/mm2", CLAUSE)
SLENDERNESS = formula("Slenderness", "lambda_p = sqrt(f_y / sigma_cr)", "", CLAUSE)
REDUCTION = formula(
    "Reduction factor",
    "chi = 2 * beta / (beta + lambda_p + sqrt((beta + lambda_p)**2"
    " - 4 * beta * (lambda_p - alpha_Z * (lambda_p - lambda_0))))",
    "",
    CLAUSE,
)
ULTIMATE = formula("Ultimate stress", "sigma_u = chi * f_y", "N/mm2", CLAUSE)
FLAT_PLATE, PLATEAU, BETA = 4.0, 0.33, 0.73

COMPARISON = notice(
    "comparison-method", "This method is for comparison only. Design with sheeting/corrugated.", "check"
)


@dataclass(frozen=True, kw_only=True)
class CurvedPanelInput:
    """`alpha_z` is read from the method's tables for the curvature parameter."""

    width_mm: Annotated[float, Unit("mm", 5, 2000)]
    radius_mm: Annotated[float, Unit("mm", 1, 100_000)]
    thickness_mm: Annotated[float, Unit("mm", 0.45, 15)]
    steel: GradeName
    alpha_z: Annotated[float, Unit("", 0.01, 2)]


@dataclass(frozen=True)
class CurvedPanel:
    curvature: float
    sigma_e: Stress
    k_c: float
    sigma_cr: Stress
    slenderness: float
    chi: float
    sigma_u: Stress


def curved_panel(request: CurvedPanelInput, annex: Annex, trace: Trace) -> CurvedPanel:
    trace.begin("Curved panel")
    trace.warn(COMPARISON)
    f_y, b, t = grade_of(request.steel, trace).f_y, request.width_mm, request.thickness_mm
    curvature = CURVATURE(trace, b=b, R=request.radius_mm, t=t)
    euler = EULER(trace, E=E, nu=POISSON, t=t, b=b)
    k_c = BUCKLING(trace, k=FLAT_PLATE, nu=POISSON, Z=curvature)
    critical = CRITICAL(trace, k_c=k_c, sigma_E=euler)
    slenderness = SLENDERNESS(trace, f_y=f_y, sigma_cr=critical)
    if slenderness <= PLATEAU:
        chi = trace.given("Reduction factor", "chi", 1.0, "", CLAUSE)
    else:
        chi = REDUCTION(trace, beta=BETA, lambda_p=slenderness, alpha_Z=request.alpha_z, lambda_0=PLATEAU)
    return CurvedPanel(curvature, euler, k_c, critical, slenderness, chi, ULTIMATE(trace, chi=chi, f_y=f_y))
