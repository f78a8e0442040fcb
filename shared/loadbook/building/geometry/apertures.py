"""Where a building's openings lie in their walls, and what is left of the walls around those that never shut."""

from collections.abc import Sequence
from typing import NamedTuple

from loadbook.building.geometry.faces import Wall
from loadbook.building.request.block import Opening, OpeningState
from loadbook.polygons import Polygon, area, band, bounds, rectangle, without
from loadbook.refusal import Refusal
from loadbook.thresholds import is_just_below
from loadbook.trace import Trace, notice

# People round the area of a wall.
WHOLE = 0.99
SLACK = 1e-6
BISECTIONS = 50

WHOLE_WALL = notice(
    "opening-takes-whole-wall",
    "The opening in the {wall} wall takes the whole wall, so it is always open, and the wall has no weight or wind.",
    "confirm",
    "building.openings.N.state",
)
WHOLE_DOOR = notice(
    "door-takes-whole-wall",
    "The opening in the {wall} wall takes the whole wall. It is taken as one that may be open, in a storm too.",
    "confirm",
    "wind.cpi",
)
NEARLY_WHOLE = notice(
    "opening-near-whole-wall",
    "The opening in the {wall} wall takes nearly all of it. If it took the whole wall it would be always open, and "
    "{area:.4g} m2 of wall would not hold the building down.",
    "confirm",
    "building.openings.N.state",
)


class Aperture(NamedTuple):
    """An opening that fills `reach`, along its wall, if it `is_placed`, and otherwise lies somewhere within it."""

    number: int
    wall: str
    area: float
    state: OpeningState
    reach: tuple[float, float]
    is_placed: bool


def _area_within(outline: Sequence[Polygon], reach: tuple[float, float], height: float) -> float:
    return sum(area(band(band(piece, 0, *reach), 1, 0.0, height)) for piece in outline)


def _reach(opening: Opening, width: float | None, length: float, at: str) -> tuple[float, float]:
    middle = opening.position
    if middle is not None and middle > length:
        raise Refusal(f"{at}/position", f"Lies beyond the wall's length, {length:g} m.")
    if width is not None and width > length + SLACK:
        raise Refusal(f"{at}/width", f"Must not exceed the wall's length, {length:g} m.")
    if middle is None or (width or 0) >= length - SLACK:
        return 0.0, length
    room = min(middle, length - middle)
    if width is not None and width / 2 > room + SLACK:
        raise Refusal(f"{at}/width", f"At this position the wall has room for {2 * room:g} m.")
    half = room if width is None else width / 2
    return middle - half, middle + half


def _state(opening: Opening, share: float, trace: Trace) -> OpeningState:
    """`share` is the part of the wall below the eaves that the opening takes."""
    given = "shut-in-storm" if opening.shut_in_storm else opening.state
    if share < WHOLE:
        if given is None and is_just_below(share, WHOLE):
            trace.warn(NEARLY_WHOLE, wall=opening.wall, area=opening.area)
        return given or "may-open"
    if given is None:
        trace.warn(WHOLE_WALL, wall=opening.wall)
    elif given == "shut-in-storm":
        trace.warn(WHOLE_DOOR, wall=opening.wall)
    return "always-open" if given in (None, "always-open") else "may-open"


def aperture_of(opening: Opening, number: int, at: str, wall: Wall, trace: Trace) -> Aperture:
    """`at` points to the opening in the request. Its position is measured from the wall's end nearest the origin."""
    (start, end), heights = wall.reach, [z for _, z in wall.top]
    length, top = end - start, max(heights)
    if not wall.outline:
        raise Refusal(f"{at}/wall", "This wall is hidden by another block, or the block has no walls.")
    share = opening.area / (_area_within(wall.outline, wall.reach, min(heights)) or wall.area)
    width = length if share >= WHOLE and opening.width is None else opening.width
    low, high = _reach(opening, width, length, at)
    first, last, _, _ = bounds([corner for piece in wall.outline for corner in piece])
    if start + high < first or start + low > last:
        raise Refusal(f"{at}/position", "The wall is hidden by another block here.")
    reach = max(start + low, first), min(start + high, last)
    is_placed = width is not None and (opening.position is not None or width >= length - SLACK)
    if opening.width is not None and opening.area * WHOLE > (
        _area_within(wall.outline, reach, top) if is_placed else opening.width * top
    ):
        raise Refusal(f"{at}/width", "The wall is too low for this area within this width.")
    state = _state(opening, share, trace)
    if opening.state is None:
        trace.echo(f"{at}/state", "shut-in-storm" if opening.shut_in_storm else state)
    return Aperture(number, wall.name, opening.area, state, reach, is_placed)


def _hole(aperture: Aperture, outline: Sequence[Polygon]) -> Polygon:
    """The opening stands on the ground, and is as high as its area makes it."""
    low, high = 0.0, max(z for piece in outline for _, z in piece)
    if aperture.area < WHOLE * _area_within(outline, aperture.reach, high):
        for _ in range(BISECTIONS):
            middle = (low + high) / 2
            low, high = (
                (middle, high) if _area_within(outline, aperture.reach, middle) < aperture.area else (low, middle)
            )
    return rectangle(*aperture.reach, 0.0, round(high, 10))


def left_around(outline: Sequence[Polygon], apertures: Sequence[Aperture]) -> tuple[list[Polygon], float]:
    """The solid parts of a wall, and the share of them that openings of unknown place take away."""
    total, whole = sum(aperture.area for aperture in apertures), sum(map(area, outline))
    if total * WHOLE > whole:
        raise Refusal("/openings", f"The openings of a face, {total:g} m2, exceed its {whole:.4g} m2.")
    gaps = [aperture for aperture in apertures if aperture.state == "always-open"]
    solid = without(outline, (_hole(gap, outline) for gap in gaps if gap.is_placed))
    left = sum(map(area, solid))
    uncut = sum(gap.area for gap in gaps) - (whole - left)
    return solid, min(uncut / left, 1.0) if left and uncut > SLACK else 0.0
