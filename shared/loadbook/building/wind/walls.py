"""The zones of a building's walls, 7.2.2."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import NUDGE, SIDES, TOUCH, Wall
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.patches import within
from loadbook.building.request.report import WindOptions
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.zones import Placed, Zone, pressing
from loadbook.polygons import Polygon, band, bounds, point_at, rectangle
from loadbook.wind import walls
from loadbook.wind.coefficients import Signs


class Panel(NamedTuple):
    """A rectangle of one zone on one side of a mass, whether or not the wall is exposed there."""

    mass: Mass
    side: Wall
    polygon: Polygon
    zone: str
    z_e: float
    signs: Signs


class Band(NamedTuple):
    """Between two heights, a side wall is zoned from s = `origin`."""

    bottom: float
    top: float
    origin: float


def _flush(mass: Mass, side: Wall) -> Wall | None:
    return next((own for own in mass.volume.walls.values() if own.lies_in(side)), None)


def _upwind_of(exposure: Exposure, mass: Mass, side: Wall) -> Mass | None:
    """The mass that covers a side wall's upwind edge, being flush with the wall or wider."""
    s = exposure.depth(mass.volume.footprint)[0] - NUDGE
    spot = point_at(exposure.axis, exposure.sign * s, side.offset - side.outward * NUDGE)
    covering = (other for other in exposure.shell.closed if other.volume.footprint.contains(spot))
    return max(covering, key=lambda other: other.volume.eaves, default=None)


def _bands(exposure: Exposure, mass: Mass, side: Wall) -> list[Band]:
    """A wall's own upwind edge counts only where it stands free, above what covers it."""
    own, cover = (
        Band(0.0, mass.volume.height, exposure.depth(mass.volume.footprint)[0]),
        _upwind_of(exposure, mass, side),
    )
    if cover is None:
        return [own]
    level, flush = min(own.top, *(z for _, z in cover.volume.form.profile)), _flush(cover, side)
    lower = _bands(exposure, cover, flush) if flush else [Band(0.0, level, exposure.depth(cover.volume.footprint)[0])]
    bands = [*(one._replace(top=min(one.top, level)) for one in lower), own._replace(bottom=level)]
    return [one for one in bands if one.top - one.bottom > TOUCH]


def _along_side(exposure: Exposure, mass: Mass, side: Wall) -> Iterator[tuple[str, Polygon]]:
    start, end = exposure.depth(mass.volume.footprint)
    related = [
        mass,
        _upwind_of(exposure, mass, side),
        *(other for other in exposure.shell.closed if _flush(other, side)),
    ]
    e = max(exposure.scale(other) for other in related if other)
    for bottom, top, origin in _bands(exposure, mass, side):
        for zone, (near, far) in walls.side_zones(e, end - origin).items():
            if polygon := exposure.elevation((max(origin + near, start), origin + far), (bottom, top)):
                yield zone, polygon


def _panels(exposure: Exposure, mass: Mass, options: WindOptions) -> Iterator[Panel]:
    """Only a building of one mass has height strips."""
    trace, volume, h = exposure.zoning, mass.volume, mass.volume.height
    e, annex = exposure.scale(mass, trace), exposure.climate.annex
    zones: list[tuple[Wall, str, Polygon]] = []
    for side in volume.sides:
        if exposure.runs_along(side):
            zones += [(side, *zone) for zone in _along_side(exposure, mass, side)]
        elif side.name in volume.walls:
            zones.append((side, "D" if exposure.face_of(side) == "windward" else "E", rectangle(*side.reach, 0.0, h)))
    ratio = walls.PROPORTION(trace, h=h, d=volume.footprint.size(exposure.axis))
    signs = walls.wall_signs(sorted({zone for _, zone, _ in zones}), ratio, annex, trace)
    funnelled = {SIDES[gap.wall] for gap in options.gaps or () if gap.funnels(e)}
    in_gaps = sorted({zone for side, zone, _ in zones if side.facing in funnelled and exposure.runs_along(side)})
    stronger = walls.wall_signs(in_gaps, ratio, annex, trace, True)
    levels = walls.strip_levels(exposure.b, h, options.strip_height) if len(exposure.shell.closed) == 1 else [0.0, h]
    if options.strips == "all-walls" and len(levels) > 2:
        trace.warn(walls.ALL_WALLS)
    for side, zone, polygon in sorted(zones, key=lambda entry: entry[1]):
        for bottom, top in pairwise(levels if zone == "D" or options.strips == "all-walls" else (0.0, h)):
            yield Panel(
                mass,
                side,
                band(polygon, 1, bottom, top),
                zone,
                top,
                (stronger if side.facing in funnelled and zone in stronger else signs)[zone],
            )


def wall_panels(exposure: Exposure, options: WindOptions) -> list[Panel]:
    found: list[Panel] = []
    for mass in exposure.shell.closed:
        exposure.zoning.begin("Wall coefficients", exposure.label_of(mass))
        found += _panels(exposure, mass, options)
    return found


def panels_at(panels: Iterable[Panel], side: Wall, z: float) -> list[Panel]:
    """Those of a side at one height, in order along it."""
    own = (panel for panel in panels if panel.side is side and bounds(panel.polygon)[2] <= z < bounds(panel.polygon)[3])
    return sorted(own, key=lambda panel: bounds(panel.polygon))


def top_panels(panels: Iterable[Panel], side: Wall) -> list[Panel]:
    return panels_at(panels, side, max(z for _, z in side.top) - TOUCH)


def place_panels(shell: Shell, panels: Iterable[Panel]) -> list[Placed]:
    placed = []
    for mass, side, polygon, name, z_e, signs in panels:
        for wall in shell.walls_in(mass, side):
            is_long = wall.axis == shell.block(wall.block).volume.place.axis
            zone = Zone(wall.block, "wall", name, z_e, signs, is_long=is_long)
            placed += [pressing(zone, wall, part) for part in within(wall.solid, polygon)]
    return placed
