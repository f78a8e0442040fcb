"""The chapter on a building's trapezoidal sheets."""

from collections.abc import Iterator

from loadbook.building.sheeting.tables import CladdingZone, SheetChoice
from loadbook_documents.blocks import Block, Drawing, Drawings, Paragraph
from loadbook_documents.drawings.screws import screw_zones
from loadbook_documents.language import Language
from loadbook_documents.outline import common
from loadbook_documents.outline.common import Row

SHEET_KEYS = ("surface", "sheet", "product", "weight", "span", "continuity", "utilisation", "governing", "passes")
ZONE_KEYS = (
    *("block", "zone", "snow_case", "snow", "wind_pressure", "wind_suction", "spans", "utilisation", "governing"),
    *("fixing", "screws_per_metre", "screw_force"),
)


def verdicts(report: Row, words: Language) -> Iterator[Block]:
    for row in (row for row in (report.get("trapezoidal") or {}).get("sheets", ()) if row["is_chosen"]):
        named = {"surface": words.term(row["surface"]), "name": row["product"] or f"# {row['sheet']}"}
        if row["passes"]:
            yield Paragraph(words.say("The lightest sheet that passes on the {surface} is {name}.", **named))
        else:
            yield Paragraph(words.say("No sheet passes on the {surface}. {name} comes nearest.", **named))


def trapezoidal_chapter(report: Row, steps: list[Block], words: Language) -> Iterator[Block]:
    tables = report["trapezoidal"]
    if report["wind"]:
        caption = words.say(
            "Screws by zone, for wind from any side. The walls are unfolded around the roof's plan. Lengths in m."
        )
        yield Drawings([Drawing(screw_zones(report, words), caption)])
    yield from verdicts(report, words)
    yield common.table(SheetChoice, tables["sheets"], words, SHEET_KEYS)
    yield Paragraph(
        words.say(
            "The worst direction of each zone follows, with the coefficients of 1 m². A row with the case of a drift "
            "holds only where that drift lies."
        )
    )
    for surface in dict.fromkeys(row["surface"] for row in tables["zones"]):
        own = sorted(
            (row for row in tables["zones"] if row["surface"] == surface),
            key=lambda row: (row["screws_per_metre"] or 0, row["fixing"] == "every-trough", row["utilisation"]),
        )
        worst = {(row["block"], row["zone"], bool(row["snow_case"])): row for row in own}
        yield common.table(CladdingZone, [worst[key] for key in sorted(worst)], words, ZONE_KEYS, words.term(surface))
    yield from steps
