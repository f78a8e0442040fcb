"""Redis reaches its memory limit under work that was already accepted."""

import signal

import pytest

import loadbook
from loadbook.catalogue.entries import SERVICES
from loadbook_runtime.worker import MOST_ATTEMPTS
from tests.faults.test_promise import RESUMES_WITHIN
from tests.services.test_memory import MB, ten_spans
from tests.support.inputs import hall
from tests.support.stack import Stack, eventually

COUNT, WAIT, ROOM_FOR_MESSAGES = 60, 15, 100_000


@pytest.fixture(scope="module")
def stack_with_short_lease():
    with Stack(lease_seconds=1, batch_window=2, memory_wait_seconds=WAIT) as running:
        running.start_all()
        yield running


@pytest.fixture
def own(stack_with_short_lease):
    yield stack_with_short_lease
    stack_with_short_lease.redis.config_set("maxmemory", 0)


def running_batch(api):
    job = api.batch([hall()] * COUNT)
    eventually(lambda: api.job(job)["progress"]["done"])
    return job


def waits(own, job):
    lines = (line for name in SERVICES for line in own.log(name))
    return [line for line in lines if "waits for room" in line["message"] and line["job"] == job["id"]]


def test_the_largest_batch_of_large_halls_that_is_accepted_ends_whole(own):
    api, count = own.client(), 400
    own.redis.config_set("maxmemory", 16 * MB)
    while (response := api.post("/v1/batches", json={"items": ten_spans(1) * count})).status_code != 202:
        assert "memory" in response.json()["detail"]
        count = int(0.85 * count)
    job = api.ended(response.json(), 120)
    assert job["progress"] == {"total": count, "done": count, "failed": 0}
    assert own.redis.info("memory")["used_memory"] > 8 * MB


def test_work_waits_while_redis_is_full_and_then_ends_whole(own):
    api = own.client()
    job, unwanted = running_batch(api), api.batch([hall()] * COUNT)
    own.redis.config_set("maxmemory", 1)
    eventually(lambda: waits(own, job))
    assert api.get(job["links"]["self"], headers={"Prefer": "wait=1"}).json()["status"] == "running"
    assert api.delete(unwanted["links"]["self"]).json()["status"] == "cancelled"
    own.kill("wind")
    own.start("wind")
    eventually(lambda: "refuses to store" in own.client("wind").get("/readyz").text)
    own.redis.config_set("maxmemory", 0)
    assert api.ended(job, RESUMES_WITHIN)["progress"] == {"total": COUNT, "done": COUNT, "failed": 0}
    assert api.get(api.lines(job)[-1]["report"]).json() == loadbook.report(hall())


def test_a_result_that_redis_has_no_room_for_fails_with_that_cause(own):
    """Claims and messages still fit, so the stage runs again and again, and each time its save is refused."""
    api = own.client()
    own.signal("wind", signal.SIGSTOP)
    job = api.batch([hall()] * 10)
    own.redis.config_set("maxmemory", own.redis.info("memory")["used_memory"] + ROOM_FOR_MESSAGES)
    own.signal("wind", signal.SIGCONT)
    failed = api.ended(job, WAIT + RESUMES_WITHIN)
    assert (failed["status"], "memory limit" in failed["errors"][0]["detail"]) == ("failed", True)
    assert len(waits(own, job)) > MOST_ATTEMPTS
    assert own.client("wind").metric("loadbook_retries_total") == 0


def test_a_batch_that_outgrows_redis_fails_with_that_cause_and_keeps_what_is_done(own):
    api = own.client()
    job = running_batch(api)
    own.redis.config_set("maxmemory", 1)
    failed = api.ended(job, WAIT + RESUMES_WITHIN)
    assert (failed["status"], "memory limit" in failed["errors"][0]["detail"]) == ("failed", True)
    assert 0 < sum("result" in row for row in api.lines(job)) == failed["progress"]["done"] < COUNT
