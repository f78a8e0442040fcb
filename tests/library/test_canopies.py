"""Canopies and open buildings, against values worked out from EN 1991-1-4 Tables 7.6 to 7.9 and by statics."""

import math

import pytest

import loadbook
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, WINDY, changed, codes, governing, one, refusal, result
from tests.support.loads import cpe_at, depth_at

CARPORT = {"length": 20, "width": 8, "eaves_height": 4, "roof": {"type": "monopitch", "pitch": 10}, "frame_spacing": 5}
COS = math.cos(math.radians(10))


def canopy(**changes):
    return loadbook.report({**PLAIN_HALL, "building": changed({**CARPORT, "canopy": {"member_width": 0.2}}, **changes)})


def q_p_of(report):
    return one(report, "wind.directions.q_p")


def loads_of(report, case, zone):
    return [load for load in pick(report, f"load_cases[name={case}].loads")[0] if load["zone"] == zone]


def test_a_monopitch_canopy_s_force_acts_a_quarter_from_the_windward_eave():
    report = canopy(surface="smooth")
    q_p = q_p_of(report)
    for case, c_f, from_front in (("W0-up", -1.4, 2), ("W180-up", -1.4, 6), ("W0-down", 0.5, 2), ("W90-up", -1.4, 4)):
        rows = pick(report, f"frames.loads[case={case},member=F3-R1]")
        parts = [((row["qz_start"], row["qz_end"]), (row["start"], row["end"])) for row in rows]
        force = sum((first + last) / 2 * (end - start) for (first, last), (start, end) in parts)
        moment = sum(
            (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
            for (first, last), (start, end) in parts
        )
        assert (force, moment / force * COS) == pytest.approx((-c_f * q_p * 5 * 8, from_front))
    assert [load["value"] for load in loads_of(report, "W90-up", "friction")] == pytest.approx([2 * 0.01 * q_p])
    assert one(report, "frames.loads[case=W0-up,member=F1-C2].qy_start") == pytest.approx(2 * 0.2 * q_p)
    assert "G-walls" not in pick(report, "load_cases.name")


def test_sheeting_and_purlins_take_the_local_coefficients():
    report = canopy(purlin_spacing=1.5)
    assert cpe_at(report, 0, (10, 0.4, 4 + 0.4 * math.tan(math.radians(10)))) == ("C", -2.7, 1.6)
    assert governing(report, "purlin", "min") == pytest.approx(1.5 * (COS - 1.5 * 2.7 * q_p_of(report)))
    assert "rafter" not in pick(report, "wind.members.member")


def test_a_steep_canopy_lifts_more_when_it_is_empty():
    report = canopy(roof__pitch=30)
    assert one(report, "load_cases[name=W90-up].force_z") == pytest.approx(1.8 * q_p_of(report) * 160)


def test_a_duopitch_canopy_is_loaded_on_both_slopes_and_on_each_alone():
    report = canopy(roof__type="duopitch")
    names = [name for name in pick(report, "load_cases[action=wind].name") if name.startswith("W0-")]
    assert names == [f"W0-{side}{part}" for part in ("", "-front", "-back") for side in ("up", "down")]
    assert [
        one(report, f"load_cases[name=W0-{name}].force_z") / q_p_of(report) for name in ("up", "down-back")
    ] == pytest.approx([1.3 * 160, -0.4 * 80])


def test_the_bays_of_a_multibay_canopy_count_from_the_nearer_end():
    report = canopy(width=30, roof={"type": "multispan", "pitch": 10, "spans": 5})
    for name, factors in (("down", (1, 0.9, 0.7, 0.9, 1)), ("up", (0.8, 0.7, 0.7, 0.7, 0.8))):
        c_f = {"down": 0.4, "up": -1.3}[name]
        alone = [one(report, f"load_cases[name=W0-{name}-bay{bay}].force_z") for bay in range(1, 6)]
        assert alone == pytest.approx([-factor * c_f * q_p_of(report) * 120 for factor in factors])


def test_a_fascia_catches_wind_on_both_edges_and_has_weight():
    report = canopy(roof={"type": "flat", "overhang": 1}, canopy__fascia_height=0.5)
    assert one(report, "load_cases[name=G-walls].force_z") == pytest.approx(-0.5 * 0.5 * 64)
    assert [cpe_at(report, 0, (9, y, 3.8))[1] for y in (-1, 9)] == [1.3, 1.3]
    assert pick(report, "frames.loads[case=G-walls,member=F3-O1]")


def test_a_canopy_has_the_outside_s_temperature_right_through():
    request = changed(PLAIN_HALL, site__temperature={"t_max": 30, "t_min": -20}, building={**CARPORT, "canopy": {}})
    assert one(loadbook.report(request), "frames.temperatures[case=T-winter].delta_t_u") == -30


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"building__roof__pitch": 31}, "/building/roof"),
        ({"building__roof__type": "hipped"}, "/building/roof"),
        ({"building__girt_spacing": 2}, "/building/girt_spacing"),
        ({"building__canopy__fascia_height": 4}, "/building/canopy/fascia_height"),
        ({"wind__cpi": 0}, "/wind/cpi"),
    ],
)
def test_a_canopy_that_cannot_be(changes, pointer):
    assert refusal("report", **changed(PLAIN_HALL, building={**CARPORT, "canopy": {}}, **changes))["pointer"] == pointer


