"""Single calculations over HTTP, and what bad input gets."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from openapi_spec_validator import validate

import loadbook
from loadbook.catalogue.entries import CATALOGUE
from tests.support.cases import assert_holds, each_case
from tests.support.inputs import changed, hall
from tests.support.stack import KEY

WALLS = loadbook.example("wind/walls")


@each_case
def test_published_case(api, case):
    is_report = case["calculation"] == "report"
    response = api.post("/v1/reports" if is_report else f"/v1/{case['calculation']}", json=case["input"])
    if "refused" in case:
        assert response.status_code == 422
        assert case["refused"] in response.text
    else:
        assert_holds(
            case, api.fetch(response.json()["links"]["result"]).json() if is_report else response.json()["result"]
        )


def test_every_listed_example_gives_the_library_s_answer(api):
    listed = api.get("/v1/calculations").json()["calculations"]
    assert [entry["name"] for entry in listed] == list(CATALOGUE)
    for entry in listed:
        assert api.post(entry["route"], json=entry["example"]).json() == loadbook.calculate(
            entry["name"], entry["example"]
        )


def test_defaults_are_echoed_and_steps_can_be_left_out(api):
    request = {"site": {"annex": "pl", "altitude": 0, "wind": {"zone": 1, "terrain": "ii"}}, "b": 9, "d": 9, "h": 5}
    answer = api.post("/v1/wind/walls?steps=false", json=request).json()
    assert "steps" not in answer
    assert (answer["input"]["cscd"], answer["input"]["site"]["annex"]) == (1, "PL")
    defaults = {"profile": "power", "c_dir": 1, "c_season": 1, "c_o": 1, "return_period": 50}
    assert answer["input"]["site"]["wind"] == {"zone": "1", "terrain": "II", **defaults}


def test_annexes_show_their_coverage(api):
    annexes = {annex["code"]: annex for annex in api.get("/v1/annexes").json()["annexes"]}
    assert set(annexes) == {"EN", "PL", "NO", "BG", "BE", "DE", "FR", "NL", "CZ", "GB", "SE", "DK", "FI", "PT"}
    assert (annexes["GB"]["coverage"]["wind-hipped"], annexes["BG"]["coverage"]["psi"]) == ("differs", "not-held")


def walls(**changes):
    return json.dumps(changed(WALLS, **changes)).encode()


@pytest.mark.parametrize(
    ("body", "status", "pointer", "cause"),
    [
        (walls(h="20"), 422, "/h", "not text"),
        (walls(h=True), 422, "/h", "a number"),
        (walls(h=float("nan")), 422, "/h", "finite"),
        (walls(h=float("inf")), 422, "/h", "finite"),
        (walls(h=10**400), 422, "/h", "from 0.01 to 2000 m"),
        (walls(d=-1), 422, "/d", "from 0.01"),
        (walls(h=None), 422, "/h", "required"),
        (walls(h=201), 422, "/h", "200 m"),
        (walls(site=[]), 422, "/site", "an object"),
        (walls(site__wind__terain="II"), 422, "/site/wind/terain", "Did you mean 'terrain'?"),
        (walls(site__wind__vb0=22), 422, "/site/wind/vb0", "only one"),
        (walls(site__wind__terrain="\ud800"), 422, "/site/wind/terrain", "printable"),
        (walls(**{"\ud800/": 1}), 422, "/\ud800~1", "Unknown field"),
        (walls(strip_height=0.01), 422, "/strip_height", "200"),
        (walls()[:-5], 422, "", "line 1"),
        (b"", 422, "", "not valid JSON"),
        (b"null", 422, "", "an object"),
        (b"\xff\xfe{", 422, "", "utf-16"),
        (b"[" * 100_000, 422, "", "nested"),
        (b" " * (2**20 + 1), 413, "", "1048576 bytes"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, bytes) else ascii(value),
)
def test_bad_input_names_the_field_and_the_cause(api, body, status, pointer, cause):
    response = api.post("/v1/wind/walls", data=body)
    assert (response.status_code, response.headers["Content-Type"]) == (status, "application/problem+json")
    fault = response.json()["errors"][0]
    assert fault["pointer"] == pointer
    assert cause in fault["detail"]


def test_a_body_without_a_length_is_limited_too(api):
    assert api.post("/v1/wind/walls", data=iter([walls(), b" " * 2**20])).status_code == 413


def test_unknown_routes_and_parameters(api):
    assert "wind/walls" in api.post("/v1/wind/wals", json=WALLS).json()["detail"]
    assert api.post("/v1/wind/walls?step=false", json=WALLS).json()["errors"][0]["pointer"] == "/step"
    wrong_method = api.get("/v1/wind/walls")
    assert (wrong_method.status_code, "POST" in wrong_method.headers["Allow"]) == (405, True)


def test_a_report_is_checked_before_it_is_queued(api):
    before = api.get("/v1/jobs?limit=1").json()["jobs"]
    refused = api.post("/v1/reports", json=hall(sheeting__profile__radius_mm=30))
    assert (refused.status_code, refused.json()["errors"][0]["pointer"]) == (422, "/sheeting/profile/radius_mm")
    assert [job["id"] for job in api.get("/v1/jobs?limit=1").json()["jobs"]] == [job["id"] for job in before]


def test_the_description_is_valid_and_has_every_route(api):
    document = api.get("/openapi.json").json()
    validate(document)
    assert document["openapi"] == "3.1.0"
    assert {f"/v1/{name}" for name in CATALOGUE} < set(document["paths"])
    height = document["components"]["schemas"]["WallsInput"]["properties"]["h"]
    assert (height["maximum"], height["x-label"]) == (2000, "Height, in m")


def test_schemathesis_finds_no_server_error_and_no_broken_schema(api, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    command = [
        *(str(Path(sys.executable).with_name("schemathesis")), "run", f"{api.url}/openapi.json"),
        *("--header", f"Authorization: Bearer {KEY}", "--checks", checks, "--phases", "examples,fuzzing"),
        *("--seed", "1", "--max-examples", "4", "--suppress-health-check", "all", "--generation-database", "none"),
        *("--exclude-path-regex", r"^/v1/(?!wind/walls).*\{format\}"),
    ]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, env={**os.environ, "NO_PROXY": "*"})
    assert run.returncode == 0, "\n".join(line[:300] for line in run.stdout.splitlines())


def test_examples_are_served_by_name(api):
    for name in ("tower", "wind/walls"):
        assert api.get(f"/v1/examples/{name}").json() == loadbook.example(name)
    assert api.get("/v1/examples/wind/wall").status_code == 404


def test_places_are_searched_and_what_is_found_can_be_sent_back(api):
    first, *others = api.get("/v1/places", params={"q": "orleans"}).json()["places"]
    assert (first["name"], first["annex"], first["snow_zones"], len(others) < 20) == ("Orléans", "FR", ["A1"], True)
    answer = api.post(
        "/v1/snow/ground", json={"site": {"annex": "FR", "altitude": 100, "place": first["place"]}}
    ).json()
    assert (answer["place"]["name"], answer["result"]["s_k"]) == (first["place"], 0.45)
    assert [api.get("/v1/places", params=query).status_code for query in ({}, {"q": "x", "annex": "PL"})] == [422, 422]


def test_an_outline_needs_no_site(api):
    building = {
        "length": 20,
        "width": 10,
        "eaves_height": 5,
        "roof": {"type": "flat", "parapet_height": 1},
        "frame_spacing": 5,
    }
    found = api.post("/v1/outline", json={"building": building}).json()
    ends = [max(corner[axis] for face in found["faces"] for corner in face["polygon"]) for axis in range(3)]
    assert (ends, {member["frame"] for member in found["members"]}) == ([20, 10, 6], {1, 2, 3, 4, 5})
    refused = api.post("/v1/outline", json={"building": building | {"width": 0}})
    assert (refused.status_code, refused.json()["errors"][0]["pointer"]) == (422, "/building/width")
