"""What a service leaves for the assembly. Its long tables travel as finished JSON, which is never parsed again.

The first line holds the body with those tables emptied, and each further line the rows of one of them.
"""

from collections.abc import Iterator
from typing import Any

import orjson
import zstandard

from loadbook_runtime.jobs import compress


def _tables(body: Any) -> Iterator[tuple[Any, str]]:
    """The tables of a report's part that the assembly only copies, each as its owner and its key."""
    if "sections" in body:
        yield from ((body, "steps"), (body, "frame_loads"), (body, "frame_point_loads"))
        yield from ((case, "loads") for case in body["load_cases"])
        if wind := body["sections"].get("wind"):
            yield from ((wind, name) for name in ("pressures", "members", "zones"))
        if forces := body["sections"].get("frame_forces"):
            yield from ((forces, name) for name in forces)


def pack_body(body: Any) -> bytes:
    """Empties the tables of `body`."""
    lines = []
    for owner, key in _tables(body):
        lines.append(orjson.dumps(owner[key])[1:-1])
        owner[key] = []
    return compress(b"\n".join((orjson.dumps(body), *lines)))


def unpack_body(blob: bytes) -> Any:
    first, *lines = zstandard.decompress(blob).split(b"\n")
    body = orjson.loads(first)
    for (owner, key), rows in zip(_tables(body), lines, strict=True):
        owner[key] = [orjson.Fragment(rows)] if rows else []
    return body
