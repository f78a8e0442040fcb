"""Permanent loads on a building's roof, walls and floors."""

import operator
import re
from collections.abc import Sequence
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.geometry.faces import Wall
from loadbook.building.geometry.floors import Level
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.levers import share_on_frames
from loadbook.building.loading.patches import DOWN, Patch, floor_patches, whole_roof
from loadbook.building.request.block import BuildingLayer
from loadbook.building.thermal.tables import Permanent
from loadbook.names import fold
from loadbook.permanent.build_up import total_of, weigh
from loadbook.trace import Trace, notice, translatable
from loadbook.trace.clauses import CONVENTION, USER

MAY_BE_REMOVABLE = notice(
    "layer-may-be-removable",
    "These layers count as always there, and so hold the building down: {names}. Services, ceilings, solar panels and "
    "ballast may be absent.",
    "confirm",
    "layers.N.removable",
)
PANELS_ASSUMED = notice(
    "solar-weight-assumed",
    "The weight of solar panels is taken as {weight:g} kN/m2, with their rails or ballast.",
    "confirm",
    "building.solar_panels.N.weight",
)
USUAL_PANELS = {"parallel": 0.15, "tilted": 0.35}
# Stems of such layers' names, in the languages of the annexes.
SOUNDS_REMOVABLE = re.compile(
    r"servic|ceiling|solar|solai|\bpv\b|[fh]oto[vw]olt|ballast|balast|plant|sedum|instal|sprinkl|allowance|reserve|"
    r"sufit|plafon|podhled|himling|unterdecke|haustechnik|инсталац"
)


class Weight(NamedTuple):
    """A build-up: the load of each layer, and their sum with its removable part."""

    layers: list[float]
    total: float
    removable: float


def _weighed(name: str, layers: Sequence[BuildingLayer], section: Permanent, trace: Trace) -> Weight:
    loads, total = weigh(layers, trace)
    loose = {number: loads[number - 1].load for number, layer in enumerate(layers, 1) if layer.removable}
    removable = total_of("Removable part", "g_rem", loose, trace)
    section["layers"] += [{"build_up": name, "name": layer.name, "load": layer.load} for layer in loads]
    section["build_ups"].append({"build_up": name, "g_k": total, "g_removable": removable})
    return Weight([layer.load for layer in loads], total, removable)


def _question_names(context: Context, trace: Trace) -> None:
    given, floors = context.request.permanent, context.shell.floors
    layers = (*(given.roof or ()), *(given.walls or ()), *(layer for _, floor in floors for layer in floor.layers))
    names = [layer.name for layer in layers if layer.removable is None and SOUNDS_REMOVABLE.search(fold(layer.name))]
    if names:
        trace.warn(MAY_BE_REMOVABLE, names=", ".join(dict.fromkeys(names)))


def _wall_patches(context: Context) -> list[Patch]:
    walls = context.shell.walls.values()
    patches = [Patch("wall", wall, "weight", piece, DOWN) for wall in walls for piece in wall.solid]
    return patches + [Patch("parapet", wall, "weight", piece, DOWN) for wall in walls for piece in wall.parapet]


def _where_present(weight: Weight, patch: Patch) -> Weight:
    """Where a wall is open in places that are not known, that share of its weight may be absent anywhere."""
    absent = patch.face.absent if patch.surface == "wall" and isinstance(patch.face, Wall) else 0.0
    return weight._replace(removable=weight.removable + absent * (weight.total - weight.removable))


def is_tied(level: Level, context: Context) -> bool:
    """Whether a floor's weight holds the building down: all of it on the frames, or a whole storey without frames."""
    block = context.shell.block(level.face.block)
    if block.given.bay_widths:
        return share_on_frames(level, context.frames) == 1
    return level.plan.holds(block.volume.footprint)


def _add_panels(draft: Draft, context: Context) -> Weight:
    """Returns the greatest weight on any spot of the roof."""
    trace, loads = draft.trace, []
    for field in context.shell.panels:
        trace.begin("Solar panels", f"# {field.number}")
        weight = trace.echo(f"{field.at}/weight", field.given.weight or USUAL_PANELS[field.given.mounting])
        if field.given.weight is None:
            trace.warn(PANELS_ASSUMED, weight=weight)
        trace.given("Weight of the solar panels", "g_pv", weight, "kN/m2", USER if field.given.weight else CONVENTION)
        loads += [(Patch("roof", facet, "panels", part, DOWN), weight) for facet, part in field.pieces]
    case = Case("G-solar", "permanent solar", [weight for _, weight in loads], as_action={"removable": True})
    add_cases(draft, context, [patch for patch, _ in loads], [case])
    greatest = max(case.values)
    return Weight([], greatest, greatest)


def add_permanent(draft: Draft, context: Context) -> tuple[Permanent, dict[str, Weight]]:
    """Returns the tables, and the weight of each build-up."""
    shell, given, trace = context.shell, context.request.permanent, draft.trace
    section: Permanent = {"layers": [], "build_ups": []}
    weights: dict[str, Weight] = {}
    removable: list[tuple[Patch, float]] = []

    def add_case(name: str, patches: list[Patch], own: list[Weight], are_tied: Sequence[bool] = ()) -> None:
        values = [one.total - one.removable for one in own]
        tied = None if all(are_tied) else list(map(operator.mul, values, are_tied))
        add_cases(draft, context, patches, [Case(name, "permanent", values, tied=tied)])
        removable.extend((patch, one.removable) for patch, one in zip(patches, own, strict=True) if one.removable)

    if given.roof:
        trace.begin("Build-up of the roof")
        weights["roof"] = _weighed("roof", given.roof, section, trace)
        add_case("G-roof", whole_roof(shell, "weight", "surface"), [weights["roof"]] * len(shell.facets))
    else:
        draft.omit("permanent", translatable("permanent.roof is not given, so the roof's build-up has no weight."))
    if given.structure is not None:
        weights["structure"] = Weight([], given.structure, 0.0)
        section["build_ups"].append({"build_up": "structure", "g_k": given.structure, "g_removable": 0.0})
        frames = Case("G-structure", "permanent", [given.structure] * len(shell.facets), holds_roof_down=False)
        add_cases(draft, context, whole_roof(shell, "weight", "plan"), [frames])
    else:
        draft.omit("permanent", translatable("permanent.structure is not given: add the structure's own weight."))
    if given.walls:
        trace.begin("Build-up of the walls")
        walls = _wall_patches(context)
        cladding = _weighed("walls", given.walls, section, trace)
        add_case("G-walls", walls, [_where_present(cladding, patch) for patch in walls])
    elif _wall_patches(context):
        draft.omit("permanent", translatable("permanent.walls is not given, so the walls have no weight."))
    if context.request.snow.obstructions:
        draft.omit("permanent", translatable("The weight of the obstructions on the roof."))
    on_floors = []
    for number, (_, floor) in enumerate(shell.floors, 1):
        trace.begin("Build-ups of the floors", f"# {number}")
        weights[f"floor-{number}"] = _weighed(f"floor-{number}", floor.layers, section, trace)
        on_floors += [weights[f"floor-{number}"]] * floor.count
    add_case("G-floors", floor_patches(shell, "weight"), on_floors, [is_tied(level, context) for level in shell.levels])
    loose = Case("G-removable", "permanent removable", [load for _, load in removable])
    add_cases(draft, context, [patch for patch, _ in removable], [loose])
    if shell.panels:
        weights["panels"] = _add_panels(draft, context)
    _question_names(context, trace)
    draft.close_chapter("permanent")
    return section, weights
