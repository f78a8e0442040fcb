"""The blocks of a building, each as if it stood alone."""

from dataclasses import replace
from typing import NamedTuple

from loadbook.building.geometry.faces import TOUCH
from loadbook.building.geometry.forms import FORMS
from loadbook.building.geometry.volume import Placement, Volume
from loadbook.building.request.block import BlockFields, Building, FurtherBlock, WallCanopy
from loadbook.building.request.roof import Roof
from loadbook.polygons import point_at
from loadbook.refusal import Refusal, relocated
from loadbook.trace import Trace, notice

PARAPET_ON_SLOPES = notice(
    "parapet-on-pitched-roof",
    "The standards' rules for parapets are for flat roofs. By convention this roof keeps its full suction behind the "
    "parapet, and the drift ends at the first ridge.",
    "note",
)


class Block(NamedTuple):
    """`at` points to `given` in the request. The main block has the number 1. A penthouse stands on a `host`. A
    canopy that is `fixed_to` the block of that number is a block too.
    """

    number: int
    at: str
    given: BlockFields
    volume: Volume
    name: str = "1"
    host: int = 0
    fixed_to: int = 0

    def named(self, name: str) -> str:
        """A face or a member of this block."""
        return name if self.number == 1 else f"B{self.number}-{name}"


class Mass(NamedTuple):
    """What wind and snow meet as one body: a block, or several that continue each other."""

    volume: Volume
    blocks: tuple[int, ...]

    @property
    def number(self) -> int:
        return self.blocks[0]


def _block(number: int, at: str, given: BlockFields, place: Placement, trace: Trace) -> Block:
    with relocated({"/roof": f"{at}/roof"}):
        form = FORMS[given.roof.type](given, trace)
    if form.hip_pitch:
        trace.echo(f"{at}/roof/hip_pitch", form.hip_pitch)
    parapet = given.eaves_height + given.roof.parapet_height if given.roof.parapet_height else 0.0
    if parapet and form.type != "flat":
        trace.warn(PARAPET_ON_SLOPES)
    fascia = given.canopy.fascia_height if given.canopy else 0.0
    volume = Volume(place, form, parapet, given.roof.overhangs, is_canopy=bool(given.canopy), fascia=fascia)
    lowest = min(facet.level(*corner) for facet in volume.facets for corner in facet.plan)
    if lowest <= fascia:
        raise Refusal(
            f"{at}/roof/overhang" if lowest <= 0 else f"{at}/canopy/fascia_height", "This reaches the ground."
        )
    name = given.name if isinstance(given, FurtherBlock) else None
    return Block(number, at, given, volume, name or str(number))


def _with_members_of(main: Building, block: FurtherBlock, at: str, trace: Trace) -> FurtherBlock:
    """Otherwise the governing purlin would leave out just the roof with the drift."""
    purlins, girts = block.purlin_spacing or main.purlin_spacing, block.girt_spacing or main.girt_spacing
    posts = block.gable_post_spacing or (main.gable_post_spacing and min(main.gable_post_spacing, block.width))
    if block.canopy:
        girts = posts = None
    for name, spacing in (("purlin", purlins), ("girt", girts), ("gable_post", posts)):
        if spacing:
            trace.echo(f"{at}/{name}_spacing", spacing)
    return replace(block, purlin_spacing=purlins, girt_spacing=girts, gable_post_spacing=posts)


def _wall_canopy(number: int, at: str, canopy: WallCanopy, bearer: Block) -> Block:
    wall = bearer.volume.walls[canopy.wall]
    (start, end), eaves = wall.reach, min(z for _, z in wall.top)
    width = canopy.width or end - start
    near = start if canopy.position is None else start + canopy.position - width / 2
    if near < start - TOUCH or near + width > end + TOUCH:
        raise Refusal(f"{at}/position", f"The canopy reaches beyond its wall, which is {end - start:g} m long.")
    if canopy.level > eaves + TOUCH:
        raise Refusal(f"{at}/level", f"Must not be above the eaves, {eaves:.4g} m.")
    corner = point_at(wall.axis, near, min(wall.offset, wall.offset + wall.outward * canopy.projection))
    given = BlockFields(
        length=width,
        width=canopy.projection,
        eaves_height=canopy.level,
        roof=Roof(type="flat"),
        surface=bearer.given.surface,
        purlin_spacing=bearer.given.purlin_spacing,
    )
    place = Placement(width, canopy.projection, *corner, 90 * wall.axis)
    volume = Volume(place, FORMS["flat"](given, Trace(steps=False)), is_canopy=True)
    return Block(number, at, given, volume, str(number), fixed_to=bearer.number)


def blocks_of(building: Building, trace: Trace) -> list[Block]:
    trace.begin("Geometry")
    blocks = [_block(1, "/building", building, Placement(building.length, building.width), trace)]
    for index, given in enumerate(building.blocks):
        at, place = f"/building/blocks/{index}", Placement(given.length, given.width, given.x, given.y, given.turn)
        trace.begin("Geometry", f"B{index + 2}")
        blocks.append(_block(index + 2, at, _with_members_of(building, given, at, trace), place, trace))
    for block in blocks[:]:
        for index, canopy in enumerate(block.given.wall_canopies):
            blocks.append(_wall_canopy(len(blocks) + 1, f"{block.at}/wall_canopies/{index}", canopy, block))
    return blocks
