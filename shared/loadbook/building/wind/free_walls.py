"""Parapets, fascias and the walls of an open building, across the wind, as free-standing walls, 7.4.1."""

from collections.abc import Collection, Iterator, Sequence

from loadbook.building.geometry.blocks import Mass
from loadbook.building.geometry.faces import Wall
from loadbook.building.loading.patches import Patch, within
from loadbook.building.wind.exposure import Exposure
from loadbook.building.wind.zones import Placed, Zone, pressing
from loadbook.polygons import Polygon, band, bounds, rectangle
from loadbook.trace import notice
from loadbook.wind.coefficients import for_any_area
from loadbook.wind.free_walls import free_wall_regions

FASCIA = 1.3

UNSHELTERED = notice(
    "parapets-unsheltered",
    "In the load cases both parapets across the wind are fully loaded, with zones from both ends, which is safe.",
    "note",
)


def as_free_wall(
    exposure: Exposure,
    template: Zone,
    side: Wall,
    faces: Sequence[tuple[Wall, Sequence[Polygon]]],
    return_length: float,
) -> Iterator[Placed]:
    """Zones from both ends of a side, on these pieces of its walls. The inner zones that two halves do not reach
    come with no polygon: from one end alone they are there. The `template` gives the least coefficient.
    """
    start, end = side.reach
    _, _, bottom, top = bounds([corner for _, pieces in faces for piece in pieces for corner in piece])
    for region in free_wall_regions(end - start, top - bottom, bottom, top, return_length, 1, exposure.zoning):
        c_p = max(region.signs.suction.large, template.signs.suction.large)
        zone = template._replace(name=region.zone, z_e=top, signs=for_any_area(c_p, c_p))
        parts: list[tuple[Wall, Polygon]] = []
        if half := band(region.polygon, 0, 0, (end - start) / 2):
            near, far, _, _ = bounds(half)
            for window in (
                rectangle(start + near, start + far, bottom, top),
                rectangle(end - far, end - near, bottom, top),
            ):
                parts += [(wall, part) for wall, pieces in faces for part in within(pieces, window)]
        for wall, part in parts or [(faces[0][0], ())]:
            patch = Patch(zone.surface, wall, zone.name, part, exposure.downwind)
            yield Placed(zone._replace(block=wall.block), patch)


def place_parapets(exposure: Exposure, mass: Mass) -> list[Placed]:
    placed: list[Placed] = []
    least = FASCIA if mass.volume.is_canopy else 0.0
    template = Zone(mass.number, "parapet", "", 0.0, for_any_area(least, least), is_net=True)
    # A fascia without an overhang lies in the plane of its side.
    for side in {(side.facing, round(side.offset, 6)): side for side in mass.volume.sides}.values():
        faces = [(wall, wall.parapet) for wall in exposure.shell.walls_in(mass, side) if wall.parapet]
        if faces and not exposure.runs_along(side):
            exposure.zoning.warn(UNSHELTERED)
            exposure.zoning.begin("Parapet coefficients", exposure.label)
            placed += as_free_wall(exposure, template, side, faces, mass.volume.footprint.size(exposure.axis))
    return placed


def place_free_walls(exposure: Exposure, mass: Mass, open_facings: Collection[int]) -> Iterator[Placed]:
    """All are loaded downwind, without shelter. A wall has a return only where both its neighbours stand."""
    shell, volume = exposure.shell, mass.volume
    for side in (side for side in volume.sides if not exposure.runs_along(side)):
        if faces := [(wall, wall.solid) for wall in shell.walls_in(mass, side) if wall.solid]:
            exposure.zoning.begin("Wall coefficients", exposure.label_of(mass))
            template = Zone(
                mass.number,
                "wall",
                "",
                0.0,
                for_any_area(0.0, 0.0),
                is_net=True,
                is_long=side.axis == volume.place.axis,
            )
            has_returns = not any((side.facing + turn) % 360 in open_facings for turn in (90, 270))
            sign = 1 if exposure.face_of(side) == "windward" else -1
            depth = volume.footprint.size(exposure.axis) if has_returns else 0.0
            for zone, patch, _ in as_free_wall(exposure, template, side, faces, depth):
                c_p = sign * zone.signs.suction.large
                yield pressing(zone._replace(signs=for_any_area(c_p, c_p)), patch.face, patch.polygon)
