"""The cross-section of each form of roof."""

import math
from collections.abc import Callable
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from loadbook.building.request.block import BlockFields
from loadbook.building.request.roof import RoofType
from loadbook.polygons import Point, arc_of
from loadbook.refusal import Refusal
from loadbook.trace import Trace, formula

PITCH = formula("Pitch of the roof", "alpha = atan((h_r - h_e) / a)", "deg", "")
RIDGE = formula("Height of the ridge", "h_r = h_e + a * tan(alpha)", "m", "")
PITCH_RANGES = {
    "monopitch": (0, 75),
    "duopitch": (-45, 75),
    "hipped": (5, 75),
    "multispan": (0, 45),
    "sawtooth": (1, 75),
}
UNEQUAL = ("ridge_position", "back_pitch", "back_eaves_height")
NARROWEST_SLOPE = 0.1
# A multiple of four, so that facets end where the wind zones do.
VAULT_FACETS = 12


class Form(NamedTuple):
    """`profile` runs from the front wall to the back, as (distance, height). `pitch` is that of the first slope or,
    for a vault, of its chord.
    """

    type: RoofType
    profile: list[Point]
    pitch: float = 0.0
    hip_pitch: float = 0.0


def valleys(profile: list[Point]) -> list[int]:
    """The indices of the profile's points at which a falling slope meets a rising one."""
    return [
        index
        for index in range(1, len(profile) - 1)
        if profile[index - 1][1] > profile[index][1] < profile[index + 1][1]
    ]


def _check_pitch(kind: RoofType, pitch: float, field: str) -> None:
    low, high = PITCH_RANGES[kind]
    if not low <= pitch <= high:
        raise Refusal(f"/roof/{field}", f"A {kind} roof needs {low} to {high} deg; this is {pitch:.4g}.")


def _pitch_and_ridge(block: BlockFields, run: float, trace: Trace) -> tuple[float, float]:
    roof, eaves = block.roof, block.eaves_height
    if roof.pitch is not None:
        field, pitch, ridge = "pitch", roof.pitch, RIDGE(trace, h_e=eaves, a=run, alpha=roof.pitch)
    else:
        field, ridge = "ridge_height", roof.ridge_height or eaves
        # Rounded, so that a roof meant to sit on a table's row is not pushed off it.
        pitch = round(PITCH(trace, h_r=ridge, h_e=eaves, a=run), 11)
    _check_pitch(roof.type, pitch, field)
    if ridge < 0.5:
        raise Refusal(f"/roof/{field}", "The trough reaches the ground.")
    return pitch, ridge


def _flat(block: BlockFields, trace: Trace) -> Form:
    return Form("flat", [(0.0, block.eaves_height), (block.width, block.eaves_height)])


def _monopitch(block: BlockFields, trace: Trace) -> Form:
    pitch, ridge = _pitch_and_ridge(block, block.width, trace)
    return Form("monopitch", [(0.0, block.eaves_height), (block.width, ridge)], pitch)


def _ridge_position(block: BlockFields, back_eaves: float) -> float:
    """Where the slopes meet. Without a pitch of its own, the back one has that of the front."""
    roof, width, eaves = block.roof, block.width, block.eaves_height
    if roof.ridge_position is not None:
        return roof.ridge_position
    if roof.back_pitch is None and back_eaves == eaves:
        return width / 2
    back = None if roof.back_pitch is None else math.tan(math.radians(roof.back_pitch))
    if roof.pitch is not None:
        front = math.tan(math.radians(roof.pitch))
        back = front if back is None else back
        return (back_eaves - eaves + width * back) / (front + back) if front + back else math.nan
    rise, fall = ((roof.ridge_height or eaves) - foot for foot in (eaves, back_eaves))
    if back is None:
        return width * rise / (rise + fall) if rise + fall else math.nan
    return width - fall / back if back else math.nan


