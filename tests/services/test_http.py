"""What client programs expect of HTTP: preferences, repeated requests, compression, caching and keep-alive."""

import gzip
import http.client
import json
import select
import zlib

import pytest
import requests

import loadbook
from loadbook.examples import portfolio
from loadbook_gateway.app import create_app
from loadbook_runtime.settings import Settings
from tests.support.inputs import hall
from tests.support.stack import OTHER_KEY

GROUND = loadbook.example("snow/ground")


@pytest.mark.parametrize("wish", ["Wait=20", 'WAIT = "20"', "respond-async, Wait=20", "respond-async;wait=20"])
def test_a_wish_to_wait_is_read_in_any_spelling(api, wish):
    assert api.submit("/v1/reports", hall(), headers={"Prefer": wish})["status"] == "succeeded"


def rewritten(value):
    """The same JSON as another client would write it: keys reversed, and whole numbers with a point."""
    if isinstance(value, dict):
        return {key: rewritten(inner) for key, inner in reversed(value.items())}
    return list(map(rewritten, value)) if isinstance(value, list) else float(value) if value == 30 else value


@pytest.mark.parametrize("route", ["reports", "batches"])
def test_the_same_json_written_otherwise_is_the_same_request(api, route):
    def send(*buildings, **options):
        items = {"items": [{"calculation": "report", "input": building} for building in buildings]}
        body = json.dumps(buildings[0] if route == "reports" else items, **options)
        return api.post(f"/v1/{route}", data=body.encode(), headers={"Idempotency-Key": f"rewritten {route}"})

    first, second = hall(building__length=30, project__name="Łódź"), hall(building__length=30.5)
    job = send(first, second).json()
    assert send(rewritten(first), rewritten(second), indent=2, ensure_ascii=False).json()["id"] == job["id"]
    assert send(second, first).status_code == 422


GZIP = {"Content-Encoding": "gzip"}


@pytest.mark.parametrize("coding", ["gzip", "X-GZIP", None])
def test_a_gzip_body_is_read(api, coding):
    packed = gzip.compress(json.dumps(GROUND).encode())
    for body in (packed, iter([packed[:9], packed[9:]])):
        response = api.post("/v1/snow/ground", data=body, headers={"Content-Encoding": coding})
        assert response.json() == loadbook.calculate("snow/ground", GROUND)


def test_a_packed_table_is_the_same_batch_however_it_is_sent(api):
    table, key = b"site.annex;site.altitude;site.snow.zone\nPL;350;3\n", {"Idempotency-Key": "packed"}
    form = requests.Request("POST", api.url, files={"file": ("a.csv", table)}).prepare()
    ways = [
        {"data": table, "headers": {**key, "Content-Encoding": "utf-8"}},
        {"data": gzip.compress(table), "headers": key | GZIP},
        {"files": {"file": ("a.csv.gz", gzip.compress(table))}, "headers": key},
        {"data": gzip.compress(form.body), "headers": key | GZIP | {"Content-Type": form.headers["Content-Type"]}},
    ]
    assert len({api.submit("/v1/batches?calculation=snow/ground", **way)["id"] for way in ways}) == 1
    two = api.post("/v1/batches", files=[("file", table), ("file", table)])
    assert (two.status_code, "one file" in two.text) == (422, True)


@pytest.mark.parametrize(
    ("body", "coding", "status", "cause"),
    [
        (gzip.compress(b" " * (2**20 + 1)), "gzip", 413, "1048576 bytes"),
        (gzip.compress(b"{}" * 99)[:-9], "gzip", 422, "not valid gzip"),
        (gzip.compress(b"{}")[:10] + b"\xff" * 20, "gzip", 422, "not valid gzip"),
        (zlib.compress(b"{}"), "deflate", 415, "deflate is not read"),
    ],
    ids=["too large", "cut short", "damaged", "another kind"],
)
def test_a_packed_body_that_cannot_be_read_says_why(api, body, coding, status, cause):
    response = api.post("/v1/snow/ground", data=body, headers={"Content-Encoding": coding})
    assert (response.status_code, cause in response.json()["detail"]) == (status, True)


