"""The derivation of a chapter. A formula that repeats is written once, over a table of its values."""

import math
from collections.abc import Iterable, Iterator, Sequence

from loadbook_documents.blocks import Block, Header, Heading, Steps, Table
from loadbook_documents.language import Language
from loadbook_documents.maths import symbol_parts
from loadbook_documents.outline.common import Row

LEAST_REPEATS = 3
# A narrow table is folded, so that its parts stand side by side.
MOST_COLUMNS, LONGEST_FOLDED_SUBJECT = 12, 26


def _folded(headers: list[Header], rows: list[list[str]]) -> Table:
    longest = max(len(row[0]) for row in rows)
    most = 1 if longest > LONGEST_FOLDED_SUBJECT else 2 if longest > LONGEST_FOLDED_SUBJECT / 2 else 4
    depth = math.ceil(len(rows) / max(min(MOST_COLUMNS // len(headers), most), 1))
    parts = math.ceil(len(rows) / depth)
    padded = rows + [[""] * len(headers)] * (depth * parts - len(rows))
    return Table(headers * parts, [[cell for row in padded[line::depth] for cell in row] for line in range(depth)])


def _tabulated(steps: Sequence[Row], words: Language) -> Iterator[Block]:
    """The values that all rows share stand in the formula."""
    first = steps[0]
    shared = {
        name: value for name, value in first["values"].items() if all(one["values"][name] == value for one in steps)
    }
    varying = [name for name in first["values"] if name not in shared]
    is_mixed = len({step["description"] for step in steps}) > 1
    description = "" if is_mixed else first["description"]
    yield Steps([{**first, "subject": "", "description": description, "result": None, "shared": shared}])
    unit = words.unit(first["unit"])
    headers = [Header(words.say("For")), *(Header("", symbol_parts(name), numeric=True) for name in varying)]
    headers.append(Header("", symbol_parts(first["symbol"]), unit and f"[{unit}]", True))
    rows = [
        [
            "; ".join(
                filter(None, (words.subject(step["subject"]), words.say(step["description"]) if is_mixed else ""))
            ),
            *(words.figure(step["values"][name]) for name in varying),
            words.figure(step["result"]) if step["values"] else words.as_typed(step["result"]),
        ]
        for step in steps
    ]
    yield _folded(headers, rows)


def _kind(step: Row) -> tuple[str, ...]:
    return step["symbol"], step["formula"] if step["values"] else step["description"], step["clause"], step["unit"]


def _section(steps: Sequence[Row], words: Language) -> Iterator[Block]:
    """A table stands where its formula is first used."""
    by_kind: dict[tuple[str, ...], list[Row]] = {}
    for step in steps:
        by_kind.setdefault(_kind(step), []).append(step)
    single: list[Row] = []
    for step in steps:
        own = by_kind[_kind(step)]
        if len(own) < LEAST_REPEATS:
            single.append(step)
        elif step is own[0]:
            yield from [Steps(single)] if single else ()
            yield from _tabulated(own, words)
            single = []
    yield from [Steps(single)] if single else ()


def worked(steps: Iterable[Row], words: Language) -> list[Block]:
    """The steps, gathered under their sections. A line that only repeats an earlier one of its subject is left out."""
    sections: dict[str, dict[tuple[object, ...], Row]] = {}
    for step in steps:
        line = (step["subject"], step["symbol"], step["formula"], *step["values"].values())
        sections.setdefault(step["section"], {}).setdefault(line, step)
    return [
        block
        for title, own in sections.items()
        for block in (Heading(words.say(title), 2), *_section(list(own.values()), words))
    ]
