"""A job that was accepted ends, and with the result of an undisturbed run, whatever dies meanwhile."""

import os
import signal
import sys
import time

import psutil
import pytest
import requests

import loadbook
from loadbook.building.summary import summary
from loadbook.catalogue.entries import SERVICES
from tests.support.inputs import hall
from tests.support.serving import Served, alive
from tests.support.stack import Stack, eventually

HALLS = [hall(building__length=20 + index / 8) for index in range(100)]
SABOTAGED = (sys.executable, "-m", "tests.faults.sabotage")
RESUMES_WITHIN = 30


@pytest.fixture(scope="module")
def undisturbed():
    return [loadbook.report(request) for request in HALLS]


@pytest.fixture(scope="module")
def own():
    """A short lease keeps these tests brief. The last one runs with the default."""
    with Stack(lease_seconds=2, batch_window=4) as running:
        running.start_all()
        yield running


def running_batch(api):
    job = api.batch(HALLS)
    eventually(lambda: api.job(job)["progress"]["done"])
    return job


def assert_unharmed(api, job, undisturbed):
    job = api.ended(job, RESUMES_WITHIN)
    assert (job["status"], job["progress"]) == ("succeeded", {"total": 100, "done": 100, "failed": 0})
    rows = api.lines(job)
    assert [row["result"] for row in rows] == [summary(report) for report in undisturbed]
    for index in range(0, 100, 7):
        assert api.get(rows[index]["report"]).json() == undisturbed[index]


def freeze_mid_stage(own, service, job):
    """Stop the service's processes at a moment when one holds a chunk."""

    def holds_chunk():
        for chunk in range(10):
            route, step, lease = own.redis.hmget(f"loadbook:job:{job['id']}:{chunk}", "route", "step", "leased_until")
            if lease and route and SERVICES[int(step)] == service:
                return True
        return False

    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        if holds_chunk():
            own.signal(service, signal.SIGSTOP)
            time.sleep(0.02)
            if holds_chunk():
                return
            own.signal(service, signal.SIGCONT)
    raise AssertionError(f"{service} never held a chunk")


def test_a_killed_pool_child(own, undisturbed):
    api = own.client()
    job = api.batch(HALLS)
    freeze_mid_stage(own, "wind", job)
    for child in psutil.Process(own.processes["wind"].pid).children():
        child.kill()
    own.signal("wind", signal.SIGCONT)
    assert_unharmed(api, job, undisturbed)
    assert own.client("wind").metric("loadbook_retries_total") >= 1


@pytest.mark.parametrize("service", SERVICES)
def test_a_killed_worker(own, undisturbed, service):
    api = own.client()
    job = api.batch(HALLS)
    freeze_mid_stage(own, service, job)
    own.kill(service)
    own.start(service)
    assert_unharmed(api, job, undisturbed)


def test_a_gateway_killed_between_storing_and_queueing(own, undisturbed):
    api, key = own.client(), {"Idempotency-Key": "sent-twice"}
    other = running_batch(api)
    with pytest.raises(requests.ConnectionError):
        own.started("gateway-doomed", SABOTAGED).batch(HALLS, headers=key)
    own.kill("gateway-doomed")
    stored = api.get("/v1/jobs").json()["jobs"][0]
    assert stored["id"] != other["id"]
    assert_unharmed(api, stored, undisturbed)
    assert api.batch(HALLS, headers=key)["id"] == stored["id"]


def assert_degrades_quickly(api, job):
    assert api.post("/v1/wind/walls", json=loadbook.example("wind/walls")).ok
    for method, path, body in (
        ("POST", "/v1/reports", HALLS[0]),
        ("GET", job["links"]["self"], None),
        ("GET", "/readyz", None),
    ):
        response = api.request(method, path, json=body, timeout=2)
        assert (response.status_code, "Retry-After" in response.headers) == (503, True)
    assert api.metric("loadbook_redis_up") == 0


def test_redis_killed_and_restarted(own, undisturbed):
    api = own.client()
    job = running_batch(api)
    own.kill("redis")
    assert_degrades_quickly(api, job)
    time.sleep(7)
    own.start_redis()
    assert_unharmed(api, job, undisturbed)
    pauses = [line["retry_in"] for line in own.log("wind") if "retry_in" in line]
    assert len(pauses) > 2
    assert set(pauses) == {2}


