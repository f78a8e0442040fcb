"""What later stages need of the wind."""

from typing import TypedDict

from loadbook.building.loading.draft import CaseEffects


class NetPressure(TypedDict):
    """The greatest pressure on 1 m2, and the greatest suction, which is negative."""

    pressure: float
    suction: float


class RoofZone(TypedDict):
    theta: int
    block: int
    zone: str
    span: int | None
    pitch: float
    persistent: NetPressure
    accidental: NetPressure


class WindHandover(TypedDict):
    cases: list[CaseEffects]
    roof_zones: list[RoofZone]
