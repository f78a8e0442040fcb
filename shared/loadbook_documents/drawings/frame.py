"""The loads on one frame, and the envelope of its moments."""

import math
from collections.abc import Iterable, Iterator, Sequence

from loadbook.polygons import Point, bounds
from loadbook_documents.drawings.bodies import Row
from loadbook_documents.drawings.building import LOAD
from loadbook_documents.drawings.canvas import FULL_WIDTH, HALF_WIDTH, Box, Canvas, marks_of
from loadbook_documents.language import Language

LOAD_HEIGHT, MOMENT_HEIGHT = 20.0, 32.0
LEAST_LABELLED, LEAST_FORCE, ARROW = 0.05, 0.05, 14


def _in_plane(members: Sequence[Row], loads: Sequence[Row]) -> tuple[Sequence[Row], Sequence[Row]]:
    """A frame that stands across x is drawn with x in place of y."""
    if all(member.get("x_end", member["x"]) == member["x"] for member in members):
        return members, loads
    return (
        [{**member, "y_start": member["x"], "y_end": member["x_end"]} for member in members],
        [{**load, "qy_start": load.get("qx_start", 0), "qy_end": load.get("qx_end", 0)} for load in loads],
    )


def _extent(members: Iterable[Row]) -> Box:
    return bounds([(member[f"y_{end}"], member[f"z_{end}"]) for member in members for end in ("start", "end")])


def _offsets(load: Row, member: Row, side: int, scale: float) -> list[Point]:
    """From the member to the tail of the load's arrow, at both ends. A load along a column is shown beside it."""
    vectors = [(load[f"qy_{end}"], load[f"qz_{end}"]) for end in ("start", "end")]
    if member["kind"] != "rafter" and not any(q_y for q_y, _ in vectors):
        return [(side * abs(q_z) * scale, 0) for _, q_z in vectors]
    return [(-q_y * scale, q_z * scale) for q_y, q_z in vectors]


