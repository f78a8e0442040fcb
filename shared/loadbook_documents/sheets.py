"""Writing XLSX so that text stays text: nothing becomes a formula, a link or a number."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

MOST_ROWS = 1_048_576
MOST_CHARACTERS = 32_767


class Book:
    def __init__(self) -> None:
        self._bytes = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._bytes, {"constant_memory": True})
        # A fixed date keeps the same content the same bytes.
        self._book.set_properties({"created": datetime(2000, 1, 1)})
        self._header = self._book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#edf1f6"})
        self._names: set[str] = set()

    def add(
        self, name: str, headers: Sequence[str] | None, rows: Iterable[Sequence[Any]], widths: Sequence[float] = ()
    ) -> None:
        """A table longer than a sheet goes on in another."""
        sheet, line = self._sheet(name, headers, widths), int(headers is not None)
        for row in rows:
            if line == MOST_ROWS:
                sheet, line = self._sheet(name, headers, widths), int(headers is not None)
            for place, value in enumerate(row):
                if isinstance(value, str):
                    sheet.write_string(line, place, value[:MOST_CHARACTERS])
                elif isinstance(value, bool):
                    sheet.write_boolean(line, place, value)
                elif value is not None:
                    sheet.write_number(line, place, value)
            line += 1

    def _sheet(self, name: str, headers: Sequence[str] | None, widths: Sequence[float]) -> Any:
        candidates = (name[:31] if count == 1 else f"{name[:27]} {count}" for count in range(1, 999))
        free = next(candidate for candidate in candidates if candidate.casefold() not in self._names)
        self._names.add(free.casefold())
        sheet = self._book.add_worksheet(free)
        for place, width in enumerate(widths or [16] * len(headers or "  ")):
            sheet.set_column(place, place, width)
        if headers is not None:
            sheet.freeze_panes(1, 1)
            sheet.set_row(0, 48)
            for place, header in enumerate(headers):
                sheet.write_string(0, place, header, self._header)
        return sheet

    def close(self) -> bytes:
        self._book.close()
        return self._bytes.getvalue()
