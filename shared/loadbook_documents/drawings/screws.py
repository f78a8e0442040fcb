"""Where a building's sheets need how many screws."""

from loadbook.polygons import bounds, rectangle
from loadbook_documents.drawings.bodies import Row, bodies_of
from loadbook_documents.drawings.canvas import FULL_WIDTH, Canvas, marks_of, text_width
from loadbook_documents.drawings.zones import LEGEND_ROW, Tile, unfolded
from loadbook_documents.language import Language

# By the screws in two troughs.
FILLS = {1: "#f0f6fc", 2: "#9dbde0", 4: "#2864af"}


def _density(row: Row) -> int:
    return int((row["screws_per_trough"] or 1) * (2 if row["fixing"] == "every-trough" else 1))


def screw_zones(report: Row, language: Language) -> str:
    """The zones of all directions, with those that need the most on top."""
    needs: dict[tuple[object, ...], Row] = {}
    for row in sorted(report["trapezoidal"]["zones"], key=_density):
        needs[row["surface"], row["theta"], row["block"], row["zone"]] = row
    # The density travels as the coefficient, which becomes a tile's `low`.
    zones = [
        {**zone, "cp_min": _density(needs[key]), "cp_max": 0}
        for zone in report["wind"]["zones"]
        if (key := (zone["surface"], zone["theta"], zone["block"], zone["zone"])) in needs
    ]
    bodies = bodies_of(report)
    plan = bounds([(x, y) for body in bodies for face in body.roofs for x, y, _ in face])
    tiles = unfolded([zone for zone in zones if zone["surface"] == "wall"], bodies, plan, report["geometry"]["height"])
    roofs = [
        Tile(zone["zone"], "roof", [(x, y) for x, y, _ in zone["polygon"]], zone["cp_min"], 0)
        for zone in zones
        if zone["surface"] == "roof"
    ]
    extent = bounds([*rectangle(*plan), *(point for tile in tiles for point in tile.polygon)])
    canvas = Canvas(language, extent, FULL_WIDTH, 290, (34, 24, 24, 10))
    for tile in sorted((*tiles, *roofs), key=lambda tile: tile.low):
        canvas.polygon([canvas.at(*point) for point in tile.polygon], FILLS[int(tile.low)], stroke=0)
    for face in (face for body in bodies for face in body.roofs):
        canvas.line([canvas.at(x, y) for x, y, _ in (*face, face[0])], 0.6)
    least = min((tile.low for tile in roofs), default=0)
    corners = [*rectangle(*plan), *(point for tile in roofs if tile.low > least for point in tile.polygon)]
    left, top = canvas.at(extent[0], extent[3])
    canvas.dimension(marks_of((x for x, _ in corners), 10), top - 5)
    canvas.dimension(marks_of((y for _, y in corners), 10), left - 5, upright=True)
    for density, row in sorted({_density(row): row for row in needs.values()}.items()):
        text = language.term(row["fixing"])
        if row["screws_per_trough"]:
            text = language.say("{pattern}, {count} in each", pattern=text, count=row["screws_per_trough"])
        canvas.polygon(rectangle(40, 49, canvas.height + 1, canvas.height + 9), FILLS[density])
        canvas.text((53 + text_width(text) / 2, canvas.height + 5), text)
        canvas.height += LEGEND_ROW
    return canvas.svg()
