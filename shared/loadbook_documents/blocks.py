"""A document as a list of blocks, in the reader's language. The HTML, PDF and Word writers lay out these."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from loadbook_documents.language import Language
from loadbook_documents.letterhead import Letterhead
from loadbook_documents.maths import Notation, Typesetter

# A subject with several parts, or one that names a direction or a place.
TITLED = re.compile(r"; |^[θxyz] = |^[∥#] ")
LEAST_UNDER_A_TITLE = 5


@dataclass(frozen=True)
class Heading:
    """A heading of level 1 or 2 is numbered and listed in the contents. Level 0 is for the first page."""

    text: str
    level: int = 1
    kind: str = "heading"


@dataclass(frozen=True)
class Paragraph:
    text: str
    kind: str = "paragraph"


@dataclass(frozen=True)
class Bullets:
    entries: list[str]
    kind: str = "bullets"


@dataclass(frozen=True)
class Header:
    """Words, then a symbol as (letter, subscript) pairs, then a second line such as the unit."""

    text: str = ""
    symbol: list[tuple[str, str]] = field(default_factory=list)
    note: str = ""
    numeric: bool = False
    wide: bool = False


@dataclass(frozen=True)
class Table:
    headers: list[Header]
    rows: list[list[str]]
    caption: str = ""
    kind: str = "table"


@dataclass(frozen=True)
class Groups:
    """Labelled values under small titles, set in two columns."""

    groups: list[tuple[str, list[tuple[str, str]]]]
    kind: str = "groups"


@dataclass(frozen=True)
class Steps:
    steps: list[Mapping[str, Any]]
    kind: str = "steps"


@dataclass(frozen=True)
class Drawing:
    svg: str
    caption: str


@dataclass(frozen=True)
class Drawings:
    drawings: list[Drawing]
    columns: int = 1
    name: str = ""
    kind: str = "drawings"


Block = Heading | Paragraph | Bullets | Table | Groups | Steps | Drawings


@dataclass(frozen=True)
class Document:
    """`front` stands on the first page, under the title and its `facts`."""

    language: Language
    title: str
    subtitle: str
    facts: list[tuple[str, str]]
    footer: str
    front: list[Block]
    body: list[Block]
    contents: bool
    letterhead: Letterhead = field(default_factory=Letterhead)

    def lines(self, block: Steps, notation: Notation, wrap: Callable[[str], str] = str) -> list[dict[str, Any]]:
        """Each step as its description, clause and `terms`: the symbol, the formula and the numbers.

        The start that several subjects share becomes a `title` over them. A step without a result heads a table, and
        takes only the numbers that the rows have `shared`.
        """
        words, lines, last = self.language, [], ("", "")
        heads = Counter(step["subject"].partition("; ")[0] for step in block.steps if TITLED.search(step["subject"]))
        shared = {head for head, count in heads.items() if count >= LEAST_UNDER_A_TITLE}
        for step in block.steps:
            head, _, rest = step["subject"].partition("; ")
            here = (head, rest) if head in shared else ("", step["subject"])
            symbols, values, result = Typesetter(notation, words), step.get("shared", step["values"]), step["result"]
            terms = [symbols.symbol(step["symbol"])]
            if step["values"]:
                terms.append(symbols.expression(step["formula"]))
            if values:
                terms.append(Typesetter(notation, words, values).expression(step["formula"]))
            written = words.figure if step["values"] else words.as_typed
            lines.append(
                {
                    "title": "" if here[0] == last[0] else words.subject(here[0]),
                    "subject": "" if here == last else words.subject(here[1]),
                    "starts_group": here != last,
                    "description": step["description"] and words.say(step["description"]),
                    "terms": [wrap(term) for term in terms],
                    "result": "" if result is None else words.amount(written(result), step["unit"]),
                    "clause": words.clause(step["clause"]),
                }
            )
            last = here
        return lines
