"""Blocks that reports and single calculations share."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from loadbook.annexes.topics import NOT_HELD
from loadbook.trace import translatable
from loadbook.trace.clauses import EDITIONS
from loadbook_documents.blocks import Block, Bullets, Groups, Header, Heading, Paragraph, Table
from loadbook_documents.columns import Column, columns_of, fields_of
from loadbook_documents.language import Language
from loadbook_documents.maths import symbol_parts

Row = Mapping[str, Any]
USUAL = {"block": 1, "layout": "plain"}
WIDE = ("factors", "reason")
FRONT_LEVELS = {"check": translatable("To check"), "confirm": translatable("Assumptions to confirm")}


def header(column: Column, words: Language, note: str = "") -> Header:
    numeric = column.shape.kind in ("number", "integer")
    unit = words.unit(column.unit) and f"[{words.unit(column.unit)}]"
    if column.symbol:
        return Header("", symbol_parts(column.symbol), note or unit, numeric)
    return Header(words.say(column.label), [], note or unit, numeric, column.key in WIDE)


def table(model: Any, rows: Sequence[Row], words: Language, keys: Iterable[str] = (), caption: str = "") -> Table:
    """Columns in which no row has a value are left out, and so are those that say only what is usual."""
    known = columns_of(model)
    shown = [key for key in keys or known if key != "polygon" and any(row.get(key) is not None for row in rows)]
    columns = [known[key] for key in shown if key not in USUAL or any(row[key] != USUAL[key] for row in rows)]
    cells = [[column.show(row.get(column.key), words) for column in columns] for row in rows]
    return Table([header(column, words) for column in columns], cells, caption)


def groups(model: Any, data: Row, words: Language, is_input: bool) -> Groups:
    found: dict[str, list[tuple[str, str]]] = {}
    for group, _, column, value in fields_of(model, data, words, is_input):
        shown = column.show(value, words, True) if is_input or type(value) is not float else words.figure(value)
        amount = words.amount(shown, "" if isinstance(value, str) else column.unit)
        found.setdefault(group, []).append((words.say(column.label), amount))
    return Groups(list(found.items()))


def in_two_columns(pairs: list[tuple[str, str]]) -> Groups:
    half = math.ceil(len(pairs) / 2)
    return Groups([("", part) for part in (pairs[:half], pairs[half:]) if part])


def values(model: Any, data: Row, words: Language) -> Groups:
    """A chapter's single results."""
    return in_two_columns([pair for _, pairs in groups(model, data, words, is_input=False).groups for pair in pairs])


def _cautions(warnings: Sequence[Row], words: Language) -> list[str]:
    """The rules that an annex does not hold share one line."""
    gaps = [warning for warning in warnings if warning["code"] == NOT_HELD.code]
    entries = [words.caution(warning) for warning in warnings if warning["code"] != NOT_HELD.code]
    if gaps:
        first, topics = gaps[0]["values"]["topic"], (words.say(gap["values"]["topic"]) for gap in gaps)
        entries.append(words.caution(gaps[0]).replace(words.say(first), "; ".join(topics), 1))
    return entries


def level_of(warning: Row) -> str:
    """A warning stored without a level stays on the first page."""
    return str(warning.get("level", "confirm"))


def assumptions(warnings: Sequence[Row], words: Language) -> list[Block]:
    blocks: list[Block] = []
    for level, title in FRONT_LEVELS.items():
        if entries := _cautions([warning for warning in warnings if level_of(warning) == level], words):
            blocks += [Heading(words.say(title), 0), Bullets(entries)]
    return blocks


def notes(warnings: Iterable[Row], words: Language) -> list[Block]:
    entries = [words.caution(warning) for warning in warnings if level_of(warning) == "note"]
    return [Heading(words.say("Notes"), 2), Bullets(entries)] if entries else []


def title_facts(project: Row, source: Row, fingerprint: str, date: str, words: Language) -> list[tuple[str, str]]:
    annex = source["annex"]
    return [
        (words.say("Number"), project.get("number", "")),
        (words.say("Date"), project.get("date") or date),
        (words.say("Author"), project.get("author", "")),
        (words.say("Signature"), ""),
        (words.say("Checker"), project.get("checker", "")),
        (words.say("Signature"), ""),
        (words.say("Annex"), words.say("{code}, file version {version} ({digest})", **annex)),
        (words.say("Input fingerprint"), fingerprint[:16]),
        (words.say("Edition of the annex"), annex.get("edition") or words.say("not known")),
        (words.say("Place"), source["place"]["name"].partition(";")[0] if "place" in source else "–"),
        *([(words.say("Revision"), project["revision"])] if project.get("revision") else []),
    ]


def footer(source: Row, fingerprint: str, words: Language) -> str:
    text = f"loadbook {source['version']} · {fingerprint[:16]}"
    return text if words.code == "en" else f"{text} · {words.say('This text is model-translated from English.')}"


def basis(words: Language) -> list[Block]:
    return [
        Paragraph(words.say("Standards: {editions}.", editions=", ".join(EDITIONS))),
        Paragraph(
            words.say(
                "The tables were checked against published examples and other implementations, not against an "
                "official copy of the standards. The engineer who signs remains responsible for the design."
            )
        ),
        Paragraph(
            words.say(
                "Pressure towards a surface is positive. Angles are in degrees and log is to base 10. Numbers are "
                "rounded for display only. A table look-up shows the two rows, x₁ and x₂, between which x lies."
            )
        ),
    ]
