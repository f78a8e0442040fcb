"""Reports, batches and documents through the queues."""

import base64
import csv
import io
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

import loadbook
from loadbook.building.summary import summary
from loadbook.catalogue.entries import SERVICES
from loadbook.examples import BUILDINGS, portfolio
from tests.support.inputs import changed, hall
from tests.support.stack import OTHER_KEY, eventually

WALLS = loadbook.example("wind/walls")
STORED = Path(__file__).parent.parent / "stored"


@pytest.mark.parametrize("name", BUILDINGS)
def test_the_queued_report_equals_the_in_process_one(api, name):
    response = api.post("/v1/reports", json=loadbook.example(name), headers={"Prefer": "wait=30"})
    job = response.json()
    assert (response.status_code, job["status"], response.headers["Location"]) == (
        202,
        "succeeded",
        job["links"]["self"],
    )
    assert api.get(job["links"]["result"]).json() == loadbook.report(loadbook.example(name))


def test_a_job_waits_for_a_stopped_service(stack, api):
    stack.kill("snow")
    try:
        job = api.submit("/v1/reports", hall(), headers={"Prefer": "wait=1"})
        eventually(lambda: api.metric("loadbook_queue_depth", service="snow"))
        assert (api.job(job)["status"], api.get(job["links"]["result"]).status_code) == ("running", 202)
        assert api.metric("loadbook_oldest_job_seconds") > 0
    finally:
        stack.started("snow")
    assert api.ended(job)["status"] == "succeeded"


@pytest.mark.parametrize(("link", "start"), [("pdf", b"%PDF"), ("html", b"<!doctype"), ("xlsx", b"PK"), ("saf", b"PK")])
def test_documents(api, link, start):
    job = api.submit(
        "/v1/reports", hall(project__name='Hall"\r\nX-Injected: 1', combinations__limit_states=["frequent"])
    )
    response = api.fetch(job["links"][link] + "?lang=pl")
    assert response.content.lstrip().startswith(start)
    assert "Injected" not in str(response.headers)


def test_only_the_reports_worker_renders(stack, api):
    stack.kill("reports")
    try:
        response = api.post(
            "/v1/wind/signboard.pdf", json=loadbook.example("wind/signboard"), headers={"Prefer": "wait=0"}
        )
        assert (response.status_code, response.headers["Retry-After"]) == (202, "1")
    finally:
        stack.started("reports")
    assert api.fetch(response.headers["Location"]).content.startswith(b"%PDF")


def test_a_report_with_too_many_combinations_has_no_dead_link(api):
    floors = [
        {"level": level, "category": name, "layers": [{"load": 3}]}
        for level, name in enumerate(("A", "B", "C1", "D1", "E"), 1)
    ]
    job = api.submit("/v1/reports", hall(building__floors=floors))
    for query, is_forced in (("", True), ("?combinations=governing", False)):
        book = CalamineWorkbook.from_filelike(io.BytesIO(api.fetch(job["links"]["saf"] + query).content))
        assert 20 < book.get_sheet_by_name("StructuralLoadCombination").height < 500
        assert ("would be more" in str(book.get_sheet_by_name("Model").to_python())) == is_forced
    assert api.get(job["links"]["saf"] + "?combinations=few").status_code == 422


def test_a_mixed_batch_keeps_its_order_and_a_bad_item_fails_alone(api):
    items = [
        {"calculation": "wind/walls", "input": WALLS},
        {"calculation": "report", "input": hall()},
        {"calculation": "wind/wals", "input": WALLS},
        {"calculation": "report", "input": hall(site__snow__zone=9)},
        {"calculation": "snow/ground", "input": loadbook.example("snow/ground")},
        {"calculation": "wind/walls", "input": changed(WALLS, h=float("nan"))},
        "nonsense",
    ] * 4
    job = api.ended(api.submit("/v1/batches", data=json.dumps({"items": items})))
    assert (job["status"], job["progress"]) == ("succeeded", {"total": 28, "done": 28, "failed": 16})
    rows = api.lines(job)
    assert [row["index"] for row in rows] == list(range(28))
    pointers = [row["errors"][0]["pointer"] if "errors" in row else None for row in rows]
    assert pointers == [None, None, "/calculation", "/site/snow/zone", None, "/h", ""] * 4
    assert rows[21]["result"] == loadbook.calculate("wind/walls", WALLS)["result"]
    assert rows[22]["result"] == summary(loadbook.report(hall()))
    assert api.get(rows[22]["report"]).json() == loadbook.report(hall())
    assert api.get(f"/v1/reports/{job['id']}-3").status_code == 404
    paged, path = [], job["links"]["result"] + "?limit=9"
    while path:
        page = api.get(path).json()
        paged, path = paged + page["items"], page["next"]
    assert paged == rows


