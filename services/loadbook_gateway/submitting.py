"""Turning requests into jobs, and finding them again."""

import math
import re
import secrets
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

import orjson
import zstandard
from flask import Response, request

from loadbook.batch.items import REPORT, Item
from loadbook.batch.running import ASSEMBLY, route_of
from loadbook.catalogue.answer import to_json
from loadbook.refusal import Refusal
from loadbook.version import VERSION
from loadbook_documents.formats import MEDIA_TYPES
from loadbook_gateway.messages import json_response, wait_seconds
from loadbook_gateway.problems import RETRY, Problem
from loadbook_gateway.repeats import digest, digests
from loadbook_gateway.state import caller, gateway
from loadbook_runtime import logs
from loadbook_runtime.jobs import Job, compress, pack_input, unpack_input
from loadbook_runtime.queues import dispatch
from loadbook_runtime.room import UNWEIGHED_BYTES, Memory, Need, Sample
from loadbook_runtime.webhooks import check_order

JOB_ID = re.compile(r"[0-9a-f]{32}")
# Large enough that the queues cost little beside the work, small enough that a single report soon gets its turn.
BUILDINGS_PER_CHUNK, CALCULATIONS_PER_CHUNK = 10, 100
DOCUMENT_WAIT, DOCUMENT_RETENTION, FAILED_DOCUMENT_RETENTION = 10, 3600, 10
# A document holds no script and loads nothing.
DOCUMENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def _no_room(needed: int, memory: Memory) -> Problem:
    size = f"This job needs about {needed / 1e6:,.1f} MB of Redis's memory"
    if needed <= memory.largest_job:
        return Problem(503, f"{size}, which other jobs hold until they expire.", RETRY)
    detail = f"{size}, and one job may take {memory.largest_job / 1e6:,.1f} MB. Split it, or have the limit raised."
    return Problem(413, detail, errors=[{"pointer": "", "detail": detail}])


def _create(
    fields: Mapping[str, Any], chunks: Sequence[tuple[Sequence[str], bytes]], estimate: Callable[[Memory], Need]
) -> Job:
    state, inputs = gateway(), sum(len(packed) for _, packed in chunks)
    fields = {**fields, "owner": caller.get(), "request_id": logs.request_id.get()}
    store = state.patient_store if inputs > 50_000 else state.store
    if memory := state.store.memory():
        need = estimate(memory)
        fields["item_bytes"] = math.ceil(need.kept / fields["total"])
        outcome, job_id, tickets = store.create(fields, chunks, memory.free - inputs - need.passing)
        if outcome == "no room":
            raise _no_room(inputs + need.kept + need.passing, memory)
    else:
        outcome, job_id, tickets = store.create(fields, chunks)
    if outcome == "conflict":
        raise Refusal("", "This Idempotency-Key was already used with another request.")
    if outcome == "full":
        raise Problem(429, f"This key may have {state.settings.queued_items} items waiting at most.", RETRY)
    dispatch(state.celery, tickets)
    return find_job(job_id)


class Packed(NamedTuple):
    """A chunk that is ready to be stored."""

    route: list[str]
    data: bytes
    size: int
    has_building: bool


def _packed(items: Iterable[Item], size: int) -> Iterator[Packed]:
    remaining = iter(items)
    while part := list(islice(remaining, size)):
        yield Packed(route_of(part), pack_input(part), len(part), any(item["calculation"] == REPORT for item in part))


def _chunks(items: Iterable[Item]) -> tuple[list[Packed], int]:
    """The chunks and their size. Only one is ever unpacked, so a large batch takes little memory."""
    chunks = list(_packed(items, BUILDINGS_PER_CHUNK))
    if any(chunk.has_building for chunk in chunks):
        return chunks, BUILDINGS_PER_CHUNK
    again = (item for chunk in chunks for item in unpack_input(chunk.data))
    return list(_packed(again, CALCULATIONS_PER_CHUNK)), CALCULATIONS_PER_CHUNK


