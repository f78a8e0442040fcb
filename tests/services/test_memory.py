"""What a Redis with a memory limit accepts. Sizes are measured, since reports change."""

import re

import pytest

import loadbook
from loadbook_runtime import room
from loadbook_runtime.settings import Settings
from tests.support.inputs import changed, hall
from tests.support.stack import Stack, eventually

MB = 10**6
GROUND, WALLS = loadbook.example("snow/ground"), loadbook.example("wind/walls")


def items(calculation, inputs):
    return [{"calculation": calculation, "input": one} for one in inputs]


def grounds(count):
    return items("snow/ground", (changed(GROUND, site__altitude=index % 997) for index in range(count)))


def halls(count):
    return items("report", (hall(building__length=30 + index % 64 / 8) for index in range(count)))


def ten_spans(count):
    wide = changed(loadbook.example("multispan"), building__roof__spans=10, building__width=150)
    return items("report", (changed(wide, building__length=48 + index / 8) for index in range(count)))


WORK = {
    "snow": grounds(1000),
    "walls": items("wind/walls", (changed(WALLS, h=5 + index / 10) for index in range(200))),
    "halls": halls(10),
    "ten spans": ten_spans(4),
    "a few buildings among much else": [*grounds(90), *ten_spans(1), "nonsense", *halls(2), *grounds(7)],
}


@pytest.fixture
def limited(stack):
    eventually(lambda: not stack.client().metric("loadbook_jobs"))
    stack.redis.config_set("maxmemory", 1000 * MB)
    yield stack
    stack.redis.config_set("maxmemory", 0)


@pytest.mark.parametrize("name", WORK)
def test_the_estimate_is_near_what_is_really_stored_and_not_below(limited, api, name):
    job = api.ended(api.submit("/v1/batches", {"items": WORK[name]}))
    stored = sum(limited.redis.memory_usage(key, samples=0) for key in limited.redis.keys(f"*:job:{job['id']}:*"))
    estimate = int(limited.redis.hget(f"loadbook:job:{job['id']}", "item_bytes")) * len(WORK[name])
    # The results of small items pack better by the hundred than in the sample.
    assert stored <= estimate <= 1.5 * stored + 100 * len(WORK[name])
    assert limited.redis.get("loadbook:reserved") == b"0"


def test_an_item_that_breaks_is_left_to_the_worker(monkeypatch):
    monkeypatch.setattr(room, "run_in_process", lambda *_: 1 / 0)
    sample = room.Sample()
    assert list(sample.watch(grounds(3))) == grounds(3)
    assert sample.need(room.Memory(MB, 0, 0, 0), 100, Settings().annexes, lambda: 16).kept > 0


@pytest.fixture(scope="module")
def idle():
    """Without workers, so that what is accepted stays reserved."""
    with Stack() as running:
        running.start_redis("--maxmemory", str(20 * MB))
        running.started("gateway")
        yield running


@pytest.mark.xdist_group("memory")
def test_small_items_fit_by_the_thousand(idle):
    api = idle.client()
    assert api.delete(api.submit("/v1/batches", {"items": grounds(5000)})["links"]["self"]).ok


@pytest.mark.xdist_group("memory")
def test_what_can_never_fit_is_refused_for_good_and_the_rest_for_now(idle):
    api, key = idle.client(), {"Idempotency-Key": "the first"}
    never = api.post("/v1/batches", json={"items": halls(1) * 2000})
    assert (never.status_code, "Retry-After" in never.headers, "Split it" in never.text) == (413, False, True)
    needed, largest = (float(size.replace(",", "")) for size in re.findall(r"([\d,.]+) MB", never.json()["detail"]))
    most = {"items": halls(1) * int(2000 * 0.7 * largest / needed)}
    first = api.submit("/v1/batches", most, headers=key)
    later = api.post("/v1/batches", json=most)
    assert (later.status_code, "memory" in later.text, "Retry-After" in later.headers) == (503, True, True)
    assert api.submit("/v1/batches", most, headers=key)["id"] == first["id"]
    lone = api.submit("/v1/reports", hall())
    assert int(idle.redis.hget(f"loadbook:job:{lone['id']}", "item_bytes")) < room.UNWEIGHED_BYTES
    api.delete(first["links"]["self"])
    assert api.submit("/v1/batches", most)["status"] == "queued"
