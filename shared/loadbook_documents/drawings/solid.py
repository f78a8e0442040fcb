"""The building in axonometry."""

import math
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from loadbook.polygons import Point, anticlockwise, area, bounds, intersect
from loadbook_documents.drawings.bodies import Row, bodies_of
from loadbook_documents.drawings.building import member_ends, members_of, parapets_of
from loadbook_documents.drawings.canvas import FULL_WIDTH, Canvas
from loadbook_documents.language import Language

TURN, TILT = math.radians(32), math.radians(24)
# To the right on the sheet, up it, and away from the viewer.
VIEW = np.array(
    [
        (math.cos(TURN), -math.sin(TURN), 0.0),
        (math.sin(TURN) * math.sin(TILT), math.cos(TURN) * math.sin(TILT), math.cos(TILT)),
        (math.sin(TURN) * math.cos(TILT), math.cos(TURN) * math.cos(TILT), -math.sin(TILT)),
    ]
)
LIGHT = np.array((0.25, 0.55, 0.8))


class Plate(NamedTuple):
    """Its depth at a point of the sheet is a + b * x + c * y, with those as `plane`."""

    outline: Sequence[Point]
    plane: list[float]
    fill: str
    face: str = ""

    def depth(self, x: float, y: float) -> float:
        return self.plane[0] + self.plane[1] * x + self.plane[2] * y


def _plate(corners: Sequence[Sequence[float]], face: str = "") -> Plate:
    points = np.array(corners, dtype=float)
    seen, normal = points @ VIEW.T, np.cross(points, np.roll(points, -1, axis=0)).sum(axis=0)
    light = abs(normal @ LIGHT) / max(float(np.linalg.norm(normal)), 1e-9)
    fill = "#" + "".join(f"{round(dark + light * (255 - dark)):02x}" for dark in (160, 178, 202))
    plane = np.linalg.lstsq(np.column_stack((np.ones(len(seen)), seen[:, :2])), seen[:, 2])[0]
    return Plate(anticlockwise([(x, y) for x, y, _ in seen.tolist()]), plane.tolist(), fill, face)


def far_to_near(plates: Sequence[Plate]) -> list[Plate]:
    """Each after those that it hides. The middles of a long face and a small one would not tell that."""
    hides: dict[int, set[int]] = {index: set() for index in range(len(plates))}
    boxes = [bounds(plate.outline) for plate in plates]
    for first, second in combinations(hides, 2):
        if all(
            boxes[first][end] < boxes[second][end + 1] and boxes[second][end] < boxes[first][end + 1] for end in (0, 2)
        ):
            shared = intersect(tuple(plates[first].outline), tuple(plates[second].outline))
            if area(shared) > 1e-4:
                x, y = np.mean(shared, axis=0)
                near, far = sorted((first, second), key=lambda index: plates[index].depth(x, y))
                hides[near].add(far)
    while True:
        try:
            return [plates[index] for index in TopologicalSorter(hides).static_order()]
        except CycleError as error:
            far, near = error.args[1][:2]
            hides[near].discard(far)


def _edges(plate: Plate) -> list[tuple[Point, Point]]:
    return list(pairwise((*plate.outline, plate.outline[0])))


def _is_on(point: Point, edge: tuple[Point, Point]) -> bool:
    return math.dist(edge[0], point) + math.dist(point, edge[1]) - math.dist(*edge) < 1e-9


def seams_of(plate: Plate, plates: Sequence[Plate]) -> Iterator[tuple[Point, Point]]:
    """Where it meets another piece of its face. Drawn as edges, those would make a door seem to reach the roof."""
    beside = [
        edge for other in plates if other is not plate and other.face == plate.face != "" for edge in _edges(other)
    ]
    for own, other in product(_edges(plate), beside):
        shared = [end for end in (*own, *other) if _is_on(end, own) and _is_on(end, other)]
        yield from (ends for ends in pairwise(shared) if math.dist(*ends) > 1e-6)


def solid(report: Row, language: Language) -> str:
    bodies = bodies_of(report)
    plates = [_plate(face["polygon"], face["face"]) for face in report["geometry"]["faces"]]
    plates += [_plate(polygon) for body in bodies for polygon in parapets_of(report, body)]
    plates = [plate for plate in plates if area(plate.outline) > 1e-6]
    open_sided = [one for one in members_of(report) if bodies[one.get("block", 1) - 1].is_canopy]
    posts = [(np.array(member_ends(one)) @ VIEW.T)[:, :2].tolist() for one in open_sided]
    extent = bounds([point for points in (*(plate.outline for plate in plates), *posts) for point in points])
    canvas = Canvas(language, extent, FULL_WIDTH, 135, (4, 4, 4, 4))
    for post in posts:
        canvas.line([canvas.at(*point) for point in post], 0.8)
    for plate in far_to_near(plates):
        canvas.polygon([canvas.at(*point) for point in plate.outline], plate.fill, stroke=0.3)
        for seam in seams_of(plate, plates):
            canvas.line([canvas.at(*point) for point in seam], 0.7, plate.fill)
    return canvas.svg()
