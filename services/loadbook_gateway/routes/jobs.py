"""Creating, listing and cancelling jobs."""

from flask import Blueprint, Response

from loadbook.batch.items import REPORT
from loadbook.batch.reading import batch_items
from loadbook.building.context import prepare
from loadbook.building.report import check
from loadbook_gateway.messages import (
    BatchQuery,
    JobQuery,
    JobsQuery,
    json_body,
    json_response,
    query,
    upload,
    wait_seconds,
)
from loadbook_gateway.state import caller, gateway
from loadbook_gateway.submitting import find_job, submit, waited

blueprint = Blueprint("jobs", __name__, url_prefix="/v1")


@blueprint.post("/reports")
def create_report() -> Response:
    state, options = gateway(), query(JobQuery)
    data = json_body(state.settings.body_bytes)
    check(prepare(data, state.annexes))
    return submit("report", [{"calculation": REPORT, "input": data}], options.webhook)


@blueprint.post("/batches")
def create_batch() -> Response:
    state, options = gateway(), query(BatchQuery)
    data = upload(state.settings.batch_bytes)
    # Reading a large file takes seconds, which a client should not spend to learn that the store is away.
    state.store.redis.ping()
    return submit("batch", batch_items(data, options.calculation, options.encoding), options.webhook)


@blueprint.get("/jobs")
def list_jobs() -> Response:
    options = query(JobsQuery)
    jobs, before = gateway().store.jobs_of(caller.get(), options.limit, options.before)
    following = before and f"/v1/jobs?limit={options.limit}&before={before}"
    return json_response({"jobs": [job.view() for job in jobs], "next": following})


@blueprint.get("/jobs/<id>")
def get_job(id: str) -> Response:
    return json_response(waited(find_job(id), wait_seconds()).view())


@blueprint.delete("/jobs/<id>")
def cancel_job(id: str) -> Response:
    gateway().store.stop(find_job(id)["id"], "cancelled")
    return json_response(find_job(id).view())