def test_redis_silent_for_a_while(own, undisturbed):
    api = own.client()
    job = running_batch(api)
    own.signal("redis", signal.SIGSTOP)
    assert_degrades_quickly(api, job)
    time.sleep(8)
    own.signal("redis", signal.SIGCONT)
    assert_unharmed(api, job, undisturbed)


def test_messages_delivered_twice_to_two_workers_on_one_queue(own, undisturbed):
    api = own.client()
    own.kill("wind")
    job = api.batch(HALLS)
    messages = own.redis.lrange("loadbook.wind:6", 0, -1)
    assert len(messages) >= 4
    twins = [message.replace(b'"delivery_tag": "', b'"delivery_tag": "twin-') for message in messages]
    own.redis.delete("loadbook.wind:6")
    own.redis.rpush("loadbook.wind:6", *(one for pair in zip(messages, twins, strict=True) for one in pair))
    own.start("wind-second")
    own.start("wind")
    assert_unharmed(api, job, undisturbed)
    own.redis.rpush("loadbook.wind:6", *messages)
    eventually(lambda: not own.redis.exists("loadbook.wind:6"))
    assert_unharmed(api, job, undisturbed)
    stages = [
        line["chunk"]
        for name in ("wind", "wind-second")
        for line in own.log(name)
        if line["message"] == "Stage done" and line["job"] == job["id"]
    ]
    assert sorted(stages) == list(range(10))
    own.kill("wind-second")


def test_an_item_that_always_kills_fails_alone(own, undisturbed):
    api, poison = own.client(), hall(project__name="poison")
    own.kill("snow")
    own.started("snow", SABOTAGED)
    mixed, alone, healthy = api.batch([HALLS[0], poison, HALLS[1]]), api.submit("/v1/reports", poison), api.batch(HALLS)
    assert_unharmed(api, healthy, undisturbed)
    failed = api.ended(alone)
    assert (failed["status"], "died" in failed["errors"][0]["detail"]) == ("failed", True)
    rows = api.lines(mixed)
    assert [row.get("result") for row in rows] == [summary(undisturbed[0]), None, summary(undisturbed[1])]
    assert own.client("snow").metric("loadbook_retries_total") == 2 * 3
    own.kill("snow")
    own.started("snow")


def test_a_single_report_passes_a_batch_whose_chunks_never_end(own, undisturbed):
    api = own.client()
    own.kill("snow")
    own.started("snow", SABOTAGED)
    stuck = api.batch([hall(project__name="endless")] * 30)
    eventually(lambda: own.redis.hget(f"loadbook:job:{stuck['id']}:2", "step") == b"1")
    assert api.fetch(api.submit("/v1/reports", HALLS[0])["links"]["result"]).json() == undisturbed[0]
    assert api.job(stuck)["progress"]["done"] == 0
    family = psutil.Process(own.processes["snow"].pid).children()
    niceness = [os.getpriority(os.PRIO_PROCESS, thread.id) - os.nice(0) for one in family for thread in one.threads()]
    assert sum(map(bool, niceness)) == 1
    api.delete(stuck["links"]["self"])
    own.kill("snow")
    own.started("snow")


def test_sigterm_finishes_the_stage_in_hand(own, undisturbed):
    api = own.client()
    job = api.batch(HALLS)
    freeze_mid_stage(own, "thermal", job)
    own.processes["thermal"].terminate()
    own.signal("thermal", signal.SIGCONT)
    assert own.processes["thermal"].wait(30) == 0
    own.start("thermal")
    assert_unharmed(api, job, undisturbed)
    assert {
        line["attempt"] for line in own.log("thermal") if line["message"] == "Stage done" and line["job"] == job["id"]
    } == {1}


def test_everything_killed_and_served_again(tmp_path, undisturbed):
    with Served(tmp_path) as served:
        job, family = running_batch(served.api), served.family()
        for process in (*family, served.process):
            process.kill()
        eventually(lambda: not alive(family))
    with Served(tmp_path) as again:
        assert_unharmed(again.api, job, undisturbed)
