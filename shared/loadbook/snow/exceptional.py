"""Exceptional drifts, Annex B. Each is an accidental case in which the rest of the roof is bare."""

import math

from loadbook.snow.ground import Ground, Ordinate, Peak
from loadbook.trace import formula, notice
from loadbook.trace.clauses import CONVENTION, snow

DEPTH = formula("Depth of the valley", "h = max(b_1 * tan(alpha_1), b_2 * tan(alpha_2))", "m", snow("B2"))
FETCH = formula("Width that feeds the drift", "b_3 = 1.5 * (b_1 + b_2)", "m", snow("B2"))
UNEQUAL_FETCH = formula("Width that feeds the drift", "b_3 = b_1 + b_2 + b_a", "m", CONVENTION)
VALLEY = formula("Shape coefficient of the drift", "mu = min(2 * h / s_k, 2 * b_3 / (b_1 + b_2), 5)", "", snow("B2"))
SHARED = formula("Shape coefficient of the drift", "mu_all = min(mu, 2 * b / l_s)", "", snow("B2"))
LENGTH = "l_s = min(5 * h, b_1, 15)"
PEAK = "mu = min(2 * h / s_k, 2 * max(b_1, b_2) / l_s, 8)"
OBSTRUCTION_LENGTH = formula("Length of the drift", "l_s = 5 * min(h, 1)", "m", snow("B4"))
CRAMPED_LENGTH = formula("Length of the drift", "l_s = min(5 * min(h, 1), b)", "m", snow("B4"))
OBSTRUCTION_PEAK = formula("Shape coefficient of the drift", "mu = min(2 * h / s_k, 5)", "", snow("B4"))
SLENDER_HEIGHT = formula("Height of a slender obstruction", "h = min(h_o, w_o)", "m", snow("B4"))
HIGHEST_LOW, WIDEST_SLENDER = 1, 2

SIMILAR_SPANS = notice(
    "valley-drift-fetch",
    "The exceptional valley drift assumes similar spans on both sides, so b3 is 1.5 spans.",
    "note",
)


def in_valley(
    b_1: float, alpha_1: float, b_2: float, alpha_2: float, ground: Ground, adjoining: float | None = None
) -> list[Ordinate]:
    """`adjoining` is the longer of the slopes beyond the two ridges, where the spans differ."""
    trace = ground.trace
    if adjoining is None:
        trace.warn(SIMILAR_SPANS)
    trace.focus("(B2)")
    depth = DEPTH(trace, b_1=b_1, alpha_1=alpha_1, b_2=b_2, alpha_2=alpha_2)
    fetch = (
        FETCH(trace, b_1=b_1, b_2=b_2) if adjoining is None else UNEQUAL_FETCH(trace, b_1=b_1, b_2=b_2, b_a=adjoining)
    )
    mu = VALLEY(trace, h=depth, s_k=ground.s_k, b_3=fetch, b_1=b_1, b_2=b_2)
    return [
        ground.drift("B2", *point) for point in (("left", 0.0, 0.0), ("valley", b_1, mu), ("right", b_1 + b_2, 0.0))
    ]


def triangle(case: str, peak: Peak, ground: Ground) -> list[Ordinate]:
    return [ground.drift(case, "wall", 0.0, peak.mu), ground.drift(case, "drift_end", peak.length, 0.0)]


def at_wall(clause: str, height: float, own_width: float, other_width: float, ground: Ground) -> Peak:
    """At a step (B3) or behind a parapet (B4)."""
    trace = ground.trace
    trace.focus(f"({clause})")
    length = formula("Length of the drift", LENGTH, "m", snow(clause))(trace, h=height, b_1=own_width)
    peak = formula("Shape coefficient of the drift", PEAK, "", snow(clause))
    mu = peak(trace, h=height, s_k=ground.s_k, b_1=own_width, b_2=other_width, l_s=length)
    return Peak(mu, length)


def deepest_at_wall(own_width: float, other_width: float, ground: Ground) -> float:
    """The height at which the drift's two limits meet, while its length still grows with the height."""
    return math.sqrt(max(own_width, other_width) * ground.s_k / 5)


def in_all_valleys(mu: float, fed: float, drifted: float, ground: Ground) -> float:
    """Together the drifts hold no more snow than fell on the width `fed`. Their triangles cover `drifted`."""
    return SHARED(ground.trace, mu=mu, b=fed, l_s=drifted)


def is_local(height: float, width: float | None) -> bool:
    """Whether B4 covers an obstruction. A taller and wider one is a step."""
    return height <= HIGHEST_LOW or (width is not None and width <= WIDEST_SLENDER)


def at_obstruction(height: float, width: float | None, ground: Ground, room: float | None = None) -> Peak:
    """`room` is the distance to the roof's edge, if known."""
    trace = ground.trace
    trace.focus("(B4)")
    if height > HIGHEST_LOW and width is not None:
        height = SLENDER_HEIGHT(trace, h_o=height, w_o=width)
    length = OBSTRUCTION_LENGTH(trace, h=height) if room is None else CRAMPED_LENGTH(trace, h=height, b=room)
    return Peak(OBSTRUCTION_PEAK(trace, h=height, s_k=ground.s_k), length)
