"""CSV and XLSX files as grids of cells."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from loadbook import limits
from loadbook.files.text import Unreadable
from loadbook.refusal import Refusal

DELIMITERS = (",", ";", "\t", "|")
SHEET_ROWS = 1_048_576
# Rows in which to look for the header.
HEAD = 30
# The parts of a number format. Padding, colours and conditions show nothing.
FORMAT_TOKEN = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*].|\[[^\]]*\]|(?i:general|e[+-])|(?P<bare>[^\W\d]|°)|(?P<code>.)'
)
MERGED_RANGE = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^<>]*t="str")[^<>]*><f[^<>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
TOO_LARGE = f"The table is too large. The limit is {limits.BATCH_CELLS} cells."


class Line(NamedTuple):
    """`number` is the row's number as a spreadsheet shows it."""

    number: int
    cells: list[Any]


class Grid(NamedTuple):
    name: str
    lines: list[Line]
    delimiter: str | None = None


class Formatted(NamedTuple):
    """A number whose cell's format shows a unit, or other words, beside it."""

    number: float
    unit: str

    def __str__(self) -> str:
        return f"{self.number:.15g} {self.unit}"


class Uncalculated:
    """A formula whose value was never stored."""


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _lines(rows: Iterable[Sequence[Any]]) -> Iterator[Line]:
    kept = cells = 0
    for number, row in enumerate(rows, 1):
        cells += len(row)
        if cells > limits.BATCH_CELLS or number > SHEET_ROWS:
            raise Refusal("", TOO_LARGE)
        if not all(map(is_blank, row)):
            kept += 1
            if kept > limits.BATCH_ROWS + HEAD:
                raise Refusal("", f"The table has more than {limits.BATCH_ROWS} rows.")
            yield Line(number, list(row))


def csv_grid(text: str, score: Callable[[Sequence[Any]], int]) -> Grid:
    """The delimiter is the one with which some early line scores best as a header."""
    if max(map(text.count, DELIMITERS)) > limits.BATCH_CELLS:
        raise Refusal("", TOO_LARGE)
    head = [line[:50_000] for line in text[:500_000].splitlines() if line.strip()][:HEAD]

    def best_score(mark: str) -> int:
        rows = (next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in head)
        return max(map(score, rows), default=0)

    try:
        delimiter = max(DELIMITERS, key=best_score)
        reader = csv.reader(io.StringIO(text.rstrip("\x1a"), newline=None), delimiter=delimiter, skipinitialspace=True)
        lines = list(_lines(reader))
    except csv.Error as error:
        raise Unreadable("", f"This is not valid CSV: {error}.") from None
    for number, cells in lines:
        if any(cell.count("\n") and cell.count(delimiter) >= max(len(lines[0].cells) - 1, 3) for cell in cells):
            raise Unreadable("", f"Row {number} opens a quotation mark that swallows the rows after it.")
    return Grid("", lines, delimiter)


def _mend(lines: list[Line], xml: bytes) -> None:
    """Give every cell of a merged range its value, and mark formulas that have none."""
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    by_number = {line.number: line.cells for line in lines}

    def put(row: int, column: int, value: Any) -> None:
        if row in by_number and column <= limits.BATCH_COLUMNS:
            by_number[row].extend([None] * (column - len(by_number[row])))
            by_number[row][column - 1] = value

    budget = limits.BATCH_CELLS
    for merged in MERGED_RANGE.findall(xml):
        left, top, _, bottom = (edge or 0 for edge in range_boundaries(merged.decode()))
        budget -= bottom - top
        if budget < 0:
            raise Refusal("", "The sheet has too many merged cells.")
        if left <= len(by_number.get(top, ())):
            for row in range(top + 1, bottom + 1):
                put(row, left, by_number[top][left - 1])
    for cell in FORMULA_WITHOUT_VALUE.findall(xml):
        put(*coordinate_to_tuple(cell.decode()), Uncalculated())


@lru_cache(maxsize=256)
def _shown_with(number_format: str) -> tuple[str, float]:
    """The words that a format sets beside a positive number, and the factor by which it scales it."""
    words, code = "", ""
    for token in FORMAT_TOKEN.finditer(number_format):
        if token[0] == ";":
            break
        words += token["quoted"] or token["escaped"] or token["bare"] or ""
        code += token["code"] or ""
    thousands = re.search(r"[0#](,+)(?![0#,])", code)
    scale = (100 if "%" in code else 1) / 1000 ** len(thousands[1] if thousands else "")
    return (words + "%" * ("%" in code)).strip(" \u00a0+-'"), scale


def _as_shown(cell: Any) -> Any:
    """A cell that shows 25% holds 0.25, which would pass for a pitch in degrees. One that shows 60 cm holds 60."""
    if type(cell.value) not in (int, float):
        return cell.value
    unit, scale = _shown_with(cell.number_format[:255])
    if "%" in unit:
        return f"{scale * cell.value:g}%"
    return Formatted(cell.value if scale == 1 else scale * cell.value, unit) if unit else cell.value


def xlsx_grids(data: bytes) -> list[Grid]:
    """The visible sheets."""
    # Imported here, since only this format needs it and every process would pay for it.
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in archive.infolist()) > limits.XLSX_UNPACKED_BYTES:
            raise Refusal("", f"The workbook unpacks to more than {limits.XLSX_UNPACKED_BYTES // 2**20} MiB.")
        book, grids = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True), []
        sheets: list[Any] = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        for sheet in sheets:
            sheet.reset_dimensions()
            lines = list(_lines(list(map(_as_shown, row)) for row in sheet.iter_rows()))
            _mend(lines, archive.read(sheet._worksheet_path))
            grids.append(Grid(sheet.title, lines))
    except Refusal:
        raise
    except Exception as error:
        # A damaged workbook fails in whichever part of the zip or XML reader meets the damage first.
        raise Unreadable("", f"This is not a readable XLSX workbook: {str(error)[:200]}.") from None
    return grids
