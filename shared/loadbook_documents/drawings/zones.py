"""Wind zones: blue for suction, darker when stronger, and striped where there is pressure."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from loadbook.polygons import Point, area, bounds, rectangle
from loadbook_documents.drawings.canvas import FULL_WIDTH, Canvas, marks_of, text_width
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
        text = f"{zone}: " + " / ".join(figure(round(value, 2)) for value in dict.fromkeys((low, high)))
        canvas.text((x + 12 + text_width(text) / 2, y + 5), text)
    canvas.height += LEGEND_ROW * math.ceil(len(zones) / across) + 2


def _unfold(face: str, corner: Sequence[float], length: float, width: float) -> Point:
    """The walls are folded up around the roof's plan, so that their feet lie outermost."""
    x, y, drop = corner
    return {"front": (x, -drop), "back": (x, width + drop), "left": (-drop, y), "right": (length + drop, y)}.get(
        face, (x, y)
    )


def _as_a_vault(tiles: Sequence[Tile]) -> list[Tile]:
    """Joins the facets of each zone, and primes the roof's A, B and C, since the walls have those letters too."""
    joined: list[Tile] = []
    for tile in sorted((tile for tile in tiles if tile.face == "roof"), key=lambda tile: bounds(tile.polygon)):
        zone, (left, right, near, far) = tile.zone + "\u2032" * (tile.zone in "ABC"), bounds(tile.polygon)
        for earlier in joined:
            x_from, x_to, y_from, y_to = bounds(earlier.polygon)
            if earlier.zone == zone and math.dist((x_from, x_to, y_to), (left, right, near)) < 1e-6:
                near = y_from
                joined.remove(earlier)
                break
        joined.append(tile._replace(zone=zone, polygon=list(rectangle(left, right, near, far))))
    return [*(tile for tile in tiles if tile.face != "roof"), *joined]


def building_zones(report: Mapping[str, Any], theta: int, language: Language, sheet_width: float) -> str:
    building, height = report["input"]["building"], report["geometry"]["height"]
    length, width = building["length"], building["width"]
    tiles = [
        Tile(
            zone["zone"],
            zone["face"] if zone["surface"] == "wall" else "roof",
            [_unfold(zone["face"], (x, y, height - z), length, width) for x, y, z in zone["polygon"]],
            zone["cp_min"],
            zone["cp_max"],
        )
        for zone in report["wind"]["zones"]
        if zone["theta"] == theta and zone["surface"] != "parapet"
    ]
    if building["roof"]["type"] == "vaulted":
        tiles = _as_a_vault(tiles)
    canvas = Canvas(language, (-height, length + height, -height, width + height), sheet_width, 250, (24, 24, 24, 24))
    roof = [point for tile in tiles if tile.face == "roof" for point in tile.polygon]
    walls = [point for tile in tiles if tile.zone in "ABC" and tile.face != "roof" for point in tile.polygon]
    left, top = canvas.at(-height, width + height)
    right, bottom = canvas.at(length + height, -height)
    along_x, along_y = DOWNWIND[theta]
    tail = (left + 4 if along_x >= 0 else right - 4), (bottom - 4 if along_y >= 0 else top + 4)
    canvas.arrow(tail, (tail[0] + 22 * along_x, tail[1] - 22 * along_y), 7)
    canvas.dimension(marks_of((x for x, _ in roof), 8), top - 5)
    canvas.dimension(marks_of((y for _, y in roof), 8), left - 5, upright=True)
    if theta % 180:
        canvas.dimension(marks_of(x for x, _ in walls), bottom + 5, side=1)
    else:
        canvas.dimension(marks_of(y for _, y in walls), right + 5, upright=True, side=1)
    _paint(canvas, tiles)
    _legend(canvas, tiles)
    return canvas.svg()


def shape_zones(zones: Sequence[Mapping[str, Any]], language: Language) -> str:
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
