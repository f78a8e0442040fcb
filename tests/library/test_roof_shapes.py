"""Bays, unequal roofs, parapets and overhangs, against values worked out from the standards' tables and by statics."""

import math

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, changed, one, refusal
from tests.support.loads import depth_at


def report_of(**building):
    return loadbook.report({**PLAIN_HALL, "building": changed(PLAIN_HALL["building"], **building)})


def test_a_frame_carries_half_of_each_bay_beside_it():
    report = report_of(bays=[4, 10, 16], frame_spacing=None)
    loads = [one(report, f"frames.loads[case=G-roof,member=F{frame}-R1].qz_start") for frame in (1, 2, 3, 4)]
    assert loads == pytest.approx([-2, -7, -13, -8])
    assert one(report, "wind.members[member=rafter].width") == 13
    short = changed(PLAIN_HALL, building__bays=[4, 10, 15], building__frame_spacing=None)
    assert refusal("report", **short)["pointer"] == "/building/bays"


def cpe(report, theta, zone, layout="plain", face=None):
    rows = [
        row
        for row in pick(report, f"wind.zones[theta={theta},layout={layout},zone={zone}]")
        if face in (None, row["face"])
    ]
    return min(row["cp_min"] for row in rows), max(row["cp_max"] for row in rows)


@pytest.mark.parametrize(
    "roof",
    [
        {"pitch": 45, "back_pitch": math.degrees(math.atan(0.5))},
        {"pitch": 45, "ridge_position": 3},
        {"ridge_height": 9, "ridge_position": 3},
        {"ridge_height": 9, "back_pitch": math.degrees(math.atan(0.5))},
    ],
)
def test_each_way_to_place_the_ridge(roof):
    report = report_of(roof={"type": "duopitch", "back_eaves_height": 4.5, **roof})
    assert report["geometry"]["profile"] == [pytest.approx(point) for point in ([0, 6], [3, 9], [12, 4.5])]
    assert one(report, "load_cases[name=G-walls].force_z") == pytest.approx(-0.5 * (30 * 10.5 + 2 * (22.5 + 60.75)))


def test_unequal_slopes_are_read_at_their_own_pitch_and_the_leeward_at_both():
    report = report_of(width=24, roof={"type": "duopitch", "pitch": 60, "back_pitch": 15})
    # Table 7.4a. At 60 degrees H is +0.7, I -0.2 and J -0.3. At 15, H is -0.3 or +0.2, and J -1.0 or 0.
    assert [cpe(report, 0, "H"), cpe(report, 180, "H"), cpe(report, 0, "J")] == [(0.7, 0.7), (-0.3, 0.2), (-1.0, 0)]
    assert cpe(report, 0, "F", "lee-slope", "roof-back") == (-2.5, -2.5)
    assert not pick(report, "wind.zones[theta=180,layout=lee-slope]")
    assert [cpe(report, 90, "H", face=face)[0] for face in ("roof-front", "roof-back")] == [-0.8, -0.6]
    assert [depth_at(report, "S-i", 10, y) for y in (1, 8)] == pytest.approx([0, 0.8])


def test_a_slope_under_five_degrees_is_read_at_five_and_as_flat():
    report = report_of(roof={"type": "duopitch", "pitch": 2, "back_pitch": 20})
    assert (cpe(report, 0, "F"), cpe(report, 0, "F", "flat")) == ((-1.7, 0), (-1.8, -1.8))
    assert any(step["clause"] == "Convention" for step in report["steps"])


def test_unequal_spans_are_also_taken_unsheltered_and_a_higher_one_as_the_first():
    report = report_of(width=36, roof={"type": "multispan", "pitch": 15, "span_widths": [8, 8, 20]})
    last = [cpe(report, 0, "H", layout, "roof-6")[0] for layout in ("plain", "unsheltered")]
    assert last == pytest.approx([0.6 * -0.9, -0.9])
    assert cpe(report, 0, "F", "first-span", "roof-5") == (-0.9, 0.2)
    assert not pick(report, "wind.zones[theta=180,layout=first-span]")
    level = report_of(width=30, roof={"type": "multispan", "ridge_height": 8, "span_widths": [10, 20]})
    mean = (math.degrees(math.atan(0.4)) + math.degrees(math.atan(0.2))) / 2
    assert depth_at(level, "S-ii", 5, 10) == pytest.approx(0.8 + 0.8 * mean / 30)


def test_a_sawtooth():
    report = report_of(width=18, roof={"type": "sawtooth", "pitch": 15, "spans": 3})
    rise = 6 * math.tan(math.radians(15))
    assert [
        cpe(report, 180, "H", face=face)[0] for face in ("roof-3", "upright-2", "roof-2", "upright-1")
    ] == pytest.approx([-0.9, -0.9, -0.72, -0.72])
    assert cpe(report, 90, "A", face="upright-1") == (-1.2, -1.2)
    (case,) = pick(report, "load_cases[name=W0-s-over]")
    q_p = one(report, "wind.directions[theta=0].q_p")
    assert [load["value"] for load in case["loads"] if load["zone"] == "least"] == pytest.approx([0.05 * q_p] * 3)
    assert [depth_at(report, "S-ii", 5, y) for y in (3, 6.000001, 9, 18)] == pytest.approx([0.8, 2, 1.4, 0.8])
    assert one(report, "frames.members[member=F2-U1].length") == pytest.approx(rise)
    assert one(report, "frames.loads[case=G-walls,member=F2-U1].qz_start") == pytest.approx(-0.5 * 6)


