"""The spans that a building leaves its sheets."""

import math
from dataclasses import dataclass
from functools import cached_property

from loadbook.building.context import Context
from loadbook.building.geometry.blocks import Block
from loadbook.building.request.cladding import Cladding
from loadbook.refusal import Refusal
from loadbook.sheeting.trapezoidal.request import Use
from loadbook.trace import Trace, notice

# A spacing is rounded, so a length may exceed a whole number of them by this share of one.
ROUNDING = 0.05
LONGEST_SPAN = 20

UNSUPPORTED = notice(
    "sheet-needs-supports",
    "The sheet of the {surface} is checked on a span of {span:g} m, but supports are given only every {spacing:g} m. "
    "It needs others between them.",
    "check",
    "building.purlin_spacing",
    "building.girt_spacing",
)
TOO_MANY = notice(
    "sheet-spans-do-not-fit",
    "The {surface} has room for only {count} spans of the sheet, which is fewer than were checked. Fewer can be worse.",
    "check",
    "trapezoidal",
)
ON_FRAMES = notice(
    "deck-on-frames",
    "The deck spans from frame to frame, so it puts up to {factor:.3g} times their strip's load on inner frames. The "
    "frames' loads do not include that.",
    "check",
    "trapezoidal.roof.spans",
)
ON_COLUMNS = notice(
    "wall-sheets-on-columns",
    "The wall sheets span from column to column, so they put up to {factor:.3g} times their strip's load on inner "
    "ones. The columns' loads do not include that.",
    "check",
    "trapezoidal.walls.spans",
)


@dataclass(frozen=True)
class Spans:
    """One sheet serves every block, so it takes the longest span of any."""

    context: Context
    use: Use
    given: Cladding

    @property
    def at(self) -> str:
        return "/trapezoidal/roof" if self.use == "roof" else "/trapezoidal/walls"

    @property
    def member(self) -> str:
        return "purlin" if self.use == "roof" else "girt"

    def spacing_in(self, block: Block) -> float:
        return getattr(block.given, f"{self.member}_spacing") or 0.0

    @cached_property
    def blocks(self) -> list[Block]:
        return [block for block in self.context.shell.blocks if self.use == "roof" or not block.volume.is_canopy]

    @cached_property
    def widest_bay(self) -> float:
        """Of the blocks without purlins or girts."""
        bare = [block.given for block in self.blocks if not self.spacing_in(block)]
        posts = [given.gable_post_spacing or 0.0 for given in bare if self.use == "wall"]
        return max((*posts, *(width for given in bare for width in given.bay_widths)), default=0.0)

    @cached_property
    def span(self) -> float:
        spacing = max(map(self.spacing_in, self.blocks), default=0.0)
        span = self.given.span or max(spacing, self.widest_bay if self.use == "roof" else 0.0)
        if not 0 < span <= LONGEST_SPAN:
            raise Refusal(
                f"{self.at}/span", f"Give the sheet's span, or a building.{self.member}_spacing of at most 20 m."
            )
        if span < spacing:
            raise Refusal(f"{self.at}/span", f"Must not be less than building.{self.member}_spacing.")
        return span

    def is_on_frames(self, block: Block) -> bool:
        return not self.spacing_in(block) and self.span >= max(block.given.bay_widths, default=0.0)

    @cached_property
    def layouts(self) -> list[tuple[float, ...]]:
        """Equal spans, and every run of unequal bays: those shorten an inner support's bearing, so they can be
        worse.
        """
        found = [(self.span,) * count for count in self.given.counts]
        for bays in (block.given.bays for block in self.blocks if block.given.bays and self.is_on_frames(block)):
            runs = (
                bays[first : first + count] for count in self.given.counts for first in range(len(bays) - count + 1)
            )
            found += [way for run in runs if len(set(run)) > 1 for way in (run, run[::-1])]
        return list(dict.fromkeys(found))

    def _room(self, block: Block) -> int:
        """The spans along a block, up its longest slope, or up its wall."""
        if self.is_on_frames(block):
            return len(block.given.bays or ()) or math.ceil(block.volume.place.length / self.span - ROUNDING)
        profile = block.volume.form.profile
        run = max(map(math.dist, profile, profile[1:])) if self.use == "roof" else max(profile[0][1], profile[-1][1])
        return math.ceil(run / (self.spacing_in(block) or self.span) - ROUNDING)

    def question(self, trace: Trace) -> None:
        if self.span < self.widest_bay:
            trace.warn(UNSUPPORTED, surface=self.use, span=self.span, spacing=self.widest_bay)
        if (room := max(min(map(self._room, self.blocks)), 1)) < min(self.given.counts):
            trace.warn(TOO_MANY, surface=self.use, count=room)
        factor = self.context.continuity[self.member]
        if factor > 1 and any(self.is_on_frames(block) and block.given.bay_widths for block in self.blocks):
            trace.warn(ON_FRAMES if self.use == "roof" else ON_COLUMNS, factor=factor)
