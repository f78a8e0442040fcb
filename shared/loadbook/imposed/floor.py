"""Imposed loads on floors, roofs and barriers, 6.3 and 6.4."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from loadbook import limits
from loadbook.annexes.imposed import UseCategory
from loadbook.annexes.model import Annex, resolve
from loadbook.annexes.rule import Rule
from loadbook.quantities import Area, AreaLoad, Force, Key, LineLoad, Metres, Pressure, Slope, Unit
from loadbook.refusal import Refusal
from loadbook.site import Site
from loadbook.thresholds import NEAR_PITCH
from loadbook.trace import Trace, formula, notice
from loadbook.trace.clauses import basis, weights

TABLES = {"E": "Table 6.4", "F": "Table 6.8", "G": "Table 6.8", "H": "Table 6.10"}
WITH_PARTITIONS = formula("Imposed load with partitions", "q = q_k + q_part", "kN/m2", weights("6.3.1.2(8)"))
BARRIER_HEIGHT = 1.2

SPREADING = notice(
    "partitions-need-spreading", "The equivalent load of partitions needs a floor that spreads loads.", "note"
)
NOT_REDUCED = notice("no-reduction", "Loads of category {category} take no such reduction.", "note")
ONE_REDUCTION = notice(
    "reduction-or-psi", "An accompanying imposed load takes psi or the reduction for storeys, never both.", "note"
)
NEARLY_FLATTER = notice(
    "roof-load-near-threshold",
    "The roof's imposed load falls abruptly at this pitch. On a slightly flatter roof it would be {q_k:.3g} kN/m2.",
    "confirm",
    "pitch",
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
    """Some annexes lower the load on a roof with its `pitch`."""

    site: Site
    pitch: Slope | None = None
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
    categories = annex.imposed.categories
    if name.upper() in ("C", "D"):
        kinds = ", ".join(key for key in categories if key.startswith(name.upper()))
        raise Refusal(pointer, f"The load depends on the subcategory. Choose from: {kinds}.")
    key = resolve(categories, name, pointer, trace)
    return key, categories[key]


def _tabulated(category: UseCategory, pitch: float, clause: str, trace: Trace) -> float:
    if (rule := category.by_pitch) is None:
        return trace.given("Imposed load", "q_k", category.q_k, "kN/m2", clause)
    q_k = rule.apply("Imposed load", "q_k", "kN/m2", clause, trace, alpha=pitch, q=category.q_k)
    flatter = rule.apply(
        "Imposed load", "q_k", "kN/m2", clause, trace.quiet(), alpha=max(pitch - NEAR_PITCH, 0), q=category.q_k
    )
    if flatter - q_k > category.q_k / 2:
        trace.warn(NEARLY_FLATTER, q_k=flatter)
    return q_k


def floor_load(use: Use, at: str, annex: Annex, trace: Trace, pitch: float = 0.0) -> UseLoad:
    """`at` points to the use in the request. Some annexes lower a roof's load with its `pitch`."""
    name, category = _category(use.category, f"{at}/category", annex, trace)
    mark = category.mark if category.held else "not-held"
    # The user's own load settles a category whose table is not held.
    annex.consult("imposed", trace, "not-held" if mark == "differs" and use.q_k is not None else mark)
    if category.point_load_mark:
        annex.consult("point-loads", trace, category.point_load_mark)
    clause = annex.cite(weights(TABLES.get(annex.imposed.letter_of(name), "Table 6.2")))
    trace.focus(name)
    q_k = _tabulated(category, pitch, clause, trace if use.q_k is None else Trace(steps=False))
    if use.q_k is not None:
        if use.q_k < q_k:
            trace.warn(BELOW_TABLE, category=name, q_k=round(q_k, 3))
        q_k = trace.given("Imposed load", "q_k", use.q_k, "kN/m2", clause)
    trace.given("Concentrated load, for local checks", "Q_k", category.point_load, "kN", clause)
    if not use.partition_weight:
        return UseLoad(name, q_k, category.point_load, 0.0, q_k)
    annex.consult("partitions", trace)
    trace.warn(SPREADING)
    partitions = annex.imposed.partitions[math.ceil(use.partition_weight) - 1]
    return UseLoad(name, q_k, category.point_load, partitions, WITH_PARTITIONS(trace, q_k=q_k, q_part=partitions))


def psi_0_of(category: str, annex: Annex, trace: Trace) -> float:
    annex.consult("psi", trace)
    psi_0, _, _ = annex.combinations.psi[annex.imposed.letter_of(category)]
    return trace.given("Combination factor", "psi_0", psi_0, "", annex.cite(basis("Table A1.1")))


def _reduction(rules: Mapping[str, Rule], category: str, annex: Annex, trace: Trace) -> Rule | None:
    rule = rules.get(category) or rules.get(annex.imposed.letter_of(category))
    if rule:
        annex.consult("reductions", trace)
    else:
        trace.warn(NOT_REDUCED, category=category)
    return rule


def storey_reduction(category: str, storeys: int, annex: Annex, trace: Trace) -> float:
    if (rule := _reduction(annex.imposed.by_storeys, category, annex, trace)) is None:
        return 1.0
    clause, values = annex.cite(weights("6.3.1.2(11)")), {"n": storeys, "psi_0": annex.imposed.reduction_psi_0}
    if rule.apply("Reduction for the storeys", "alpha_n", "", clause, trace.quiet(), **values) == 1:
        return 1.0
    trace.warn(ONE_REDUCTION)
    return rule.apply("Reduction for the storeys", "alpha_n", "", clause, trace, **values)


def _area_reduction(category: str, area: float, annex: Annex, trace: Trace) -> float:
    if (rule := _reduction(annex.imposed.by_area, category, annex, trace)) is None:
        return 1.0
    clause = annex.cite(weights("6.3.1.2(10)"))
    return rule.apply(
        "Reduction for the area", "alpha_A", "", clause, trace, "/area", A=area, psi_0=annex.imposed.reduction_psi_0
    )


def floor(request: FloorInput, annex: Annex, trace: Trace) -> Floor:
    trace.begin("Imposed loads")
    load = floor_load(request, "", annex, trace, request.pitch or 0.0)
    alpha_a = None if request.area is None else _area_reduction(load.category, request.area, annex, trace)
    alpha_n = None if request.storeys is None else storey_reduction(load.category, request.storeys, annex, trace)
    return Floor(*load, alpha_a, alpha_n)


def barrier(request: BarrierInput, annex: Annex, trace: Trace) -> Barrier:
    trace.begin("Imposed loads")
    name, category = _category(request.category, "/category", annex, trace)
    annex.consult("barriers", trace, category.barrier_mark)
    if category.barrier is None:
        raise Refusal("/category", "Table 6.12 covers categories A to E. Vehicle barriers follow Annex B.")
    q_k = trace.given(
        "Horizontal load on the barrier", "q_k", category.barrier, "kN/m", annex.cite(weights("Table 6.12"))
    )
    return Barrier(name, q_k, BARRIER_HEIGHT)
