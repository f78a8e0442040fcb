"""The short form of a report: its first page and its main results."""

from collections.abc import Iterator
from dataclasses import replace

from loadbook.building.thermal.tables import BuildUpRow, FloorRow, Imposed
from loadbook.building.wind.tables import WindDirection, WindPressure
from loadbook.site import Site
from loadbook_documents.blocks import Block, Document, Drawing, Drawings, Heading, Paragraph
from loadbook_documents.drawings import building
from loadbook_documents.drawings.bodies import bodies_of
from loadbook_documents.drawings.canvas import HALF_WIDTH
from loadbook_documents.drawings.zones import building_zones
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.combinations import governing_tables
from loadbook_documents.outline.common import Row
from loadbook_documents.outline.report import crane_chapter, first_page
from loadbook_documents.outline.snow import snow_results


def _wind(report: Row, words: Language) -> Iterator[Block]:
    wind = report["wind"]
    layout = wind["zones"][0].get("layout")
    by_direction = {
        theta: [zone for zone in wind["zones"] if (zone["theta"], zone.get("layout")) == (theta, layout)]
        for theta in (0, 90)
    }
    yield Drawings(
        [
            Drawing(building_zones(report, own, words, HALF_WIDTH), f"θ = {theta}°")
            for theta, own in by_direction.items()
            if own
        ],
        2,
    )
    yield common.table(WindDirection, wind["directions"], words, ("theta", "q_p", "cscd", "base_shear"))
    by_surface: dict[tuple[str, str], list[Row]] = {}
    for row in wind["pressures"]:
        by_surface.setdefault((row["surface"], row["situation"]), []).append(row)
    rows = [
        {**own[0], "w_min": min(row["w_min"] for row in own), "w_max": max(row["w_max"] for row in own)}
        for own in by_surface.values()
    ]
    keys = ("surface", "situation", "w_min", "w_max")
    yield common.table(WindPressure, rows, words, keys, words.say("Extremes over all directions and zones"))


def _site(report: Row) -> Row:
    return {key: value for key, value in report["input"]["site"].items() if key in ("annex", "altitude")}


def _results(report: Row, words: Language) -> Iterator[Block]:
    bodies = bodies_of(report)
    section = Drawing(building.section(report, bodies[0], words), words.say("Section, in m"))
    yield Drawings([section, Drawing(building.plan(report, bodies, words, HALF_WIDTH), words.say("Plan, in m"))], 2)
    yield common.values(Site, _site(report), words)
    if report["wind"]:
        yield from (Heading(words.say("Wind")), *_wind(report, words))
    if report["snow"]:
        yield from (Heading(words.say("Snow")), *snow_results(report["snow"], words))
    if build_ups := report["permanent"]["build_ups"]:
        yield from (Heading(words.say("Permanent loads")), common.table(BuildUpRow, build_ups, words))
    yield from (Heading(words.say("Imposed loads")), common.values(Imposed, report["imposed"], words))
    keys = ("category", "q_k")
    if floors := {tuple(row[key] for key in keys): row for row in report["imposed"]["floors"]}:
        yield common.table(FloorRow, list(floors.values()), words, keys, words.say("Floors"))
    if report.get("cranes"):
        yield from (Heading(words.say("Overhead cranes")), *crane_chapter(report, [], words))
    if governing := report["combinations"]["governing"]:
        yield Heading(words.say("Governing combinations"))
        first = [row for row in governing if row["limit_state"] == governing[0]["limit_state"]]
        yield from governing_tables(first, words)
    yield Paragraph(
        words.say(
            "This short form leaves out the derivations and the rest of the input. The full report with the same "
            "fingerprint has them."
        )
    )
    yield from common.basis(words)[:2]


def short_document(report: Row, words: Language, date: str) -> Document:
    subtitle = words.say("Load report, short form")
    return replace(first_page(report, words, date), subtitle=subtitle, body=list(_results(report, words)))
