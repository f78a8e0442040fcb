"""Force coefficients of rectangular and circular sections, and the end effect: 7.6, 7.9.2 and 7.13."""

from typing import Literal

from loadbook.trace import Lookup, Trace, formula, notice
from loadbook.trace.clauses import wind

Ends = Literal["free", "closed"]

RECTANGLE = Lookup("Force coefficient without end effect", "c_f0", wind("Figure 7.23"), log=True, hold=True)
RECTANGLE_POINTS = ((0.2, 2.0), (0.6, 2.35), (0.7, 2.4), (1, 2.1), (2, 1.65), (5, 1.0), (10, 0.9))

TABLE = wind("Table 7.16")
FREE_END = formula("Slenderness of a short or long member", "lambda_l = min(k * l / b, 70)", "", TABLE)
CLOSED_ENDS = formula("Slenderness of a short or long member", "lambda_l = max(k * l / b, 70)", "", TABLE)
SLENDERNESS = Lookup("Effective slenderness", "lambda_e", TABLE, hold=True)
# In m: the lengths up to which a member is short, and from which it is long.
SHORT, LONG = 15, 50
END_EFFECT = Lookup("End-effect factor", "psi_lambda", wind("Figure 7.36"), log=True, hold=True)
END_EFFECT_POINTS = ((1, 0.60), (10, 0.70), (100, 0.95))
FORCE_COEFFICIENT = formula("Force coefficient", "c_f = c_f0 * psi_lambda", "", wind("7.9.2(1)"))

PEAK_VELOCITY = formula("Peak wind velocity", "v = sqrt(2000 * q_p / rho)", "m/s", wind("7.9.1(1)"))
REYNOLDS = formula("Reynolds number", "Re = b * v / 0.000015", "", wind("7.9.1(1)"))
CHART = wind("Figure 7.28")
FALLING = formula("Subcritical branch", "c_1 = min(1.2, 0.11 / (Re / 10**6) ** 1.4)", "", CHART)
RISING = formula(
    "Supercritical branch",
    "c_2 = 1.2 + 0.18 * log(10 * max(k / b, 0.00001)) / (1 + 0.4 * log(Re / 10**6))",
    "",
    CHART,
)
CIRCLE = formula("Force coefficient without end effect", "c_f0 = max(c_1, c_2, 0.4)", "", CHART)
SUBCRITICAL = 1.8e5

FORCE = formula("Wind force", "F_w = cscd * c_f * q_p * A_ref", "kN", wind("5.3(2)"))
REFERENCE_AREA = formula("Reference area", "A_ref = b * l", "m2", wind("5.3(2)"))

OFF_CHART = notice(
    "slenderness-off-chart",
    "The slenderness {slenderness:.3g} is off Figure 7.36. By convention {factor} is used.",
    "note",
)


def end_effect(length: float, b: float, circular: bool, ends: Ends, trace: Trace) -> tuple[float, float]:
    """The effective slenderness and the end-effect factor of a solid member."""
    k_short, k_long = (1.0, 0.7) if circular or ends == "closed" else (2.0, 1.4)
    rule = FREE_END if ends == "free" else CLOSED_ENDS
    by_length = []
    if length < LONG:
        by_length.append((SHORT, rule(trace, k=k_short, l=length, b=b)))
    if length > SHORT:
        by_length.append((LONG, rule(trace, k=k_long, l=length, b=b)))
    slenderness = SLENDERNESS.read(trace, length, by_length)
    factor = END_EFFECT.row(trace, 1.0) if slenderness > 100 else END_EFFECT.read(trace, slenderness, END_EFFECT_POINTS)
    if not 1 <= slenderness <= 100:
        trace.warn(OFF_CHART, slenderness=slenderness, factor=factor)
    return slenderness, factor


def rectangle_coefficient(b: float, d: float, trace: Trace) -> float:
    return RECTANGLE.read(trace, d / b, RECTANGLE_POINTS)


def reynolds_number(diameter: float, q_p: float, rho: float, trace: Trace) -> float:
    return REYNOLDS(trace, b=diameter, v=PEAK_VELOCITY(trace, q_p=q_p, rho=rho))


def circle_coefficient(reynolds: float, roughness_mm: float, diameter: float, trace: Trace) -> float:
    if reynolds <= SUBCRITICAL:
        return trace.given("Force coefficient without end effect", "c_f0", 1.2, "", CHART)
    falling = FALLING(trace, Re=reynolds)
    return CIRCLE(trace, c_1=falling, c_2=RISING(trace, k=roughness_mm / 1000, b=diameter, Re=reynolds))
