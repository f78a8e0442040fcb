"""Hipped roofs, 7.2.6."""

import math
from collections.abc import Callable

from loadbook.annexes import Annex
from loadbook.polygons import cut, intersect, rectangle
from loadbook.refusal import Refusal
from loadbook.trace import Trace, notice
from loadbook.wind.coefficients import Cpe, Signs
from loadbook.wind.roofs.pitched import reader
from loadbook.wind.roofs.plan import Patch, Plan, place, windward_edge
from loadbook.wind.zones import Layout, Region

LAYOUT = notice(
    "hipped-layout-unconfirmed",
    "The zones of Figure 7.9 are partly unconfirmed: K is taken e/10 wide, the larger suction holds where K meets "
    "J, and zone N arises only with wind on a hip end.",
    "note",
)


def _mirrored(patches: list[Patch], b: float) -> list[Patch]:
    return [(zone, tuple((s, b - t) for s, t in reversed(polygon))) for zone, polygon in patches]


def _leeward(b: float, d: float, e: float, run: float, ratio: float, theta: int) -> list[Patch]:
    """The left half of the leeward face. `ratio` is the side face's run per run of this face. JK lies in both."""
    half = cut(rectangle(d - run, d, 0, b / 2), -ratio, -1, -ratio * d)
    hip, ridge = ratio * d + e / 10, d - run + (0 if theta else e / 10)
    at_hip, inner = cut(half, ratio, 1, hip), cut(half, -ratio, -1, -hip)
    return [
        ("I", cut(inner, -1, 0, -ridge)),
        ("J", cut(at_hip, -1, 0, -ridge)),
        ("K", cut(inner, 1, 0, ridge)),
        ("JK", cut(at_hip, 1, 0, ridge)),
    ]


def _side(d: float, e: float, side_run: float, ratio: float, theta: int) -> list[Patch]:
    """The left face."""
    face = cut(cut(rectangle(0, d, 0, side_run), -ratio, 1, 0), ratio, 1, ratio * d)
    hip, rest = cut(face, 1, -1 / ratio, e / 10), cut(face, -1, 1 / ratio, -e / 10)
    if theta == 0:
        return [("L", hip), ("M", rest)]
    return [("L", hip), ("M", cut(rest, 1, 0, e / 2)), ("N", cut(rest, -1, 0, -e / 2))]


def _settled(region: Region, signs: Callable[[str], Signs]) -> Region:
    """Where J and K overlap, the larger suction holds, on a large area and on a small one."""
    if region.zone != "JK":
        return region
    j, k = signs("J").suction, signs("K").suction
    worst = Cpe(min(j.large, k.large), min(j.small, k.small))
    return region._replace(zone="K" if k.large <= j.large else "J", signs=Signs(worst, worst))


def hipped_layout(plan: Plan, pitch: float, side_pitch: float, theta: int, annex: Annex, trace: Trace) -> Layout:
    """`pitch` is that of the windward and leeward faces, and selects the row for every zone."""
    annex.consult("wind-hipped", trace)
    trace.warn(LAYOUT)
    b, d, h, _ = plan
    ratio = math.tan(math.radians(pitch)) / math.tan(math.radians(side_pitch))
    ridge_across = b - ratio * d
    if (ridge_across < -1e-3 * b) if theta == 0 else (ridge_across > 1e-3 * b):
        raise Refusal(
            "/theta",
            f"These sizes and pitches put the ridge {'along' if theta == 0 else 'across'} the wind, so theta is "
            f"{90 - theta}. Check that b is across the wind and that pitch is that of the windward face.",
        )
    run = min(d / 2, b / 2 / ratio)
    e = plan.scale(trace)
    signs = reader("hipped", pitch, annex, trace)
    face = cut(cut(rectangle(0, run, 0, b), ratio, -1, 0), ratio, 1, b)
    windward = [(zone, intersect(polygon, face)) for zone, polygon in windward_edge(b, run, e)]
    regions = place(windward, "windward", h, signs, pitch)
    leeward, side = _leeward(b, d, e, run, ratio, theta), _side(d, e, run * ratio, ratio, theta)
    behind = place(leeward + _mirrored(leeward, b), "leeward", h, lambda zone: signs(zone[0]), pitch)
    regions += [_settled(region, signs) for region in behind]
    regions += place(side, "left", h, signs, side_pitch) + place(_mirrored(side, b), "right", h, signs, side_pitch)
    return Layout(e, regions)
