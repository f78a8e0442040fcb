"""The description of solar panels."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook.quantities import Coordinate, Length, Unit
from loadbook.refusal import Refusal


@dataclass(frozen=True, kw_only=True)
class RowCoefficients:
    """From the supplier's tests. Each gives a load on the field's plan, with the peak pressure at the rows' top."""

    c_uplift: Annotated[float, Unit("", -5, 0)]
    c_pressure: Annotated[float, Unit("", 0, 5)]
    c_drag: Annotated[float, Unit("", 0, 2)]


@dataclass(frozen=True, kw_only=True)
class SolarPanels:
    """A field on the roof, with its corner nearest the origin at `x` and `y`, its `length` along x and its `width`
    along y. By default it covers all roofs.

    Its `weight`, with rails or ballast, is per area of roof and never counts as favourable. Tilted rows need the
    `height` of their top above the roof.
    """

    mounting: Literal["parallel", "tilted"]
    x: Coordinate | None = None
    y: Coordinate | None = None
    length: Length | None = None
    width: Length | None = None
    weight: Annotated[float, Unit("kN/m2", 0.01, 5)] | None = None
    height: Annotated[float, Unit("m", 0.05, 3)] | None = None
    fixing_area: Annotated[float, Unit("m2", 0.05, 10)] | None = None
    coefficients: RowCoefficients | None = None

    def __post_init__(self) -> None:
        if self.mounting == "tilted" and self.height is None:
            raise Refusal("/height", "Tilted rows need the height of their top above the roof.")
        for name in ("fixing_area",) if self.mounting == "tilted" else ("height", "coefficients"):
            if getattr(self, name) is not None:
                raise Refusal(f"/{name}", f"Leave this out for {self.mounting} panels.")
