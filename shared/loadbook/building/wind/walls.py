"""The zones of a building's walls, 7.2.2."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import Wall
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.patches import within
from loadbook.building.request.report import WindOptions
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.zones import Placed, Zone, pressing
from loadbook.polygons import Polygon, rectangle
from loadbook.wind import walls
from loadbook.wind.coefficients import Signs
from loadbook.wind.zones import SCALE


class Panel(NamedTuple):
    """A rectangle of one zone on one side of a mass, whether or not the wall is exposed there."""

    mass: Mass
    side: Wall
    polygon: Polygon
    zone: str
    z_e: float
    signs: Signs


def _panels(exposure: Exposure, mass: Mass, options: WindOptions) -> Iterator[Panel]:
    trace, h = exposure.zoning, mass.volume.height
    start, end = exposure.depth(mass.volume.footprint)
    sides = walls.side_zones(SCALE(trace, b=exposure.b, h=h), end - start)
    signs = walls.wall_signs([*sides, "D", "E"], walls.PROPORTION(trace, h=h, d=end - start), trace)
    levels = walls.strip_levels(exposure.b, h, options.strip_height)
    if options.strips == "all-walls" and len(levels) > 2:
        trace.warn(walls.ALL_WALLS)
    uprights = [upright for upright in mass.volume.uprights.values() if exposure.runs_along(upright)]
    for side in (*mass.volume.walls.values(), *uprights):
        face = exposure.face_of(side)
        for bottom, top in pairwise(levels if face == "windward" or options.strips == "all-walls" else (0.0, h)):
            if exposure.runs_along(side):
                polygons = {
                    zone: exposure.elevation((start + near, start + far), (bottom, top))
                    for zone, (near, far) in sides.items()
                }
            else:
                polygons = {"D" if face == "windward" else "E": rectangle(*side.reach, bottom, top)}
            yield from (Panel(mass, side, polygon, zone, top, signs[zone]) for zone, polygon in polygons.items())


def wall_panels(exposure: Exposure, options: WindOptions) -> list[Panel]:
    found: list[Panel] = []
    for mass in exposure.shell.masses:
        exposure.zoning.begin("Wall coefficients", exposure.label)
        found += sorted(_panels(exposure, mass, options), key=lambda panel: panel.zone)
    return found


def place_panels(shell: Shell, panels: Iterable[Panel]) -> list[Placed]:
    placed = []
    for mass, side, polygon, name, z_e, signs in panels:
        for wall in shell.walls_in(mass, side):
            is_long = wall.axis == shell.block(wall.block).volume.place.axis
            zone = Zone(wall.block, "wall", name, z_e, signs, is_long=is_long)
            placed += [pressing(zone, wall, part) for part in within(wall.solid, polygon)]
    return placed
