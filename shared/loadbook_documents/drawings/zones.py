"""Wind zones: blue for suction, darker when stronger, and striped where there is pressure."""

import math
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from loadbook.polygons import Point, area, bounds, point_at, rectangle
from loadbook_documents.drawings.bodies import Body, Row, bodies_of
from loadbook_documents.drawings.canvas import FULL_WIDTH, Box, Canvas, marks_of, text_width
from loadbook_documents.language import Language

DOWNWIND = {0: (0, 1), 90: (1, 0), 180: (0, -1), 270: (-1, 0)}
LEGEND_ROW, LEGEND_COLUMN = 11.0, 78.0


class Tile(NamedTuple):
    zone: str
    face: str
    polygon: list[Point]
    low: float
    high: float


def _colour(low: float) -> str:
    if low > 0:
        return "#fbd9b5"
    strength = min(-low / 2.4, 1) ** 0.8
    return "#" + "".join(
        f"{round(pale + strength * (deep - pale)):02x}" for pale, deep in ((240, 40), (246, 100), (252, 175))
    )


def _paint(canvas: Canvas, tiles: Sequence[Tile]) -> None:
    for tile in tiles:
        canvas.polygon([canvas.at(*point) for point in tile.polygon], _colour(tile.low), tile.high > 0)
    named: set[tuple[str, str]] = set()
    for tile in sorted(tiles, key=lambda tile: -area(tile.polygon)):
        points = [canvas.at(*point) for point in tile.polygon]
        left, right, top, bottom = bounds(points)
        centre = sum(x for x, _ in points) / len(points), sum(y for _, y in points) / len(points)
        fits = area(points) / max(right - left, bottom - top, 1e-9) > 6 and right - left > text_width(tile.zone)
        if fits or (tile.zone, tile.face) not in named:
            named.add((tile.zone, tile.face))
            canvas.label(centre, tile.zone, fits=fits, away=(0, -1) if right - left > bottom - top else (1, 0))


