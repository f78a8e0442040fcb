"""Turning pictures into PNG, which every reader can show."""

from functools import cache
from pathlib import Path

import orjson
import typst

PER_INCH = 220
SHEETS = b"""#set page(width: auto, height: auto, margin: 0pt)
#json(bytes(sys.inputs.drawings)).map(svg => image(bytes(svg), format: "svg")).join(pagebreak())"""
LOGO = "#set page(width: auto, height: auto, margin: 0pt, fill: none)\n#image(sys.inputs.name, height: 18mm)"


@cache
def fonts() -> typst.Fonts:
    """Only those inside the wheel, so that a report looks the same on every machine."""
    return typst.Fonts(include_system_fonts=False)


def _pages(compiler: typst.Compiler) -> list[bytes]:
    pages = compiler.compile(format="png", ppi=PER_INCH)
    return pages if isinstance(pages, list) else [pages] if pages else []


def rasterised(drawings: list[str]) -> list[bytes]:
    inputs = {"drawings": orjson.dumps(drawings).decode()}
    return (
        _pages(typst.Compiler(SHEETS, font_paths=fonts(), ignore_system_fonts=True, sys_inputs=inputs))
        if drawings
        else []
    )


def logo_of(file: Path) -> bytes:
    """Redrawn at one size, so that nothing else of the file reaches a document."""
    file = file.resolve()
    try:
        inputs = {"name": file.name}
        return _pages(
            typst.Compiler(
                LOGO.encode(), root=file.parent, font_paths=fonts(), ignore_system_fonts=True, sys_inputs=inputs
            )
        )[0]
    except (typst.TypstError, OSError):
        raise ValueError(f"{file} is no PNG, JPEG or SVG file that can be read") from None
