"""Redis as operators set it up: URLs with options, TLS, a user with few rights, and other apps' variables."""

import os
import re
import subprocess
import tomllib
from importlib.metadata import requires
from urllib.parse import quote

import pytest
import redis
from packaging.requirements import Requirement

import loadbook
from loadbook_runtime.jobs import Ticket
from loadbook_runtime.queues import celery_app, dispatch, queued_chunks
from loadbook_runtime.settings import Settings, SettingsError
from loadbook_runtime.store import Store
from tests.support.stack import ROOT, Stack, eventually, free_port, needs, run_command

PASSWORD = "p@ss/w:rd#1"
(RULE,) = re.findall(r"^ +ACL SETUSER loadbook (.+)$", (ROOT / "docs/operations.md").read_text(), re.MULTILINE)
RIGHTS = RULE.replace("PASSWORD", PASSWORD).split()


@pytest.fixture(scope="module")
def own():
    """Debian's Redis, since it has TLS. It listens on a plain port, a TLS port and a socket."""
    with Stack() as running:
        key, certificate, tls_port = running.folder / "key.pem", running.folder / "certificate.pem", free_port()
        request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
        files = ("-keyout", key, "-out", certificate, "-addext", "subjectAltName=IP:127.0.0.1")
        subprocess.run([needs("openssl"), *request.split(), *files], check=True, capture_output=True)
        running.start_redis(
            *("--tls-port", str(tls_port), "--tls-cert-file", certificate, "--tls-key-file", key),
            *("--tls-auth-clients", "no", "--unixsocket", running.folder / "redis.sock"),
            server=needs("redis-server"),
        )
        running.redis.execute_command("ACL", "SETUSER", "loadbook", *RIGHTS)
        running.places = {
            "plain": f"127.0.0.1:{running.redis_port}",
            "tls": f"127.0.0.1:{tls_port}",
            "socket": running.folder / "redis.sock",
            "ca": certificate,
            "password": quote(PASSWORD, safe=""),
        }
        yield running


@pytest.mark.parametrize(
    "url",
    [
        "redis://{plain}/2",
        "redis://{plain}?db=2",
        "redis://{plain}/0?db=2",
        "redis://{plain}/2?socket_timeout=0.1&socket_connect_timeout=7.5",
        "redis://{plain}/2?health_check_interval=30&socket_keepalive=true&retry_on_timeout=true",
        "redis://{plain}/2?protocol=3&decode_responses=True&client_name=firm&max_connections=50",
        "redis://loadbook:{password}@{plain}/2",
        "redis://{plain}/2?username=loadbook&password={password}",
        "rediss://{tls}/2?ssl_ca_certs={ca}",
        "rediss://{tls}/2?ssl_ca_certs={ca}&ssl_cert_reqs=CERT_REQUIRED",
        "rediss://{tls}?db=2&ssl_cert_reqs=CERT_NONE",
        "rediss://{tls}/2?ssl_cert_reqs=none&ssl_check_hostname=false",
        "unix://{socket}?db=2",
        "unix://loadbook:{password}@{socket}?db=2&socket_timeout=3",
    ],
)
def test_a_url_leads_the_store_and_the_queues_to_the_same_database(own, url):
    own.redis.flushall()
    settings = Settings(redis_url=url.format(**own.places))
    store = Store(settings, 5)
    store.announce("snow", "a-worker")
    with celery_app(settings, 5) as app:
        dispatch(app, [Ticket("job", 0, ["snow"], True)])
    assert (queued_chunks(store.redis, "snow"), store.statistics()) == ({"job:0"}, ({}, 0))
    assert list(own.redis.info("keyspace")) == ["db2"]


