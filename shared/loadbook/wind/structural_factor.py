"""The structural factor cscd: section 6, with Annex B or, where a country asks for it, Annex C."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.annexes import Annex
from loadbook.quantities import Distance, Hertz, Key, Length, Metres, Unit
from loadbook.refusal import Refusal, at_most_one
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import USER, wind
from loadbook.wind import force_coefficients as forces
from loadbook.wind.charts import read_chart
from loadbook.wind.climate import Climate
from loadbook.wind.dynamics import AERODYNAMIC, Body, Dynamics, natural_frequency, total_damping

__all__ = ["Body", "Responding", "applied_cscd", "structural_factor"]

UPRIGHT = formula("Reference height", "z_s = max(0.6 * h, z_min)", "m", wind("Figure 6.1"))
RAISED = formula("Reference height", "z_s = max(h_1 + h / 2, z_min)", "m", wind("Figure 6.1"))
LENGTH_SCALE = formula(
    "Turbulent length scale", "L = 300 * (z_s / 200) ** (0.67 + 0.05 * ln(z_0))", "m", wind("B.1(1)")
)
REDUCED_FREQUENCY = formula("Non-dimensional frequency", "f_L = n_1 * L / v_m", "", wind("B.1(2)"))
SPECTRUM = formula("Spectral density", "S_L = 6.8 * f_L / (1 + 10.2 * f_L) ** (5 / 3)", "", wind("B.1(2)"))
BACKGROUND = formula("Background factor", "B2 = 1 / (1 + 0.9 * ((b + h) / L) ** 0.63)", "", wind("B.2(2)"))
ETA_H = formula("Admittance argument", "eta_h = 4.6 * h * f_L / L", "", wind("B.2(6)"))
ETA_B = formula("Admittance argument", "eta_b = 4.6 * b * f_L / L", "", wind("B.2(6)"))
R_H = formula("Aerodynamic admittance", "R_h = 1 / eta - (1 - exp(-2 * eta)) / (2 * eta**2)", "", wind("B.2(6)"))
R_B = formula("Aerodynamic admittance", "R_b = 1 / eta - (1 - exp(-2 * eta)) / (2 * eta**2)", "", wind("B.2(6)"))
RESONANCE = formula("Resonance factor", "R2 = pi**2 / (2 * delta) * S_L * R_h * R_b", "", wind("B.2(5)"))
BACKGROUND_C = formula(
    "Background factor", "B2 = 1 / (1 + 1.5 * sqrt((b / L)**2 + (h / L)**2 + (b * h / L**2)**2))", "", wind("C.2")
)
DECAY_Y = formula("Decay across the wind", "phi_y = G_y * 11.5 * b * n_1 / v_m", "", wind("C.2"))
DECAY_Z = formula("Decay over the height", "phi_z = G_z * 11.5 * h * n_1 / v_m", "", wind("C.2"))
SIZE_REDUCTION = formula(
    "Size reduction", "K_s = 1 / (1 + sqrt(phi_y**2 + phi_z**2 + (2 / pi * phi_y * phi_z)**2))", "", wind("C.2")
)
RESONANCE_C = formula("Resonance factor", "R2 = pi**2 / (2 * delta) * S_L * K_s", "", wind("C.2"))
UP_CROSSING = formula("Up-crossing frequency", "nu = max(n_1 * sqrt(R2 / (B2 + R2)), 0.08)", "Hz", wind("B.2(4)"))
PEAK_FACTOR = formula(
    "Peak factor", "k_p = max(sqrt(2 * ln(600 * nu)) + 0.6 / sqrt(2 * ln(600 * nu)), 3)", "", wind("B.2(3)")
)
CSCD = formula("Structural factor", "cscd = (1 + 2 * k_p * I_v * sqrt(B2 + R2)) / (1 + 7 * I_v)", "", wind("6.3.1(1)"))
# Table C.1: uniform, linear and parabolic mode shapes.
UNIFORM, LINEAR, PARABOLIC = 1 / 2, 3 / 8, 5 / 18

PRODUCT = formula("Structural factor", "cscd = c_s * c_d", "", wind("6.1"))
EXEMPT_BELOW, STIFF_UP_TO = 15, 20
STIFF_ABOVE_HZ = 5

ASSUMED = notice(
    "cscd-assumed",
    "The structural factor is taken as 1, which 6.2 may not allow here. Give cscd or dynamics.",
    "check",
    "cscd",
    "dynamics",
)
WHOLE_ONLY = notice(
    "cscd-not-for-cladding",
    "The zones' pressures hold a structural factor below 1, which is for the whole structure. Design cladding with 1.",
    "check",
    "cscd",
)
EXEMPTION = notice(
    "cscd-exemption-unconfirmed",
    "This exemption of 6.2 is unconfirmed. Check it in the standard.",
    "confirm",
    "dynamics",
)
FIRST_MODE = notice(
    "cscd-first-mode",
    "The structural factor assumes that only the first along-wind mode matters, and that it keeps one sign.",
    "note",
)

StructuralFactorValue = Annotated[float, Unit("", 0.5, 3)]


@dataclass(frozen=True, kw_only=True)
class Responding:
    """The fields of every shape that takes a structural factor."""

    site: Site
    cscd: StructuralFactorValue | None = None
    dynamics: Dynamics | None = None

    def __post_init__(self) -> None:
        at_most_one(self, "cscd", "dynamics")


@dataclass(frozen=True, kw_only=True)
class StructuralFactorInput:
    """An annex that tabulates the size factor takes its `size_zone`, by default A, and the dynamic factor `c_d`."""

    site: Site
    b: Length
    d: Length
    h: Length
    clearance: Distance = 0.0
    structure: Literal["building", "framed-building", "chimney", "element", "other"] = "building"
    size_zone: Key | None = None
    c_d: Annotated[float, Unit("", 1, 2)] | None = None
    dynamics: Dynamics | None = None


@dataclass(frozen=True, kw_only=True)
class StructuralFactor:
    """`exempt` says that 6.2 allows 1. With `dynamics` the factor is computed all the same."""

    cscd: float
    exempt: bool = False
    z_s: Metres | None = None
    length_scale: Metres | None = None
    frequency: Hertz | None = None
    damping: float | None = None
    background: float | None = None
    resonance: float | None = None
    k_p: float | None = None
    c_s: float | None = None


def is_exempt(body: Body) -> bool:
    top = body.clearance + body.h
    return (body.kind == "building" and top < EXEMPT_BELOW) or (body.kind == "chimney" and top < min(60, 6.5 * body.b))


def _simple(body: Body, annex: Annex, trace: Trace) -> float | None:
    """The annex's fixed value for a building that 6.2 does not exempt."""
    rule, top = annex.wind.simple_factor, body.clearance + body.h
    if rule is None or body.kind != "building" or is_exempt(body) or top >= min(rule.below, rule.slenderness * body.b):
        return None
    return trace.given("Structural factor", "cscd", rule.cscd, "", annex.cite(wind("6.2(1)")))


