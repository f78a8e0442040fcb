"""The arrangements of an imposed load that stands on some bays or spans only: EN 1991-1-1 6.2.1."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from loadbook.building.context import Context
from loadbook.building.geometry.faces import TOUCH, Facet
from loadbook.building.loading.case import Case
from loadbook.building.loading.cases import add_cases
from loadbook.building.loading.draft import Draft
from loadbook.building.loading.patches import Patch
from loadbook.polygons import area, band

FAR = 1e9
# Which fields are loaded, by their number. Pairs with a gap between them bend a support more than one pair alone.
PATTERNS: dict[str, Callable[[int], bool]] = {
    "odd": lambda field: field % 2 == 1,
    "even": lambda field: field % 2 == 0,
    "pairs-1": lambda field: field % 3 != 0,
    "pairs-2": lambda field: field % 3 != 1,
    "pairs-3": lambda field: field % 3 != 2,
}


class Group(NamedTuple):
    """Blocks whose fields are counted together. They lie between `lines` along `axis`, from the number `first` on.

    One that `is_joined` shares columns with another, so it can bend those by having no load at all.
    """

    blocks: tuple[int, ...]
    axis: int
    lines: list[float]
    first: int
    is_joined: bool = False


def _by_bay(context: Context) -> Iterator[Group]:
    for block, bents in context.frames.bents.items():
        yield Group((block,), context.frames.axes[block], [bent.at for bent in bents[1:-1]], 1)


def _by_span(context: Context) -> Iterator[Group]:
    """A cantilever before the first span is span 0. Flush blocks count on from each other."""
    frames, together = context.frames, dict[tuple[int, int], list[int]]()
    for block in frames.bents:
        together.setdefault((context.shell.mass_of(block).number, frames.axes[block]), []).append(block)
    members = {key: frames.members_of(blocks) for key, blocks in together.items()}
    for key, blocks in together.items():
        columns = (frames.members[index] for index in members[key])
        lines = {round(column.start[0], 6): column.start[0] for column in columns if column.is_on_ground}
        is_joined = any(members[key] & others for other, others in members.items() if other != key)
        yield Group(tuple(blocks), 1 - key[1], sorted(lines.values()), 0, is_joined)


def _fields(patches: Sequence[Patch], group: Group) -> Iterator[tuple[int, int | None, Patch]]:
    """The parts of the patches, each with its patch's index and its field. Those of other blocks have none."""
    for index, patch in enumerate(patches):
        face = patch.face
        if (face.carrier if isinstance(face, Facet) and patch.surface == "roof" else face.block) not in group.blocks:
            yield index, None, patch
            continue
        for number, ends in enumerate(pairwise([-FAR, *group.lines, FAR]), group.first):
            if area(part := band(patch.polygon, group.axis, *ends)) > TOUCH:
                yield index, number, patch._replace(polygon=part)


def _add_patterns(
    draft: Draft, context: Context, patches: Sequence[Patch], wholes: Sequence[Case], group: Group, way: str
) -> None:
    """The other blocks stay fully loaded."""
    fields, cases = list(_fields(patches, group)), []
    block = f"-B{group.blocks[0]}" if group.blocks[0] > 1 else ""
    for whole, (name, is_loaded) in product(wholes, PATTERNS.items()):
        states = {is_loaded(field) for index, field, _ in fields if field is not None and whole.values[index]}
        if False in states and (True in states or group.is_joined):
            values = [whole.values[index] * (field is None or is_loaded(field)) for index, field, _ in fields]
            fields_of_action = {"relation": "exclusive", "category": whole.action[-1]}
            cases.append(Case(f"{whole.name}-{way}-{name}{block}", whole.action, values, as_action=fields_of_action))
    add_cases(draft, context, [part for _, _, part in fields], cases)


def add_with_patterns(
    draft: Draft, context: Context, patches: Sequence[Patch], wholes: Sequence[Case], ways: Sequence[str]
) -> None:
    """`wholes` load all of the patches, and belong to an action each. `ways` are `bays` and `spans`."""
    add_cases(draft, context, patches, wholes)
    for way in ways if patches else ():
        for group in _by_bay(context) if way == "bays" else _by_span(context):
            _add_patterns(draft, context, patches, wholes, group, way)
