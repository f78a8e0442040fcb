"""A building's shape alone, for drawing it before its site is known."""

from dataclasses import dataclass
from typing import Any, TypedDict

from loadbook.building.geometry.frames import Frames
from loadbook.building.geometry.shell import shell_of
from loadbook.building.model import Face, FrameMember
from loadbook.building.report import geometry_of, member_row
from loadbook.building.request.block import Building
from loadbook.schemas.derive import load
from loadbook.trace import Trace


@dataclass(frozen=True, kw_only=True)
class OutlineInput:
    building: Building


class Outline(TypedDict):
    """`faces` include the parapets."""

    faces: list[Face]
    members: list[FrameMember]


def outline(data: Any) -> Outline:
    shell = shell_of(load(OutlineInput, data).building, Trace(steps=False))
    frames = Frames(shell)
    parapets: list[Face] = [
        {"face": wall.name, "block": wall.block, "polygon": [list(wall.lift(*point)) for point in piece]}
        for wall in shell.walls.values()
        for piece in wall.parapet
    ]
    return {
        "faces": geometry_of(shell)["faces"] + parapets,
        "members": list(map(member_row, frames.members, frames.widths)),
    }
