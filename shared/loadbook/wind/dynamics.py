"""Natural frequency and damping, Annex F."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from loadbook.quantities import Unit
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import wind

Structure = Literal[
    "concrete-building",
    "steel-building",
    "mixed-building",
    "concrete-tower",
    "steel-stack",
    "insulated-steel-stack",
    "brick-lined-steel-stack",
    "gunite-lined-steel-stack",
    "guyed-steel-stack",
]
# Table F.2
DAMPING: dict[Structure, float] = {
    "concrete-building": 0.10,
    "steel-building": 0.05,
    "mixed-building": 0.08,
    "concrete-tower": 0.03,
    "steel-stack": 0.012,
    "insulated-steel-stack": 0.020,
    "brick-lined-steel-stack": 0.070,
    "gunite-lined-steel-stack": 0.030,
    "guyed-steel-stack": 0.04,
}
CHIMNEY_STIFFNESS = {"steel": 1000.0, "concrete": 700.0, "masonry": 700.0}

ECCS = formula("Natural frequency, estimated", "n_1 = sqrt(d) / (0.1 * h)", "Hz", "ECCS")
MULTI_STOREY = formula("Natural frequency, estimated", "n_1 = 46 / h", "Hz", wind("F.2(2)"))
CHIMNEY = formula("Natural frequency, estimated", "n_1 = epsilon_1 * b / h**2 * sqrt(r_W)", "Hz", wind("F.2(3)"))
AERODYNAMIC = formula("Aerodynamic damping", "delta_a = c_f * rho * b * v_m / (2 * n_1 * m_e)", "", wind("F.5(4)"))
DECREMENT = formula("Logarithmic decrement of damping", "delta = delta_s + delta_a + delta_d", "", wind("F.5(1)"))

ESTIMATED = notice(
    "frequency-estimated",
    "The natural frequency is estimated. Confirm it with the structural model.",
    "confirm",
    "dynamics.frequency",
)
LOW_FOR_ESTIMATE = notice(
    "frequency-estimate-low-building",
    "The estimate 46/h is meant for buildings above 50 m (limit unconfirmed).",
    "confirm",
    "dynamics.frequency",
)


@dataclass(frozen=True, kw_only=True)
class Dynamics:
    """`material` and `weight_ratio` (stiffening over total weight) serve the estimate for a chimney."""

    frequency: Annotated[float, Unit("Hz", 0.02, 200)] | Literal["eccs", "annex-f"]
    damping: Annotated[float, Unit("", 0.002, 1)] | Structure
    added_damping: Annotated[float, Unit("", 0, 2)] = 0.0
    mass_per_length: Annotated[float, Unit("kg/m", 1, 1e8)] | None = None
    c_f: Annotated[float, Unit("", 0.1, 5)] | None = None
    material: Literal["steel", "concrete", "masonry"] | None = None
    weight_ratio: Annotated[float, Unit("", 0.05, 1)] | None = None


class Body(NamedTuple):
    """What the wind excites. `c_f` is its own force coefficient where the caller has one."""

    kind: Literal["building", "chimney", "other"]
    b: float
    d: float
    h: float
    clearance: float = 0.0
    c_f: float | None = None


def natural_frequency(dynamics: Dynamics, body: Body, trace: Trace) -> float:
    if not isinstance(dynamics.frequency, str):
        return trace.given("Natural frequency", "n_1", dynamics.frequency, "Hz", wind("F.2"))
    trace.warn(ESTIMATED)
    if body.kind == "building":
        if dynamics.frequency == "eccs":
            return ECCS(trace, d=body.d, h=body.h)
        if body.h <= 50:
            trace.warn(LOW_FOR_ESTIMATE)
        return MULTI_STOREY(trace, h=body.h)
    if body.kind != "chimney" or body.clearance or dynamics.frequency == "eccs":
        raise Refusal("/dynamics/frequency", "This estimate does not hold for this structure. Give a frequency in Hz.")
    if dynamics.material is None or dynamics.weight_ratio is None:
        missing = "material" if dynamics.material is None else "weight_ratio"
        raise Refusal(f"/dynamics/{missing}", "The estimate for a chimney needs material and weight_ratio.")
    stiffness = CHIMNEY_STIFFNESS[dynamics.material]
    return CHIMNEY(trace, epsilon_1=stiffness, b=body.b, h=body.h, r_W=dynamics.weight_ratio)


def total_damping(dynamics: Dynamics, aerodynamic: float, trace: Trace) -> float:
    structural = DAMPING[dynamics.damping] if isinstance(dynamics.damping, str) else dynamics.damping
    trace.given("Structural damping", "delta_s", structural, "", wind("Table F.2"))
    return DECREMENT(trace, delta_s=structural, delta_a=aerodynamic, delta_d=dynamics.added_damping)
