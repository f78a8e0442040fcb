"""The description of a building."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from loadbook import limits
from loadbook.combinations.actions import Options
from loadbook.imposed.floor import Use
from loadbook.permanent.build_up import Layer
from loadbook.quantities import (
    Area,
    AreaLoad,
    Bearing,
    Distance,
    Key,
    Length,
    Name,
    Size,
    Slope,
    Temperature,
    Text,
    Unit,
)
from loadbook.refusal import Refusal, at_most_one, exactly_one
from loadbook.sheeting.corrugated import Sheet, Span
from loadbook.site import Site
from loadbook.thermal.element import Colour
from loadbook.wind.dynamics import Dynamics
from loadbook.wind.friction import Surface
from loadbook.wind.roofs.calculations import HipPitch, Spans
from loadbook.wind.structural_factor import StructuralFactorValue
from loadbook.wind.walls import Strips

WallName = Literal["front", "back", "left", "right"]
RoofType = Literal["flat", "monopitch", "duopitch", "hipped", "multispan", "vaulted"]
OpeningState = Literal["may-open", "always-open", "shut-in-storm"]
Cpi = Annotated[float, Unit("", -1.5, 1)]
Cpis = Cpi | Annotated[tuple[Cpi, ...], Size(1, 6)]
Extent = Annotated[float, Unit("m", 1, 2000)]
Spacing = Annotated[float, Unit("m", 0.1, 100)]
ROOF_FIELDS: dict[RoofType, tuple[str, ...]] = {
    "flat": ("parapet_height",),
    "monopitch": ("pitch", "ridge_height"),
    "duopitch": ("pitch", "ridge_height"),
    "hipped": ("pitch", "ridge_height", "hip_pitch"),
    "multispan": ("pitch", "ridge_height", "spans"),
    "vaulted": ("rise", "ridge_height"),
}


@dataclass(frozen=True, kw_only=True)
class Project:
    name: Annotated[str, Size(1, 200)]
    number: Text | None = None
    author: Text | None = None
    checker: Text | None = None
    date: Text | None = None


@dataclass(frozen=True, kw_only=True)
class Roof:
    """Ridges run along the length. A monopitch roof rises from the front. A multi-span roof has equal ridged spans."""

    type: RoofType
    pitch: Annotated[float, Unit("deg", -45, 75)] | None = None
    ridge_height: Length | None = None
    rise: Length | None = None
    hip_pitch: HipPitch | None = None
    spans: Spans | None = None
    parapet_height: Annotated[float, Unit("m", 0, 20)] | None = None

    def __post_init__(self) -> None:
        own = ROOF_FIELDS[self.type]
        for name, value in vars(self).items():
            if value is not None and name not in ("type", *own):
                raise Refusal(f"/{name}", f"Leave this out. A {self.type} roof takes only: {', '.join(own)}.")
        if self.type != "flat":
            exactly_one(self, *own[:2])
        if self.type == "multispan" and self.spans is None:
            raise Refusal("/spans", "A multi-span roof needs its number of spans.")


@dataclass(frozen=True, kw_only=True)
class Opening:
    """`position` is the x of its middle in the front or back wall, or the y in the left or right.

    By default it `may-open`, or is `always-open` if it takes the whole wall. One that is `shut-in-storm` is checked
    open as an accidental situation; `shut_in_storm` says the same.
    """

    wall: WallName
    area: Area
    position: Distance | None = None
    width: Length | None = None
    state: OpeningState | None = None
    shut_in_storm: bool = False

    def __post_init__(self) -> None:
        if self.shut_in_storm and self.state not in (None, "shut-in-storm"):
            raise Refusal("/shut_in_storm", f"Contradicts the state '{self.state}'.")


@dataclass(frozen=True, kw_only=True)
class BuildingLayer(Layer):
    """A `removable` layer, such as services, a ceiling, solar panels or ballast, never counts as favourable."""

    removable: bool | None = None


@dataclass(frozen=True, kw_only=True)
class RoofLayer(BuildingLayer):
    """A layer loads the roof sheet, unless it is `carried_by` the purlins, as they and the sheet itself are.

    A `removable` layer, such as services, a ceiling, solar panels or ballast, never counts as favourable.
    """

    carried_by: Literal["sheet", "purlins"] = "sheet"


Layers = Annotated[tuple[BuildingLayer, ...], Size(1, 50)]


@dataclass(frozen=True, kw_only=True)
class Floor(Use):
    """A suspended floor over the whole plan, or `count` equal ones that are `storey_height` apart."""

    level: Length
    count: Annotated[int, Unit("", 1, limits.FLOORS)] = 1
    storey_height: Spacing | None = None
    layers: Layers

    def __post_init__(self) -> None:
        if self.count > 1 and self.storey_height is None:
            raise Refusal("/storey_height", "Repeated floors need their storey height.")

    @property
    def levels(self) -> list[float]:
        return [self.level + index * (self.storey_height or 0) for index in range(self.count)]


@dataclass(frozen=True, kw_only=True)
class MemberSection:
    """A rolled section by the name that the analysis program knows. SAF's form code 1 is an I-section."""

    profile: Name
    form_code: Annotated[int, Unit("", 1, 9999)] = 1


