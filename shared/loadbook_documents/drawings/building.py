"""The building in section, on plan and in elevation."""

from collections.abc import Sequence

from loadbook.building.geometry.faces import Box
from loadbook.polygons import Point, bounds
from loadbook_documents.drawings.bodies import Body, Row
from loadbook_documents.drawings.canvas import FAINT, HALF_WIDTH, Canvas, marks_of
from loadbook_documents.drawings.fittings import draw_fittings
from loadbook_documents.language import Language

BODY, LOAD, ROOF = "#edf1f6", "#cfe0f3", "#dbe2eb"


def footprint(body: Body) -> Box:
    return body.place.box((0, body.place.length), (0, body.place.width))


def members_of(report: Row) -> Sequence[Row]:
    return report["frames"]["members"] if report["frames"] else ()


def member_ends(member: Row) -> list[tuple[float, float, float]]:
    return [
        (member["x"], member["y_start"], member["z_start"]),
        (member.get("x_end", member["x"]), member["y_end"], member["z_end"]),
    ]


def _floor_ends(floor: Row, body: Body) -> list[float]:
    """From the block's own front wall."""
    if "length" not in floor:
        return [0, body.place.width]
    start, size = (floor[key] for key in (("x", "length") if body.place.axis else ("y", "width")))
    return [abs(end - body.place.across(0)) for end in (start, start + size)]


def section(report: Row, body: Body, language: Language) -> str:
    width, profile, roof = body.place.width, body.profile, body.roof_line()
    top = max(z for _, z in profile)
    canvas = Canvas(
        language,
        (roof[0][0], roof[-1][0], 0, max(body.height, *(z for _, z in roof))),
        HALF_WIDTH,
        170,
        (30, 30, 10, 26),
    )
    if body.is_canopy:
        for v, z in (profile[0], profile[-1]):
            canvas.line((canvas.at(v, 0), canvas.at(v, z)), 0.9)
        canvas.line((canvas.at(roof[0][0], 0), canvas.at(roof[-1][0], 0)), 0.4, FAINT)
    else:
        canvas.polygon([canvas.at(*point) for point in ((0, 0), *profile, (width, 0))], BODY, stroke=0.9)
    canvas.line([canvas.at(*point) for point in roof], 0.9)
    parapets = (z for face in parapets_of(report, body) for _, _, z in face)
    if parapet := max(parapets, default=body.height if body.height > max(z for _, z in roof) + 1e-6 else 0):
        for v, z in (profile[0], profile[-1]):
            canvas.line((canvas.at(v, z), canvas.at(v, max(z, parapet))), 0.9)
    for floor in report["imposed"]["floors"]:
        if floor.get("block", 1) == body.number:
            canvas.line([canvas.at(v, floor["level"]) for v in _floor_ends(floor, body)])
    left, ground = canvas.at(roof[0][0], 0)
    canvas.dimension(marks_of((v for v, _ in roof), 8), ground + 7, side=1)
    levels = (0, profile[0][1], profile[1][1] if len(profile) < 8 else top, top, max(top, parapet))
    canvas.dimension(marks_of(levels), left - 7, upright=True)
    return canvas.svg()


def parapets_of(report: Row, body: Body) -> list[list[list[float]]]:
    zones = report["wind"]["zones"] if report["wind"] and not body.is_canopy else ()
    own = [zone for zone in zones if zone["surface"] == "parapet" and zone.get("block", 1) == body.number]
    # Each direction zones a parapet anew.
    first = {zone["face"]: (zone["theta"], zone.get("layout")) for zone in reversed(own)}
    return [zone["polygon"] for zone in own if first[zone["face"]] == (zone["theta"], zone.get("layout"))]


def plan(report: Row, bodies: Sequence[Body], language: Language, sheet_width: float) -> str:
    roofs = [[(x, y) for x, y, _ in roof] for body in bodies for roof in body.roofs]
    extent = x_from, x_to, y_from, y_to = bounds([corner for roof in roofs for corner in roof])
    canvas = Canvas(language, extent, sheet_width, 250 if len(bodies) > 1 else 170, (34, 18, 22, 40))
    for roof in roofs:
        canvas.polygon([canvas.at(*corner) for corner in roof], BODY, stroke=0.7)
    draw_fittings(canvas, report)
    for member in members_of(report):
        if member["kind"] == "rafter":
            canvas.line([canvas.at(x, y) for x, y, _ in member_ends(member)], 0.3, FAINT)
    boxes = [footprint(body) for body in bodies]
    for body, box in zip(bodies, boxes, strict=True):
        if not body.is_canopy:
            canvas.line([canvas.at(*corner) for corner in (*box.polygon, box.polygon[0])], 0.7)
    if len(bodies) > 1:
        for body, box in zip(reversed(bodies), reversed(boxes), strict=True):
            canvas.label(canvas.at(sum(box[0]) / 2, sum(box[1]) / 2), f"B{body.number}")
    (left, bottom), (right, top) = canvas.at(x_from, y_from), canvas.at(x_to, y_to)
    canvas.text(((left + right) / 2, bottom + 7), language.term("front"))
    canvas.text(((left + right) / 2, top - 7), language.term("back"))
    canvas.text((left - 7, (top + bottom) / 2), language.term("left"), upright=True)
    canvas.text((right + 7, (top + bottom) / 2), language.term("right"), upright=True)
    for end, name in (((left + 14, bottom + 35), "x"), ((left, bottom + 21), "y")):
        canvas.arrow((left, bottom + 35), end, 4)
        canvas.text((end[0] + 5, end[1]), name)
    canvas.dimension(marks_of(x for box in boxes for x in box[0]), bottom + 14, side=1)
    canvas.dimension(marks_of(y for box in boxes for y in box[1]), left - 15, upright=True)
    return canvas.svg()


def elevation(report: Row, bodies: Sequence[Body], axis: int, language: Language) -> str:
    """With x or y running to the right, seen from the front or from the right. Far faces are painted first."""
    depth = -1 if axis else 1
    shapes: list[tuple[float, str, list[Point]]] = []
    pieces = [(ROOF if "roof" in face["face"] else BODY, face["polygon"]) for face in report["geometry"]["faces"]]
    pieces += [(BODY, polygon) for body in bodies for polygon in parapets_of(report, body)]
    pieces += [("none", member_ends(member)) for member in members_of(report) if bodies[member["block"] - 1].is_canopy]
    for fill, corners in pieces:
        nearest = min(depth * corner[1 - axis] for corner in corners)
        shapes.append((nearest, fill, [(corner[axis], corner[2]) for corner in corners]))
    low, high, _, top = bounds([point for _, _, points in shapes for point in points])
    canvas = Canvas(language, (low, high, 0, top), HALF_WIDTH, 150, (30, 12, 10, 26))
    for _, fill, points in sorted(shapes, key=lambda shape: (-round(shape[0], 6), shape[1] == BODY)):
        canvas.polygon([canvas.at(*point) for point in points], fill)
    left, ground = canvas.at(low, 0)
    canvas.line(((left, ground), canvas.at(high, 0)), 0.9)
    canvas.dimension(marks_of((end for body in bodies for end in footprint(body)[axis]), 8), ground + 7, side=1)
    canvas.dimension(marks_of((0, *(body.height for body in bodies)), 5), left - 7, upright=True)
    return canvas.svg()
