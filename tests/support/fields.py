"""The fields of an input, as dotted paths in which N stands for a list's index."""

import re

from loadbook.building.request import ReportInput
from loadbook.schemas.shape import members_of

BLOCK, WALLS = "building.blocks.N.", "trapezoidal.walls."


def _walk(model, prefix=""):
    for key, member in members_of(model).items():
        inner = [shape for shape in (member.shape, *member.shape.inner) if shape.model]
        yield prefix + key, not inner or member.shape.kind == "either"
        for shape in inner:
            yield from _walk(shape.model, f"{prefix}{key}{'.N' * (member.shape.kind == 'list')}.")


def paths_of(model):
    return {path for path, _ in _walk(model)}


def leaves_of(model):
    """The fields that take a value rather than an object."""
    return {path for path, is_leaf in _walk(model) if is_leaf}


def building_fields():
    """The leaves of a report's input. What a further block shares with the main one is listed for that alone, and
    what the walls' sheets share with the roof's likewise.
    """
    leaves = leaves_of(ReportInput)
    leaves = {path for path in leaves if WALLS not in path or path.replace(WALLS, "trapezoidal.roof.") not in leaves}
    return {path for path in leaves if BLOCK not in path or path.replace(BLOCK, "building.") not in leaves}


def paths_in(value, prefix=""):
    """The paths that a request, or a set of changes to one, gives a value."""
    if isinstance(value, dict):
        own = {re.sub(r"\.\d+", ".N", f"{prefix}.{key}").lstrip("."): item for key, item in value.items()}
        return {path for name, item in own.items() for path in paths_in(item, name)}
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return {path for item in value for path in paths_in(item, f"{prefix}.N")}
    return {prefix}
