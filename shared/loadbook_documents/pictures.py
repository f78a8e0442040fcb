"""Turning pictures into PNG, which every reader can show."""

from functools import cache
from pathlib import Path
from typing import TypeVar

import orjson
import typst

Source = TypeVar("Source", bytes, Path)
PER_INCH = 220
SHEETS = b"""#set page(width: auto, height: auto, margin: 0pt)
#json(bytes(sys.inputs.drawings)).map(svg => image(bytes(svg), format: "svg")).join(pagebreak())"""
LOGO = b"#set page(width: auto, height: auto, margin: 0pt, fill: none)\n#image(sys.inputs.name, height: 18mm)"


@cache
def fonts() -> typst.Fonts:
    """Only those inside the wheel, so that a report looks the same on every machine."""
    return typst.Fonts(include_system_fonts=False)


def compiler(source: Source, inputs: dict[str, str], root: Path | None = None) -> typst.Compiler:
    return typst.Compiler(source, root=root, font_paths=fonts(), ignore_system_fonts=True, sys_inputs=inputs)


def _pages(source: bytes, inputs: dict[str, str], root: Path | None = None) -> list[bytes]:
    """Typst gives a single page without a list around it."""
    pages = compiler(source, inputs, root).compile(format="png", ppi=PER_INCH)
    if isinstance(pages, list):
        return pages
    return [pages] if pages else []


def rasterised(drawings: list[str]) -> list[bytes]:
    return _pages(SHEETS, {"drawings": orjson.dumps(drawings).decode()}) if drawings else []


def logo_of(file: Path) -> bytes:
    """Redrawn at one size, so that nothing else of the file reaches a document."""
    file = file.resolve()
    try:
        return _pages(LOGO, {"name": file.name}, file.parent)[0]
    except (typst.TypstError, OSError):
        raise ValueError(f"{file} is no PNG, JPEG or SVG file that can be read") from None
