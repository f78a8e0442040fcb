"""The sheet's tables of a report."""

from typing import Any, NotRequired, TypedDict

from loadbook.building.loading.tables import Theta
from loadbook.quantities import (
    Force,
    LineLoad,
    Metres,
    Millimetres,
    Pressure,
)
from loadbook.sheeting.corrugated import PerMetre
from loadbook.sheeting.section import MomentPerMetre
from loadbook.sheeting.trapezoidal.request import Pattern, Use
from loadbook.sheeting.trapezoidal.verifications import Condition


class SheetZone(TypedDict):
    """The check of sheeting/corrugated in one wind zone, under these characteristic net pressures and this snow.
    Without wind, each slope is a zone.
    """

    theta: Theta | None
    block: int
    zone: str
    span: int | None
    wind_pressure: Pressure
    wind_suction: Pressure
    snow: NotRequired[Pressure]
    q_ed_down: Pressure
    q_ed_up: Pressure
    m_ed_down: MomentPerMetre
    m_ed_up: MomentPerMetre
    utilisation_down: float
    utilisation_up: float
    deflection_down_mm: Millimetres
    deflection_up_mm: Millimetres
    deflection_limit_mm: Millimetres
    reaction_up: LineLoad
    screws_per_metre: PerMetre | None
    screws_per_metre_lapped: PerMetre | None
    passes: bool


class Sheeting(TypedDict):
    """`section` and `fixing` have the fields of sheeting/corrugated."""

    span: Metres
    passes: bool
    section: dict[str, Any]
    fixing: dict[str, float] | None
    zones: list[SheetZone]


class SheetChoice(TypedDict):
    """`sheet` counts the request's from 1. That which `is_chosen` is the lightest that passes, or else the nearest
    to it. Walking is assessed for that one.
    """

    surface: Use
    sheet: int
    product: str | None
    weight: Pressure
    span: Metres
    continuity: float
    utilisation: float
    governing: Condition
    passes: bool
    is_chosen: bool
    walkable: bool | None
    point_load_utilisation: float | None


class CladdingZone(TypedDict):
    """The chosen sheet in one zone, under these characteristic loads, on the number of `spans` that is worst. A zone
    has a second row for the part of it under the drift of `snow_case`.
    """

    surface: Use
    theta: Theta | None
    block: int
    zone: str
    snow_case: str | None
    snow: Pressure
    wind_pressure: Pressure
    wind_suction: Pressure
    spans: int
    utilisation: float
    governing: Condition
    fixing: Pattern
    screws_per_trough: int | None
    screws_per_metre: PerMetre | None
    screw_force: Force | None
    passes: bool


class TrapezoidalSheets(TypedDict):
    sheets: list[SheetChoice]
    zones: list[CladdingZone]


class SheetingSections(TypedDict):
    trapezoidal: TrapezoidalSheets | None
    sheeting: Sheeting | None
