"""The wind tables of a report."""

from typing import Literal, NotRequired, TypedDict

from loadbook.building.loading.tables import Coordinates, Situation, Theta
from loadbook.quantities import (
    Force,
    LineLoad,
    Metres,
    Moment,
    Pressure,
    SquareMetres,
)


class WindDirection(TypedDict):
    """The base shear is that of `case` under `cscd`. Its reduced value allows for the lack of correlation between D
    and E. The pressures and load cases take `cscd_cases`, which with frames is at least 1.
    """

    theta: Theta
    c_dir: float
    b: Metres
    d: Metres
    e: Metres
    q_p: Pressure
    cscd: float
    cscd_cases: float
    correlation: float
    friction_force: Force
    case: str
    base_shear: Force
    base_shear_reduced: Force


class WindPressure(TypedDict):
    """Net: w = cscd_cases * q_p * cp - q_i * cpi. Without `cpi`, the coefficients are net already. `layout` is the
    first that has the zone.
    """

    theta: Theta
    situation: Situation
    opening: str | None
    layout: str
    block: int
    surface: str
    zone: str
    span: int | None
    z_e: Metres
    q_p: Pressure
    cp_min: float
    cp_max: float
    cpi: float | None
    q_i: Pressure | None
    w_min: Pressure
    w_max: Pressure


class WindMember(TypedDict):
    """The net line load on a member that lies wholly in one zone, with the factor for `continuity` of its sheets."""

    theta: Theta
    layout: str
    block: int
    member: str
    zone: str
    span: int | None
    z_e: Metres
    width: Metres
    continuity: NotRequired[float]
    loaded_area: SquareMetres
    cp_min: float
    cp_max: float
    cpi: float | None
    w_min: LineLoad
    w_max: LineLoad


class WindStorey(TypedDict):
    theta: Theta
    level: Metres
    force: Force
    force_reduced: Force


class WindTorque(TypedDict):
    """A storey's force and its torque about the middle of the plan, with the full pressure on one `hand`.
    `torque_eccentric` is that of the even force, a tenth of the breadth to that side.
    """

    theta: Theta
    hand: Literal["left", "right"]
    level: Metres
    force: Force
    torque: Moment
    torque_eccentric: Moment


class WindZone(TypedDict):
    """The zones of one `layout` act together, and cover the exposed faces."""

    theta: Theta
    layout: str
    block: int
    surface: str
    face: str
    zone: str
    z_e: Metres
    cp_min: float
    cp_max: float
    area: SquareMetres
    polygon: Coordinates


class PanelFixing(TypedDict):
    """The characteristic wind on one fixing of parallel solar panels, towards the roof."""

    field: int
    theta: Theta
    block: int
    zone: str
    q_p: Pressure
    force_min: Force
    force_max: Force


class WindProfile(TypedDict):
    z: Metres
    q_p: Pressure


class Wind(TypedDict):
    """`profile` is that of the direction with the greatest pressure."""

    directions: list[WindDirection]
    pressures: list[WindPressure]
    members: list[WindMember]
    storeys: list[WindStorey]
    zones: list[WindZone]
    profile: list[WindProfile]
    panel_fixings: NotRequired[list[PanelFixing]]
    torsion: NotRequired[list[WindTorque]]


class WindSections(TypedDict):
    wind: Wind | None
