"""Blocks that continue each other are one body for wind and snow, however the user cut the building up."""

import re
from collections.abc import Sequence
from itertools import combinations, pairwise

from loadbook.building.geometry.blocks import Block, Mass
from loadbook.building.geometry.faces import TOUCH, Box
from loadbook.building.geometry.forms import PITCH_RANGES, Form
from loadbook.building.geometry.volume import Placement, Slope, Volume
from loadbook.building.request.roof import RoofType
from loadbook.polygons import Point

# A profile from the front: + rises, - falls, 0 is level, and | drops straight down.
SHAPES: dict[str, RoofType] = {
    "0": "flat",
    r"\+": "monopitch",
    r"\+-|-\+": "duopitch",
    r"(\+-){2,}": "multispan",
    r"\+(\|\+)+": "sawtooth",
}


def _is_close(one: Sequence[float], other: Sequence[float]) -> bool:
    return len(one) == len(other) and all(abs(a - b) < TOUCH for a, b in zip(one, other, strict=True))


def _profile_in(place: Placement, volume: Volume) -> list[Point] | None:
    """A volume's profile in the v of another placement."""
    if volume.form.type == "flat":
        points = [(position, volume.eaves) for position in volume.footprint[1 - place.axis]]
    elif volume.place.axis == place.axis:
        points = [(volume.place.across(v), z) for v, z in volume.form.profile]
    else:
        return None
    sign = round(place.across(1) - place.across(0))
    own = [(sign * (position - place.across(0)), z) for position, z in points]
    return own if own[0][0] < own[-1][0] else own[::-1]


def _symbol(slope: Slope) -> str:
    """As in SHAPES, none of which has a step straight up."""
    if slope.run < TOUCH:
        return "|" if slope.z_end < slope.z_start else "^"
    if abs(slope.rise) < 1e-9:
        return "0"
    return "-" if slope.rise < 0 else "+"


def _form_of(points: Sequence[Point]) -> Form | None:
    profile = [(0.0, points[0][1])]
    for v, z in ((v - points[0][0], z) for v, z in points[1:]):
        if _is_close((v, z), profile[-1]):
            continue
        if len(profile) > 1 and min(v - profile[-1][0], profile[-1][0] - profile[-2][0]) > TOUCH:
            (v_1, z_1), (v_2, z_2) = profile[-2:]
            if abs(z_1 + (z_2 - z_1) * (v - v_1) / (v_2 - v_1) - z) < TOUCH:
                profile.pop()
        profile.append((v, z))
    parts = [Slope(v_1, v_2, z_1, z_2) for (v_1, z_1), (v_2, z_2) in pairwise(profile)]
    shape = "".join(map(_symbol, parts))
    kind = next((kind for pattern, kind in SHAPES.items() if re.fullmatch(pattern, shape)), None)
    if kind is None:
        return None
    pitches = [one.pitch for one in parts if one.run > TOUCH]
    low, high = PITCH_RANGES.get(kind, (0, 0))
    is_tabulated = max(map(abs, pitches)) <= (-low if shape == "-+" else high)
    return Form(kind, profile, pitches[0]) if is_tabulated else None


def _as_one(first: Volume, second: Volume) -> Volume | None:
    place, box = first.place, Box.around((first.footprint, second.footprint))
    ridge, profile = place.axis, _profile_in(place, second)
    fills = (
        abs(sum(one.footprint.size(0) * one.footprint.size(1) for one in (first, second)) - box.size(0) * box.size(1))
        < TOUCH
    )
    kinds = {first.form.type, second.form.type}
    if (
        not fills
        or profile is None
        or "hipped" in kinds
        or first.run_on
        or second.run_on
        or abs(first.parapet - second.parapet) > TOUCH
    ):
        return None
    if _is_close(first.footprint[1 - ridge], second.footprint[1 - ridge]):
        is_same = _is_close(
            [value for point in profile for value in point], [value for point in first.form.profile for value in point]
        )
        form = first.form if is_same else None
    else:
        points = [*first.form.profile, *profile] if profile[0][0] > 0 else [*profile, *first.form.profile]
        form = None if "vaulted" in kinds else _form_of(points)
    overhang = {}
    for side, wall in first.walls.items():
        edge = box.edge_facing(wall)
        outer = [
            volume.overhang[name]
            for volume in (first, second)
            for name, own in volume.walls.items()
            if own.facing == wall.facing and abs(own.offset - edge) < TOUCH
        ]
        if max(outer) - min(outer) > TOUCH:
            return None
        overhang[side] = outer[0]
    whole = Placement(box.size(ridge), box.size(1 - ridge), box.x[0], box.y[0], place.turn)
    return form and Volume(whole, form, first.parapet, overhang)


def masses_of(blocks: Sequence[Block]) -> list[Mass]:
    masses = [Mass(block.volume, (block.number,)) for block in blocks]
    while True:
        for first, second in combinations(masses, 2):
            hosts = {blocks[mass.number - 1].host for mass in (first, second)}
            is_closed = not (first.volume.is_canopy or second.volume.is_canopy)
            if is_closed and len(hosts) == 1 and (whole := _as_one(first.volume, second.volume)):
                merged = Mass(whole, first.blocks + second.blocks)
                masses = [merged if mass is first else mass for mass in masses if mass is not second]
                break
        else:
            return masses
