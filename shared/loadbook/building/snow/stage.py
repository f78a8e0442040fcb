"""The snow service's part of a report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadbook.building.context import Context
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.draft import Draft, Worked
from loadbook.building.loading.patches import DOWN, Patch
from loadbook.building.snow.arrangements import Arrangement, arrangements, draining_pitch
from loadbook.building.snow.edges import edges_of
from loadbook.building.snow.handover import Cover, SnowHandover
from loadbook.building.snow.panels import between_rows
from loadbook.building.snow.roof import position, shapes
from loadbook.building.snow.sources import Source, sources
from loadbook.building.snow.tables import Snow, SnowLoad, SnowSections, SnowStrip
from loadbook.building.snow.valleys import valleys
from loadbook.snow.ground import Ground
from loadbook.snow.size import Extent, warn_of_size
from loadbook.trace import Trace, notice, translatable

NOT_WINDSWEPT = notice(
    "windswept-beside-taller",
    "A roof beside a taller building is not windswept, yet its snow is lowered.",
    "check",
    "site.snow.exposure",
)
COLD_PANELS = notice(
    "solar-panels-stay-cold",
    "Solar panels keep the roof's warmth from the snow, so the thermal coefficient is taken as 1 on all roofs.",
    "confirm",
    "site.snow.c_t",
)


def _loads(shell: Shell, one: Arrangement, ground: Ground) -> Iterator[tuple[Patch, float]]:
    for facet, plan, mu in one.cover:
        a, b, c = (part * one.per_mu for part in mu)
        if one.takes_addition and ground.barely_drains(draining_pitch(shell, facet)):
            a += ground.annex.snow.low_slope_load
        if b or c:
            yield Patch("roof", facet, "snow", plan, DOWN, "plan", (a, b, c)), 1.0
        elif a:
            yield Patch("roof", facet, "snow", plan, DOWN, "plan"), a


def _strip_rows(source: Source) -> list[SnowStrip]:
    return [
        {
            "case": f"S-{source.name}",
            "start": start,
            "end": end,
            "h": height,
            "mu_s": peak.mu_s,
            "mu_w": peak.mu_w,
            "mu": peak.mu,
            "l_s": peak.length,
        }
        for bank in source.banks
        if len(bank.strips) > 1
        for start, end, height, peak in bank.strips
    ]


def _rows(name: str, one: Arrangement) -> list[SnowLoad]:
    return [
        {
            "case": name,
            "situation": ordinate.situation,
            "block": block,
            "part": ordinate.part,
            "axis": "y" if axis else "x",
            "x": position(ordinate),
            "mu": ordinate.mu,
            "s": ordinate.s,
        }
        for block, axis, ordinates in one.sections
        for ordinate in ordinates
    ]


def _add_to_cover(cover: Cover, name: str, one: Arrangement, loads: Sequence[tuple[Patch, float]]) -> None:
    for patch, value in loads:
        face, peak = patch.face.name, max(value * patch.ordinate(*corner) for corner in patch.polygon)
        even = cover["even"][one.situation]
        if one.name in ("i", "i-exceptional"):
            even[face] = max(even.get(face, 0.0), peak)
        elif peak > even.get(face, 0.0) + 1e-9:
            plan, plane = [list(corner) for corner in patch.polygon], list(patch.ramp or (value, 0.0, 0.0))
            cover["drifts"].append(
                {"case": name, "situation": one.situation, "face": face, "plan": plan, "plane": plane}
            )


def _ground(context: Context, trace: Trace) -> Ground:
    shell = context.shell
    boxes = [(shell.footprint, shell.height), *((mass.volume.footprint, mass.volume.height) for mass in shell.masses)]
    extents = [Extent(length=box.size(0), width=box.size(1), height=height) for box, height in boxes]
    site = context.request.site
    if shell.panels and site.snow and (site.snow.c_t < 1 or site.snow.heat_loss):
        trace.warn(COLD_PANELS)
        site = replace(site, snow=replace(site.snow, c_t=1.0, heat_loss=None))
    ground = Ground(site, context.annex, trace, extents)
    warn_of_size(extents, None, context.annex, trace)
    is_sheltered = context.request.snow.neighbours or any(junction.is_step for junction in context.junctions)
    if is_sheltered and context.annex.snow.c_e[ground.site.exposure] < 1:
        trace.warn(NOT_WINDSWEPT)
    return ground


def is_assessed(context: Context) -> bool:
    return context.request.site.snow is not None or context.annex.snow.default_zone is not None


def check(context: Context, trace: Trace) -> None:
    if is_assessed(context):
        ground = _ground(context, trace)
        edges_of(context, ground, shapes(context.shell, context.request.snow.guards, ground))
        for find in (sources, valleys):
            find(context.shell, context.junctions, context.request.snow, ground)


def run(context: Context) -> Worked[SnowSections, SnowHandover]:
    draft = Draft()
    if not is_assessed(context):
        draft.omit("snow", translatable("Snow, since site.snow is not given."))
        return draft.finish({"snow": None}, {"cases": [], "cover": None})
    cover: Cover = {"even": {"persistent": {}, "accidental": {}}, "drifts": []}
    ground = _ground(context, draft.trace)
    shell, options = context.shell, context.request.snow
    own, found = shapes(shell, options.guards, ground), sources(shell, context.junctions, options, ground)
    found += valleys(shell, context.junctions, options, ground)
    found += between_rows(shell, ground)
    arranged = arrangements(shell, own, found, ground)
    edges = edges_of(context, ground, own)
    cover["overhang"] = edges.overhang
    rows: list[SnowLoad] = []
    added: dict[str, object] = {}
    for one in arranged:
        name, loads = f"S-{one.name}", list(_loads(shell, one, ground))
        action = "snow" if one.situation == "persistent" else "accidental snow"
        if loads and (action, loads) not in added.values():
            case = Case(name, action, [value for _, value in loads])
            if one.situation == "persistent":
                case = case._replace(lines=edges.lines, at_eaves=edges.overhang or 0.0)
            add_cases(draft, context, [patch for patch, _ in loads], [case])
            added[name] = action, loads
            rows += _rows(name, one)
        if context.request.has_sheets:
            _add_to_cover(cover, name, one, loads)
    snow: Snow = {
        "s_k": ground.s_k,
        "s_ad": ground.s_ad,
        "c_e": ground.c_e,
        "c_t": ground.c_t,
        "overhang": edges.overhang,
        "guard_force": edges.guard_force,
        "loads": rows,
        "strips": [row for source in found if f"S-{source.name}" in added for row in _strip_rows(source)],
    }
    draft.close_chapter("snow")
    return draft.finish({"snow": snow}, {"cases": draft.effects, "cover": cover})
