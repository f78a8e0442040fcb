"""Imposed loads on floors, roofs and barriers, 6.3 and 6.4."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

from loadbook import limits
from loadbook.annexes.imposed import UseCategory
from loadbook.annexes.model import Annex, resolve
from loadbook.quantities import Area, AreaLoad, Force, Key, LineLoad, Metres, Pressure, Unit
from loadbook.refusal import Refusal
from loadbook.site import Site
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import basis, weights

# The heaviest partition, in kN/m, and its equivalent load.
PARTITIONS = ((1.0, 0.5), (2.0, 0.8), (3.0, 1.2))
TABLES = {"E": "Table 6.4", "F": "Table 6.8", "G": "Table 6.8", "H": "Table 6.10"}
REDUCIBLE = "ABCD"
WITH_PARTITIONS = formula("Imposed load with partitions", "q = q_k + q_part", "kN/m2", weights("6.3.1.2(8)"))
BY_AREA = formula(
    "Reduction for the area",
    "alpha_A = min(max(5 / 7 * psi_0 + 10 / A, alpha_min), 1)",
    "",
    weights("6.3.1.2(10)"),
)
BY_STOREYS = formula("Reduction for the storeys", "alpha_n = (2 + (n - 2) * psi_0) / n", "", weights("6.3.1.2(11)"))
BARRIER_HEIGHT = 1.2

SPREADING = notice(
    "partitions-need-spreading", "The equivalent load of partitions needs a floor that spreads loads.", "note"
)
NOT_REDUCED = notice("no-reduction", "Loads of category {category} take no reduction for area or storeys.", "note")
ONE_REDUCTION = notice(
    "reduction-or-psi", "An accompanying imposed load takes psi or the reduction for storeys, never both.", "note"
)
BELOW_TABLE = notice(
    "imposed-below-table", "The given load of category {category} is below the table's {q_k} kN/m2.", "check", "q_k"
)


@dataclass(frozen=True, kw_only=True)
class Use:
    """`q_k` replaces the table's load. Partitions heavier than 3 kN/m must be modelled where they stand."""

    category: Key
    q_k: AreaLoad | None = None
    partition_weight: Annotated[float, Unit("kN/m", 0, 3)] = 0.0


@dataclass(frozen=True, kw_only=True)
class FloorInput(Use):
    site: Site
    area: Area | None = None
    storeys: Annotated[int, Unit("", 1, 2 * limits.FLOORS)] | None = None


class UseLoad(NamedTuple):
    category: str
    q_k: float
    point_load: float
    q_partitions: float
    q_total: float


@dataclass(frozen=True)
class Floor:
    """`point_load` is a separate local check. The reductions apply to `q_k`, not to the partitions."""

    category: str
    q_k: Pressure
    point_load: Force
    q_partitions: Pressure
    q_total: Pressure
    alpha_a: float | None
    alpha_n: float | None


@dataclass(frozen=True, kw_only=True)
class BarrierInput:
    site: Site
    category: Key


@dataclass(frozen=True)
class Barrier:
    """A horizontal line load, at the barrier's top but no higher than `height`."""

    category: str
    q_k: LineLoad
    height: Metres


def _category(name: str, pointer: str, annex: Annex, trace: Trace) -> tuple[str, UseCategory]:
    annex.consult("imposed", trace)
    categories = annex.imposed.categories
    if name.upper() in ("C", "D"):
        kinds = ", ".join(key for key in categories if key.startswith(name.upper()))
        raise Refusal(pointer, f"The load depends on the subcategory. Choose from: {kinds}.")
    key = resolve(categories, name, pointer, trace)
    if not categories[key].held:
        annex.own_up("imposed", trace)
    return key, categories[key]


def floor_load(use: Use, at: str, annex: Annex, trace: Trace) -> UseLoad:
    """`at` points to the use in the request."""
    name, category = _category(use.category, f"{at}/category", annex, trace)
    clause = annex.cite(weights(TABLES.get(name[0], "Table 6.2")))
    q_k = category.q_k if use.q_k is None else use.q_k
    if q_k < category.q_k:
        trace.warn(BELOW_TABLE, category=name, q_k=category.q_k)
    trace.focus(name)
    trace.given("Imposed load", "q_k", q_k, "kN/m2", clause)
    trace.given("Concentrated load, for local checks", "Q_k", category.point_load, "kN", clause)
    if not use.partition_weight:
        return UseLoad(name, q_k, category.point_load, 0.0, q_k)
    annex.consult("partitions", trace)
    trace.warn(SPREADING)
    partitions = next(load for heaviest, load in PARTITIONS if use.partition_weight <= heaviest)
    return UseLoad(name, q_k, category.point_load, partitions, WITH_PARTITIONS(trace, q_k=q_k, q_part=partitions))


def psi_0_of(category: str, annex: Annex, trace: Trace) -> float:
    annex.consult("psi", trace)
    psi_0 = annex.combinations.psi[category[0]][0]
    return trace.given("Combination factor", "psi_0", psi_0, "", annex.cite(basis("Table A1.1")))


def storey_reduction(category: str, storeys: int, annex: Annex, trace: Trace) -> float:
    if category[0] not in REDUCIBLE or storeys <= 2:
        return 1.0
    annex.consult("reductions", trace)
    trace.warn(ONE_REDUCTION)
    return BY_STOREYS(trace, n=storeys, psi_0=annex.imposed.reduction_psi_0)


def floor(request: FloorInput, annex: Annex, trace: Trace) -> Floor:
    trace.begin("Imposed loads")
    load = floor_load(request, "", annex, trace)
    letter = load.category[0]
    alpha_a = None if request.area is None else 1.0
    if letter not in REDUCIBLE and (request.area or request.storeys):
        trace.warn(NOT_REDUCED, category=load.category)
    elif request.area is not None:
        annex.consult("reductions", trace)
        least = 0.6 if letter in "CD" else 0.0
        alpha_a = BY_AREA(trace, psi_0=annex.imposed.reduction_psi_0, A=request.area, alpha_min=least)
    alpha_n = None if request.storeys is None else storey_reduction(load.category, request.storeys, annex, trace)
    return Floor(*load, alpha_a, alpha_n)


def barrier(request: BarrierInput, annex: Annex, trace: Trace) -> Barrier:
    trace.begin("Imposed loads")
    name, category = _category(request.category, "/category", annex, trace)
    if category.barrier is None:
        raise Refusal("/category", "Table 6.12 covers categories A to E. Vehicle barriers follow Annex B.")
    annex.consult("barriers", trace)
    q_k = trace.given("Horizontal load on the barrier", "q_k", category.barrier, "kN/m", weights("Table 6.12"))
    return Barrier(name, q_k, BARRIER_HEIGHT)
