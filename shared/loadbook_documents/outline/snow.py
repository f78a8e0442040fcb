"""The snow chapter of a report."""

from collections.abc import Iterator
from itertools import groupby

from loadbook.building.snow.tables import Snow, SnowLoad, SnowStrip
from loadbook_documents.blocks import Block, Drawing, Drawings
from loadbook_documents.drawings import diagrams
from loadbook_documents.drawings.bodies import bodies_of, outline_along
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.common import Row


def _arrangements(report: Row, words: Language) -> Iterator[Drawing]:
    loads, bodies = report["snow"]["loads"], bodies_of(report)
    peak = max(row["s"] for row in loads)
    for (case, block, axis), own in groupby(loads, lambda row: (row["case"], row.get("block", 1), row["axis"])):
        rows = list(own)
        ordinates = [(row["x"], row["s"]) for row in rows]
        roof = outline_along(bodies, block, "xy".index(axis), (min(ordinates)[0], max(ordinates)[0]))
        caption = words.say(
            "{case}, {situation}, along {axis}; kN/m² and m",
            case=f"{case}, B{block}" if len(bodies) > 1 else case,
            situation=words.term(rows[0]["situation"]),
            axis=axis,
        )
        yield Drawing(diagrams.snow_arrangement(ordinates, roof, peak, words), caption)


def snow_results(snow: Row, words: Language) -> Iterator[Block]:
    yield common.values(Snow, snow, words)
    peaks: dict[str, Row] = {}
    for row in snow["loads"]:
        peaks[row["case"]] = max(peaks.get(row["case"], row), row, key=lambda one: one["s"])
    if peaks:
        caption = words.say("The greatest load of each arrangement")
        yield common.table(SnowLoad, list(peaks.values()), words, ("case", "situation", "mu", "s"), caption)


def snow_chapter(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    if report["snow"]["loads"]:
        yield Drawings(list(_arrangements(report, words)), 2)
    yield from snow_results(report["snow"], words)
    if strips := report["snow"].get("strips"):
        yield common.table(SnowStrip, strips, words, caption=words.say("Strips along a step"))
    yield from steps
