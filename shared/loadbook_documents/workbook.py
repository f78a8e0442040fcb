"""A report or a calculation as XLSX, with one sheet for each table."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from loadbook.building.loading.tables import LoadCase
from loadbook.building.model import Report
from loadbook.building.report import fingerprint
from loadbook.building.request import ReportInput
from loadbook.catalogue.entries import CATALOGUE
from loadbook.combinations.rules import Combination
from loadbook_documents.columns import Column, columns_of, factor_sum, fields_of, row_model
from loadbook_documents.formats import Listing
from loadbook_documents.language import Language
from loadbook_documents.listing import listed
from loadbook_documents.outline.common import footer, level_of, title_facts
from loadbook_documents.sheets import Book
from loadbook_documents.tables import Row, Rows, report_tables, result_tables, step_table

# The label of a description that is the user's text, and so is never translated.
OWN_NAME = columns_of(LoadCase)["description"].label
WIDTHS = {
    "description": 45,
    "formula": 50,
    "values": 40,
    "reason": 90,
    "polygon": 40,
    "name": 24,
    "case": 20,
    "section": 28,
}


def heading(column: Column, words: Language) -> str:
    """The field's name is kept beside its label, for programs that read the sheet."""
    return f"{words.say(column.label)} ({column.key})" + (f" [{words.unit(column.unit)}]" if column.unit else "")


def _cell(column: Column, value: Any, words: Language) -> Any:
    if isinstance(value, str):
        if column.key in ("description", "section", "reason") and column.label != OWN_NAME:
            return words.say(value)
        return words.clause(value) if column.key == "clause" else column.words(value, words)
    if isinstance(value, dict) and column.key != "values":
        return factor_sum(value, words)
    return json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value


def _add_table(book: Book, table: Rows, words: Language) -> None:
    """Combination factors get a column for each case."""
    known = columns_of(table.model)
    columns = sorted(
        (column for column in known.values() if not row_model(column.shape) and column.key != "factors"),
        key=lambda column: column.key != "case",
    )
    cases = list(dict.fromkeys(case for row in table.rows for case in row["factors"])) if "factors" in known else []
    rows = (
        [
            *(_cell(column, row.get(column.key), words) for column in columns),
            *(row["factors"].get(case) for case in cases),
        ]
        for row in table.rows
    )
    widths = [WIDTHS.get(column.key, 15) for column in columns] + [10] * len(cases)
    book.add(words.say(table.title), [heading(column, words) for column in columns] + cases, rows, widths)


def _add_fields(book: Book, title: str, model: Any, data: Row, words: Language, tables: bool) -> None:
    rows = (
        (path, words.say(column.label), _cell(column, value, words), words.unit(column.unit))
        for _, path, column, value in fields_of(model, data, words, tables)
        if not isinstance(value, dict) and path != "geometry.profile"
    )
    book.add(
        title,
        [words.say("Field"), words.say("Description"), words.say("Value"), words.say("Unit")],
        rows,
        (40, 45, 24, 10),
    )


def _notes(source: Row, words: Language) -> Iterator[tuple[str, ...]]:
    digest = fingerprint(source["input"])
    yield words.say("Name"), source["project"]["name"] if "project" in source else source["calculation"]
    yield from (fact for fact in title_facts(source.get("project", {}), source, digest, "", words) if fact[1])
    yield words.say("Version"), footer(source, digest, words)
    yield from (
        (warning["code"], words.caution(warning), words.term(level_of(warning))) for warning in source["warnings"]
    )


def write_workbook(source: Mapping[str, Any], words: Language, listing: Listing = "all") -> bytes:
    book, notes, entry = Book(), list(_notes(source, words)), CATALOGUE.get(source.get("calculation", ""))
    tables = list(result_tables(source) if entry else report_tables(source))
    if not entry:
        combinations, note = listed(source, listing, words)
        tables.append(Rows("Combinations", Combination, combinations))
        notes += [(words.say("Combinations"), note)] if note else []
    book.add(
        words.say("Notes"),
        [words.say("Subject"), words.say("Value"), words.say("Weight of the warning")],
        notes,
        (34, 130, 24),
    )
    _add_fields(book, words.say("Input"), entry.input if entry else ReportInput, source["input"], words, tables=True)
    if entry:
        _add_fields(book, words.say("Result"), entry.result, source["result"], words, tables=False)
    else:
        sliding = {"sliding": source["combinations"].get("sliding")}
        _add_fields(
            book,
            words.say("Result"),
            Report,
            {key: source[key] for key in ("geometry", "snow", "imposed", "sheeting")} | {"combinations": sliding},
            words,
            tables=False,
        )
    for table in (*tables, step_table(source)):
        _add_table(book, table, words)
    return book.close()
