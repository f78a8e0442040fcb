"""A document as an A4 PDF. The content reaches the Typst template as JSON data, never as markup."""

from pathlib import Path
from typing import Any, cast

import orjson
import typst

from loadbook_documents.blocks import Block, Document, Steps
from loadbook_documents.maths import Typst
from loadbook_documents.pictures import fonts

TEMPLATE = Path(__file__).parent / "templates" / "document.typ"


def template_data(document: Document) -> str:
    def plain(block: Block) -> Any:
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
    compiler = typst.Compiler(TEMPLATE, font_paths=fonts(), ignore_system_fonts=True, sys_inputs={"document": data})
    return cast(bytes, compiler.compile(format="pdf", pdf_tags=False))


def write_pdf(document: Document) -> bytes:
    return compile_pdf(template_data(document))
