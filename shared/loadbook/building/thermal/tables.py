"""The tables of weights, uses, temperatures and combinations."""

from typing import Any, Literal, NotRequired, TypedDict

from loadbook.building.forces.tables import FrameForces
from loadbook.building.loading.tables import FrameTemperature
from loadbook.combinations.rules import Combination
from loadbook.quantities import (
    Celsius,
    Force,
    Metres,
    Pressure,
)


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
    """The share of its load that is not `on_frames` goes to columns of its own."""

    block: int
    level: Metres
    build_up: str
    category: str
    g_k: Pressure
    q_k: Pressure
    q_partitions: Pressure
    x: NotRequired[Metres]
    y: NotRequired[Metres]
    length: NotRequired[Metres]
    width: NotRequired[Metres]
    on_frames: NotRequired[float]


class ColumnRow(TypedDict):
    """Characteristic loads in one column just below a floor. `n_g` includes the roof, but not the column."""

    block: int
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


class CraneRow(TypedDict):
    """A load group of imposed/crane."""

    crane: int
    group: int
    q_r_max: Force
    q_r_max_far: Force
    q_r_min_near: Force
    q_r_min: Force
    h_l: Force
    h_t_1: Force
    h_t_2: Force
    h_s: Force
    guide_force: Force
    h_t_3: Force
    h_b: Force


class ThermalRow(TypedDict):
    season: str
    face: str
    t_in: Celsius
    t_out: Celsius
    delta_t_u: Celsius
    delta_t_m: Celsius


class Thermal(TypedDict):
    elements: list[ThermalRow]


class Governing(Combination):
    """One extreme of one quantity, with the combination that gives it."""

    quantity: str
    extreme: Literal["min", "max"]
    where: str
    value: float
    unit: str


class Stability(Combination):
    """The rigid building in EQU, without foundations or a ground slab. `utilisation` is null where nothing holds it.
    Rows of the accidental situation follow where it is worse.
    """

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


class ThermalSections(TypedDict):
    permanent: Permanent
    imposed: Imposed
    cranes: list[CraneRow]
    thermal: Thermal | None
    frame_temperatures: list[FrameTemperature]
    frame_forces: FrameForces
    combinations: CombinationTables