def barn(*walls, **changes):
    areas = {"front": 180, "back": 180, "left": 72, "right": 72}
    return loadbook.report(
        changed(PLAIN_HALL, building__openings=[{"wall": wall, "area": areas[wall]} for wall in walls], **changes)
    )


@pytest.mark.parametrize(
    ("walls", "theta", "wanted"),
    [
        (("front", "left"), 0, {0.85, 0}),
        (("front", "left"), 180, {-0.8, 0}),
        (("front", "back"), 0, {-0.8, 0.2}),
        (("front", "back"), 90, {-0.8, 0.2}),
        (("front", "left", "right"), 270, {0.85, 0}),
        (("front", "left", "right"), 180, {-0.8, 0}),
    ],
)
def test_the_inside_of_a_building_with_several_open_walls(walls, theta, wanted):
    assert set(pick(barn(*walls), f"wind.pressures[theta={theta},layout=plain].cpi")) == wanted


def test_it_is_also_a_canopy_with_free_standing_walls():
    report = barn("front", "left", "right", building__girt_spacing=2)
    q_p = q_p_of(report)
    assert one(report, "load_cases[name=W0-up-open].force_z") == pytest.approx(1.3 * 360 * q_p)
    # Table 7.9 for l/h = 5 without returns: 2.9 over 1.8 m from either end, 1.8 up to 12 m, and 1.4 between.
    on_wall = 6 * (3.6 * 2.9 + 20.4 * 1.8 + 6 * 1.4)
    assert one(report, "load_cases[name=W0-up-open].force_y") == pytest.approx(q_p * (on_wall + 2 * 0.04 * 360))
    assert governing(report, "girt", "min", "characteristic") == pytest.approx(-2 * 2.9 * q_p)
    assert "open-roof-beyond-tables" not in codes(report)
    steep = barn("front", "back", building__roof={"type": "duopitch", "pitch": 40})
    assert "open-roof-beyond-tables" in codes(steep)


@pytest.mark.parametrize(
    ("level", "projection", "a", "b"),
    [(0.5, 2, (-0.9, 1.1), (-0.2, 0.9)), (4.5, 2, (-1.25, 0.7), (-0.35, 0.3)), (8.5, 2, (-2.05, 0.7), (-1.45, 0.3))],
)
def test_a_canopy_on_a_wall(level, projection, a, b):
    found = result("wind/wall-canopy", site=WINDY, h=10, level=level, width=8, projection=projection)
    for zone, wanted, area in (("A", a, 1), ("B", b, 14)):
        assert [
            one(found, f"zones[zone={zone}].{key}") for key in ("cp_min", "cp_max", "area", "z_e")
        ] == pytest.approx([*wanted, area, 10])
    assert found["force_min"] == pytest.approx(found["zones"][0]["q_p"] * (2 * a[0] + 14 * b[0]))
    assert (
        refusal("wind/wall-canopy", site=WINDY, h=10, level=level, width=8, projection=11)["pointer"] == "/projection"
    )


def test_on_a_building_it_is_a_cantilever_of_the_frames_and_has_its_drift():
    porch = {"wall": "front", "level": 3, "projection": 3, "width": 10, "position": 12}
    report = loadbook.report(changed(PLAIN_HALL, building__wall_canopies=[porch]))
    assert pick(report, "frames.members[frame=3].member") == ["F3-C1", "F3-C1b", "F3-K2", "F3-C2", "F3-R1"]
    assert [
        one(report, f"frames.loads[case=G-roof,member=F{frame}-K2].qz_start") for frame in (2, 3, 4)
    ] == pytest.approx([-2, -6, -2])
    # h1/h = 0.5 and h1/d1 = 1. The drift has h = 3, b1 = 12 and b2 = 3.
    assert one(report, "frames.loads[case=W0-s-over-up,member=F3-K2].qz_start") == pytest.approx(
        6 * 0.2 * q_p_of(report)
    )
    assert [depth_at(report, "S-step-block1-front", 12, y) for y in (-1e-7, -3)] == pytest.approx([2.5, 1.65])
    assert one(report, "wind.directions[theta=0].d") == 12
    assert (
        refusal("report", **changed(PLAIN_HALL, building__wall_canopies=[{**porch, "position": 2}]))["pointer"]
        == "/building/wall_canopies/0/position"
    )


def test_a_canopy_on_columns_beside_a_wall_is_loaded_both_ways():
    lean_to = {**CARPORT, "x": 0, "y": -8, "canopy": {}}
    report = loadbook.report(changed(PLAIN_HALL, building__blocks=[lean_to]))
    assert {"W0-s-over-up", "W0-s-over-up-against-wall"} < set(pick(report, "load_cases.name"))
    steep = loadbook.report(changed(PLAIN_HALL, building__blocks=[changed(lean_to, roof__pitch=12)]))
    assert "canopy-beside-wall" in codes(steep) - codes(report)


def test_on_a_pitched_building_uplift_goes_by_the_mean_of_eaves_and_ridge():
    """h1/h is 0.67 at the ridge and 0.8 at the mean height."""
    porch = {"wall": "front", "level": 6.4, "projection": 8}
    report = loadbook.report(
        changed(
            PLAIN_HALL,
            building__eaves_height=6.4,
            building__roof={"type": "duopitch", "ridge_height": 9.6},
            building__wall_canopies=[porch],
        )
    )
    assert cpe_at(report, 0, (15, -2, 6.4)) == ("B", -1, 0.3)
