"""Ordinary buildings whose loads depend on choosing rightly what to load. Values are worked out by statics."""

import math

import pytest

import loadbook
from loadbook.building.summary import summary
from loadbook_cli.terminal import report_text
from tests.support.cases import pick
from tests.support.inputs import PLAIN_HALL, WINDY, changed, codes, governing, hall, one, site

BLOCK = {
    "project": {"name": "Block"},
    "site": site(snow={"sk": 0.5}),
    "building": {"length": 20, "width": 20, "eaves_height": 9, "roof": {"type": "flat"}},
}


def floor(category, level, **more):
    return {"category": category, "q_k": 3, "level": level, "layers": [{"load": 1}], **more}


def test_floors_of_all_categories_and_a_terrace_lead_together():
    floors = [floor("B", 3), floor("C1", 6)]
    report = loadbook.report(changed(BLOCK, building__floors=floors, imposed__roof={"category": "A"}))
    assert governing(report, "force_z", "min") == pytest.approx(-400 * (1.35 * 2 + 1.5 * (3 + 3 + 2) + 0.75 * 0.4))
    assert one(report, "combinations.governing[limit_state=STR,quantity=force_z,extreme=min].leading") == "imposed"


def test_removable_layers_of_roof_walls_and_floors_load_but_never_relieve():
    layers = [{"load": 0.2}, {"load": 0.3, "removable": True}]
    request = changed(
        BLOCK, permanent={"roof": layers, "walls": layers}, building__floors=[floor("B", 3, layers=layers)]
    )
    report, area = loadbook.report(request), 2 * 400 + 80 * 9
    for state, factor in (("STR", 1), ("EQU", 0.9), ("characteristic", 1)):
        assert governing(report, "force_z", "max", state) == pytest.approx(-factor * 0.2 * area)
    assert governing(report, "force_z", "min") == pytest.approx(-1.35 * 0.5 * area - 400 * (1.5 * 3 + 0.75 * 0.4))


@pytest.mark.parametrize("name", ["Services", "PV modules", "Instalacje", "Photovoltaik"])
def test_a_layer_that_sounds_removable_is_questioned_until_the_user_says(name):
    for removable in (None, True, False):
        report = loadbook.report(changed(BLOCK, permanent__roof=[{"name": name, "load": 0.2, "removable": removable}]))
        assert ("layer-may-be-removable" in codes(report)) is (removable is None)


def test_a_layer_loads_the_sheet_unless_the_purlins_carry_it():
    def sheet(**layer):
        return loadbook.report(hall(permanent__roof=[layer], combinations__expression="6.10"))["sheeting"]

    bare, planted = sheet(load=5, carried_by="purlins"), sheet(load=5)
    assert (bare["passes"], planted["passes"]) == (True, False)
    for before, after in zip(bare["zones"], planted["zones"], strict=True):
        assert after["q_ed_down"] - before["q_ed_down"] == pytest.approx(1.35 * 5 * 6 / 37**0.5)
        assert after["q_ed_up"] == before["q_ed_up"]
    assert "sheet-not-among-layers" in codes(loadbook.report(hall(permanent__roof=[{"load": 5}])))


def test_the_summary_and_the_terminal_show_an_accidental_load_that_exceeds_str():
    report = loadbook.report(changed(BLOCK, site=site("FR", 50, snow={"zone": "B2"})))
    row = summary(report)
    # 0.8 * 1.35 + 0.2 in exceptional snowfall, against 1.5 * 0.8 of roof access.
    assert (row["roof_max"], row["roof_max_accidental"]) == pytest.approx((1.2, 1.28))
    assert row["roof_min_accidental"] is None
    assert "An accidental situation exceeds STR for: Roof" in report_text(report)
    assert summary(loadbook.report(hall()))["roof_max_accidental"] is None


def test_the_summary_s_headline_fails_with_a_sheet_that_only_deflects_too_much():
    report = loadbook.report(hall(sheeting__deflection_limit=1000))
    row, deflection = summary(report), max(zone["deflection_up_mm"] for zone in report["sheeting"]["zones"])
    assert row["sheet_utilisation"] < 1 < row["sheet_utilisation_overall"] == pytest.approx(deflection / 1.0)
    assert f"{deflection:.3f}" in report_text(report)


