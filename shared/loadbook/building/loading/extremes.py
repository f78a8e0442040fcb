"""The least and greatest load of each case at each place, normal to the surface or member."""

from collections.abc import Sequence

import numpy as np

from loadbook.building.context import RESULTANTS, Context
from loadbook.building.loading.case import Case
from loadbook.building.loading.influence import Influence
from loadbook.building.loading.patches import Patch
from loadbook.combinations.outcome import Floats


class Extremes:
    def __init__(self, context: Context, count: int) -> None:
        self.places = context.places
        self.low, self.high = np.zeros((count, len(self.places))), np.zeros((count, len(self.places)))

    def gather(self, places: Sequence[int], lows: Floats, highs: Floats) -> None:
        """The samples have a column for each entry of `places`, in which equal entries stand together."""
        starts = [index for index, place in enumerate(places) if not index or place != places[index - 1]]
        columns = np.array([places[start] for start in starts])
        self.low[:, columns] = np.minimum.reduceat(lows, starts, axis=1)
        self.high[:, columns] = np.maximum.reduceat(highs, starts, axis=1)

    def on_surfaces(self, patches: Sequence[Patch], values: Floats) -> None:
        samples = sorted(
            (self.places[patch.surface, patch.face.name], number, patch.normal_share() * ordinate)
            for number, patch in enumerate(patches)
            for ordinate in ({patch.ordinate(*point) for point in patch.polygon} if patch.ramp else (1.0,))
        )
        if samples:
            places, numbers, shares = zip(*samples, strict=True)
            loads = values.take(numbers, axis=1) * shares
            self.gather(places, loads, loads)

    def on_frames(self, context: Context, influence: Influence, loads: Floats) -> None:
        members = context.frames.members
        kept = [index for index, segment in enumerate(influence.segments) if members[segment.member].kind != "parapet"]
        if kept:
            owners, own = [members[influence.segments[index].member] for index in kept], loads.take(kept, axis=1)
            across, upward = np.array([member.inward for member in owners]).T[:, :, None]
            at_start, at_end = (own[:, :, :2] * across + own[:, :, 2:] * upward).transpose(2, 0, 1)
            places = [self.places[member.kind, member.name] for member in owners]
            self.gather(places, np.minimum(at_start, at_end), np.maximum(at_start, at_end))

    def on_whole(self, context: Context, resultants: Floats, tied: Floats) -> None:
        """A moment about a base edge is positive where it tips the building over that edge. Only what is `tied`
        counts against that, and against uplift.
        """
        plan = context.shell.footprint
        _, _, f_z, m_x, m_y, _ = tied.T
        across, along = f_z * plan.size(1) / 2, f_z * plan.size(0) / 2
        tipping = {"front": across + m_x, "back": across - m_x, "left": along - m_y, "right": along + m_y}
        columns = [self.places[name, ""] for name in RESULTANTS] + [
            self.places["overturning", edge] for edge in tipping
        ]
        self.low[:, columns] = self.high[:, columns] = np.column_stack(
            (resultants[:, : len(RESULTANTS)], *tipping.values())
        )
        self.high[:, self.places["force_z", ""]] = np.maximum(f_z, resultants[:, 2])

    def on_purlins(self, context: Context, hanging: Sequence[bool]) -> None:
        """A case that is `hanging` below the purlins does not hold them down."""
        slopes = {self.places["roof", facet.name]: facet.block for facet in context.shell.facets}
        if any(hanging):
            self.low[np.ix_(hanging, list(slopes))] = 0.0
        spacings = {place: context.shell.block(block).given.purlin_spacing for place, block in slopes.items()}
        if known := {place: spacing for place, spacing in spacings.items() if spacing}:
            columns, widths = list(known), np.array(list(known.values())) * context.continuity.get("purlin", 1.0)
            self.low[:, self.places["purlin", ""]] = (self.low[:, columns] * widths).min(axis=1)
            self.high[:, self.places["purlin", ""]] = (self.high[:, columns] * widths).max(axis=1)

    def in_particular(self, row: int, case: Case) -> None:
        """What a case says of itself. The purlin at the eaves carries half a strip."""
        for member, (low, high) in case.members.items():
            self.low[row, self.places[member, ""]], self.high[row, self.places[member, ""]] = low, high
        if case.at_eaves and (purlin := self.places.get(("purlin", ""))) is not None:
            self.high[row, purlin] = max(self.high[row, purlin], self.high[row, purlin] / 2 + case.at_eaves)
        if case.is_local:
            self.low[row], self.high[row] = np.minimum(self.low[row], 0), np.maximum(self.high[row], 0)
