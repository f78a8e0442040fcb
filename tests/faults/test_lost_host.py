"""Redis's host vanishes without closing its connections, as in a power cut."""

import time
from pathlib import Path

import psutil
import pytest

import loadbook
from loadbook.catalogue.entries import SERVICES
from loadbook_runtime.transport import LONGEST_SILENCE
from tests.faults.relay import Relay
from tests.faults.test_promise import RESUMES_WITHIN
from tests.support.inputs import hall
from tests.support.stack import Stack, eventually

KEEPALIVE_TIMER, TICKS_A_SECOND = "02", 100


@pytest.fixture(scope="module")
def own():
    """With the default lease, since the promise is made for that."""
    with Stack() as running, Relay(running.redis_port) as running.relay:
        running.settings["redis_url"] = f"redis://127.0.0.1:{running.relay.port}/0"
        running.start_all()
        yield running


@pytest.fixture
def api(own):
    """A first report opens every connection that can go stale."""
    client = own.client()
    client.ended(client.submit("/v1/reports", hall()))
    return client


def ready(own):
    return {name for name in ("gateway", *SERVICES) if own.client(name).get("/readyz").ok}


def test_a_report_passes_every_stale_connection_without_waiting_for_the_sweep(own, api):
    own.relay.vanish()
    time.sleep(0.1)
    own.relay.come_back()
    job = api.ended(api.submit("/v1/reports", hall()), RESUMES_WITHIN)
    assert api.get(job["links"]["result"]).json() == loadbook.report(hall())
    resumed = [line for name in SERVICES for line in own.log(name) if line["message"] == "Resuming a stalled chunk"]
    assert job["id"] not in [line["job"] for line in resumed]


def test_nothing_is_ready_meanwhile_and_a_batch_goes_on_afterwards(own, api):
    job = api.batch([hall()] * 60)
    eventually(lambda: api.job(job)["status"] == "running")
    own.relay.vanish()
    eventually(lambda: not ready(own), 20)
    own.relay.come_back()
    assert api.ended(job, RESUMES_WITHIN)["progress"] == {"total": 60, "done": 60, "failed": 0}
    eventually(lambda: len(ready(own)) == 1 + len(SERVICES))


def test_a_worker_that_reaches_the_store_but_not_its_queue_is_not_ready(own, api):
    own.relay.swallowed = b"BRPOP\r\n"
    try:
        eventually(lambda: not ready(own) and not api.metric("loadbook_service_up"), 30)
        assert api.get("/readyz").json()["redis"]
        assert "queue" in own.client("wind").get("/readyz").text
    finally:
        own.relay.swallowed = None
    assert api.ended(api.submit("/v1/reports", hall()), RESUMES_WITHIN)["status"] == "succeeded"


def test_a_worker_that_is_too_busy_to_poll_stays_ready(own, api):
    children = psutil.Process(own.processes["wind"].pid).children()
    for child in children:
        child.suspend()
    try:
        jobs = [api.batch([hall()]), *(api.submit("/v1/reports", hall()) for _ in children)]
        time.sleep(LONGEST_SILENCE + 2)
        assert {api.job(job)["status"] for job in jobs} == {"queued"}
        assert own.client("wind").get("/readyz").status_code == 200
    finally:
        for child in children:
            child.resume()
    assert {api.ended(job, RESUMES_WITHIN)["status"] for job in jobs} == {"succeeded"}


def test_the_kernel_probes_every_idle_connection_soon(own, api):
    """This finds a host that never comes back. A relay cannot play that, since its kernel answers the probes."""
    rows = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()[1:]]
    timers = [row[5].split(":") for row in rows if row[2] == f"0100007F:{own.relay.port:04X}" and row[3] == "01"]
    waits = [int(ticks, 16) / TICKS_A_SECOND for kind, ticks in timers if kind == KEEPALIVE_TIMER]
    assert "00" not in [kind for kind, _ in timers]
    assert len(waits) > 2 * len(SERVICES)
    assert max(waits) <= 5