def frame_loads(
    members: Sequence[Row],
    loads: Sequence[Row],
    language: Language,
    points: Sequence[Row] = (),
) -> str:
    """Line loads are drawn outside the frame, with their size in kN/m."""
    members, loads = _in_plane(members, loads)
    first, last, _, height = _extent(members)
    sheet = frame_sheet_width(members)
    canvas = Canvas(language, (first, last, 0, height), sheet, 150, (46, 46, 36, 24))
    by_name = {member["member"]: member for member in members}
    sizes = [[math.hypot(load[f"qy_{end}"], load[f"qz_{end}"]) for end in ("start", "end")] for load in loads]
    scale = LOAD_HEIGHT / max((max(pair) for pair in sizes), default=1)
    canvas.dimension(
        marks_of((first, last, *(one["y_start"] for one in members if not one["z_start"])), 6),
        canvas.at(0, 0)[1] + 7,
        side=1,
    )
    labels, previous = [], ""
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
        side = -1 if 2 * member["y_start"] < first + last - 1e-6 else 1
        outward = (-rise, -run) if member["kind"] == "rafter" else (side, 0)
        offsets = _offsets(load, member, side, scale)
        pulls = sum(dx * outward[0] + dy * outward[1] for dx, dy in offsets) < 0
        tips = [(x - dx, y - dy) if pulls else (x + dx, y + dy) for (x, y), (dx, dy) in zip(feet, offsets, strict=True)]
        canvas.polygon((*feet, *reversed(tips)), LOAD, stroke=0.3)
        foot, tip = (((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in (feet, tips))
        if member["kind"] != "rafter" and not load["qy_start"]:
            canvas.arrow(((foot[0] + tip[0]) / 2, foot[1] - 6), ((foot[0] + tip[0]) / 2, foot[1] + 6), 3)
        else:
            canvas.arrow(*((foot, tip) if pulls else (tip, foot)), 3)
        text = "…".join(dict.fromkeys(language.fixed(value, "kN/m") for value in size))
        if text != previous or member["kind"] != "rafter":
            beside = (tip[0], tip[1] - 6) if member["kind"] == "rafter" else (tip[0] + 11 * outward[0], tip[1])
            labels.append((beside, text))
        previous = text
    for member in members:
        canvas.line((canvas.at(member["y_start"], member["z_start"]), canvas.at(member["y_end"], member["z_end"])), 1.3)
    for load in points:
        labels += _point_load(canvas, by_name[load["member"]], load, language)
    for spot, text in labels:
        canvas.label(spot, text)
    return canvas.svg()


def _point_load(canvas: Canvas, member: Row, load: Row, language: Language) -> Iterator[tuple[Point, str]]:
    """Draws an arrow for each force, and gives its label. One on a column stands beside it, on its bracket's side."""
    x, y = _point(canvas, member, load["position"], 0)
    across, upward = load["force_x"] + load["force_y"], load["force_z"]
    if member["kind"] != "rafter":
        arm = math.copysign(6, (load["moment_x"] - load["moment_y"]) * upward or canvas.width / 2 - x)
        canvas.line(((x, y), (x + arm, y)), 0.9)
        x += arm
    for force, (way_x, way_y) in ((upward, (0, -1)), (across, (1, 0))):
        if abs(force) >= LEAST_FORCE:
            sign = math.copysign(1, force)
            tail = x - sign * way_x * ARROW, y - sign * way_y * ARROW
            canvas.arrow(tail, (x, y), 4)
            yield (
                (tail[0] - sign * way_x * 13, tail[1] - sign * way_y * 5),
                language.amount(language.fixed(abs(force), "kN"), "kN"),
            )


def _point(canvas: Canvas, member: Row, position: float, offset: float) -> Point:
    """On the sheet, `offset` points to the right of the way along the member."""
    cos, sin = ((member[f"{axis}_end"] - member[f"{axis}_start"]) / member["length"] for axis in "yz")
    x, y = canvas.at(member["y_start"] + cos * position, member["z_start"] + sin * position)
    return x + sin * offset, y + cos * offset


def moment_envelope(
    members: Sequence[Row],
    envelope: Sequence[Row],
    peaks: Sequence[Row],
    language: Language,
) -> str:
    """Moments are drawn on the side that they stretch, and the `peaks` labelled."""
    by_name = {member["member"]: member for member in _in_plane(members, ())[0]}
    first, last, _, height = _extent(by_name.values())
    canvas = Canvas(language, (first, last, 0, height), FULL_WIDTH, 230, (60, 60, 46, 10))
    greatest = max(abs(peak["m_ed"]) for peak in peaks)
    scale = min(MOMENT_HEIGHT, (last - first) * canvas.scale_x / len(members)) / (greatest or 1)
    for name, member in by_name.items():
        rows = [row for row in envelope if row["member"] == name]
        high, low = (
            [_point(canvas, member, row["position"], outer(row[key], 0) * scale) for row in rows]
            for key, outer in (("m_max", max), ("m_min", min))
        )
        canvas.polygon((*high, *reversed(low)), LOAD, stroke=0.3)
    for member in by_name.values():
        canvas.line([_point(canvas, member, position, 0) for position in (0, member["length"])], 1.3)
    shown: list[tuple[Point, str]] = []
    for peak in sorted(peaks, key=lambda peak: -abs(peak["m_ed"])):
        member, text = by_name[peak["member"]], language.fixed(abs(peak["m_ed"]), "kNm")
        root = _point(canvas, member, peak["position"], 0)
        is_new = not any(text == other and math.dist(root, spot) < 1 for spot, other in shown)
        if (
            is_new
            and abs(peak["m_ed"]) > LEAST_LABELLED * greatest
            and (peak["m_ed"] > 0) == (peak["extreme"] == "max")
        ):
            offset = peak["m_ed"] * scale + math.copysign(7 if member["kind"] == "rafter" else 13, peak["m_ed"])
            canvas.label(_point(canvas, member, peak["position"], offset), text)
            shown.append((root, text))
    return canvas.svg()


def frame_sheet_width(members: Sequence[Row]) -> float:
    """Rafters are counted by name, as F2-R1, since overhangs and canopies are of that kind too."""
    rafters = sum(member["member"].rpartition("-")[2].startswith("R") for member in members)
    return FULL_WIDTH if rafters > 3 else HALF_WIDTH
