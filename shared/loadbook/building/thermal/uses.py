"""Imposed loads on a building's roof and floors."""

from typing import NamedTuple

from loadbook.annexes import Annex
from loadbook.building.context import Context
from loadbook.building.geometry.blocks import Block
from loadbook.building.geometry.faces import TOUCH
from loadbook.building.geometry.floors import Level
from loadbook.building.loading.case import Case
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.levers import share_on_frames
from loadbook.building.loading.patches import floor_patches, whole_roof
from loadbook.building.thermal.patterns import add_with_patterns
from loadbook.building.thermal.tables import ColumnRow, FloorRow, Imposed
from loadbook.building.thermal.weights import Weight
from loadbook.imposed.floor import UseLoad, floor_load, storey_reduction
from loadbook.refusal import Refusal
from loadbook.trace import Trace, notice, translatable

PONDS_BELOW = 5

ROOF_ACCESS = notice(
    "roof-access-everywhere", "The roof's imposed load is applied to the whole roof, which is safe.", "note"
)
PATTERNS = notice(
    "floors-in-patterns",
    "All floors of one category are loaded together, and their patterns take alternate fields and pairs of them, the "
    "same on every floor.",
    "note",
)
NO_PATTERNS = notice(
    "floors-fully-loaded",
    "Pattern loading is not formed for a block without frames, or where it is turned off. Continuous beams can need "
    "more.",
    "check",
    "building.frame_spacing",
    "imposed.patterns",
)
NOT_ON_FRAMES = notice(
    "not-on-frames",
    "The frames carry the roof, the long walls and their share of the floors, in their plane. Add the columns' own "
    "weight, and what a canopy on a gable brings.",
    "note",
)
FLOOR_BEAMS = notice(
    "floor-on-frames",
    "A floor's beams are taken to lie in the frames' planes, and to be hinged to the columns within 1 m of it, without "
    "eccentricity and without propping them.",
    "confirm",
    "building.floors.N.carried_by",
)
DIAPHRAGM = notice(
    "floor-ties-frames",
    "A floor ties several frames together, but each frame is solved alone. A stiff floor sends wind and its torsion to "
    "the end frames, which can then take over twice as much.",
    "check",
    "building.floors",
)
OWN_COLUMNS = notice(
    "floor-on-own-columns",
    "Part of a floor stands on columns of its own, whose loads are in no row of the foundation table.",
    "check",
    "building.column_area",
)
OWN_FRAMES = notice(
    "blocks-own-frames",
    "Each block has its own frames and columns, and a block without frames loads none. Where one bears on the columns "
    "of another, add that load.",
    "check",
    "building.blocks.N.frame_spacing",
)
COLUMN_SCOPE = notice(
    "column-scope", "The column's loads leave out its own weight, the walls, snow and roof access.", "note"
)


class Uses(NamedTuple):
    roof: UseLoad
    floors: list[UseLoad]


def uses_of(context: Context, trace: Trace) -> Uses:
    trace.begin("Imposed load on the roof")
    flattest = min(round(facet.pitch, 9) for facet in context.shell.facets)
    roof = floor_load(context.request.imposed.roof, "/imposed/roof", context.annex, trace, flattest)
    trace.begin("Imposed loads on the floors")
    floors = []
    for block in context.shell.blocks:
        for index, floor in enumerate(block.given.floors):
            floors.append(floor_load(floor, f"{block.at}/floors/{index}", context.annex, trace))
            if floors[-1].category == "H":
                raise Refusal(f"{block.at}/floors/{index}/category", "Category H is for roofs.")
    return Uses(roof, floors)


def _column(
    block: Block, floors: list[FloorRow], roof: UseLoad, weights: dict[str, Weight], annex: Annex, trace: Trace
) -> list[ColumnRow]:
    """Each category is reduced by its own number of storeys. Partitions, mezzanines and a roof in use are not
    reduced.
    """
    area = block.given.column_area
    if area is None:
        return []
    stretch = max(facet.stretch for facet in block.volume.facets)
    trace.warn(COLUMN_SCOPE)
    n_g = area * sum(
        weights[name].total * factor
        for name, factor in (("roof", stretch), ("panels", stretch), ("structure", 1))
        if name in weights
    )
    unreduced = 0.0 if roof.category == "H" else area * roof.q_total
    loads: dict[str, list[float]] = {}
    factors: dict[str, float] = {}
    rows: list[ColumnRow] = []
    trace.begin("Reduction for the storeys")
    downward = sorted((row for row in floors if row["block"] == block.number), key=lambda row: -row["level"])
    for storeys, floor in enumerate(downward, 1):
        letter = annex.imposed.letter_of(floor["category"])
        is_storey = floor["length"] * floor["width"] > block.given.length * block.given.width - TOUCH
        if is_storey:
            loads.setdefault(letter, []).append(area * floor["q_k"])
        trace.focus(f"{letter}; z = {floor['level']:.4g} m")
        factors[letter] = storey_reduction(floor["category"], len(loads.get(letter, [0])), annex, trace)
        n_g += area * floor["g_k"]
        unreduced += area * (floor["q_partitions"] + (0.0 if is_storey else floor["q_k"]))
        rows.append(
            {
                "block": block.number,
                "level": floor["level"],
                "storeys": storeys,
                "n_g": n_g,
                "n_q": unreduced + sum(map(sum, loads.values())),
                "alpha_n": factors[letter],
                "n_q_reduced": unreduced + sum(factors[key] * sum(own) for key, own in loads.items()),
            }
        )
    return rows


