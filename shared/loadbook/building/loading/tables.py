"""The tables to which every stage adds."""

from typing import Annotated, Literal, NotRequired, TypedDict

from loadbook.quantities import (
    Celsius,
    Force,
    LineLoad,
    Metres,
    Moment,
    Pressure,
    Unit,
)

Theta = Annotated[int, Unit("deg")]


Coordinates = Annotated[list[list[float]], Unit("m")]


Situation = Literal["persistent", "accidental"]


class Load(TypedDict):
    """`value` acts along the unit vector `direction`, per area of the polygon or, on basis `plan`, of its plan.

    A load that varies has `values` at the corners, and `value` is its mean.
    """

    surface: str
    face: str
    zone: str
    basis: Literal["surface", "plan"]
    direction: list[float]
    value: Pressure
    values: NotRequired[list[Pressure]]
    polygon: Coordinates


class PointLoad(TypedDict):
    zone: str
    x: Metres
    y: Metres
    z: Metres
    force_x: Force
    force_y: Force
    force_z: Force


class LoadOnLine(TypedDict):
    """Even along a straight line, per metre of its true length."""

    zone: str
    x: Metres
    y: Metres
    z: Metres
    x_end: Metres
    y_end: Metres
    z_end: Metres
    q_x: LineLoad
    q_y: LineLoad
    q_z: LineLoad


class FaceTemperature(TypedDict):
    face: str
    delta_t_u: Celsius


class LoadCase(TypedDict):
    """Moments are about the middle of the plan at ground level. `overturning_moment` joins those about x and y.

    The resultants include `point_loads` and `line_loads`. `description` is the user's name for the load.
    """

    name: str
    action: str
    situation: Situation
    force_x: Force
    force_y: Force
    force_z: Force
    moment_x: Moment
    moment_y: Moment
    moment_z: Moment
    overturning_moment: Moment
    loads: list[Load]
    temperatures: NotRequired[list[FaceTemperature]]
    point_loads: NotRequired[list[PointLoad]]
    line_loads: NotRequired[list[LoadOnLine]]
    description: NotRequired[str]


class FrameLoad(TypedDict):
    """Global components per metre of the member's true length, straight between two distances along it.

    The frames of a block that is turned by a quarter stand across x, and have `qx` in place of `qy`.
    """

    case: str
    member: str
    start: Metres
    end: Metres
    qy_start: LineLoad
    qy_end: LineLoad
    qz_start: LineLoad
    qz_end: LineLoad
    qx_start: NotRequired[LineLoad]
    qx_end: NotRequired[LineLoad]


class FramePointLoad(TypedDict):
    """Global components, at a distance along the member."""

    case: str
    member: str
    position: Metres
    force_x: Force
    force_y: Force
    force_z: Force
    moment_x: Moment
    moment_y: Moment


class FrameTemperature(TypedDict):
    case: str
    member: str
    delta_t_u: Celsius


class Omission(TypedDict):
    action: str
    reason: str
