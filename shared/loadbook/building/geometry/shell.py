"""A building's exposed faces."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from loadbook.building.geometry.apertures import Aperture, aperture_of, left_around
from loadbook.building.geometry.blocks import Block, Mass, blocks_of
from loadbook.building.geometry.contacts import in_contact
from loadbook.building.geometry.faces import Box, Facet, Wall
from loadbook.building.geometry.floors import Level, levels_of
from loadbook.building.geometry.hiding import exposed_facets, exposed_wall, without_buried_overhangs
from loadbook.building.geometry.masses import masses_of
from loadbook.building.geometry.panels import PanelField, panel_fields
from loadbook.building.request.block import Building, Floor
from loadbook.refusal import relocated
from loadbook.trace import Trace


@dataclass(frozen=True)
class Shell:
    blocks: list[Block]
    masses: list[Mass]
    facets: list[Facet]
    walls: dict[str, Wall]
    apertures: list[Aperture]
    levels: list[Level]
    panels: list[PanelField]

    @cached_property
    def height(self) -> float:
        return max(block.volume.height for block in self.blocks)

    @cached_property
    def footprint(self) -> Box:
        return Box.around(block.volume.footprint for block in self.blocks if not block.fixed_to)

    @cached_property
    def floors(self) -> list[tuple[Block, Floor]]:
        return [(block, floor) for block in self.blocks for floor in block.given.floors]

    @cached_property
    def closed(self) -> list[Mass]:
        """The masses that have walls."""
        return [mass for mass in self.masses if not mass.volume.is_canopy]

    def block(self, number: int) -> Block:
        return self.blocks[number - 1]

    def mass_of(self, block: int) -> Mass:
        return next(mass for mass in self.masses if block in mass.blocks)

    def roof_of(self, mass: Mass) -> list[Facet]:
        return [facet for facet in self.facets if facet.block in mass.blocks]

    def walls_in(self, mass: Mass, side: Wall) -> list[Wall]:
        """The blocks' walls that make up one side of a mass."""
        return [wall for wall in self.walls.values() if wall.block in mass.blocks and wall.lies_in(side)]


def _pierced(block: Block, walls: dict[str, Wall], first: int, trace: Trace) -> Iterator[Aperture]:
    """The block's openings, numbered from `first`. Its `walls` lose what they take."""
    apertures = [
        aperture_of(opening, first + index, f"{block.at}/openings/{index}", walls[block.named(opening.wall)], trace)
        for index, opening in enumerate(block.given.openings)
    ]
    for name in dict.fromkeys(aperture.wall for aperture in apertures):
        with relocated({"/openings": f"{block.at}/openings"}):
            solid, absent = left_around(walls[name].outline, [one for one in apertures if one.wall == name])
        walls[name] = walls[name]._replace(solid=solid, absent=absent)
    yield from apertures


def _carrier(blocks: list[Block], number: int) -> int:
    """A penthouse without frames of its own lies on those of its host. A canopy on a long wall hangs on its frames,
    and one on a gable on none.
    """
    block = blocks[number - 1]
    if block.fixed_to:
        return block.fixed_to if block.volume.place.axis == blocks[block.fixed_to - 1].volume.place.axis else 0
    return _carrier(blocks, block.host) if block.host and not block.given.bay_widths else number


def _closed(blocks: list[Block]) -> list[Block]:
    return [block for block in blocks if not block.volume.is_canopy]


def _exposed(blocks: list[Block]) -> tuple[list[Facet], dict[str, Wall]]:
    facets: list[Facet] = []
    walls = {}
    for block in blocks:
        own = list(exposed_facets(block, _closed(blocks), facets))
        facets += [facet._replace(carrier=_carrier(blocks, facet.carrier)) for facet in own]
        carrier = _carrier(blocks, block.number)
        for side in block.volume.sides:
            wall = exposed_wall(side, block, _closed(blocks))
            if block.volume.is_canopy:
                wall = wall._replace(outline=(), solid=())
            rests = carrier != block.number or side in block.volume.fascias
            walls[wall.name] = wall._replace(rests_on=carrier if rests else 0)
    return facets, walls


def shell_of(building: Building, trace: Trace) -> Shell:
    blocks = in_contact(blocks_of(building, trace), trace)
    blocks = [without_buried_overhangs(block, _closed(blocks)) for block in blocks]
    facets, walls = _exposed(blocks)
    apertures: list[Aperture] = []
    for block in blocks:
        apertures += _pierced(block, walls, len(apertures) + 1, trace)
    panels = list(panel_fields(building.solar_panels, facets))
    return Shell(blocks, masses_of(blocks), facets, walls, apertures, levels_of(blocks), panels)
