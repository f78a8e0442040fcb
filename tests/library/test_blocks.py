"""Buildings of several blocks, against values worked out from their geometry and the standards' tables."""

import math

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, codes, one, refusal
from tests.support.loads import cpe_at

FLAT = {"type": "flat"}
ANNEX = {
    "name": "Annex",
    "x": 6,
    "y": 12,
    "length": 18,
    "width": 6,
    "eaves_height": 3,
    "roof": FLAT,
    "frame_spacing": 6,
}
PENTHOUSE = {"name": "Plant", "x": 10, "y": 4, "length": 8, "width": 4, "eaves_height": 9, "roof": FLAT}
PITCHED = {"type": "duopitch", "pitch": 45}
# Its ridge runs along y, and its gable at y = 12 lies against the back wall.
WING = {"x": 0, "y": 12, "turn": 90, "length": 10, "width": 8, "eaves_height": 6, "roof": PITCHED, "frame_spacing": 5}


def report_of(*blocks, **building):
    return loadbook.report({**PLAIN_HALL, "building": changed(PLAIN_HALL["building"], blocks=list(blocks), **building)})


def weight(report, case):
    return -one(report, f"load_cases[name={case}].force_z")


def test_hidden_faces_drop_out():
    report = report_of(ANNEX, PENTHOUSE)
    assert weight(report, "G-walls") == pytest.approx(0.5 * (84 * 6 - 18 * 3 + 30 * 3 + 24 * 3))
    assert weight(report, "G-roof") == pytest.approx(360 + 108)
    assert one(report, "frames.loads[case=G-roof,member=B2-F2-R1].qz_start") == pytest.approx(-6)


def test_a_penthouse_without_frames_bears_on_its_host_s():
    report = report_of(PENTHOUSE)
    on_rafters = sum(
        (row["qz_start"] + row["qz_end"]) / 2 * (row["end"] - row["start"])
        for row in pick(report, "frames.loads[case=G-walls]")
        if "-R" in row["member"]
    )
    assert on_rafters == pytest.approx(-0.5 * 24 * 3)
    assert "penthouse-floor" in codes(report)


def test_a_wing_s_roof_runs_on_into_the_main_roof():
    report = report_of(WING, roof=PITCHED)
    assert weight(report, "G-roof") == pytest.approx((360 + 80) * math.sqrt(2))
    assert weight(report, "G-walls") == pytest.approx(0.5 * (104 * 6 + 2 * 36 + 16))
    assert cpe_at(report, 0, (3, 10, 9))[0] in ("H", "I")
    loads = pick(report, "frames.loads[case=W90-s-over,member=B2-F2-C1]")
    assert all(load["qx_start"] and not load["qy_start"] for load in loads)
    (rafter,) = pick(report, "frames.members[member=B2-F2-R2]")
    assert [rafter[key] for key in ("x", "x_end", "y_start", "y_end")] == [0, 4, 17, 17]


def test_blocks_that_continue_each_other_share_their_frame():
    half = {"x": 12, "y": 0, "length": 18, "width": 12, "eaves_height": 6, "roof": PITCHED, "frame_spacing": 6}
    whole, halves = report_of(roof=PITCHED), report_of(half, roof=PITCHED, length=12)
    assert len(halves["frames"]["members"]) == len(whole["frames"]["members"])
    assert pick(halves, "combinations.governing.value") == pytest.approx(pick(whole, "combinations.governing.value"))


def test_a_block_has_the_main_block_s_purlins_unless_it_gives_its_own():
    report = report_of(ANNEX, {**PENTHOUSE, "purlin_spacing": 1}, purlin_spacing=2)
    assert [block["purlin_spacing"] for block in report["input"]["building"]["blocks"]] == [2, 1]


@pytest.mark.parametrize(
    ("block", "pointer", "words"),
    [
        ({**ANNEX, "y": 11.9}, "", "'Annex' overlaps"),
        ({**ANNEX, "y": 12.1}, "", "'Annex' is detached"),
        ({**ANNEX, "x": 30}, "", "'Annex' is detached"),
        ({**PENTHOUSE, "eaves_height": 5}, "", "'Plant' overlaps"),
        ({**PENTHOUSE, "y": 10}, "", "wholly on one block"),
        ({**ANNEX, "openings": [{"wall": "front", "area": 2}]}, "/openings/0/wall", "hidden"),
        ({**ANNEX, "roof": {"type": "monopitch", "ridge_height": 2}}, "/roof/ridge_height", "0 to 75"),
        ({**ANNEX, "floors": [{"level": 2, "category": "H", "layers": [{"load": 1}]}]}, "/floors/0/category", "roofs"),
    ],
)
def test_a_block_that_cannot_be(block, pointer, words):
    fault = refusal("report", **changed(PLAIN_HALL, building__blocks=[block]))
    assert (fault["pointer"], words in fault["detail"]) == (f"/building/blocks/0{pointer}", True)
