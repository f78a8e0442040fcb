"""The document of a building's report."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any

from loadbook.building.loading.tables import LoadCase
from loadbook.building.model import BlockRow
from loadbook.building.request import ReportInput
from loadbook.building.sheeting.tables import SheetZone
from loadbook.building.thermal.tables import BuildUpRow, ColumnRow, CraneRow, FloorRow, Imposed, ThermalRow
from loadbook.trace import translatable
from loadbook_documents.blocks import Block, Bullets, Document, Drawing, Drawings, Heading, Paragraph
from loadbook_documents.columns import columns_of
from loadbook_documents.drawings import building, diagrams
from loadbook_documents.drawings.bodies import bodies_of
from loadbook_documents.drawings.canvas import FULL_WIDTH, HALF_WIDTH
from loadbook_documents.drawings.fittings import has_fittings
from loadbook_documents.drawings.solid import solid
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.combinations import combinations_chapter, governing_in_brief
from loadbook_documents.outline.common import Row
from loadbook_documents.outline.frames import frames_chapter
from loadbook_documents.outline.snow import snow_chapter
from loadbook_documents.outline.steps import worked
from loadbook_documents.outline.trapezoidal import trapezoidal_chapter, verdicts
from loadbook_documents.outline.wind import wind_chapter

# Reports stored by release 1.0 have these reasons, so the catalogues keep them.
translatable("Earthquake, fire, impact, cranes, settlement and execution are outside this report.")
translatable("The sheet cannot be checked without wind.")
Chapter = Callable[[Row, list[Block], Language], Iterator[Block]]
CASE_KEYS = ("name", "description", "action", "force_x", "force_y", "force_z", "moment_x", "moment_y", "moment_z")
SHEET_KEYS = (
    *("theta", "block", "zone", "span", "wind_pressure", "wind_suction", "snow", "q_ed_down", "q_ed_up"),
    *("utilisation_down", "utilisation_up", "deflection_down_mm", "deflection_up_mm", "screws_per_metre_lapped"),
    "passes",
)


def _views(report: Row, words: Language) -> Iterator[Block]:
    bodies = bodies_of(report)
    width = HALF_WIDTH if len(bodies) == 1 else FULL_WIDTH
    plan = Drawing(building.plan(report, bodies, words, width), words.say("Plan, in m"))
    if len(bodies) == 1:
        yield Drawings([Drawing(building.section(report, bodies[0], words), words.say("Section, in m")), plan], 2)
        return
    yield Drawings([plan])
    views = [
        Drawing(building.elevation(report, bodies, axis, words), caption)
        for axis, caption in enumerate((words.say("From the front, in m"), words.say("From the right, in m")))
    ]
    views += [
        Drawing(building.section(report, body, words), words.say("Section of B{block}, in m", block=body.number))
        for body in bodies
        if not body.is_fixed
    ]
    yield Drawings(views, 2)
    yield common.table(
        BlockRow, report["geometry"]["blocks"], words, [key for key in columns_of(BlockRow) if key != "profile"]
    )


def _without_layers(block: Row) -> Row:
    return {**block, "floors": [{**floor, "layers": []} for floor in block["floors"]]}


def _geometry(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield from _views(report, words)
    if has_fittings(report):
        yield Paragraph(
            words.say(
                "Grey marks obstructions, blue solar panels, and a dashed line a mezzanine. Thick lines are the rails "
                "of cranes, and L the user's own loads."
            )
        )
    yield Heading(words.say("Basis"), 2)
    yield from common.basis(words)
    yield from steps
    yield Heading(words.say("Input"), 2)
    # The build-ups' layers are worked line by line in their own chapter.
    given: dict[str, Any] = {
        **report["input"],
        "project": None,
        "permanent": {"structure": report["input"]["permanent"].get("structure")},
    }
    blocks = [_without_layers(block) for block in given["building"].get("blocks", ())]
    given["building"] = {**_without_layers(given["building"]), "blocks": blocks}
    yield common.groups(ReportInput, given, words, is_input=True)


def _permanent(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield common.table(BuildUpRow, report["permanent"]["build_ups"], words)
    yield from steps


def _imposed(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield common.values(Imposed, report["imposed"], words)
    floors, column = report["imposed"]["floors"], report["imposed"]["column"]
    if floors:
        is_partial = len({(row.get("length"), row.get("width")) for row in (*floors, report["input"]["building"])}) > 1
        keys = [key for key in columns_of(FloorRow) if is_partial or key not in ("x", "y", "length", "width")]
        yield common.table(FloorRow, floors[::-1], words, keys, words.say("Floors"))
    if column:
        yield common.table(
            ColumnRow, column, words, caption=words.say("Characteristic loads in one column, below each floor")
        )
    yield from steps


def crane_chapter(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    for number, own in groupby(report["cranes"], lambda row: row["crane"]):
        rows = [{key: value or None for key, value in row.items() if key != "crane"} for row in own]
        caption = words.say("Crane {number}: loads on one wheel, with their dynamic factors", number=number)
        yield common.table(CraneRow, rows, words, caption=caption)
    yield Paragraph(
        words.say(
            "A crane's case is named by its number, the load group, the rail at which the crab stands (near is that "
            "nearer the origin), and the sign of the horizontal forces. In group 6 the last word is the rail that "
            "takes the braking."
        )
    )
    yield from steps


def _thermal(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield common.table(ThermalRow, report["thermal"]["elements"], words)
    yield from steps


def _load_cases(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    yield common.table(LoadCase, report["load_cases"], words, CASE_KEYS)
    yield Paragraph(
        words.say(
            "x runs along the length, y across the width and z up. Moments are about the middle of the plan at ground "
            "level. A wind case is named by its direction, by suction (s) or pressure (p) on the windward and leeward "
            "roof, and by the pressure inside: over, under, or from an opening."
        )
    )
    if any("-up" in case["name"] for case in report["load_cases"]):
        yield Paragraph(
            words.say(
                "With canopies, up and down say whether they are lifted or pressed. The part that is loaded follows, "
                "unless it is the whole."
            )
        )


def _sheeting(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    section = diagrams.sheet_section(report["input"]["sheeting"]["profile"], words)
    yield Drawings([Drawing(section, words.say("Section of the sheet, in mm"))])
    caption = words.say("Every wind zone, with the coefficients of 1 m² and its deepest snow")
    yield common.table(SheetZone, report["sheeting"]["zones"], words, SHEET_KEYS, caption)
    yield from steps


CHAPTERS: dict[str, tuple[str, Chapter]] = {
    "geometry": (translatable("Basis and building"), _geometry),
    "wind": (translatable("Wind"), wind_chapter),
    "snow": (translatable("Snow"), snow_chapter),
    "permanent": (translatable("Permanent loads"), _permanent),
    "imposed": (translatable("Imposed loads"), _imposed),
    "cranes": (translatable("Overhead cranes"), crane_chapter),
    "thermal": (translatable("Thermal actions"), _thermal),
    "load_cases": (translatable("Load cases"), _load_cases),
    "frames": (translatable("Frames"), frames_chapter),
    "combinations": (translatable("Combinations"), combinations_chapter),
    "sheeting": (translatable("Roof sheet"), _sheeting),
    "trapezoidal": (translatable("Trapezoidal sheets"), trapezoidal_chapter),
}


def front_page(report: Row, words: Language) -> list[Block]:
    return [
        Drawings([Drawing(solid(report, words), words.say("Seen from the front and the left"))]),
        *governing_in_brief(report, words),
        *verdicts(report, words),
        *common.assumptions(report["warnings"], words),
        Heading(words.say("Not assessed"), 0),
        Bullets([words.say(omission["reason"]) for omission in report["not_assessed"]]),
    ]


def first_page(report: Row, words: Language, date: str) -> Document:
    project, digest = report["project"], report["fingerprint"]
    facts, footer = common.title_facts(project, report, digest, date, words), common.footer(report, digest, words)
    return Document(
        words, project["name"], words.say("Load report"), facts, footer, front_page(report, words), [], False
    )


def report_document(report: Mapping[str, Any], words: Language, date: str) -> Document:
    body: list[Block] = []
    for key, (title, chapter) in CHAPTERS.items():
        if report.get(key) and (key != "permanent" or report[key]["build_ups"]):
            steps = worked((step for step in report["steps"] if step["chapter"] == key), words)
            notes = common.notes((warning for warning in report["warnings"] if warning.get("chapter") == key), words)
            body += [Heading(words.say(title)), *chapter(report, steps, words), *notes]
    return replace(first_page(report, words, date), body=body, contents=True)
