"""The loads that the user adds, each as a case of its own."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from loadbook.building.context import Context
from loadbook.building.geometry.faces import TOUCH, Facet, Vector
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.concentrated import Line, Spot, scaled
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.patches import DOWN, Patch, on_roof
from loadbook.building.request.own_loads import Direction, OwnLoad
from loadbook.building.thermal.weights import is_tied
from loadbook.polygons import Point, area, bounds, rectangle, stretch_inside, without
from loadbook.refusal import Refusal
from loadbook.trace import notice

ZONE = "own"
DIRECTIONS: dict[Direction, Vector] = {
    "down": DOWN,
    "up": (0.0, 0.0, 1.0),
    "plus-x": (1.0, 0.0, 0.0),
    "minus-x": (-1.0, 0.0, 0.0),
    "plus-y": (0.0, 1.0, 0.0),
    "minus-y": (0.0, -1.0, 0.0),
}

LOCAL_CHECKS = notice(
    "own-loads-local",
    "The user's own loads reach the frames by the lever rule. The sheet is checked for none of them, and the purlins "
    "not for points and lines. Nor are they in the column's table.",
    "check",
    "loads",
)


def _faces(load: OwnLoad, shell: Shell, at: str) -> list[Facet]:
    if load.level is None:
        return shell.facets
    if floors := [level.face for level in shell.levels if abs(level.face.base - load.level) < 1e-3]:
        return floors
    raise Refusal(f"{at}/level", "No floor is at this level. Leave it out for a load on the roof.")


def _under(point: Point, faces: Sequence[Facet], at: str, fields: tuple[str, str]) -> Facet:
    """The highest face at a point."""
    if found := [face for face in faces if stretch_inside(face.plan, point, point, TOUCH)]:
        return max(found, key=lambda face: face.level(*point))
    is_beside = any(bounds(face.plan)[0] <= point[0] <= bounds(face.plan)[1] for face in faces)
    raise Refusal(f"{at}/{fields[is_beside]}", "Lies outside the roof or floor that is to carry it.")


def _lines(start: Point, end: Point, load: Vector, faces: Sequence[Facet], at: str) -> Iterator[Line]:
    def along(share: float) -> Point:
        return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share

    _under(end, faces, at, ("x_end", "y_end"))
    stretches = filter(None, (stretch_inside(face.plan, start, end, TOUCH) for face in faces))
    for near, far in pairwise(sorted({0.0, 1.0, *(round(share, 9) for own in stretches for share in own)})):
        face = _under(along((near + far) / 2), faces, at, ("x_end", "y_end"))
        ends = face.lift(*along(near)), face.lift(*along(far))
        yield Line(ZONE, *ends, scaled(load, math.dist(start, end) * (far - near) / math.dist(*ends)), face)


def _patches(load: OwnLoad, length: float, width: float, faces: Sequence[Facet], at: str) -> list[Patch]:
    plan = rectangle(load.x, load.x + length, load.y, load.y + width)
    _under((load.x + length, load.y + width), faces, at, ("length", "width"))
    if sum(map(area, without([plan], (face.plan for face in faces)))) > TOUCH:
        raise Refusal(f"{at}/length", "Reaches beyond the roof or floor that is to carry it.")
    return [
        Patch("roof" if load.level is None else "floor", face, ZONE, part, DIRECTIONS[load.direction], "plan")
        for face, part in on_roof(faces, plan)
    ]


def _case(load: OwnLoad, number: int) -> Case:
    """Weights that are always there join the building's. Any other load is an action of its own."""
    if load.action == "permanent":
        return Case(f"L{number}", "permanent", (), is_local=True, description=load.name)
    kind = "permanent" if load.action == "removable" else load.action
    fields: dict[str, Any] = {
        "category": load.category,
        "removable": kind == "permanent",
        "reversible": load.reversible,
    }
    return Case(f"L{number}", f"{kind} {number}", (), is_local=True, as_action=fields, description=load.name)


def own_cases(context: Context) -> Iterator[tuple[list[Patch], Case]]:
    for index, load in enumerate(context.request.loads):
        at, start, direction = f"/loads/{index}", (load.x, load.y), DIRECTIONS[load.direction]
        faces, case = _faces(load, context.shell, at), _case(load, index + 1)
        face = _under(start, faces, at, ("x", "y"))
        patches: list[Patch] = []
        if load.force:
            case = case._replace(spots=[Spot(ZONE, face.lift(*start), scaled(direction, load.force), face)])
        elif load.line_load and load.x_end is not None and load.y_end is not None:
            lines = _lines(start, (load.x_end, load.y_end), scaled(direction, load.line_load), faces, at)
            case = case._replace(lines=list(lines))
        elif load.area_load and load.length and load.width:
            patches = _patches(load, load.length, load.width, faces, at)
            case = case._replace(values=[load.area_load] * len(patches))
        is_loose = any(level.face in faces and not is_tied(level, context) for level in context.shell.levels)
        yield patches, case._replace(tied=[0.0] * len(patches)) if is_loose and load.direction == "down" else case


def add_own_loads(draft: Draft, context: Context) -> None:
    for patches, case in own_cases(context):
        draft.trace.warn(LOCAL_CHECKS)
        add_cases(draft, context, patches, [case])
    draft.close_chapter("load_cases")
