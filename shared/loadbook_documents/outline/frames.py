"""The frames chapter of a report: the most loaded frame of each block."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from loadbook_documents.blocks import Block, Drawing, Drawings, Heading, Paragraph
from loadbook_documents.drawings.canvas import HALF_WIDTH
from loadbook_documents.drawings.frame import frame_loads, frame_sheet_width
from loadbook_documents.language import Language
from loadbook_documents.outline.common import Row
from loadbook_documents.outline.forces import forces_section

MOST_DRAWINGS = 8


def _heaviest(report: Row, by_case: Mapping[str, Sequence[Row]]) -> list[str]:
    """The cases of weight and of snow that press most, and those of wind that press and lift most."""

    def upward(case: str) -> float:
        return float(sum((load["qz_start"] + load["qz_end"]) * (load["end"] - load["start"]) for load in by_case[case]))

    found = []
    for action, extreme in (("permanent", min), ("snow", min), ("wind", min), ("wind", max)):
        if cases := [
            case["name"] for case in report["load_cases"] if case["action"] == action and case["name"] in by_case
        ]:
            found.append(extreme(cases, key=upward))
    return list(dict.fromkeys(found))


def _heaviest_at_points(report: Row, points: Mapping[str, Sequence[Row]]) -> list[str]:
    """Of each action, the case whose point loads press most."""
    by_action: dict[str, list[str]] = {}
    for case in (case for case in report["load_cases"] if case["name"] in points):
        by_action.setdefault(case["action"], []).append(case["name"])
    heaviest = (
        min(own, key=lambda case: round(sum(load["force_z"] for load in points[case]), 6)) for own in by_action.values()
    )
    return list(heaviest)[:MOST_DRAWINGS]


def _governing(report: Row, by_case: Mapping[str, Sequence[Row]]) -> list[str]:
    rows = [row for row in report["combinations"]["governing"] if row["quantity"] in ("rafter", "column")]
    return [case for case in dict.fromkeys(case for row in rows for case in row["factors"]) if case in by_case]


def _gathered(rows: Iterable[Row], key: str) -> dict[Any, list[Row]]:
    found: dict[Any, list[Row]] = {}
    for row in rows:
        found.setdefault(row[key], []).append(row)
    return found


def _most_loaded(members: Sequence[Row], point_loads: Sequence[Row]) -> list[Row]:
    """The members of the frame that carries the widest strips, and among equals the most point load."""
    pressed: defaultdict[str, float] = defaultdict(float)
    for load in point_loads:
        pressed[load["member"]] += round(abs(load["force_z"]), 3)

    def burden(frame: list[Row]) -> tuple[float, float]:
        return round(sum(member["width"] for member in frame), 6), sum(pressed[member["member"]] for member in frame)

    return max(_gathered(members, "frame").values(), key=burden)


def _loads(report: Row, words: Language) -> Iterator[Block]:
    yield Heading(words.say("The loads on the frames"), 2)
    tables, point_loads = report["frames"], report["frames"].get("point_loads", ())
    by_block: dict[int, list[Row]] = {}
    for member in tables["members"]:
        by_block.setdefault(member.get("block", 1), []).append(member)
    for index, (block, own) in enumerate(by_block.items()):
        members = _most_loaded(own, point_loads)
        names = {member["member"] for member in members}
        by_case = _gathered((load for load in tables["loads"] if load["member"] in names), "case")
        points = _gathered((load for load in point_loads if load["member"] in names), "case")
        place = {"frame": members[0]["frame"], "count": own[-1]["frame"]}
        if index == 0:
            yield Paragraph(
                words.say(
                    "Frame {frame} of {count}, under the cases that govern. Loads are characteristic, in kN per metre "
                    "of member. The XLSX and the SAF file hold every frame under every case. Gables and forces along "
                    "the length are not on the frames.",
                    **place,
                )
            )
        if block > 1:
            yield Paragraph(
                words.say("Frame {frame} of {count} in B{block}, under its heaviest cases.", block=block, **place)
            )
        cases = _heaviest(report, by_case) if block > 1 else _governing(report, by_case)[:MOST_DRAWINGS]
        cases = list(dict.fromkeys([*cases, *_heaviest_at_points(report, points)]))
        drawings = [
            Drawing(frame_loads(members, by_case.get(case, ()), words, points.get(case, ())), case) for case in cases
        ]
        if points:
            yield Paragraph(words.say("Point loads are in kN, and their brackets' moments are not shown."))
        yield Drawings(drawings, 2 if frame_sheet_width(members) == HALF_WIDTH else 1)


def frames_chapter(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    if report["frames"].get("forces"):
        yield from forces_section(report["frames"], words)
    yield from _loads(report, words)
