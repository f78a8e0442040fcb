"""A document for Word. It uses the built-in styles, so that pasted parts take on those of a firm's own report."""

import io
import re
from collections.abc import Iterator
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from loadbook_documents import word_tables
from loadbook_documents.blocks import (
    Block,
    Bullets,
    Document,
    Drawing,
    Drawings,
    Groups,
    Heading,
    Paragraph,
    Steps,
    Table,
)
from loadbook_documents.maths import OfficeMath
from loadbook_documents.pictures import rasterised

INK = RGBColor(0x17, 0x38, 0x5C)
# In points.
SIZES = {"Normal": 10, "Title": 22, "Heading 1": 14, "Heading 2": 11, "Caption": 9, "Footer": 8, "Table Text": 8}
SHEET_WIDTH = re.compile(r'viewBox="0 0 (\d+)')
LONGEST_PROPERTY = 255


def _blank(document: Document) -> Any:
    file: Any = docx.Document()
    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(20), Mm(15), Mm(20), Mm(20)
    small = file.styles.add_style("Table Text", WD_STYLE_TYPE.PARAGRAPH).paragraph_format
    small.space_before, small.space_after, small.line_spacing = Pt(1), Pt(1), 1.0
    file.styles["Normal"].paragraph_format.space_after = Pt(4)
    # Its figures are narrow, and every office has it or a twin.
    file.styles["Table Text"].font.name = "Times New Roman"
    file.styles["Header"].paragraph_format.space_after = Pt(8)
    for name, size in SIZES.items():
        file.styles[name].font.size = Pt(size)
    for name in ("Heading 1", "Heading 2", "Caption"):
        file.styles[name].font.color.rgb = INK
    for tag in file.styles.element.iter(qn("w:lang")):
        tag.set(qn("w:val"), document.language.code)
    properties = file.core_properties
    properties.title, properties.author = document.title, document.letterhead.name[:LONGEST_PROPERTY]
    properties.comments = ""
    footer = page.footer.paragraphs[0]
    footer.text = f"{document.footer} · "
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
    return file


class Writer:
    def __init__(self, document: Document) -> None:
        self.document, self.file = document, _blank(document)
        blocks = (block for block in (*document.front, *document.body) if isinstance(block, Drawings))
        self.pictures: Iterator[bytes] = iter(rasterised([one.svg for block in blocks for one in block.drawings]))

    def _table(self, markup: str) -> None:
        """Word would join two tables that no paragraph parts."""
        self.file.add_paragraph(style="Table Text")._p.addprevious(parse_xml(markup))

    def _picture(self, paragraph: Any, drawing: Drawing) -> None:
        width = Pt(0.97 * float(SHEET_WIDTH.findall(drawing.svg)[0]))
        picture = paragraph.add_run().add_picture(io.BytesIO(next(self.pictures)), width=width)
        picture._inline.docPr.set("descr", drawing.caption)
        paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True

    def _drawings(self, block: Drawings) -> None:
        for start in range(0, len(block.drawings), block.columns):
            cells = self.file.add_table(1, block.columns).rows[0].cells
            for cell, drawing in zip(cells, block.drawings[start:], strict=False):
                self._picture(cell.paragraphs[0], drawing)
                cell.add_paragraph(drawing.caption, "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER
        self.file.add_paragraph(style="Table Text")

    def add(self, block: Block) -> None:
        match block:
            case Heading():
                self.file.add_heading(block.text, block.level or 2)
            case Paragraph():
                self.file.add_paragraph(block.text)
            case Bullets():
                for entry in block.entries:
                    self.file.add_paragraph(entry, "List Bullet")
            case Table():
                if block.caption:
                    self.file.add_paragraph(block.caption, "Caption").paragraph_format.keep_with_next = True
                self._table(word_tables.table(block))
            case Groups() if block.groups:
                self._table(word_tables.groups(block))
            case Steps():
                self._table(word_tables.steps(self.document.lines(block, OfficeMath())))
            case Drawings():
                self._drawings(block)

    def add_title(self) -> None:
        firm, header = self.document.letterhead, self.file.sections[0].header
        if firm.logo:
            header.paragraphs[0].add_run().add_picture(io.BytesIO(firm.logo), width=Mm(firm.logo_size[0]))
        header.paragraphs[0].add_run(" " * bool(firm.logo) + ", ".join(filter(None, (firm.name, firm.address))))
        self.file.add_paragraph(self.document.subtitle, "Subtitle")
        self.file.add_paragraph(self.document.title, "Title")
        self.add(Groups([("", self.document.facts)]))


def write_word(document: Document) -> bytes:
    writer, out = Writer(document), io.BytesIO()
    writer.add_title()
    for block in (*document.front, *document.body):
        writer.add(block)
    writer.file.save(out)
    return out.getvalue()
