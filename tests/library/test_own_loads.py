"""The user's own point, line and area loads."""

import math
import runpy

import numpy as np
import pytest

import loadbook
from loadbook_documents.render import render
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, codes, governing, one, refusal
from tests.support.stack import ROOT

UNIT = {"name": "Air handling unit", "action": "permanent", "x": 8, "y": 3}
PITCHED = changed(PLAIN_HALL, building__roof={"type": "duopitch", "pitch": 30})


def loaded(*loads, on=PLAIN_HALL):
    return loadbook.report({**on, "loads": [{**UNIT, **load} for load in loads]})


def test_a_point_load_reaches_two_frames_and_four_bases_by_the_lever_rule():
    report = loaded({"force": 36})
    case = pick(report, "load_cases[name=L1]")[0]
    assert (case["description"], case["force_z"], case["moment_x"], case["moment_y"]) == (UNIT["name"], -36, 108, -252)
    rows = pick(report, "frames.point_loads[case=L1]")
    assert [(row["member"], row["position"], row["force_z"]) for row in rows] == [
        ("F2-R1", 3, pytest.approx(-24)),
        ("F3-R1", 3, pytest.approx(-12)),
    ]
    assert [value for value in pick(report, "frames.reactions[case=L1].r_z") if value] == pytest.approx([18, 6, 9, 3])
    assert "L1" in one_action(report, "permanent")["cases"]


def one_action(report, name):
    return pick(report, f"combinations.actions[name={name}]")[0]


@pytest.mark.parametrize("end", [(26, 3), (8, 11), (20, 12), (30, 0)])
def test_a_line_across_ridges_and_frames_keeps_its_force_and_its_moments(end):
    report = loaded({"line_load": 2, "x_end": end[0], "y_end": end[1]}, on=PITCHED)
    total = 2 * math.dist((8, 3), end)
    assert one(report, "load_cases[name=L1].force_z") == pytest.approx(-total)
    feet = {row["member"]: (row["x"], row["y_start"]) for row in report["frames"]["members"]}
    rows = pick(report, "frames.reactions[case=L1]")
    centre = sum(row["r_z"] * np.array(feet[row["member"]]) for row in rows) / total
    assert centre == pytest.approx(((8 + end[0]) / 2, (3 + end[1]) / 2), abs=1e-5)


def test_a_line_along_the_ridge_is_counted_once():
    report = loaded({"y": 6, "line_load": 2, "x_end": 18, "y_end": 6}, on=PITCHED)
    assert sum(pick(report, "frames.reactions[case=L1].r_z")) == pytest.approx(20)


def test_a_hung_conveyor_leads_with_the_floors_and_pushes_the_bracing():
    conveyor = {"action": "imposed", "category": "E", "line_load": 1, "x_end": 28, "y_end": 3}
    report = loaded(conveyor, {**conveyor, "direction": "plus-x", "reversible": True})
    assert [one_action(report, f"imposed {number}")["group"] for number in (1, 2)] == ["imposed"] * 2
    assert pick(report, "frames.bracing_loads[case=L2].force") == pytest.approx([15, 5])
    assert "L1" in pick(report, "combinations.governing[limit_state=STR,quantity=force_z,extreme=min].factors")[0]


def test_a_weight_on_part_of_the_roof_loads_it_and_does_not_hold_the_rest_down():
    plain, report = loadbook.report(PLAIN_HALL), loaded({"area_load": 2, "length": 3, "width": 2})
    assert governing(report, "roof", "max") == pytest.approx(governing(plain, "roof", "max") + 1.35 * 2)
    assert governing(report, "roof", "min") == governing(plain, "roof", "min")


def test_the_saf_file_has_the_load_under_its_name():
    report = loaded({"force": 36, "name": "=Fan"})
    example = runpy.run_path(str(ROOT / "docs" / "saf_round_trip.py"))
    saf = example["read_saf"](render(report, "saf.xlsx", combinations="governing"))
    assert {row["Name"]: row["Description"] for row in saf["StructuralLoadCase"]}["L1"] == "=Fan"
    model = example["solve"](saf, {"L1": {"L1": 1}})
    assert sorted(node.RxnFZ["L1"] for node in model.nodes.values())[-4:] == pytest.approx([3, 6, 9, 18])


@pytest.mark.parametrize(
    ("load", "field"),
    [
        ({"force": 1, "x": 31}, "x"),
        ({"force": 1, "y": -0.5}, "y"),
        ({"force": 1, "level": 3}, "level"),
        ({"force": 1, "length": 3}, "length"),
        ({"force": 1, "action": "imposed"}, "category"),
        ({"line_load": 1, "x_end": 8, "y_end": 13}, "y_end"),
        ({"area_load": 1, "length": 23, "width": 1}, "length"),
        ({}, "force"),
    ],
)
def test_a_load_outside_the_building_or_half_described_is_refused(load, field):
    assert refusal("report", **PLAIN_HALL, loads=[{**UNIT, **load}])["pointer"] == f"/loads/0/{field}"


def test_own_snow_says_that_exceptional_snowfall_leaves_it_out():
    drift, exceptional = {"action": "snow", "force": 9}, changed(PLAIN_HALL, site__snow__exceptional_snowfall=True)
    assert ["own-loads-replaced" in codes(loaded(drift, on=one)) for one in (PLAIN_HALL, exceptional)] == [False, True]
