"""A job as it is stored, and the packing of its data."""

import json
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple, NotRequired, TypedDict

import orjson
import zstandard

from loadbook.catalogue.answer import to_json
from loadbook.refusal import Fault

# Raise this with any change to the keys, fields or packing, except an optional field that earlier releases
# can ignore, and teach `Job.read` the older formats.
FORMAT = 1
KINDS = ("report", "batch", "document")
OPEN, ENDED = ("queued", "running"), ("succeeded", "failed", "cancelled")
Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]


class UnknownFormat(Exception):
    """A record written by a later version."""


class Packer(threading.local):
    """Setting up a compressor costs as much as a small use of it, and it serves one thread only."""

    def __init__(self) -> None:
        self.compress = zstandard.ZstdCompressor(level=1).compress


_packer = Packer()


def compress(data: bytes) -> bytes:
    return _packer.compress(data)


def pack(value: Any) -> bytes:
    return compress(to_json(value))


def unpack(blob: bytes) -> Any:
    return orjson.loads(zstandard.decompress(blob))


def pack_input(items: Any) -> bytes:
    """Unchecked input may hold NaN, a huge whole number or a lone surrogate, which its refusal must still see."""
    return compress(json.dumps(items).encode())


def unpack_input(blob: bytes) -> Any:
    return json.loads(zstandard.decompress(blob))


class Progress(TypedDict):
    """`done` counts the items that have ended, and `failed` those of them that have errors."""

    total: int
    done: int
    failed: int


class JobView(TypedDict):
    """A job is kept for `retention_seconds` after it ends, until `expires_at`."""

    id: str
    kind: Literal["report", "batch", "document"]
    status: Status
    progress: Progress
    created_at: str
    finished_at: str | None
    retention_seconds: int
    expires_at: str | None
    links: dict[str, str]
    errors: NotRequired[list[Fault]]
    webhook: NotRequired[Literal["pending", "delivered", "failed"]]


class Ticket(NamedTuple):
    """A chunk that is due, with the services that it has yet to pass."""

    job: str
    chunk: int
    route: list[str]
    urgent: bool


def _moment(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


@dataclass(frozen=True)
class Job:
    fields: Mapping[str, str]

    @classmethod
    def read(cls, stored: Mapping[bytes, bytes]) -> "Job":
        job = cls({key.decode(): value.decode() for key, value in stored.items()})
        if job.number("format") > FORMAT:
            raise UnknownFormat(f"The job has format {job['format']}; this version reads up to {FORMAT}.")
        return job

    def __getitem__(self, name: str) -> Any:
        return self.fields.get(name, "")

    def number(self, name: str) -> int:
        return int(self[name] or 0)

    @property
    def is_open(self) -> bool:
        return self["status"] in OPEN

    def links(self) -> dict[str, str]:
        links = {"self": f"/v1/jobs/{self['id']}"}
        if self["kind"] == "document":
            return {**links, "result": f"/v1/documents/{self['id']}"}
        result = f"/v1/reports/{self['id']}" if self["kind"] == "report" else f"/v1/batches/{self['id']}"
        formats = ("html", "pdf", "docx", "xlsx", "saf.xlsx") if self["kind"] == "report" else ("jsonl", "csv", "xlsx")
        return {**links, "result": result, **{name.split(".")[0]: f"{result}.{name}" for name in formats}}

    def view(self) -> JobView:
        finished = float(self["finished_at"]) if self["finished_at"] else None
        view: JobView = {
            "id": self["id"],
            "kind": self["kind"],
            "status": self["status"],
            "progress": {"total": self.number("total"), "done": self.number("done"), "failed": self.number("failed")},
            "created_at": _moment(float(self["created_at"])),
            "finished_at": None if finished is None else _moment(finished),
            "retention_seconds": self.number("retention"),
            "expires_at": None if finished is None else _moment(finished + self.number("retention")),
            "links": self.links(),
        }
        if self["errors"]:
            view["errors"] = json.loads(self["errors"])
        if self["webhook"]:
            view["webhook"] = self["webhook_state"] or "pending"
        return view
