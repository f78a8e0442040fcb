"""Loads during construction, EN 1991-1-6 clause 4.11."""

from dataclasses import dataclass
from typing import Annotated

from loadbook.annexes import Annex
from loadbook.quantities import AreaLoad, Length, Metres, Pressure, Unit
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import execution

SITE_LOADS = formula("Site loads together", "q_c = q_ca + q_cb + q_cc", "kN/m2", execution("Table 4.1"))
CASTING = execution("4.11.2")
CONCRETE = formula("Fresh concrete", "q_cf = gamma * t", "kN/m2", CASTING)
WORKING = formula("Load in the working area", "q_in = min(max(0.1 * q_cf, 0.75), 1.5)", "kN/m2", CASTING)
SIDE = formula("Side of the working area", "a = min(3, L)", "m", CASTING)
TOTAL = formula("Total while casting", "q = q_work + q_cf + q_form", "kN/m2", CASTING)
OUTSIDE = 0.75
# Table 3.1: the longest stage, in days, and the return period for climatic actions.
RETURN_PERIODS = ((3, 2), (92, 5), (366, 10), (float("inf"), 50))

PER_PROJECT = notice(
    "construction-per-project",
    "Heavy machinery, waste and stored materials are set by the project. Add any that apply.",
    "confirm",
    "storage",
    "equipment",
)
LEAST_WIND = notice(
    "construction-least-wind", "For a stage of up to three months, use a basic wind of at least 20 m/s.", "note"
)


@dataclass(frozen=True, kw_only=True)
class Casting:
    thickness: Annotated[float, Unit("m", 0.01, 5)]
    unit_weight: Annotated[float, Unit("kN/m3", 5, 60)] = 26.0
    formwork: AreaLoad = 0.5
    span: Length = 3.0


@dataclass(frozen=True, kw_only=True)
class ConstructionInput:
    site: Site | None = None
    personnel: Annotated[float, Unit("kN/m2", 1, 500)] = 1.0
    storage: AreaLoad = 0.0
    equipment: Annotated[float, Unit("kN/m2", 0.5, 500)] = 0.5
    duration_days: Annotated[float, Unit("days", 0, 10_000)] | None = None
    casting: Casting | None = None


@dataclass(frozen=True)
class CastingLoads:
    """The working area is a square, to be placed where it does most harm."""

    concrete: Pressure
    working_area_side: Metres
    q_inside: Pressure
    q_outside: Pressure
    total_inside: Pressure
    total_outside: Pressure


@dataclass(frozen=True)
class Construction:
    q_total: Pressure
    return_period: Annotated[float, Unit("years")] | None
    casting: CastingLoads | None


def _casting(slab: Casting, trace: Trace) -> CastingLoads:
    trace.begin("Casting concrete")
    concrete = CONCRETE(trace, gamma=slab.unit_weight, t=slab.thickness)
    side, inside = SIDE(trace, L=slab.span), WORKING(trace, q_cf=concrete)
    totals = [TOTAL(trace, q_work=work, q_cf=concrete, q_form=slab.formwork) for work in (inside, OUTSIDE)]
    return CastingLoads(concrete, side, inside, OUTSIDE, *totals)


def construction(request: ConstructionInput, annex: Annex, trace: Trace) -> Construction:
    annex.consult("construction", trace)
    trace.begin("Construction loads")
    trace.warn(PER_PROJECT)
    total = SITE_LOADS(trace, q_ca=request.personnel, q_cb=request.storage, q_cc=request.equipment)
    period = None
    if request.duration_days is not None:
        years = next(years for longest, years in RETURN_PERIODS if request.duration_days <= longest)
        period = trace.given("Return period of climatic actions", "T", years, "years", execution("Table 3.1"))
        if years <= 5:
            trace.warn(LEAST_WIND)
    return Construction(total, period, _casting(request.casting, trace) if request.casting else None)
