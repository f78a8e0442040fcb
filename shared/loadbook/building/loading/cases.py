"""From loaded patches to load cases: polygons, resultants, frame loads and extremes."""

import math
from collections.abc import Sequence

import numpy as np

from loadbook.building.context import Context
from loadbook.building.loading.bearings import add_spots, bearing_influence
from loadbook.building.loading.case import Case
from loadbook.building.loading.draft import CaseEffects, Draft
from loadbook.building.loading.extremes import Extremes
from loadbook.building.loading.frame_loads import NOISE, add_line_loads, add_point_loads
from loadbook.building.loading.influence import Influence, influence_of
from loadbook.building.loading.levers import floor_pushes, lumps_of, pushes_of
from loadbook.building.loading.patches import Patch
from loadbook.building.loading.tables import Load, LoadCase, Situation
from loadbook.combinations.outcome import Floats
from loadbook.polygons import area


def corners(patch: Patch) -> list[list[float]]:
    return patch.face.lifted(patch.polygon)


def unit_resultants(context: Context, patches: Sequence[Patch]) -> Floats:
    """For each patch under a unit load: three forces, then three moments about the middle of the plan."""
    plan, rows = context.shell.footprint, []
    middle_x, middle_y = plan.middle(0), plan.middle(1)
    for patch in patches:
        (total, (x, y, z)), (along_x, along_y, along_z) = patch.resultant(), patch.direction
        x, y, f_x, f_y, f_z = x - middle_x, y - middle_y, total * along_x, total * along_y, total * along_z
        rows.append((f_x, f_y, f_z, y * f_z - z * f_y, z * f_x - x * f_z, x * f_y - y * f_x))
    return np.array(rows).reshape(-1, 6)


def _superpose(values: Floats, unit: Floats) -> Floats:
    """A matrix product without BLAS, whose rounding could differ from one machine of a cluster to the next."""
    total: Floats = np.einsum("cp,p...->c...", values, unit)
    total[np.abs(total) < NOISE] = 0.0
    return total


def _template(patch: Patch) -> Load:
    load: Load = {
        "surface": patch.surface,
        "face": patch.face.name,
        "zone": patch.zone,
        "basis": patch.basis,
        "direction": list(patch.direction),
        "value": 1.0,
        "polygon": corners(patch),
    }
    if patch.ramp:
        load["value"] = patch.resultant()[0] / patch.scale / area(patch.polygon)
        load["values"] = [max(patch.ordinate(*point), 0.0) for point in patch.polygon]
    return load


def _scaled(template: Load, factor: float) -> Load:
    load = template.copy()
    load["value"] *= factor
    if "values" in load:
        load["values"] = [value * factor for value in load["values"]]
    return load


def load_case(name: str, action: str, situation: Situation, resultant: Sequence[float], loads: list[Load]) -> LoadCase:
    f_x, f_y, f_z, m_x, m_y, m_z = resultant
    return {
        "name": name,
        "action": action,
        "situation": situation,
        "force_x": f_x,
        "force_y": f_y,
        "force_z": f_z,
        "moment_x": m_x,
        "moment_y": m_y,
        "moment_z": m_z,
        "overturning_moment": math.hypot(m_x, m_y),
        "loads": loads,
    }


def _described(case: Case, resultant: Sequence[float], templates: Sequence[Load]) -> LoadCase:
    loads = [_scaled(template, value) for template, value in zip(templates, case.values, strict=True) if value]
    row = load_case(case.name, case.action, case.situation, resultant, loads)
    if case.spots:
        row["point_loads"] = [spot.row() for spot in case.spots]
    if case.lines:
        row["line_loads"] = [line.row() for line in case.lines]
    if case.description:
        row["description"] = case.description
    return row


def _onto_frames(
    draft: Draft, context: Context, patches: Sequence[Patch], cases: Sequence[Case], effects: Sequence[CaseEffects]
) -> tuple[Influence, Floats]:
    """Returns the line loads."""
    frames, values = context.frames, np.array([case.values for case in cases])
    influence = influence_of(patches, frames)
    loads = _superpose(values, influence.loads)
    add_line_loads(draft, context, effects, influence, loads)
    on_bearings = _superpose(values, bearing_influence(patches, context.shell, context.bearings)).tolist()
    floors = [(index, list(floor_pushes(one, frames))) for index, one in enumerate(patches) if one.surface == "floor"]
    for case, own, row in zip(cases, effects, on_bearings, strict=True):
        own["on_bearings"] = row
        spots = [*case.spots, *(spot for line in case.lines for spot in lumps_of(line, frames))]
        if spots or floors or case.pushes:
            add_spots(row, spots, context.shell, context.bearings)
            pushes = [*case.pushes, *(push for spot in spots for push in pushes_of(spot, frames))]
            pushes += [push.times(case.values[index]) for index, unit in floors if case.values[index] for push in unit]
            add_point_loads(draft, context, own, pushes)
    return influence, loads


def add_cases(
    draft: Draft, context: Context, patches: Sequence[Patch], candidates: Sequence[Case], cladding: Sequence[Patch] = ()
) -> list[LoadCase]:
    """Add the cases that load these patches, except those that carry nothing or repeat another.

    `cladding` are the patches to which the cases' `on_cladding` belong.
    """
    distinct: dict[tuple[object, ...], Case] = {}
    for case in candidates:
        if any(case.values) or case.spots or case.lines:
            distinct.setdefault((case.action, *case.values, *case.spots, *case.lines, *case.pushes), case)
    cases = list(distinct.values())
    if not cases:
        return []
    unit = unit_resultants(context, patches)
    resultants = _superpose(np.array([case.values for case in cases]), unit)
    middle = context.shell.footprint.middle(0), context.shell.footprint.middle(1)
    for row, case in enumerate(cases):
        for spot in (*case.spots, *(spot for line in case.lines for spot in line.spots(()))):
            resultants[row] += spot.about(middle)
    resultants[np.abs(resultants) < NOISE] = 0.0
    templates = [_template(patch) for patch in patches]
    added = [_described(case, resultant, templates) for case, resultant in zip(cases, resultants.tolist(), strict=True)]
    draft.load_cases += added
    effects: list[CaseEffects] = [{"name": case.name, "action": case.action, "low": [], "high": []} for case in cases]
    extremes = Extremes(context, len(cases))
    extremes.on_surfaces(cladding or patches, np.array([case.on_cladding or case.values for case in cases]))
    extremes.on_purlins(context, [not case.holds_roof_down for case in cases])
    if context.frames.members:
        extremes.on_frames(context, *_onto_frames(draft, context, patches, cases, effects))
    for row, case in enumerate(cases):
        extremes.in_particular(row, case)
    tied = resultants.copy()
    for row, case in enumerate(cases):
        if case.tied is not None:
            tied[row] = _superpose(np.array([case.tied]), unit)[0]
    extremes.on_whole(context, resultants, tied)
    for case, own, low, high in zip(cases, effects, extremes.low.tolist(), extremes.high.tolist(), strict=True):
        own["low"], own["high"] = low, high
        if case.as_action:
            own["as_action"] = dict(case.as_action)
    draft.effects += effects
    return added
