"""Lays one direction's zones onto the building."""

from typing import NamedTuple

from loadbook.building.geometry.shell import Facet, Shell, Vector, Wall
from loadbook.building.loading.patches import Patch, Surface, on_roof, on_wall, parapet_of
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.internal import WALLS
from loadbook.polygons import Polygon, anticlockwise, area, band, rectangle
from loadbook.trace import Trace
from loadbook.wind import friction
from loadbook.wind.zones import Region

DOWNWIND: dict[int, Vector] = {
    0: (0.0, 1.0, 0.0),
    90: (1.0, 0.0, 0.0),
    180: (0.0, -1.0, 0.0),
    270: (-1.0, 0.0, 0.0),
}


class Placed(NamedTuple):
    region: Region
    patch: Patch


def _plan(shell: Shell, theta: int, polygon: Polygon) -> Polygon:
    length, width = shell.building.length, shell.building.width
    if theta % 180:
        return tuple((s if theta == 90 else length - s, width - t) for s, t in polygon)
    return tuple((t, s if theta == 0 else width - s) for s, t in polygon)


def _elevation(exposure: Exposure, face: str, polygon: Polygon) -> Polygon:
    if exposure.theta >= 180 and face in ("left", "right"):
        return anticlockwise([(exposure.shape.d - along, z) for along, z in polygon])
    return polygon


def _parapet(exposure: Exposure) -> list[tuple[Region, Polygon]]:
    """The zones from both ends, meeting in the middle."""
    b = exposure.shape.b
    halves = [(region, half) for region in exposure.shape.parapet if (half := band(region.polygon, 0, 0, b / 2))]
    return halves + [(region, anticlockwise([(b - along, z) for along, z in half])) for region, half in halves]


def place_zones(shell: Shell, exposure: Exposure) -> list[Placed]:
    theta, placed = exposure.theta, []
    for region in exposure.shape.walls:
        wall = shell.walls[WALLS[theta][region.face]]
        for part in on_wall(wall, _elevation(exposure, region.face, region.polygon)):
            placed.append(Placed(region, Patch("wall", wall, region.zone, part, wall.inward)))
    for region in exposure.shape.roof:
        for facet, part in on_roof(shell, _plan(shell, theta, region.polygon)):
            placed.append(Placed(region, Patch("roof", facet, region.zone, part, facet.inward)))
    for region, part in _parapet(exposure):
        for face in ("windward", "leeward"):
            wall = shell.walls[WALLS[theta][face]]
            placed.append(Placed(region, Patch("parapet", wall, region.zone, part, DOWNWIND[theta])))
    return placed


def _swept(shell: Shell, exposure: Exposure, start: float) -> list[tuple[Patch, float, int]]:
    """The rubbed patches, each with its reference height and its number of sides."""
    theta, (b, d, *_), swept = exposure.theta, exposure.shape, []

    def add(surface: Surface, face: Facet | Wall, polygon: Polygon, z_e: float, sides: int = 1) -> None:
        swept.append((Patch(surface, face, "friction", polygon, DOWNWIND[theta]), z_e, sides))

    for face in ("left", "right"):
        wall = shell.walls[WALLS[theta][face]]
        strips = dict.fromkeys(
            (region.polygon[0][1], region.z_e) for region in exposure.shape.walls if region.face == face
        )
        for bottom, top in strips:
            for part in on_wall(wall, _elevation(exposure, face, rectangle(start, d, bottom, top))):
                add("wall", wall, part, top)
        if shell.parapet:
            add(
                "parapet",
                wall,
                _elevation(exposure, face, band(parapet_of(shell, wall), 0, start, d)),
                shell.height,
                2,
            )
    for facet, part in on_roof(shell, _plan(shell, theta, rectangle(start, d, 0, b))):
        add("roof", facet, part, shell.height)
    return [entry for entry in swept if entry[0].polygon]


def _rubbed(shell: Shell, exposure: Exposure, trace: Trace) -> tuple[list[tuple[Patch, float]], float]:
    swept = _swept(shell, exposure, friction.START(trace, b=exposure.shape.b, h=shell.height))
    c_fr = friction.friction_coefficient(shell.building.surface, trace)
    by_height: dict[float, float] = {}
    for patch, z_e, sides in swept:
        by_height[z_e] = by_height.get(z_e, 0.0) + sides * area(patch.polygon) * patch.scale
    q_p = exposure.climate.q_p
    total = sum(friction.FRICTION(trace, c_fr=c_fr, q_p=q_p(z_e), A_fr=rubbed) for z_e, rubbed in by_height.items())
    return [(patch, sides * c_fr * q_p(z_e)) for patch, z_e, sides in swept], total


def place_friction(shell: Shell, exposure: Exposure) -> tuple[list[tuple[Patch, float]], float]:
    """The patches with their friction per area, and its total. The whole roof counts as parallel, which is safe."""
    trace, walls = exposure.trace, WALLS[exposure.theta]
    trace.begin("Friction", exposure.label)
    areas = {
        face: sum(map(area, shell.walls[name].outline)) + shell.parapet * shell.walls[name].length
        for face, name in walls.items()
    }
    parallel = areas["left"] + areas["right"] + sum(area(facet.plan) * facet.stretch for facet in shell.facets)
    facing = areas["windward"] + areas["leeward"]
    if friction.is_required(parallel, facing, lambda quiet: _rubbed(shell, exposure, quiet)[1], trace):
        return _rubbed(shell, exposure, trace)
    return [], 0.0
