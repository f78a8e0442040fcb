"""The document of a single calculation."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from loadbook.building.report import fingerprint
from loadbook.catalogue.entries import CATALOGUE
from loadbook.polygons import Point
from loadbook_documents.blocks import Block, Document, Drawing, Drawings, Heading, Paragraph
from loadbook_documents.drawings import diagrams
from loadbook_documents.drawings.zones import shape_zones
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.common import Row
from loadbook_documents.outline.steps import worked
from loadbook_documents.tables import result_tables

MOST_ROWS = 120


def _roof_outline(name: str, given: Row, width: float) -> list[Point]:
    def rise(pitch: float, run: float) -> float:
        return math.tan(math.radians(min(pitch, 80))) * run

    if "left_pitch" in given:
        left, sign = given.get("left_width", 1.0), -1 if name == "snow/multispan-roof" else 1
        ridge = sign * rise(given["left_pitch"], left)
        return [(0, 0), (left, ridge), (width, ridge - sign * rise(given["right_pitch"], width - left))]
    if "rise" in given:
        span = given["span"]
        radius = (span**2 + 4 * given["rise"] ** 2) / (8 * given["rise"])
        return [
            (x, math.sqrt(max(radius**2 - (x - span / 2) ** 2, 0))) for x in (span * step / 40 for step in range(41))
        ]
    wall = given.get("step_height", given.get("height"))
    return [(0, wall), (0, 0), (width, 0)] if wall else [(0, 0), (width, rise(given["pitch"], width))]


def _positions(rows: Sequence[Row]) -> list[float]:
    """Without widths, each slope is drawn one unit wide."""
    if rows[0]["x"] is not None:
        return [row["x"] for row in rows]
    return {2: [0.0, 1.0], 3: [0.0, 1.0, 2.0], 4: [0.0, 1.0, 1.0, 2.0]}[len(rows)]


def _snow_drawings(name: str, given: Row, loads: Sequence[Row], words: Language) -> Iterator[Drawing]:
    cases = [(case, list(own)) for case, own in groupby(loads, lambda row: row["case"])]
    roof = _roof_outline(name, given, max(_positions(rows)[-1] for _, rows in cases))
    for case, rows in cases:
        ordinates = list(zip(_positions(rows), (row["s"] for row in rows), strict=True))
        svg = diagrams.snow_arrangement(
            ordinates, roof, max(row["s"] for row in loads), words, rows[0]["x"] is not None
        )
        yield Drawing(svg, words.say("Case {case}, in kN/m²", case=case))


def _drawings(name: str, given: Row, result: Row, words: Language) -> Iterator[Drawings]:
    if result.get("zones"):
        yield Drawings(
            [
                Drawing(
                    shape_zones(result["zones"], words),
                    words.say("Zones and their coefficients. Stripes mark pressure. Lengths in m."),
                )
            ]
        )
    elif name in ("wind/signboard", "wind/prism", "wind/cylinder"):
        size = (
            given.get("b") or given["diameter"],
            given.get("h") or given["length"],
            given.get("clearance", given.get("base_height")),
        )
        yield Drawings([Drawing(diagrams.elevation(*size, words), words.say("Elevation, in m"))])
    elif name == "wind/peak-pressure" and len(result["profile"]) > 1:
        yield Drawings(
            [Drawing(diagrams.pressure_profile(result["profile"], words), words.say("Peak velocity pressure"))]
        )
    elif name.startswith("snow/") and "loads" in result:
        yield Drawings(list(_snow_drawings(name, given, result["loads"], words)), 2)
    elif name.startswith("sheeting/") and "profile" in given:
        yield Drawings(
            [Drawing(diagrams.sheet_section(given["profile"], words), words.say("Section of the sheet, in mm"))]
        )


def result_blocks(answer: Row, words: Language) -> Iterator[Block]:
    yield common.groups(CATALOGUE[answer["calculation"]].result, answer["result"], words, is_input=False)
    for title, model, rows in result_tables(answer):
        yield common.table(model, rows[:MOST_ROWS], words, caption=words.say(title))
        if len(rows) > MOST_ROWS:
            yield Paragraph(
                words.say(
                    "The first {shown} of {count} rows. The XLSX and the JSON hold them all.",
                    shown=MOST_ROWS,
                    count=len(rows),
                )
            )


def calculation_document(answer: Mapping[str, Any], words: Language, date: str) -> Document:
    name, given, result = answer["calculation"], answer["input"], answer["result"]
    entry, digest = CATALOGUE[name], fingerprint(given)
    body: list[Block] = [
        Heading(words.say("Input")),
        common.groups(entry.input, given, words, is_input=True),
        Heading(words.say("Result")),
        *_drawings(name, given, result, words),
        *result_blocks(answer, words),
        Heading(words.say("Calculation")),
        *common.basis(words),
        *worked(answer.get("steps", ()), words),
        *common.notes(answer["warnings"], words),
    ]
    facts = common.title_facts({}, answer, digest, date, words)
    front = common.assumptions(answer["warnings"], words)
    return Document(
        words, words.say(entry.title), name, facts, common.footer(answer, digest, words), front, body, False
    )
