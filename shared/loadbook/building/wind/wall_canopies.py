"""Canopies against a wall: those that are fixed to it, and those that stand beside it on their own columns."""

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.junctions import Junction
from loadbook.building.geometry.rises import LEVEL
from loadbook.building.loading.patches import on_roof
from loadbook.building.wind.canopies import SIDES, OpenPart, Stance
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.zones import CANOPIES, Zone, pressing
from loadbook.polygons import bounds, strip
from loadbook.trace import notice
from loadbook.wind.wall_canopy import DEEPEST, STEEPEST, wall_canopy_layout

BEYOND_TABLE = notice(
    "canopy-beside-wall",
    "A canopy stands against a wall, but is too deep or too steep for the table of canopies on walls. It is loaded "
    "only as if it stood free, and a wind specialist is needed.",
    "check",
    "building.blocks.N.width",
)


def _wall_beside(exposure: Exposure, mass: Mass) -> Junction | None:
    """The longest that reaches up to the canopy. One that is fixed takes its own wall."""
    shell, block = exposure.shell, exposure.shell.block(mass.number)
    walls = [
        one for one in exposure.junctions if one.lower is mass and one.upper in shell.closed and one.height > -LEVEL
    ]
    if block.fixed_to:
        walls = [one for one in walls if block.fixed_to in one.upper.blocks and one.side.axis == mass.volume.place.axis]
    return max(walls, key=lambda one: one.rise.reach[1] - one.rise.reach[0], default=None)


def against_wall(exposure: Exposure, mass: Mass) -> OpenPart | None:
    """Its zones, lifted and pressed, if it lies against a wall and within the table."""
    if (junction := _wall_beside(exposure, mass)) is None:
        return None
    side, volume, h = junction.side, mass.volume, junction.upper.volume.height
    plan = volume.roof_plan
    (start, end), projection = plan[side.axis], abs(plan.edge_facing(side) - side.offset)
    # The coefficients are the same in every direction.
    trace = exposure.zoning if exposure.theta == 0 else exposure.zoning.quiet()
    if projection > DEEPEST + LEVEL or any(abs(slope.pitch) > STEEPEST for slope in volume.slopes):
        trace.warn(BEYOND_TABLE)
        return None
    trace.begin("Canopy coefficients", f"B{mass.number}")
    placed, level = [], min(max(z for _, z in junction.foot), h)
    regions = lifted = wall_canopy_layout(h, level, end - start, projection, trace).regions
    # The two annexes measure a pitched building differently, and the lower height gives more uplift.
    if (mean := max((junction.upper.volume.eaves + junction.upper.volume.top) / 2, level)) < junction.upper.volume.top:
        lifted = wall_canopy_layout(mean, level, end - start, projection, trace).regions
    for region, other in zip(regions, lifted, strict=True):
        near, far, _, _ = bounds(region.polygon)
        zone = Zone(
            mass.number,
            "roof",
            region.zone,
            h,
            region.signs._replace(suction=other.signs.suction),
            CANOPIES,
            is_net=True,
        )
        window = strip(1 - side.axis, plan[1 - side.axis], (start + near, start + far))
        placed += [pressing(zone, facet, part) for facet, part in on_roof(exposure.shell.roof_of(mass), window)]
    return OpenPart(placed, [Stance(way, "", []) for way in SIDES], [])
