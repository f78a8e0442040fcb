"""Lists of secrets, written as `name:secret,name:secret`. A fault raises ValueError, which never quotes a secret."""

import hashlib
import re
from collections.abc import Iterator
from typing import NamedTuple

SHORTEST_SECRET = 16


class Entry(NamedTuple):
    """The name ends at the first colon, and may be empty. `text` is the entry as it was written."""

    name: str
    secret: str
    text: str


def entries(listing: str) -> Iterator[Entry]:
    if re.fullmatch(r"""(["']).*\1""", listing, re.DOTALL):
        raise ValueError("its quotation marks would become part of a secret")
    for place, text in enumerate(filter(None, map(str.strip, re.split(r"[,\n]", listing))), 1):
        name, _, secret = text.partition(":") if ":" in text else ("", "", text)
        if len(secret.strip()) < SHORTEST_SECRET:
            raise ValueError(f"the secret of entry {place} needs at least {SHORTEST_SECRET} characters")
        yield Entry(name, secret.strip(), text)


def secrets_by_name(listing: str) -> dict[str, str]:
    secrets: dict[str, str] = {}
    for place, (name, secret, _) in enumerate(entries(listing), 1):
        if not name or name.strip() in secrets:
            raise ValueError(f"entry {place} needs a name of its own")
        secrets[name.strip()] = secret
    return secrets


def digest_of(secret: str) -> bytes:
    return hashlib.sha256(secret.encode()).digest()


def _owner(name: str, secret: str) -> str:
    return f"name-{name}" if name else f"key-{hashlib.sha256(digest_of(secret)).hexdigest()[:16]}"


def name_of(owner: str) -> str:
    """Empty for a key without a name."""
    return owner.removeprefix("name-").strip() if owner.startswith("name-") else ""


def owners_of(listing: str) -> dict[bytes, str]:
    """The SHA-256 of each text that a client may send as its key, with the owner of its jobs."""
    listed, owners = list(entries(listing)), {}
    plain_names = {entry.name for entry in listed if ":" not in entry.secret}
    for place, (name, secret, text) in enumerate(listed, 1):
        # The whole entry counts too: `abc:def` may be a secret without a name.
        owners[digest_of(secret)] = owners[digest_of(text)] = _owner(name, secret)
        # `a:b:secret` may also be a name with a colon, which is how release 1.0 read it.
        long_name, _, tail = text.rpartition(":")
        if ":" in secret and len(tail) >= SHORTEST_SECRET:
            if name in plain_names:
                raise ValueError(f"it is unclear if entry {place} shares another's name, so give it one colon only")
            owners[digest_of(tail)] = _owner(long_name, tail)
    return owners