def choose_cscd(given: float | None, dynamics: Dynamics | None, body: Body, climate: Climate, trace: Trace) -> float:
    if dynamics is not None:
        return _detailed(dynamics, body, climate, trace).cscd
    if given is None and (simple := _simple(body, climate.annex, trace)):
        return simple
    if given is None and not is_exempt(body):
        trace.warn(ASSUMED)
    return trace.given("Structural factor", "cscd", given or 1.0, "", wind("6.2(1)"))


def applied_cscd(request: Responding, body: Body, climate: Climate, trace: Trace) -> float:
    trace.begin("Structural factor")
    cscd = choose_cscd(request.cscd, request.dynamics, body, climate, trace)
    if request.dynamics is None:
        trace.echo("/cscd", cscd)
    if cscd < 1:
        trace.warn(WHOLE_ONLY)
    return cscd


def _own_force_coefficient(body: Body, trace: Trace) -> float:
    if body.c_f is not None:
        return body.c_f
    if body.kind == "chimney":
        raise Refusal("/dynamics/c_f", "The aerodynamic damping of a chimney needs c_f. wind/cylinder finds it.")
    c_f0 = forces.rectangle_coefficient(body.b, body.d, trace)
    _, psi_lambda = forces.end_effect(body.h, body.b, False, "free", trace)
    return forces.FORCE_COEFFICIENT(trace, c_f0=c_f0, psi_lambda=psi_lambda)


