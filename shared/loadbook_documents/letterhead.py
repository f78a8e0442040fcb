"""The firm that sends a document out."""

import base64
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from loadbook_documents.pictures import logo_of

# The room for a logo, in mm.
WIDEST, TALLEST = 60.0, 14.0


@dataclass(frozen=True)
class Letterhead:
    """`logo` is a PNG."""

    name: str = ""
    address: str = ""
    logo: bytes = b""

    @classmethod
    def of(cls, name: str = "", address: str = "", logo_file: str | Path = "") -> Self:
        """White space is reduced to single spaces, since Word takes no control characters."""
        name, address = (
            " ".join("".join(char if char >= " " else " " for char in text).split()) for text in (name, address)
        )
        return cls(name, address, logo_of(Path(logo_file)) if logo_file else b"")

    @property
    def logo_size(self) -> tuple[float, float]:
        width, height = struct.unpack(">II", self.logo[16:24])
        scale = min(WIDEST / width, TALLEST / height)
        return width * scale, height * scale

    @property
    def logo_svg(self) -> str:
        if not self.logo:
            return ""
        size = 'width="{:.1f}mm" height="{:.1f}mm"'.format(*self.logo_size)
        picture = f'<image {size} href="data:image/png;base64,{base64.b64encode(self.logo).decode()}"/>'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{picture}</svg>'
