"""Reports, batch results and documents."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from flask import Blueprint, Response

from loadbook.catalogue.answer import to_json
from loadbook.version import VERSION
from loadbook_documents.batch_table import batch_csv
from loadbook_documents.formats import MEDIA_TYPES
from loadbook_gateway.caching import tag
from loadbook_gateway.messages import NoQuery, ResultsQuery, document_query, json_response, query, wait_seconds
from loadbook_gateway.problems import Problem
from loadbook_gateway.state import gateway
from loadbook_gateway.submitting import DOCUMENT_WAIT, document_response, find_job, not_ready, order_document, waited
from loadbook_runtime.jobs import Job
from loadbook_runtime.results import report_json, results_from

blueprint = Blueprint("results", __name__, url_prefix="/v1")

STREAMS = {"jsonl": "application/jsonl", "csv": "text/csv; charset=utf-8"}


def _split(name: str, extensions: tuple[str, ...]) -> tuple[str, str]:
    identifier, _, extension = name.partition(".")
    if extension not in ("", "json", *extensions):
        raise Problem(404, f"The formats are: json, {', '.join(extensions)}.")
    return identifier, "" if extension == "json" else extension


def _report_of(identifier: str, patience: float) -> tuple[Job, int, bytes | None]:
    """A building of a batch is named by the batch's id, a dash and its index."""
    in_batch = re.fullmatch(r"(\w+)-(\d{1,9})", identifier, re.ASCII)
    job, index = (find_job(in_batch[1], "batch"), int(in_batch[2])) if in_batch else (find_job(identifier, "report"), 0)
    if not in_batch:
        job = waited(job, wait_seconds(patience))
    report = report_json(gateway().store, job, index)
    if report is None and in_batch:
        ended = next(results_from(gateway().store, job, index), None)
        if ended or index >= job.number("total"):
            raise Problem(404, "The batch has no report at this index.", errors=ended.get("errors") if ended else None)
    return job, index, report


@blueprint.get("/reports/<name>")
def get_report(name: str) -> Response:
    identifier, extension = _split(name, tuple(MEDIA_TYPES))
    options = vars(query(document_query(extension)))
    job, index, report = _report_of(identifier, DOCUMENT_WAIT if extension else 0)
    if report is None:
        return not_ready(job)
    if not extension:
        # A stored report never changes, so it need not be read for its tag.
        return tag(Response(report, content_type="application/json"), f"{job['id']} {index}".encode())
    return order_document({"job": job["id"], "index": index, **options}, extension)


def _page(job: Job) -> Response:
    page = query(ResultsQuery)
    items = list(islice(results_from(gateway().store, job, page.offset), page.limit))
    reached = page.offset + len(items)
    following = (
        f"/v1/batches/{job['id']}?offset={reached}&limit={page.limit}" if reached < job.number("total") else None
    )
    return json_response({**job.view(), "items": items, "next": following})


@blueprint.get("/batches/<name>")
def get_batch(name: str) -> Response:
    identifier, extension = _split(name, (*STREAMS, "xlsx"))
    job = waited(find_job(identifier, "batch"), wait_seconds())
    if not extension:
        return _page(job)
    query(NoQuery)
    if job.is_open:
        return not_ready(job)
    if extension == "xlsx":
        return order_document({"job": job["id"], "index": None, "lang": "en"}, extension)
    results = partial(results_from, gateway().patient_store, job)
    lines: Iterator[bytes] = batch_csv(results) if extension == "csv" else (to_json(row) + b"\n" for row in results())
    disposition = {"Content-Disposition": f'attachment; filename="loadbook-{job["id"][:8]}.{extension}"'}
    # The job has ended, so only another release can write its results otherwise.
    identity = f"{VERSION} {job['id']} {extension}".encode()
    return tag(Response(lines, 200, disposition, content_type=STREAMS[extension]), identity)


@blueprint.get("/documents/<id>")
def get_document(id: str) -> Response:
    return document_response(find_job(id, "document"))
