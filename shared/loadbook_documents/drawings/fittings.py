"""What stands on a building or in it, on its plan: obstructions, panels, mezzanines, cranes and own loads."""

from collections.abc import Iterator

from loadbook.polygons import Point, Polygon, point_at, rectangle
from loadbook_documents.drawings.bodies import Row
from loadbook_documents.drawings.canvas import INK, Canvas

GREY, PANELS = "#b9c4d1", "#9dbde0"


def _box(row: Row) -> Polygon:
    return rectangle(row["x"], row["x"] + row["length"], row["y"], row["y"] + row["width"])


def _mezzanines(report: Row) -> list[Polygon]:
    sizes = {row["block"]: row["length"] * row["width"] for row in report["geometry"].get("blocks", ())}
    floors = (row for row in report["imposed"]["floors"] if "length" in row)
    return [_box(row) for row in floors if row["length"] * row["width"] < sizes[row["block"]] - 1e-6]


def _rails(report: Row) -> Iterator[tuple[Point, Point]]:
    """Each from the first to the last frame that its crane loads."""
    members = {row["member"]: row for row in report["frames"]["members"]} if report.get("cranes") else {}
    for case in (case for case in report["load_cases"] if case["name"].endswith("-g1-near-plus")):
        loaded = [members[row["member"]] for row in report["frames"]["point_loads"] if row["case"] == case["name"]]
        wheels = [(row["x"], row["y"]) for row in case["point_loads"]]
        axis = int(wheels[0][0] == wheels[1][0])
        along = [(member["x"], member["y_start"])[axis] for member in loaded]
        for across in dict.fromkeys(wheel[1 - axis] for wheel in wheels):
            yield point_at(axis, min(along), across), point_at(axis, max(along), across)


def _own_loads(canvas: Canvas, report: Row) -> None:
    for number, load in enumerate(report["input"].get("loads", ()), 1):
        x, y = start = canvas.at(load["x"], load["y"])
        if "area_load" in load:
            canvas.polygon([canvas.at(*corner) for corner in _box(load)], "none", stroke=0.7)
        elif "line_load" in load:
            canvas.line((start, end := canvas.at(load["x_end"], load["y_end"])), 0.7)
            x, y = (x + end[0]) / 2, (y + end[1]) / 2
        else:
            canvas.polygon(rectangle(x - 1.3, x + 1.3, y - 1.3, y + 1.3), INK)
        canvas.label((x, y), f"L{number}", fits=False)


def has_fittings(report: Row) -> bool:
    given = report["input"]
    return bool(
        given.get("loads") or given["building"].get("solar_panels") or report.get("cranes") or _mezzanines(report)
    )


def draw_fittings(canvas: Canvas, report: Row) -> None:
    for case in (case for case in report["load_cases"] if case["name"] == "G-solar"):
        for load in case["loads"]:
            canvas.polygon([canvas.at(x, y) for x, y, _ in load["polygon"]], PANELS, stroke=0.2)
    for box in report["input"]["snow"]["obstructions"]:
        canvas.polygon([canvas.at(*corner) for corner in _box(box)], GREY)
    for corners in _mezzanines(report):
        canvas.line([canvas.at(*corner) for corner in (*corners, corners[0])], 0.9, dashed=True)
    for ends in _rails(report):
        canvas.line([canvas.at(*end) for end in ends], 1.6)
    _own_loads(canvas, report)
