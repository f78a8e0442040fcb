"""Statics that must hold for every roof type and load case. The geometry here is worked out from the JSON alone."""

import json
import math
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import loadbook
from loadbook.building.context import prepare
from loadbook.building.report import check
from tests.support.loads import concentrated, force_of
from tests.support.steps import assert_steps_hold

WEIGHT = 0.7
ROOFS = {
    "flat": st.fixed_dictionaries({"parapet_height": st.none() | st.floats(0.1, 2)}),
    "monopitch": st.fixed_dictionaries({"pitch": st.floats(0, 60)}),
    "duopitch": st.fixed_dictionaries({"pitch": st.floats(-15, 75)}),
    "hipped": st.floats(5, 60).map(lambda pitch: {"pitch": pitch, "hip_pitch": pitch + 10}),
    "multispan": st.fixed_dictionaries({"pitch": st.floats(0, 45), "spans": st.integers(2, 4)}),
    "vaulted": st.fixed_dictionaries({"rise": st.floats(1.3, 3)}),
}


@st.composite
def buildings(draw, kind):
    width, roof = draw(st.floats(6, 25)), draw(ROOFS[kind])
    low = kind != "vaulted" and abs(roof.get("hip_pitch", roof.get("pitch", 0))) <= 15
    box = {"x": 1, "y": 2, "length": 2, "width": 2.5, "height": draw(st.floats(0.2, 3))}
    return {
        "project": {"name": kind},
        "site": {
            "annex": "PL",
            "altitude": 400,
            "wind": {"zone": 1, "terrain": "II"},
            "snow": {"zone": 3, "exceptional_snowfall": draw(st.booleans()), "exceptional_drifts": True},
        },
        "building": {
            "length": width * draw(st.floats(1, 6)),
            "width": width,
            "eaves_height": draw(st.floats(4, 20)),
            "roof": {"type": kind, **roof},
            "frame_spacing": draw(st.floats(4, 6)),
            "orientation": draw(st.none() | st.floats(0, 360)),
        },
        "snow": {"obstructions": [box], "neighbours": [{"wall": "right", "height": 30, "width": 9}]} if low else {},
        "permanent": {"roof": [{"load": WEIGHT}], "walls": [{"load": 0.3}], "structure": 0.2},
    }


@pytest.mark.parametrize("kind", ROOFS)
@settings(max_examples=10)
@given(data=st.data())
def test_statics(kind, data):
    request = data.draw(buildings(kind))
    check(prepare(request, loadbook.load_annexes()))
    report = loadbook.report(request)
    assert json.loads(json.dumps(report, allow_nan=False)) == report
    assert_steps_hold(report["steps"])
    on_members = defaultdict(lambda: np.zeros(2))
    lengths = {member["member"]: member["length"] for member in report["frames"]["members"]}
    for row in report["frames"]["loads"]:
        assert 0 <= row["start"] < row["end"] <= lengths[row["member"]]
        mean = np.array([row["qy_start"] + row["qy_end"], row["qz_start"] + row["qz_end"]]) / 2
        on_members[row["case"]] += mean * (row["end"] - row["start"])
    cases = {case["name"]: case for case in report["load_cases"]}
    assert len(cases) == len(report["load_cases"])
    assert sorted(cases) == sorted(name for action in report["combinations"]["actions"] for name in action["cases"])
    for name, case in cases.items():
        forces = [force_of(load) for load in case["loads"]]
        assert any(force.any() for force in forces)
        on_lines = sum(force for force, _ in concentrated(case))
        assert sum(forces) + on_lines == pytest.approx([case["force_x"], case["force_y"], case["force_z"]], abs=1e-4)
        carried = sum(
            force for force, load in zip(forces, case["loads"], strict=True) if load["face"] not in ("left", "right")
        )
        assert on_members[name] == pytest.approx(carried[1:], abs=1e-3), name
        at_points = sum(row["force_z"] for row in report["frames"]["point_loads"] if row["case"] == name)
        assert at_points == pytest.approx(sum(force[2] for force, _ in concentrated(case)), abs=1e-6), name
        if case["action"].endswith("snow"):
            assert {load["basis"] for load in case["loads"]} == {"plan"}
    assert_plan_and_slope(request["building"], report, cases)
    assert_wind_covers_the_shell(report)


def assert_plan_and_slope(building, report, cases):
    plan, roof = building["length"] * building["width"], building["roof"]
    assert cases["G-structure"]["force_z"] == pytest.approx(-0.2 * plan)
    if roof["type"] == "vaulted":
        angle = 2 * math.atan(2 * roof["rise"] / building["width"])
        assert cases["G-roof"]["force_z"] == pytest.approx(-WEIGHT * plan * angle / math.sin(angle), rel=5e-3)
    elif roof["type"] != "hipped":
        pitch = abs(roof.get("pitch", 0))
        assert cases["G-roof"]["force_z"] == pytest.approx(-WEIGHT * plan / math.cos(math.radians(pitch)))
        mu = min(max(0.8 * (60 - pitch) / 30, 0), 0.8)
        undrifted = sum(force_of(load)[2] for load in cases.get("S-i", {"loads": ()})["loads"])
        assert undrifted == pytest.approx(-mu * report["snow"]["s_k"] * plan, abs=1e-6)


def assert_wind_covers_the_shell(report):
    def area(polygon):
        return force_of({"polygon": polygon, "value": 1, "basis": "surface", "direction": [1]})[0]

    whole = sum(area(face["polygon"]) for face in report["geometry"]["faces"])
    for direction in report["wind"]["directions"]:
        theta = direction["theta"]
        zones = [zone for zone in report["wind"]["zones"] if zone["theta"] == theta and zone["surface"] != "parapet"]
        assert sum(zone["area"] for zone in zones) == pytest.approx(whole)
        storeys = [row["force"] for row in report["wind"]["storeys"] if row["theta"] == theta]
        assert sum(storeys) == pytest.approx(direction["base_shear"])
        assert direction["base_shear_reduced"] < direction["base_shear"]


@pytest.mark.parametrize("name", ["hall", "tower", "hipped", "multispan", "vaulted"])
def test_opposite_winds_mirror_each_other(name):
    cases = {case["name"]: case for case in loadbook.report(loadbook.example(name))["load_cases"]}
    pairs = [
        (case, cases[key.replace("W0-", "W180-").replace("W90-", "W270-")])
        for key, case in cases.items()
        if key.startswith(("W0-", "W90-"))
    ]
    assert len(pairs) >= 4
    for case, opposite in pairs:
        for key in ("force_x", "force_y", "moment_x", "moment_y"):
            assert case[key] == pytest.approx(-opposite[key], abs=1e-6)
        assert case["force_z"] == pytest.approx(opposite["force_z"])
