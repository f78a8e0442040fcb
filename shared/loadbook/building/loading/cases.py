"""From loaded patches to load cases: polygons, resultants, frame loads and extremes."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from loadbook.building.context import Context
from loadbook.building.loading.bearings import bearing_influence
from loadbook.building.loading.draft import CaseEffects, Draft
from loadbook.building.loading.extremes import Extremes
from loadbook.building.loading.influence import Influence, influence_of
from loadbook.building.loading.patches import Patch
from loadbook.building.loading.tables import FrameLoad, Load, LoadCase, Situation
from loadbook.combinations.outcome import Floats
from loadbook.polygons import area

# What is left when equal and opposite loads are added up.
NOISE = 1e-9


class Case(NamedTuple):
    """`values` has one load for each patch. `members` has the range of wind load on purlins, girts and posts.

    A weight that hangs below the purlins does not hold the roof down. `on_cladding` has the loads from which
    the extremes on the surfaces are taken, where those are not `values`.
    """

    name: str
    action: str
    values: Sequence[float]
    members: Mapping[str, tuple[float, float]] = {}
    holds_roof_down: bool = True
    on_cladding: Sequence[float] = ()

    @property
    def situation(self) -> Situation:
        return "accidental" if self.action.startswith("accidental") else "persistent"


def corners(patch: Patch) -> list[list[float]]:
    return [list(patch.face.lift(*point)) for point in patch.polygon]


def unit_resultants(context: Context, patches: Sequence[Patch]) -> Floats:
    """For each patch under a unit load: three forces, then three moments about the middle of the plan."""
    plan, rows = context.shell.footprint, []
    for patch in patches:
        total, (x, y, z) = patch.resultant()
        x, y = x - plan.middle(0), y - plan.middle(1)
        f_x, f_y, f_z = (total * part for part in patch.direction)
        rows.append((f_x, f_y, f_z, y * f_z - z * f_y, z * f_x - x * f_z, x * f_y - y * f_x))
    return np.array(rows)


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


def _add_frame_loads(
    draft: Draft, context: Context, effects: Sequence[CaseEffects], influence: Influence, loads: Floats
) -> None:
    names = [member.name for member in context.frames.members]
    for case, own in zip(effects, loads.tolist(), strict=True):
        case["on_members"] = [
            [*segment, *load] for segment, load in zip(influence.segments, own, strict=True) if any(load)
        ]
    rows: list[FrameLoad] = [
        {
            "case": case["name"],
            "member": names[int(member)],
            "start": start,
            "end": end,
            "qy_start": qy_start,
            "qy_end": qy_end,
            "qz_start": qz_start,
            "qz_end": qz_end,
        }
        for case in effects
        for member, start, end, qy_start, qy_end, qz_start, qz_end in case["on_members"]
    ]
    if turned := {member.name for member in context.frames.members if member.axis}:
        for row in (row for row in rows if row["member"] in turned):
            row.update({"qx_start": row["qy_start"], "qx_end": row["qy_end"], "qy_start": 0.0, "qy_end": 0.0})
    draft.frame_loads += rows


def add_cases(
    draft: Draft, context: Context, patches: Sequence[Patch], candidates: Sequence[Case], cladding: Sequence[Patch] = ()
) -> list[LoadCase]:
    """Add the cases that load these patches, except those that carry nothing or repeat another.

    `cladding` are the patches to which the cases' `on_cladding` belong.
    """
    distinct: dict[tuple[object, ...], Case] = {}
    for case in candidates:
        if any(case.values):
            distinct.setdefault((case.action, *case.values), case)
    cases = list(distinct.values())
    if not cases:
        return []
    values = np.array([case.values for case in cases])
    resultants = _superpose(values, unit_resultants(context, patches))
    templates = [_template(patch) for patch in patches]
    added = [
        load_case(
            case.name,
            case.action,
            case.situation,
            resultant,
            [_scaled(template, value) for template, value in zip(templates, case.values, strict=True) if value],
        )
        for case, resultant in zip(cases, resultants.tolist(), strict=True)
    ]
    draft.load_cases += added
    extremes = Extremes(context, len(cases))
    extremes.on_surfaces(cladding or patches, np.array([case.on_cladding or case.values for case in cases]))
    extremes.on_purlins(context, [not case.holds_roof_down for case in cases])
    for row, case in enumerate(cases):
        extremes.on_secondary_members(row, case.members)
    extremes.on_whole(context, resultants)
    effects: list[CaseEffects] = [{"name": case.name, "action": case.action, "low": [], "high": []} for case in cases]
    if context.frames.members:
        influence = influence_of(patches, context.frames)
        loads = _superpose(values, influence.loads)
        _add_frame_loads(draft, context, effects, influence, loads)
        extremes.on_frames(context, influence, loads)
        on_bearings = _superpose(values, bearing_influence(patches, context.shell, context.bearings))
        for own, row in zip(effects, on_bearings.tolist(), strict=True):
            own["on_bearings"] = row
    for own, low, high in zip(effects, extremes.low.tolist(), extremes.high.tolist(), strict=True):
        own["low"], own["high"] = low, high
    draft.effects += effects
    return added
