"""A document as an A4 PDF. The content reaches the Typst template as JSON data, never as markup."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, cast

import orjson
import typst

from loadbook_documents.blocks import Block, Document, Paragraph, Steps, Table
from loadbook_documents.drawings.canvas import FULL_WIDTH
from loadbook_documents.maths import Typst
from loadbook_documents.pictures import compiler

TEMPLATE = Path(__file__).parent / "templates" / "document.typ"
PROBE = b"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#sys.inputs.text"
LAST_LATIN = "\u017f"
# In points, in the template's tables.
CELL_PADDING, DIGIT_WIDTH, LETTER_WIDTH = 9.0, 4.3, 6.0


def _never_wraps(table: Table) -> bool:
    """Typst then need not measure the rows, which takes a fifth of its time. The widths err on the wide side."""
    width = 0.0
    for header, *cells in zip(table.headers, *table.rows, strict=True):
        if header.numeric and any(" " in cell for cell in cells):
            return False
        letters = max(len(header.text), len(header.note), *map(len, cells))
        width += CELL_PADDING + letters * (DIGIT_WIDTH if header.numeric else LETTER_WIDTH)
    return width <= FULL_WIDTH and not any("\n" in cell for row in table.rows for cell in row)


def template_data(document: Document) -> str:
    def plain(block: Block) -> Any:
        if isinstance(block, Table):
            return {**vars(block), "never_wraps": _never_wraps(block)}
        return {"kind": "steps", "lines": document.lines(block, Typst())} if isinstance(block, Steps) else block

    firm = document.letterhead
    return orjson.dumps(
        {
            "lang": document.language.code,
            "title": document.title,
            "subtitle": document.subtitle,
            "firm": {"name": firm.name, "address": firm.address, "logo": firm.logo_svg},
            "facts": document.facts,
            "footer": document.footer,
            "contents": document.contents and document.language.say("Contents"),
            "front": [plain(block) for block in document.front],
            "body": [plain(block) for block in document.body],
        }
    ).decode()


def compile_pdf(data: str) -> bytes:
    return cast(bytes, compiler(TEMPLATE, {"document": data}).compile(format="pdf", pdf_tags=False))


@lru_cache(maxsize=4096)
def _is_drawn(characters: str) -> bool:
    """Typst has no call for this, but it refuses a missing glyph in an archival PDF."""
    probe = compiler(PROBE, {"text": " ".join(characters)})
    try:
        probe.compile(format="pdf", pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True


def _code_points(text: str) -> dict[int, str]:
    """What stands in for each character that no font has. One probe of them all settles most documents."""
    unusual = "".join(sorted(char for char in set(text) if char > LAST_LATIN))
    if _is_drawn(unusual):
        return {}
    return {ord(char): f"[U+{ord(char):04X}]" for char in unusual if not _is_drawn(char)}


def write_pdf(document: Document) -> bytes:
    data = template_data(document)
    if codes := _code_points(data):
        warning = document.language.say(
            "No font of this PDF has some of the characters, so they stand as code points such as {example}. The HTML "
            "and Word documents show them.",
            example=next(iter(codes.values())),
        )
        data = template_data(replace(document, front=[Paragraph(warning), *document.front])).translate(codes)
    return compile_pdf(data)
