"""Permanent and imposed loads on a building's roof, walls and floors."""

from typing import NamedTuple

from loadbook.building.cases import Case, add_cases
from loadbook.building.context import Context, Draft
from loadbook.building.model import ColumnRow, FloorRow, Imposed, Permanent
from loadbook.building.patches import DOWN, Patch, parapet_of, whole_roof
from loadbook.building.shell import Facet
from loadbook.imposed.floor import UseLoad, floor_load, storey_reduction
from loadbook.permanent.build_up import Layers, weigh
from loadbook.polygons import rectangle
from loadbook.refusal import Refusal
from loadbook.trace import Trace, notice, translatable

ROOF_ACCESS = notice(
    "roof-access-everywhere", "The roof's imposed load is applied to the whole roof, which is safe.", "note"
)
PATTERNS = notice(
    "floors-fully-loaded", "All floors of one category are loaded together. Pattern loading is not formed.", "note"
)
NOT_ON_FRAMES = notice(
    "not-on-frames",
    "The frames carry the roof and the long walls, in their plane. Add what gables, floors and bracing bring.",
    "note",
)
COLUMN_SCOPE = notice(
    "column-scope", "The column's loads leave out its own weight, the walls, snow and roof access.", "note"
)


class Uses(NamedTuple):
    roof: UseLoad
    floors: list[UseLoad]


def uses_of(context: Context, trace: Trace) -> Uses:
    trace.begin("Imposed load on the roof")
    roof = floor_load(context.request.imposed.roof, "/imposed/roof", context.annex, trace)
    trace.begin("Imposed loads on the floors")
    floors = []
    for index, floor in enumerate(context.request.building.floors):
        floors.append(floor_load(floor, f"/building/floors/{index}", context.annex, trace))
        if floors[-1].category == "H":
            raise Refusal(f"/building/floors/{index}/category", "Category H is for roofs.")
    return Uses(roof, floors)


def _floor_patches(context: Context, zone: str) -> list[Patch]:
    building = context.request.building
    plan = rectangle(0.0, building.length, 0.0, building.width)
    levels = (level for floor in building.floors for level in floor.levels)
    return [
        Patch("floor", Facet(f"floor-{number}", plan, level, 0.0, 0.0), zone, plan, DOWN)
        for number, level in enumerate(levels, 1)
    ]


def _add_even(draft: Draft, context: Context, name: str, action: str, patches: list[Patch], load: float) -> None:
    add_cases(draft, context, patches, [Case(name, action, [load] * len(patches))])


def add_permanent(draft: Draft, context: Context) -> dict[str, float]:
    """Returns the weight of each build-up."""
    shell, given, floors = context.shell, context.request.permanent, context.request.building.floors
    section: Permanent = {"layers": [], "build_ups": []}
    weights: dict[str, float] = {}

    def add(name: str, layers: Layers) -> float:
        loads, weights[name] = weigh(layers, draft.trace)
        section["layers"] += [{"build_up": name, "name": layer.name, "load": layer.load} for layer in loads]
        section["build_ups"].append({"build_up": name, "g_k": weights[name]})
        return weights[name]

    if given.roof:
        draft.trace.begin("Build-up of the roof")
        _add_even(
            draft, context, "G-roof", "permanent", whole_roof(shell, "weight", "surface"), add("roof", given.roof)
        )
    else:
        draft.omit("permanent", translatable("permanent.roof is not given, so the roof's build-up has no weight."))
    if given.structure is not None:
        weights["structure"] = given.structure
        section["build_ups"].append({"build_up": "structure", "g_k": given.structure})
        frames = Case("G-structure", "permanent", [given.structure] * len(shell.facets), holds_roof_down=False)
        add_cases(draft, context, whole_roof(shell, "weight", "plan"), [frames])
    else:
        draft.omit("permanent", translatable("permanent.structure is not given: add the structure's own weight."))
    if given.walls:
        draft.trace.begin("Build-up of the walls")
        walls = [Patch("wall", wall, "weight", piece, DOWN) for wall in shell.walls.values() for piece in wall.outline]
        walls += [
            Patch("parapet", wall, "weight", parapet_of(shell, wall), DOWN)
            for wall in shell.walls.values()
            if shell.parapet
        ]
        _add_even(draft, context, "G-walls", "permanent", walls, add("walls", given.walls))
    else:
        draft.omit("permanent", translatable("permanent.walls is not given, so the walls have no weight."))
    values = []
    for number, floor in enumerate(floors, 1):
        draft.trace.begin("Build-ups of the floors", f"# {number}")
        values += [add(f"floor-{number}", floor.layers)] * floor.count
    add_cases(draft, context, _floor_patches(context, "weight"), [Case("G-floors", "permanent", values)])
    draft.close_chapter("permanent", section)
    return weights


