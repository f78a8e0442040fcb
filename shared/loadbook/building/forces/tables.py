"""The tables of the frames' analysis."""

from typing import Annotated, Literal, NotRequired, TypedDict

from loadbook.combinations.actions import LimitState
from loadbook.combinations.rules import Combination
from loadbook.quantities import Force, Metres, Millimetres, Moment, Unit

Extreme = Literal["min", "max"]
Criterion = Literal["compression", "uplift", "shear-x", "shear-y", "moment-x", "moment-y", "sliding", "tipping"]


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


class EnvelopeStation(TypedDict):
    """`position` is measured from the member's start. At a point load there is a row on either side."""

    member: str
    limit_state: LimitState
    position: Metres
    n_min: Force
    n_max: Force
    v_min: Force
    v_max: Force
    m_min: Moment
    m_max: Moment


class MemberForce(TypedDict):
    """One extreme along a member, with the forces that accompany it. `combination` is a name in
    `frames.combinations`.
    """

    member: str
    limit_state: LimitState
    governs: Literal["axial", "shear", "moment"]
    extreme: Extreme
    position: Metres
    n_ed: Force
    v_ed: Force
    m_ed: Moment
    combination: str


class Deflection(TypedDict):
    """A column's sway along the frame, or a rafter's deflection upward. `ratio` is `reference_length` over its size."""

    member: str
    limit_state: LimitState
    governs: Literal["sway", "deflection"]
    extreme: Extreme
    position: Metres
    displacement_mm: Millimetres
    reference_length: Metres
    ratio: float
    combination: str


class PostRow(TypedDict):
    """A gable's post spans from the ground to the roof. The end frame's columns count as posts too."""

    member: str
    block: int
    x: Metres
    y: Metres
    height: Metres
    width: Metres


class PostReaction(TypedDict):
    """What holds a post at its foot, and `r_head` at the roof, along the ridge."""

    case: str
    member: str
    r_x: Force
    r_y: Force
    r_z: Force
    r_head: Force


class Foundation(TypedDict):
    """The reactions of all the columns and posts on one base, which is named by the first. Where the row of `uplift`
    has a positive `r_z`, nothing lifts. `column_weight` is characteristic, and not in `r_z`. `sliding` is the
    greatest shear less half of `r_z`, and `tipping` the greatest moment less `r_z` at an arm of 1 m.
    """

    member: str
    x: Metres
    y: Metres
    limit_state: LimitState
    governs: Criterion
    r_x: Force
    r_y: Force
    r_z: Force
    m_x: Moment
    m_y: Moment
    column_weight: Force
    combination: str


class BracingLoad(TypedDict):
    """The force along the ridge on the top of one long wall, and its moment about the ground."""

    case: str
    wall: str
    force: Force
    moment: Moment


class Bracing(TypedDict):
    """If the narrowest bay alone is braced, the force lifts one of its bases and presses the other by `couple`."""

    wall: str
    limit_state: LimitState
    extreme: Extreme
    force: Force
    couple: Force
    combination: str


class FrameForces(TypedDict, total=False):
    """A report stored by release 1.0 has none of these."""

    sections: list[SectionRow]
    reactions: list[Reaction]
    envelopes: list[EnvelopeStation]
    forces: list[MemberForce]
    deflections: list[Deflection]
    posts: list[PostRow]
    post_reactions: list[PostReaction]
    foundations: list[Foundation]
    bracing_loads: list[BracingLoad]
    bracing: list[Bracing]
    combinations: list[Combination]