@pytest.mark.parametrize(
    ("roof", "field"),
    [
        ({"type": "duopitch", "pitch": 10, "ridge_position": 12}, "ridge_position"),
        ({"type": "duopitch", "pitch": 5, "back_eaves_height": 9}, "back_eaves_height"),
        ({"type": "duopitch", "pitch": 5, "ridge_position": 3, "back_eaves_height": 9}, "ridge_position"),
        ({"type": "multispan", "pitch": 5, "span_widths": [6, 5]}, "span_widths"),
        ({"type": "multispan", "pitch": 5, "span_widths": [6, 6], "spans": 3}, "span_widths"),
        ({"type": "sawtooth", "pitch": 15}, "spans"),
    ],
)
def test_a_roof_that_cannot_be(roof, field):
    assert refusal("report", **changed(PLAIN_HALL, building__roof=roof))["pointer"] == f"/building/roof/{field}"


def test_a_parapet_around_a_pitched_roof():
    report = report_of(width=8, roof={"type": "duopitch", "pitch": 45, "parapet_height": 1})
    # The gables keep a triangle of parapet at either eave, 1 m each way.
    (walls,) = pick(report, "load_cases[name=G-walls]")
    assert walls["force_z"] == pytest.approx(-0.5 * (2 * 30 * 7 + 2 * (48 + 16 + 1)))
    assert (cpe(report, 0, "F", face="roof-front"), cpe(report, 0, "A", face="front")) == ((0, 0.7), (2.1, 2.1))
    assert one(report, "wind.pressures[surface=parapet].z_e") == 7
    q_p = one(report, "wind.pressures[surface=parapet].q_p")
    assert one(report, "frames.loads[case=W0-ss-over,member=F3-P1].qy_start") == pytest.approx(6 * 1.2 * q_p)
    # The parapet holds the snow on the slope, and its drift of 5 m is cut at the ridge.
    assert depth_at(report, "S-i", 15, 2) == pytest.approx(0.8)
    assert [depth_at(report, "S-parapets-y", 15, y) for y in (0, 4, 6)] == pytest.approx([2, 1.04, 1.52])
    assert depth_at(report, "S-parapets-x", 0, 4) == pytest.approx(0.8)


def test_a_parapet_above_the_ridge_sets_the_reference_height():
    report = report_of(roof={"type": "duopitch", "pitch": 6, "parapet_height": 1.5})
    assert one(report, "wind.pressures[surface=roof].z_e") == 7.5


def test_an_overhang_has_the_wall_s_zone_beneath_it_and_no_inside():
    report = report_of(roof={"type": "flat", "overhang": 0.5})
    # h/d = 0.5: D is 0.7333 and E -0.3667. A corner takes the worse of its two walls for each sign.
    assert cpe(report, 0, "G/D") == pytest.approx((-1.2 - 0.7333, -1.2 - 0.7333), abs=1e-4)
    assert cpe(report, 0, "I/E") == pytest.approx((-0.2 + 0.3667, 0.2 + 0.3667), abs=1e-4)
    assert cpe(report, 0, "F/AD") == pytest.approx((-1.8 - 0.7333, -1.8 + 1.2), abs=1e-4)
    assert set(pick(report, "wind.pressures[zone=G/D].cpi")) == {None}
    q_p = one(report, "wind.directions[theta=0].q_p")
    assert one(report, "frames.loads[case=W0-s-over,member=F3-O1].qz_start") == pytest.approx(6 * q_p * (1.9 + 1 / 30))
    assert one(report, "frames.loads[case=S-i,member=F1-R1].qz_start") == pytest.approx(-0.8 * 3.5)
    assert not pick(report, "wind.zones[layout=eaves]")


def test_a_deep_overhang_is_also_a_canopy():
    report = report_of(roof={"type": "flat", "overhang": {"front": 3, "left": 0.5}})
    # Table 7.6 at 0 degrees, zone A.
    assert cpe(report, 180, "A", "eaves", "roof") == (-1.5, 0.5)
    assert sum(pick(report, "wind.zones[theta=180,layout=eaves,zone=A,face=roof].area")) == pytest.approx(3 * 30.5)
    assert [member["member"] for member in pick(report, "frames.members[frame=2]")] == [
        "F2-C1",
        "F2-C2",
        "F2-R1",
        "F2-O1",
    ]


def test_only_a_parapet_on_the_windward_edge_lowers_a_flat_roof_s_suction():
    report = report_of(roof={"type": "flat", "overhang": {"front": 0.5}, "parapet_height": 0.6})
    assert (cpe(report, 0, "F", face="roof")[0], cpe(report, 180, "F", face="roof")[0]) == pytest.approx((-1.8, -1.2))
    assert "front" not in pick(report, "wind.zones[surface=parapet].face")


@pytest.mark.parametrize(
    ("roof", "field"),
    [
        ({"type": "monopitch", "pitch": 45, "overhang": 6}, "overhang"),
        ({"type": "vaulted", "rise": 2, "overhang": 1}, "overhang"),
        ({"type": "flat", "overhang": 1, "parapet_height": 1}, "parapet_height"),
        ({"type": "flat", "overhang": {"north": 1}}, "overhang/north"),
    ],
)
def test_an_overhang_that_cannot_be(roof, field):
    assert refusal("report", **changed(PLAIN_HALL, building__roof=roof))["pointer"] == f"/building/roof/{field}"
