"""The blocks of a building, each as if it stood alone."""

from typing import NamedTuple

from loadbook.building.geometry.forms import FORMS
from loadbook.building.geometry.volume import Placement, Volume
from loadbook.building.request.block import BlockFields, Building
from loadbook.refusal import Refusal, relocated
from loadbook.trace import Trace, notice

PARAPET_ON_SLOPES = notice(
    "parapet-on-pitched-roof",
    "The standards' rules for parapets are for flat roofs. By convention this roof keeps its full suction behind the "
    "parapet, and the drift ends at the first ridge.",
    "note",
)


class Block(NamedTuple):
    """`at` points to `given` in the request. The main block has the number 1."""

    number: int
    at: str
    given: BlockFields
    volume: Volume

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
    volume = Volume(place, form, parapet, given.roof.overhangs)
    if min(facet.level(*corner) for facet in volume.facets for corner in facet.plan) <= 0:
        raise Refusal(f"{at}/roof/overhang", "The overhang reaches the ground.")
    return Block(number, at, given, volume)


def blocks_of(building: Building, trace: Trace) -> list[Block]:
    trace.begin("Geometry")
    return [_block(1, "/building", building, Placement(building.length, building.width), trace)]
