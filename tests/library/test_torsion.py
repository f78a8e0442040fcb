"""Uneven wind, 7.1.2."""

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import changed, one, site
from tests.support.loads import force_of

BOX = {
    "project": {"name": "Box"},
    "site": site(wind={"q_p": 1}),
    "building": {"length": 30, "width": 10, "eaves_height": 10, "roof": {"type": "flat"}, "frame_spacing": 6},
    "wind": {"torsion": True},
}
FLOORS = [{"category": "B", "level": 3, "count": 2, "storey_height": 3, "layers": [{"load": 3}]}]


@pytest.mark.parametrize(("hand", "turn"), [("left", -1), ("right", 1)])
def test_the_force_and_the_torque_of_a_box(hand, turn):
    """With D = 0.8 and E = -0.5: F = (D / 2 + E) b h and M = D b^2 h / 12, or the whole force at b / 10."""
    report = loadbook.report(BOX)
    for theta, sign in ((0, 1), (180, -1)):
        case = pick(report, f"load_cases[name=W{theta}-s-over-torsion-{hand}]")[0]
        assert (sign * case["force_y"], case["moment_z"]) == pytest.approx((270, turn * 600))
        assert sum(map(force_of, case["loads"]))[1] == pytest.approx(sign * 270)
        rows = pick(report, f"wind.torsion[theta={theta},hand={hand}]")
        totals = [sum(row[key] for row in rows) for key in ("force", "torque", "torque_eccentric")]
        assert totals == pytest.approx((270, turn * 600, turn * 1170))
    for theta in (90, 270):
        assert turn * one(report, f"load_cases[name=W{theta}-s-over-torsion-{hand}].moment_z") > 50


def test_the_frames_take_the_uneven_pressure():
    report = loadbook.report(BOX)
    loads = [one(report, f"frames.loads[case=W0-s-over-torsion-left,member=F{frame}-C1].qy_start") for frame in (2, 5)]
    assert loads == pytest.approx([6 * (0.8 * 0.8 - 0.2), 6 * (0.8 * 0.2 - 0.2)])


@pytest.mark.parametrize(("floors", "is_formed"), [([], False), ([{**FLOORS[0], "count": 1}], False), (FLOORS, True)])
def test_it_is_on_by_default_with_several_floors(floors, is_formed):
    report = loadbook.report(changed(BOX, wind={}, building__floors=floors))
    assert (report["input"]["wind"]["torsion"], "torsion" in report["wind"]) == (is_formed, is_formed)


def test_a_penthouse_s_uneven_pressure_reaches_the_frames_below():
    penthouse = {"x": 3, "y": 2, "length": 10, "width": 5, "eaves_height": 13, "roof": {"type": "flat"}}
    report = loadbook.report(changed(BOX, building__blocks=[penthouse]))
    case = "W0-s-over-torsion-right"
    assert sum(pick(report, f"frames.reactions[case={case}].r_y")) == pytest.approx(
        -one(report, f"load_cases[name={case}].force_y"), abs=1e-4
    )