def test_a_portfolio_from_csv(api):
    table = portfolio().replace("Hala Łódź", "=1+1").replace(",60,24,", ",60,-24,")
    job = api.ended(api.submit("/v1/batches", files={"file": ("a.csv", table.encode())}))
    rows = api.lines(job)
    assert (rows[1]["row"], rows[1]["errors"][0]["column"]) == (3, "building.width")
    text = list(csv.DictReader(io.StringIO(api.fetch(job["links"]["csv"]).content.decode("utf-8-sig"))))
    assert [row["name"] for row in text] == ["'=1+1", "Magazyn Gdańsk", "Warsztat Żywiec", "Склад Варна"]
    assert float(text[0]["roof_min [kN/m2]"]) == rows[0]["result"]["roof_min"]
    header, *cells = (
        CalamineWorkbook.from_filelike(io.BytesIO(api.fetch(job["links"]["xlsx"]).content))
        .get_sheet_by_index(0)
        .to_python()
    )
    assert (cells[0][header.index("name")], cells[3][header.index("s_k [kN/m2]")]) == ("=1+1", 1.11)
    assert api.fetch(rows[3]["report"] + ".html").text.count("Склад Варна") == 2


def test_a_table_of_single_calculations(api):
    table = "site.annex;site.altitude;site.snow.zone\npl;350;3\nPL;850,0;5\n"
    job = api.submit("/v1/batches?calculation=snow/ground", data=table)
    assert [row["result"]["s_k"] for row in api.lines(job)] == pytest.approx([1.5, 2.905], abs=1e-3)


def test_a_report_passes_a_large_batch_which_can_be_cancelled(api):
    table = portfolio().splitlines()
    big = api.submit("/v1/batches", data="\n".join([table[0], *[table[1]] * 10_000]).encode())
    eventually(lambda: api.job(big)["progress"]["done"])
    assert api.submit("/v1/reports", hall(), headers={"Prefer": "wait=30"})["status"] == "succeeded"
    assert api.get(big["links"]["csv"]).status_code == 202
    cancelled = api.delete(big["links"]["self"]).json()
    assert (cancelled["status"], cancelled["progress"]["done"] < 1000) == ("cancelled", True)
    rows = api.lines(big)
    assert (len(rows), sum("result" in row for row in rows)) == (10_000, cancelled["progress"]["done"])
    assert "cancelled" in rows[-1]["errors"][0]["detail"]


def test_idempotency(stack, api):
    key = {"Idempotency-Key": "order-17"}
    with ThreadPoolExecutor(4) as pool:
        ids = set(pool.map(lambda _: stack.client().submit("/v1/reports", hall(), headers=key)["id"], range(4)))
    assert len(ids) == 1
    assert api.post("/v1/reports", json=hall(building__length=31), headers=key).status_code == 422
    assert stack.client(key=OTHER_KEY).submit("/v1/reports", hall(), headers=key)["id"] not in ids


def test_a_key_sees_only_its_own_jobs_and_is_never_logged(stack, api):
    job, other = api.ended(api.submit("/v1/reports", hall())), stack.client(key=OTHER_KEY)
    assert {other.get(path).status_code for path in job["links"].values()} == {404}
    assert other.delete(job["links"]["self"]).status_code == 404
    assert job["id"] not in other.get("/v1/jobs").text
    assert api.get("/v1/jobs").json()["jobs"][0] == job == api.delete(job["links"]["self"]).json()
    for key in (None, "a-wrong-key-of-the-tests"):
        assert stack.client(key=key).post("/v1/wind/walls", json=WALLS).status_code == 401
    assert not [name for name in ("gateway", *SERVICES) if "key-of-the-tests" in json.dumps(stack.log(name))]


def test_the_job_list_is_paged(api):
    ids = [api.batch([WALLS], "wind/walls")["id"] for _ in range(3)]
    first = api.get("/v1/jobs?limit=2").json()
    assert [job["id"] for job in first["jobs"] + api.get(first["next"]).json()["jobs"]][:3] == ids[::-1]


def test_the_request_id_runs_through_every_log(stack, api):
    response = api.post("/v1/reports", json=hall(), headers={"X-Request-Id": "trace-42", "Prefer": "wait=30"})
    assert response.headers["X-Request-Id"] == "trace-42"
    eventually(
        lambda: all("trace-42" in [line["request_id"] for line in stack.log(name)] for name in ("gateway", *SERVICES))
    )
    assert api.get("/healthz", headers={"X-Request-Id": 'a"b'}).headers["X-Request-Id"] != 'a"b'


