"""Internal pressure and absent walls, against values worked out from EN 1991-1-4 7.2.9 and Table 7.1."""

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import WINDY, changed, codes, governing, hall, one, refusal

DOOR = {"wall": "front", "area": 8, "position": 1}
BARN = {
    "project": {"name": "Barn"},
    "site": WINDY,
    "building": {"length": 20, "width": 12, "eaves_height": 6, "roof": {"type": "flat"}, "frame_spacing": 5},
    "permanent": {"walls": [{"load": 0.5}]},
}
# Zone D of the hall, at h/d = 0.75.
WINDWARD = 0.7 + 0.1 * 0.5 / 0.75


def cpi(request, theta, situation="persistent", **changes):
    report = loadbook.report(changed(request, **changes))
    return sorted(set(pick(report, f"wind.pressures[theta={theta},situation={situation}].cpi")))


@pytest.mark.parametrize(
    ("state", "theta", "wanted"),
    [
        ("may-open", 0, [-0.3, 0.9 * WINDWARD]),
        ("may-open", 90, [-1.08, 0.2]),
        ("may-open", 270, [-0.45, 0.2]),
        ("always-open", 0, [0.9 * WINDWARD]),
        ("always-open", 90, [-1.08]),
        ("shut-in-storm", 90, [-0.3, 0.2]),
    ],
)
def test_each_state_of_a_door(state, theta, wanted):
    assert cpi(hall(), theta, building__openings=[{**DOOR, "state": state}]) == pytest.approx(wanted)


def test_a_door_that_is_shut_in_a_storm_is_open_by_accident():
    shut = loadbook.report(hall(building__openings=[{**DOOR, "shut_in_storm": True}]))
    assert one(shut, "wind.pressures[theta=90,situation=accidental,opening=front].cpi") == pytest.approx(-1.08)
    for row in pick(shut, "combinations.governing[limit_state=accidental]"):
        assert all("open" in name for name in row["factors"] if name.startswith("W"))
    doors = [{**DOOR, "state": "shut-in-storm", "position": x} for x in (1, 25)]
    assert cpi(hall(), 90, "accidental", building__openings=doors) == pytest.approx([-1.08, -0.45])


@pytest.mark.parametrize("count", [1, 6, 9])
def test_doors_in_both_gables_lift_the_rafters_at_least_as_the_shut_hall_does(count):
    doors = [{"wall": wall, "area": 16 / count + index / 100} for wall in ("left", "right") for index in range(count)]
    shut, with_doors = loadbook.report(hall()), loadbook.report(hall(building__openings=doors))
    assert governing(with_doors, "rafter", "min") <= governing(shut, "rafter", "min") <= -4.58
    assert governing(with_doors, "force_z", "max") > governing(shut, "force_z", "max")
    assert cpi(hall(), 0, building__openings=doors) == pytest.approx([-1.08, 0.2])


def test_an_opening_takes_the_mean_of_the_zones_that_it_spans():
    door = {"wall": "front", "area": 18, "position": 4, "state": "always-open"}
    # e = 12: from 1 to 7 m, 1.4 m lie in zone A and 4.6 m in zone B.
    assert cpi(BARN, 90, building__openings=[{**door, "width": 6}]) == pytest.approx(
        [-0.9 * (1.4 * 1.2 + 4.6 * 0.8) / 6]
    )
    assert cpi(BARN, 90, building__openings=[door]) == pytest.approx([-1.08, -0.72])
    assert cpi(BARN, 270, building__openings=[door]) == pytest.approx([-0.72, -0.45])


def test_a_wall_that_is_absent():
    barn = changed(BARN, building__openings=[{"wall": "front", "area": 120}])
    report = loadbook.report(barn)
    assert report["input"]["building"]["openings"][0]["state"] == "always-open"
    assert one(report, "load_cases[name=G-walls].force_z") == pytest.approx(-0.5 * 6 * 44)
    assert "front" not in {load["face"] for case in report["load_cases"] for load in case["loads"]}
    assert cpi(barn, 90) == pytest.approx([-0.8, -0.9 * (2.4 * 1.2 + 9.6 * 0.8 + 8 * 0.5) / 20, 0])
    assert cpi(barn, 0) == pytest.approx([0.9 * (0.7 + 0.1 / 3), 0.85])
    assert cpi(barn, 180) == pytest.approx([-0.5, -0.9 * (0.3 + 0.2 / 3)])
    onto = report["wind"]["directions"][0]
    assert onto["base_shear"] == onto["base_shear_reduced"] == pytest.approx(onto["q_p"] * 120 * (0.85 + 0.3 + 0.2 / 3))


def test_a_door_as_large_as_its_wall_is_both_open_and_shut():
    hangar = changed(BARN, building__openings=[{"wall": "front", "area": 120, "shut_in_storm": True}])
    assert cpi(hangar, 0) == pytest.approx([-0.3, 0.85])
    assert one(loadbook.report(hangar), "load_cases[name=G-walls].force_z") == pytest.approx(-0.5 * 6 * 64)


def test_a_gap_is_cut_out_where_it_lies_and_never_holds_down_where_that_is_unknown():
    gap = {"wall": "front", "area": 40, "state": "always-open"}
    placed = loadbook.report(changed(BARN, building__openings=[{**gap, "position": 5, "width": 10}]))
    assert pick(placed, "frames.loads[case=G-walls,member=F2-C1].start") == pytest.approx([4])
    somewhere = loadbook.report(changed(BARN, building__openings=[gap]))
    for report in (placed, somewhere):
        assert one(report, "load_cases[name=G-walls].force_z") == pytest.approx(-0.5 * (384 - 40))
    assert one(somewhere, "load_cases[name=G-removable].force_z") == pytest.approx(-20)
    assert "opening-place-unknown" in codes(somewhere) - codes(placed)


def test_the_user_s_own_cpi_replaces_the_persistent_values_only():
    own = {"cpi": [0.5, -0.4, 0], "cpi_by_direction": [{"theta": 90, "cpi": 0.1}], "accidental_openings": True}
    assert (cpi(BARN, 0, wind=own), cpi(BARN, 90, wind=own)) == ([-0.4, 0, 0.5], [0.1])
    assert cpi(BARN, 90, "accidental", wind=own)[0] == pytest.approx(-1.08)
    assert "cpi-given-narrow" in codes(loadbook.report(changed(BARN, wind=own)))
    assert codes(loadbook.report(changed(BARN, wind__cpi=[0.2, -0.3]))) >= {"cpi-given"}
    assert "cpi-given-narrow" not in codes(loadbook.report(changed(BARN, wind__cpi=[0.2, -0.3])))


@pytest.mark.parametrize(
    ("opening", "field"),
    [
        ({"width": 21}, "width"),
        ({"width": 4}, "width"),
        ({"width": 1, "position": 10}, "width"),
        ({"position": 21}, "position"),
        ({"state": "always-open", "shut_in_storm": True}, "shut_in_storm"),
    ],
)
def test_an_opening_that_cannot_be(opening, field):
    fault = refusal("report", **changed(BARN, building__openings=[DOOR | opening]))
    assert fault["pointer"] == f"/building/openings/0/{field}"
