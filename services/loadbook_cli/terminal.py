"""Results as text for a terminal."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from loadbook.catalogue.entries import CATALOGUE
from loadbook_documents.blocks import Block, Bullets, Groups, Header, Heading, Paragraph, Table
from loadbook_documents.language import language
from loadbook_documents.outline import common
from loadbook_documents.outline.calculation import result_blocks
from loadbook_documents.outline.report import front_page


def _columns(rows: Sequence[Sequence[str]], right: Sequence[bool]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if flush else cell.ljust(width)
            for cell, width, flush in zip(row, widths, right, strict=True)
        )
        yield ("  " + "  ".join(cells)).rstrip()


def _title(header: Header) -> str:
    return header.text or "".join(f"{base}_{subscript}" if subscript else base for base, subscript in header.symbol)


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Heading(text=text):
            yield from ("", text)
        case Paragraph(text=text):
            yield textwrap.fill(text, 100)
        case Bullets(entries=entries):
            yield from (textwrap.fill(entry, 100, initial_indent="  - ", subsequent_indent="    ") for entry in entries)
        case Groups(groups=groups) if groups:
            yield from _columns([pair for _, pairs in groups for pair in pairs], (False, False))
        case Table(headers=headers, rows=rows, caption=caption):
            yield from ("", caption) if caption else ("",)
            head = [[_title(header) for header in headers], [header.note for header in headers]]
            yield from filter(None, _columns(head + rows, [header.numeric for header in headers]))


def _text(title: str, blocks: Sequence[Block]) -> str:
    """With plain spaces, so that the text can be searched."""
    return "\n".join([title, *(line for block in blocks for line in _lines(block))]).replace("\u00a0", " ")


def report_text(report: Mapping[str, Any]) -> str:
    return _text(report["project"]["name"], front_page(report, language("en")))


def answer_text(answer: Mapping[str, Any]) -> str:
    entry, words = CATALOGUE[answer["calculation"]], language("en")
    cautions = [*common.assumptions(answer["warnings"], words), *common.notes(answer["warnings"], words)]
    return _text(entry.title, [*result_blocks(answer, words), *cautions])
