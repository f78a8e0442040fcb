"""The description of a building's blocks."""

from dataclasses import dataclass
from typing import Annotated, Literal

from loadbook import limits
from loadbook.building.request.roof import Roof, check_sum
from loadbook.building.request.solar import SolarPanels
from loadbook.imposed.crane import Crane
from loadbook.imposed.floor import Use
from loadbook.permanent.build_up import Layer
from loadbook.quantities import (
    Area,
    Bearing,
    Coordinate,
    Distance,
    Fraction,
    Length,
    Name,
    Size,
    Unit,
)
from loadbook.refusal import Refusal, at_most_one
from loadbook.wind.dynamics import Dynamics
from loadbook.wind.friction import Surface
from loadbook.wind.structural_factor import StructuralFactorValue
from loadbook.wind.wall_canopy import Projection

WallName = Literal["front", "back", "left", "right"]


OpeningState = Literal["may-open", "always-open", "shut-in-storm"]


Extent = Annotated[float, Unit("m", 1, 2000)]


Spacing = Annotated[float, Unit("m", 0.1, 100)]


@dataclass(frozen=True, kw_only=True)
class Opening:
    """`position` is the x of its middle in the front or back wall, or the y in the left or right. In a further block it
    is measured from the wall's end that is nearest the origin.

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


Layers = Annotated[tuple[BuildingLayer, ...], Size(1, 50)]


@dataclass(frozen=True, kw_only=True)
class Floor(Use):
    """A suspended floor, or `count` equal ones that are `storey_height` apart.

    A mezzanine has its corner nearest the origin at the building's `x` and `y`, its `length` along x and its `width`
    along y. By default it reaches to its block's walls. It is `carried_by` the frames' columns where it meets them.
    """

    level: Length
    count: Annotated[int, Unit("", 1, limits.FLOORS)] = 1
    storey_height: Spacing | None = None
    layers: Layers
    x: Coordinate | None = None
    y: Coordinate | None = None
    length: Length | None = None
    width: Length | None = None
    carried_by: Literal["frames", "own-columns"] = "frames"

    def __post_init__(self) -> None:
        if self.count > 1 and self.storey_height is None:
            raise Refusal("/storey_height", "Repeated floors need their storey height.")

    @property
    def is_partial(self) -> bool:
        return any(value is not None for value in (self.x, self.y, self.length, self.width))

    @property
    def levels(self) -> list[float]:
        return [self.level + index * (self.storey_height or 0) for index in range(self.count)]


@dataclass(frozen=True, kw_only=True)
class MemberSection:
    """An IPE, HEA, HEB or HEM by name, or any other section by its `inertia_cm4` and `area_cm2`. SAF's form code 1 is
    an I-section.
    """

    profile: Name | None = None
    form_code: Annotated[int, Unit("", 1, 9999)] = 1
    inertia_cm4: Annotated[float, Unit("cm4", 1, 1e8)] | None = None
    area_cm2: Annotated[float, Unit("cm2", 1, 1e5)] | None = None

    def __post_init__(self) -> None:
        if (self.inertia_cm4 is None) != (self.area_cm2 is None):
            missing = "inertia_cm4" if self.inertia_cm4 is None else "area_cm2"
            raise Refusal(f"/{missing}", "Give both inertia_cm4 and area_cm2, or neither.")
        if self.profile is None and self.inertia_cm4 is None:
            raise Refusal("/profile", "Give the section's name, or its inertia_cm4 and area_cm2.")


@dataclass(frozen=True, kw_only=True)
class Frame:
    """Steel frames with rigid joints. A further block that gives none has those of the main block."""

    bases: Literal["pinned", "fixed"] = "pinned"
    steel: Name = "S 235"
    column: MemberSection | None = None
    rafter: MemberSection | None = None


@dataclass(frozen=True, kw_only=True)
class FreeCanopy:
    """The block is a roof on columns, with no walls. It is loaded empty and with its `blockage`.

    A fascia hangs from the roof's edge all round. `member_width` is what the wind sees of a column or a rafter.
    """

    blockage: Fraction = 1.0
    fascia_height: Annotated[float, Unit("m", 0, 5)] = 0.0
    member_width: Annotated[float, Unit("m", 0.02, 2)] | None = None


@dataclass(frozen=True, kw_only=True)
class WallCanopy:
    """A level roof that projects from a wall at `level`, without columns, and has the building's roof layers.

    `position` is its middle, as for an opening. By default it runs along the whole wall.
    """

    wall: WallName
    level: Annotated[float, Unit("m", 1, 500)]
    projection: Projection
    width: Length | None = None
    position: Distance | None = None

    def __post_init__(self) -> None:
        if (self.width is None) != (self.position is None):
            raise Refusal("/width" if self.width is None else "/position", "Give both width and position, or neither.")


@dataclass(frozen=True, kw_only=True)
class HallCrane(Crane):
    """The crane of imposed/crane, on runway beams that are simply supported on the frames' columns.

    `in_span` counts a multi-span hall's spans from the origin. The rails lie evenly in it, unless `rail_offset` gives
    the distance from the column nearer the origin. The runway reaches from `start` to `end`, in the building's
    coordinate along the ridge, and by default from gable to gable. `runway_weight` is that of one beam with its rail.
    """

    rail_level: Annotated[float, Unit("m", 1, 500)]
    in_span: Annotated[int, Unit("", 1, limits.SPANS)] = 1
    rail_offset: Distance | None = None
    start: Coordinate | None = None
    end: Coordinate | None = None
    runway_weight: Annotated[float, Unit("kN/m", 0, 100)] | None = None


@dataclass(frozen=True, kw_only=True)
class BlockFields:
    """What every block has."""

    length: Extent
    width: Extent
    eaves_height: Annotated[float, Unit("m", 1, 500)]
    roof: Roof
    surface: Surface = "very-rough"
    frame_spacing: Spacing | None = None
    bays: Annotated[tuple[Spacing, ...], Size(1, limits.FRAMES - 1)] | None = None
    gable_post_spacing: Spacing | None = None
    girt_spacing: Spacing | None = None
    purlin_spacing: Spacing | None = None
    frame: Frame | None = None
    openings: Annotated[tuple[Opening, ...], Size(0, 100)] = ()
    floors: Annotated[tuple[Floor, ...], Size(0, limits.FLOORS)] = ()
    column_area: Area | None = None
    canopy: FreeCanopy | None = None
    wall_canopies: Annotated[tuple[WallCanopy, ...], Size(0, 4)] = ()
    cranes: Annotated[tuple[HallCrane, ...], Size(0, limits.CRANES)] = ()

    def __post_init__(self) -> None:
        for name, room in (("frame_spacing", self.length), ("gable_post_spacing", self.width)):
            if (getattr(self, name) or 0) > room:
                raise Refusal(f"/{name}", f"Must not exceed the wall's length, {room:g} m.")
        at_most_one(self, "frame_spacing", "bays")
        if self.bays:
            check_sum("/bays", self.bays, "length", self.length)
        if self.roof.span_widths:
            check_sum("/roof/span_widths", self.roof.span_widths, "width", self.width)
        if self.frame and not self.bay_widths:
            raise Refusal("/frame_spacing", "A building with frames needs their spacing.")
        if self.cranes and not self.bay_widths:
            raise Refusal("/frame_spacing", "A crane runs on the frames' columns, so it needs their spacing.")
        if self.column_area and not (self.floors and self.column_area <= self.length * self.width):
            raise Refusal("/column_area", "Needs floors, and must not exceed the plan's area.")
        for name in ("girt_spacing", "gable_post_spacing", "openings", "wall_canopies") if self.canopy else ():
            if getattr(self, name):
                raise Refusal(
                    f"/{name}", "A canopy has no walls. For a building with some, give openings instead of canopy."
                )
        self._check_floors()

    @property
    def bay_widths(self) -> tuple[float, ...]:
        """The `bays`, or the one regular spacing."""
        return self.bays or ((self.frame_spacing,) if self.frame_spacing else ())

    def _check_floors(self) -> None:
        if sum(floor.count for floor in self.floors) > limits.FLOORS:
            raise Refusal("/floors", f"The limit is {limits.FLOORS} floors.")
        below = 0.0
        for index, floor in ((index, floor) for index, floor in enumerate(self.floors) if not floor.is_partial):
            if floor.level <= below or floor.levels[-1] >= self.eaves_height:
                raise Refusal(f"/floors/{index}/level", "List floors from the bottom up, all below the eaves.")
            below = floor.levels[-1]


@dataclass(frozen=True, kw_only=True)
class FurtherBlock(BlockFields):
    """A wing or lean-to against another block, or a penthouse wholly on one, with its eaves measured from the ground.

    It is described as if it stood alone, and then given a `turn` anticlockwise. `x` and `y` are its corner nearest
    the origin after that. It has the main block's purlins, girts and posts unless it gives its own.
    """

    name: Name | None = None
    x: Coordinate
    y: Coordinate
    turn: Literal[0, 90, 180, 270] = 0


@dataclass(frozen=True, kw_only=True)
class Building(BlockFields):
    """`orientation` is the compass bearing that the front wall faces. `column_area` is a column's share of a floor."""

    orientation: Bearing | None = None
    cscd: StructuralFactorValue | None = None
    dynamics: Dynamics | None = None
    blocks: Annotated[tuple[FurtherBlock, ...], Size(0, limits.BLOCKS - 1)] = ()
    solar_panels: Annotated[tuple[SolarPanels, ...], Size(0, limits.PANEL_FIELDS)] = ()

    def __post_init__(self) -> None:
        at_most_one(self, "cscd", "dynamics")
        super().__post_init__()
        if sum(len(block.cranes) for block in (self, *self.blocks)) > limits.CRANES:
            raise Refusal("/blocks", f"The limit is {limits.CRANES} cranes in all blocks together.")
        if sum(floor.count for block in (self, *self.blocks) for floor in block.floors) > limits.FLOORS:
            raise Refusal("/blocks", f"The limit is {limits.FLOORS} floors in all blocks together.")
