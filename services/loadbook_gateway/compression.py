"""gzip, for requests and for answers."""

import gzip
import io
import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache

from flask import Response, request
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.http import parse_accept_header

from loadbook.refusal import Refusal
from loadbook_gateway.problems import Problem

GZIP_START = b"\x1f\x8b"
# Other values pass, since some clients put their character set in Content-Encoding.
NOT_READ = {"br", "compress", "deflate", "x-compress", "zstd"}
# PDF and XLSX are packed already.
PACKED_TYPES = {"application/json", "application/jsonl", "text/csv", "text/html"}
# A smaller answer fits in one network packet anyway. The fastest level takes off most of what the best would.
SMALLEST_PACKED, LEVEL = 1400, 1


def unpacked(data: bytes, limit: int, declared: str = "") -> bytes:
    """gzip is known by its first bytes, so a .gz file needs no header. `limit` holds for what comes out."""
    if declared and (unread := {coding.strip().lower() for coding in declared.split(",")} & NOT_READ):
        raise Problem(415, f"Content-Encoding {min(unread)} is not read. Use gzip.", {"Accept-Encoding": "gzip"})
    if not data.startswith(GZIP_START):
        return data
    try:
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limit + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise Refusal("", f"The body is not valid gzip: {error}.") from None
    if len(data) > limit:
        raise RequestEntityTooLarge
    return data


def packed(pieces: Iterable[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(LEVEL, wbits=zlib.MAX_WBITS | 16)
    yield from filter(None, map(packer.compress, pieces))
    yield packer.flush()


@lru_cache(maxsize=64)
def is_wanted(accept_encoding: str) -> bool:
    return bool(parse_accept_header(accept_encoding)["gzip"])


def compress(response: Response) -> Response:
    """A stream stays a stream, which Flask-Compress does not offer for gzip."""
    if response.mimetype not in PACKED_TYPES or response.direct_passthrough:
        return response
    response.headers.add("Vary", "Accept-Encoding")
    is_small = not response.is_streamed and (response.content_length or 0) < SMALLEST_PACKED
    if response.status_code != 200 or is_small or not is_wanted(request.headers.get("Accept-Encoding", "")):
        return response
    if response.is_streamed:
        response.response = packed(response.iter_encoded())
    else:
        response.set_data(b"".join(packed([response.get_data()])))
    response.content_encoding = "gzip"
    return response
