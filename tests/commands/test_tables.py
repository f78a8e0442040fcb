"""A table as an engineer types it gives the same files here, through a server and over HTTP."""

import csv
import io
import json
import os

import openpyxl
import pytest

from loadbook_documents.batch_table import batch_csv
from tests.support.portfolio import HEADER, POLISH, outcomes, table, with_commas
from tests.support.stack import KEY, run_command

OWN = ["Client", "=HYPERLINK(1)", "errors"]
CLIENTS = ["Spółdzielnia Świt", "=1+1", "007"]
TYPED = (
    table(
        [[client, "x", "none", *row] for client, row in zip(CLIENTS, with_commas(POLISH), strict=True)],
        ";",
        [*OWN, *HEADER],
    )
    .replace("building.length", "Length [m]")
    .replace(";18;", ";1800 cm;")
    .replace("duopitch;7,5", "Duo-pitch;7,5°")
    .replace(";60;24;", ";60;wide;")
    .encode("windows-1250")
)


@pytest.fixture(scope="module")
def job(stack):
    api = stack.client()
    return api.ended(api.submit("/v1/batches", data=TYPED))


def test_own_columns_reach_the_json_results(api, job):
    lines = api.lines(job)
    assert api.get(job["links"]["result"]).json()["items"] == lines
    assert [line["own_columns"]["Client"] for line in lines] == CLIENTS
    first, _, third = outcomes(table(POLISH).encode())
    assert [line.get("result") for line in lines] == [first, None, third]


def test_own_columns_stay_text_in_the_tables(api, job):
    rows = list(csv.DictReader(io.StringIO(api.fetch(job["links"]["csv"]).content.decode("utf-8-sig"))))
    assert list(rows[0])[3:8] == ["errors", "Client", "'=HYPERLINK(1)", "errors (own)", "name"]
    assert [row["Client"] for row in rows] == ["Spółdzielnia Świt", "'=1+1", "007"]
    assert ("'Client'" in rows[0]["notices"], "'wide'" in rows[1]["errors"]) == (True, True)
    sheet = openpyxl.load_workbook(io.BytesIO(api.fetch(job["links"]["xlsx"]).content)).active
    cells = [*sheet["E"], sheet["F1"]]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in ("Client", *CLIENTS, OWN[1])]


@pytest.mark.parametrize("remote", [False, True])
def test_the_command_writes_the_same_and_gives_the_notice_once(tmp_path, api, job, remote):
    server, out = ("--server", api.url) if remote else (), tmp_path / "out.jsonl"
    done = run_command("batch", "-", "-o", out, *server, input=TYPED, env={**os.environ, "LOADBOOK_API_KEY": KEY})
    assert (done.returncode, done.stderr.count(b"not used for any load: 'Client'")) == (3, 1)
    written = map(json.loads, out.read_bytes().splitlines())
    assert [{**line, "report": None} for line in written] == [{**line, "report": None} for line in api.lines(job)]


def test_a_stored_result_that_lacks_a_later_list_is_still_written():
    stored = [{"index": 0, "calculation": "wind/walls", "result": {"e": 16.0}}]
    (row,) = csv.DictReader(io.StringIO(b"".join(batch_csv(lambda: stored)).decode("utf-8-sig")))
    assert (row["e [m]"], "notices" in row) == ("16.0", False)
