"""The description of a building's trapezoidal sheets."""

from dataclasses import dataclass
from typing import Annotated

from loadbook import limits
from loadbook.quantities import Size, Unit
from loadbook.refusal import Refusal
from loadbook.sheeting.corrugated import Span
from loadbook.sheeting.trapezoidal.check import SharingRibs
from loadbook.sheeting.trapezoidal.request import Laying, Pattern, Sheet

Count = Annotated[int, Unit("", 1, limits.SHEET_SPANS)]


@dataclass(frozen=True, kw_only=True)
class Cladding(Laying):
    """Of several `sheets` the lightest that passes is chosen. `spans` is the number under one sheet, or each number
    that occurs; by default one, two and three.

    The `span` is by default the spacing of the purlins or girts. A roof without purlins spans between the frames.
    Without `fixing`, each zone gets the fewest screws that hold it.
    """

    sheets: Annotated[tuple[Sheet, ...], Size(1, 10)]
    spans: Count | Annotated[tuple[Count, ...], Size(1, 4)] | None = None
    span: Span | None = None
    fixing: Pattern | None = None

    @property
    def counts(self) -> tuple[int, ...]:
        return self.spans if isinstance(self.spans, tuple) else (self.spans,) if self.spans else (1, 2, 3)


@dataclass(frozen=True, kw_only=True)
class RoofCladding(Cladding):
    """As for the walls. Without a declared span for walking, the point load of maintenance stands on `sharing_ribs`."""

    sharing_ribs: SharingRibs = 1.0


@dataclass(frozen=True, kw_only=True)
class Claddings:
    walls: Cladding | None = None
    roof: RoofCladding | None = None

    def __post_init__(self) -> None:
        if not (self.roof or self.walls):
            raise Refusal("/roof", "Give roof, walls or both.")
