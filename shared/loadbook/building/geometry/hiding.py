"""What is left of each block's faces beside the other blocks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadbook.building.geometry.blocks import Block
from loadbook.building.geometry.faces import NUDGE, TOUCH, Facet, Wall, section
from loadbook.polygons import Polygon, area, cut, intersect, rectangle, without


def _windows(wall: Wall, block: Block, other: Block) -> Iterator[Polygon]:
    """The parts of a wall's plane that another block covers."""
    volume = other.volume
    is_upon = block.host and volume.footprint.holds(block.volume.footprint)
    if span := (wall.reach if is_upon else volume.footprint.before(wall)):
        nudge = (-NUDGE if is_upon else NUDGE) * wall.outward
        roof = section(volume.facets, wall.axis, wall.offset, span, nudge)
        yield from (
            ((start[0], 0.0), (end[0], 0.0), end, start) for start, end in zip(roof[::2], roof[1::2], strict=True)
        )


def _is_visible(polygon: Polygon) -> bool:
    """Equal heights that were worked out in different ways leave slivers."""
    return area(polygon) > TOUCH


def exposed_wall(wall: Wall, block: Block, closed: Sequence[Block]) -> Wall:
    others = [other for other in closed if other.number != block.number]
    windows = [window for other in others for window in _windows(wall, block, other)]
    outline = [] if wall.name in block.volume.run_on else list(filter(_is_visible, without(wall.outline, windows)))
    # Within one ring of parapets there is none between the blocks.
    for other in (other for other in others if other.volume.parapet >= block.volume.parapet - TOUCH > 0):
        if span := other.volume.footprint.before(wall):
            windows.append(rectangle(*span, 0.0, other.volume.parapet + 1))
    parapet = list(filter(_is_visible, without(wall.parapet, windows)))
    return wall._replace(
        name=block.named(wall.name), block=block.number, outline=outline, solid=outline, parapet=parapet
    )


def without_buried_overhangs(block: Block, closed: Sequence[Block]) -> Block:
    """A wall that is wholly hidden has no overhang."""
    volume = block.volume
    buried = [
        side
        for side, wall in volume.walls.items()
        if volume.overhang[side] and not exposed_wall(wall, block, closed).outline
    ]
    if not buried:
        return block
    # Nor does it gain the parapet that its overhang stood in for.
    bare = (*volume.bare, *buried)
    return block._replace(volume=replace(volume, overhang={**volume.overhang, **dict.fromkeys(buried, 0.0)}, bare=bare))


def _is_parallel(one: Facet, other: Facet) -> bool:
    return abs(one.rise_x - other.rise_x) + abs(one.rise_y - other.rise_y) < 1e-9


def _beneath(facet: Facet, cover: Facet, plan: Polygon) -> Polygon:
    """The part of a plan in which `facet` lies no higher than `cover`."""
    if _is_parallel(facet, cover):
        return plan if facet.base <= cover.base + TOUCH else ()
    return cut(plan, facet.rise_x - cover.rise_x, facet.rise_y - cover.rise_y, cover.base - facet.base)


def _carried(facet: Facet, block: Block, closed: Sequence[Block]) -> Iterator[tuple[Polygon, int]]:
    """A facet's parts, each with the block beneath it. What runs on into another roof lies on that."""
    volume, plan = block.volume, facet.plan
    for side in volume.run_on:
        gable = volume.walls[side]
        a, b = (gable.outward, 0) if gable.axis else (0, gable.outward)
        beyond, plan = cut(plan, -a, -b, -gable.outward * gable.offset), cut(plan, a, b, gable.outward * gable.offset)
        for other in (other for other in closed if other.volume.footprint.before(gable)):
            yield intersect(beyond, other.volume.footprint.polygon), other.number
    yield plan, block.number


def exposed_facets(block: Block, closed: Sequence[Block], earlier: Sequence[Facet]) -> Iterator[Facet]:
    """Where two overhangs lie in one plane, the `earlier` one stays."""
    covers = [
        (cover, plan)
        for other in closed
        if other.number != block.number
        for cover in other.volume.facets
        if (plan := intersect(cover.plan, other.volume.body.polygon))
    ]
    for facet in block.volume.facets:
        windows = [window for cover, plan in covers if (window := _beneath(facet, cover, plan))]
        windows += [one.plan for one in earlier if _is_parallel(facet, one) and abs(facet.base - one.base) < TOUCH]
        for part, carrier in _carried(facet, block, closed):
            for plan in filter(_is_visible, without([part] if part else [], windows)):
                yield facet._replace(name=block.named(facet.name), plan=plan, block=block.number, carrier=carrier)