def _column(
    context: Context, floors: list[FloorRow], roof: UseLoad, weights: dict[str, float], trace: Trace
) -> list[ColumnRow]:
    """Each category is reduced by its own number of storeys. Partitions and a roof in use are not reduced."""
    area = context.request.building.column_area
    if area is None:
        return []
    stretch = max(facet.stretch for facet in context.shell.facets)
    trace.warn(COLUMN_SCOPE)
    n_g = area * (weights.get("roof", 0.0) * stretch + weights.get("structure", 0.0))
    unreduced = 0.0 if roof.category == "H" else area * roof.q_total
    loads: dict[str, list[float]] = {}
    factors: dict[str, float] = {}
    rows: list[ColumnRow] = []
    trace.begin("Reduction for the storeys")
    for storeys, floor in enumerate(reversed(floors), 1):
        letter = floor["category"][0]
        loads.setdefault(letter, []).append(area * floor["q_k"])
        trace.focus(f"{letter}; z = {floor['level']:.4g} m")
        factors[letter] = storey_reduction(letter, len(loads[letter]), context.annex, trace)
        n_g += area * floor["g_k"]
        unreduced += area * floor["q_partitions"]
        rows.append(
            {
                "level": floor["level"],
                "storeys": storeys,
                "n_g": n_g,
                "n_q": unreduced + sum(map(sum, loads.values())),
                "alpha_n": factors[letter],
                "n_q_reduced": unreduced + sum(factors[key] * sum(own) for key, own in loads.items()),
            }
        )
    return rows


def add_imposed(draft: Draft, context: Context, weights: dict[str, float]) -> UseLoad:
    """Returns the roof's load."""
    building, trace = context.request.building, draft.trace
    roof, uses = uses_of(context, trace)
    if roof.category == "H":
        trace.warn(ROOF_ACCESS)
    _add_even(
        draft,
        context,
        "Q-roof",
        f"imposed {roof.category[0]}",
        whole_roof(context.shell, "imposed", "plan"),
        roof.q_total,
    )
    floors: list[FloorRow] = [
        {
            "level": level,
            "build_up": f"floor-{number}",
            "category": use.category,
            "g_k": weights[f"floor-{number}"],
            "q_k": use.q_k,
            "q_partitions": use.q_partitions,
        }
        for number, (floor, use) in enumerate(zip(building.floors, uses, strict=True), 1)
        for level in floor.levels
    ]
    cases = [
        Case(
            f"Q-{letter}",
            f"imposed {letter}",
            [(row["q_k"] + row["q_partitions"]) * (row["category"][0] == letter) for row in floors],
        )
        for letter in sorted({use.category[0] for use in uses})
    ]
    if add_cases(draft, context, _floor_patches(context, "imposed"), cases):
        trace.warn(PATTERNS)
    section: Imposed = {
        "category": roof.category,
        "q_k": roof.q_k,
        "point_load": roof.point_load,
        "floors": floors,
        "column": _column(context, floors, roof, weights, trace),
    }
    draft.close_chapter("imposed", section)
    if building.frame_spacing:
        trace.warn(NOT_ON_FRAMES.at("check") if building.floors else NOT_ON_FRAMES)
        draft.file_warnings("frames")
    return roof
