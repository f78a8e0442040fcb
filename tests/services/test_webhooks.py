"""Webhooks, from a real worker to servers on loopback."""

import socket

import pytest

import loadbook
from loadbook.version import VERSION
from loadbook_runtime import webhooks
from loadbook_runtime.jobs import Job
from loadbook_runtime.settings import Settings, SettingsError
from tests.support.inputs import hall
from tests.support.receiver import Receiver
from tests.support.stack import KEY, OTHER_KEY, Stack, eventually

SHARED_SECRET, OWN_SECRET = "the-secret-of-the-webhooks", "the-second-key's: own secret"
KEYS = f"first:{KEY},second:{OTHER_KEY}"
pytestmark = pytest.mark.xdist_group("webhooks")


@pytest.fixture(scope="module")
def receiver():
    with Receiver() as running:
        yield running


@pytest.fixture(scope="module")
def closed_port():
    """Bound without listening, so that no server of another test can take it."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]


@pytest.fixture(scope="module")
def own(receiver, closed_port):
    with Stack(api_keys=KEYS, webhook_secret=SHARED_SECRET, webhook_secrets=f"second: {OWN_SECRET}") as running:
        running.closed_host = f"127.0.0.1:{closed_port}"
        running.settings |= {"webhook_hosts": f"{receiver.host}, {running.closed_host}", "webhook_retry_seconds": 1}
        running.start_redis("--appendonly", "no")
        running.start("reports")
        running.start("snow")
        running.started("gateway")
        yield running


def order(api, url):
    return api.batch([loadbook.example("snow/ground")], "snow/ground", params={"webhook": url})


@pytest.fixture(scope="module")
def doomed(own, receiver):
    """Ordered first, since its five attempts take 15 s."""
    return order(own.client(), f"http://{receiver.host}/moved")


def failures(own, job):
    return [line for line in own.log("reports") if "cause" in line and line["job"] == job["id"]]


def test_each_key_s_calls_are_signed_with_its_secret_and_retried(own, receiver, doomed):
    jobs = [order(own.client(key=key), f"http://{receiver.host}/flaky?{key[4]}") for key in (KEY, OTHER_KEY)]
    eventually(
        lambda: own.client().job(jobs[0])["webhook"] == own.client(key=OTHER_KEY).job(jobs[1])["webhook"] != "pending"
    )
    for job, path, signed in zip(jobs, ("/flaky?f", "/flaky?s"), ([True, False], [False, True]), strict=True):
        _, call = receiver.calls_to(path)
        assert [call.is_signed_with(secret) for secret in (SHARED_SECRET, OWN_SECRET)] == signed
        assert (call.job["id"], call.job["status"]) == (job["id"], "succeeded")
        assert call.headers["User-Agent"] == f"loadbook/{VERSION}"
    assert own.client().job(jobs[0])["webhook"] == "delivered"


def test_a_slow_receiver_delays_no_other_key_and_is_cut_off(own, receiver):
    slow = [order(own.client(), f"http://{receiver.host}/slow") for _ in range(6)]
    eventually(lambda: len(receiver.calls_to("/slow")) >= 4)
    other = own.client(key=OTHER_KEY)
    prompt = order(other, f"http://{receiver.host}/prompt")
    eventually(lambda: other.job(prompt)["webhook"] == "delivered")
    paths = [call.path for call in receiver.calls]
    assert paths[: paths.index("/prompt")].count("/slow") == 4
    assert eventually(lambda: failures(own, slow[0]))[0]["cause"] == "No answer within 5 s."
    own.redis.zrem("loadbook:webhooks", *(job["id"] for job in slow))


def test_the_log_has_the_cause_but_not_the_url_s_token(own):
    job = order(own.client(), f"http://{own.closed_host}/hook?token=hush")
    line = eventually(lambda: failures(own, job))[0]
    assert (line["host"], "Connection refused" in line["cause"], bool(line["request_id"])) == (
        own.closed_host,
        True,
        True,
    )
    assert "hush" not in str(own.log("reports"))


def test_only_listed_hosts_are_accepted(own, receiver):
    host = receiver.host
    for url in (
        f"http://localhost:{receiver.server_port}/",
        f"http://{host}@localhost/",
        f"ftp://{host}/",
        f"http://{host}/\r\nX: 1",
    ):
        assert own.client().post("/v1/reports", json=hall(), params={"webhook": url}).status_code == 422


def test_a_key_without_any_secret_is_refused_a_webhook(own, receiver):
    api = own.started("gateway-unshared", webhook_secret="")
    refused = api.post("/v1/reports", json=hall(), params={"webhook": f"http://{receiver.host}/"})
    assert (refused.status_code, "no secret" in refused.json()["detail"]) == (422, True)
    assert order(own.client("gateway-unshared", OTHER_KEY), f"http://{receiver.host}/")["webhook"] == "pending"
    own.kill("gateway-unshared")


def test_a_redirect_is_not_followed_and_five_attempts_are_made(own, receiver, doomed):
    eventually(lambda: own.client().job(doomed)["webhook"] == "failed", 90)
    assert (len(receiver.calls_to("/moved")), receiver.calls_to("/elsewhere")) == (5, [])
    assert {line["cause"] for line in failures(own, doomed)} == {"The answer's status was 307."}


def test_a_worker_warns_of_a_redis_that_is_not_durable(own):
    eventually(lambda: any("appendonly yes" in line["message"] for line in own.log("snow")))


def test_a_host_may_have_an_underscore(receiver, monkeypatch):
    """Compose's own resolver knows such names. Here the name leads to the receiver without any look-up."""
    found = socket.getaddrinfo("127.0.0.1", receiver.server_port, type=socket.SOCK_STREAM)
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_: found)
    job = Job({"id": "1", "created_at": "0", "webhook": "http://my_app:8080/underscore"})
    assert webhooks.call(job, Settings(webhook_hosts="my_app:8080", webhook_secret=SHARED_SECRET)) is None
    assert receiver.calls_to("/underscore")[0].headers["Host"] == "my_app:8080"


def test_hosts_need_a_secret_and_a_secret_needs_its_key():
    with pytest.raises(SettingsError, match="LOADBOOK_WEBHOOK_SECRET of"):
        Settings(webhook_hosts="127.0.0.1")
    with pytest.raises(SettingsError, match="Entry 1 of LOADBOOK_WEBHOOK_SECRETS names none"):
        Settings(api_keys=KEYS, webhook_secrets=f"secnod:{OWN_SECRET}")