def submit(kind: str, items: Iterable[Item], webhook: str | None) -> Response:
    settings, key = gateway().settings, request.headers.get("Idempotency-Key")
    if webhook is not None:
        check_order(webhook, caller.get(), settings)
    if key is not None and not 1 <= len(key) <= 255:
        raise Refusal("", "An Idempotency-Key has 1 to 255 characters.")
    sample = Sample()
    chunks, size = _chunks(sample.watch(items))
    fields = {
        "id": secrets.token_hex(16),
        "kind": kind,
        "total": sum(chunk.size for chunk in chunks),
        "chunk_size": size,
        "urgent": int(kind == REPORT),
        "retention": settings.retention_seconds,
        "webhook": webhook or "",
    }
    if key:
        fields["idempotency"] = digest(caller.get().encode(), key.encode())
        fields |= digests(kind, webhook or "", (chunk.data for chunk in chunks))
    estimate = partial(sample.need, chunk_size=size, annexes=settings.annexes, window=gateway().store.window)
    job = waited(_create(fields, [(chunk.route, chunk.data) for chunk in chunks], estimate), wait_seconds())
    return json_response(job.view(), 202, {"Location": job.links()["self"]})


def find_job(job_id: str, *kinds: str) -> Job:
    """Another key's job is as unknown as one that never was."""
    job = gateway().store.job(job_id) if JOB_ID.fullmatch(job_id) else None
    if job is None or job["owner"] != caller.get() or (kinds and job["kind"] not in kinds):
        raise Problem(404, "There is no such job. It may have expired.")
    return job


def waited(job: Job, seconds: float) -> Job:
    state = gateway()
    if not (seconds and job.is_open and state.waiting_room.acquire(blocking=False)):
        return job
    try:
        return state.store.wait(job, seconds)
    finally:
        state.waiting_room.release()


def not_ready(job: Job) -> Response:
    """202 for a job that is under way. One that was stopped will never have its result."""
    if job.is_open:
        location = {"Location": job.links()["result"]} if job["kind"] == "document" else {}
        return json_response(job.view(), 202, {"Retry-After": "1", **location})
    raise Problem(409, f"The job's status is {job['status']}.", errors=orjson.loads(job["errors"] or "null"))


def document_response(job: Job) -> Response:
    job = waited(job, wait_seconds(DOCUMENT_WAIT))
    packed = gateway().store.field(job["id"], 0, "document") if job["status"] == "succeeded" else None
    if packed is None:
        return not_ready(job)
    extension = job["extension"]
    # The file is named by the job alone: a project's name never goes into a header.
    disposition = (
        f'{"inline" if extension in ("html", "pdf") else "attachment"}; filename="loadbook-{job["id"][:8]}.{extension}"'
    )
    headers = {
        "Content-Disposition": disposition,
        **({"Content-Security-Policy": DOCUMENT_POLICY} if extension == "html" else {}),
    }
    return Response(zstandard.decompress(packed), 200, headers, content_type=MEDIA_TYPES[extension])


def order_document(order: Mapping[str, Any], extension: str) -> Response:
    """Equal orders share one job, so asking again finds the document that is under way, or ready."""
    state, packed = gateway(), to_json(order)
    job_id = digest(VERSION.encode(), caller.get().encode(), extension.encode(), packed)[:32]
    job = state.store.job(job_id)
    if job and job["status"] in ("failed", "cancelled"):
        state.store.shorten_retention(job_id, FAILED_DOCUMENT_RETENTION)
    if job is None:
        retention = min(DOCUMENT_RETENTION, state.settings.retention_seconds)
        fields = {"id": job_id, "kind": "document", "total": 1, "urgent": 1, "retention": retention, "digest": job_id}
        chunks = [([ASSEMBLY], compress(packed))]
        job = _create({**fields, "extension": extension}, chunks, lambda _: Need(UNWEIGHED_BYTES))
    return document_response(job)
