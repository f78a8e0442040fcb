"""The building in section and on plan, and the loads on one of its frames."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from loadbook.polygons import Point, rectangle
from loadbook_documents.drawings.canvas import FULL_WIDTH, HALF_WIDTH, Canvas, marks_of
from loadbook_documents.language import Language

BODY, LOAD = "#edf1f6", "#cfe0f3"
LOAD_HEIGHT = 20.0


def section(report: Mapping[str, Any], language: Language) -> str:
    width, geometry = report["input"]["building"]["width"], report["geometry"]
    profile, height = geometry["profile"], geometry["height"]
    canvas = Canvas(language, (0, width, 0, height), HALF_WIDTH, 170, (30, 30, 10, 26))
    canvas.polygon([canvas.at(*point) for point in ((0, 0), *profile, (width, 0))], BODY, stroke=0.9)
    top = max(z for _, z in profile)
    for y in (0, width) if height > top else ():
        canvas.line((canvas.at(y, top), canvas.at(y, height)), 0.9)
    for floor in report["imposed"]["floors"]:
        canvas.line((canvas.at(0, floor["level"]), canvas.at(width, floor["level"])))
    left, ground = canvas.at(0, 0)
    canvas.dimension(marks_of((y for y, _ in profile), 8), ground + 7, side=1)
    canvas.dimension(
        marks_of((0, profile[0][1], profile[1][1] if len(profile) < 8 else top, top, height)), left - 7, upright=True
    )
    return canvas.svg()


def plan(report: Mapping[str, Any], language: Language) -> str:
    length, width = report["input"]["building"]["length"], report["input"]["building"]["width"]
    canvas = Canvas(language, (0, length, 0, width), HALF_WIDTH, 170, (34, 18, 22, 40))
    for face in report["geometry"]["faces"]:
        if face["face"].startswith("roof"):
            canvas.polygon([canvas.at(x, y) for x, y, _ in face["polygon"]], BODY, stroke=0.7)
    for box in report["input"]["snow"]["obstructions"]:
        corners = rectangle(box["x"], box["x"] + box["length"], box["y"], box["y"] + box["width"])
        canvas.polygon([canvas.at(*corner) for corner in corners], "#b9c4d1")
    frames = sorted({member["x"] for member in report["frames"]["members"]}) if report["frames"] else []
    for x in frames:
        canvas.line((canvas.at(x, 0), canvas.at(x, width)), 0.3, "#666666")
    (left, bottom), (right, top) = canvas.at(0, 0), canvas.at(length, width)
    canvas.text(((left + right) / 2, bottom + 7), language.term("front"))
    canvas.text(((left + right) / 2, top - 7), language.term("back"))
    canvas.text((left - 7, (top + bottom) / 2), language.term("left"), upright=True)
    canvas.text((right + 7, (top + bottom) / 2), language.term("right"), upright=True)
    for end, name in (((left + 14, bottom + 35), "x"), ((left, bottom + 21), "y")):
        canvas.arrow((left, bottom + 35), end, 4)
        canvas.text((end[0] + 5, end[1]), name)
    canvas.dimension([0, length], bottom + 14, side=1)
    canvas.dimension([0, width], left - 15, upright=True)
    return canvas.svg()


def _offsets(load: Mapping[str, Any], member: Mapping[str, Any], scale: float) -> list[Point]:
    """From the member to the tail of the load's arrow, at both ends. A load along a column is shown beside it."""
    vectors = [(load[f"qy_{end}"], load[f"qz_{end}"]) for end in ("start", "end")]
    if member["kind"] != "rafter" and not any(q_y for q_y, _ in vectors):
        return [((-1 if member["y_start"] == 0 else 1) * abs(q_z) * scale, 0) for _, q_z in vectors]
    return [(-q_y * scale, q_z * scale) for q_y, q_z in vectors]


def frame_loads(members: Sequence[Mapping[str, Any]], loads: Sequence[Mapping[str, Any]], language: Language) -> str:
    """Loads are drawn outside the frame, with their size in kN/m."""
    width, height = max(member["y_end"] for member in members), max(member["z_end"] for member in members)
    sheet = frame_sheet_width(members)
    canvas = Canvas(language, (0, width, 0, height), sheet, 150, (46, 46, 36, 24))
    by_name = {member["member"]: member for member in members}
    sizes = [[math.hypot(load[f"qy_{end}"], load[f"qz_{end}"]) for end in ("start", "end")] for load in loads]
    scale = LOAD_HEIGHT / max((max(pair) for pair in sizes), default=1)
    canvas.dimension([0, width], canvas.at(0, 0)[1] + 7, side=1)
    labels, last = [], ""
    for load, size in zip(loads, sizes, strict=True):
        member = by_name[load["member"]]
        run, rise = member["y_end"] - member["y_start"], member["z_end"] - member["z_start"]
        feet = [
            canvas.at(
                member["y_start"] + run * load[end] / member["length"],
                member["z_start"] + rise * load[end] / member["length"],
            )
            for end in ("start", "end")
        ]
        outward = (-rise, -run) if member["kind"] == "rafter" else (-1 if member["y_start"] == 0 else 1, 0)
        offsets = _offsets(load, member, scale)
        pulls = sum(dx * outward[0] + dy * outward[1] for dx, dy in offsets) < 0
        tips = [(x - dx, y - dy) if pulls else (x + dx, y + dy) for (x, y), (dx, dy) in zip(feet, offsets, strict=True)]
        canvas.polygon((*feet, *reversed(tips)), LOAD, stroke=0.3)
        foot, tip = (((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in (feet, tips))
        if member["kind"] != "rafter" and not load["qy_start"]:
            canvas.arrow(((foot[0] + tip[0]) / 2, foot[1] - 6), ((foot[0] + tip[0]) / 2, foot[1] + 6), 3)
        else:
            canvas.arrow(*((foot, tip) if pulls else (tip, foot)), 3)
        text = "…".join(dict.fromkeys(language.fixed(value, "kN/m") for value in size))
        if text != last or member["kind"] != "rafter":
            beside = (tip[0], tip[1] - 6) if member["kind"] == "rafter" else (tip[0] + 11 * outward[0], tip[1])
            labels.append((beside, text))
        last = text
    for member in members:
        canvas.line((canvas.at(member["y_start"], member["z_start"]), canvas.at(member["y_end"], member["z_end"])), 1.3)
    for spot, text in labels:
        canvas.label(spot, text)
    return canvas.svg()


def frame_sheet_width(members: Sequence[Mapping[str, Any]]) -> float:
    return FULL_WIDTH if sum(member["kind"] == "rafter" for member in members) > 3 else HALF_WIDTH
