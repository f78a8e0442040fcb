"""One entry for every document."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from loadbook.refusal import Refusal
from loadbook_documents.formats import FORMS, LANGUAGES, LISTINGS, Form, Listing
from loadbook_documents.html import write_html
from loadbook_documents.language import language
from loadbook_documents.letterhead import Letterhead
from loadbook_documents.outline.calculation import calculation_document
from loadbook_documents.outline.report import report_document
from loadbook_documents.outline.short import short_document
from loadbook_documents.pdf import write_pdf
from loadbook_documents.printed import printed
from loadbook_documents.saf import write_saf
from loadbook_documents.word import write_word
from loadbook_documents.workbook import write_workbook


def render(
    source: Mapping[str, Any],
    extension: str,
    lang: str = "en",
    date: str = "",
    combinations: Listing = "all",
    *,
    form: Form = "full",
    letterhead: Letterhead | None = None,
) -> bytes:
    """`source` is a report or a calculation's answer. `date` is shown unless the project gives its own.

    `combinations` says which of a report's the XLSX and the SAF file list, and `form` how much of it the others show.
    """
    if combinations not in LISTINGS:
        raise Refusal("/combinations", f"Choose from: {', '.join(LISTINGS)}.")
    if form not in FORMS:
        raise Refusal("/form", f"Choose from: {', '.join(FORMS)}.")
    if lang not in LANGUAGES:
        raise Refusal("/lang", f"There are no documents in this language. Choose from: {', '.join(LANGUAGES)}.")
    words, is_calculation = language(lang), "calculation" in source
    if extension == "xlsx":
        return write_workbook(source, words, combinations)
    if extension == "saf.xlsx" and not is_calculation:
        return write_saf(source, combinations)
    if extension not in ("html", "pdf", "docx"):
        raise Refusal("", f"There is no {extension} document for this.")
    of_report = short_document if form == "short" else report_document
    outline = calculation_document if is_calculation else of_report
    document = replace(outline(source, printed(lang), date), letterhead=letterhead or Letterhead())
    if extension == "docx":
        return write_word(document)
    return write_pdf(document) if extension == "pdf" else write_html(document).encode()