@pytest.mark.parametrize("query", ["", "?ssl_cert_reqs=CERT_REQUIRED"])
def test_an_unknown_certificate_is_trusted_by_neither(own, query, caplog):
    settings = Settings(redis_url=f"rediss://{own.places['tls']}{query}")
    with pytest.raises(redis.ConnectionError, match="CERTIFICATE_VERIFY_FAILED"):
        Store(settings, 5).statistics()
    dispatch(celery_app(settings, 5), [Ticket("job", 0, ["snow"], True)])
    assert "CERTIFICATE_VERIFY_FAILED" in caplog.text


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("redis://:hunter2@127.0.0.1/0?sockt_timeout=1", "no option 'sockt_timeout'"),
        ("redis://:hunter2@127.0.0.1/0?ssl_cert_reqs=required", "no option 'ssl_cert_reqs'"),
        ("redis://:hunter2@127.0.0.1?db=two", "'db'"),
        ("redis://:hunter2@127.0.0.1/two", "database"),
        ("redis://:hunter2/x@127.0.0.1/0", "Percent-encode"),
        ("rediss://:hunter2@127.0.0.1/0?ssl_cert_reqs=always", "always"),
    ],
)
def test_a_faulty_url_is_explained_without_its_password(url, cause):
    with pytest.raises(SettingsError, match=f"LOADBOOK_REDIS_URL.*{cause}") as raised:
        Store(Settings(redis_url=url), 5)
    assert "hunter2" not in str(raised.value)


def test_a_faulty_url_stops_the_start(own, tmp_path):
    environment = {**os.environ, "LOADBOOK_REDIS_URL": f"{own.settings['redis_url']}?colour=red"}
    done = run_command("serve", "--port", "0", env=environment, cwd=tmp_path)
    assert (done.returncode, done.stderr.count(b"\n"), b"'colour'" in done.stderr) == (1, 1, True)


def test_the_manual_s_rights_suffice_over_tls_whatever_celery_s_variables_say(own):
    own.redis.flushall()
    own.redis.acl_log_reset()
    url = "rediss://loadbook:{password}@{tls}?db=2&ssl_ca_certs={ca}&ssl_cert_reqs=CERT_REQUIRED&socket_timeout=9"
    elsewhere = f"redis://{own.places['plain']}/5"
    inherited = {f"CELERY_{name}": elsewhere for name in ("BROKER_URL", "BROKER_WRITE_URL", "RESULT_BACKEND")}
    options = {"redis_url": url.format(**own.places), "inherited": {**inherited, "CELERY_CONFIG_MODULE": "other_app"}}
    own.start("snow", **options)
    api = own.started("gateway", **options)
    headers = {"Idempotency-Key": "once", "Prefer": "wait=30"}
    job = api.batch([loadbook.example("snow/ground")], "snow/ground", headers=headers)
    assert (job["status"], len(api.lines(job)), api.get("/v1/jobs").json()["jobs"]) == ("succeeded", 1, [job])
    eventually(lambda: api.metric("loadbook_service_up", service="snow"))
    assert (own.redis.execute_command("ACL", "LOG"), list(own.redis.info("keyspace"))) == ([], ["db2"])
    for name in ("gateway", "snow"):
        assert any("CELERY_BROKER_URL is ignored" in line["message"] for line in own.log(name))
        own.kill(name)


def test_a_worker_that_cannot_go_on_ends_with_a_failure(own):
    own.redis.execute_command("ACL", "SETUSER", "narrow", *(right for right in RIGHTS if right != "~_kombu*"))
    own.start("snow-denied", redis_url="redis://narrow:{password}@{plain}".format(**own.places))
    assert own.processes["snow-denied"].wait(60) == 1
    assert any("Unrecoverable" in line["message"] for line in own.log("snow-denied"))


def test_redis_py_is_allowed_just_as_far_as_kombu_allows_it():
    """kombu's `redis` extra cannot say this for us, since it also pins an unrelated package."""
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    ours, theirs = (
        next(one for one in map(Requirement, listed) if one.name == "redis") for listed in (declared, requires("kombu"))
    )
    assert ours.specifier == theirs.specifier