def test_weight_and_uplift_have_a_lever_arm_about_the_base_edge():
    request = changed(BLOCK, site=WINDY, building__length=40, building__width=4, permanent={"roof": [{"load": 5}]})
    report = loadbook.report(request)
    q_p = one(report, "wind.directions[theta=0].q_p")
    # h/d = 2.25 and e = 18. F and G reach 1.8 m, and H the other 2.2 m. The inside has +0.2.
    on_walls = (0.8 + 0.5 + 0.2 * 1.25 / 4) * 40 * 9
    edge, rest = 1.8 * (9 * 2.0 + 31 * 1.4), 2.2 * 40 * 0.9
    tipping, holding = 1.5 * q_p * (on_walls * 4.5 + edge * 3.1 + rest * 1.1), 0.9 * 5 * 160 * 2
    (row,) = pick(report, "combinations.stability[edge=back]")
    assert (row["destabilising"], row["stabilising"]) == pytest.approx((tipping, holding))
    assert governing(report, "overturning", "max", "EQU") == pytest.approx(tipping - holding)
    uplift = 1.5 * q_p * (edge + rest)
    assert one(report, "combinations.stability[mode=uplift].utilisation") == pytest.approx(uplift / 720)
    assert report["combinations"]["sliding"]["friction_needed"] == pytest.approx(1.5 * q_p * on_walls / (720 - uplift))
    light = loadbook.report(changed(request, permanent={"roof": [{"load": 0.1}]}))
    assert light["combinations"]["sliding"]["friction_needed"] is None


@pytest.mark.parametrize("eaves", [8, 20])
@pytest.mark.parametrize("relief", [{"dynamics": {"frequency": 3, "damping": "steel-building"}}, {"cscd": 0.8}])
def test_the_size_of_a_long_hall_does_not_relieve_its_frames(eaves, relief):
    plain = hall(building__length=120, building__eaves_height=eaves, building__roof__ridge_height=eaves + 1)
    before, after = loadbook.report(plain), loadbook.report({**plain, "building": plain["building"] | relief})
    assert after["frames"]["loads"] == before["frames"]["loads"]
    assert after["wind"]["members"] == before["wind"]["members"]
    across, unrelieved = (report["wind"]["directions"][0] for report in (after, before))
    assert (across["cscd"] == 1) is (eaves == 8 and "dynamics" in relief)
    assert across["base_shear"] == pytest.approx(across["cscd"] * unrelieved["base_shear"])


def test_closely_spaced_rafters_take_the_coefficients_of_their_own_area():
    shed = {
        "length": 12,
        "width": 2,
        "eaves_height": 3,
        "roof": {"type": "monopitch", "pitch": 15},
        "frame_spacing": 0.4,
    }
    report = loadbook.report(changed(BLOCK, site=WINDY, building=shed))
    # A rafter carries 0.83 m2. With wind onto the high eave, zone F has cpe,1 = -2.8 and cpe,10 = -2.5.
    q_p = one(report, "wind.directions[theta=180].q_p")
    assert governing(report, "rafter", "min", "characteristic") == pytest.approx(0.4 * q_p * (-2.8 - 0.2))


def test_stability_covers_a_door_that_opens_in_the_storm():
    building = {"length": 100, "width": 100, "eaves_height": 6, "roof": {"type": "flat"}}
    building["openings"] = [{"wall": "front", "area": 16, "state": "shut-in-storm"}]
    report = loadbook.report(changed(PLAIN_HALL, building=building, permanent={"roof": [{"load": 0.6}]}))
    lifted = max(pick(report, "load_cases[situation=accidental].force_z"))
    assert one(report, "combinations.stability[mode=uplift,limit_state=accidental].utilisation") == pytest.approx(
        lifted / 6000
    )


def test_sliding_takes_the_wind_s_factor_where_each_leader_has_its_own_rule():
    report = loadbook.report(changed(PLAIN_HALL, site__annex="BE"))
    sliding = report["combinations"]["sliding"]
    case = pick(report, f"load_cases[name={sliding['case']}]")[0]
    assert sliding["horizontal"] == pytest.approx(1.5 * math.hypot(case["force_x"], case["force_y"]))


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"building__roof__pitch": 2}, "ponds"),
        ({"imposed__roof": {"category": "C3"}}, "barriers"),
        ({"building__frame_spacing": 6}, "columns' own weight"),
        ({"site__snow__return_period": 10, "site__snow__variation": 0.5}, "lowers the snow"),
        ({"site__wind__return_period": 10}, "lowers the wind"),
        (
            {"site__snow__exposure": "windswept", "snow__neighbours": [{"wall": "left", "height": 15, "width": 9}]},
            "not windswept",
        ),
        ({"building__frame_spacing": 4, "building__eaves_height": 2.6}, "end frame"),
    ],
)
def test_what_is_left_out_or_lowered_is_said(changes, said):
    plain = changed(PLAIN_HALL, building__roof={"type": "duopitch", "pitch": 10}, building__frame_spacing=None)
    reports = (loadbook.report(request) for request in (plain, changed(plain, **changes)))
    assert [said in str((report["warnings"], report["not_assessed"])) for report in reports] == [False, True]
