"""The document of a building's report."""

from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from typing import Any

from loadbook.building.loading.tables import LoadCase
from loadbook.building.request import ReportInput
from loadbook.building.sheeting.tables import SheetZone
from loadbook.building.snow.tables import SnowStrip
from loadbook.building.thermal.tables import BuildUpRow, ColumnRow, FloorRow, ThermalRow
from loadbook.trace import translatable
from loadbook_documents.blocks import Block, Bullets, Document, Drawing, Drawings, Heading, Paragraph
from loadbook_documents.drawings import building, diagrams
from loadbook_documents.drawings.canvas import HALF_WIDTH
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.combinations import combinations_chapter, governing_in_brief
from loadbook_documents.outline.common import Row
from loadbook_documents.outline.wind import wind_chapter

Chapter = Callable[[Row, list[Block], Language], Iterator[Block]]
MOST_FRAME_DRAWINGS = 8
CASE_KEYS = ("name", "action", "force_x", "force_y", "force_z", "moment_x", "moment_y", "moment_z")
SHEET_KEYS = (
    *("theta", "block", "zone", "span", "wind_pressure", "wind_suction", "q_ed_down", "q_ed_up", "utilisation_down"),
    *("utilisation_up", "deflection_down_mm", "deflection_up_mm", "screws_per_metre_lapped", "passes"),
)


def _geometry(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield from common.basis(words)
    views = [
        Drawing(building.section(report, words), words.say("Section, in m")),
        Drawing(building.plan(report, words), words.say("Plan, in m")),
    ]
    yield Drawings(views, 2)
    yield from steps
    yield Heading(words.say("Input"), 2)
    # The build-ups' layers are worked line by line in their own chapter.
    given: dict[str, Any] = {
        **report["input"],
        "project": None,
        "permanent": {"structure": report["input"]["permanent"].get("structure")},
    }
    given["building"] = {
        **given["building"],
        "floors": [{**floor, "layers": []} for floor in given["building"]["floors"]],
    }
    yield common.groups(ReportInput, given, words, is_input=True)


def _snow(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield from steps
    loads, profile = report["snow"]["loads"], report["geometry"]["profile"]
    if not loads:
        return
    yield Heading(words.say("Arrangements"), 2)
    drawings, peak = [], max(row["s"] for row in loads)
    for case, own in groupby(loads, lambda row: row["case"]):
        rows = list(own)
        roof = profile if rows[0]["axis"] == "y" else [(0, 0), (report["input"]["building"]["length"], 0)]
        svg = diagrams.snow_arrangement([(row["x"], row["s"]) for row in rows], roof, peak, words)
        caption = words.say(
            "{case}, {situation}, along {axis}; kN/m² and m",
            case=case,
            situation=words.term(rows[0]["situation"]),
            axis=rows[0]["axis"],
        )
        drawings.append(Drawing(svg, caption))
    yield Drawings(drawings, 2)
    if strips := report["snow"].get("strips"):
        yield common.table(SnowStrip, strips, words, caption=words.say("Strips along a step"))


def _permanent(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield common.table(BuildUpRow, report["permanent"]["build_ups"], words)
    yield from steps


def _imposed(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield from steps
    floors, column = report["imposed"]["floors"], report["imposed"]["column"]
    if floors:
        yield common.table(FloorRow, floors[::-1], words, caption=words.say("Floors"))
    if column:
        yield common.table(
            ColumnRow, column, words, caption=words.say("Characteristic loads in one column, below each floor")
        )


def _thermal(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield from steps
    yield common.table(ThermalRow, report["thermal"]["elements"], words)


def _load_cases(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield Paragraph(
        words.say(
            "x runs along the length, y across the width and z up. Moments are about the middle of the plan at ground "
            "level. A wind case is named by its direction, by suction (s) or pressure (p) on the windward and leeward "
            "roof, and by the pressure inside: over, under, or from an opening."
        )
    )
    yield common.table(LoadCase, report["load_cases"], words, CASE_KEYS)


def _frames(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    frames = report["frames"]
    governing = [row for row in report["combinations"]["governing"] if row["quantity"] in ("rafter", "column")]
    frame = max(frames["members"], key=lambda member: round(member["width"], 6))["frame"]
    members = [member for member in frames["members"] if member["frame"] == frame]
    names = {member["member"] for member in members}
    by_case: dict[str, list[Row]] = {}
    for load in frames["loads"]:
        if load["member"] in names:
            by_case.setdefault(load["case"], []).append(load)
    cases = [case for case in dict.fromkeys(case for row in governing for case in row["factors"]) if case in by_case]
    yield Paragraph(
        words.say(
            "Frame {frame} of {count}, under the cases that govern. Loads are characteristic, in kN per metre of "
            "member. The XLSX and the SAF file hold every frame under every case. Gables and forces along the length "
            "are not on the frames.",
            frame=frame,
            count=frames["members"][-1]["frame"],
        )
    )
    drawings = [
        Drawing(building.frame_loads(members, by_case[case], words), case) for case in cases[:MOST_FRAME_DRAWINGS]
    ]
    yield Drawings(drawings, 2 if building.frame_sheet_width(members) == HALF_WIDTH else 1)


def _sheeting(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    section = diagrams.sheet_section(report["input"]["sheeting"]["profile"], words)
    yield Drawings([Drawing(section, words.say("Section of the sheet, in mm"))])
    yield from steps
    caption = words.say("Every wind zone, with the coefficients of 1 m² and the roof's deepest snow")
    yield common.table(SheetZone, report["sheeting"]["zones"], words, SHEET_KEYS, caption)


CHAPTERS: dict[str, tuple[str, Chapter]] = {
    "geometry": (translatable("Basis and building"), _geometry),
    "wind": (translatable("Wind"), wind_chapter),
    "snow": (translatable("Snow"), _snow),
    "permanent": (translatable("Permanent loads"), _permanent),
    "imposed": (translatable("Imposed loads"), _imposed),
    "thermal": (translatable("Thermal actions"), _thermal),
    "load_cases": (translatable("Load cases"), _load_cases),
    "frames": (translatable("Frames"), _frames),
    "combinations": (translatable("Combinations"), combinations_chapter),
    "sheeting": (translatable("Roof sheet"), _sheeting),
}


def front_page(report: Row, words: Language) -> list[Block]:
    return [
        *governing_in_brief(report, words),
        *common.assumptions(report["warnings"], words),
        Heading(words.say("Not assessed"), 0),
        Bullets([words.say(omission["reason"]) for omission in report["not_assessed"]]),
    ]


def report_document(report: Mapping[str, Any], words: Language, date: str) -> Document:
    front = front_page(report, words)
    body: list[Block] = []
    for key, (title, chapter) in CHAPTERS.items():
        if report[key] and (key != "permanent" or report[key]["build_ups"]):
            steps = common.worked((step for step in report["steps"] if step["chapter"] == key), words)
            notes = common.notes((warning for warning in report["warnings"] if warning.get("chapter") == key), words)
            body += [Heading(words.say(title)), *chapter(report, steps, words), *notes]
    project, digest = report["project"], report["fingerprint"]
    facts = common.title_facts(project, report, digest, date, words)
    return Document(
        words, project["name"], words.say("Load report"), facts, common.footer(report, digest, words), front, body, True
    )
