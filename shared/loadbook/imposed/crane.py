"""An overhead travelling crane, EN 1991-3 section 2. The near rail is the one beside the crab."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from loadbook.annexes import Annex
from loadbook.annexes.combinations import CRANE_GAMMA
from loadbook.quantities import Force, Fraction, Unit
from loadbook.refusal import Refusal, exactly_one
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import USER, cranes

WHEELS, FACTORS, DRIVE, SKEW = (cranes(clause) for clause in ("2.5.2.1", "Table 2.4", "2.7.2", "2.7.4"))
HOISTING = formula("Dynamic factor for hoisting", "phi_2 = phi_2_min + beta_2 * v_h", "", FACTORS)
RELEASE = formula("Dynamic factor for a sudden release", "phi_3 = 1 - r * (1 + beta_3)", "", FACTORS)
TESTING = formula("Dynamic factor for the test load", "phi_6 = (1 + phi_2) / 2", "", cranes("2.10"))
TEST_LOAD = formula("Factor on the test load", "phi_h = max(1.1 * phi_6, 1.25)", "", cranes("2.10"))
HOIST_NEAR = formula("Hoist load on a near wheel", "Q_h1 = Q_h * (l - e_min) / (2 * l)", "kN", WHEELS)
HOIST_FAR = formula("Hoist load on a far wheel", "Q_h2 = Q_h * e_min / (2 * l)", "kN", WHEELS)
OWN_NEAR = formula("Crane's weight on a near wheel", "Q_c1 = Q_b / 4 + Q_t * (l - e_min) / (2 * l)", "kN", WHEELS)
OWN_FAR = formula("Crane's weight on a far wheel", "Q_c2 = Q_b / 4 + Q_t * e_min / (2 * l)", "kN", WHEELS)
FROM_MAKER = formula("Crane's weight on a near wheel", "Q_c1 = R_max - Q_h1", "kN", WHEELS)
CRAB = formula("Weight of the crab", "Q_t = (Q_c1 - Q_c2) * 2 * l / (l - 2 * e_min)", "kN", WHEELS)
NEAR = formula("Load on a near wheel", "Q_r1 = phi_c * Q_c1 + phi_h * Q_h1", "kN", cranes("Table 2.2"))
FAR = formula("Load on a far wheel", "Q_r2 = phi_c * Q_c2 + phi_h * Q_h2", "kN", cranes("Table 2.2"))
DRIVE_FORCE = formula("Drive force", "K = mu * m_w * phi_c * Q_c2", "kN", cranes("2.7.3"))
SHARE = formula("Near rail's share of the load", "xi_1 = Q_r1 / (Q_r1 + Q_r2)", "", DRIVE)
DRIVE_MOMENT = formula("Moment of the drive", "M = K * (xi_1 - 0.5) * l", "kNm", DRIVE)
ALONG = formula("Force along each rail", "H_L = phi_5 * K / 2", "kN", DRIVE)
ACROSS_NEAR = formula("Drive force across the near rail", "H_T1 = phi_5 * (1 - xi_1) * M / a", "kN", DRIVE)
ACROSS_FAR = formula("Drive force across the far rail", "H_T2 = phi_5 * xi_1 * M / a", "kN", DRIVE)
SKEW_FACTOR = formula("Factor for skewing", "f = 0.3 * (1 - exp(-250 * alpha))", "", SKEW)
SKEWING = formula("Skewing force on each rail", "H_S = f * Q_r1", "kN", SKEW)
GUIDE = formula("Guide force", "S = f * (Q_r1 + Q_r2)", "kN", SKEW)
BRAKING = formula("Force from the crab's braking", "H_T3 = 0.1 * (Q_t + Q_h)", "kN", cranes("2.7.5"))
BUFFER = formula("Buffer force", "H_B = phi_7 * 0.7 * v * sqrt((Q_c + Q_h) * S_B / 9.81)", "kN", cranes("2.11.1"))
LASTING = formula("Quasi-permanent share of the crane", "psi_2 = Q_c / (Q_c + Q_h)", "", cranes("Table A.2"))
# Table 2.5: the least phi_2, and beta_2.
HOISTING_CLASSES = {"HC1": (1.05, 0.17), "HC2": (1.10, 0.34), "HC3": (1.15, 0.51), "HC4": (1.20, 0.68)}
BETA_3 = {"grab": 0.5, "magnet": 1.0}

SCOPE = notice(
    "crane-scope",
    "The crane is taken as an indoor bridge crane with two independent flanged wheels on each rail. For other wheels "
    "give the maker's skewing force. Fatigue and the tilting force are not assessed.",
    "confirm",
    "skewing_force",
)
RECOMMENDED = notice(
    "crane-rules-recommended",
    "The rules for cranes are the recommended ones of EN 1991-3, whose national annexes are not held. Groups 6 to 9 "
    "and the psi factors are unconfirmed.",
    "note",
)

Weight = Annotated[float, Unit("kN", 0.1, 20_000)]


@dataclass(frozen=True, kw_only=True)
class WheelLoads:
    """On one wheel, without dynamic factors: beside the loaded crab, and far from the empty one."""

    greatest: Weight
    least: Weight


@dataclass(frozen=True, kw_only=True)
class Crane:
    """`span` is that between the rails. Give the weights of bridge and crab, or the maker's `wheel_loads`.

    The `hoist_load` includes the hook and its tackle, which is the `permanent_share` of it.
    """

    span: Annotated[float, Unit("m", 1, 100)]
    wheel_base: Annotated[float, Unit("m", 0.3, 20)]
    hook_approach: Annotated[float, Unit("m", 0, 50)]
    hoist_load: Weight
    bridge_weight: Weight | None = None
    crab_weight: Weight | None = None
    wheel_loads: WheelLoads | None = None
    hoisting_class: Literal["HC1", "HC2", "HC3", "HC4"]
    hoisting_speed: Annotated[float, Unit("m/s", 0, 3)]
    released_share: Fraction = 0.0
    released_by: Literal["grab", "magnet"] = "magnet"
    permanent_share: Fraction = 0.0
    drive_factor: Annotated[float, Unit("", 1, 3)] = 1.5
    driven_wheels: Annotated[int, Unit("", 1, 4)] = 2
    wheel_friction: Annotated[float, Unit("", 0.2, 0.5)] = 0.2
    skew_angle: Annotated[float, Unit("rad", 0.001, 0.015)] = 0.015
    skewing_force: Weight | None = None
    travel_speed: Annotated[float, Unit("m/s", 0.01, 5)] | None = None
    buffer_stiffness: Annotated[float, Unit("kN/m", 1, 1e6)] | None = None

    def __post_init__(self) -> None:
        exactly_one(self, "bridge_weight", "wheel_loads")
        if self.bridge_weight and not self.crab_weight:
            raise Refusal("/crab_weight", "Give the crab's weight with that of the bridge.")
        if 2 * self.hook_approach >= self.span:
            raise Refusal("/hook_approach", "Must be less than half the span.")
        if (self.travel_speed is None) != (self.buffer_stiffness is None):
            missing = "travel_speed" if self.travel_speed is None else "buffer_stiffness"
            raise Refusal(f"/{missing}", "The buffer force needs both travel_speed and buffer_stiffness.")
        hoisted = HOIST_NEAR(Trace(steps=False), Q_h=self.hoist_load, l=self.span, e_min=self.hook_approach)
        if self.wheel_loads and self.wheel_loads.greatest < self.wheel_loads.least + hoisted:
            raise Refusal(
                "/wheel_loads/greatest", f"Must exceed the least by the hoist load's share, {hoisted:.4g} kN, or more."
            )


@dataclass(frozen=True, kw_only=True)
class CraneInput(Crane):
    site: Site | None = None


@dataclass(frozen=True, kw_only=True)
class LoadGroup:
    """Each is one action, with its dynamic factors, and they exclude each other. Loads are for one wheel.

    `h_t_1` and `h_t_2` push one way at one axle and back at the other. `h_s` acts at the leading axle, on the two rails
    in opposite directions. `h_t_3` acts on either rail, shared by its wheels. Group 8 is the test, and 9 is accidental.
    """

    group: int
    q_r_max: Force
    q_r_max_far: Force
    q_r_min_near: Force
    q_r_min: Force
    h_l: Force = 0.0
    h_t_1: Force = 0.0
    h_t_2: Force = 0.0
    h_s: Force = 0.0
    guide_force: Force = 0.0
    h_t_3: Force = 0.0
    h_b: Force = 0.0


@dataclass(frozen=True)
class CraneLoads:
    phi_1: float
    phi_2: float
    phi_3: float
    phi_4: float
    phi_5: float
    phi_6: float
    phi_7: float
    gamma: float
    psi: tuple[float, ...]
    groups: list[LoadGroup]


class Wheels(NamedTuple):
    """Static loads on one wheel, from the crane's own weight and from the hoist load."""

    own_near: float
    own_far: float
    hoist_near: float
    hoist_far: float
    crab: float

    def loads(self, on_weight: float, on_hoist: float, trace: Trace) -> dict[str, float]:
        factors = {"phi_c": on_weight, "phi_h": on_hoist}
        return {
            "q_r_max": NEAR(trace, **factors, Q_c1=self.own_near, Q_h1=self.hoist_near),
            "q_r_max_far": FAR(trace, **factors, Q_c2=self.own_far, Q_h2=self.hoist_far),
            "q_r_min_near": on_weight * self.own_near,
            "q_r_min": on_weight * self.own_far,
        }


