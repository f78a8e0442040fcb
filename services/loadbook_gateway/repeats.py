"""Telling whether a request under an Idempotency-Key is the same as an earlier one."""

import hashlib
import json
from collections.abc import Iterable

import zstandard


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def _number(text: str) -> int | float:
    """One client writes 20.0 where another writes 20."""
    number = float(text)
    return int(number) if number.is_integer() else number


def _canonical(text: bytes) -> bytes:
    return json.dumps(json.loads(text, parse_float=_number), sort_keys=True).encode()


def digests(kind: str, webhook: str, chunks: Iterable[bytes]) -> dict[str, str]:
    """A job's fields, of which either may match. Jobs of release 1.0 have only `digest`, of the items as written."""
    written, meant = [], []
    for chunk in chunks:
        text = zstandard.decompress(chunk)
        written.append(hashlib.sha256(text).digest())
        meant.append(hashlib.sha256(_canonical(text)).digest())
    order = kind.encode(), webhook.encode()
    return {"digest": digest(*order, *written), "canonical_digest": digest(*order, *meant)}