@dataclass(frozen=True, kw_only=True)
class Frame:
    """What the SAF export needs to know about the frames."""

    bases: Literal["pinned", "fixed"] = "pinned"
    steel: Name = "S 235"
    column: MemberSection | None = None
    rafter: MemberSection | None = None


@dataclass(frozen=True, kw_only=True)
class Building:
    """`orientation` is the compass bearing that the front wall faces. `column_area` is a column's share of a floor."""

    length: Extent
    width: Extent
    eaves_height: Annotated[float, Unit("m", 1, 500)]
    roof: Roof
    orientation: Bearing | None = None
    surface: Surface = "very-rough"
    cscd: StructuralFactorValue | None = None
    dynamics: Dynamics | None = None
    frame_spacing: Spacing | None = None
    gable_post_spacing: Spacing | None = None
    girt_spacing: Spacing | None = None
    purlin_spacing: Spacing | None = None
    frame: Frame | None = None
    openings: Annotated[tuple[Opening, ...], Size(0, 100)] = ()
    floors: Annotated[tuple[Floor, ...], Size(0, limits.FLOORS)] = ()
    column_area: Area | None = None

    def __post_init__(self) -> None:
        at_most_one(self, "cscd", "dynamics")
        for name, room in (("frame_spacing", self.length), ("gable_post_spacing", self.width)):
            if (getattr(self, name) or 0) > room:
                raise Refusal(f"/{name}", f"Must not exceed the wall's length, {room:g} m.")
        if self.frame and self.frame_spacing is None:
            raise Refusal("/frame_spacing", "A building with frames needs their spacing.")
        if self.column_area and not (self.floors and self.column_area <= self.length * self.width):
            raise Refusal("/column_area", "Needs floors, and must not exceed the plan's area.")
        self._check_floors()

    def _check_floors(self) -> None:
        if sum(floor.count for floor in self.floors) > limits.FLOORS:
            raise Refusal("/floors", f"The limit is {limits.FLOORS} floors.")
        below = 0.0
        for index, floor in enumerate(self.floors):
            if floor.level <= below or floor.levels[-1] >= self.eaves_height:
                raise Refusal(f"/floors/{index}/level", "List floors from the bottom up, all below the eaves.")
            below = floor.levels[-1]


@dataclass(frozen=True, kw_only=True)
class DirectionCpi:
    theta: Literal[0, 90, 180, 270]
    cpi: Cpis