def _wheels(crane: Crane, trace: Trace) -> Wheels:
    place = {"l": crane.span, "e_min": crane.hook_approach}
    hoist_near = HOIST_NEAR(trace, Q_h=crane.hoist_load, **place)
    hoist_far = HOIST_FAR(trace, Q_h=crane.hoist_load, **place)
    if crane.wheel_loads is None:
        bridge, crab = crane.bridge_weight or 0.0, crane.crab_weight or 0.0
        near = OWN_NEAR(trace, Q_b=bridge, Q_t=crab, **place)
        far = OWN_FAR(trace, Q_b=bridge, Q_t=crab, **place)
    else:
        near = FROM_MAKER(trace, R_max=crane.wheel_loads.greatest, Q_h1=hoist_near)
        far = trace.given("Crane's weight on a far wheel", "Q_c2", crane.wheel_loads.least, "kN", USER)
        crab = crane.crab_weight or CRAB(trace, Q_c1=near, Q_c2=far, **place)
    return Wheels(near, far, hoist_near, hoist_far, crab)


def _drive(crane: Crane, wheels: Wheels, on_weight: float, loads: dict[str, float], trace: Trace) -> dict[str, float]:
    force = DRIVE_FORCE(trace, mu=crane.wheel_friction, m_w=crane.driven_wheels, phi_c=on_weight, Q_c2=wheels.own_far)
    share = SHARE(trace, Q_r1=loads["q_r_max"], Q_r2=loads["q_r_max_far"])
    across = {"phi_5": crane.drive_factor, "xi_1": share, "M": DRIVE_MOMENT(trace, K=force, xi_1=share, l=crane.span)}
    return {
        "h_l": ALONG(trace, phi_5=crane.drive_factor, K=force),
        "h_t_1": ACROSS_NEAR(trace, **across, a=crane.wheel_base),
        "h_t_2": ACROSS_FAR(trace, **across, a=crane.wheel_base),
    }


