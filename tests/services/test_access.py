"""Limits, keys and exposure, on gateways with settings of their own."""

import hashlib
import io
import json
import resource
import zipfile

import pytest

import loadbook
from loadbook.examples import portfolio
from loadbook_gateway.app import create_app
from loadbook_runtime.settings import Settings, SettingsError, from_environment
from tests.support.inputs import hall
from tests.support.stack import eventually, run_command

SECRET = "the-secret-of-the-webhooks"
GROUND = loadbook.example("snow/ground")


def cap_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (1536 * 2**20,) * 2)


def workbook_bomb():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(130 * 2**20))
    return packed.getvalue()


def test_hostile_sizes_are_refused_under_a_cap_on_memory_and_time(stack):
    api = stack.started("gateway-capped", preexec_fn=cap_memory)
    header = portfolio().splitlines()[0].encode()
    many_cases = [
        {"type": "imposed", "category": "A", "relation": "independent", "cases": [str(n) for n in range(500)]}
    ]
    attempts = [
        ("combinations/envelope", b"[" + b"[]," * 20_000_000 + b"[]]", "lists and objects"),
        ("combinations/envelope", b"[" * 50 + b'"' + b'\\"' * 5_000_000, "nested"),
        ("batches", b'{"items":[' + b"0," * 1_000_000 + b"0]}", "50000"),
        ("batches", header + b"\nx" * 60_000, "50000"),
        ("batches", header + b"\n" + b"," * 60_000_000, "too large"),
        ("batches", workbook_bomb(), "unpacks"),
        ("batches", b"PK\x03\x04 and nothing more", "XLSX"),
        ("combinations/generate", json.dumps({"site": GROUND["site"], "actions": many_cases}), "envelope"),
        ("reports", json.dumps(hall(building__length=2000, building__frame_spacing=0.1)), "frames"),
        ("reports", json.dumps(hall(**{f"unknown{n}": 1 for n in range(30_000)})), "Unknown field"),
    ]
    for route, body, cause in attempts:
        response = api.post(f"/v1/{route}", data=body, timeout=20)
        assert (response.status_code, cause in response.text) == (422, True), (route, response.text[:300])
    assert api.post("/v1/snow/ground", json=GROUND).ok
    stack.kill("gateway-capped")


def test_rate_and_queued_work_and_retention(stack):
    api = stack.started("gateway-limited", rate_limit=5, queued_items=10, retention_seconds=1)
    too_much = api.post("/v1/batches", json={"items": [{"calculation": "snow/ground", "input": GROUND}] * 11})
    assert (too_much.status_code, "Retry-After" in too_much.headers) == (429, True)
    eventually(lambda: not stack.client().metric("loadbook_jobs"))
    job = api.batch([GROUND], "snow/ground")
    eventually(lambda: stack.client().get(job["links"]["self"]).status_code == 404)
    statuses = [api.post("/v1/snow/ground", json=GROUND).status_code for _ in range(60)]
    assert set(statuses) == {200, 429}
    stack.kill("gateway-limited")


def test_without_keys_only_loopback_is_served():
    refused = run_command("gateway", "--host", "0.0.0.0")
    assert (refused.returncode, b"LOADBOOK_API_KEYS" in refused.stderr) == (1, True)
    # The test client opens no socket: these are only the labels on a request.
    afar, renamed = {"environ_base": {"REMOTE_ADDR": "192.0.2.1"}}, {"headers": {"Host": "rebound.example"}}
    for settings, statuses in ((Settings(), [200, 403, 403]), (Settings(allow_anonymous=True), [200] * 3)):
        client = create_app(settings).test_client()
        assert [client.get("/v1/annexes", **options).status_code for options in ({}, afar, renamed)] == statuses


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("API_KEYS", "short"),
        ("API_KEYS", ","),
        ("API_KEYS", "firm:            short"),
        ("API_KEYS", f'"firm:{SECRET}"'),
        ("API_KEYS", f"firm:{SECRET},firm:branch:{SECRET}-2"),
        ("WEBHOOK_SECRETS", "firm:short"),
        ("WEBHOOK_SECRETS", SECRET),
        ("WEBHOOK_SECRETS", f"firm:{SECRET},firm:{SECRET}-2"),
        ("CORS_ORIGINS", "*"),
        ("CORS_ORIGINS", "https://app.example.com/page"),
        ("RATE_LIMIT", "0"),
        ("ALLOW_ANONYMOUS", "maybe"),
        ("REDIS_URL", "here"),
        ("LOG_LEVEL", "loud"),
    ],
)
def test_a_faulty_setting_is_named(name, value):
    with pytest.raises(SettingsError, match=f"LOADBOOK_{name}") as raised:
        from_environment({f"LOADBOOK_{name}": value})
    assert SECRET not in str(raised.value)


def test_keys_work_as_people_write_them(stack):
    spaced, colons, accented = "a-secret-after-a-space", "a:secret:with:colons", "zażółć-gęślą-jaźń-voilà"
    nameless, branch = "no-name:and-a-colon-in-the-secret", "the-secret-of-a-branch"
    listing = f"firm: {spaced} , firm:{colons}\nfirm:{accented},{nameless},group:branch:{branch}"
    stack.started("gateway-keys", api_keys=listing)
    job = stack.client("gateway-keys", spaced).batch([GROUND], "snow/ground")

    def status(key):
        return stack.client("gateway-keys", key.encode().decode("latin-1")).get(job["links"]["self"]).status_code

    assert [status(key) for key in (spaced, colons, accented)] == [200] * 3
    assert [status(key) for key in (nameless, branch, f"branch:{branch}")] == [404] * 3
    assert [status(key) for key in ("colons", "firm", colons[:-1])] == [401] * 3
    stack.kill("gateway-keys")


def test_keys_keep_the_owners_under_which_release_1_0_stored_their_jobs():
    owners = {
        SECRET: "key-ffe3ec051dafe4b8",
        f"firm:{SECRET}": "name-firm",
        f"group:branch:{SECRET}": "name-group:branch",
    }
    digest = hashlib.sha256(SECRET.encode()).digest()
    assert {listing: Settings(api_keys=listing).owners[digest] for listing in owners} == owners


def test_services_with_different_annex_files_give_no_report(stack, tmp_path):
    (tmp_path / "pl.toml").write_text('code = "PL"\nextends = "PL"\nname = "Firm"\nversion = "2"\n')
    stack.kill("snow")
    try:
        stack.started("snow", annex_dir=tmp_path)
        job = stack.client().ended(stack.client().submit("/v1/reports", hall()))
    finally:
        stack.kill("snow")
        stack.started("snow")
    assert (job["status"], job["errors"][0]["pointer"]) == ("failed", "/site/annex")
    assert stack.client().get(job["links"]["result"]).status_code == 409


def test_webhooks_are_off_by_default(api):
    refused = api.post("/v1/reports", json=hall(), params={"webhook": api.url})
    assert (refused.status_code, "off" in refused.json()["detail"]) == (422, True)
