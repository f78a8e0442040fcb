"""Bytes to text, and text to JSON."""

import codecs
import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, Literal, get_args

import numpy as np
import orjson

from loadbook import limits
from loadbook.files.code_pages import CODE_PAGES, Passage, code_page, whole_file
from loadbook.refusal import Refusal

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
Encoding = Literal[
    "utf-8",
    "utf-16",
    "windows-1250",
    "windows-1251",
    "windows-1252",
    "iso-8859-2",
    "iso-8859-15",
    "cp850",
    "cp852",
    "cp866",
    "mac-roman",
]
ENCODINGS = get_args(Encoding)
Passages = Callable[[bytes], Iterable[Passage]]
NOT_STRUCTURE = bytes(byte for byte in range(256) if byte not in b'[]{}"')
AFTER_ENTRY = re.compile(r"[ \t\r\n]*(?:,[ \t\r\n]*|(?P<last>\][ \t\r\n]*\}[ \t\r\n]*\Z))")


class Unreadable(Refusal):
    """A file or a body that is not in its format at all."""


def _code_page(data: bytes, passages: Passages) -> str:
    if page := code_page(passages(data)):
        return page
    start = next(index for index, byte in enumerate(data) if byte > 127)
    line = data.count(b"\n", 0, start) + 1
    raise Unreadable(
        "",
        f"Line {line} is not UTF-8, and its code page is unclear. Save the file as UTF-8, or name its encoding: "
        f"{', '.join(CODE_PAGES)}.",
    )


def _encoding(data: bytes, passages: Passages) -> str:
    for mark, name in MARKS:
        if data.startswith(mark):
            return name
    head = data[:400]
    if head.count(0) > len(head) / 8:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        return _code_page(data, passages)
    return "utf-8"


def decode(data: bytes, encoding: str | None = None, passages: Passages = whole_file) -> str:
    """`passages` cuts the file by annex, and is called only where a code page must be told."""
    name = encoding or _encoding(data, passages)
    try:
        return data.decode(name).lstrip("\ufeff")
    except UnicodeError as error:
        raise Unreadable("", f"The text is not valid {name}: {error}.") from None


def _check_nesting(data: bytes) -> None:
    """Before parsing, so that a hostile body costs no more than its own size."""
    if data.count(b"[") + data.count(b"{") <= limits.NESTING:
        return
    unescaped = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, NOT_STRUCTURE).replace(b'""', b""), np.uint8)
    quotes = marks == ord('"')
    brackets = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    if len(brackets) > 2 * limits.JSON_CONTAINERS:
        raise Refusal("", f"The JSON holds more than {limits.JSON_CONTAINERS} lists and objects.")
    # Bit 1 is set in both opening brackets and in neither closing one.
    if len(brackets) and np.cumsum((brackets & 2).astype(np.int8) - 1, dtype=np.int32).max() > limits.NESTING:
        raise Refusal("", f"The JSON is nested more than {limits.NESTING} levels deep.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        repeated, _ = Counter(key for key, _ in pairs).most_common(1)[0]
        raise Refusal("", f"An object gives '{repeated[:80]}' twice.")
    return found


def _as_utf8(data: bytes, encoding: str | None) -> bytes:
    """With its nesting checked."""
    if encoding or not data.isascii() or b"\0" in data[:4]:
        data = decode(data, encoding).encode(errors="replace")
    _check_nesting(data)
    return data


def list_entries(data: bytes, encoding: str | None, key: str) -> Iterator[Any]:
    """The entries of `{"key": [...]}`, parsed one at a time. Any other text raises ValueError, perhaps midway."""
    text = _as_utf8(data, encoding).decode()
    decoder = json.JSONDecoder(object_pairs_hook=_without_repeats)
    between = re.match(rf'(?ai)\s*\{{\s*"{key}"\s*:\s*\[\s*', text)
    while between and not between.lastgroup:
        entry, end = decoder.raw_decode(text, between.end())
        yield entry
        between = AFTER_ENTRY.match(text, end)
    if not between:
        raise ValueError(f"Not a list under '{key}' alone")


def parse_json(data: bytes, encoding: str | None = None, typed: bool = False) -> Any:
    """NaN and Infinity are read, so that the field that holds them can be named.

    A file that was `typed` is also checked for repeated keys, which takes the slower parser.
    """
    data = _as_utf8(data, encoding)
    if not typed:
        with suppress(orjson.JSONDecodeError):
            return orjson.loads(data)
    try:
        return json.loads(data, object_pairs_hook=_without_repeats)
    except Refusal:
        raise
    except ValueError as error:
        raise Unreadable("", f"This is not valid JSON: {error}.") from None