@dataclass(frozen=True, kw_only=True)
class WindOptions:
    """`accidental_openings` adds a dominant opening in the windward wall, and one in zone A of a side wall.

    `cpi` replaces the internal pressures of the persistent situation, in the directions that have none of their own.
    """

    accidental_openings: bool = False
    strip_height: Length | None = None
    strips: Strips = "windward"
    cpi: Cpis | None = None
    cpi_by_direction: Annotated[tuple[DirectionCpi, ...], Size(0, 4)] = ()

    def __post_init__(self) -> None:
        if len({own.theta for own in self.cpi_by_direction}) < len(self.cpi_by_direction):
            raise Refusal("/cpi_by_direction", "Give each direction once at most.")

    def own_cpi(self, theta: int) -> tuple[float, ...]:
        given = next((own.cpi for own in self.cpi_by_direction if own.theta == theta), self.cpi)
        return () if given is None else given if isinstance(given, tuple) else (given,)


@dataclass(frozen=True, kw_only=True)
class Obstruction:
    """A box on the roof. `x` and `y` are its corner nearest the origin."""

    x: Distance
    y: Distance
    length: Length
    width: Length
    height: Length


@dataclass(frozen=True, kw_only=True)
class Neighbour:
    """A taller building against one wall. `height` is that of its eaves, and `width` is measured away from the wall."""

    wall: WallName
    height: Length
    width: Length
    upper_pitch: Slope = 0.0
    upper_slope_width: Length | None = None


@dataclass(frozen=True, kw_only=True)
class SnowOptions:
    """`guard_spacing` is the width on plan that one guard holds back; by default the whole slope."""

    guards: bool = False
    guard_spacing: Length | None = None
    obstructions: Annotated[tuple[Obstruction, ...], Size(0, 20)] = ()
    neighbours: Annotated[tuple[Neighbour, ...], Size(0, 4)] = ()

    def __post_init__(self) -> None:
        if self.guard_spacing and not self.guards:
            raise Refusal("/guard_spacing", "Needs guards to be true.")
        if len({neighbour.wall for neighbour in self.neighbours}) < len(self.neighbours):
            raise Refusal("/neighbours", "Give one neighbour for each wall at most.")


@dataclass(frozen=True, kw_only=True)
class Weights:
    """`structure` is the weight of the roof's own structure, on plan."""

    roof: Annotated[tuple[RoofLayer, ...], Size(1, 50)] | None = None
    walls: Layers | None = None
    structure: AreaLoad | None = None


@dataclass(frozen=True, kw_only=True)
class ImposedOptions:
    roof: Use = field(default_factory=lambda: Use(category=Key("H")))


@dataclass(frozen=True, kw_only=True)
class ThermalOptions:
    surface: Colour = "dark"
    t_in_summer: Temperature | None = None
    t_in_winter: Temperature | None = None


@dataclass(frozen=True, kw_only=True)
class RoofSheet(Sheet):
    """By default the sheet spans between the purlins, and weighs what its steel does."""

    span: Span | None = None
    weight: AreaLoad | None = None


@dataclass(frozen=True, kw_only=True)
class ReportInput:
    project: Project
    site: Site
    building: Building
    wind: WindOptions = field(default_factory=WindOptions)
    snow: SnowOptions = field(default_factory=SnowOptions)
    permanent: Weights = field(default_factory=Weights)
    imposed: ImposedOptions = field(default_factory=ImposedOptions)
    thermal: ThermalOptions = field(default_factory=ThermalOptions)
    combinations: Options = field(default_factory=Options)
    sheeting: RoofSheet | None = None

    def __post_init__(self) -> None:
        if self.site.wind and self.site.wind.direction is not None:
            raise Refusal("/site/wind/direction", "A report covers all four directions. Give building.orientation.")
        states = set(self.combinations.limit_states or ("STR",))
        if "seismic" in states or states == {"accidental"}:
            raise Refusal("/combinations/limit_states", "A report has no seismic action, and needs a persistent state.")
