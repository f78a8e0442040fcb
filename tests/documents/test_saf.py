"""The SAF file, read back by another library and solved in PyNite."""

import io
import runpy

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

import loadbook
from loadbook_documents.render import render
from tests.support.inputs import changed, hall
from tests.support.stack import ROOT

EXAMPLE = runpy.run_path(str(ROOT / "docs" / "saf_round_trip.py"))
FEW = {"limit_states": ["STR"], "max_variable_actions": 2}


def exported(request):
    report = loadbook.report(changed(request, combinations=FEW))
    return report, EXAMPLE["read_saf"](render(report, "saf.xlsx"))


def carried(case):
    """The in-plane force of a case's surface loads, without those on the gables."""
    total = np.zeros(3)
    for load in case["loads"]:
        corners = np.array(load["polygon"])
        normal = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0) / 2
        area = abs(normal[2]) if load["basis"] == "plan" else np.linalg.norm(normal)
        total += (load["face"] not in ("left", "right")) * load["value"] * area * np.array(load["direction"])
    return total[1:]


@pytest.mark.parametrize("name", ["hall", "flat", "hipped"])
def test_reactions_equal_the_applied_loads(name):
    report, saf = exported(changed(loadbook.example(name), building__frame_spacing=12))
    model = EXAMPLE["solve"](saf, {case["name"]: {case["name"]: 1} for case in report["load_cases"]})
    for case in report["load_cases"]:
        reactions = [
            sum(getattr(node, axis)[case["name"]] for node in model.nodes.values()) for axis in ("RxnFY", "RxnFZ")
        ]
        assert reactions == pytest.approx(-carried(case), abs=1e-5), case["name"]


def test_the_envelope_of_member_forces_equals_the_extremes_over_the_exported_combinations():
    report, saf = exported(hall(building__frame_spacing=30, site__temperature=None))
    found = EXAMPLE["envelope_of"](report, saf, FEW)["envelopes"][0]
    combinations = {
        row["Name"]: {
            row[f"Load Case name {n}"]: row[f"Load Factor {n}"] for n in range(1, 100) if row.get(f"Load Case name {n}")
        }
        for row in saf["StructuralLoadCombination"]
    }
    assert len(combinations) > 300
    model = EXAMPLE["solve"](saf, combinations)
    forces = np.array([EXAMPLE["end_forces"](model, name) for name in combinations])
    assert np.abs(forces).max() > 100
    assert found["max"] == pytest.approx(forces.max(axis=0), abs=1e-6)
    assert found["min"] == pytest.approx(forces.min(axis=0), abs=1e-6)


def test_references_sections_and_temperatures():
    report, saf = exported(hall(building__frame={"rafter": {"profile": "IPE450"}, "bases": "fixed"}))
    assert [(row["Name"], row["Profile"]) for row in saf["StructuralCrossSection"]] == [
        ("PLACEHOLDER column", "HEA300"),
        ("rafter", "IPE450"),
    ]
    assert {row["fix"] for row in saf["StructuralPointSupport"]} == {"Rigid"}
    assert {row["Load group"] for row in saf["StructuralLoadCase"]} == {
        row["Name"] for row in saf["StructuralLoadGroup"]
    }
    assert "Self weight" not in {row["Load type"] for row in saf["StructuralLoadCase"]}
    winter = [row["deltaT [°C]"] for row in saf["StructuralCurveActionThermal"] if row["Load case"] == "T-winter"]
    assert winter == pytest.approx([(25 - 30.875) / 2 - 8] * len(report["frames"]["members"]))


def test_a_building_without_frames_has_groups_cases_and_combinations():
    report = loadbook.report(changed(loadbook.example("tower"), combinations=FEW))
    book = CalamineWorkbook.from_filelike(io.BytesIO(render(report, "saf.xlsx")))
    assert book.sheet_names == [
        "Project",
        "Model",
        "StructuralLoadGroup",
        "StructuralLoadCase",
        "StructuralLoadCombination",
    ]
    assert dict(book.get_sheet_by_name("Model").to_python())["SAF Version"] == "2.1.0"


def test_a_turned_wing_and_a_canopy_on_a_wall_stand_and_carry_their_loads():
    wing = {"x": 6, "y": -9, "turn": 90, "length": 9, "width": 7, "eaves_height": 3.5, "frame_spacing": 9}
    wing |= {"roof": {"type": "duopitch", "pitch": 12, "overhang": 0.5}, "frame": {"rafter": {"profile": "IPE200"}}}
    report, saf = exported(changed(loadbook.example("annex"), building__frame_spacing=12, building__blocks=[wing]))
    cases = ("G-roof", "S-drifts-y", "W90-ss-over-up")
    model = EXAMPLE["solve"](saf, {case: {case: 1} for case in cases})
    for case in cases:
        loads = [load for load in report["frames"]["loads"] if load["case"] == case]
        for axis in "xyz":
            applied = sum(
                (load.get(f"q{axis}_start", 0) + load.get(f"q{axis}_end", 0)) / 2 * (load["end"] - load["start"])
                for load in loads
            )
            assert sum(getattr(node, f"RxnF{axis.upper()}")[case] for node in model.nodes.values()) == pytest.approx(
                -applied, abs=1e-5
            )
    assert abs(sum(node.RxnFX[cases[2]] for node in model.nodes.values())) > 5
    members = {row["Name"]: row for row in saf["StructuralCurveMember"]}
    assert [members[name]["Cross section"] for name in ("B2-F1-R1", "B2-F1-C1", "F1-R1")] == [
        "B2 rafter",
        "PLACEHOLDER B2 column",
        "PLACEHOLDER rafter",
    ]
    assert [members["B2-F1-C1"][f"Coordinate {axis} [m]"] for axis in "XYZ"] == [-1, 0, 0]
    (base,) = (
        row for row in saf["StructuralPointSupport"] if row["Node"] == members["B2-F1-C1"]["Nodes"].split(";")[0]
    )
    assert (base["fix"], base["fiy"]) == ("Rigid", "Free")


@pytest.mark.parametrize(("annex", "code"), [("PL", "EC-PN-EN (Polish NA)"), ("PT", "EC-Standard-EN")])
def test_the_national_code(annex, code):
    data = render(loadbook.report(hall(site={"annex": annex, "altitude": 0})), "saf.xlsx")
    assert (
        dict(CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name("Model").to_python())["National code"]
        == code
    )
