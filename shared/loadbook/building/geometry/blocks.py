"""The blocks of a building, each as if it stood alone."""

from dataclasses import replace
from typing import NamedTuple

from loadbook.building.geometry.forms import FORMS
from loadbook.building.geometry.volume import Placement, Volume
from loadbook.building.request.block import BlockFields, Building, FurtherBlock
from loadbook.refusal import Refusal, relocated
from loadbook.trace import Trace, notice

PARAPET_ON_SLOPES = notice(
    "parapet-on-pitched-roof",
    "The standards' rules for parapets are for flat roofs. By convention this roof keeps its full suction behind the "
    "parapet, and the drift ends at the first ridge.",
    "note",
)


class Block(NamedTuple):
    """`at` points to `given` in the request. The main block has the number 1. A penthouse stands on a `host`."""

    number: int
    at: str
    given: BlockFields
    volume: Volume
    name: str = "1"
    host: int = 0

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


def blocks_of(building: Building, trace: Trace) -> list[Block]:
    trace.begin("Geometry")
    blocks = [_block(1, "/building", building, Placement(building.length, building.width), trace)]
    for index, given in enumerate(building.blocks):
        at, place = f"/building/blocks/{index}", Placement(given.length, given.width, given.x, given.y, given.turn)
        trace.begin("Geometry", f"B{index + 2}")
        blocks.append(_block(index + 2, at, _with_members_of(building, given, at, trace), place, trace))
    return blocks