def _detailed(dynamics: Dynamics, body: Body, climate: Climate, trace: Trace, exempt: bool = False) -> StructuralFactor:
    climate.annex.consult("wind-structural-factor", trace)
    trace.warn(FIRST_MODE)
    b, h, z_min = body.b, body.h, climate.terrain.z_min
    z_s = RAISED(trace, h_1=body.clearance, h=h, z_min=z_min) if body.clearance else UPRIGHT(trace, h=h, z_min=z_min)
    _, _, v_m, i_v = climate.flow(z_s)
    assert climate.terrain.z_0 is not None
    scale = LENGTH_SCALE(trace, z_s=z_s, z_0=climate.terrain.z_0)
    n_1 = natural_frequency(dynamics, body, trace)
    aerodynamic = 0.0
    if dynamics.mass_per_length is not None:
        c_f = dynamics.c_f or _own_force_coefficient(body, trace)
        aerodynamic = AERODYNAMIC(trace, c_f=c_f, rho=climate.rho, b=b, v_m=v_m, n_1=n_1, m_e=dynamics.mass_per_length)
    delta = total_damping(dynamics, aerodynamic, trace)
    f_l = REDUCED_FREQUENCY(trace, n_1=n_1, L=scale, v_m=v_m)
    spectrum = SPECTRUM(trace, f_L=f_l)
    if climate.annex.wind.structural_factor == "B":
        background = BACKGROUND(trace, b=b, h=h, L=scale)
        r_h = R_H(trace, eta=ETA_H(trace, h=h, f_L=f_l, L=scale))
        r_b = R_B(trace, eta=ETA_B(trace, b=b, f_L=f_l, L=scale))
        resonance = RESONANCE(trace, delta=delta, S_L=spectrum, R_h=r_h, R_b=r_b)
    else:
        background = BACKGROUND_C(trace, b=b, h=h, L=scale)
        across = DECAY_Y(trace, G_y=UNIFORM, b=b, n_1=n_1, v_m=v_m)
        mode = LINEAR if body.kind == "building" else PARABOLIC
        upwards = DECAY_Z(trace, G_z=mode, h=h, n_1=n_1, v_m=v_m)
        reduction = SIZE_REDUCTION(trace, phi_y=across, phi_z=upwards)
        resonance = RESONANCE_C(trace, delta=delta, S_L=spectrum, K_s=reduction)
    k_p = PEAK_FACTOR(trace, nu=UP_CROSSING(trace, n_1=n_1, R2=resonance, B2=background))
    return StructuralFactor(
        cscd=CSCD(trace, k_p=k_p, I_v=i_v, B2=background, R2=resonance),
        exempt=exempt,
        z_s=z_s,
        length_scale=scale,
        frequency=n_1,
        damping=delta,
        background=background,
        resonance=resonance,
        k_p=k_p,
    )


def _from_size(request: StructuralFactorInput, climate: Climate, trace: Trace) -> StructuralFactor:
    tables, top = climate.annex.wind.size_factors, request.clearance + request.h
    zone = trace.echo("/size_zone", (request.size_zone or next(iter(tables))).upper())
    if zone not in tables:
        raise Refusal("/size_zone", f"Choose from: {', '.join(tables)}.")
    is_stiff = request.structure == "element" or (request.structure == "framed-building" and top <= STIFF_UP_TO)
    if request.c_d is None and not is_stiff:
        raise Refusal(
            "/c_d", f"Read it from the annex. It is 1 for an element, or a framed building up to {STIFF_UP_TO} m."
        )
    height = climate.above_displacement(top)
    c_s = read_chart("Size factor", "c_s", tables[zone], request.b + request.h, height, trace, log=False)
    c_d = trace.given(
        "Dynamic factor of the structure", "c_d", request.c_d or 1.0, "", USER if request.c_d else wind("6.1")
    )
    return StructuralFactor(cscd=PRODUCT(trace, c_s=c_s, c_d=c_d), c_s=c_s)


def _is_exempt_unconfirmed(request: StructuralFactorInput, annex: Annex) -> bool:
    """The exemptions of 6.2 for a stiff element and for a framed building."""
    if request.structure == "element" and request.dynamics:
        frequency = request.dynamics.frequency
        return not isinstance(frequency, str) and frequency > STIFF_ABOVE_HZ
    if request.structure == "framed-building" and not annex.wind.simple_factor:
        return request.clearance + request.h < min(100, 4 * request.d)
    return False


def structural_factor(request: StructuralFactorInput, annex: Annex, trace: Trace) -> StructuralFactor:
    climate = Climate(request.site, annex, trace)
    climate.q_p(request.clearance + request.h)
    kind, dynamics = request.structure, request.dynamics
    size = request.b, request.d, request.h, request.clearance
    body = Body("chimney" if kind == "chimney" else "building" if kind.endswith("building") else "other", *size)
    trace.begin("Structural factor")
    if dynamics is None and annex.wind.size_factors:
        return _from_size(request, climate, trace)
    for name in ("size_zone", "c_d"):
        if getattr(request, name):
            raise Refusal(f"/{name}", "Only a tabulated size factor takes this. Leave it out.")
    if dynamics is None and (simple := _simple(body, annex, trace)):
        return StructuralFactor(cscd=simple)
    exempt = is_exempt(body)
    if not exempt and _is_exempt_unconfirmed(request, annex):
        exempt = True
        trace.warn(EXEMPTION)
    if dynamics is not None:
        return _detailed(dynamics, body, climate, trace, exempt)
    if not exempt:
        raise Refusal("/dynamics", "No exemption of 6.2 applies, so the frequency and damping are needed.")
    return StructuralFactor(cscd=trace.given("Structural factor", "cscd", 1.0, "", wind("6.2(1)")), exempt=True)
