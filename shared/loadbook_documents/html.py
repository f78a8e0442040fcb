"""A document as one HTML file that needs no network."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup

from loadbook_documents.blocks import Document, Heading
from loadbook_documents.maths import MathML


@cache
def _template() -> Template:
    loader = PackageLoader("loadbook_documents")
    environment = Environment(loader=loader, undefined=StrictUndefined, autoescape=True, trim_blocks=True)
    return environment.get_template("document.html")


def _numbers(document: Document) -> dict[int, str]:
    """The number of each heading, by its place in the body."""
    numbers, chapter, section = {}, 0, 0
    for index, block in enumerate(document.body):
        if isinstance(block, Heading):
            chapter, section = (chapter + 1, 0) if block.level == 1 else (chapter, section + 1)
            numbers[index] = f"{chapter}.{section}" if section else str(chapter)
    return numbers


def write_html(document: Document) -> str:
    return _template().render(
        document=document,
        numbers=_numbers(document),
        contents=document.language.say("Contents"),
        lines=lambda block: document.lines(block, MathML(), Markup),
    )
