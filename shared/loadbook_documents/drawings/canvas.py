"""A sheet of SVG measured in points, which keeps its labels from running into each other."""

import math
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise

from loadbook.polygons import Point
from loadbook_documents.language import Language

FULL_WIDTH, HALF_WIDTH = 496.0, 242.0
INK, FAINT = "#1b1b1b", "#666666"
FONT, FONT_SIZE = "Libertinus Serif, Georgia, serif", 7.5
# Stripes mark pressure, so that it differs from suction on a grey printer too.
STRIPES = (
    '<defs><pattern id="stripes" width="3.5" height="3.5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">'
    '<rect width="0.6" height="3.5" fill="#8a3b00"/></pattern></defs>'
)
# The lengths of a label's leader, in the order in which they are tried.
LEADERS = (10, 17, 25, 34)
Box = tuple[float, float, float, float]


def text_width(text: str) -> float:
    return FONT_SIZE * sum(0.3 if char in " .,;:()/" else 0.68 if char.isupper() else 0.52 for char in text)


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


class Canvas:
    """`extent` is the part of the world to show, as x from, x to, y from, y to. It is drawn with y up.

    `margins` are left, right, top and bottom. With `even`, both axes have one scale.
    """

    def __init__(
        self, language: Language, extent: Box, width: float, tallest: float, margins: Box, even: bool = True
    ) -> None:
        self.language, self.width = language, width
        x_from, x_to, y_from, y_to = extent
        left, right, top, bottom = margins
        self.scale_x = (width - left - right) / max(x_to - x_from, 1e-9)
        self.scale_y = (tallest - top - bottom) / max(y_to - y_from, 1e-9)
        if even:
            self.scale_x = self.scale_y = min(self.scale_x, self.scale_y)
        self._x = (left + width - right) / 2 - self.scale_x * (x_from + x_to) / 2
        self._y = top + self.scale_y * y_to
        self.height = self._y - self.scale_y * y_from + bottom
        self.shapes: list[str] = []
        self._texts: list[str] = []
        self._taken: list[Box] = []

    def at(self, x: float, y: float) -> Point:
        return self._x + self.scale_x * x, self._y - self.scale_y * y

    def polygon(self, points: Sequence[Point], fill: str, striped: bool = False, stroke: float = 0.4) -> None:
        """Like every drawing method, this takes points of the sheet. `at` gives them."""
        for paint in (fill, "url(#stripes)") if striped else (fill,):
            self.shapes.append(
                f'<polygon points="{_path(points)}" fill="{paint}" stroke="{INK}" stroke-width="{stroke}"/>'
            )

    def line(self, points: Sequence[Point], stroke: float = 0.4, colour: str = INK, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="3 2"' if dashed else ""
        self.shapes.append(
            f'<polyline points="{_path(points)}" fill="none" stroke="{colour}" stroke-width="{stroke}"{dashes}/>'
        )

    def arrow(self, start: Point, end: Point, size: float = 5.0) -> None:
        length = math.dist(start, end)
        if length > size:
            along = (end[0] - start[0]) / length * size, (end[1] - start[1]) / length * size
            wings = [
                (end[0] - along[0] - side * along[1], end[1] - along[1] + side * along[0]) for side in (0.35, -0.35)
            ]
            self.line((start, end), size / 7)
            self.polygon((end, *wings), INK, stroke=0.1)

    def _box(self, centre: Point, text: str, upright: bool) -> Box:
        along, across = text_width(text) / 2 + 0.8, FONT_SIZE / 2 + 0.3
        reach_x, reach_y = (across, along) if upright else (along, across)
        return centre[0] - reach_x, centre[0] + reach_x, centre[1] - reach_y, centre[1] + reach_y

    def _is_free(self, box: Box) -> bool:
        inside = box[0] >= 0 and box[1] <= self.width and box[2] >= 0 and box[3] <= self.height
        return inside and not any(box[0] < b and a < box[1] and box[2] < d and c < box[3] for a, b, c, d in self._taken)

    def text(self, centre: Point, text: str, upright: bool = False, backed: bool = False, role: str = "") -> None:
        x, y = centre
        left, right, top, bottom = box = self._box(centre, text, upright)
        self._taken.append(box)
        if backed:
            size = f'width="{right - left:.1f}" height="{bottom - top:.1f}"'
            self._texts.append(
                f'<rect x="{left:.1f}" y="{top:.1f}" {size} rx="1.5" fill="#ffffff" fill-opacity="0.85"/>'
            )
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
        named = f' class="{role}"' if role else ""
        self._texts.append(f'<text x="{x:.1f}" y="{y + 2.4:.1f}"{turn}{named}>{escape(text)}</text>')

    def label(
        self,
        anchor: Point,
        text: str,
        upright: bool = False,
        fits: bool = True,
        away: Point = (0, -1),
        is_dimension: bool = False,
    ) -> None:
        """On its anchor if it `fits` there and the spot is free. Otherwise nearby, with a leader. A dimension never
        moves back towards the drawing.
        """
        start = math.atan2(away[1], away[0])
        eighths = (0, 1, -1, 2, -2) if is_dimension else (0, 1, -1, 2, -2, 3, -3, 4)
        turns = (start + eighth * math.pi / 4 for eighth in eighths)
        headings = [(math.cos(turn), math.sin(turn)) for turn in turns]
        for radius in (0, *LEADERS) if fits else LEADERS:
            for along_x, along_y in headings if radius else headings[:1]:
                spot = anchor[0] + radius * along_x, anchor[1] + radius * along_y
                if self._is_free(self._box(spot, text, upright)):
                    if radius:
                        self.line((anchor, spot), 0.3)
                    self.text(spot, text, upright, True, "dimension" if is_dimension else "")
                    return

    def dimension(self, marks: Sequence[float], level: float, upright: bool = False, side: int = -1) -> None:
        """A chain through world values along x, or along y if `upright`, drawn at a `level` of the sheet."""
        places = [(level, self.at(0, mark)[1]) if upright else (self.at(mark, 0)[0], level) for mark in marks]
        self.line((places[0], places[-1]), 0.3, FAINT)
        for x, y in places:
            self.line(((x - 1.8, y + 1.8), (x + 1.8, y - 1.8)), 0.6, FAINT)
        away = (side, 0) if upright else (0, side)
        links = sorted(zip(pairwise(marks), pairwise(places), strict=True), key=lambda link: link[0][0] - link[0][1])
        for (low, high), (first, last) in links:
            middle = (first[0] + last[0]) / 2 + 5.5 * away[0], (first[1] + last[1]) / 2 + 5.5 * away[1]
            self.label(middle, self.language.figure(round(high - low, 2), 5), upright, away=away, is_dimension=True)

    def svg(self) -> str:
        shapes = "".join(self.shapes)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width:.0f} {self.height:.0f}" role="img">'
            f'{STRIPES if "#stripes" in shapes else ""}<g stroke-linejoin="round">{shapes}</g>'
            f'<g font-family="{FONT}" font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}">'
            f"{''.join(self._texts)}</g></svg>"
        )


def marks_of(values: Iterable[float], most: int = 12) -> list[float]:
    """The distinct values in order, or only the outer two if a chain through all would be unreadable."""
    marks = sorted({round(value, 4) for value in values})
    return marks if len(marks) <= most else [marks[0], marks[-1]]
