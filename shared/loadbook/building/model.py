"""The report, as it is stored and served. Its main parts are flat tables."""

from typing import Annotated, Any, Literal, NotRequired, TypedDict

from loadbook.annexes.model import AnnexStamp
from loadbook.combinations.rules import Combination
from loadbook.quantities import (
    Celsius,
    Degrees,
    Force,
    LineLoad,
    Metres,
    Millimetres,
    Moment,
    Pressure,
    SquareMetres,
    Unit,
)
from loadbook.sheeting.corrugated import PerMetre
from loadbook.sheeting.section import MomentPerMetre
from loadbook.trace import Caution, Step

Theta = Annotated[int, Unit("deg")]
Coordinates = Annotated[list[list[float]], Unit("m")]
Situation = Literal["persistent", "accidental"]


class Face(TypedDict):
    face: str
    polygon: Coordinates


class Geometry(TypedDict):
    """`profile` is the roof's cross-section as (y, z). `height` includes a parapet."""

    pitch: Degrees
    height: Metres
    profile: Coordinates
    faces: list[Face]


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
    """Net: w = cscd_cases * q_p * cp - q_i * cpi. A parapet's coefficients are net already."""

    theta: Theta
    situation: Situation
    opening: str | None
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
    """The net line load on a member that lies wholly in one zone."""

    theta: Theta
    member: str
    zone: str
    span: int | None
    z_e: Metres
    width: Metres
    loaded_area: SquareMetres
    cp_min: float
    cp_max: float
    cpi: float
    w_min: LineLoad
    w_max: LineLoad


class WindStorey(TypedDict):
    theta: Theta
    level: Metres
    force: Force
    force_reduced: Force


class WindZone(TypedDict):
    theta: Theta
    surface: str
    face: str
    zone: str
    z_e: Metres
    cp_min: float
    cp_max: float
    area: SquareMetres
    polygon: Coordinates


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


class SnowLoad(TypedDict):
    """A section through the deepest snow of a case. `x` is measured along the building's `axis`."""

    case: str
    situation: Situation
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
    """The overhang and the guard's force are local effects, and stand in no load case."""

    s_k: Pressure
    s_ad: Pressure | None
    c_e: float
    c_t: float
    overhang: LineLoad | None
    guard_force: LineLoad | None
    loads: list[SnowLoad]
    strips: list[SnowStrip]


class LayerRow(TypedDict):
    build_up: str
    name: str
    load: Pressure


class BuildUpRow(TypedDict):
    """`g_removable` is the part of `g_k` that never counts as favourable."""

    build_up: str
    g_k: Pressure
    g_removable: Pressure


class Permanent(TypedDict):
    layers: list[LayerRow]
    build_ups: list[BuildUpRow]


class FloorRow(TypedDict):
    level: Metres
    build_up: str
    category: str
    g_k: Pressure
    q_k: Pressure
    q_partitions: Pressure


class ColumnRow(TypedDict):
    """Characteristic loads in one column just below a floor. `n_g` includes the roof, but not the column."""

    level: Metres
    storeys: int
    n_g: Force
    n_q: Force
    alpha_n: float
    n_q_reduced: Force


class Imposed(TypedDict):
    category: str
    q_k: Pressure
    point_load: Force
    floors: list[FloorRow]
    column: list[ColumnRow]


class ThermalRow(TypedDict):
    season: str
    face: str
    t_in: Celsius
    t_out: Celsius
    delta_t_u: Celsius
    delta_t_m: Celsius


class Thermal(TypedDict):
    elements: list[ThermalRow]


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


class FaceTemperature(TypedDict):
    face: str
    delta_t_u: Celsius


class LoadCase(TypedDict):
    """Moments are about the middle of the plan at ground level. `overturning_moment` joins those about x and y."""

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


class FrameMember(TypedDict):
    member: str
    frame: int
    kind: str
    x: Metres
    y_start: Metres
    z_start: Metres
    y_end: Metres
    z_end: Metres
    length: Metres
    width: Metres


class FrameLoad(TypedDict):
    """Global components per metre of the member's true length, straight between two distances along it."""

    case: str
    member: str
    start: Metres
    end: Metres
    qy_start: LineLoad
    qy_end: LineLoad
    qz_start: LineLoad
    qz_end: LineLoad


class FrameTemperature(TypedDict):
    case: str
    member: str
    delta_t_u: Celsius


class FrameTables(TypedDict):
    members: list[FrameMember]
    loads: list[FrameLoad]
    temperatures: list[FrameTemperature]


class Governing(Combination):
    """One extreme of one quantity, with the combination that gives it."""

    quantity: str
    extreme: Literal["min", "max"]
    where: str
    value: float
    unit: str


class Stability(Combination):
    """The rigid building in EQU, without foundations or a ground slab. `utilisation` is null where nothing holds it."""

    mode: Literal["overturning", "uplift"]
    edge: str | None
    destabilising: float
    stabilising: float
    unit: str
    utilisation: float | None


class Sliding(TypedDict):
    """The wind case that needs the most friction in EQU. `friction_needed` is null where only anchors can hold."""

    case: str
    horizontal: Force
    vertical: Force
    friction_needed: float | None


class CombinationTables(TypedDict):
    """`actions` is an input for combinations/envelope. `count` is before equal rows are merged."""

    actions: list[dict[str, Any]]
    rules: list[dict[str, Any]]
    max_variable_actions: int | None
    count: int
    governing: list[Governing]
    stability: list[Stability]
    sliding: Sliding | None


class SheetZone(TypedDict):
    """The check of sheeting/corrugated in one wind zone, under these characteristic net pressures."""

    theta: Theta
    zone: str
    span: int | None
    wind_pressure: Pressure
    wind_suction: Pressure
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


class Omission(TypedDict):
    action: str
    reason: str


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
