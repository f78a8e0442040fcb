"""The description of a load that the user adds."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.combinations.actions import Category
from loadbook.quantities import Coordinate, Length, Name, Unit
from loadbook.refusal import Refusal, exactly_one

Direction = Literal["down", "up", "plus-x", "minus-x", "plus-y", "minus-y"]
# What each kind of load needs beside x and y.
EXTENTS = {"force": (), "line_load": ("x_end", "y_end"), "area_load": ("length", "width")}


@dataclass(frozen=True, kw_only=True)
class OwnLoad:
    """A `force` at `x` and `y`, a `line_load` from there to `x_end` and `y_end`, or an `area_load` over the `length`
    along x and the `width` along y. Loads are characteristic, and measured on plan.

    It acts on the roof, or on the floor at `level`. A `removable` weight never counts as favourable. An imposed load
    needs its `category`. One of snow or wind acts beside any case of that action.
    """

    name: Name
    action: Literal["permanent", "removable", "imposed", "snow", "wind", "accidental"]
    category: Category | None = None
    x: Coordinate
    y: Coordinate
    level: Length | None = None
    force: Annotated[float, Unit("kN", 0.001, 1e5)] | None = None
    line_load: Annotated[float, Unit("kN/m", 0.001, 1e4)] | None = None
    area_load: Annotated[float, Unit("kN/m2", 0.001, 500)] | None = None
    x_end: Coordinate | None = None
    y_end: Coordinate | None = None
    length: Length | None = None
    width: Length | None = None
    direction: Direction = "down"
    reversible: bool = False

    def __post_init__(self) -> None:
        exactly_one(self, *EXTENTS)
        for kind, names in EXTENTS.items():
            for name in names:
                if (getattr(self, name) is None) != (getattr(self, kind) is None):
                    raise Refusal(f"/{name}", f"A {kind} needs {' and '.join(names)}, and no other load takes them.")
        if self.line_load and abs((self.x_end or 0) - self.x) + abs((self.y_end or 0) - self.y) < 0.01:
            raise Refusal("/x_end", "The line has no length. Give a force instead.")
        if (self.action == "imposed") != (self.category is not None):
            raise Refusal("/category", "An imposed load needs a category, and no other takes one.")
        if self.reversible and self.action in ("permanent", "removable"):
            raise Refusal("/reversible", "A permanent load has one sign.")