def _duopitch(block: BlockFields, trace: Trace) -> Form:
    roof, width, eaves = block.roof, block.width, block.eaves_height
    back_eaves = roof.back_eaves_height or eaves
    run = _ridge_position(block, back_eaves)
    field = next((name for name in UNEQUAL if getattr(roof, name) is not None), "pitch")
    if not NARROWEST_SLOPE <= run <= width - NARROWEST_SLOPE:
        raise Refusal(f"/roof/{field}", "The two slopes do not meet between the walls.")
    pitch, ridge = _pitch_and_ridge(block, run, trace)
    if field in UNEQUAL:
        back_pitch = round(PITCH(trace, h_r=ridge, h_e=back_eaves, a=width - run), 9)
        _check_pitch(roof.type, back_pitch, field)
        if (pitch < 0) != (back_pitch < 0):
            raise Refusal(f"/roof/{field}", "The slopes must both rise to a ridge, or both fall to a trough.")
    return Form("duopitch", [(0.0, eaves), (run, ridge), (width, back_eaves)], pitch)


def _hipped(block: BlockFields, trace: Trace) -> Form:
    _, profile, pitch, _ = _duopitch(block, trace)
    hip_pitch = block.roof.hip_pitch or pitch
    if block.width * math.tan(math.radians(pitch)) / math.tan(math.radians(hip_pitch)) > block.length * (1 + 1e-9):
        raise Refusal("/roof/hip_pitch", "The hips meet below the ridge. Steepen them, or swap length and width.")
    return Form("hipped", profile, pitch, hip_pitch)


def _spans(block: BlockFields, runs_per_span: int, trace: Trace) -> tuple[float, list[tuple[float, float, float]]]:
    """The first span's pitch, and where each span starts and ends, with the height of its ridge."""
    roof, count = block.roof, block.roof.spans or 1
    edges = [block.width * (index / count) for index in range(count + 1)]
    if roof.span_widths:
        edges = [0.0, *accumulate(roof.span_widths[:-1]), block.width]
    shape_of = cache(lambda width: _pitch_and_ridge(block, width / runs_per_span, trace))
    shapes = [shape_of(round(end - start, 12)) for start, end in pairwise(edges)]
    return shapes[0][0], [(start, end, ridge) for (start, end), (_, ridge) in zip(pairwise(edges), shapes, strict=True)]


def _multispan(block: BlockFields, trace: Trace) -> Form:
    eaves, (pitch, spans) = block.eaves_height, _spans(block, 2, trace)
    later = [point for start, end, ridge in spans for point in (((start + end) / 2, ridge), (end, eaves))]
    return Form("multispan", [(0.0, eaves), *later], pitch)


def _sawtooth(block: BlockFields, trace: Trace) -> Form:
    pitch, teeth = _spans(block, 1, trace)
    return Form(
        "sawtooth",
        [point for start, end, ridge in teeth for point in ((start, block.eaves_height), (end, ridge))],
        pitch,
    )


def _vaulted(block: BlockFields, trace: Trace) -> Form:
    roof, width, eaves = block.roof, block.width, block.eaves_height
    rise = roof.rise or (roof.ridge_height or eaves) - eaves
    if not 0.05 <= round(rise / width, 12) <= 0.5:
        field = "rise" if roof.rise else "ridge_height"
        raise Refusal(f"/roof/{field}", f"A vault rises 0.05 to 0.5 of its width; this is {rise / width:.3g}.")
    radius, angle = arc_of(width, rise)
    turns = (angle * (2 * index / VAULT_FACETS - 1) for index in range(1, VAULT_FACETS))
    arc = [(width / 2 + radius * math.sin(turn), eaves + rise - radius * (1 - math.cos(turn))) for turn in turns]
    return Form("vaulted", [(0.0, eaves), *arc, (width, eaves)], PITCH(trace, h_r=eaves + rise, h_e=eaves, a=width / 2))


FORMS: dict[RoofType, Callable[[BlockFields, Trace], Form]] = {
    "flat": _flat,
    "monopitch": _monopitch,
    "duopitch": _duopitch,
    "hipped": _hipped,
    "multispan": _multispan,
    "vaulted": _vaulted,
    "sawtooth": _sawtooth,
}