@pytest.fixture(scope="module")
def results(stack):
    """The path of each kind of result, once it is ready."""
    api = stack.client()
    report, batch = api.submit("/v1/reports", hall()), api.ended(api.submit("/v1/batches", data=portfolio().encode()))
    paths = {f"report {name}": report["links"][name] for name in ("result", "html", "xlsx")}
    paths |= {f"batch {name}": batch["links"][name] for name in ("result", "jsonl", "csv", "xlsx")}
    for path in paths.values():
        api.fetch(path)
    return paths


def test_results_are_packed_for_clients_that_accept_it(api, results):
    for name, path in results.items():
        plain = api.get(path, headers={"Accept-Encoding": "gzip;q=0, br"})
        packed = api.get(path, headers={"Accept-Encoding": "gzip"}, stream=True)
        sent = packed.raw.read()
        assert "Content-Encoding" not in plain.headers
        if "xlsx" in name:
            assert sent == plain.content
        else:
            assert (gzip.decompress(sent), len(sent) < len(plain.content)) == (plain.content, True), name
            assert (packed.headers["Content-Encoding"], plain.headers["Vary"]) == ("gzip", "Accept-Encoding")


def test_a_result_that_the_client_has_is_not_sent_again(stack, api, results):
    tags = {path: api.get(path).headers["ETag"] for path in results.values()}
    assert len(set(tags.values())) == len(results)
    for path, tag in tags.items():
        known = api.get(path, headers={"If-None-Match": f'"other", {tag}', "Accept-Encoding": "identity"})
        assert (known.status_code, known.content, known.headers["ETag"]) == (304, b"", tag)
        assert known.headers["Cache-Control"] == "private, no-cache"
        assert api.get(path, headers={"If-None-Match": '"other"'}).status_code == 200
        assert stack.client(key=OTHER_KEY).get(path, headers={"If-None-Match": tag}).status_code == 404


def test_the_tag_changes_with_the_answer(api):
    tag = api.get("/v1/jobs").headers["ETag"]
    api.ended(api.batch([GROUND], "snow/ground"))
    assert api.get("/v1/jobs", headers={"If-None-Match": tag}).status_code == 200


def test_an_idle_connection_stays_open_as_long_as_is_set(stack):
    def idle_connection(name):
        connection = http.client.HTTPConnection("127.0.0.1", stack.ports[name], timeout=30)
        connection.request("GET", "/healthz")
        connection.getresponse().read()
        return connection

    stack.started("gateway-patient", gateway_keepalive_seconds=600)
    patient, usual = idle_connection("gateway-patient"), idle_connection("gateway")
    assert usual.sock.recv(1) == b""
    assert select.select([patient.sock], [], [], 1.5)[0] == []
    stack.kill("gateway-patient")


@pytest.mark.parametrize("steps", ["", "?steps=false"])
@pytest.mark.parametrize("coding", ["gzip", "gzip;q=0", "identity"])
def test_a_calculation_is_answered_alike_before_flask_and_by_it(api, steps, coding):
    def answered(**more):
        headers = {"Accept-Encoding": coding, "X-Request-Id": "alike", **more}
        response = api.post(f"/v1/wind/walls{steps}", json=loadbook.example("wind/walls"), headers=headers)
        return response.status_code, response.content, {**response.headers, "Date": ""}

    assert answered() == answered(**{"Content-Encoding": "identity"})


def test_a_length_with_leading_zeros_does_not_pass_the_body_limit():
    body = json.dumps(loadbook.example("wind/walls")).encode() + b" " * 2000
    client = create_app(Settings(body_bytes=1000)).test_client()
    response = client.post("/v1/wind/walls", data=body, environ_overrides={"CONTENT_LENGTH": f"{len(body):030}"})
    assert response.status_code == 413
