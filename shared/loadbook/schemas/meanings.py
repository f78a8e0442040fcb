"""What each input field means, for the manual, the OpenAPI document and the web page."""

import tomllib
from collections.abc import Iterable
from functools import cache
from inspect import get_annotations
from pathlib import Path
from typing import Any

from loadbook.schemas.shape import Shape, members_of


@cache
def meanings() -> dict[str, str]:
    """By "Class.field" or "field". No calculation needs them, so the file is read on first use."""
    found: dict[str, str] = {}
    for name, entry in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).items():
        found |= {name: entry} if isinstance(entry, str) else {f"{name}.{key}": text for key, text in entry.items()}
    return found


def entry_of(model: Any, key: str) -> str | None:
    """The name of a field's entry. Only a class that declares it counts, since two may share a name."""
    declared = members_of(model)[key].name
    names = [f"{owner.__name__}.{key}" for owner in model.__mro__ if declared in get_annotations(owner)] + [key]
    return next((name for name in names if name in meanings()), None)


def meaning_of(model: Any, key: str) -> str:
    """For inputs only: a result's field of the same name may mean something else."""
    entry = entry_of(model, key)
    return meanings()[entry] if entry else ""


def models_within(roots: Iterable[Any]) -> list[Any]:
    """These classes, and those of all objects inside them, each once."""
    found: list[Any] = []

    def visit(shape: Shape) -> None:
        if shape.model and shape.model not in found:
            found.append(shape.model)
            for member in members_of(shape.model).values():
                visit(member.shape)
        for inner in shape.inner:
            visit(inner)

    for root in roots:
        visit(Shape("object", model=root))
    return found
