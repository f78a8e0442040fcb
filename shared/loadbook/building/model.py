"""The report, as it is stored and served. Its main parts are flat tables."""

from typing import Any, NotRequired, TypedDict

from loadbook.annexes.model import AnnexStamp
from loadbook.building.forces.tables import FrameForces
from loadbook.building.loading.tables import (
    Coordinates,
    FrameLoad,
    FramePointLoad,
    FrameTemperature,
    LoadCase,
    Omission,
    Theta,
)
from loadbook.building.sheeting.tables import Sheeting, TrapezoidalSheets
from loadbook.building.snow.tables import Snow
from loadbook.building.thermal.tables import CombinationTables, CraneRow, Imposed, Permanent, Thermal
from loadbook.building.wind.tables import Wind
from loadbook.places.locating import Place
from loadbook.quantities import (
    Degrees,
    Metres,
)
from loadbook.trace import Caution, Step


class Face(TypedDict):
    face: str
    block: int
    polygon: Coordinates


class BlockRow(TypedDict):
    """`x` and `y` are its corner nearest the origin. `profile` is its roof's cross-section from its own front wall.
    `host` is the block that it stands on or is fixed to.
    """

    block: int
    name: str
    x: Metres
    y: Metres
    turn: Theta
    length: Metres
    width: Metres
    height: Metres
    host: int | None
    is_canopy: bool
    profile: Coordinates


class Geometry(TypedDict):
    """`profile` is the main roof's cross-section as (y, z). `height` is the greatest of all, with any parapet."""

    pitch: Degrees
    height: Metres
    profile: Coordinates
    faces: list[Face]
    blocks: list[BlockRow]


class FrameMember(TypedDict):
    """It starts at `x`, which differs from `x_end` only in a turned block. `width` is the strip that it carries."""

    member: str
    block: int
    frame: int
    kind: str
    x: Metres
    y_start: Metres
    z_start: Metres
    x_end: Metres
    y_end: Metres
    z_end: Metres
    length: Metres
    width: Metres


class FrameTables(FrameForces):
    members: list[FrameMember]
    loads: list[FrameLoad]
    point_loads: NotRequired[list[FramePointLoad]]
    temperatures: list[FrameTemperature]


class Report(TypedDict):
    """A section is null when its action was not assessed. `fingerprint` is the SHA-256 of the echoed input."""

    format: int
    version: str
    fingerprint: str
    annex: AnnexStamp
    project: dict[str, str]
    input: dict[str, Any]
    not_assessed: list[Omission]
    warnings: list[Caution]
    geometry: Geometry
    wind: Wind | None
    snow: Snow | None
    permanent: Permanent
    imposed: Imposed
    thermal: Thermal | None
    load_cases: list[LoadCase]
    frames: FrameTables | None
    combinations: CombinationTables
    sheeting: Sheeting | None
    steps: list[Step]
    trapezoidal: NotRequired[TrapezoidalSheets | None]
    cranes: NotRequired[list[CraneRow]]
    place: NotRequired[Place]
