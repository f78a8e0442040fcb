"""The force on an upright member of rectangular section, 7.6."""

from dataclasses import dataclass

from loadbook.annexes import Annex
from loadbook.quantities import Distance, Force, Length, Metres, Pressure, SquareMetres
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind
from loadbook.wind import force_coefficients as forces
from loadbook.wind.climate import Climate
from loadbook.wind.structural_factor import Body, Responding, applied_cscd

ROUNDING = formula("Factor for rounded corners", "psi_r = max(1 - 2.5 * r / b, 0.5)", "", wind("Figure 7.24"))
COEFFICIENT = formula("Force coefficient", "c_f = c_f0 * psi_r * psi_lambda", "", wind("7.6(1)"))

PLATE = notice("plate-like-section", "On a plate-like section, lift can raise the force by up to 25 %.", "check")


@dataclass(frozen=True, kw_only=True)
class PrismInput(Responding):
    b: Length
    d: Length
    length: Length
    base_height: Distance = 0.0
    corner_radius: Distance = 0.0
    ends: forces.Ends = "free"

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.corner_radius and (self.b != self.d or self.corner_radius > 0.4 * self.b):
            raise Refusal("/corner_radius", "Figure 7.24 covers square sections with a radius up to 0.4 b.")


@dataclass(frozen=True)
class Prism:
    z_e: Metres
    q_p: Pressure
    c_f0: float
    psi_r: float
    slenderness: float
    psi_lambda: float
    c_f: float
    cscd: float
    a_ref: SquareMetres
    force: Force


def prism(request: PrismInput, annex: Annex, trace: Trace) -> Prism:
    annex.consult("wind-other-shapes", trace)
    b, d, length, z_e = request.b, request.d, request.length, request.base_height + request.length
    climate = Climate(request.site, annex, trace)
    q_p = climate.q_p(z_e, "/length")
    trace.begin("Force coefficient")
    if d / b < 0.2:
        trace.warn(PLATE)
    c_f0 = forces.rectangle_coefficient(b, d, trace)
    psi_r = ROUNDING(trace, r=request.corner_radius, b=b)
    slenderness, psi_lambda = forces.end_effect(length, b, False, request.ends, trace)
    c_f = COEFFICIENT(trace, c_f0=c_f0, psi_r=psi_r, psi_lambda=psi_lambda)
    cscd = applied_cscd(request, Body("other", b, d, length, request.base_height, c_f), climate, trace)
    trace.begin("Overall force")
    a_ref = forces.REFERENCE_AREA(trace, b=b, l=length)
    force = forces.FORCE(trace, cscd=cscd, c_f=c_f, q_p=q_p, A_ref=a_ref)
    return Prism(z_e, q_p, c_f0, psi_r, slenderness, psi_lambda, c_f, cscd, a_ref, force)