def _legend(canvas: Canvas, tiles: Sequence[Tile]) -> None:
    """Each zone's range of coefficients, under the drawing."""
    across, figure = int(canvas.width // LEGEND_COLUMN), canvas.language.figure
    zones = sorted({tile.zone for tile in tiles})
    for index, zone in enumerate(zones):
        own = [tile for tile in tiles if tile.zone == zone]
        low, high = min(tile.low for tile in own), max(tile.high for tile in own)
        x, y = 6 + index % across * LEGEND_COLUMN, canvas.height + index // across * LEGEND_ROW
        canvas.polygon(((x, y + 1), (x + 9, y + 1), (x + 9, y + 9), (x, y + 9)), _colour(low), high > 0)
        text = f"{zone}: " + " / ".join(dict.fromkeys(figure(round(value, 2)) for value in (low, high)))
        canvas.text((x + 12 + text_width(text) / 2, y + 5), text)
    canvas.height += LEGEND_ROW * math.ceil(len(zones) / across) + 2


def unfolded(walls: Sequence[Row], bodies: Sequence[Body], plan: Box, height: float) -> list[Tile]:
    """The walls are folded up around the roofs' plan, so that their feet lie outermost. One that another would hide
    lies further out.
    """
    by_face: dict[str, list[Row]] = {}
    for zone in walls:
        by_face.setdefault(zone["face"], []).append(zone)
    tiles: list[Tile] = []
    taken: dict[tuple[str, int], list[Box]] = {}
    for face, zones in by_face.items():
        if (side := bodies[zones[0].get("block", 1) - 1].side_of(face)) is None:
            continue
        axis, edge, outward = {"left": (1, 0, -1), "right": (1, 1, 1), "front": (0, 2, -1), "back": (0, 3, 1)}[side]
        own = [bounds([(corner[axis], corner[2]) for corner in zone["polygon"]]) for zone in zones]
        row = next(row for row in count() if not any(_overlap(a, b) for a in own for b in taken.get((side, row), ())))
        taken.setdefault((side, row), []).extend(own)
        for zone in zones:
            points = [
                point_at(axis, corner[axis], plan[edge] + outward * ((1 + 1.1 * row) * height - corner[2]))
                for corner in zone["polygon"]
            ]
            tiles.append(Tile(zone["zone"], face, points, zone["cp_min"], zone["cp_max"]))
    return tiles


def _overlap(first: Box, second: Box) -> bool:
    return all(min(first[end + 1], second[end + 1]) - max(first[end], second[end]) > 1e-6 for end in (0, 2))


def _joined(tiles: Sequence[Tile]) -> list[Tile]:
    """A vault's facets, as one tile for each zone."""
    joined: list[Tile] = []
    for tile in sorted(tiles, key=lambda tile: bounds(tile.polygon)):
        left, right, near, far = bounds(tile.polygon)
        for earlier in joined:
            x_from, x_to, y_from, y_to = bounds(earlier.polygon)
            if earlier.zone == tile.zone and math.dist((x_from, x_to, y_to), (left, right, near)) < 1e-6:
                near = y_from
                joined.remove(earlier)
                break
        joined.append(tile._replace(polygon=list(rectangle(left, right, near, far))))
    return joined


def is_crowded(zones: Sequence[Row]) -> bool:
    return len({(zone.get("block"), zone["surface"], zone["zone"]) for zone in zones}) > 15


def building_zones(report: Row, zones: Sequence[Row], language: Language, sheet_width: float) -> str:
    """One layout in one direction. A roof's zone is primed where the walls have its letter too."""
    bodies, theta = bodies_of(report), zones[0]["theta"]
    on_walls = [zone for zone in zones if zone["surface"] == "wall"]
    primed = set("ABCDE" if on_walls else ())
    roofs = [
        Tile(
            zone["zone"] + "\u2032" * (zone["zone"] in primed),
            "roof",
            [(x, y) for x, y, _ in zone["polygon"]],
            zone["cp_min"],
            zone["cp_max"],
        )
        for zone in zones
        if zone["surface"] == "roof"
    ]
    if report["input"]["building"]["roof"]["type"] == "vaulted" and len(bodies) == 1:
        roofs = _joined(roofs)
    roof = [point for body in bodies for face in body.roofs for point in face]
    plan = bounds([(x, y) for x, y, _ in roof])
    walls = unfolded(on_walls, bodies, plan, report["geometry"]["height"])
    extent = bounds([point for tile in (*roofs, *walls) for point in tile.polygon] + list(rectangle(*plan)))
    margin = 24 if walls else 46
    canvas = Canvas(language, extent, sheet_width, 310 if is_crowded(zones) else 250, (margin, margin, 24, 24))
    (left, top), (right, bottom) = canvas.at(extent[0], extent[3]), canvas.at(extent[1], extent[2])
    along_x, along_y = DOWNWIND[theta]
    inset = 4 if walls else -40
    tail = (left + inset if along_x >= 0 else right - inset), (bottom - 4 if along_y >= 0 else top + 4)
    canvas.arrow(tail, (tail[0] + 22 * along_x, tail[1] - 22 * along_y), 7)
    corners = [point for tile in roofs for point in tile.polygon]
    canvas.dimension(marks_of((x for x, _ in corners), 8), top - 5)
    canvas.dimension(marks_of((y for _, y in corners), 8), left - 5, upright=True)
    sides = [point for tile in walls if tile.zone in "ABC" for point in tile.polygon]
    if sides and theta % 180:
        canvas.dimension(marks_of((x for x, _ in sides), 6), bottom + 5, side=1)
    elif sides:
        canvas.dimension(marks_of((y for _, y in sides), 6), right + 5, upright=True, side=1)
    _paint(canvas, [*walls, *roofs])
    _legend(canvas, [*walls, *roofs])
    return canvas.svg()


def shape_zones(zones: Sequence[Row], language: Language) -> str:
    """The zones of a single calculation. Walls stand side by side; on a roof the wind comes from the left."""
    faces = {zone["face"] for zone in zones}
    is_walls = faces == {"windward", "leeward", "left", "right"} and zones[0]["zone"] == "A"
    panels = (
        [[zone for zone in zones if zone["face"] == face] for face in ("windward", "left", "leeward")]
        if is_walls
        else [list(zones)]
    )
    extents = [bounds([point for zone in panel for point in zone["polygon"]]) for panel in panels]
    gap, start = 0.06 * sum(extent[1] for extent in extents), 0.0
    placed = []
    for panel, extent in zip(panels, extents, strict=True):
        placed.append(
            [
                Tile(z["zone"], z["face"], [(x + start, y) for x, y in z["polygon"]], z["cp_min"], z["cp_max"])
                for z in panel
            ]
        )
        start += extent[1] + gap
    _, _, low, high = extents[0]
    canvas = Canvas(language, (0, start - gap, low, high), FULL_WIDTH, 230, (60, 40, 22, 26))
    left, bottom = canvas.at(0, low)
    for tiles in placed:
        canvas.dimension(marks_of(x for tile in tiles for x, _ in tile.polygon), bottom + 6, side=1)
    canvas.dimension(marks_of(y for tile in placed[0] for _, y in tile.polygon), left - 6, upright=True)
    if not is_walls and faces not in ({"wall"}, {"canopy"}):
        middle = canvas.at(0, (low + high) / 2)[1]
        canvas.arrow((left - 56, middle), (left - 28, middle), 7)
    tiles = [tile for panel_tiles in placed for tile in panel_tiles]
    _paint(canvas, tiles)
    _legend(canvas, tiles)
    return canvas.svg()
