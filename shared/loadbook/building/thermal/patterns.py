"""The arrangements of an imposed load that stands on some bays or spans only: EN 1991-1-1 6.2.1."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.geometry.faces import TOUCH, Facet
from loadbook.building.geometry.frames import Bent, Frames
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.levers import columns_at
from loadbook.building.loading.patches import Patch
from loadbook.polygons import band

FAR = 1e9
# Which fields are loaded, by their number. Pairs with a gap between them bend a support more than one pair alone.
PATTERNS: dict[str, Callable[[int], bool]] = {
    "odd": lambda field: field % 2 == 1,
    "even": lambda field: field % 2 == 0,
    "pairs-1": lambda field: field % 3 != 0,
    "pairs-2": lambda field: field % 3 != 1,
    "pairs-3": lambda field: field % 3 != 2,
}


class Field(NamedTuple):
    """The part of one of the patches that lies in a bay or a span."""

    patch: int
    number: int
    part: Patch


def _spans_before(frames: Frames, bents: Sequence[Bent], axis: int, first_column: float) -> int:
    """A frame can run on from the blocks beside this one."""
    planes = {(axis, round(bent.at, 6)) for bent in bents}
    feet = {round(one.start[0], 6) for one in frames.members if one.is_on_ground and one.plane in planes}
    return sum(foot < first_column - TOUCH for foot in feet)


def _fields(context: Context, patches: Sequence[Patch], way: str) -> Iterator[Field]:
    """Bays and spans count from 1. A cantilever before the first span is span 0."""
    frames, before = context.frames, dict[int, int]()
    for index, patch in enumerate(patches):
        face = patch.face
        block = face.block if patch.surface == "floor" or not isinstance(face, Facet) else face.carrier
        if block not in frames.bents:
            yield Field(index, 1, patch)
            continue
        bents, axis = frames.bents[block], frames.axes[block]
        if way == "bays":
            lines, first = [bent.at for bent in bents[1:-1]], 1
        else:
            lines, axis = list(columns_at(frames, bents[0], TOUCH)), 1 - axis
            if block not in before:
                before[block] = _spans_before(frames, bents, 1 - axis, lines[0])
            first = before[block]
        for number, ends in enumerate(pairwise([-FAR, *lines, FAR]), first):
            if part := band(patch.polygon, axis, *ends):
                yield Field(index, number, patch._replace(polygon=part))


def _arranged(whole: Case, fields: Sequence[Field], way: str) -> Iterator[Case]:
    full = [whole.values[field.patch] for field in fields]
    for name, is_loaded in PATTERNS.items():
        values = [value * is_loaded(field.number) for value, field in zip(full, fields, strict=True)]
        if values != full:
            yield whole._replace(name=f"{whole.name}-{way}-{name}", values=values)


def add_with_patterns(
    draft: Draft, context: Context, patches: Sequence[Patch], wholes: Sequence[Case], ways: Sequence[str]
) -> None:
    """`wholes` load all of the patches, and belong to an action each. `ways` are `bays` and `spans`."""
    add_cases(draft, context, patches, wholes)
    for way in ways:
        fields = list(_fields(context, patches, way))
        cases = [
            case._replace(as_action={"relation": "exclusive", "category": whole.action[-1]})
            for whole in wholes
            for case in _arranged(whole, fields, way)
        ]
        add_cases(draft, context, [field.part for field in fields], cases)