def _skewing(crane: Crane, loads: dict[str, float], trace: Trace) -> dict[str, float]:
    factor = SKEW_FACTOR(trace, alpha=crane.skew_angle)
    guide = GUIDE(trace, f=factor, Q_r1=loads["q_r_max"], Q_r2=loads["q_r_max_far"])
    if crane.skewing_force:
        return {
            "h_s": trace.given("Skewing force on each rail", "H_S", crane.skewing_force, "kN", USER),
            "guide_force": guide,
        }
    return {"h_s": SKEWING(trace, f=factor, Q_r1=loads["q_r_max"]), "guide_force": guide}


def crane_loads(crane: Crane, trace: Trace, subject: str = "") -> CraneLoads:
    """Groups 2 and 8 take the drive forces of group 1, and group 3 those of group 4."""
    trace.warn(SCOPE)
    trace.warn(RECOMMENDED)
    trace.begin("Overhead crane", subject)
    least, beta_2 = HOISTING_CLASSES[crane.hoisting_class]
    phi_1 = trace.given("Dynamic factor for the crane's weight", "phi_1", 1.1, "", FACTORS)
    phi_2 = HOISTING(trace, phi_2_min=least, beta_2=beta_2, v_h=crane.hoisting_speed)
    phi_3 = RELEASE(trace, r=crane.released_share, beta_3=BETA_3[crane.released_by])
    phi_4 = trace.given("Dynamic factor for travelling", "phi_4", 1.0, "", FACTORS)
    phi_5 = trace.given("Dynamic factor for the drive", "phi_5", crane.drive_factor, "", cranes("Table 2.6"))
    phi_6 = TESTING(trace, phi_2=phi_2)
    phi_7 = trace.given("Dynamic factor for the buffer", "phi_7", 1.6, "", cranes("Table 2.10"))
    tested, wheels = TEST_LOAD(trace, phi_6=phi_6), _wheels(crane, trace)
    weights = {"Q_c": 2 * (wheels.own_near + wheels.own_far), "Q_h": crane.hoist_load}
    psi = 1.0, 0.9, min(LASTING(trace, **weights), 0.9)

    def in_group(number: int, on_weight: float, on_hoist: float) -> dict[str, float]:
        trace.focus(f"# {number}")
        return wheels.loads(on_weight, on_hoist, trace)

    lifting = in_group(1, phi_1, phi_2)
    drive_lifting = _drive(crane, wheels, phi_1, lifting, trace)
    released, empty, travelling = in_group(2, phi_1, phi_3), in_group(3, 1.0, 0.0), in_group(4, phi_4, phi_4)
    drive = _drive(crane, wheels, phi_4, travelling, trace)
    groups = [lifting | drive_lifting, released | drive_lifting, empty | drive, travelling | drive]
    trace.focus("# 5")
    groups.append(travelling | _skewing(crane, travelling, trace))
    trace.focus("# 6")
    groups.append(travelling | {"h_t_3": BRAKING(trace, Q_t=wheels.crab, Q_h=crane.hoist_load)})
    groups += [in_group(7, 1.0, crane.permanent_share), in_group(8, phi_1, tested) | drive_lifting]
    if crane.travel_speed and crane.buffer_stiffness:
        at_rest = in_group(9, 1.0, 1.0)
        groups.append(
            at_rest | {"h_b": BUFFER(trace, phi_7=phi_7, v=crane.travel_speed, **weights, S_B=crane.buffer_stiffness)}
        )
    rows = [LoadGroup(group=number, **loads) for number, loads in enumerate(groups, 1)]
    return CraneLoads(phi_1, phi_2, phi_3, phi_4, phi_5, phi_6, phi_7, CRANE_GAMMA, psi, rows)


def crane(request: CraneInput, annex: Annex, trace: Trace) -> CraneLoads:
    return crane_loads(request, trace)
