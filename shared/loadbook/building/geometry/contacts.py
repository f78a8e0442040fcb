"""How blocks meet: against each other, one upon another, or with one roof running on into another."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from loadbook.building.geometry.blocks import Block
from loadbook.building.geometry.faces import NUDGE, TOUCH, Wall, overlap, section
from loadbook.building.geometry.rises import LEVEL, Rise
from loadbook.building.geometry.volume import Volume
from loadbook.polygons import intersect
from loadbook.refusal import Refusal
from loadbook.trace import Trace, notice

RUNS_ON = notice(
    "roof-runs-on",
    "The roof of block {name} runs on into the roof beside it until the two meet, so it has no gable there.",
    "note",
)
PENTHOUSE = notice(
    "penthouse-floor",
    "Block {name} stands on a roof. Beneath it that roof has no weight or imposed load, and floors do not load the "
    "frames. Add what its floor brings.",
    "check",
    "building.blocks.N.floors",
)


def _stands_on(upper: Block, lower: Block) -> bool:
    plan = upper.volume.footprint
    if upper.volume.is_canopy or lower.volume.is_canopy:
        return False
    if not lower.volume.footprint.holds(plan) or plan.holds(lower.volume.footprint):
        return False
    beneath = (facet.level(*corner) for facet in lower.volume.facets for corner in intersect(facet.plan, plan.polygon))
    return min(z for _, z in upper.volume.form.profile) > max(beneath) + LEVEL


def _with_hosts(blocks: Sequence[Block], trace: Trace) -> list[Block]:
    hosts: dict[int, Block] = {}
    for first, second in combinations(blocks, 2):
        if all(map(overlap, first.volume.footprint, second.volume.footprint)):
            upper, lower = (first, second) if _stands_on(first, second) else (second, first)
            if second.fixed_to:
                raise Refusal(second.at, "This canopy runs into another block or canopy. Give its width and position.")
            if not _stands_on(upper, lower):
                raise Refusal(
                    second.at,
                    f"Block '{second.name}' overlaps block '{first.name}'. Blocks stand side by side, or a penthouse "
                    "wholly on one block, with its eaves above that roof.",
                )
            hosts[upper.number] = max(hosts.get(upper.number, lower), lower, key=lambda host: host.volume.eaves)
            trace.warn(PENTHOUSE, name=upper.name)
    return [block._replace(host=hosts[block.number].number) if block.number in hosts else block for block in blocks]


def _check_attached(blocks: Sequence[Block]) -> None:
    def touch(one: Block, other: Block) -> bool:
        is_beside = any(other.volume.footprint.before(wall) for wall in one.volume.walls.values())
        return is_beside or one.host == other.number or other.host == one.number

    reached, rest = [blocks[0]], list(blocks[1:])
    for block in reached:
        reached += [other for other in rest if touch(block, other)]
        rest = [other for other in rest if other not in reached]
    if rest:
        raise Refusal(
            rest[0].at,
            f"Block '{rest[0].name}' is detached: it shares no length of wall with the main block or one joined to it. "
            "Check its x and y, or send it as a building of its own.",
        )


def _depth_into(wing: Volume, gable: Wall, other: Volume) -> float:
    """How far a wing's roof may run on over another's slope. It must start no higher, and end below the ridge."""
    span = other.footprint.before(gable)
    if span is None or math.dist(span, gable.reach) > TOUCH:
        return 0.0
    foot = [z for _, z in section(other.facets, gable.axis, gable.offset, span, gable.outward * NUDGE)]
    eaves, ridges = [z for _, z in gable.top[::2]], gable.top[1::2]
    if max(foot) - min(foot) > TOUCH or not max(eaves) <= foot[0] + LEVEL < min(z for _, z in ridges):
        return 0.0
    depths = []
    for position, ridge in ridges:
        pitch, run = Rise(1 - gable.axis, gable.offset, gable.outward, [(position, 0.0)], other.facets).slope_towards()
        depths.append(run if ridge <= foot[0] + run * math.tan(math.radians(pitch)) + LEVEL else 0.0)
    return min(depths)


def _running_on(block: Block, others: Sequence[Block], trace: Trace) -> Block:
    wing = block.volume
    if (
        wing.form.type not in ("duopitch", "multispan")
        or wing.form.pitch <= 0
        or wing.parapet
        or wing.is_canopy
        or block.host
    ):
        return block
    for side in ("left", "right"):
        depths = [_depth_into(wing, wing.walls[side], other.volume) for other in others if other is not block]
        if depth := max(depths, default=0.0):
            trace.warn(RUNS_ON, name=block.name)
            wing = replace(wing, run_on={**wing.run_on, side: depth}, overhang={**wing.overhang, side: 0.0})
    return block._replace(volume=wing)


def in_contact(blocks: list[Block], trace: Trace) -> list[Block]:
    """Refuses blocks that overlap or stand apart."""
    blocks = _with_hosts(blocks, trace)
    _check_attached(blocks)
    closed = [block for block in blocks if not block.volume.is_canopy]
    return [_running_on(block, closed, trace) for block in blocks]
