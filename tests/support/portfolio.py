"""The example portfolio, to be typed and saved in other ways."""

import io

import openpyxl

import loadbook
from loadbook.batch.reading import read_batch
from loadbook.batch.running import run_in_process
from loadbook.building.request import ReportInput
from loadbook.examples import portfolio
from loadbook.schemas.derive import load

HEADER, *ROWS = (line.split(",") for line in portfolio().splitlines())
POLISH, BULGARIAN = ROWS[:3], ROWS[3:]


def table(rows, delimiter=",", header=HEADER, end="\n"):
    return end.join(delimiter.join(row) for row in (header, *rows)) + end


def with_commas(rows):
    return [[cell.replace(".", ",") for cell in row] for row in rows]


def outcomes(data, **options):
    return [
        result.get("result", result.get("errors"))
        for result, _ in run_in_process(read_batch(data, **options), loadbook.load_annexes())
    ]


def workbook(rows, change=lambda book: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in row])
    change(book)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def edited(column, value, row=0):
    rows = [list(one) for one in ROWS]
    rows[row][HEADER.index(column)] = value
    return rows


def inputs(data, **options):
    """The building that is read from each row, or else the errors in its cells."""
    items = read_batch(data.encode() if isinstance(data, str) else data, **options)
    return [item.get("errors") or load(ReportInput, item["input"]) for item in items]


CLEAN = inputs(portfolio())
