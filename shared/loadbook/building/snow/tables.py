"""The snow tables of a report."""

from typing import Literal, TypedDict

from loadbook.building.loading.tables import Situation
from loadbook.quantities import (
    LineLoad,
    Metres,
    Pressure,
)


class SnowLoad(TypedDict):
    """A section through the deepest snow of a case. `x` is measured along the building's `axis`."""

    case: str
    situation: Situation
    block: int
    part: str
    axis: Literal["x", "y"]
    x: Metres
    mu: float
    s: Pressure


class SnowStrip(TypedDict):
    """Part of a wall whose height above the roof varies. Its drift is deepest at the height `h`."""

    case: str
    start: Metres
    end: Metres
    h: Metres
    mu_s: float | None
    mu_w: float | None
    mu: float
    l_s: Metres


class Snow(TypedDict):
    """The overhang and the guard's force stand in every persistent snow case, as line loads."""

    s_k: Pressure
    s_ad: Pressure | None
    c_e: float
    c_t: float
    overhang: LineLoad | None
    guard_force: LineLoad | None
    loads: list[SnowLoad]
    strips: list[SnowStrip]


class SnowSections(TypedDict):
    snow: Snow | None
