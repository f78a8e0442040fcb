"""What a surface load puts on the gables' posts and on the bracing. Both share it out by the lever rule."""

from collections.abc import Iterator, Sequence

import numpy as np

from loadbook.building.geometry.bearings import Bearings
from loadbook.building.geometry.faces import Facet
from loadbook.building.geometry.shell import Shell
from loadbook.building.loading.concentrated import Spot
from loadbook.building.loading.patches import Patch
from loadbook.combinations.outcome import Floats
from loadbook.polygons import band, bounds


def _add_to_bracing(row: list[float], bearings: Bearings, first: int, push: float, across: float, z: float) -> None:
    """A force along the ridge. `first` is the index of the first of its block's two braces."""
    near, far = bearings.braces[first : first + 2]
    share, column = (across - near.at) / (far.at - near.at), 3 * len(bearings.posts) + 2 * first
    for at, own in ((column, push * (1 - share)), (column + 2, push * share)):
        row[at] += own
        row[at + 1] += own * z


def _shares(patch: Patch, bearings: Bearings) -> Iterator[tuple[int, float, float]]:
    """Each post that carries some of a patch, with its load and the share of that at its head."""
    start, end, _, _ = bounds(patch.polygon)
    for index in bearings.on_wall[patch.face.name]:
        post = bearings.posts[index]
        if start < post.strip[1] and post.strip[0] < end and (piece := band(patch.polygon, 0, *post.strip)):
            total, (_, _, z) = patch.resultant(piece)
            yield index, total, total * z / post.height


def _on_posts(row: list[float], patch: Patch, bearings: Bearings) -> None:
    key = patch.face.name, patch.polygon, patch.ramp
    if key not in bearings.shares:
        bearings.shares[key] = list(_shares(patch, bearings))
    for index, total, at_head in bearings.shares[key]:
        post = bearings.posts[index]
        along = patch.direction[post.axis]
        row[3 * index : 3 * index + 3] = (at_head - total) * along, -total * patch.direction[2], -at_head * along
        if along:
            _add_to_bracing(
                row, bearings, bearings.of_block[post.block], at_head * along, post.foot[1 - post.axis], post.height
            )


def _bearer(face: Facet, shell: Shell) -> int:
    return face.carrier or shell.block(face.block).fixed_to or face.block


def _on_bracing(row: list[float], patch: Patch, shell: Shell, bearings: Bearings) -> None:
    """The ground takes its share of a wall that stands on it."""
    face = patch.face
    carrier = _bearer(face, shell) if isinstance(face, Facet) else face.rests_on
    first = bearings.of_block.get(carrier or face.block)
    if first is None or not patch.direction[(brace := bearings.braces[first]).axis]:
        return
    total, point = patch.resultant()
    share = 1.0 if carrier else min(point[2] / brace.height, 1.0)
    push = total * patch.direction[brace.axis] * share
    _add_to_bracing(
        row, bearings, first, push, point[1 - brace.axis], point[2] if carrier else max(point[2], brace.height)
    )


def bearing_influence(patches: Sequence[Patch], shell: Shell, bearings: Bearings) -> Floats:
    """For each patch under a unit load. A post has the reactions at its foot, along the ridge and upward, and that at
    its head. A brace has the force that pushes it along the ridge, and that force's moment about the ground.
    """
    rows = [[0.0] * bearings.size for _ in patches]
    for row, patch in zip(rows, patches, strict=True):
        if patch.face.name in bearings.on_wall:
            _on_posts(row, patch, bearings)
        else:
            _on_bracing(row, patch, shell, bearings)
    return np.array(rows).reshape(len(patches), bearings.size)


def add_spots(row: list[float], spots: Sequence[Spot], shell: Shell, bearings: Bearings) -> None:
    """The bracing takes all of a force along the ridge."""
    for spot in spots:
        first = bearings.of_block.get(_bearer(spot.face, shell) if spot.face else spot.block)
        if first is not None:
            axis = bearings.braces[first].axis
            _add_to_bracing(row, bearings, first, spot.force[axis], spot.point[1 - axis], spot.point[2])
