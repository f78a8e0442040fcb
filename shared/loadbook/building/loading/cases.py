"""From loaded patches to load cases: polygons, resultants, frame loads and extremes."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from loadbook.building.context import RESULTANTS, Context
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.influence import Influence
from loadbook.building.loading.patches import Patch
from loadbook.building.loading.tables import Load, LoadCase, Situation
from loadbook.combinations.outcome import Floats
from loadbook.polygons import area

# What is left when equal and opposite loads are added up.
NOISE = 1e-9


class Case(NamedTuple):
    """`values` has one load for each patch. `members` has the range of wind load on purlins, girts and posts.

    A weight that hangs below the purlins does not hold the roof down. `on_cladding` replaces `values` for the
    extremes on a surface.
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
    building, rows = context.request.building, []
    for patch in patches:
        total, (x, y, z) = patch.resultant()
        x, y = x - building.length / 2, y - building.width / 2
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


class Extremes:
    """The least and greatest load of each case at each place, normal to the surface or member."""

    def __init__(self, context: Context, count: int) -> None:
        self.places = context.places
        self.low, self.high = np.zeros((count, len(self.places))), np.zeros((count, len(self.places)))

    def gather(self, places: list[int], samples: Floats) -> None:
        """`samples` has a column for each entry of `places`, in which equal entries stand together."""
        starts = [index for index, place in enumerate(places) if not index or place != places[index - 1]]
        if starts:
            columns = [places[start] for start in starts]
            self.low[:, columns] = np.minimum.reduceat(samples, starts, axis=1)
            self.high[:, columns] = np.maximum.reduceat(samples, starts, axis=1)

    def on_surfaces(self, patches: Sequence[Patch], values: Floats) -> None:
        samples = sorted(
            (self.places[patch.surface, patch.face.name], number, patch.normal_share() * ordinate)
            for number, patch in enumerate(patches)
            if patch.zone not in ("friction", "least")
            for ordinate in ({patch.ordinate(*point) for point in patch.polygon} if patch.ramp else (1.0,))
        )
        if samples:
            places, numbers, shares = zip(*samples, strict=True)
            self.gather(list(places), values[:, numbers] * shares)

    def on_frames(self, context: Context, influence: Influence, loads: Floats) -> None:
        members = [context.frames.members[segment.member] for segment in influence.segments]
        kept = [index for index, member in enumerate(members) if member.kind != "parapet"]
        if kept:
            inward = np.array([members[index].inward for index in kept])[:, :, None]
            normal = loads[:, kept, :2] * inward[:, 0] + loads[:, kept, 2:] * inward[:, 1]
            places = [self.places[members[index].kind, members[index].name] for index in kept for _ in range(2)]
            self.gather(places, normal.reshape(len(loads), -1))

    def on_whole(self, context: Context, resultants: Floats) -> None:
        """A moment about a base edge is positive where it tips the building over that edge."""
        building = context.request.building
        _, _, f_z, m_x, m_y, _ = resultants.T
        across, along = f_z * building.width / 2, f_z * building.length / 2
        tipping = {"front": across + m_x, "back": across - m_x, "left": along - m_y, "right": along + m_y}
        columns = [self.places[name, ""] for name in RESULTANTS] + [
            self.places["overturning", edge] for edge in tipping
        ]
        self.low[:, columns] = self.high[:, columns] = np.column_stack(
            (resultants[:, : len(RESULTANTS)], *tipping.values())
        )

    def on_secondary_members(self, context: Context, cases: Sequence[Case]) -> None:
        spacing, facets = context.request.building.purlin_spacing, len(context.shell.facets)
        self.low[[not case.holds_roof_down for case in cases], :facets] = 0.0
        if spacing:
            self.low[:, self.places["purlin", ""]] = spacing * self.low[:, :facets].min(axis=1)
            self.high[:, self.places["purlin", ""]] = spacing * self.high[:, :facets].max(axis=1)
        for row, case in enumerate(cases):
            for member, (low, high) in case.members.items():
                self.low[row, self.places[member, ""]], self.high[row, self.places[member, ""]] = low, high


def _add_frame_loads(
    draft: Draft, context: Context, cases: Sequence[Case], influence: Influence, loads: Floats
) -> None:
    spans = [(context.frames.members[member].name, start, end) for member, start, end in influence.segments]
    draft.frame_loads += [
        {
            "case": name,
            "member": member,
            "start": start,
            "end": end,
            "qy_start": qy_start,
            "qy_end": qy_end,
            "qz_start": qz_start,
            "qz_end": qz_end,
        }
        for (name, *_), rows in zip(cases, loads.tolist(), strict=True)
        for (member, start, end), (qy_start, qy_end, qz_start, qz_end) in zip(spans, rows, strict=True)
        if qy_start or qy_end or qz_start or qz_end
    ]


def add_cases(draft: Draft, context: Context, patches: Sequence[Patch], candidates: Sequence[Case]) -> list[LoadCase]:
    """Add the cases that load these patches, except those that carry nothing or repeat another."""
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
    extremes.on_surfaces(patches, np.array([case.on_cladding or case.values for case in cases]))
    extremes.on_secondary_members(context, cases)
    extremes.on_whole(context, resultants)
    if context.frames.members:
        influence = context.frames.influence(patches)
        loads = _superpose(values, influence.loads)
        _add_frame_loads(draft, context, cases, influence, loads)
        extremes.on_frames(context, influence, loads)
    draft.effects += [
        {"name": case.name, "action": case.action, "low": low, "high": high}
        for case, low, high in zip(cases, extremes.low.tolist(), extremes.high.tolist(), strict=True)
    ]
    return added
