"""The input of a report, and the options of each action."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from loadbook import limits
from loadbook.building.request.block import Building, BuildingLayer, Layers, WallName
from loadbook.building.request.cladding import Claddings
from loadbook.building.request.own_loads import OwnLoad
from loadbook.combinations.actions import Options
from loadbook.imposed.floor import Use
from loadbook.quantities import (
    AreaLoad,
    Coordinate,
    Key,
    Length,
    Size,
    Slope,
    Temperature,
    Text,
    Unit,
)
from loadbook.refusal import Refusal
from loadbook.sheeting.corrugated import Sheet, Span
from loadbook.site import Site
from loadbook.thermal.element import Colour
from loadbook.wind.walls import Gap, Strips

Cpi = Annotated[float, Unit("", -1.5, 1)]
Cpis = Cpi | Annotated[tuple[Cpi, ...], Size(1, 6)]


@dataclass(frozen=True, kw_only=True)
class Project:
    name: Annotated[str, Size(1, 200)]
    number: Text | None = None
    author: Text | None = None
    checker: Text | None = None
    date: Text | None = None
    revision: Text | None = None


@dataclass(frozen=True, kw_only=True)
class RoofLayer(BuildingLayer):
    """A layer loads the roof sheet, unless it is `carried_by` the purlins, as they and the sheet itself are.

    A `removable` layer, such as services, a ceiling, solar panels or ballast, never counts as favourable.
    """

    carried_by: Literal["sheet", "purlins"] = "sheet"


@dataclass(frozen=True, kw_only=True)
class DirectionCpi:
    theta: Literal[0, 90, 180, 270]
    cpi: Cpis


@dataclass(frozen=True, kw_only=True)
class WallGap(Gap):
    """The gap between one side of the whole building and a neighbour. An empty list says that there is none."""

    wall: WallName


@dataclass(frozen=True, kw_only=True)
class WindOptions:
    """`accidental_openings` adds a dominant opening in the windward wall, and one in zone A of a side wall.

    `cpi` replaces the internal pressures of the persistent situation, in the directions that have none of their own.
    `torsion` adds the uneven cases of 7.1.2, and is on by default where there are floors at several levels.
    """

    accidental_openings: bool = False
    strip_height: Length | None = None
    strips: Strips = "windward"
    cpi: Cpis | None = None
    cpi_by_direction: Annotated[tuple[DirectionCpi, ...], Size(0, 4)] = ()
    torsion: bool | None = None
    gaps: Annotated[tuple[WallGap, ...], Size(0, 4)] | None = None

    def __post_init__(self) -> None:
        if len({own.theta for own in self.cpi_by_direction}) < len(self.cpi_by_direction):
            raise Refusal("/cpi_by_direction", "Give each direction once at most.")

    def own_cpi(self, theta: int) -> tuple[float, ...]:
        given = next((own.cpi for own in self.cpi_by_direction if own.theta == theta), self.cpi)
        return () if given is None else given if isinstance(given, tuple) else (given,)


@dataclass(frozen=True, kw_only=True)
class Obstruction:
    """A box on the roof. `x` and `y` are its corner nearest the origin."""

    x: Coordinate
    y: Coordinate
    length: Length
    width: Length
    height: Length


@dataclass(frozen=True, kw_only=True)
class Neighbour:
    """A taller building against one wall. `height` is that of its eaves, and `width` is measured away from the wall.

    With `ridge_height` its gable faces the wall. Each spot then takes the worst drift of any height between the two.
    """

    wall: WallName
    height: Length
    width: Length
    upper_pitch: Slope = 0.0
    upper_slope_width: Length | None = None
    ridge_height: Length | None = None

    def __post_init__(self) -> None:
        if self.ridge_height and self.ridge_height < self.height:
            raise Refusal("/ridge_height", "Must not be below the height of the eaves.")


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
    """By default floors and roofs in use have `patterns` by bay and by span, and a roof of category H by span only."""

    roof: Use = field(default_factory=lambda: Use(category=Key("H")))
    patterns: bool | None = None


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
    loads: Annotated[tuple[OwnLoad, ...], Size(0, limits.OWN_LOADS)] = ()
    combinations: Options = field(default_factory=Options)
    sheeting: RoofSheet | None = None
    trapezoidal: Claddings | None = None

    @property
    def has_sheets(self) -> bool:
        return bool(self.sheeting or self.trapezoidal)

    def __post_init__(self) -> None:
        if self.site.wind and self.site.wind.direction is not None:
            raise Refusal("/site/wind/direction", "A report covers all four directions. Give building.orientation.")
        for name in ("cpi", "cpi_by_direction", "accidental_openings"):
            is_given = getattr(self.wind, name) not in (None, ()) and getattr(self.wind, name) is not False
            if is_given and all(block.canopy for block in (self.building, *self.building.blocks)):
                raise Refusal(f"/wind/{name}", "A canopy has no inside.")
        if self.wind.torsion and all(block.canopy for block in (self.building, *self.building.blocks)):
            raise Refusal("/wind/torsion", "The rule is for walls, and a canopy has none.")
        if self.sheeting and self.trapezoidal and self.trapezoidal.roof:
            raise Refusal("/trapezoidal/roof", "The roof has a corrugated sheet already. Leave out sheeting, or this.")
        states = set(self.combinations.limit_states or ("STR",))
        if "seismic" in states or states == {"accidental"}:
            raise Refusal("/combinations/limit_states", "A report has no seismic action, and needs a persistent state.")
