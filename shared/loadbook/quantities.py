"""Units and ranges, attached to the fields of inputs and results. Schemas and table headers follow from them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any


@dataclass(frozen=True)
class Unit:
    """A unit, and for an input the closed range that it accepts."""

    name: str = ""
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Size:
    """The least and greatest length of a text or a list."""

    low: int
    high: int


@dataclass(frozen=True, eq=False)
class Parsed:
    """A field with its own reader, which raises Refusal, and the JSON Schema that describes it."""

    read: Callable[[Any], Any]
    schema: Mapping[str, Any] = field(default_factory=dict)


class Key(str):
    """A name that the annex resolves. It may be sent as a whole number."""


Length = Annotated[float, Unit("m", 0.01, 2000)]
Distance = Annotated[float, Unit("m", 0, 2000)]
Coordinate = Annotated[float, Unit("m", -2000, 2000)]
Area = Annotated[float, Unit("m2", 1e-4, 1e7)]
AreaLoad = Annotated[float, Unit("kN/m2", 0, 500)]
Fraction = Annotated[float, Unit("", 0, 1)]
Bearing = Annotated[float, Unit("deg", 0, 360)]
Slope = Annotated[float, Unit("deg", 0, 89)]
ReturnPeriod = Annotated[float, Unit("years", 2, 10_000)]
Temperature = Annotated[float, Unit("C", -80, 150)]
Text = Annotated[str, Size(0, 200)]
Name = Annotated[str, Size(1, 80)]

Metres = Annotated[float, Unit("m")]
SquareMetres = Annotated[float, Unit("m2")]
Millimetres = Annotated[float, Unit("mm")]
Degrees = Annotated[float, Unit("deg")]
Celsius = Annotated[float, Unit("C")]
Speed = Annotated[float, Unit("m/s")]
Hertz = Annotated[float, Unit("Hz")]
Force = Annotated[float, Unit("kN")]
Moment = Annotated[float, Unit("kNm")]
LineLoad = Annotated[float, Unit("kN/m")]
Pressure = Annotated[float, Unit("kN/m2")]
Stress = Annotated[float, Unit("N/mm2")]
