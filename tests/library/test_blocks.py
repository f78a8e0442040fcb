"""Buildings of several blocks, against values worked out from their geometry and the standards' tables."""

import math

import numpy as np
import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, codes, one, refusal
from tests.support.loads import cpe_at, depth_at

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


def test_a_lower_block_gets_the_drift_and_the_snow_that_slides_from_above():
    report = report_of(ANNEX, roof={"type": "duopitch", "pitch": 30})
    # h = 3 and ls = 6. mu_w = (12 + 6) / (2 * 3), and mu_s = 0.8 * 6 / 6.
    assert [depth_at(report, "S-step-block1-back", 15, y) for y in (11, 12.000001, 15)] == pytest.approx(
        [0.8, 3.8, 2.3]
    )
    at_gable = report_of({**ANNEX, "x": 30, "y": 0, "length": 8, "width": 12}, roof={"type": "duopitch", "pitch": 30})
    assert set(pick(at_gable, "snow.strips.mu_s")) == {0}


def test_a_penthouse_drifts_on_every_side_and_beyond_its_ends():
    report = report_of(PENTHOUSE)
    spots = [(9.999999, 6), (18.000001, 6), (14, 3.999999), (14, 8.000001), (5, 3.999999), (14, 6)]
    assert [depth_at(report, "S-drifts-all", *spot) for spot in spots] == pytest.approx(
        [3, 20 / 6, 4 / 3, 4 / 3, 4 / 3, 0.8]
    )


def test_the_valley_of_an_l_plan():
    report = report_of(WING, roof=PITCHED)
    # The valley runs from (8, 12) to (4, 8). The wing's slopes are 4 m wide.
    spots = [(6, 10), (6 - 2**0.5, 10 + 2**0.5), (6 + 2**0.5, 10 - 2**0.5), (6, 20), (6, 4)]
    assert [depth_at(report, "S-valleys-block2-left", *spot) for spot in spots] == pytest.approx([1.6, 1, 1, 0.4, 0.4])
    assert [depth_at(report, case, 2, 16) for case in ("S-ii", "S-iv", "S-v")] == pytest.approx([0.4, 0.2, 0.4])


def test_two_halls_side_by_side_have_a_valley():
    roof = {"type": "duopitch", "pitch": 15}
    report = report_of({**ANNEX, "width": 8, "eaves_height": 6, "roof": roof}, roof=roof)
    assert [depth_at(report, "S-valley-block1-block2", 15, y) for y in (9, 12, 14, 16)] == pytest.approx(
        [1, 1.2, 1, 0.8]
    )
    assert depth_at(report, "S-valley-block1-block2", 2, 11) == pytest.approx(0.8)


def zones_at(report, theta, *points, layout="plain"):
    return [cpe_at(report, theta, point, layout)[0] for point in points]


def test_each_block_on_its_own():
    report = report_of(ANNEX)
    # From the front the annex starts behind the hall, whose e is 12: its side wall lies in zone C.
    assert zones_at(report, 0, (6, 12.5, 1), (15, 12.3, 3), (15, 17, 3), (15, 12, 4), (15, 18, 1)) == list("CHIEE")
    # From the back it has free edges, e = 6 and h/d = 0.5, and shelters nothing.
    assert zones_at(report, 180, (6, 17.5, 1), (7, 17.8, 3), (15, 12, 4), (2, 12, 1)) == list("AFDD")
    assert cpe_at(report, 180, (15, 18, 1)) == ("D", 0.7333, 0.7333)
    assert one(report, "wind.zones[layout=plain,block=2].z_e") == 3


def test_junctions():
    report = report_of(ANNEX)
    # The hall rises 3 m above the annex, so e1 = 6 and its zones spread 3 m over that roof.
    assert zones_at(report, 180, (15, 14.9, 3), (15, 15.1, 3), layout="junctions") == ["D", "H"]
    assert zones_at(report, 180, (6, 14.5, 1), layout="junctions") == ["D"]
    assert zones_at(report, 0, (15, 14, 3), (6, 17, 1), layout="junctions") == ["E", "E"]
    # From the left, the hall's back wall runs into the annex, and goes on behind it.
    points = (2.9, 12, 1), (3.1, 12, 1), (3.1, 12, 4), (27, 12, 1), (10, 13, 3), (14, 13, 3)
    assert zones_at(report, 90, *points, layout="junctions") == list("BDBEBC")
    assert {"W180-s-over", "W180-s-over-junctions"} < set(pick(report, "load_cases.name"))


def test_flush_walls_are_zoned_as_one_and_a_wall_above_a_roof_from_its_own_edge():
    report = report_of({**ANNEX, "x": -4, "y": 0, "length": 4, "width": 12, "frame_spacing": 4})
    assert zones_at(report, 90, (-2, 0, 1), (-1, 0, 1), (1, 0, 1), (1, 0, 4)) == list("ABBA")


