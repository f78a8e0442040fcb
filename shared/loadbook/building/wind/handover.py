"""What later stages need of the wind."""

from typing import TypedDict

from loadbook.building.loading.draft import CaseEffects


class NetPressure(TypedDict):
    """The greatest pressure on 1 m2, and the greatest suction, which is negative."""

    pressure: float
    suction: float


class CladZone(TypedDict):
    """A zone of a roof or a wall. `pieces` has a roof zone's polygons on plan, by face."""

    surface: str
    theta: int | None
    block: int
    zone: str
    span: int | None
    pitch: float
    persistent: NetPressure
    accidental: NetPressure
    pieces: dict[str, list[list[list[float]]]]


class WindHandover(TypedDict):
    cases: list[CaseEffects]
    zones: list[CladZone]
