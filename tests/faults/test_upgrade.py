"""Jobs that release 1.0 left under way: stored/under-way-1.json is its Redis, and the requests that filled it."""

import base64
import json

import pytest

import loadbook
from loadbook.catalogue.entries import SERVICES
from loadbook_runtime.jobs import pack
from tests.support.inputs import hall
from tests.support.receiver import Receiver
from tests.support.stack import KEY, ROOT, Stack, eventually

STORED = json.loads((ROOT / "tests/stored/under-way-1.json").read_text(encoding="utf-8"))
SECRET, LISTED_THEN = "the-secret-of-the-webhooks", "127.0.0.1:1"


def restore(redis, webhook):
    """The webhooks are turned to this test's own receiver."""
    for key, fields in STORED["hashes"].items():
        redis.hset(key, mapping={name: base64.b64decode(value) for name, value in fields.items()})
        if "webhook" in fields:
            redis.hset(key, "webhook", webhook)
    for key, members in STORED["sorted_sets"].items():
        redis.zadd(key, dict.fromkeys(members, 0))
    redis.mset(STORED["strings"])


def test_they_finish_call_their_webhooks_and_match_their_idempotency_keys():
    with Receiver() as receiver, Stack(api_keys=f"first:{KEY}", webhook_secret=SECRET) as own:
        own.settings["webhook_hosts"] = f"{receiver.host},{LISTED_THEN}"
        own.start_redis("--maxmemory", "100mb")
        restore(own.redis, f"http://{receiver.host}/hook")
        for name in SERVICES[2:]:
            own.start(name)
        api = own.started("gateway")
        for sent in STORED["requests"]:
            job = api.submit(sent["path"], data=sent["body"], headers={"Idempotency-Key": sent["key"]})
            assert (job["id"], api.ended(job)["status"]) == (sent["id"], "succeeded")
            assert api.get(job["links"]["result"]).ok
        half_way = STORED["requests"][1]
        assert api.get(f"/v1/reports/{half_way['id']}").json() == loadbook.report(json.loads(half_way["body"]))
        eventually(lambda: len(receiver.calls) == 2)
        assert own.redis.hget("loadbook:load", "") == b"0"
    hooked = {sent["id"] for sent in STORED["requests"] if "webhook" in sent["path"]}
    assert {call.job["id"] for call in receiver.calls if call.is_signed_with(SECRET)} == hooked


@pytest.mark.parametrize("stopped", ["sheeting", "reports"])
def test_parts_that_another_release_made_are_worked_out_again(stack, api, stopped):
    stack.kill(stopped)
    try:
        job = api.submit("/v1/reports", hall())
        chunk, foreign = f"loadbook:job:{job['id']}:0", pack([{"of": "another shape"}])
        eventually(lambda: int(stack.redis.hget(chunk, "step")) == SERVICES.index(stopped))
        stack.redis.hset(chunk, mapping={"release:snow": "0.9", "note:snow": foreign, "body:snow:0": foreign})
    finally:
        stack.started(stopped)
    assert api.fetch(job["links"]["result"]).json() == loadbook.report(hall())
