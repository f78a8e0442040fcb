"""The reports service."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial

import orjson

from loadbook.refusal import Fault, Refusal
from loadbook_documents.batch_table import batch_xlsx
from loadbook_documents.letterhead import Letterhead
from loadbook_documents.render import render
from loadbook_runtime.chunks import Done, chunk_handler, guarded
from loadbook_runtime.courier import Courier
from loadbook_runtime.jobs import compress, unpack
from loadbook_runtime.metrics import CALCULATIONS
from loadbook_runtime.results import report_json, results_from
from loadbook_runtime.settings import Settings
from loadbook_runtime.store import Claim, Store
from loadbook_runtime.worker import Worker

assemble = chunk_handler("reports")


def _document(claim: Claim, store: Store, letterhead: Letterhead | None) -> bytes:
    """The order holds a calculation's answer, or names a stored job and, for a report, its index in it."""
    order = unpack(claim.data["input"])
    options = claim.job["extension"], order["lang"]
    if "answer" in order:
        return render(order["answer"], *options, claim.job.view()["created_at"][:10], letterhead=letterhead)
    job = store.job(order["job"])
    if job and order["index"] is None:
        return batch_xlsx(lambda: results_from(store, job))
    report = report_json(store, job, order["index"]) if job else None
    if job is None or report is None:
        raise Refusal("", "The job has expired.")
    return render(
        orjson.loads(report),
        *options,
        job.view()["created_at"][:10],
        order.get("combinations", "all"),
        form=order.get("form", "full"),
        letterhead=letterhead,
    )


def handle(claim: Claim, store: Store, letterhead: Letterhead | None = None) -> Done:
    def failed(errors: list[Fault]) -> Done:
        return Done({}, 1, 1, errors)

    def rendered() -> Done:
        try:
            return Done({"document": compress(_document(claim, store, letterhead))}, 1)
        except Refusal as refusal:
            return failed(refusal.errors)

    def broken(errors: list[Fault]) -> Done:
        CALCULATIONS.labels("document", "error").inc()
        return failed(errors)

    return guarded(claim, store, 0, rendered, broken) if claim.job["kind"] == "document" else assemble(claim, store)


def _letterhead(settings: Settings) -> Letterhead:
    """The logo is drawn in a process of its own: Typst's threads would not survive the fork of the pool."""
    with ProcessPoolExecutor(1) as apart:
        return settings.letterhead(lambda *given: apart.submit(Letterhead.of, *given).result())


def run(settings: Settings) -> None:
    Worker("reports", partial(handle, letterhead=_letterhead(settings)), settings).run(chores=[Courier().send_due])
