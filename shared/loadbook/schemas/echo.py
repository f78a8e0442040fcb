"""The input as it was understood: with its defaults filled in and its names properly spelt."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from loadbook.schemas.shape import members_of

# Sending a firm's whole analysis back to it would only double the answer.
MOST_ECHOED_ROWS = 1000
AS_THEY_ARE = frozenset((float, int, bool, str))


def _plain(value: Any) -> Any:
    if type(value) in AS_THEY_ARE:
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray):
        return value.tolist() if len(value) <= MOST_ECHOED_ROWS else []
    return {
        key: item if type(item) in AS_THEY_ARE else _plain(item)
        for key, member in members_of(value.__class__).items()
        if (item := getattr(value, member.name)) is not None
    }


def fill_in(document: dict[str, Any], applied: Mapping[str, Any]) -> None:
    """`applied` has values by their JSON Pointer."""
    for pointer, value in applied.items():
        *path, last = pointer.split("/")[1:]
        owner: Any = document
        for key in path:
            owner = owner[int(key)] if isinstance(owner, list) else owner.setdefault(key, {})
        owner[last] = value


def echo(request: object, applied: Mapping[str, Any]) -> dict[str, Any]:
    document: dict[str, Any] = _plain(request)
    fill_in(document, applied)
    return document
