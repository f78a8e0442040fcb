"""What keeps many workers busy, and their sweeps few, on a real Redis."""

from dataclasses import replace

import pytest

from loadbook_runtime.settings import Settings
from loadbook_runtime.store import Store
from tests.support.stack import Stack, eventually


@pytest.fixture
def settings():
    with Stack() as stack:
        stack.start_redis()
        yield Settings(redis_url=stack.settings["redis_url"], worker_processes=4)


def start_batch(store):
    fields = {"id": "job", "kind": "batch", "owner": "o", "total": 995, "chunk_size": 10, "urgent": 0, "retention": 60}
    return [ticket.chunk for ticket in store.create(fields, [(["snow"], b"")] * 100)[2]]


def end_chunk(store, chunk):
    return [ticket.chunk for ticket in store.save(store.claim("job", chunk, "snow"), {}, 10, 0, None)]


def test_a_batch_keeps_two_chunks_under_way_for_each_process_that_lives(settings):
    store, brief = Store(settings, 5), Store(replace(settings, lease_seconds=1), 5)
    assert start_batch(store) == list(range(16))
    assert end_chunk(store, 0) == [16]
    for worker in ("a", "b", "c", "c"):
        brief.announce("snow", worker)
    assert end_chunk(store, 1) == list(range(17, 2 + 2 * 3 * 4))
    eventually(lambda: store.window() == 16)
    assert [end_chunk(store, chunk) for chunk in range(2, 11)] == [[]] * 8 + [[26]]


def test_a_window_that_is_set_holds(settings):
    store = Store(replace(settings, batch_window=3), 5)
    for worker in "abcdef":
        store.announce("snow", worker)
    assert (start_batch(store), end_chunk(store, 1)) == ([0, 1, 2], [3])


def test_one_worker_sweeps_in_each_turn(settings):
    start_batch(Store(replace(settings, lease_seconds=1), 5))
    first, second = (Store(replace(settings, lease_seconds=600), 5) for _ in range(2))
    assert len(eventually(lambda: first.overdue(5))) == 5
    assert second.overdue(5) == []
    first.redis.delete("loadbook:sweeping")
    assert len(second.overdue(50)) == 11