def _floor_row(level: Level, use: UseLoad, weights: dict[str, Weight], context: Context) -> FloorRow:
    face, plan, build_up = level.face, level.plan, f"floor-{level.build_up}"
    return {
        "block": face.block,
        "level": face.base,
        "build_up": build_up,
        "category": use.category,
        "g_k": weights[build_up].total,
        "q_k": use.q_k,
        "q_partitions": use.q_partitions,
        "x": plan.x[0],
        "y": plan.y[0],
        "length": plan.size(0),
        "width": plan.size(1),
        "on_frames": share_on_frames(level, context.frames),
    }


def _ties_frames(level: Level, context: Context) -> bool:
    block = level.face.carrier
    start, end = level.plan[context.frames.axes[level.face.block]]
    return sum(start - TOUCH <= bent.at <= end + TOUCH for bent in context.frames.bents.get(block, ())) > 2


def _state_omissions(draft: Draft, context: Context, roof: UseLoad) -> None:
    volumes = [block.volume for block in context.shell.blocks]
    if any(
        one.parapet or one.form.pitch < PONDS_BELOW or one.form.type in ("multispan", "sawtooth") for one in volumes
    ):
        draft.omit("other", translatable("Rainwater that ponds on the roof."))
    if roof.category != "H" or context.shell.floors:
        draft.omit("other", translatable("Loads on barriers and parapets from people. imposed/barrier gives them."))


def add_imposed(draft: Draft, context: Context, weights: dict[str, Weight]) -> tuple[Imposed, UseLoad]:
    """Returns the tables, and the roof's load."""
    shell, trace, letter_of = context.shell, draft.trace, context.annex.imposed.letter_of
    roof, uses = uses_of(context, trace)
    if roof.category == "H":
        trace.warn(ROOF_ACCESS)
    letters, wanted = sorted({letter_of(use.category) for use in uses}), context.request.imposed.patterns
    ways = ("spans", "bays") if context.frames.members and wanted is not False else ()
    # Patterns exclude each other, so a roof cannot then share the floors' action.
    letter = letter_of(roof.category)
    action = f"imposed roof {letter}" if ways and letter in letters else f"imposed {letter}"
    on_roof = Case("Q-roof", action, [roof.q_total] * len(shell.facets))
    roof_ways = ways[:1] if letter == "H" and not wanted else ways
    add_with_patterns(draft, context, whole_roof(shell, "imposed", "plan"), [on_roof], roof_ways)
    floors = [_floor_row(level, uses[level.build_up - 1], weights, context) for level in shell.levels]
    cases = [
        Case(
            f"Q-{letter}",
            f"imposed {letter}",
            [(row["q_k"] + row["q_partitions"]) * (letter_of(row["category"]) == letter) for row in floors],
        )
        for letter in letters
    ]
    add_with_patterns(draft, context, floor_patches(shell, "imposed"), cases, ways)
    for level in shell.levels:
        trace.warn(PATTERNS if ways and level.face.block in context.frames.bents else NO_PATTERNS)
    section: Imposed = {
        "category": roof.category,
        "q_k": roof.q_k,
        "point_load": roof.point_load,
        "floors": floors,
        "column": [
            row for block in shell.blocks for row in _column(block, floors, roof, weights, context.annex, trace)
        ],
    }
    _state_omissions(draft, context, roof)
    draft.close_chapter("imposed")
    if context.frames.members:
        on_gables = any(shell.block(facet.block).fixed_to and not facet.carrier for facet in shell.facets)
        trace.warn(NOT_ON_FRAMES.at("check") if on_gables else NOT_ON_FRAMES)
        if any(row["on_frames"] for row in floors):
            trace.warn(FLOOR_BEAMS)
        if any(_ties_frames(level, context) for level in shell.levels):
            trace.warn(DIAPHRAGM)
        if any(row["on_frames"] < 1 for row in floors):
            trace.warn(OWN_COLUMNS)
        spacings = {block.given.bay_widths for block in shell.blocks if not block.fixed_to}
        if len(spacings) > 1 or sum(not shell.block(mass.number).fixed_to for mass in shell.masses) > 1:
            trace.warn(OWN_FRAMES)
        draft.close_chapter("frames")
    return section, roof