def test_retention_is_shown_and_every_key_expires(stack, api):
    job = api.ended(api.batch([hall()] * 11, headers={"Idempotency-Key": "expiring"}))
    kept = datetime.fromisoformat(job["expires_at"]) - datetime.fromisoformat(job["finished_at"])
    assert kept.total_seconds() == job["retention_seconds"] == 7 * 86_400
    keys = stack.redis.keys(f"*{job['id']}*")
    assert len(keys) >= 3
    assert all(0 < stack.redis.ttl(key) <= 7 * 86_400 for key in keys)


def test_metrics_add_up_across_gunicorn_s_processes(stack, api):
    def counts():
        return (
            api.metric("loadbook_http_requests_total", route="/v1/snow/guard", status="200"),
            api.metric("loadbook_http_request_seconds_count", route="/v1/snow/guard"),
            api.metric("loadbook_calculations_total", calculation="snow/guard", outcome="refused"),
            api.metric("loadbook_jobs_ended_total", kind="report", status="succeeded"),
        )

    eventually(lambda: not api.metric("loadbook_jobs"))
    before = counts()
    with ThreadPoolExecutor(8) as pool:
        list(
            pool.map(
                lambda body: stack.client().post("/v1/snow/guard", json=body),
                [loadbook.example("snow/guard")] * 60 + [{}] * 5,
            )
        )
    for _ in range(2):
        api.ended(api.submit("/v1/reports", hall()))
    assert [after - earlier for after, earlier in zip(counts(), before, strict=True)] == [60, 65, 5, 2]
    api.request("BREW", "/no/such/route-1")
    assert not [sample for sample in api.samples() if "route-1" in str(sample) or "BREW" in str(sample)]


@pytest.mark.parametrize("path", sorted(STORED.glob("format-*.json")), ids=lambda path: path.stem)
def test_stored_jobs_of_every_format_open_whole(stack, api, path):
    fixture = json.loads(path.read_text(encoding="utf-8"))
    for key, fields in fixture["hashes"].items():
        stack.redis.hset(key, mapping={name: base64.b64decode(value) for name, value in fields.items()})
    for route, answer in fixture["answers"].items():
        if answer.get("kind") == "report":
            answer["links"]["docx"] = f"{answer['links']['result']}.docx"
            for name in ("docx", "pdf", "xlsx", "saf.xlsx", "docx?form=short", "pdf?form=short", "html?form=short"):
                assert len(api.fetch(f"{answer['links']['result']}.{name}").content) > 200
        assert api.get(route).json() == answer
    for link in fixture["documents"]:
        assert len(api.fetch(link).content) > 200
    stack.redis.zadd("loadbook:due", dict.fromkeys(fixture["due"], 0))
    stack.redis.hincrby("loadbook:counts", "report:running", 1)
    assert api.fetch(fixture["unfinished"]).json()["load_cases"]


def test_a_job_of_a_later_format_is_not_guessed_at(stack, api):
    job = api.ended(api.submit("/v1/reports", hall()))
    stack.redis.hset(f"loadbook:job:{job['id']}", "format", 99)
    assert api.get(job["links"]["result"]).status_code == 503
    stack.redis.delete(f"loadbook:job:{job['id']}")


def test_an_internal_error_raises_a_series_that_was_there_before(stack, api):
    def errors():
        samples = (*api.samples(), *stack.client("reports").samples())
        return {
            sample.labels.get("route") or sample.labels["calculation"]: sample.value
            for sample in samples
            if sample.labels.get("status") == "500" or sample.labels.get("outcome") == "error"
        }

    job, before = api.ended(api.batch([hall()])), errors()
    stack.redis.hset(f"loadbook:job:{job['id']}:0", "results", "damaged")
    assert api.get(job["links"]["result"]).status_code == 500
    assert api.get(job["links"]["xlsx"], headers={"Prefer": "wait=30"}).status_code == 409
    stack.redis.delete(f"loadbook:job:{job['id']}")
    raised = {name for name, count in errors().items() if count > before[name]}
    assert (raised, {"report", "wind/walls"} <= set(before)) == ({"/v1/batches/<name>", "document"}, True)


@pytest.mark.parametrize("name", ["deck-hall", "crane-hall"])
def test_a_hall_with_sheets_or_a_crane_comes_through_the_queues_as_in_process(api, name):
    job = api.ended(api.submit("/v1/reports", loadbook.example(name)))
    assert api.get(job["links"]["result"]).json() == loadbook.report(loadbook.example(name))
    assert api.get("/v1/sheets").json()["sheets"][0]["declared"]["weight"] == 0.082


def test_the_short_form(api):
    path = api.submit("/v1/reports", hall())["links"]["html"]
    assert ["<math" in api.fetch(f"{path}?form={form}").text for form in ("full", "short")] == [True, False]
    assert api.get(f"{path}?form=brief").status_code == 422
