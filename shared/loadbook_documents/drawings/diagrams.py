"""The pressure profile, snow arrangements, the sheet's section, and plain outlines."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from loadbook.polygons import Point, rectangle
from loadbook.sheeting.section import Wave, quarter_wave
from loadbook.trace import Trace
from loadbook_documents.drawings.building import BODY, LOAD
from loadbook_documents.drawings.canvas import FULL_WIDTH, HALF_WIDTH, Canvas, marks_of
from loadbook_documents.language import Language

SNOW_HEIGHT = 34.0


def pressure_profile(points: Sequence[Mapping[str, float]], language: Language) -> str:
    rows = sorted((point["z"], point["q_p"]) for point in points)
    top, greatest = rows[-1][0] or 1, max(q_p for _, q_p in rows)
    canvas = Canvas(language, (0, greatest, 0, top), FULL_WIDTH, 135, (170, 170, 16, 8), even=False)
    outline = [(0.0, rows[0][0]), *((q_p, z) for z, q_p in rows), (0.0, rows[-1][0])]
    canvas.polygon([canvas.at(*point) for point in outline], LOAD, stroke=0.7)
    canvas.line((canvas.at(0, top), canvas.at(0, 0), canvas.at(rows[0][1], 0)), 0.9)
    canvas.text((canvas.at(0, 0)[0] - 14, 5), "z [m]")
    canvas.text((canvas.at(greatest, 0)[0] + 16, 5), "[kN/m²]")
    last = -math.inf
    for z, q_p in reversed(rows):
        (left, y), (right, _) = canvas.at(0, z), canvas.at(q_p, z)
        if y - last >= 9:
            canvas.arrow((left, y), (right, y), 3)
            canvas.text((left - 14, y), language.figure(z))
            canvas.text((right + 16, y), language.fixed(q_p))
            last = y
    return canvas.svg()


def snow_arrangement(
    ordinates: Sequence[Point], roof: Sequence[Point], peak: float, language: Language, measured: bool = True
) -> str:
    """The load diagram, as (x, s), over the roof's outline. `peak` sets one scale for a set of drawings."""
    heights = [z for _, z in roof]
    start, end = min(x for x, _ in (*roof, *ordinates)), max(x for x, _ in (*roof, *ordinates))
    extent = (start, end, min(heights), max(heights))
    canvas = Canvas(language, extent, HALF_WIDTH, 135, (20, 20, SNOW_HEIGHT + 22, 26))
    canvas.line([canvas.at(*point) for point in roof], 1.3)
    base, scale = SNOW_HEIGHT + 16, SNOW_HEIGHT / (peak or 1)
    tops = [(canvas.at(x, 0)[0], base - s * scale) for x, s in ordinates]
    canvas.polygon(((tops[0][0], base), *tops, (tops[-1][0], base)), LOAD)
    if measured:
        edges = (start, *(x for x, _ in ordinates), end)
        canvas.dimension(marks_of(edges, 8), canvas.at(0, min(heights))[1] + 7, side=1)
    levels = [
        (first, last, s)
        for ((first, last), ((_, s), (_, other))) in zip(pairwise(tops), pairwise(ordinates), strict=True)
        if s == other and last[0] - first[0] > 1
    ]
    spots = [((first[0] + last[0]) / 2, first[1], s) for first, last, s in levels]
    spots += [
        (x, y, s) for (x, y), (_, s) in zip(tops, ordinates, strict=True) if all(s != level[2] for level in levels)
    ]
    shown: list[tuple[float, float]] = []
    for x, y, s in spots:
        if s and not any(s == other and abs(x - place) < 60 for place, other in shown):
            shown.append((x, s))
            canvas.label((x, y - 6), language.figure(round(s, 2)))
    return canvas.svg()


def _trapezoid(profile: Mapping[str, float], language: Language) -> str:
    h, p, top, bottom = (profile[f"{key}_mm"] for key in ("height", "period", "top_flange", "bottom_flange"))
    run = (p - top - bottom) / 2
    corners = ((0, 0), (bottom, 0), (bottom + run, h), (p - run, h))
    points = [*((rib * p + x, z) for rib in range(3) for x, z in corners), (3 * p, 0), (3 * p + bottom, 0)]
    canvas = Canvas(language, (0, points[-1][0], 0, h), FULL_WIDTH, 110, (60, 60, 22, 22))
    canvas.line([canvas.at(*point) for point in points], 1.6)
    canvas.dimension([bottom + run, p - run], canvas.at(0, h)[1] - 7)
    canvas.dimension([0, bottom], canvas.at(0, 0)[1] + 7, side=1)
    canvas.dimension([p, 2 * p], canvas.at(0, 0)[1] + 7, side=1)
    canvas.dimension([0, h], canvas.at(0, 0)[0] - 10, upright=True)
    return canvas.svg()


def sheet_section(profile: Mapping[str, float], language: Language) -> str:
    if "top_flange_mm" in profile:
        return _trapezoid(profile, language)
    h, p, radius = profile["height_mm"], profile["period_mm"], profile["radius_mm"]
    angle = math.radians(quarter_wave(Wave(height_mm=h, period_mm=p, radius_mm=radius), Trace(steps=False)).angle)
    turns = [angle * step / 8 for step in range(-8, 9)]
    points = [
        (crest * p / 2 + radius * math.sin(turn), (-1) ** crest * (h / 2 - radius * (1 - math.cos(turn))))
        for crest in range(6)
        for turn in turns
    ]
    canvas = Canvas(language, (points[0][0], points[-1][0], -h / 2, h / 2), FULL_WIDTH, 95, (60, 60, 22, 8))
    canvas.line([canvas.at(*point) for point in points], 1.6)
    canvas.line((canvas.at(points[0][0], 0), canvas.at(points[-1][0], 0)), 0.3, "#666666")
    canvas.dimension([0, p], canvas.at(0, h / 2)[1] - 7)
    canvas.dimension([-h / 2, h / 2], canvas.at(points[0][0], 0)[0] - 10, upright=True)
    canvas.label(canvas.at(2 * p, h / 2), f"R = {language.figure(radius)}", fits=False)
    return canvas.svg()


def elevation(b: float, h: float, clearance: float, language: Language) -> str:
    """A board or a member, as the wind sees it."""
    canvas = Canvas(language, (0, b, 0, clearance + h), FULL_WIDTH, 150, (60, 60, 22, 8))
    canvas.polygon([canvas.at(*corner) for corner in rectangle(0, b, clearance, clearance + h)], BODY, stroke=0.9)
    (left, ground), (right, top) = canvas.at(0, 0), canvas.at(b, clearance + h)
    canvas.line(((left - 25, ground), (right + 25, ground)), 0.9)
    canvas.dimension([0, b], top - 6)
    canvas.dimension(marks_of((0, clearance, clearance + h)), left - 8, upright=True)
    return canvas.svg()
