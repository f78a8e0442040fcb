"""Forklifts, 6.3.2.3."""

from dataclasses import dataclass
from typing import Literal

from loadbook.annexes import Annex
from loadbook.quantities import Force, Metres
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import weights

# Tables 6.5 and 6.6: net weight, lifted load, axle width, overall width, overall length, axle load
CLASSES = {
    "FL1": (21, 10, 0.85, 1.00, 2.60, 26),
    "FL2": (31, 15, 0.95, 1.10, 3.00, 40),
    "FL3": (44, 25, 1.00, 1.20, 3.30, 63),
    "FL4": (60, 40, 1.20, 1.40, 4.00, 90),
    "FL5": (90, 60, 1.50, 1.90, 4.60, 140),
    "FL6": (110, 80, 1.80, 2.30, 5.10, 170),
}
DYNAMIC_FACTORS = {"pneumatic": 1.4, "solid": 2.0}
DYNAMIC = formula("Dynamic axle load", "Q_dyn = phi * Q_k", "kN", weights("6.3.2.3(3)"))
VERTICAL = formula("Vertical load on one wheel", "P_v = Q_dyn / 2", "kN", weights("Figure 6.1"))
HORIZONTAL = formula("Horizontal load on one wheel", "P_h = 0.3 * Q_k / 2", "kN", weights("6.3.2.3(7)"))

WITH_FLOOR = notice(
    "forklift-with-floor-load", "The axle acts together with the floor's distributed imposed load.", "note"
)


@dataclass(frozen=True, kw_only=True)
class ForkliftInput:
    site: Site | None = None
    class_: Literal["FL1", "FL2", "FL3", "FL4", "FL5", "FL6"]
    tyres: Literal["pneumatic", "solid"]


@dataclass(frozen=True)
class Forklift:
    """Each wheel bears on a 0.2 m square."""

    net_weight: Force
    lifted_load: Force
    axle_width: Metres
    width: Metres
    length: Metres
    axle_load: Force
    dynamic_factor: float
    dynamic_axle_load: Force
    wheel_vertical: Force
    wheel_horizontal: Force


def forklift(request: ForkliftInput, annex: Annex, trace: Trace) -> Forklift:
    trace.begin("Forklift", request.class_)
    annex.consult("imposed-details", trace)
    trace.warn(WITH_FLOOR)
    row = CLASSES[request.class_]
    *_, axle_load = row
    axle = trace.given("Axle load", "Q_k", axle_load, "kN", weights("Table 6.6"))
    factor = trace.given("Dynamic factor", "phi", DYNAMIC_FACTORS[request.tyres], "", weights("6.3.2.3(4)"))
    dynamic = DYNAMIC(trace, phi=factor, Q_k=axle)
    return Forklift(*row, factor, dynamic, VERTICAL(trace, Q_dyn=dynamic), HORIZONTAL(trace, Q_k=axle))
