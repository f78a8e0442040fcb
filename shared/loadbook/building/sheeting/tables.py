"""The sheet's tables of a report."""

from typing import Any, NotRequired, TypedDict

from loadbook.building.loading.tables import Theta
from loadbook.quantities import (
    LineLoad,
    Metres,
    Millimetres,
    Pressure,
)
from loadbook.sheeting.corrugated import PerMetre
from loadbook.sheeting.section import MomentPerMetre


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


class SheetingSections(TypedDict):
    sheeting: Sheeting | None
