"""The snow service's part of a report."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from loadbook.building.cases import Case, add_cases
from loadbook.building.context import Context, Draft
from loadbook.building.model import Snow, SnowLoad
from loadbook.building.patches import DOWN, Patch, on_roof
from loadbook.building.shell import Shell, Vector
from loadbook.building.snow.arrangements import Arrangement, arrangements, position
from loadbook.polygons import rectangle
from loadbook.snow.edges import guard_force, overhang_load
from loadbook.snow.ground import Ground
from loadbook.trace import Trace, notice, translatable

LOCAL = notice(
    "snow-edge-loads-apart", "The overhang and the force on snow guards are local, and stand in no load case.", "check"
)


def _bands(shell: Shell, one: Arrangement) -> Iterator[tuple[tuple[float, float], tuple[float, float], float, float]]:
    """Rectangles, as their extent along the axis and across it, with the load at either end."""
    extents = shell.building.length, shell.building.width
    across = one.strip or (0.0, extents[1 - one.axis])
    for first, last in pairwise(one.ordinates):
        yield (position(first), position(last)), across, first.s, last.s
    for even in one.beside:
        for rest in ((0.0, across[0]), (across[1], extents[1 - one.axis])):
            yield (0.0, extents[one.axis]), rest, even.s, even.s


def _loads(shell: Shell, one: Arrangement) -> list[tuple[Patch, float]]:
    if one.by_face:
        return [
            (Patch("roof", facet, "snow", facet.plan, DOWN, "plan"), one.by_face[facet.name].s)
            for facet in shell.facets
        ]
    loads = []
    for along, across, first, last in _bands(shell, one):
        plan = rectangle(*across, *along) if one.axis else rectangle(*along, *across)
        if not plan or not (first or last):
            continue
        ramp: Vector | None = None
        if first != last:
            slope = (last - first) / (along[1] - along[0])
            ramp = (first - slope * along[0], 0.0, slope) if one.axis else (first - slope * along[0], slope, 0.0)
        loads += [
            (Patch("roof", facet, "snow", part, DOWN, "plan", ramp), 1.0 if ramp else first)
            for facet, part in on_roof(shell, plan)
        ]
    return loads


def _rows(name: str, one: Arrangement) -> list[SnowLoad]:
    return [
        {
            "case": name,
            "situation": ordinate.situation,
            "part": ordinate.part,
            "axis": "y" if one.axis else "x",
            "x": position(ordinate),
            "mu": ordinate.mu,
            "s": ordinate.s,
        }
        for ordinate in one.ordinates
    ]


def _edge_loads(context: Context, ground: Ground, undrifted: Arrangement) -> tuple[float | None, float | None]:
    shell, options, trace = context.shell, context.request.snow, ground.trace
    s = max(ordinate.s for ordinate in (*undrifted.ordinates, *undrifted.by_face.values()))
    overhang = guard = None
    if ground.overhang_required and not shell.parapet and shell.pitch >= 0:
        overhang = overhang_load(s, context.annex, trace)[2]
    if options.guards:
        runs = {abs(shell.pitch): shell.profile[1][0]}
        if shell.hip_pitch:
            runs[shell.hip_pitch] = max(x for x, _ in shell.facets[2].plan)
        guard = max(guard_force(s, min(options.guard_spacing or run, run), pitch, trace) for pitch, run in runs.items())
    if overhang or guard:
        trace.warn(LOCAL)
    return overhang, guard


def is_assessed(context: Context) -> bool:
    return context.request.site.snow is not None or context.annex.snow.default_zone is not None


def check_snow(context: Context, trace: Trace) -> None:
    if is_assessed(context):
        ground = Ground(context.request.site, context.annex, trace)
        _edge_loads(context, ground, arrangements(context, ground)[0])


def snow_stage(context: Context, earlier: Mapping[str, Any]) -> Draft:
    draft = Draft()
    peaks = draft.handover["peak"] = {"persistent": 0.0, "accidental": 0.0}
    draft.handover["assessed"] = is_assessed(context)
    if not is_assessed(context):
        draft.omit("snow", translatable("Snow, since site.snow is not given."))
        draft.close_chapter("snow", None)
        return draft
    ground = Ground(context.request.site, context.annex, draft.trace)
    found = arrangements(context, ground)
    rows: list[SnowLoad] = []
    seen: list[object] = []
    for one in found:
        situation, name = one.ordinates[0].situation, f"S-{one.name}"
        loads = _loads(context.shell, one)
        points = (*one.ordinates, *one.by_face.values(), *one.beside)
        levels = {round(ordinate.s, 12) for ordinate in points}
        covers_roof = one.by_face or (situation == "persistent" and context.shell.building.roof.type != "vaulted")
        # A drift too slight to rise above the even load repeats it, though it is cut into other polygons.
        likeness = (situation, levels if covers_roof and len(levels) == 1 else loads)
        action = "snow" if situation == "persistent" else "accidental snow"
        if likeness not in seen and add_cases(
            draft, context, [patch for patch, _ in loads], [Case(name, action, [value for _, value in loads])]
        ):
            seen.append(likeness)
            rows += _rows(name, one)
            peaks[situation] = max(peaks[situation], *(ordinate.s for ordinate in points))
    overhang, guard = _edge_loads(context, ground, found[0])
    snow: Snow = {
        "s_k": ground.s_k,
        "s_ad": ground.s_ad,
        "c_e": ground.c_e,
        "c_t": ground.c_t,
        "overhang": overhang,
        "guard_force": guard,
        "loads": rows,
    }
    draft.close_chapter("snow", snow)
    return draft