def test_an_inset_storey_close_behind_the_face_below():
    report = report_of({**PENTHOUSE, "y": 1})
    # e1 = 6: a patch 1.2 m long and 2 m high.
    assert [cpe_at(report, 0, point)[1] for point in ((10, 2.1, 7.9), (10, 2.3, 7), (10, 2, 8.1))] == [-2, -1.2, -1.2]
    assert "S" not in pick(report, "wind.zones[theta=180].zone")


def test_a_recess_and_a_court():
    arms = [{**ANNEX, "x": x, "length": 10, "width": 8, "eaves_height": 6} for x in (0, 20)]
    walls = (15, 12, 2), (10, 15, 2), (20, 15, 2)
    assert zones_at(report_of(*arms), 90, *walls) == list("CED")
    assert zones_at(report_of(*arms), 90, *walls, layout="junctions") == list("BBB")
    court = report_of(*arms, {**ANNEX, "x": 0, "y": 20, "length": 30, "eaves_height": 6})
    assert zones_at(court, 90, *walls, layout="junctions") == list("III")


@pytest.mark.parametrize("x", [-6, 30])
def test_snow_lies_on_an_overhang_and_on_the_roof_beneath_it(x):
    annex = {"x": x, "y": 0, "length": 6, "width": 12, "eaves_height": 3, "roof": {"type": "flat"}}
    report = loadbook.report(
        changed(PLAIN_HALL, building__roof={"type": "flat", "overhang": 1}, building__blocks=[annex])
    )
    assert one(report, "load_cases[name=S-i].force_z") == pytest.approx(-0.8 * (32 * 14 + 6 * 12))
    for case in {row["case"] for row in report["snow"]["loads"] if row["axis"] == "x"}:
        along = pick(report, f"snow.loads[case={case}].x")
        assert np.diff(along).min() > -1e-9


@pytest.mark.parametrize("level", [5.98, 6, 6.02])
def test_snow_slides_onto_a_roof_that_meets_the_eaves(level):
    """mu_w is at its least, 0.8, and mu_s = 0.8 * 6 / 5."""
    annex = {"x": 0, "y": -6, "length": 30, "width": 6, "eaves_height": level, "roof": {"type": "flat"}}
    report = loadbook.report(
        changed(PLAIN_HALL, building__roof={"type": "duopitch", "pitch": 30}, building__blocks=[annex])
    )
    assert depth_at(report, "S-step-block1-front", 15, -1e-7) == pytest.approx(1.76)


def test_the_valley_between_unlike_halls_has_the_suction_of_a_trough():
    roof = {"type": "duopitch", "pitch": 10}
    shorter = {"x": 0, "y": 12, "length": 24, "width": 12, "eaves_height": 6, "roof": roof}
    report = loadbook.report(changed(PLAIN_HALL, building__roof=roof, building__blocks=[shorter]))
    assert cpe_at(report, 0, (10, 11, 6 + math.tan(math.radians(10))), "junctions")[:2] == ("H", -0.85)


def test_a_neighbour_drifts_along_flush_blocks_and_onto_a_canopy():
    """mu_w = (20 + 12) / (2 * 4)."""
    request = changed(PLAIN_HALL, snow__neighbours=[{"wall": "back", "height": 10, "width": 20}])
    longer = changed(request, building__blocks=[{**PLAIN_HALL["building"], "x": 30, "y": 0}])
    assert depth_at(loadbook.report(longer), "S-step-back", 50, 12) == pytest.approx(4)
    assert depth_at(loadbook.report(changed(request, building__canopy={})), "S-step-back", 10, 12) == pytest.approx(4)


def test_an_obstruction_may_stand_on_a_block_in_front():
    annex = {"x": 0, "y": -8, "length": 30, "width": 8, "eaves_height": 3, "roof": {"type": "flat"}}
    box = {"x": 10, "y": -6, "length": 1, "width": 1, "height": 0.8}
    report = loadbook.report(changed(PLAIN_HALL, building__blocks=[annex], snow__obstructions=[box]))
    assert depth_at(report, "S-obstruction-1-x", 10, -5.5) == pytest.approx(1.6)


def test_what_reaches_no_frame_is_a_thing_to_check():
    def checks(**changes):
        return set(pick(loadbook.report(changed(PLAIN_HALL, **changes)), "warnings[level=check].code"))

    extension = {"x": 30, "y": 0, "length": 6, "width": 12, "eaves_height": 6, "roof": {"type": "flat"}}
    assert checks(building__blocks=[extension]) - checks(building__blocks=[{**extension, "frame_spacing": 6}]) == {
        "blocks-own-frames"
    }
    assert "not-on-frames" in checks(building__wall_canopies=[{"wall": "left", "level": 3, "projection": 2}])


def test_a_gable_s_overhang_widens_its_rafter_s_strip():
    report = loadbook.report(changed(PLAIN_HALL, building__roof__overhang={"left": 4}))
    assert one(report, "wind.members[member=rafter].width") == 7
