"""The tables of the frames' analysis."""

from typing import Annotated, NotRequired, TypedDict

from loadbook.quantities import Force, Moment, Unit


class SectionRow(TypedDict):
    """Parapets' posts and uprights have the column's section, and overhangs and canopies the rafter's."""

    block: int
    kind: str
    profile: str | None
    inertia_cm4: Annotated[float, Unit("cm4")]
    area_cm2: Annotated[float, Unit("cm2")]
    is_assumed: bool


class Reaction(TypedDict):
    """What the base puts on a column. Those of a turned block have `r_x` and `m_y` in place of `r_y` and `m_x`."""

    case: str
    member: str
    r_y: Force
    r_z: Force
    m_x: Moment
    r_x: NotRequired[Force]
    m_y: NotRequired[Moment]


class FrameForces(TypedDict, total=False):
    """A report stored by release 1.0 has none of these."""

    sections: list[SectionRow]
    reactions: list[Reaction]
